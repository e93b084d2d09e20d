package engine_test

import (
	"testing"

	"glpc/frontend"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/enginetest"
)

// A setup is an order of goals and a back end.
type setup struct {
	name   string
	tuning engine.Tuning
}

func setups() (all []setup) {
	for order, name := range [...]string{schedule.Auto: "auto", schedule.Tail: "tail", schedule.FIFO: "fifo"} {
		for _, tier := range enginetest.Tiers() {
			all = append(all, setup{name + " on " + tier.Name, engine.Tuning{Order: schedule.Order(order), Tier: tier.Engine}})
		}
	}
	return all
}

// nowhere is the outside of a machine that is alone.
type nowhere struct{ engine.Outside }

func (nowhere) Holdings(func(heap.Word, string) bool) {}

func newMachine(t *testing.T, tuning engine.Tuning, config engine.Config) *engine.Machine {
	config.Outside, config.Output = nowhere{}, func(string) {}
	if config.Fault == nil {
		config.Fault = func(f engine.Fault) { t.Errorf("%+v", f) }
	}
	return engine.New(engine.NewPool(tuning), config)
}

func runToEnd(t *testing.T, m *engine.Machine) {
	t.Helper()
	for m.Err() == nil && (m.Runnable() || m.Idle()) {
		m.Run(20_000)
	}
	if m.Err() != nil {
		t.Fatal(m.Err())
	}
}

// solve runs a goal whose one answer must be done, and leave no goal behind.
func solve(t *testing.T, m *engine.Machine, program *module.Module, goal string) {
	t.Helper()
	parsed, problems := frontend.ParseQuery("goal", goal)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	started, err := m.Start(m.Root(program), new(query.Compile(parsed)))
	if err != nil {
		t.Fatal(err)
	}
	runToEnd(t, m)
	if answer, _ := m.Answer(started.Answers[0]); answer != "done" || m.Heap().Waiting() > 0 {
		t.Fatalf("%s answered %s, and left %d goals", goal, answer, m.Heap().Waiting())
	}
}
