package module_test

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/wire"
	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/testkit/generate"
	"glpc/runtime/loader"
)

// FuzzLoadAndRun signs any body, so as to get past the certificate. If it
// loads, both engines must do the same with the goal and with its exports. Half
// of the bodies go depth first at once, and so reach the compiler of direct calls.
func FuzzLoadAndRun(f *testing.F) {
	add := func(data []byte, goal string) { f.Add(data[:len(data)-module.CertificateSize], goal) }
	samples, _ := filepath.Glob("../../../testdata/conformance/artefacts/*.glpw")
	for _, path := range samples {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		if len(data) > module.CertificateSize {
			add(data, "")
		}
	}
	cases := []generate.Case{
		{Source: `sum([X|Xs], A, S?) :- B := A? + X? * 2 // 3 mod 7, sum(Xs?, B?, S). sum([], A, A?).`, Query: "sum([1, 2.5, 4611686018427387904], 0, S)"},
		{Source: `down(0, []). down(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, down(M?, Ns).`, Query: "down(40, L), send_to_user(L?)"},
		{Source: `k(X, Y, same) :- X? =?= Y? | true. k(f(X, Z?), _, g(X?, Z)) :- known(X?) | true. k(_, _, no) :- otherwise | true.`, Query: "k(f(A?, B), c, R), A = 1"},
	}
	for seed := range uint64(24) {
		cases = append(cases, generate.New(seed), generate.NewSequential(seed), generate.NewTyped(seed))
	}
	for _, c := range cases {
		program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(c.Source)}}, Path: "main.glp"})
		if err != nil {
			f.Fatal(err)
		}
		m, err := program.Build(module.TestKey)
		if err != nil {
			f.Fatal(err)
		}
		add(m.Bytes(), c.Query)
	}

	f.Fuzz(func(t *testing.T, body []byte, goal string) {
		m := module.LoadSigned(t, body)
		if m == nil {
			return
		}
		if len(body)%2 == 0 {
			t.Setenv(debug.Variable, debug.DepthEarly+","+debug.DirectAlways)
		}
		compareEngines(t, m, exportGoals(m))
		// A goal is run only if it keeps to one writer and one reader of each pair.
		if q, _ := frontend.ParseQuery("goal", goal); q != nil && soundGoal(t, m, goal) {
			compareEngines(t, m, query.Compile(q))
		}
	})
}

// soundGoal reports whether the compiler would let the goal start.
func soundGoal(t *testing.T, m *module.Module, goal string) bool {
	_, err := glpc.Run(t.Context(), (*loader.Module)(m), goal, runtime.Options{Key: module.TestKey, MaxReductions: 1, Timeout: time.Millisecond})
	return err == nil
}

// exportGoals calls the first few exports with a goal that fits each clause's head.
func exportGoals(m *module.Module) (q isa.Query) {
	var fit func(patterns []isa.Pattern) []isa.Pattern
	fit = func(patterns []isa.Pattern) (args []isa.Pattern) {
		for _, p := range patterns {
			switch p.Kind {
			case isa.WriterPattern:
				p = isa.Pattern{Kind: isa.ConstantPattern, Constant: wire.Constant{Kind: wire.Integer, Int: int64(p.Var + 2)}}
			case isa.ReaderPattern:
				p = isa.Pattern{Kind: isa.WriterPattern, Var: q.Vars}
				q.Answers, q.Names = append(q.Answers, isa.QueryVar{Name: "X", Var: q.Vars}), append(q.Names, "X")
				q.Vars++
			default:
				p.Args = fit(p.Args)
			}
			args = append(args, p)
		}
		return args
	}
	for _, e := range m.File().Body.Exports {
		i, _ := m.Export(e.Name, e.Arity)
		for _, c := range m.Procedures()[i].Clauses {
			if len(q.Goals) < 16 {
				q.Goals = append(q.Goals, isa.Call{Name: e.Name, Callee: isa.Codeless, Args: fit(c.Head)})
			}
		}
	}
	return q
}

// An outcome is all that a user can see of a run.
type outcome struct {
	Result runtime.Result
	Output []string
	Faults []runtime.Fault
}

func compareEngines(t *testing.T, m *module.Module, q isa.Query) {
	// A program that reads the clock may wait, and need not do the same twice.
	timed := m.Authority().Covers(builtin.Clock)
	run := func(engine runtime.Engine) (o outcome) {
		options := runtime.Options{
			Engine: engine, Key: module.TestKey, MaxReductions: 2000, MaxMemory: 16 << 20,
			Output: func(term string) { o.Output = append(o.Output, term) },
			Fault:  func(f runtime.Fault) { o.Faults = append(o.Faults, f) },
		}
		if timed {
			options.Timeout = 5 * time.Millisecond
		}
		r, err := runtime.Run(t.Context(), (*loader.Module)(m), runtime.Query(query.Unchecked(q)), options)
		if err != nil {
			t.Fatalf("the goal does not start: %v", err)
		}
		o.Result = *r
		o.Result.Stats = runtime.Stats{Reductions: r.Stats.Reductions}
		return o
	}
	interpreted, native := run(runtime.Interpreter), run(runtime.NativeEngine)
	if timed {
		return
	}
	if interpreted.Result.Status == runtime.Stopped && native.Result.Status == runtime.Stopped {
		// An engine looks at its limits only now and then, so it can stop a few steps on.
		common := min(len(interpreted.Output), len(native.Output))
		if common == 0 {
			return
		}
		interpreted, native = outcome{Output: interpreted.Output[:common]}, outcome{Output: native.Output[:common]}
	}
	if diff := cmp.Diff(interpreted, native); diff != "" {
		t.Fatalf("the engines differ (-interpreter +native):\n%s", diff)
	}
}
