package main

import (
	"errors"
	"strings"
	"time"
	"unicode/utf8"

	"glpc/cmd/glpc/internal/console"
	"glpc/runtime"
)

// One mistake can fail or strand millions of goals, and the first few say enough.
const (
	maxShownFaults  = 20
	maxShownWaiting = 10
)

// A runReport tells the person what happens in a run.
type runReport struct {
	*console.Console
	shownFaults int
}

func (r *runReport) line(text string) {
	r.inPieces(text)
	r.Print("\n")
}

// text prints what std#io writes. A terminal takes CRLF as a line end, and shows any other CR as an escape.
func (r *runReport) text(text string) {
	if r.IsTerminal() {
		text = strings.ReplaceAll(text, "\r\n", "\n")
	}
	r.inPieces(text)
}

// inPieces prints a text of any length. A long one goes in pieces, since the console copies each.
func (r *runReport) inPieces(text string) {
	const piece = 64 << 10
	for len(text) > piece+utf8.UTFMax {
		cut := piece
		for cut < piece+utf8.UTFMax && !utf8.RuneStart(text[cut]) {
			cut++
		}
		r.Print(text[:cut])
		text = text[cut:]
	}
	r.Print(text)
}

func (r *runReport) fault(f runtime.Fault) { r.faultAt("", f) }

// faultAt reports a fault, with where before its goal.
func (r *runReport) faultAt(where string, f runtime.Fault) {
	if r.shownFaults == maxShownFaults {
		return
	}
	r.shownFaults++
	outcome, why := console.DescribeFault(f)
	r.Alertf(outcome, "%s%s", where, f.Goal)
	if why != "" {
		r.Notef("  %s", why)
	}
}

func (r *runReport) result(result *runtime.Result) {
	for _, answer := range result.Answers {
		r.Print(answer.Name, " = ")
		r.line(answer.Text)
	}
	if hidden := result.Faults - r.shownFaults; hidden > 0 {
		r.Notef("... and %d more failed or aborted", hidden)
	}
	switch exit, exited := errors.AsType[*runtime.ExitError](result.Cause); {
	case exited:
		if exit.Message != "" {
			r.Notef("%s", exit.Message)
		}
	case result.Status != runtime.Stopped:
		r.suspended(result.Waiting, result.Left)
	case errors.Is(result.Cause, runtime.ErrLimit):
		r.Alertf("stopped", "%v", result.Cause)
	default:
		r.Alertf("stopped", "interrupted after %d reductions", result.Stats.Reductions)
		r.suspended(result.Waiting, result.Left)
	}
}

func (r *runReport) suspended(waiting []runtime.Waiting, left int) {
	switch left {
	case 0:
		return
	case 1:
		r.Notef("1 goal is still suspended:")
	default:
		r.Notef("%d goals are still suspended:", left)
	}
	waiting = waiting[:min(len(waiting), maxShownWaiting)]
	hinted := map[string]bool{}
	for _, goal := range waiting {
		r.Notef("  %s", goal.Goal)
		for _, wait := range goal.Waits {
			r.Notef("    waits on %s%s", wait.On, whoCanEnd(wait))
		}
		if goal.Hint != "" && !hinted[goal.Hint] {
			hinted[goal.Hint] = true
			r.Notef("    help: %s", goal.Hint)
		}
	}
	if hidden := left - len(waiting); hidden > 0 {
		r.Notef("  ... and %d more", hidden)
	}
}

func whoCanEnd(wait runtime.Wait) string {
	switch isReader := strings.HasSuffix(wait.On, "?"); {
	case wait.Holder != "":
		return ", whose writer is held by " + wait.Holder
	case isReader:
		return ", whose writer no goal holds"
	}
	return ""
}

func (r *runReport) stats(s runtime.Stats, elapsed time.Duration) {
	r.Notef("reductions: %d", s.Reductions)
	r.Notef("suspensions: %d", s.Suspensions)
	r.Notef("general tries: %d", s.General)
	r.Notef("collections: %d", s.Collections)
	r.Notef("collection time: %v", s.CollectTime.Round(time.Microsecond))
	r.Notef("peak heap: %d bytes", s.PeakHeap)
	r.Notef("time: %v", elapsed.Round(time.Microsecond))
	r.Notef("engine: %s", s.Engine)
}
