package engine

import (
	"fmt"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/tree"
)

// body starts the goals of the selected clause. It returns the tail goal's
// procedure if that is to run next, with its arguments in m.next.
func (m *Machine) body(c *program.Clause) (tail int) {
	for i := range c.Body {
		g := &c.Body[i]
		m.next = m.next[:0]
		for j := range g.Args {
			m.next = append(m.next, m.build(&g.Args[j]))
		}
		switch {
		case g.Kind == program.Kernel || g.Kind == program.Arithmetic:
			if err := m.kernel(g, m.next); err != nil {
				m.fault(Fault{Kernel: fmt.Sprintf("%s/%d", g.Kernel, len(g.Args)), Reason: err.Error()})
				return tree.NoTail
			}
		case g.Kind == program.Assign && m.assignInPlace(m.next[0], m.next[1]):
		case c.Tail && i == len(c.Body)-1 && m.regs.Reductions < m.regs.ChainEnd:
			m.traced.bodyGoal(g.Proc, m.next)
			return g.Proc
		default:
			m.traced.bodyGoal(g.Proc, m.next)
			m.Spawn(m.header(g.Proc, len(m.next)), m.next...)
		}
	}
	return tree.NoTail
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
