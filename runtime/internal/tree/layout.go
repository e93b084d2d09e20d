package tree

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
)

// A layout places the terms and goals of one reduction in a block.
type layout struct {
	vars  []variable
	block []item
}

// An item is an operand, or a use of a new variable whose cell has no place yet.
// Cells are placed last, so that one can be the tail of any list cell that
// holds its reader.
type item struct {
	Operand
	of *variable
}

func constant(w heap.Word) item { return item{Operand: Operand{Zero, w}} }

func pointer(index int, tag heap.Word) item {
	return item{Operand: Operand{Top, heap.Word(index)*heap.WordSize + tag}}
}

func (a *attempt) layOut(links []bool, others []*program.Goal, tail *program.Goal) Leaf {
	l := layout{vars: a.vars}
	leaf := Leaf{Kind: Reduce, Tail: NoTail}
	values := l.bound(a.binds)
	first, last := l.goals(others)
	var args []item
	if tail != nil {
		leaf.Tail, leaf.TailArity = tail.Proc, len(tail.Args)
		args = l.terms(tail.Args)
	}

	leaf.Gates = l.gates()

	var moves []Move
	for i, arg := range args {
		moves = append(moves, Move{Slot(i), l.resolve(arg)})
	}
	leaf.Moves = sequence(moves)
	switch {
	case len(others) == 0:
	case a.mode == schedule.DepthFirst:
		l.block[last+heap.GoalLink] = item{Operand: Operand{Slot: Stack}}
		leaf.Moves = append(leaf.Moves, Move{Stack, pointer(first, 0).Operand})
	default:
		leaf.Spawns, leaf.FirstGoal, leaf.LastGoal = true, pointer(first, 0).K, pointer(last, 0).K
	}
	l.finish(&leaf, a.binds, values, links)
	a.finishChecks(len(leaf.Block) + heap.GoalArgs + len(args))
	return leaf
}

// delegate lays out a reduction whose body the machine starts, since a kernel
// may abort it half way.
func (a *attempt) delegate(links []bool) Leaf {
	if a.stuck {
		return Leaf{}
	}
	l := layout{vars: a.vars}
	leaf := Leaf{Kind: Delegate, Clause: a.clause, Body: make([][]Operand, len(a.clause.Body))}
	values := l.bound(a.binds)
	for i, g := range a.clause.Body {
		for _, arg := range l.terms(g.Args) {
			leaf.Body[i] = append(leaf.Body[i], l.resolve(arg))
		}
	}
	l.finish(&leaf, a.binds, values, links)
	a.finishChecks(0)
	return leaf
}

// bound lays out the values of the assignments.
func (l *layout) bound(binds []bind) []item {
	values := make([]item, len(binds))
	for i, b := range binds {
		values[i] = l.term(b.term)
	}
	return values
}

// goals lays out goals, each linked to the next, and returns where the ends are.
func (l *layout) goals(goals []*program.Goal) (first, last int) {
	for i, g := range goals {
		at := l.goal(g)
		if i == 0 {
			first = at
		} else {
			l.block[last+heap.GoalLink] = pointer(at, 0)
		}
		last = at
	}
	return first, last
}

func (l *layout) terms(terms []program.Term) []item {
	items := make([]item, len(terms))
	for i := range terms {
		items[i] = l.term(&terms[i])
	}
	return items
}

// finish gives the leaf its assignments and its block.
func (l *layout) finish(leaf *Leaf, binds []bind, values []item, links []bool) {
	for i, b := range binds {
		leaf.Binds = append(leaf.Binds, Bind{Writer: b.writer.slot, Value: l.resolve(values[i]), Link: links[i]})
	}
	for i := 0; i < len(l.block); i++ { // resolving may add cells
		leaf.Block = append(leaf.Block, l.resolve(l.block[i]))
	}
}

func (l *layout) reserve(items ...item) int {
	l.block = append(l.block, items...)
	return len(l.block) - len(items)
}

// fill lays out terms as the words of a new record that starts with prefix.
func (l *layout) fill(terms []program.Term, prefix ...item) int {
	at := l.reserve(append(prefix, make([]item, len(terms))...)...)
	for i := range terms {
		word := l.term(&terms[i])
		l.block[at+len(prefix)+i] = word
	}
	return at
}

func (l *layout) goal(g *program.Goal) int {
	header := item{Operand: Operand{Instance, heap.Word(GoalHeader(0, g.Proc, len(g.Args)))}}
	return l.fill(g.Args, header, constant(0))
}

func (l *layout) term(t *program.Term) item {
	switch t.Kind {
	case program.Atomic:
		return constant(t.Word)
	case program.Boxed:
		return pointer(l.reserve(constant(t.Word), constant(t.Bits)), heap.TagBox)
	case program.Void:
		return pointer(l.reserve(constant(heap.Unassigned)), heap.TagWriter)
	case program.Writer:
		return writerOf(&l.vars[t.Var])
	case program.Reader:
		if gated := l.vars[t.Var].gated; gated != nil {
			return readerOf(writerOf(gated))
		}
		return l.reader(&l.vars[t.Var])
	case program.Compound:
	}
	if !t.IsCell() {
		return pointer(l.fill(t.Args, constant(t.Word)), heap.TagStruct)
	}
	at := l.fill(t.Args)
	if tail := l.block[at+1]; tail.of != nil && tail.K == heap.TagReader && tail.of.cell == 0 {
		l.block[at+1], tail.of.cell = constant(heap.Unassigned), at+2
	}
	return pointer(at, heap.TagList)
}

func writerOf(v *variable) item {
	if len(v.outputs) > 0 {
		return item{Operand: Operand{Slot: v.outputs[0].slot}}
	}
	return item{Operand{K: heap.TagWriter}, v}
}

func readerOf(writer item) item {
	writer.K -= heap.TagWriter - heap.TagReader
	return writer
}

// gates lays out the gates, and returns their offsets.
func (l *layout) gates() (offsets []heap.Word) {
	for i := range l.vars {
		if v := &l.vars[i]; v.gated != nil {
			header := constant(heap.Word(heap.GateHeader | heap.FlagSuspended))
			offsets = append(offsets, heap.Bytes(l.reserve(header, constant(0), l.reader(v), writerOf(v.gated))))
			if v.place != nil {
				l.reserve(constant(0), constant(0), constant(0))
			}
		}
	}
	return offsets
}

func (l *layout) reader(v *variable) item {
	switch {
	case v.place != nil:
		return item{Operand: Operand{Slot: v.place.slot}}
	case v.value == nil:
		return item{Operand{K: heap.TagReader}, v}
	case v.value.form == smallInt:
		return item{Operand: v.value.Operand}
	case v.cell == 0:
		header := heap.BoxReal
		if v.value.form == wideInt {
			header = heap.BoxInt
		}
		v.cell = 1 + l.reserve(constant(header), item{Operand: v.value.Operand})
	}
	return pointer(v.cell-1, heap.TagBox)
}

func (l *layout) resolve(it item) Operand {
	if it.of == nil {
		return it.Operand
	}
	if it.of.cell == 0 {
		it.of.cell = 1 + l.reserve(constant(heap.Unassigned))
	}
	return pointer(it.of.cell-1, it.K).Operand
}

// sequence orders moves that are meant to happen at once, so that none
// overwrites a slot that a later one reads.
func sequence(parallel []Move) (moves []Move) {
	parallel = slices.DeleteFunc(parallel, func(m Move) bool { return m.From == Operand{Slot: m.To} })
	needed := func(m Move) bool {
		return slices.ContainsFunc(parallel, func(other Move) bool { return other.From.Slot == m.To })
	}
	for len(parallel) > 0 {
		i := slices.IndexFunc(parallel, func(m Move) bool { return !needed(m) })
		if i < 0 { // only cycles are left
			i = 0
			saved := parallel[0].To
			moves = append(moves, Move{Scratch, Operand{Slot: saved}})
			for j := range parallel {
				if parallel[j].From.Slot == saved {
					parallel[j].From.Slot = Scratch
				}
			}
		}
		moves = append(moves, parallel[i])
		parallel = slices.Delete(parallel, i, i+1)
	}
	return moves
}
