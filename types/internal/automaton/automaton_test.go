package automaton

import (
	"iter"
	"maps"
	"strings"
	"testing"

	"glpc/frontend"
)

type testScope map[frontend.Key]Definition

func (s testScope) LookupType(key frontend.Key) (Definition, bool) {
	def, ok := s[key]
	return def, ok
}

func (s testScope) TypeKeys() iter.Seq[frontend.Key] { return maps.Keys(s) }

func (s testScope) Elsewhere(key frontend.Key) string {
	if key.Name == "Far" {
		return "it is defined in far.glp"
	}
	return ""
}

type fataler interface {
	Helper()
	Fatal(...any)
}

// build checks the definitions and declarations of a text, and returns the latter.
func build(t fataler, text string) (*Universe, []*Signature) {
	t.Helper()
	file, faults := frontend.Parse("t.glp", []byte(text))
	if faults.HasErrors() {
		t.Fatal(faults)
	}
	u, scope := New(), testScope{}
	for _, item := range file.Items {
		if def, ok := item.(*frontend.TypeDef); ok {
			scope[def.Key()] = Definition{def, file.Source, scope}
		}
	}
	var signatures []*Signature
	for _, item := range file.Items {
		switch item := item.(type) {
		case *frontend.TypeDef:
			u.Define(scope[item.Key()])
		case *frontend.Declaration:
			signatures = append(signatures, u.Declare(Declaration{item, file.Source, scope}))
		}
	}
	return u, signatures
}

const common = `
Number ::= Integer ; Real.    Constant ::= Number ; String ; Module.    Key ::= String.
Stream(X) ::= [] ; [X | Stream(X)].    List(X) ::= [] ; [X | List(X)].    Open(X) ::= [X | Stream(X)].
Channel(In, Out) ::= ch(In, Out?).     Maybe(X) ::= none ; X.
Yes ::= yes.    Either ::= yes ; no.    Firm ::= ask(Yes?).    Easy ::= ask(Either?).    Tell ::= ask(Yes).
Turned ::= Tell? ; Yes.    Other ::= ask(Yes) ; _.    Any ::= yes ; _.
Tree ::= List(Tree).    Bush ::= [] ; [Bush | Bush].    Odd ::= List(Odd)?.    Even ::= [] ; [Even? | Even].
`

func sound(t *testing.T, text string) (*Universe, []*Signature) {
	t.Helper()
	u, signatures := build(t, common+text)
	if faults := u.Diagnostics(); faults != nil {
		t.Fatal(faults)
	}
	return u, signatures
}

func TestEachFaultGivesOneError(t *testing.T) {
	for text, want := range map[string]string{
		"T ::= f(Intger). U ::= T ; a.":                      "1:9: error[type/undefined]: the type Intger is not defined",
		"B(X) ::= b(X). procedure p(B).":                     "B takes 1 argument, but is given 0",
		"procedure p(Far).":                                  "it is defined in far.glp",
		"procedure p(Strng).":                                "did you mean String?",
		"A ::= B ; x.\nB ::= f(A) ; f(B).":                   "2:14: error[type/overlap]: two alternatives of B overlap: both give f(_)",
		"A ::= B ; C. B ::= D ; b. C ::= D ; c. D ::= f(a).": "of A overlap: both give f(_)",
		"A ::= B ; x. B ::= 0 ; '0' ; 0.0 ; 0.":              "the constant 0 is written twice",
		"A ::= _ ; Integer.":                                 "_ cannot stand beside Integer",
		"A ::= a ; Term.":                                    "Term cannot stand beside",
		"M(X) ::= f(X) ; f(a). procedure p(M(Real), M(_)).":  "1:17: error[type/overlap]",
		"M(X) ::= Real ; X.\nprocedure p(M(Real), M(Real)).": "2:13: error[type/overlap]: two alternatives of M(Real) overlap",
		"A ::= B. B ::= A?. procedure p(A, B).":              "type/cycle",
		"Id(X) ::= X. A ::= Id(A).":                          "type/cycle",
		"A(X) ::= a(B(X)). B(X) ::= b(A(f(X))).":             "1:19: error[type/infinite]",
	} {
		u, _ := build(t, text)
		if faults := u.Diagnostics(); len(faults) != 1 || !strings.Contains(faults.Render(false), want) {
			t.Errorf("%s: want one error with %q, got:\n%s", text, want, faults.Render(false))
		}
	}
}

func TestSoundDefinitions(t *testing.T) {
	sound(t, `A ::= B ; f(a). B ::= A ; g(a).   C ::= Constant ; [] ; Yes ; yes ; Either.
		Zig(X, Y) ::= end ; step(X, Zig(Y, X)).   Fixed(X) ::= f(X, Fixed(g(Integer))).   procedure p(Zig(A, C), Fixed(B)).`)
}

func TestSubtyping(t *testing.T) {
	for types, want := range map[string]string{
		"Integer, Constant": "", "Either, Key": "", "String, Key": "", "Open(Integer), List(Number)": "",
		"Easy, Firm": "", "Firm, Turned": "", "Tree, Bush": "", "Bush, Tree": "", "Odd, Even": "", "Even, Odd": "",
		"Stream(Constant), Term": "", "Firm, _": "", "Tell, Any": "", "Other, Any": "", "X, Opaque": "",
		"Channel(X, X), Channel(Opaque, Opaque)": "",

		"Integer, Real":                   "Integer does not fit Real",
		"String, Either":                  "String does not fit Either",
		"Firm, Easy":                      "in argument 1 of ask(_): Either has no, which Yes has not",
		"Firm, Tell":                      "in argument 1 of ask(_): Firm and Tell give it opposite modes",
		"Firm, Term":                      "in argument 1 of ask(_): Firm and Term give it opposite modes",
		"Stream(Number), Stream(Integer)": "in an element of the list: Number has Real, which Integer has not",
		"Any, Other":                      "Any has any ask(_), which Other has not",
		"MutualRef, Term":                 "MutualRef does not fit Term",
		"Term, Constant":                  "Term does not fit Constant",
		"X, _":                            "X does not fit _",
		"Opaque, _":                       "Opaque does not fit _",
		"Channel(Yes, X), Channel(Either, Opaque)": "in argument 2 of ch(_, _): Opaque does not fit X",
	} {
		u, s := sound(t, "procedure(X) p("+types+").")
		got, verdict := "", u.Compare(s[0].Edges[0].Node, s[0].Edges[1].Node)
		if verdict.Misfit != nil {
			got = verdict.Misfit.String()
		}
		if got != want || verdict.ViaOpaque != (want == "" && strings.Contains(types, "Opaque")) {
			t.Errorf("%s: got %q (via Opaque: %v), want %q", types, got, verdict.ViaOpaque, want)
		}
	}
}

func TestMeet(t *testing.T) {
	for types, want := range map[string]string{
		"Constant, Integer": "Integer", "_, Number": "Number", "Term, Number": "Number", "Either, String": "Either",
		"Any, Tell": "Tell", "Stream(Number), Open(Constant)": "[Number | Stream(Number)]", "Stream(Integer), List(Real)": "[]",
		"Open(Integer), Open(Real)": "", "Firm, Tell": "", "X, Term": "", "X, _": "X",
	} {
		u, s := sound(t, "procedure(X) p("+types+").")
		got := u.Meet(s[0].Edges[0].Node, s[0].Edges[1].Node)
		if (got == nil) != (want == "") || got != nil && got.String() != want {
			t.Errorf("%s: got %v, want %q", types, got, want)
		}
	}
}

func TestAgreement(t *testing.T) {
	for _, c := range []struct {
		imported, exported string
		agrees, accepts    bool
	}{
		{"List(Key)?", "Stream(String)?", true, true},
		{"Yes?, Either", "Either?, Yes", false, true},
		{"Either?", "Yes?", false, false},
		{"Yes", "Yes?", false, false},
		{"Stream(Yes)?, Yes", "Stream(X)?, X", true, true},
		{"Stream(Yes)?, Either", "Stream(X)?, X", false, true},
		{"Stream(Yes?)?, Yes?", "Stream(X)?, X", true, true},
		{"Stream(Yes)?, Yes?", "Stream(X)?, X", false, false},
		{"Maybe(Tell)?, Maybe(Tell)", "Maybe(X)?, Maybe(X)", true, true},
		{"Maybe(Tell)?, Maybe(Yes)", "Maybe(X)?, Maybe(X)", false, false},
		{"Maybe(X)?, Stream(X)", "Maybe(X)?, List(X)", true, true},
		{"Maybe(X)?", "Maybe(X)?", true, true},
		{"X?", "Yes?", false, false},
	} {
		u, s := sound(t, "procedure(X) i("+c.imported+"). procedure(X) e("+c.exported+").")
		if _, err := u.Agree(s[0], s[1]); (err == nil) != c.agrees {
			t.Errorf("importing (%s) as (%s): %v", c.exported, c.imported, err)
		}
		if err := u.Accepts(s[1], s[0]); (err == nil) != c.accepts {
			t.Errorf("expecting (%s) of (%s): %v", c.imported, c.exported, err)
		}
	}
}

func TestEdgesRememberTheirMarks(t *testing.T) {
	_, s := sound(t, "Sink ::= Channel(Yes, Key?)?. procedure p(Sink?).")
	marks := func(e Edge) (texts string) {
		for _, m := range e.Marks {
			texts += m.Source.Slice(m.Span) + " "
		}
		return texts
	}
	sink := s[0].Edges[0]
	if got := marks(sink) + "/ " + marks(sink.Node.Functors[0].Edges[1]); sink.Dual || got != "Sink? Channel(Yes, Key?)? / Out? Key? " {
		t.Errorf("got %q, dual %v", got, sink.Dual)
	}
}

func TestABindingThatOverlapsIsReturnedAndNotReported(t *testing.T) {
	u, s := sound(t, "procedure(X) p(Stream(Maybe(X))).")
	for range 2 {
		if _, fault := u.Instantiate(s[0], []Type{{Node: u.Builtin("Term")}}); fault == nil || u.Diagnostics() != nil {
			t.Errorf("got the fault %v", fault)
		}
	}
	if _, fault := u.Instantiate(s[0], []Type{{Node: u.Builtin("Real")}}); fault != nil || !s[0].ParameterAlternative {
		t.Errorf("got the fault %v, and ParameterAlternative %v", fault, s[0].ParameterAlternative)
	}
}
