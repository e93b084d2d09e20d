package engine

import (
	"fmt"
	"slices"
	"strings"

	"glpc/runtime/internal/heap"
)

// A traced is the line of a trace that is being made. It is nil if there is no trace.
type traced struct {
	*namer
	goal string
	body []string
}

// beginTrace notes the current goal as it is before the try.
func (m *Machine) beginTrace() {
	if m.config.Trace != nil && !m.current.isGenerated(m.proc) {
		n := m.namer()
		m.traced = &traced{namer: n, goal: n.call(m.current, m.proc, m.args)}
	}
}

func (t *traced) bodyGoal(proc int, args []heap.Word) {
	if t != nil && !t.machine.current.isGenerated(proc) {
		t.body = append(t.body, t.call(t.machine.current, proc, args))
	}
}

func (t *traced) reduction(clause int) {
	switch {
	case t == nil:
	case len(t.body) == 0:
		t.finish("reduce ", fmt.Sprintf("by clause %d", clause+1))
	default:
		t.finish("reduce ", fmt.Sprintf("by clause %d to %s", clause+1, strings.Join(t.body, ", ")))
	}
}

func (t *traced) suspension() {
	if t == nil {
		return
	}
	var on []string
	waits := t.machine.try.Waits()
	for _, reader := range waits.Readers[:min(len(waits.Readers), maxWaits)] {
		if name := t.term(reader); !slices.Contains(on, name) {
			on = append(on, name)
		}
	}
	on = append(on, otherWaits(len(waits.Timers) > 0, waits.Idle, waits.Widowed)...)
	t.finish("suspend", "on "+strings.Join(on, ", "))
}

func (t *traced) failure() {
	if t != nil {
		t.finish("fail   ", "")
	}
}

func (t *traced) finish(verb, rest string) {
	t.machine.config.Trace(strings.TrimSpace(verb + " " + t.goal + " " + rest))
	t.machine.heap.Charge(faultSteps)
	t.machine.traced = nil
}

// SetTrace changes [Config.Trace].
func (m *Machine) SetTrace(trace func(line string)) { m.config.Trace = trace }
