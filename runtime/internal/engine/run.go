package engine

import (
	"math"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// tryNext runs the goal whose turn it is, and whatever the back end goes on to.
func (m *Machine) tryNext() {
	if m.scheduler.InChain() {
		m.resumeChain()
	} else {
		m.start(m.scheduler.Next(m.regs.Reductions))
	}
	if !m.heap.Runnable() {
		m.scheduler.Rest(m.regs.Reductions)
	}
}

func (m *Machine) start(g heap.Goal) {
	if m.heap.Header(g) == watchHeader {
		m.payer = nil
		m.pass()
		m.config.Outside.Notice(int(m.heap.GoalArgs(g)[0].Int()))
		return
	}
	timed := m.enter(g)
	if m.payer != nil && m.payer.Reductions <= 0 {
		m.pass()
		m.endTry()
		return
	}
	m.runChain(timed || m.idle.released)
}

func (m *Machine) resumeChain() {
	g, chainEnd := m.scheduler.ResumeChain()
	m.enter(g)
	m.regs.ChainEnd = chainEnd
	m.runChain(false)
}

// runChain runs the current goal and its tail goals. A special goal takes the general try.
func (m *Machine) runChain(special bool) {
	r := &m.regs
	m.fuelEnd = min(m.until.reductions, m.lastFastChain()+1)
	if m.pool.tuning.CollectOften {
		m.fuelEnd = r.Reductions + 1
	}
	if account := m.payer; account != nil {
		// A back end keeps to one instance, so all that it does now is on this account.
		m.fuelEnd = min(m.fuelEnd, r.Reductions+account.Reductions)
		defer m.bill(account, m.readings())
		if !m.replaying {
			m.heap.BeginStint(account.stint())
			defer m.heap.EndStint()
		}
	}
	r.Until = max(min(m.fuelEnd, m.scheduler.Until()), r.Reductions)

	careful := r.Reductions > m.lastFastChain() || m.current.bridge != nil
	general := special
	for m.proc != tree.NoTail && m.err == nil {
		switch {
		case m.pausesChain():
			m.scheduler.PauseChain(m.heap.NewGoal(m.header(m.proc, len(m.args)), m.args...), r.ChainEnd)
			return
		case general || careful || len(m.args) > tree.MaxArity:
			m.step()
			general = false
		default:
			general = !m.fast()
		}
	}
}

// refuel is as in [tree.Registers]. It spares a back end that has frames from making goals of them.
func (m *Machine) refuel() bool {
	r := &m.regs
	m.heap.Suspensions, m.heap.Wakes = r.Suspensions, r.Wakes
	if r.Reductions >= m.fuelEnd || m.heap.SliceEnded() || !m.scheduler.RenewTurn(r.Reductions) {
		return false
	}
	r.Until = min(m.fuelEnd, m.scheduler.Until())
	return true
}

// pausesChain reports whether the current goal is a tail goal before which the machine must pause.
func (m *Machine) pausesChain() bool {
	if !m.heap.SliceEnded() && (!m.until.exact || !m.arrived()) {
		return false
	}
	return m.scheduler.Mode().Chains() && m.regs.Reductions > m.regs.ChainEnd-schedule.ChainLength
}

// lastFastChain returns the last count of reductions at which a chain may be
// left to a back end, which can neither trace nor stop at a given point in one.
func (m *Machine) lastFastChain() int64 {
	last := int64(math.MaxInt64 - 1)
	if m.config.Trace != nil {
		return -1
	}
	if m.config.MaxReductions > 0 {
		last = m.renewedAt + m.config.MaxReductions - schedule.ChainLength
	}
	if m.until.exact {
		last = min(last, m.until.reductions-schedule.ChainLength-1)
	}
	return last
}

// enter makes g the current goal, and reports whether it has timers.
func (m *Machine) enter(g heap.Goal) bool {
	header := m.heap.Header(g)
	m.current = m.instances[header.Instance()]
	m.payer = m.current.account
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
	if m.heap.SliceEnded() {
		r.Until = min(r.Until, r.Reductions)
	}
	mode := m.scheduler.Mode()
	exit := c.run(mode, r, m.heap)

	m.proc = int(r.Proc)
	if m.proc != tree.NoTail {
		m.args = append(m.args[:0], r.Slots[:c.program.Procedure(m.proc).Arity]...)
	}
	switch exit {
	case tree.BetweenGoals:
	case tree.NeedGeneral:
		return false
	case tree.NeedPath:
		isNew := c.grow(mode, m.heap, m.proc, m.args)
		m.heedMemory()
		return isNew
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
