package engine

import (
	priority "container/heap"
	"maps"
	"slices"

	"glpc/runtime/internal/heap"
)

// A timer is the deadline of one time guard of one goal.
type timer struct {
	clause, guard int
	deadline      int64
	created       int64
	alarm         *alarm
	place         int // in the queue of armed timers, or -1
}

// An alarm holds the timers of one goal, which has the alarm's number as an
// extra argument while it is suspended or queued.
type alarm struct {
	timers []*timer
	goal   heap.Pin
}

// The bytes that an alarm and a timer take, with their places in the map and the queue.
const alarmSize, timerSize = 80, 72

// timerSteps is about what it costs to arm a timer and to disarm it.
const timerSteps = 64

func (a *alarm) size() int64 { return alarmSize + timerSize*int64(len(a.timers)) }

type timers struct {
	alarms  map[int]*alarm
	current *alarm // of the goal being tried
	armed   timerQueue
	created int64
}

// time reads the machine's clock.
func (m *Machine) time() int64 { return m.config.Now() + m.clockOffset }

// timerFor returns the number of the current goal's timer for a guard. The deadline
// counts only the first time.
func (m *Machine) timerFor(clause, guard int, deadline int64) int {
	if m.timers.current == nil {
		m.timers.current = &alarm{}
	}
	a := m.timers.current
	m.heap.Charge(len(a.timers))
	if i := slices.IndexFunc(a.timers, func(t *timer) bool { return t.clause == clause && t.guard == guard }); i >= 0 {
		return i
	}
	m.timers.created++
	t := &timer{clause: clause, guard: guard, deadline: deadline, created: m.timers.created, alarm: a, place: -1}
	a.timers = append(a.timers, t)
	return len(a.timers) - 1
}

// resumeTimers takes the alarm, if any, from the arguments of the goal that
// has just left the queue, and reports whether there was one.
func (m *Machine) resumeTimers() bool {
	arity := m.current.code.program.Procedure(m.proc).Arity
	if len(m.args) == arity {
		return false
	}
	id := int(m.args[arity].Int())
	m.args, m.timers.current = m.args[:arity], m.timers.alarms[id]
	delete(m.timers.alarms, id)
	if m.timers.current != nil {
		m.disarm(m.timers.current)
		m.Hold(-m.timers.current.size())
	}
	return true
}

// alarmOf returns the alarm of a goal that is not being tried, or nil.
func (m *Machine) alarmOf(g heap.Goal) *alarm {
	header, args := m.heap.Header(g), m.heap.GoalArgs(g)
	arity := m.instances[header.Instance()].code.program.Procedure(header.Proc()).Arity
	if len(args) == arity {
		return nil
	}
	return m.timers.alarms[int(args[arity].Int())]
}

func (m *Machine) disarm(a *alarm) {
	for _, t := range a.timers {
		if t.place >= 0 {
			priority.Remove(&m.timers.armed, t.place)
		}
	}
	m.heap.Unpin(a.goal)
	a.goal = 0
}

// shrink gives back the tables of a crowd of timers that has gone.
func (t *timers) shrink() {
	const few = 1 << 12
	if cap(t.armed) > few+4*max(len(t.armed), len(t.alarms)) {
		t.armed, t.alarms = slices.Clone(t.armed), maps.Collect(maps.All(t.alarms))
	}
}

func (m *Machine) dropTimers() { m.timers.current = nil }

// keepTimers files the alarm of a goal that suspends, if it has one.
func (m *Machine) keepTimers() (id int, ok bool) {
	a := m.timers.current
	if a == nil {
		return 0, false
	}
	if m.timers.alarms == nil {
		m.timers.alarms = map[int]*alarm{}
	}
	id = int(a.timers[0].created)
	m.timers.alarms[id] = a
	m.heap.Charge(timerSteps * len(a.timers))
	m.Hold(a.size())
	return id, true
}

// armTimers starts the timers that the suspended goal g waits for.
func (m *Machine) armTimers(g heap.Goal) {
	if a := m.timers.current; a != nil {
		a.goal = m.heap.PinGoal(g)
		for _, i := range m.try.Waits().Timers {
			priority.Push(&m.timers.armed, a.timers[i])
		}
	}
}

// NextDeadline returns when the next timer is due by Config.Now, if a goal waits for one.
func (m *Machine) NextDeadline() (deadline int64, ok bool) {
	if len(m.timers.armed) == 0 {
		return 0, false
	}
	return m.timers.armed[0].deadline - m.clockOffset, true
}

// FireTimers wakes the goals whose timers are due at the given time of Config.Now.
func (m *Machine) FireTimers(now int64) {
	for len(m.timers.armed) > 0 && m.timers.armed[0].deadline-m.clockOffset <= now {
		a := m.timers.armed[0].alarm
		if g, ok := m.heap.PinnedGoal(a.goal); ok {
			m.heap.Wake(g)
		}
		m.disarm(a)
	}
}

// A timerQueue orders timers by deadline, and then by creation.
type timerQueue []*timer

func (q timerQueue) Len() int { return len(q) }

func (q timerQueue) Less(i, j int) bool {
	a, b := q[i], q[j]
	return a.deadline < b.deadline || a.deadline == b.deadline && a.created < b.created
}

func (q timerQueue) Swap(i, j int) {
	q[i], q[j] = q[j], q[i]
	q[i].place, q[j].place = i, j
}

func (q *timerQueue) Push(x any) {
	t := x.(*timer)
	t.place, *q = len(*q), append(*q, t)
}

func (q *timerQueue) Pop() any {
	t := (*q)[len(*q)-1]
	(*q)[len(*q)-1] = nil
	t.place, *q = -1, (*q)[:len(*q)-1]
	return t
}
