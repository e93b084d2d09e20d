package main

import (
	"strings"

	"glpc/internal/report"
	"glpc/runtime"
	"glpc/runtime/sim"
)

// A simReport tells the person what happens in a simulation.
type simReport struct{ runReport }

// output names the agent on every line, of which a plain string may have several.
func (r *simReport) output(agent, term string) {
	for line := range strings.SplitSeq(term, "\n") {
		r.Print(agent, ": ")
		r.line(line)
	}
}

func (r *simReport) log(agent, line string) { r.Notef("%s: %s", agent, line) }

func (r *simReport) fault(agent string, f runtime.Fault) { r.faults.ShowAt(r.Console, agent, f) }

func (r *simReport) result(result *sim.Result) {
	for _, answer := range result.Answers {
		r.output(answer.Agent, answer.Name+" = "+answer.Text)
	}
	r.runReport.result(report.AsRun(result))
}

func (r *simReport) stats(result *sim.Result) {
	r.Notef("messages: %d", result.Messages)
	r.Notef("undelivered: %d", result.Undelivered)
	r.Notef("open links: %d", result.OpenLinks)
	r.Notef("reductions: %d", result.Reductions)
	r.Notef("virtual time: %v", result.Time)
	r.Notef("engine: %s", result.Engine)
}
