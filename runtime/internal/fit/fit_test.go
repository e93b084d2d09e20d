package fit

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"glpc/frontend"
	"glpc/runtime/internal/heap"
	"glpc/types"
)

// declare returns the types of the arguments of p, with the given definitions.
func declare(t *testing.T, definitions string, room int, args ...string) []*Type {
	t.Helper()
	export := types.Export{Key: frontend.Key{Name: "p", Arity: len(args)}, Declaration: "exported procedure p(" + strings.Join(args, ", ") + ")."}
	declared, err := types.ParseInterface(definitions, []types.Export{export}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return NewProgram(declared, room).Signature("p", len(args)).Args
}

func TestWithin(t *testing.T) {
	const definitions = `
		Yes ::= yes. Maybe ::= yes ; no. Firm ::= ask(Yes?). Easy ::= ask(Maybe?). Told ::= ask(Yes).
		Number ::= Integer ; Real. List(X) ::= [] ; [X | List(X)]. Loose ::= no ; _.`
	h := heap.New(heap.NewAtoms())
	for _, c := range []struct {
		sub, super string
		want       bool
	}{
		{"Yes", "Maybe", true}, {"Maybe", "Yes", false}, {"Maybe", "String", true}, {"String", "Maybe", false},
		{"Easy", "Firm", true}, {"Firm", "Easy", false}, {"Told", "Firm", false},
		{"List(Integer)", "List(Number)", true}, {"List(Number)", "List(Integer)", false},
		{"List(Told)", "Term", true}, {"List(Firm)", "Term", false}, {"Term", "Number", false}, {"MutualRef", "Term", false},
		{"Firm", "Loose", true}, {"List(_)", "List(Integer)", true}, {"Told", "List(Told)", false},
	} {
		args := declare(t, definitions, OwnRoom, c.sub, c.super+"?")
		if got := Within(h, args[0], args[1]); got != c.want {
			t.Errorf("%s within %s is %v", c.sub, c.super, got)
		}
	}
}

func reload(t *testing.T, original *Type) (_ *Type, size int) {
	t.Helper()
	var saver Saver
	ref := saver.Ref(original)
	text, err := json.Marshal(saver.Finish())
	var saved Saved
	if err == nil {
		err = json.Unmarshal(text, &saved)
	}
	if err != nil {
		t.Fatal(err)
	}
	return Restore(saved).Type(ref), len(text)
}

func TestAWideTypeIsTheSameAfterASnapshot(t *testing.T) {
	definition := "Wide ::= [] ; -0.5 ; ''"
	for i := range 2 * wide {
		definition += fmt.Sprintf(" ; c%d ; f%d(Integer)", i, i)
	}
	h := heap.New(heap.NewAtoms())
	original := declare(t, definition+".", OwnRoom, "Wide?")[0]
	restored, _ := reload(t, original)
	for term, want := range map[heap.Word]bool{
		heap.Nil: true, h.Atom("[]"): false, h.Atom(""): true, h.Real(-0.5): true, h.Real(0.5): false, heap.True: false,
		h.Atom("c20"): true, h.Atom("f20"): false, h.Struct(h.Atom("f20"), h.Int(1)): true, h.Struct(h.Atom("f20"), heap.Nil): false,
	} {
		var m Matcher
		if before, after := m.Tree(h, term, original), m.Tree(h, term, restored); before != want || after != want {
			t.Errorf("%s fits: %v, and after a snapshot %v", h.Brief(term), before, after)
		}
	}
}

func TestAReferenceToNoTypeIsRefused(t *testing.T) {
	if r := Restore(Saved{{Functors: []savedFunctor{{"f", []Ref{2}}}}}); r.Err == nil {
		t.Error("the second of one type was found")
	}
}

func TestAStrangersTypesAreBounded(t *testing.T) {
	// Each level doubles the instances.
	definitions := "L(X) ::= l(X). R(X) ::= r(X). T11(X) ::= end(X)."
	for i := range 11 {
		definitions += fmt.Sprintf(" T%d(X) ::= leaf ; node(T%d(L(X)), T%d(R(X))).", i, i+1, i+1)
	}
	top, size := reload(t, declare(t, definitions, GuestRoom, "T0(Integer)?")[0])
	if size > 2<<20 {
		t.Errorf("the types take %d bytes", size)
	}
	h := heap.New(heap.NewAtoms())
	var m Matcher
	if m.Tree(h, h.Struct(h.Atom("node"), h.Atom("leaf"), h.Int(1)), top) {
		t.Error("the near parts of a large type are not checked")
	}
}

func TestDepthCostsNoStackAndIsCharged(t *testing.T) {
	const depth = 1_000_000
	h := heap.New(heap.NewAtoms())
	term, s := h.Atom("wrong"), h.Atom("s")
	for range depth {
		term = h.Struct(s, term, heap.Nil)
	}
	var m Matcher
	before := h.Work
	if m.Tree(h, term, declare(t, "Deep ::= zero ; s(Deep, String).", OwnRoom, "Deep?")[0]) {
		t.Error("the wrong constant was not reached")
	}
	if steps := h.Work - before; steps < depth {
		t.Errorf("%d steps were charged", steps)
	}
}
