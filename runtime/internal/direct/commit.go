package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// commit compiles the leaf that reduces parent, and returns the goals of its body.
func (a *attempt) commit(path *tree.Path, parent *goal) []goal {
	a.requireNumbers()
	leaf := &path.Leaf
	block := reading{attempt: a, words: leaf.Block, variables: map[int]*term{}}
	l := a.newLayout()
	var stores []store
	for _, bind := range leaf.Binds {
		writer, value := a.slot(bind.Writer), block.term(bind.Value)
		if v := writer.opens(); v != nil {
			a.change(v).value = value
			continue
		}
		// To wake a goal would be to put it between the frames.
		cell := cellOf(l.place(writer))
		a.require(HasWord, cell, tree.Equal, Operand{K: heap.Unassigned}, a.exit)
		stores = append(stores, store{cell, l.place(value)})
	}
	l.write(a.exit)
	a.emit(Instruction{Op: Spend, Exit: a.exit})
	if last := len(path.Steps) - 1; last >= 0 && path.Steps[last].Op == tree.Tally {
		a.emit(Instruction{Op: Compute, Step: &path.Steps[last]})
	}
	for _, s := range stores {
		a.emit(Instruction{Op: Store, A: s.cell, B: s.value})
	}
	return block.body(leaf, parent)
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
