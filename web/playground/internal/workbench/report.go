package workbench

import (
	"errors"
	"fmt"
	"strings"

	"glpc/frontend"
	"glpc/internal/report"
	"glpc/runtime"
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

// remarks is a transcript as a [report.Writer].
type remarks struct{ to *Transcript }

func (r remarks) Notef(format string, args ...any) { r.to.linef(Note, format, args...) }

func (r remarks) Alertf(heading, format string, args ...any) {
	r.to.linef(Alert, "%s: %s", heading, fmt.Sprintf(format, args...))
}

func (t *Transcript) fault(f runtime.Fault) { t.faults.Show(remarks{t}, f) }

// ending reports what there is to say of a run after its answers.
func (t *Transcript) ending(result *runtime.Result) Status {
	t.faults.CountRest(remarks{t}, result.Faults)
	if exit, ok := errors.AsType[*runtime.ExitError](result.Cause); ok {
		return t.exit(exit)
	}
	if result.Status == runtime.Stopped {
		t.linef(Alert, "stopped: %v", result.Cause)
		return Stopped
	}
	report.Suspended(remarks{t}, result.Waiting, result.Left)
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
