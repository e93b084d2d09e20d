package heap

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestOrderEndsOnCycles(t *testing.T) {
	h := New(NewAtoms())
	f, g := h.Atom("f"), h.Atom("g")
	ring := func(length int) Word {
		start := h.NewVar()
		term := start
		for range length {
			term = h.Struct(f, term)
		}
		h.Bind(start, term)
		return term
	}
	short, long := ring(2), ring(3)
	if order := h.Order(short, long); order != 0 {
		t.Errorf("two endless nests of f have the order %d", order)
	}
	if order := h.Order(h.Struct(g, short, Integer(2)), h.Struct(g, long, Integer(1))); order != 1 {
		t.Errorf("what follows a cycle gives the order %d", order)
	}
}

func TestTheIndexFindsStringsAfterOthersHaveGone(t *testing.T) {
	atoms, random := NewAtoms(), rand.New(rand.NewPCG(1, 2))
	leases, numbers := map[string]*Lease{}, map[string]Word{}
	for range 200_000 {
		text := []string{"", "a_long_common_start_", "\x00"}[random.IntN(3)] + strconv.Itoa(random.IntN(20_000))
		lease := leases[text]
		switch {
		case lease == nil:
			leases[text] = atoms.Lease()
			numbers[text] = leases[text].Atom(text)
		case lease.AtomOf([]byte(text)) != numbers[text] || atoms.Text(numbers[text]) != text:
			t.Fatalf("%q has lost its number", text)
		case random.IntN(2) == 0:
			lease.ReleaseAtoms()
			delete(leases, text)
		}
	}
	if atoms.Len() != len(leases)+1 {
		t.Errorf("the table has %d strings, want %d and the dot", atoms.Len(), len(leases))
	}
}
