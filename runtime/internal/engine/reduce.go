package engine

import (
	"fmt"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// step is one transition of dGLP, by the general try. The current goal takes the paper's
// Reduce if it selects a clause, Suspend if some clause waits, and otherwise Fail.
//
// Reduce makes the clause's assignments, replaces the goal by the body, and reactivates
// the goals that waited for those assignments. With the clause
//
//	merge([X|Xs], Ys, [X?|Zs?]) :- merge(Ys?, Xs?, Zs).
//
// the goal merge([1|As?], Bs?, Cs) assigns Cs := [1|Zs?], becomes merge(Bs?, As?, Zs), and
// wakes whatever waits on Cs?. If that tail goal is to run next, it is the current goal after.
func (m *Machine) step() {
	if limit := m.config.MaxReductions; limit > 0 && m.regs.Reductions-m.renewedAt >= limit {
		m.heap.Spawn(m.header(m.proc, len(m.args)), m.args...)
		m.err = fmt.Errorf("%w: %d reductions", ErrLimit, limit)
		return
	}
	m.stats.General++
	m.current.code.heat += generalHeat
	m.heap.Charge(generalHeat + len(m.args))
	procedure := m.current.code.program.Procedure(m.proc)
	m.beginTrace()
	tail, size := tree.NoTail, m.heap.Size()
	endless, clause := m.composesCycle(), -1
	if !endless {
		clause = m.try.Choose(procedure, m.args)
	}
	switch {
	case endless:
		m.fail(Fault{Kernel: "_list_to_tuple/2", Reason: heap.ErrCyclic.Error()})
	case clause >= 0:
		m.regs.Reductions++
		m.try.Commit()
		tail = m.body(&procedure.Clauses[clause], nil)
		m.traced.reduction(clause)
		m.launch()
		m.record(clause, Cost{Reductions: 1}, size)
	case m.heap.Overrun():
		m.giveUp()
	case m.try.Waits().Any():
		m.traced.suspension()
		m.suspend()
		m.record(m.try.Waits().Clause, Cost{Suspensions: 1}, size)
	default:
		m.fail(Fault{Reason: m.whyNoClause(procedure)})
	}
	m.endTry()
	m.proc, m.args, m.next = tail, m.next, m.args
}

// fail is the paper's Fail.
func (m *Machine) fail(f Fault) {
	m.pass()
	m.traced.failure()
	m.fault(f)
}

// composesCycle reports whether the current goal is T =.. L? on a cyclic list, which the
// library's clauses would copy for ever. No tree takes such goals, so all come by here.
func (m *Machine) composesCycle() bool {
	if len(m.args) != 2 || !m.current.code.program.IsCompose(m.proc) {
		return false
	}
	_, end := m.heap.Spine(m.heap.Deref(m.args[1]))
	return end.Tag() == heap.TagList
}

// finishReduction does what a back end has left undone after its last leaf.
func (m *Machine) finishReduction() {
	r := &m.regs
	m.heap.AddWoken(r.Woken[:r.WokenCount])
	r.WokenCount = 0
	if m.scheduler.Mode() == schedule.DepthFirst {
		if m.proc != tree.NoTail {
			m.started = append(m.started, m.heap.NewGoal(m.header(m.proc, len(m.args)), m.args...))
		}
		m.proc = tree.NoTail
	}
	m.launch()
	if r.FirstHeld != 0 {
		m.heap.EnqueueLinked(heap.Goal(r.FirstHeld), heap.Goal(r.LastHeld))
		r.FirstHeld = 0
	}
}

// finishLeaf does a reduction that a tree has decided on, and that calls a kernel.
func (m *Machine) finishLeaf(leaf *tree.Leaf) {
	block := m.heap.Alloc(len(leaf.Block))
	for i, word := range leaf.Block {
		m.heap.Set(block+heap.Bytes(i), m.regs.Value(word))
	}
	for _, b := range leaf.Binds {
		m.heap.Bind(m.regs.Slots[b.Writer], m.regs.Value(b.Value))
	}
	m.regs.Reductions++
	m.current.code.heat++
	size := m.heap.Size() // the path has counted the reduction and the block
	tail := m.body(leaf.Clause, leaf.Body)
	m.launch()
	m.record(leaf.Origin, Cost{}, size)
	m.proc, m.args, m.next = tail, m.next, m.args
}

// body starts the goals of the selected clause, whose arguments it builds unless a
// tree has laid them out. It returns the tail goal's procedure if that is to run
// next, with its arguments in m.next. The reduction must end with launch.
func (m *Machine) body(c *program.Clause, laidOut [][]tree.Operand) (tail int) {
	mode, made := m.scheduler.Mode(), heap.Word(0)
	for i := range c.Body {
		g := &c.Body[i]
		m.next = m.next[:0]
		for j := range g.Args {
			if laidOut == nil {
				m.next = append(m.next, m.try.Build(&g.Args[j]))
			} else {
				m.next = append(m.next, m.regs.Value(laidOut[i][j]))
			}
		}
		switch {
		case g.Kind != program.Call && m.heap.Overrun():
			m.giveUp()
			return tree.NoTail
		case g.Kind == program.Kernel || g.Kind == program.Arithmetic:
			if err := m.callKernel(g, &made); err != nil {
				m.fault(Fault{Kernel: fmt.Sprintf("%s/%d", g.Kernel, len(g.Args)), Reason: err.Error()})
				return tree.NoTail
			}
		case m.current.bridge != nil && m.crosses(g.Proc):
		case g.Kind == program.Assign && mode.Inlines() && m.assignInPlace(m.next[0], m.next[1]):
		case mode.Chains() && c.Tail && i == len(c.Body)-1 && m.regs.Reductions < m.regs.ChainEnd:
			m.traced.bodyGoal(g.Proc, m.next)
			return g.Proc
		default:
			m.traced.bodyGoal(g.Proc, m.next)
			m.startGoal(mode, m.heap.NewGoal(m.header(g.Proc, len(m.next)), m.next...))
		}
	}
	return tree.NoTail
}

// callKernel calls a kernel on m.next, and adds to the bytes that its body's kernels have made.
// No collection can come between those, and each may make a term as large as the heap.
func (m *Machine) callKernel(g *program.Goal, made *heap.Word) error {
	if *made > 0 && int64(*made) > m.allowance()/2 {
		return kernel.ErrTermBudget
	}
	before := m.heap.Top
	err := m.kernels.Call(g, m.next)
	*made += m.heap.Top - before
	return err
}

func (m *Machine) startGoal(mode schedule.Mode, g heap.Goal) {
	if mode.Chains() {
		m.heap.Enqueue(g)
	} else {
		m.started = append(m.started, g)
	}
}

// assignInPlace does target := expression, unless that would wait, fail or abort.
func (m *Machine) assignInPlace(target, expression heap.Word) bool {
	if target.Tag() != heap.TagWriter {
		return false
	}
	result, ok := m.try.Evaluate(expression)
	if ok {
		m.heap.Bind(target, m.heap.Number(result))
	}
	return ok
}
