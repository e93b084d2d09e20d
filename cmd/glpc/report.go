package main

import (
	"errors"
	"strings"
	"time"
	"unicode/utf8"

	"glpc/cmd/glpc/internal/console"
	"glpc/internal/report"
	"glpc/runtime"
)

// A runReport tells the person what happens in a run.
type runReport struct {
	*console.Console
	faults report.Faults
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

func (r *runReport) fault(f runtime.Fault) { r.faults.Show(r.Console, f) }

func (r *runReport) result(result *runtime.Result) {
	for _, answer := range result.Answers {
		r.Print(answer.Name, " = ")
		r.line(answer.Text)
	}
	r.faults.CountRest(r.Console, result.Faults)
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
	report.Suspended(r.Console, waiting, left)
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
