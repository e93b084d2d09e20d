package engine

import (
	"fmt"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// finishLeaf does a reduction that a tree has decided on, and that calls a kernel.
func (m *Machine) finishLeaf(leaf *tree.Leaf) {
	block := m.Alloc(len(leaf.Block))
	for i, word := range leaf.Block {
		m.Set(block+heap.Count(i), m.regs.Value(word))
	}
	for _, b := range leaf.Binds {
		m.Bind(m.regs.Slots[b.Writer], m.regs.Value(b.Value))
	}
	m.regs.Reductions++
	m.current.code.heat++
	tail := m.body(leaf.Clause, leaf.Body)
	m.launch()
	m.proc, m.args, m.next = tail, m.next, m.args
}

// body starts the goals of the selected clause, whose arguments it builds unless a
// tree has laid them out. It returns the tail goal's procedure if that is to run
// next, with its arguments in m.next. The reduction must end with launch.
func (m *Machine) body(c *program.Clause, laidOut [][]tree.Operand) (tail int) {
	mode := m.scheduler.Mode()
	for i := range c.Body {
		g := &c.Body[i]
		m.next = m.next[:0]
		for j := range g.Args {
			if laidOut == nil {
				m.next = append(m.next, m.build(&g.Args[j]))
			} else {
				m.next = append(m.next, m.regs.Value(laidOut[i][j]))
			}
		}
		switch {
		case g.Kind == program.Kernel || g.Kind == program.Arithmetic:
			if err := m.kernel(g, m.next); err != nil {
				m.fault(Fault{Kernel: fmt.Sprintf("%s/%d", g.Kernel, len(g.Args)), Reason: err.Error()})
				return tree.NoTail
			}
		case g.Kind == program.Assign && mode.Inlines() && m.assignInPlace(m.next[0], m.next[1]):
		case mode.Chains() && c.Tail && i == len(c.Body)-1 && m.regs.Reductions < m.regs.ChainEnd:
			m.traced.bodyGoal(g.Proc, m.next)
			return g.Proc
		default:
			m.traced.bodyGoal(g.Proc, m.next)
			m.startGoal(mode, m.NewGoal(m.header(g.Proc, len(m.next)), m.next...))
		}
	}
	return tree.NoTail
}

func (m *Machine) startGoal(mode schedule.Mode, g heap.Goal) {
	if mode.Chains() {
		m.Enqueue(g)
	} else {
		m.started = append(m.started, g)
	}
}

// assignInPlace does target := expression, unless that would wait, fail or abort.
func (m *Machine) assignInPlace(target, expression heap.Word) bool {
	if target.Tag() != heap.TagWriter {
		return false
	}
	m.try.leaves = m.try.leaves[:0]
	result, ok := m.evaluate(expression)
	if !ok || result.pending {
		return false
	}
	m.Bind(target, m.Number(result.Number))
	return true
}
