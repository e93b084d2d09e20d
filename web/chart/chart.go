// Package chart writes a simulation as one self-contained HTML page: a message
// sequence chart, with every agent's tables at each step.
package chart

import (
	"io"

	"glpc/runtime/sim"
	"glpc/web/internal/chart"
)

// A Recorder collects one run.
type Recorder struct{ recorder *chart.Recorder }

// New returns a recorder for the run that title describes. The agents' lifelines
// come in the order given; any other agent gets one when it first appears.
func New(title string, agents ...string) *Recorder {
	return &Recorder{chart.New(title, agents...)}
}

// Observe is for [sim.Options].
func (r *Recorder) Observe(e sim.Event) { r.recorder.Observe(e) }

// Write writes the page, once the run has ended.
func (r *Recorder) Write(w io.Writer) error { return r.recorder.Write(w) }
