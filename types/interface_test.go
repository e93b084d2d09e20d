package types_test

import (
	"fmt"
	"strings"
	"testing"

	"glpc/frontend"
	"glpc/types"
)

func interfaceOf(definitions string, arity int, declaration string) (*types.Interface, error) {
	return types.ParseInterface(definitions, []types.Export{{Key: frontend.Key{Name: "p", Arity: arity}, Declaration: declaration}}, nil)
}

func TestInterfaceRefusals(t *testing.T) {
	const plain = "exported procedure p(Integer)."
	for _, c := range []struct{ definitions, declaration, want string }{
		{"T ::= ", plain, "the type definitions: line 1"},
		{"p(1).", plain, "neither a type definition nor a declaration"},
		{"-mode(system).", plain, "neither a type definition nor a declaration"},
		{"procedure q.", plain, "they hold a declaration"},
		{"T ::= a. % harmless", plain, "comment"},
		{"T ::= a.\nT ::= b.", plain, "line 2, column 1: the type T is defined twice"},
		{"T ::= f(U).", plain, "the type U is not defined"},
		{"T ::= a ; a.", plain, "overlap"},
		{"T(X) ::= f(T(T(X))).", plain, "infinite"},
		{"M(X) ::= X ; Integer.", "exported procedure p(M(Integer)).", "overlap"},
		{"", " ", "0 declarations"},
		{"", "T ::= a. " + plain, "a type definition"},
		{"", "exported procedure p(Integer, Integer).", "it declares p/2"},
		{"", "procedure p(Integer).", "must be exported"},
		{"", "imported procedure m#p(Integer).", "must be exported"},
		{"", "exported procedure p(Box(Integer)).", "Box is not defined"},
		{"", "exported procedure p(m#T).", "m#T is not defined"},
		{"", plain + "\nprocedure p(Integer).", "a template must have parameters"},
		{"", plain + "\nprocedure(X, Y) p(X).", "nothing gives the parameter Y a type"},
		{"B(X) ::= b(X).", plain + "\nprocedure(X) p(B(X)).", "does not agree with its template"},
		{"", plain + strings.Repeat("\nprocedure(X) p(X).", 2), "3 declarations"},
	} {
		if _, err := interfaceOf(c.definitions, 1, c.declaration); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %q: got %v, want %q", c.definitions, c.declaration, err, c.want)
		}
	}
}

func TestInterfaceAsksForTheLibraryOnlyWhenItMust(t *testing.T) {
	library, err := types.ParseInterface("Box(X) ::= box(X).\n", nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	for declaration, want := range map[string]bool{
		"exported procedure(X) p(X?, Own, Term, _).":          false,
		"exported procedure p(Box(Unlisted)?, Own, Real, _).": true,
	} {
		asked := false
		in, err := types.ParseInterface("Own ::= Integer ; a.\n", []types.Export{{Key: frontend.Key{Name: "p", Arity: 4}, Declaration: declaration}},
			func() *types.Interface { asked = true; return library })
		if err != nil {
			t.Fatal(err)
		}
		if _, err := in.OpaqueIdentity("p", 4, []string{"h"}); err != nil || asked != want {
			t.Errorf("%s: asked is %v, and the opaque instance gives %v", declaration, asked, err)
		}
	}
}

// chainOfTypes repeats a definition with # for each number below n and > for the next.
func chainOfTypes(n int, pattern, last string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintln(&text, strings.NewReplacer("#", fmt.Sprint(i), ">", fmt.Sprint(i+1)).Replace(pattern))
	}
	return text.String() + strings.ReplaceAll(last, "#", fmt.Sprint(n))
}

func TestHostileInterfaces(t *testing.T) {
	for name, c := range map[string]struct{ definitions, want string }{
		"doubling instances": {"T0 ::= U0(a).\n" + chainOfTypes(60, "U#(X) ::= f(U>(l(X)), U>(r(X))).", "U#(X) ::= g(X)."), "too many instances"},
		"doubling aliases":   {"T0 ::= U0(a).\n" + chainOfTypes(60, "U#(X) ::= U>(U>(X)).", "U#(X) ::= g(X)."), "too many"},
		"padded doubling":    {"P ::= f(" + strings.Repeat("_, ", 100_000) + "_).\nT0 ::= U0(a).\n" + chainOfTypes(60, "U#(X) ::= f(U>(l(X)), U>(r(X))).", "U#(X) ::= g(X)."), "too many instances"},
		"growing unions":     {chainOfTypes(5000, "T# ::= c# ; T>.", "T# ::= a."), "too many instances or alternatives"},
		"diamonds of unions": {chainOfTypes(100, "T# ::= T> ; T>.", "T# ::= a."), ""},
		"long alias chain":   {chainOfTypes(30_000, "T# ::= T>?.", "T# ::= a."), "too many aliases"},
		"long alias cycle":   {chainOfTypes(5000, "T# ::= T>.", "T# ::= T0."), "only another name"},
		"long chain":         {chainOfTypes(30_000, "T# ::= f(T>).", "T# ::= a."), ""},
		"long list":          {"T0 ::= [" + strings.Repeat("a, ", 30_000) + "a].", ""},
		"deep structure":     {"T0 ::= " + strings.Repeat("f(", 9000) + "a" + strings.Repeat(")", 9000) + ".", ""},
		"wide type":          {"T0 ::= " + chainOfTypes(20_000, "c# ; f#(T0) ;", "a."), ""},
		"long text":          {strings.Repeat(" ", types.MaxInterfaceSize), "longer than 8 MiB"},
		"steering name":      {"T0 ::= '\x1b[2J' ; '\x1b[2J'.", "written twice"},
	} {
		t.Run(name, func(t *testing.T) {
			in, err := interfaceOf(c.definitions, 1, "exported procedure p(T0).")
			switch {
			case c.want == "" && err == nil:
				if _, ok := in.Identity("p", 1); !ok {
					t.Error("it has no identity")
				}
			case c.want == "" || err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\x1b"):
				t.Errorf("got %q, want %q", err, c.want)
			}
		})
	}
}

func TestAcceptsGivesUpOnAQuadraticComparison(t *testing.T) {
	ring := func(n int) *types.Interface {
		in, err := interfaceOf(chainOfTypes(n, "T# ::= f(T>).", "T# ::= f(T0)."), 1, "exported procedure p(T0).")
		if err != nil {
			t.Fatal(err)
		}
		return in
	}
	if got := ring(3000).Accepts(ring(3001)); len(got) != 1 || !strings.Contains(got[0].Reason, "too large") {
		t.Errorf("got %v, want a comparison that is too large", got)
	}
	if got := ring(30).Accepts(ring(31)); got != nil {
		t.Errorf("got %v, want no mismatch", got)
	}
}
