package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

func (e *emitter) leaf(leaf *tree.Leaf) {
	switch leaf.Kind {
	case tree.General:
		e.Jump(e.general)
	case tree.Suspend:
		e.suspend(leaf.Waits)
	case tree.Reduce:
		e.reduce(leaf)
	case tree.Delegate:
		e.runErrand(tree.NeedBody, errand{leaf: leaf})
	}
}

// prefetchWords is how far above the top a large leaf asks for memory. The processor
// does that by itself for small steps, but falls behind on large ones.
const prefetchWords = 128

func (e *emitter) prefetch(words int) {
	for i := 0; i+cacheLine/heap.WordSize/2 < words; i += cacheLine / heap.WordSize {
		e.Prefetch(fresh(prefetchWords + i))
	}
}

func (e *emitter) reduce(leaf *tree.Leaf) {
	e.prefetch(len(leaf.Block))
	for i, word := range leaf.Block {
		e.put(fresh(i), word)
	}
	for _, gate := range leaf.Gates {
		e.suspendGate(int(gate/heap.WordSize), leaf.MayFork(gate))
	}
	if leaf.Spawns && e.code.mode != schedule.Plain {
		e.put(pointee(back, 0, heap.GoalLink), tree.Operand{Slot: tree.Top, K: leaf.FirstGoal})
		e.put(back, tree.Operand{Slot: tree.Top, K: leaf.LastGoal})
	}
	released := e.binds(leaf.Binds)
	for _, m := range leaf.Moves {
		e.put(e.location(m.To), m.From)
	}
	if len(leaf.Block) > 0 {
		e.OpImm(asm.Add, top, int32(len(leaf.Block)*heap.WordSize))
	}

	if released > 0 {
		e.OpImm(asm.Cmp, rdx, int32(heap.Unassigned))
		e.JumpIf(asm.NotEqual, e.aside(func() { e.goOn(leaf, released) }))
	}
	e.goOn(leaf, 0)
}

// binds makes the assignments, and returns how many may have released waiters.
// RDX is then Unassigned if none has. One set of waiters is in RDX itself, and
// more are in Woken.
func (e *emitter) binds(binds []tree.Bind) (released int) {
	several := 0
	for _, b := range binds {
		if !b.Link {
			several++
		}
	}
	for _, b := range binds {
		cell := pointee(e.use(b.Writer, rcx), heap.TagWriter, 0)
		switch {
		case b.Link:
			e.link(cell, b.Value.Slot)
			continue
		case released == 0:
			e.Load(rdx, cell)
			if several > 1 {
				e.Store(nth(woken, 0), rdx)
			}
		default:
			e.Load(rax, cell)
			e.Store(nth(woken, released), rax)
			e.Op(asm.Or, rdx, rax)
		}
		e.put(cell, b.Value)
		released++
	}
	return released
}

// link gives a cell an unassigned reader, to which any waiters move.
func (e *emitter) link(cell asm.Mem, reader tree.Slot) {
	done := new(asm.Label)
	e.OpImm(asm.Cmp, cell, int32(heap.Unassigned))
	e.JumpIf(asm.NotEqual, e.aside(func() {
		e.Store(saved, rdx)
		e.Load(rdx, cell)
		e.Store(pointee(e.use(reader, rax), heap.TagReader, 0), rdx)
		e.Load(rdx, saved)
		e.Jump(done)
	}))
	e.Bind(done)
	e.put(cell, tree.Operand{Slot: reader})
}

// goOn ends a reduction that has released the given number of sets of waiters.
func (e *emitter) goOn(leaf *tree.Leaf, released int) {
	e.OpImm(asm.Sub, fuel, 1)
	switch e.code.mode {
	case schedule.Chained, schedule.ChainedExactly:
		e.chain(leaf, released)
	case schedule.Plain:
		e.queueLast(leaf, released)
	case schedule.DepthFirst:
		e.descend(leaf, released)
	}
}

// descend stacks the woken goals, and goes on to the body's first goal.
func (e *emitter) descend(leaf *tree.Leaf, released int) {
	if released > 0 {
		e.wake(released, func() { e.exit(tree.NeedWake, leaf.Tail) })
		e.Test(fuel, fuel)
	}
	if leaf.Tail == tree.NoTail {
		e.JumpIf(asm.AtMost, e.code.betweenGoals)
		e.pop(len(leaf.Block) > 0)
		return
	}
	callee := e.procedure(leaf.Tail, leaf.TailArity)
	if len(leaf.Block) > 0 {
		e.JumpIf(asm.AtMost, callee.paused)
		e.Op(asm.Cmp, top, limit)
		e.JumpIf(asm.BelowOrEqual, callee.entry)
	} else {
		e.JumpIf(asm.Greater, callee.entry)
	}
	e.Jump(callee.paused)
}

// queueLast queues the woken goals, and then those of the body.
func (e *emitter) queueLast(leaf *tree.Leaf, released int) {
	size := heap.Bytes(len(leaf.Block))
	first, last := tree.Operand{Slot: tree.Top, K: leaf.FirstGoal - size}, tree.Operand{Slot: tree.Top, K: leaf.LastGoal - size}
	e.wake(released, func() {
		if leaf.Spawns {
			e.put(firstHeld, first)
			e.put(lastHeld, last)
		}
		e.exit(tree.NeedWake, tree.NoTail)
	})
	if leaf.Spawns {
		e.put(pointee(back, 0, heap.GoalLink), first)
		e.put(back, last)
	}
	e.nextGoal()
}

// chain queues the woken goals after those of the body, and runs the tail goal.
func (e *emitter) chain(leaf *tree.Leaf, released int) {
	if leaf.Tail != tree.NoTail {
		callee := e.procedure(leaf.Tail, leaf.TailArity)
		e.Op(asm.Cmp, fuel, chainEnd)
		if released == 0 {
			e.JumpIf(asm.NotEqual, callee.entry)
		} else {
			last := new(asm.Label)
			e.JumpIf(asm.Equal, last)
			e.wake(released, func() { e.exit(tree.NeedWake, leaf.Tail) })
			e.Jump(callee.entry)
			e.Bind(last)
		}
		e.record(callee, 0)
		e.StoreImm(fresh(heap.GoalLink), 0)
		e.enqueue(top)
		e.passRecord(callee)
	}
	e.wake(released, func() { e.exit(tree.NeedWake, tree.NoTail) })
	e.nextGoal()
}

// record writes at the top the goal whose arguments are in the slots, but for its link.
func (e *emitter) record(p *procedure, flags heap.Header) {
	e.put(fresh(0), tree.Operand{Slot: tree.Instance, K: heap.Word(heap.GoalHeader(0, p.index, p.arity) | flags)})
	for i := range p.arity {
		e.put(fresh(heap.GoalArgs+i), tree.Operand{Slot: tree.Slot(i)})
	}
}

func (e *emitter) passRecord(p *procedure) {
	e.OpImm(asm.Add, top, int32((heap.GoalArgs+p.arity)*heap.WordSize))
}
