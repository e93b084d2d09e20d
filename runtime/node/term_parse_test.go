package node_test

import (
	"testing"

	"glpc/runtime/node"
)

func TestParsedTextIsTheTermThatWasSaid(t *testing.T) {
	ann, _ := pair(t, mirror)
	ann.start()
	for _, text := range []string{"tea", `'[]'`, `'a\'"\\\n\r` + "\x1b é'", "-7", "-(7)", "3.0", "1.0e300", "[]", "[1, [2 | x], []]", "'f g'(1 + 2, [a])"} {
		ann.must(ann.Input(0, text))
		said := ann.sees("")
		if got, err := node.ParseTerm(said.Text); err != nil || got != said.Term {
			t.Errorf("%s is read as %s, and was said as %s: %v", said.Text, got, said.Term, err)
		}
	}
	for _, text := range []string{"", "f(", "f([X])", "<module m>"} {
		if got, err := node.ParseTerm(text); err == nil {
			t.Errorf("%q is read as %s", text, got)
		}
	}
}
