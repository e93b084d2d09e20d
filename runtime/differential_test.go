package runtime_test

import (
	"errors"
	"flag"
	"fmt"
	godebug "runtime/debug"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"glpc"
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/generate"
	"glpc/runtime/internal/testkit/model"
	"glpc/runtime/loader"
)

var (
	generatedCount = flag.Uint64("programs", 400, "how many generated programs to compare with the model")
	firstSeed      = flag.Uint64("seed", 0, "the seed of the first generated program")
)

const (
	// generatedLimit cuts the few generated programs that never end.
	generatedLimit = 20000
	// maxMismatches keeps the report of a broken engine readable.
	maxMismatches = 3
)

// A behaviour is what the engine and the model must agree on.
type behaviour struct {
	Status       runtime.Status
	Answers      []string
	Output       []string
	Faults, Left int
	Reductions   int64
	// The engines must agree on Suspensions. The model may not: where a goal holds both
	// ends of a pair, it sees sooner that a clause can never be selected.
	Suspensions int64
}

func TestEngineAgreesWithModel(t *testing.T) {
	eachGenerated(t, generate.New, compareWithModel)
}

func eachGenerated(t *testing.T, newCase func(seed uint64) generate.Case, compare func(*testing.T, generate.Case, uint64) error) {
	var mismatches, skipped uint64
	for seed := *firstSeed; seed < *firstSeed+*generatedCount && mismatches < maxMismatches; seed++ {
		c := newCase(seed)
		switch err := compare(t, c, seed); {
		case errors.Is(err, model.ErrBeyondModel):
			skipped++
		case err != nil:
			mismatches++
			t.Errorf("-seed %d -programs 1: %v\n%s?- %s", seed, err, c.Source, c.Query)
		}
	}
	if skipped*100 > *generatedCount {
		t.Errorf("the model could not follow %d of %d programs", skipped, *generatedCount)
	}
}

// A way is an order of goals, as the model and the engine are told of it.
type way struct {
	name   string
	model  model.Options
	engine runtime.Options
	// hurried goes depth first after a few reductions.
	hurried bool
}

var ways = []way{
	{"tail without inlining", model.Options{}, runtime.Options{NoInline: true}, false},
	{"tail", model.Options{Inline: true}, runtime.Options{Order: runtime.TailOrder}, false},
	{"fifo", model.Options{FIFO: true}, runtime.Options{Order: runtime.FIFOOrder}, false},
	{"auto", model.Options{Inline: true, Depth: &schedule.Hurried}, runtime.Options{}, true},
}

// on returns the options for an engine, and sets the environment to go with them.
func (w way) on(t *testing.T, engine runtime.Engine, settings ...string) runtime.Options {
	if w.hurried {
		settings = append(settings, debug.DepthEarly)
	}
	t.Setenv(debug.Variable, strings.Join(settings, ","))
	options := w.engine
	options.Engine = engine
	return options
}

// compareWithModel runs c on each engine, in each way. Collecting often, tracing, remembering
// and calling directly are each tried in at most one way: choice says which.
func compareWithModel(t *testing.T, c generate.Case, choice uint64) error {
	module, q, err := compileGenerated(c)
	if err != nil {
		return err
	}
	for i, way := range ways {
		want, err := modelBehaviour(module, q, way.model)
		if err != nil {
			return err
		}
		for _, tier := range enginetest.Tiers() {
			variants := []string{"as it is"}
			if uint64(i) == choice%uint64(len(ways)) {
				variants = append(variants, "collecting often")
			}
			if uint64(i) == (choice+1)%uint64(len(ways)) && tier.Engine == runtime.Interpreter {
				variants = append(variants, "traced")
			}
			if uint64(i) == (choice+2)%uint64(len(ways)) {
				variants = append(variants, "remembering always")
			}
			if uint64(i) == (choice+3)%uint64(len(ways)) && way.hurried && tier.Engine == runtime.NativeEngine {
				variants = append(variants, "calling directly")
			}
			for _, variant := range variants {
				options := way.on(t, tier.Engine)
				switch variant {
				case "collecting often":
					options = way.on(t, tier.Engine, debug.CollectOften)
				case "remembering always":
					options = way.on(t, tier.Engine, debug.RememberAlways)
				case "calling directly":
					options = way.on(t, tier.Engine, debug.DirectAlways)
				case "traced":
					options.Trace = func(string) {}
				}
				got, err := engineBehaviour(t, module, q, tier, options)
				if want.Suspensions == 0 {
					want.Suspensions = got.Suspensions
				}
				if err == nil {
					err = difference(want, got)
				}
				if err != nil {
					return fmt.Errorf("on %s, in the order %s, %s: %w", tier.Name, way.name, variant, err)
				}
			}
		}
	}
	return nil
}

func difference(want, got behaviour) error {
	// The engine hands a passed-on writer itself to the body, where the model links
	// it to a fresh pair. An answer that still shows it has _ and not _? there.
	want.Answers, got.Answers = withoutPolarity(want.Answers), withoutPolarity(got.Answers)
	if want.Status == runtime.Stopped {
		// The engine may look at its limit only now and then, so it can stop a few steps on.
		common := min(len(want.Output), len(got.Output))
		want = behaviour{Status: want.Status, Output: want.Output[:common]}
		got = behaviour{Status: got.Status, Output: got.Output[:common]}
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		return fmt.Errorf("the engine differs (-model +engine):\n%s", diff)
	}
	return nil
}

func withoutPolarity(answers []string) (plain []string) {
	for _, answer := range answers {
		plain = append(plain, strings.ReplaceAll(answer, "_?", "_"))
	}
	return plain
}

func compileGenerated(c generate.Case) (*loader.Module, isa.Query, error) {
	q, problems := frontend.ParseQuery("goal", c.Query)
	if len(problems) > 0 {
		return nil, isa.Query{}, problems
	}
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(c.Source)}}, Path: "main.glp"})
	if err != nil {
		return nil, isa.Query{}, err
	}
	module, err := program.Build(nil)
	return module, query.Compile(q), err
}

func modelBehaviour(m *loader.Module, q isa.Query, options model.Options) (behaviour, error) {
	options.MaxReductions = generatedLimit
	r, err := model.Run((*module.Module)(m), q, options)
	b := behaviour{Answers: r.Answers, Output: r.Output, Faults: r.Faults, Left: r.Left, Reductions: r.Reductions}
	switch {
	case r.Stopped:
		b.Status = runtime.Stopped
	case r.Faults > 0:
		b.Status = runtime.Failed
	case r.Left > 0:
		b.Status = runtime.Suspended
	}
	return b, err
}

func engineBehaviour(t *testing.T, module *loader.Module, q isa.Query, tier enginetest.Tier, options runtime.Options) (behaviour, error) {
	return observe(tier, options, func(options runtime.Options) (*runtime.Result, error) {
		return runtime.Run(t.Context(), module, runtime.Query(query.Unchecked(q)), options)
	})
}

func observe(tier enginetest.Tier, options runtime.Options, run func(runtime.Options) (*runtime.Result, error)) (b behaviour, err error) {
	defer func() {
		if cause := recover(); cause != nil { // so that the report shows the program
			err = fmt.Errorf("the engine panicked: %v\n%s", cause, godebug.Stack())
		}
	}()
	options.Output = func(term string) { b.Output = append(b.Output, term) }
	options.MaxReductions = generatedLimit
	options.Timeout = time.Minute
	r, err := run(options)
	if err != nil {
		return b, err
	}
	if r.Stats.Engine != tier.Runs {
		return b, fmt.Errorf("the engine was %s", r.Stats.Engine)
	}
	for _, answer := range r.Answers {
		b.Answers = append(b.Answers, answer.Name+" = "+answer.Text)
	}
	b.Status, b.Faults, b.Left, b.Reductions = r.Status, r.Faults, r.Left, r.Stats.Reductions
	b.Suspensions = r.Stats.Suspensions
	return b, nil
}
