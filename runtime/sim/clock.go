package sim

import (
	"container/heap"
	"math"
	"time"
)

// A clock is virtual time, in milliseconds, and all that is waiting for it.
type clock struct {
	now    int64
	alarms alarms
	script []change // in order of time
}

func (c *clock) elapsed() time.Duration {
	return time.Duration(min(c.now, math.MaxInt64/int64(time.Millisecond))) * time.Millisecond
}

// setAlarm makes m's alarm agree with its first timer.
func (c *clock) setAlarm(m *member) {
	switch deadline, waits := m.Machine.NextDeadline(); {
	case waits && m.alarm < 0:
		m.deadline = deadline
		heap.Push(&c.alarms, m)
	case waits && deadline != m.deadline:
		m.deadline = deadline
		heap.Fix(&c.alarms, m.alarm)
	case !waits && m.alarm >= 0:
		heap.Remove(&c.alarms, m.alarm)
	}
}

// advance moves to the next time at which anything is due, if there is one.
func (c *clock) advance() bool {
	next := int64(math.MaxInt64)
	if len(c.alarms) > 0 {
		next = c.alarms[0].deadline
	}
	if len(c.script) > 0 {
		next = min(next, c.script[0].at)
	}
	if next == math.MaxInt64 {
		return false
	}
	c.now = max(c.now, next)
	return true
}

// due takes away an alarm that is due and returns its agent, or else nil.
func (c *clock) due() *member {
	if len(c.alarms) == 0 || c.alarms[0].deadline > c.now {
		return nil
	}
	m := c.alarms[0]
	heap.Pop(&c.alarms)
	return m
}

// alarms orders agents by their first timers, and then by creation.
type alarms []*member

func (a alarms) Len() int { return len(a) }

func (a alarms) Less(i, j int) bool {
	return a[i].deadline < a[j].deadline || a[i].deadline == a[j].deadline && a[i].id < a[j].id
}

func (a alarms) Swap(i, j int) {
	a[i], a[j] = a[j], a[i]
	a[i].alarm, a[j].alarm = i, j
}

func (a *alarms) Push(x any) {
	m := x.(*member)
	m.alarm, *a = len(*a), append(*a, m)
}

func (a *alarms) Pop() any {
	m := (*a)[len(*a)-1]
	m.alarm, *a = -1, (*a)[:len(*a)-1]
	return m
}
