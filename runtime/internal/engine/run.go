package engine

import (
	"fmt"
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
		if !m.Runnable() || m.regs.Reductions >= m.until || m.err != nil {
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
		if !m.Runnable() {
			m.scheduler.Rest(m.regs.Reductions)
		}
	}
	return m.until - first
}

// textPerRun is how many bytes of text take about as long as a caller of Run means to wait.
const textPerRun = 1 << 20

// noteTextWork ends the present Run with this chain once kernels have written much.
// One reduction can write for a second, so counting those would outlast any timeout.
func (m *Machine) noteTextWork(bytes int) {
	if m.textWork += bytes; m.textWork > textPerRun {
		m.until = min(m.until, m.regs.Reductions)
		m.regs.Until = min(m.regs.Until, m.until)
	}
}

// lastFastChain returns the last count of reductions at which a chain may be
// left to a back end, which can neither trace nor stop in the middle of one.
func (m *Machine) lastFastChain() int64 {
	switch {
	case m.config.Trace != nil:
		return -1
	case m.config.MaxReductions > 0:
		return m.renewedAt + m.config.MaxReductions - tree.ChainLength
	}
	return math.MaxInt64 - 1
}

// start runs a goal, and whatever the back end goes on to.
func (m *Machine) start(g heap.Goal) {
	if m.Header(g) == watchHeader {
		m.config.Outside.Notice(int(m.GoalArgs(g)[0].Int()))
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
	header := m.Header(g)
	m.current = m.instances[header.Instance()]
	m.regs.Slots[tree.Instance] = heap.Word(header & heap.InstanceMask &^ heap.FlagSpecial)
	m.regs.ChainEnd = m.regs.Reductions + tree.ChainLength
	m.proc, m.args = header.Proc(), append(m.args[:0], m.GoalArgs(g)...)
	return m.resumeTimers()
}

// fast gives the goal to the back end. It reports false if the goal that is
// current afterwards needs the general try.
func (m *Machine) fast() bool {
	r, c := &m.regs, m.current.code
	copy(r.Slots[:], m.args)
	r.Proc = int64(m.proc)
	if m.SweepDue() {
		m.Limit = 0
	}
	mode := m.scheduler.Mode()
	r.Load(m.Heap)
	exit := c.run(mode, r, m.Heap)
	r.Store(m.Heap)

	m.proc = int(r.Proc)
	if m.proc != tree.NoTail {
		m.args = append(m.args[:0], r.Slots[:c.program.Procedure(m.proc).Arity]...)
	}
	switch exit {
	case tree.BetweenGoals:
	case tree.NeedGeneral:
		return false
	case tree.NeedPath:
		return c.grow(mode, m.Heap, m.proc, m.args)
	case tree.NeedBody:
		m.finishLeaf(r.Delegated)
	case tree.NeedWake, tree.Paused:
		m.finishReduction()
	}
	return true
}

// finishReduction does what a back end has left undone after its last leaf.
func (m *Machine) finishReduction() {
	r := &m.regs
	m.woken = append(m.woken, r.Woken[:r.WokenCount]...)
	r.WokenCount = 0
	if m.scheduler.Mode() == schedule.DepthFirst {
		if m.proc != tree.NoTail {
			m.started = append(m.started, m.NewGoal(m.header(m.proc, len(m.args)), m.args...))
		}
		m.proc = tree.NoTail
	}
	m.launch()
	if r.FirstHeld != 0 {
		m.EnqueueLinked(heap.Goal(r.FirstHeld), heap.Goal(r.LastHeld))
		r.FirstHeld = 0
	}
}

// step tries the current goal by the general try, and makes its tail goal, if
// that is to run next, the current one.
func (m *Machine) step() {
	if limit := m.config.MaxReductions; limit > 0 && m.regs.Reductions-m.renewedAt >= limit {
		m.Spawn(m.header(m.proc, len(m.args)), m.args...)
		m.err = fmt.Errorf("%w: %d reductions", ErrLimit, limit)
		return
	}
	m.stats.General++
	m.current.code.heat += generalHeat
	procedure := m.current.code.program.Procedure(m.proc)
	m.beginTrace()
	tail := tree.NoTail
	switch clause := m.choose(procedure); {
	case clause >= 0:
		m.regs.Reductions++
		m.commit()
		tail = m.body(&procedure.Clauses[clause], nil)
		m.traced.reduction(clause)
		m.launch()
	case m.try.suspends():
		m.traced.suspension()
		m.suspend()
	default:
		m.traced.failure()
		m.fault(Fault{Reason: m.whyNoClause(procedure)})
	}
	m.endTry()
	m.proc, m.args, m.next = tail, m.next, m.args
}

func (m *Machine) endTry() {
	m.dropTimers()
	m.idle.released, m.idle.retrying = false, max(m.idle.retrying-1, 0)
}

func (m *Machine) header(proc, arity int) heap.Header {
	return tree.GoalHeader(m.current.id, proc, arity)
}

func (m *Machine) suspend() {
	header, args := m.header(m.proc, len(m.args)), m.args
	if id, ok := m.keepTimers(); ok {
		args = append(args, heap.Count(id))
		header = m.header(m.proc, len(args)) | heap.FlagSpecial
	}
	g := m.Suspend(header, args...)
	for _, reader := range m.try.readers {
		m.Await(g, reader)
	}
	m.armTimers(g)
	m.awaitIdle(g)
}
