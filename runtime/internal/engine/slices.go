package engine

import "math"

// A machine runs in slices. A slice ends after some reductions, or once the work meter has
// run on by sliceWork, and then as soon as the try in hand is over, even within a chain.
// The next slice goes on from there, so pausing never changes the schedule.
//
// The meter reads differently on another back end, or after a restart. So Run says where it
// has stopped in counts that do not, and Replay goes to that point whatever the meter reads.

const (
	// sliceWork is a few milliseconds' worth of steps.
	sliceWork = 1 << 20
	// reductionWork is the steps that Run allows for each reduction that it is asked for.
	reductionWork = 32
	// turnText is the bytes of text that end a Turn.
	turnText = 1 << 20
)

// A position is a point between two tries. Each try adds to one of its counts.
type position struct {
	reductions int64
	others     int64 // suspensions, failures, notices and goals that were dropped
}

func (m *Machine) position() position {
	return position{m.regs.Reductions, m.heap.Suspensions + m.passed}
}

// pass counts a try that neither reduces nor suspends its goal.
func (m *Machine) pass() {
	m.passed++
	m.heap.Charge(passSteps)
}

const passSteps = 8

// A target is where running ends: at an exact position, or else at the end of the chain
// in which its reductions are reached.
type target struct {
	position
	exact bool
}

func (m *Machine) arrived() bool {
	switch {
	case m.regs.Reductions < m.until.reductions:
		return false
	case m.until.exact:
		return m.position().others >= m.until.others
	}
	return !m.scheduler.InChain()
}

// A cut is how far a Run went that ended early, or with an account giving way.
type cut struct {
	position
	// gaveWay is set if the account of the last goal then gave way to all other goals.
	gaveWay bool
}

// A cut is journalled as a negative number, in which each count has cutBits bits.
const (
	cutBits = 31
	maxRun  = 1 << (cutBits - 1)
)

func (c cut) number() int64 {
	bits := c.others<<cutBits | c.reductions
	if c.gaveWay {
		bits |= 1 << (2 * cutBits)
	}
	return ^bits
}

func cutOf(number int64) cut {
	const mask = 1<<cutBits - 1
	bits := ^number
	return cut{position{bits & mask, bits >> cutBits & mask}, bits>>(2*cutBits) != 0}
}

// Run tries goals until none is runnable, the machine stops, or the given number of reductions
// is done and its chain has ended. It returns sooner for an audit, or once it has done a slice's
// worth of work and more than those reductions should take. An account that holds up
// other goals then gives way to them.
//
// It returns the number with which Replay does the same to another machine in the same state.
func (m *Machine) Run(reductions int64) int64 {
	reductions = min(reductions, maxRun)
	first := m.position()
	m.aim(target{position: position{reductions: reductions}})
	allowed := m.heap.Work + max(sliceWork, reductions*reductionWork)
	finished := m.runSlices(func() bool { return m.heap.Work <= allowed && !m.audit.due })
	now := m.position()
	done := cut{position{now.reductions - first.reductions, now.others - first.others}, now != first && m.holdsUpOthers()}
	if done.gaveWay {
		m.giveWay(m.payer)
	} else if finished {
		return reductions
	}
	return done.number()
}

// Replay repeats the Run that returned the given number, however long that takes.
func (m *Machine) Replay(number int64) {
	m.replaying = true
	defer func() { m.replaying = false }()
	if number >= 0 {
		m.aim(target{position: position{reductions: min(number, maxRun)}})
		m.runSlices(func() bool { return true })
		return
	}
	done := cutOf(number)
	m.aim(target{done.position, true})
	m.runSlices(func() bool { return true })
	if done.gaveWay && m.payer != nil {
		m.giveWay(m.payer)
	}
}

// Turn is Run for a simulation, which has no journal and must go alike on every back end. So
// the meter does not end it, but only has it ask whether to go on. A turn does end early once
// kernels have been through much text, so that what they send is delivered.
func (m *Machine) Turn(reductions int64, goOn func() bool) {
	m.aim(target{position: position{reductions: reductions}})
	m.textLeft = turnText
	m.runSlices(goOn)
}

// aim sets a target, whose counts start from now.
func (m *Machine) aim(t target) {
	now := m.position()
	m.until = target{position{now.reductions + t.reductions, now.others + t.others}, t.exact}
	m.textLeft = math.MaxInt
	m.stats.Runs++
}

// runSlices reports whether there is no more to do, which is so unless goOn has stopped it.
func (m *Machine) runSlices(goOn func() bool) (finished bool) {
	for !m.runSlice() {
		if !goOn() {
			return false
		}
	}
	return true
}

// runSlice reports whether there is no more to do: false means that the slice has ended first.
func (m *Machine) runSlice() (finished bool) {
	if m.err == nil {
		m.collectIfDue()
	}
	m.heap.BeginSlice(sliceWork)
	for m.err == nil && m.heap.Runnable() && !m.arrived() {
		if m.heap.SliceEnded() {
			return false
		}
		m.tryNext()
		if m.err == nil {
			m.collectIfDue()
		}
	}
	return true
}
