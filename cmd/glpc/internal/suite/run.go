package suite

import (
	"context"
	"crypto/ed25519"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"time"

	"glpc"
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/report"
	"glpc/internal/seeds"
	"glpc/linker"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

// A test that has gone wrong can print or fail without end.
const (
	maxSurplusLines = 50
	maxFaults       = 10
)

// A Suite is one compiled test file.
type Suite struct {
	Tests []*Test

	source  *frontend.Source
	program *glpc.Program
	module  *loader.Module
	key     ed25519.PrivateKey
}

// Options apply to each run of a test.
type Options struct {
	FirstSeed, LastSeed      uint64
	MaxReductions, MaxMemory int64
	Timeout                  time.Duration
	AuthoriseLinks, Plain    bool
	Files                    fs.FS // is read by several seeds at once
	Engine                   runtime.Engine
	Order                    runtime.Order
}

// An Outcome is how a test ended: for agents, under the last seed that was tried.
type Outcome struct {
	WrongStatus, WrongOutput bool
	WantStatus               runtime.Status
	Got, Want                []string
	Omitted                  int // lines past the end of Got
	Faults                   []sim.Fault
	Result                   *runtime.Result
	Agents                   bool
	Seed                     uint64
	// Unfinished says, for each scripted person that has answers left, which it has given.
	Unfinished []string
}

// Passed reports whether the test did all that was expected.
func (o *Outcome) Passed() bool { return !o.WrongStatus && !o.WrongOutput && o.Unfinished == nil }

// Compile builds the test file at src with key, which may be nil.
func Compile(src glpc.Source, key ed25519.PrivateKey) (*Suite, error) {
	program, err := glpc.Compile(src)
	if err != nil {
		return nil, err
	}
	files, faults := linker.Files(src)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	s := &Suite{source: files[0].Source, program: program, key: key}
	if s.Tests, err = testsOf(files[0]); err != nil {
		return nil, err
	}
	s.module, err = program.Build(key)
	return s, err
}

// Run runs t. Agents run under each seed, until one fails. The error is for a
// goal that is refused.
func (s *Suite) Run(ctx context.Context, t *Test, o Options) (*Outcome, error) {
	plan, err := s.plan(t)
	if err != nil {
		return nil, err
	}
	if plan == nil {
		return s.runAlone(ctx, t, o)
	}
	return runSeeds(ctx, t, plan, o)
}

// runSeeds returns the outcome of the first seed that fails, or else of the last.
func runSeeds(ctx context.Context, t *Test, plan *sim.Plan, o Options) (*Outcome, error) {
	type trial struct {
		out *Outcome
		err error
	}
	try := func(ctx context.Context, seed uint64) trial {
		out, err := runAgents(ctx, t, plan, seed, o)
		return trial{out, err}
	}
	var latest trial
	seeds.Each(ctx, seeds.OnEveryCore(o.FirstSeed, o.LastSeed, o.MaxMemory), try, func(next trial) bool {
		latest = next
		if err := ctx.Err(); err != nil {
			latest = trial{err: err}
		}
		return latest.err == nil && latest.out.Passed()
	})
	return latest.out, latest.err
}

// plan returns nil for a test that has no agents.
func (s *Suite) plan(t *Test) (*sim.Plan, error) {
	if t.goal == "boot" && s.program.HasBoot() {
		return glpc.PlanBoot(s.module, s.program)
	}
	query, _ := frontend.ParseQuery("", t.goal) // running it reports the faults
	if query == nil || !slices.ContainsFunc(query.Goals, func(g *frontend.Goal) bool { return g.Agent != nil }) {
		return nil, nil
	}
	plan, err := glpc.PlanGoals(s.module, t.goal)
	return plan, s.inFile(t, err)
}

func (s *Suite) runAlone(ctx context.Context, t *Test, o Options) (*Outcome, error) {
	out := &Outcome{Want: t.output, WantStatus: t.status}
	query, err := glpc.PlanQuery(s.module, t.goal)
	if err != nil {
		return nil, s.inFile(t, err)
	}
	result, err := runtime.Run(ctx, s.module, query, runtime.Options{
		Key: s.key, Files: o.Files, MaxReductions: o.MaxReductions, MaxMemory: o.MaxMemory, Timeout: o.Timeout,
		Engine: o.Engine,
		Order:  o.Order,
		Plain:  o.Plain,
		Output: func(term string) { out.printLines("", term) },
		Fault:  func(f runtime.Fault) { out.fault("", f) },
	})
	if err != nil {
		return nil, err
	}
	for _, answer := range result.Answers {
		out.answer("", answer.Name, answer.Text)
	}
	if query.Asks() && result.Status == runtime.Suspended && t.status == runtime.Done {
		result.Status, result.Waiting, result.Left = runtime.Done, nil, 0 // a program may wait for its person, as an agent does
	}
	out.judge(t, result)
	return out, nil
}

func runAgents(ctx context.Context, t *Test, plan *sim.Plan, seed uint64, o Options) (*Outcome, error) {
	out := &Outcome{Want: t.output, WantStatus: t.status, Agents: true, Seed: seed}
	result, err := sim.Run(ctx, plan, sim.Options{
		Seed: seed, AuthoriseLinks: o.AuthoriseLinks,
		Files: o.Files, MaxReductions: o.MaxReductions, MaxMemory: o.MaxMemory, Timeout: o.Timeout,
		Engine: o.Engine,
		Order:  o.Order,
		Plain:  o.Plain,
		Output: func(agent, term string) { out.printLines(agent+": ", term) },
		Fault:  out.fault,
	})
	if err != nil {
		return nil, err
	}
	for _, answer := range result.Answers {
		out.answer(answer.Agent+": ", answer.Name, answer.Text)
	}
	out.judge(t, report.AsRun(result))
	seeds.MeterOf(ctx).Keep(out.Got...)
	return out, nil
}

// answer takes the value of a writer, or the list of what a scripted person has given.
func (o *Outcome) answer(prefix, name, text string) {
	switch {
	case name != isa.Script:
		o.print(prefix + name + " = " + text)
	case isOpenList(text):
		o.Unfinished = append(o.Unfinished, prefix+text)
	}
}

func isOpenList(text string) bool {
	list, _ := frontend.ParseTerm("", text)
	return list != nil && (list.IsVariable() || list.Tail != nil)
}

// printLines takes a program's output, in which a plain string may hold line feeds.
func (o *Outcome) printLines(prefix, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		o.print(prefix + line)
	}
}

func (o *Outcome) print(line string) {
	if len(o.Got) < len(o.Want)+maxSurplusLines {
		o.Got = append(o.Got, line)
	} else {
		o.Omitted++
	}
}

func (o *Outcome) fault(agent string, f runtime.Fault) {
	if len(o.Faults) < maxFaults {
		o.Faults = append(o.Faults, sim.Fault{Agent: agent, Fault: f})
	}
}

func (o *Outcome) judge(t *Test, result *runtime.Result) {
	switch {
	case t.unordered:
		o.Got, o.Want = slices.Sorted(slices.Values(o.Got)), slices.Sorted(slices.Values(o.Want))
	case o.Agents:
		o.Got, o.Want = byAgent(o.Got), byAgent(o.Want)
	}
	o.Result = result
	o.WrongStatus = result.Status != t.status
	o.WrongOutput = t.hasOutput && !slices.Equal(o.Got, o.Want)
}

// byAgent keeps the order of each agent's lines, and forgets how agents interleave.
func byAgent(lines []string) []string {
	return slices.SortedStableFunc(slices.Values(lines), func(a, b string) int {
		a, _, _ = strings.Cut(a, ": ")
		b, _, _ = strings.Cut(b, ": ")
		return strings.Compare(a, b)
	})
}

// inFile moves the diagnostics of t's goal to where that stands in the file.
func (s *Suite) inFile(t *Test, err error) error {
	diagnostics, _ := errors.AsType[frontend.Diagnostics](err)
	moved := func(span frontend.Span) frontend.Span {
		return frontend.Span{Start: span.Start + t.start, End: span.End + t.start}
	}
	for _, d := range diagnostics {
		goal := d.Source
		if goal == nil || goal.Text != t.goal {
			continue
		}
		d.Source, d.Span = s.source, moved(d.Span)
		for i, label := range d.Related {
			if label.Source == goal {
				d.Related[i].Source, d.Related[i].Span = s.source, moved(label.Span)
			}
		}
		if d.Fix != nil {
			for i, edit := range d.Fix.Edits {
				d.Fix.Edits[i].Span = moved(edit.Span)
			}
		}
	}
	return err
}
