package tree

import "glpc/runtime/internal/heap"

// Tallies count the goals that come to each leaf of some trees. What a leaf does never
// varies, so one addition on its path is all that a profile needs.
type Tallies struct {
	// Counts is indexed by the K of a [Tally]. A back end finds it in [Registers].
	Counts []int64
	// Leaves says what each count is of.
	Leaves []Tallied
}

// Tallied is what a leaf does for each goal that comes to it.
type Tallied struct {
	Proc, Clause int
	Suspends     bool // or else it reduces
	Words        int  // that it allocates
	Gates        int  // that it suspends
}

// tally ends a path with a step that counts its goals. The general try counts its own.
func (t *Tree) tally(p *Path) {
	if t.Tallies == nil || p.Leaf.Kind == General {
		return
	}
	leaf := Tallied{Proc: t.Proc, Clause: p.Leaf.Origin, Words: len(p.Leaf.Block), Gates: len(p.Leaf.Gates)}
	if p.Leaf.Kind == Suspend {
		leaf.Suspends, leaf.Words = true, heap.GoalArgs+t.Arity
	}
	p.Steps = append(p.Steps, Step{Action: Action{Op: Tally, K: heap.Word(len(t.Tallies.Counts))}})
	t.Tallies.Counts, t.Tallies.Leaves = append(t.Tallies.Counts, 0), append(t.Tallies.Leaves, leaf)
}
