package engine

import (
	"math"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// Run tries goals until none is runnable, the machine stops, or at least the
// given number of reductions is done. It returns only where the scheduler chooses
// the next goal, so pausing never changes the schedule.
//
// It may cut the number short for an audit, or after much work on text. It returns
// the number with which another machine in the same state would stop at the same point.
func (m *Machine) Run(reductions int64) int64 {
	first := m.regs.Reductions
	m.until, m.textWork = first+reductions, 0
	for m.err == nil {
		m.collectIfDue()
		if !m.heap.Runnable() || m.regs.Reductions >= m.until || m.err != nil {
			break
		}
		if m.auditDue {
			m.until = m.regs.Reductions + 1
		}
		g := m.scheduler.Next(m.regs.Reductions)
		m.regs.Until = min(m.until, m.scheduler.Until(), m.lastFastChain()+1)
		if m.pool.tuning.CollectOften {
			m.regs.Until = m.regs.Reductions + 1
		}
		m.start(g)
		if !m.heap.Runnable() {
			m.scheduler.Rest(m.regs.Reductions)
		}
	}
	return m.until - first
}

// lastFastChain returns the last count of reductions at which a chain may be
// left to a back end, which can neither trace nor stop in the middle of one.
func (m *Machine) lastFastChain() int64 {
	switch {
	case m.config.Trace != nil:
		return -1
	case m.config.MaxReductions > 0:
		return m.renewedAt + m.config.MaxReductions - schedule.ChainLength
	}
	return math.MaxInt64 - 1
}

// start runs a goal, and whatever the back end goes on to.
func (m *Machine) start(g heap.Goal) {
	if m.heap.Header(g) == watchHeader {
		m.config.Outside.Notice(int(m.heap.GoalArgs(g)[0].Int()))
		return
	}
	timed := m.enter(g)
	careful := m.regs.Reductions > m.lastFastChain()
	if account := m.current.account; account != nil {
		if account.Reductions <= 0 {
			m.endTry()
			return
		}
		// A back end keeps to one instance, so all that it does now is on this account.
		m.regs.Until = min(m.regs.Until, m.regs.Reductions+account.Reductions)
		defer func(before int64) { account.Reductions -= m.regs.Reductions - before }(m.regs.Reductions)
	}
	if timed || m.idle.released {
		m.step()
	}
	for m.proc != tree.NoTail && m.err == nil {
		if careful || len(m.args) > tree.MaxArity || !m.fast() {
			m.step()
		}
	}
}

// enter makes g the current goal, and reports whether it has timers.
func (m *Machine) enter(g heap.Goal) bool {
	header := m.heap.Header(g)
	m.current = m.instances[header.Instance()]
	m.regs.Slots[tree.Instance] = heap.Word(header & heap.InstanceMask &^ heap.FlagSpecial)
	m.regs.ChainEnd = m.regs.Reductions + schedule.ChainLength
	m.proc, m.args = header.Proc(), append(m.args[:0], m.heap.GoalArgs(g)...)
	return m.resumeTimers()
}

// fast gives the goal to the back end. It reports false if the goal that is
// current afterwards needs the general try.
func (m *Machine) fast() bool {
	r, c := &m.regs, m.current.code
	copy(r.Slots[:], m.args)
	r.Proc = int64(m.proc)
	if m.heap.SweepDue() {
		m.heap.Limit = 0
	}
	mode := m.scheduler.Mode()
	r.Load(m.heap)
	exit := c.run(mode, r, m.heap)
	r.Store(m.heap)

	m.proc = int(r.Proc)
	if m.proc != tree.NoTail {
		m.args = append(m.args[:0], r.Slots[:c.program.Procedure(m.proc).Arity]...)
	}
	switch exit {
	case tree.BetweenGoals:
	case tree.NeedGeneral:
		return false
	case tree.NeedPath:
		return c.grow(mode, m.heap, m.proc, m.args)
	case tree.NeedBody:
		m.finishLeaf(r.Delegated)
	case tree.NeedWake, tree.Paused:
		m.finishReduction()
	}
	return true
}

func (m *Machine) endTry() {
	m.dropTimers()
	m.idle.released, m.idle.retrying = false, max(m.idle.retrying-1, 0)
}

func (m *Machine) header(proc, arity int) heap.Header {
	return tree.GoalHeader(m.current.id, proc, arity)
}
