package program

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// TermKind tells the forms of [Term] apart.
type TermKind uint8

// The forms of a term in a clause.
const (
	Atomic   TermKind = iota // Word is the constant
	Boxed                    // Word is the box's header and Bits its content
	Writer                   // of Var
	Reader                   // of Var
	Void                     // takes anything; a fresh writer when built
	Compound                 // Word is the functor, which is Cell for a list cell
)

// Cell is the functor of a list cell.
var Cell = heap.Functor(heap.Dot, 2)

// A Term is a part of a clause. Its depth is limited, but along a list's tail.
type Term struct {
	Kind TermKind
	Var  int32
	Word heap.Word
	Bits heap.Word
	Args []Term
}

// IsCell reports whether t is a list cell.
func (t *Term) IsCell() bool { return t.Kind == Compound && t.Word == Cell }

// Variables calls visit with each writer and reader in t, from left to right.
func (t *Term) Variables(visit func(v *Term)) {
	for t.Kind == Compound {
		last := len(t.Args) - 1
		for i := range t.Args[:last] {
			t.Args[i].Variables(visit)
		}
		t = &t.Args[last]
	}
	if t.Kind == Writer || t.Kind == Reader {
		visit(t)
	}
}

// A Var says how a clause uses one of its variable pairs.
type Var struct {
	// Repeated is set if the head has the writer more than once, which makes
	// the goal's terms at those places equal.
	Repeated bool
	// Shared is set if the reader occurs more than once with no guard to prove
	// its value ground, so that the engine must see to it.
	Shared bool
}

// A Guard is one test of a clause.
type Guard struct {
	Test    builtin.Guard
	Negated bool
	Args    []Term
}

// GoalKind tells the forms of [Goal] apart.
type GoalKind uint8

// The forms of a body goal.
const (
	// Call queues a goal of Proc.
	Call GoalKind = iota
	// Assign is a Call of the library's := that may be evaluated in place.
	Assign
	// Kernel runs a kernel at once. Proc is its place in [builtin.Kernels].
	Kernel
	// Arithmetic is a Kernel that applies Op.
	Arithmetic
)

// A Goal is one goal of a body.
type Goal struct {
	Kind   GoalKind
	Op     number.Op
	Proc   int
	Kernel string
	Args   []Term
}

// A Clause is a head, guards and a body.
type Clause struct {
	Vars   []Var
	Head   []Term
	Guards []Guard
	Body   []Goal
	// Tail is set if the last of Body is the tail goal.
	Tail bool
	// Otherwise is set if that is among the guards. It is not in Guards.
	Otherwise bool
	// Size counts the clause's terms.
	Size int
}
