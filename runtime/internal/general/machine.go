package general

import (
	"math"

	"glpc/runtime/internal/heap"
)

// These guards look beyond their arguments, at the machine.

// ForEver bounds times and delays, in milliseconds, so that their sums do not wrap.
const ForEver = 1 << 60

// wait is the guard wait, whose argument is a delay, or else wait_until.
func (t *Try) wait(c call, isDelay bool) verdict {
	n, ok := t.evaluate(c.x)
	switch {
	case ok && n.pending:
		return pending
	case !ok || math.IsNaN(n.Float()):
		return fails
	}
	deadline := int64(max(-ForEver, min(n.Float(), ForEver)))
	if isDelay && deadline <= 0 {
		return holds
	}
	now := t.machine.Time()
	if isDelay {
		deadline += now
	}
	timer, due := t.machine.Timer(t.index, c.position, deadline, now)
	if due {
		return holds
	}
	t.waits.Timers = append(t.waits.Timers, timer)
	return pending
}

func (t *Try) whenIdle(call) verdict {
	if t.machine.IsIdle() {
		return holds
	}
	t.waits.Idle = true
	return pending
}

// widowed holds once the other end of v's pair is in no other goal.
func (t *Try) widowed(v heap.Word, isRightEnd bool) verdict {
	if !isRightEnd {
		return fails
	}
	if v.Offset() >= t.top { // the head has yet to be matched, or has only just made the pair
		t.leaves = append(t.leaves, v.Reader())
		return pending
	}
	other := v.Reader()
	if v == other {
		other = v.Writer()
	}
	gone := false
	t.withoutTentative(func() { gone = t.machine.IsGone(other) })
	if gone {
		return holds
	}
	t.waits.Widowed = true
	if v.Tag() == heap.TagReader {
		t.leaves = append(t.leaves, v)
	}
	return pending
}
