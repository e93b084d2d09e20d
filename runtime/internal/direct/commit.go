package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// An assignment is one that a leaf makes, or a gate that it opens.
type assignment struct{ writer, value *term }

// commit compiles the leaf that reduces parent, and returns the goals of its body. It reports
// false if the goal must give up instead.
func (a *attempt) commit(path *tree.Path, parent *goal) (body []goal, ok bool) {
	a.requireNumbers()
	leaf, waiting := &path.Leaf, len(a.gates)
	block := reading{attempt: a, words: leaf.Block, variables: map[int]*term{}}
	gates := block.readGates(leaf)
	var inHeap []assignment
	for _, bind := range leaf.Binds {
		if inHeap, ok = a.assign(assignment{a.slot(bind.Writer), block.term(bind.Value)}, inHeap); !ok {
			return nil, false
		}
	}
	stores := a.prepare(inHeap)

	a.emit(Instruction{Op: Spend, Exit: a.exit})
	if last := len(path.Steps) - 1; last >= 0 && path.Steps[last].Op == tree.Tally {
		a.emit(Instruction{Op: Compute, Step: &path.Steps[last]})
	}
	for _, g := range gates {
		g.age = a.define(Instruction{Op: Suspend}, false)
	}
	for range waiting + len(gates) - len(a.gates) {
		a.emit(Instruction{Op: Wake})
	}
	for _, s := range stores {
		a.emit(Instruction{Op: Store, A: s.cell, B: s.value})
	}
	return block.body(leaf, parent), true
}

// assign makes an assignment if its variable is virtual, and otherwise adds it to inHeap.
func (a *attempt) assign(it assignment, inHeap []assignment) (_ []assignment, ok bool) {
	if a.holdsGated(it.value) {
		return nil, false
	}
	if g := a.gateOf(it.writer); g != nil {
		if !a.requireGround(it.value) {
			return nil, false
		}
		it.writer, a.gates = g.writer, slices.DeleteFunc(slices.Clone(a.gates), func(other *gate) bool { return other == g })
	}
	if v := it.writer.opens(); v != nil {
		a.change(v).value = it.value
		return inHeap, true
	}
	return append(inHeap, it), true
}

// prepare writes the values of assignments to the heap, and returns the stores that will make them.
func (a *attempt) prepare(assignments []assignment) (stores []store) {
	l := a.newLayout()
	for _, it := range assignments {
		// To wake a goal would be to put it between the frames.
		cell := cellOf(l.place(it.writer))
		a.require(HasWord, cell, tree.Equal, Operand{K: heap.Unassigned}, a.exit)
		stores = append(stores, store{cell, l.place(it.value)})
	}
	l.write(a.exit)
	return stores
}

// A reading turns the words of a leaf's block back into terms and goals, all virtual.
type reading struct {
	*attempt
	words     []tree.Operand
	variables map[int]*term // by the index of their cells
}

func (r *reading) term(o tree.Operand) *term {
	r.work++
	switch o.Slot {
	case tree.Zero:
		return constant(o.K)
	case tree.Top:
	default:
		return r.slot(o.Slot)
	}
	at := int(o.K / heap.WordSize)
	switch o.K.Tag() {
	case heap.TagReader:
		return r.variable(at)
	case heap.TagWriter:
		return r.variable(at).writer()
	case heap.TagList:
		if r.words[at+1] == (tree.Operand{Slot: tree.Zero, K: heap.Unassigned}) {
			return &term{tags: only(heap.TagList), parts: []*term{r.term(r.words[at]), r.variable(at + 1)}}
		}
		return &term{tags: only(heap.TagList), parts: r.terms(at, 2)}
	case heap.TagStruct:
		header := r.words[at].K
		return &term{tags: only(heap.TagStruct), header: header, parts: r.terms(at+1, header.Arity())}
	default:
		return box(r.words[at].K, r.term(r.words[at+1]))
	}
}

func (r *reading) terms(at, n int) []*term {
	terms := make([]*term, n)
	for i := range terms {
		terms[i] = r.term(r.words[at+i])
	}
	return terms
}

func (r *reading) variable(at int) *term {
	if r.variables[at] == nil {
		r.variables[at] = newVariable()
	}
	return r.variables[at]
}

func (r *reading) body(leaf *tree.Leaf, parent *goal) []goal {
	if leaf.Tail == tree.NoTail {
		return nil
	}
	moved := map[tree.Slot]*term{}
	var stacked []goal
	for _, m := range leaf.Moves {
		switch {
		case m.To == tree.Stack:
			stacked = r.goals(m.From, parent)
		case moved[m.From.Slot] != nil:
			moved[m.To] = moved[m.From.Slot]
		default:
			moved[m.To] = r.term(m.From)
		}
	}
	args := make([]*term, leaf.TailArity)
	for i := range args {
		if args[i] = moved[tree.Slot(i)]; args[i] == nil {
			args[i] = r.slot(tree.Slot(i))
		}
	}
	return slices.Insert(stacked, 0, goal{leaf.Tail, args, parent})
}

func (r *reading) goals(link tree.Operand, parent *goal) (goals []goal) {
	for link.Slot == tree.Top {
		at := int(link.K / heap.WordSize)
		header := heap.Header(r.words[at].K)
		goals = append(goals, goal{header.Proc(), r.terms(at+heap.GoalArgs, header.Arity()), parent})
		link = r.words[at+heap.GoalLink]
	}
	return goals
}
