package workbench

import (
	"errors"
	"strings"

	"glpc/frontend"
	"glpc/runtime"
)

// One mistake can fail or strand millions of goals, and the first few say enough.
const (
	maxShownFaults  = 20
	maxShownWaiting = 10
)

// A Status says how a request ended.
type Status string

// The statuses are those that the command tells apart by its exit status.
const (
	Done      Status = "done"
	Refused   Status = "refused"
	Failed    Status = "failed"
	Suspended Status = "suspended"
	Stopped   Status = "stopped"
)

// refuse reports why nothing could be run.
func (t *Transcript) refuse(err error) Status {
	faults, ok := errors.AsType[frontend.Diagnostics](err)
	if !ok {
		t.linef(Alert, "%v", err)
	}
	for _, fault := range faults[:min(len(faults), maxProblems)] {
		t.diagnostic(fault)
	}
	return Refused
}

func (t *Transcript) diagnostic(d *frontend.Diagnostic) {
	heading, rest, _ := strings.Cut(d.Render(false), "\n")
	t.linef(Alert, "%s", heading)
	for line := range strings.Lines(rest) {
		if strings.HasPrefix(strings.TrimLeft(line, " 0123456789"), "|") {
			t.write(Excerpt, line)
		} else {
			t.write(Note, line)
		}
	}
}

// fault reports a fault, with where before its goal.
func (t *Transcript) fault(where string, f runtime.Fault) {
	if t.shownFaults == maxShownFaults {
		return
	}
	t.shownFaults++
	outcome, why := "failed", f.Reason
	if f.Kernel != "" {
		outcome, why = "aborted", f.Kernel+": "+f.Reason
	}
	t.linef(Alert, "%s: %s%s", outcome, where, f.Goal)
	if why != "" {
		t.linef(Note, "  %s", why)
	}
}

// ending reports what there is to say of a run after its answers.
func (t *Transcript) ending(result *runtime.Result) Status {
	if hidden := result.Faults - t.shownFaults; hidden > 0 {
		t.linef(Note, "... and %d more failed or aborted", hidden)
	}
	if exit, ok := errors.AsType[*runtime.ExitError](result.Cause); ok {
		return t.exit(exit)
	}
	if result.Status == runtime.Stopped {
		t.linef(Alert, "stopped: %v", result.Cause)
		return Stopped
	}
	t.suspended(result.Waiting, result.Left)
	switch result.Status {
	case runtime.Failed:
		return Failed
	case runtime.Suspended:
		return Suspended
	default:
		return Done
	}
}

func (t *Transcript) exit(exit *runtime.ExitError) Status {
	if exit.Message != "" {
		t.linef(Note, "%s", exit.Message)
	}
	if exit.Status == 0 {
		return Done
	}
	t.linef(Alert, "exit status %d", exit.Status)
	return Failed
}

func (t *Transcript) suspended(waiting []runtime.Waiting, left int) {
	switch left {
	case 0:
		return
	case 1:
		t.linef(Note, "1 goal is still suspended:")
	default:
		t.linef(Note, "%d goals are still suspended:", left)
	}
	waiting = waiting[:min(len(waiting), maxShownWaiting)]
	hinted := map[string]bool{"": true}
	for _, goal := range waiting {
		t.linef(Note, "  %s", goal.Goal)
		for _, wait := range goal.Waits {
			t.linef(Note, "    waits on %s%s", wait.On, whoCanEnd(wait))
		}
		if !hinted[goal.Hint] {
			hinted[goal.Hint] = true
			t.linef(Note, "    help: %s", goal.Hint)
		}
	}
	if hidden := left - len(waiting); hidden > 0 {
		t.linef(Note, "  ... and %d more", hidden)
	}
}

func whoCanEnd(wait runtime.Wait) string {
	switch {
	case wait.Holder != "":
		return ", whose writer is held by " + wait.Holder
	case strings.HasSuffix(wait.On, "?"):
		return ", whose writer no goal holds"
	}
	return ""
}
