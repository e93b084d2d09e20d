package automaton

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// A family is a few mutually recursive types, each a list of alternatives in
// which <i> stands for the name of type i.
type family [][]string

const familySize = 5

func drawFamily(t *rapid.T) (f family) {
	references := []string{"Integer", "String", "_", "Term", "a"}
	for i := range familySize {
		references = append(references, fmt.Sprintf("<%d>", i), fmt.Sprintf("<%d>", i), fmt.Sprintf("<%d>?", i))
	}
	reference := rapid.SampledFrom(references)
	for range familySize {
		alternatives := []string{"a"}
		for _, choices := range [][]string{{"", "", "b", "1"}, {"", "", "", "String", "Integer", "_"}, {"", "f(@)"}, {"", "", "[@ | @]"}} {
			choice := rapid.SampledFrom(choices).Draw(t, "alternative")
			for strings.Contains(choice, "@") {
				choice = strings.Replace(choice, "@", reference.Draw(t, "reference"), 1)
			}
			if choice != "" {
				alternatives = append(alternatives, choice)
			}
		}
		f = append(f, alternatives)
	}
	return f
}

// text defines the types under one prefix, referring to those under another,
// and declares a procedure over them all.
func (f family) text(t *rapid.T, prefix, refersTo string) string {
	var text strings.Builder
	var names []string
	for i, alternatives := range f {
		names = append(names, fmt.Sprint(prefix, i))
		body := strings.Join(rapid.Permutation(alternatives).Draw(t, "order"), " ; ")
		fmt.Fprintf(&text, "%s ::= %s.\n", names[i], strings.NewReplacer("<", refersTo, ">", "").Replace(body))
	}
	return text.String() + "procedure p(" + strings.Join(names, ", ") + ").\n"
}

func nodesOf(t *rapid.T, text string) (u *Universe, nodes []*Node) {
	u, signatures := build(t, text)
	if faults := u.Diagnostics(); faults != nil {
		t.Fatal(faults)
	}
	for _, s := range signatures {
		for _, e := range s.Edges {
			nodes = append(nodes, e.Node)
		}
	}
	return u, nodes
}

func TestSubtypingIsReflexive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawFamily(t)
		u, nodes := nodesOf(t, f.text(t, "T", "T")+f.text(t, "U", "U"))
		for i, n := range nodes[:familySize] {
			if !u.Subtype(n, n) || !u.Equivalent(n, nodes[familySize+i]) {
				t.Fatalf("%s is not equivalent to its copy", n)
			}
		}
	})
}

func TestSubtypingIsTransitive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u, nodes := nodesOf(t, drawFamily(t).text(t, "T", "T")+"procedure q(_, Term, String, Integer).")
		for _, a := range nodes {
			for _, b := range nodes {
				for _, c := range nodes {
					if u.Subtype(a, b) && u.Subtype(b, c) && !u.Subtype(a, c) {
						t.Fatalf("%s <: %s <: %s, but %s", a, b, c, u.Compare(a, c).Misfit)
					}
				}
			}
		}
	})
}

func TestEarlierQuestionsChangeNoVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u, nodes := nodesOf(t, drawFamily(t).text(t, "T", "T"))
		for _, a := range nodes {
			for _, b := range nodes {
				if u.Subtype(a, b) != New().Subtype(a, b) {
					t.Fatalf("the cache changes whether %s <: %s", a, b)
				}
			}
		}
	})
}

func identityOf(t *rapid.T, n *Node) string {
	identity, err := TypeIdentity(Type{Node: n})
	if err != nil {
		t.Fatal(err)
	}
	return identity
}

func TestIdentityIgnoresNamesOrderAndUnrolling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawFamily(t)
		_, plain := nodesOf(t, f.text(t, "T", "T"))
		_, unrolled := nodesOf(t, f.text(t, "A", "B")+f.text(t, "B", "C")+f.text(t, "C", "B"))
		for i, n := range unrolled {
			if identityOf(t, n) != identityOf(t, plain[i%familySize]) {
				t.Fatalf("%s and %s have different identities", n, plain[i%familySize])
			}
		}
	})
}

func TestIdentityTellsDifferentTypesApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawFamily(t)
		text := f.text(t, "T", "T")
		f[familySize-1] = append(f[familySize-1], "z") // a change that some types reach only deep down
		u, nodes := nodesOf(t, text+f.text(t, "U", "U"))
		identities := map[*Node]string{}
		for _, n := range nodes {
			identities[n] = identityOf(t, n)
		}
		for _, a := range nodes {
			for _, b := range nodes {
				if equal := u.Equal(a, b); equal != (identities[a] == identities[b]) {
					t.Fatalf("%s and %s: equal is %v, and their identities say otherwise", a, b, equal)
				}
			}
		}
	})
}
