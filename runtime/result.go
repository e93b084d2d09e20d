package runtime

import (
	"fmt"
	"time"

	"glpc/runtime/internal/engine"
)

// Status says how a run ended.
type Status uint8

// The ways in which a run ends. Where several apply, the last of them counts.
const (
	// Done means that no goal is left.
	Done Status = iota
	// Suspended means that some goals still wait, and nothing can wake them.
	Suspended
	// Failed means that a goal failed or a kernel aborted.
	Failed
	// Stopped means that a limit was reached, the run was cancelled, or the program exited.
	Stopped
)

// A Result is what a run left behind. Terms are given as their printed text.
type Result struct {
	Status Status
	// Cause says why a Stopped run was stopped. It wraps ErrLimit, or it is
	// the error of the context or an [*ExitError].
	Cause   error
	Answers []Answer
	// Faults counts the failed goals and aborted kernels.
	Faults int
	// Waiting describes the goals left suspended, the oldest first. It holds
	// at most a few dozen of the Left that there are, and none if a run was
	// stopped with a large heap.
	Waiting []Waiting
	Left    int
	Stats   Stats
}

// An Answer is the value of one named writer of the query.
type Answer struct {
	Name string
	Text string
}

// A Fault is a goal that failed or a kernel that aborted.
type Fault struct {
	Goal   string // abbreviated if it is long
	Kernel string // name/arity, or "" if no clause matched
	Reason string
}

// Waiting describes a suspended goal.
type Waiting struct {
	// Goal is abbreviated if it is long. Its unassigned variables have the
	// names that the query gave them, or else numbers, as in _1?.
	Goal  string
	Waits []Wait
	// Hint is advice that the goal's clauses suggest, or "".
	Hint string
}

// A Wait is one reason why a goal is suspended.
type Wait struct {
	// On is the reader, as Goal shows it, or the name of a guard such as when_idle.
	On string
	// Holder is the goal that holds the reader's writer, or "" if none does.
	Holder string
}

// Stats counts the work of a run.
type Stats struct {
	Reductions  int64
	Suspensions int64
	// General counts the tries that took the slow, general way.
	General     int64
	Collections int64
	CollectTime time.Duration
	PeakHeap    int64  // bytes
	Engine      string // "native" or "interp"
}

// answer returns the text of v. One that is too long is cut short, and stops the run.
func (r *Result) answer(m *engine.Machine, v engine.Variable) string {
	text, err := m.Answer(v)
	if err != nil {
		text, r.Cause = m.Heap().Brief(m.Heap().Pinned(v.Reader)), fmt.Errorf("%w: %s: %w", ErrLimit, v.Name, err)
	}
	return text
}

func waiting(m *engine.Machine) (described []Waiting, count int) {
	goals, count := m.Suspended(maxDescribed)
	for _, g := range goals {
		w := Waiting{Goal: g.Goal, Hint: g.Hint}
		for _, wait := range g.Waits {
			w.Waits = append(w.Waits, Wait(wait))
		}
		described = append(described, w)
	}
	return described, count
}

// describe fills in what the machine has done since before and what it has
// left, and the status that this gives.
func (r *Result) describe(m *engine.Machine, before engine.Stats) {
	if r.Cause != nil && m.Heap().Size() > maxDescribedHeap {
		r.Left = m.CountSuspended()
	} else {
		r.Waiting, r.Left = waiting(m)
	}
	s := m.Stats()
	r.Faults = s.Faults - before.Faults
	r.Stats = Stats{
		Reductions: s.Reductions - before.Reductions, Suspensions: s.Suspensions - before.Suspensions,
		General: s.General - before.General, Collections: s.Collections - before.Collections,
		CollectTime: s.CollectTime - before.CollectTime, PeakHeap: s.PeakHeap, Engine: s.Engine,
	}
	switch {
	case r.Cause != nil:
		r.Status = Stopped
	case r.Faults > 0:
		r.Status = Failed
	case r.Left > 0:
		r.Status = Suspended
	}
}
