package workbench

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"strings"

	"glpc"
	"glpc/internal/report"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
	"glpc/web/internal/chart"
)

// A Simulation is what glpc sim is given.
type Simulation struct {
	Source  glpc.Source
	Key     ed25519.PrivateKey // signs the program; nil is a throw-away key
	Goals   string             // blank for the program's boot clause
	Trace   bool
	Options sim.Options
}

// Run runs one seed, and returns its chart too, unless the program is refused.
func (s Simulation) Run(ctx context.Context, out *Transcript) (status Status, html string) {
	plan, err := s.plan()
	if err != nil {
		return out.refuse(err), ""
	}
	recorder := chart.New(fmt.Sprintf("%s, seed %d", s.Source.Path, s.Options.Seed), plan.Agents()...)
	options := s.Options
	options.Output = func(agent, term string) { out.linesAt(Output, agent, term) }
	options.Fault = out.faultAt
	options.Observe = recorder.Observe
	if s.Trace { // which has the log in it
		trace := report.Trace(remarks{out})
		options.Observe = func(e sim.Event) {
			trace(e)
			recorder.Observe(e)
		}
	} else {
		options.Log = func(agent, line string) { out.linesAt(Note, agent, line) }
	}
	result, err := sim.Run(ctx, plan, options)
	out.renew()
	if err != nil {
		return out.refuse(err), ""
	}
	status = out.simulated(result)
	var page strings.Builder
	if err := recorder.Write(&page); err != nil {
		return out.refuse(err), ""
	}
	return status, page.String()
}

// Explore runs each seed from that of the options to last, and reports the distinct outcomes.
func (s Simulation) Explore(ctx context.Context, last uint64, out *Transcript) Status {
	plan, err := s.plan()
	if err != nil {
		return out.refuse(err)
	}
	outcomes, err := sim.Explore(ctx, plan, s.Options.Seed, last, s.Options)
	if err != nil {
		return out.refuse(err)
	}
	status, seeds := Done, 0
	for i, o := range outcomes {
		out.linef(Output, "outcome %d: %s, such as seed %d", i+1, report.Counted(o.Seeds, "seed"), o.Seed)
		out.faults = report.Faults{}
		for _, line := range o.Output {
			out.linesAt(Output, line.Agent, line.Text)
		}
		for _, fault := range o.Faults {
			out.faultAt(fault.Agent, fault.Fault)
		}
		ended := out.simulated(o.Result)
		if status == Done || ended == Stopped {
			status = ended
		}
		seeds += o.Seeds
	}
	out.renew()
	out.linef(Output, "%s, %s", report.Counted(seeds, "seed"), report.Counted(len(outcomes), "outcome"))
	return status
}

func (s Simulation) plan() (*sim.Plan, error) {
	_, plan, err := prepare(s.Source, s.Key, func(m *loader.Module, p *glpc.Program) (*sim.Plan, error) {
		switch {
		case strings.TrimSpace(s.Goals) != "":
			return glpc.PlanGoals(m, s.Goals)
		case p == nil || !p.HasBoot():
			return nil, errors.New("give goals to simulate, as in G1@p, G2@q, since the program has no boot clause")
		}
		return glpc.PlanBoot(m, p)
	})
	return plan, err
}

// linesAt names the agent on every line of a text.
func (t *Transcript) linesAt(style Style, agent, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		t.linef(style, "%s: %s", agent, line)
	}
}

func (t *Transcript) faultAt(agent string, f runtime.Fault) { t.faults.ShowAt(remarks{t}, agent, f) }

func (t *Transcript) simulated(result *sim.Result) Status {
	for _, answer := range result.Answers {
		t.linesAt(Answer, answer.Agent, answer.Name+" = "+answer.Text)
	}
	return t.ending(report.AsRun(result))
}
