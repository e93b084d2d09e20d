package main

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/sim"
)

func TestProgramsGiveTheirChecksums(t *testing.T) {
	programs, err := readPrograms()
	if err != nil || len(programs) == 0 {
		t.Fatalf("read %d programs: %v", len(programs), err)
	}
	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			checkProgram(t, p.name, p.small)
			if checksums, ok := tenfold[p.name]; ok {
				checkProgram(t, p.name, size{10 * p.small.n, checksums.small})
			}
		})
	}
}

func checkProgram(t *testing.T, name string, s size) {
	t.Helper()
	compiled, err := glpc.Compile(glpc.Source{FS: sources, Path: programPath(name)})
	if err != nil {
		t.Fatal(err)
	}
	module, err := compiled.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, engine := range []runtime.Engine{runtime.Interpreter, runtime.NativeEngine} {
		for _, noInline := range []bool{false, true} {
			result, err := glpc.Run(t.Context(), module, benchGoal(s.n), runtime.Options{Engine: engine, NoInline: noInline, Timeout: time.Minute})
			if err != nil {
				t.Fatal(err)
			}
			if result.Status != runtime.Done || len(result.Answers) != 1 || "R = "+result.Answers[0].Text != s.answer() {
				t.Errorf("N = %d, engine %d, NoInline %t: got %+v, want %s", s.n, engine, noInline, result, s.answer())
			}
		}
	}
}

func TestAgentsGiveTheirChecksums(t *testing.T) {
	pingpong, err := sources.ReadFile(programPath("pingpong"))
	if err != nil {
		t.Fatal(err)
	}
	apart := (&lab{}).pingpongApart(100)
	if got := simulate(t, string(pingpong), apart.command[len(apart.command)-1]); got != apart.answer {
		t.Errorf("pingpong gave %q, want %q", got, apart.answer)
	}
	source, want, err := gossip(12)
	if err != nil {
		t.Fatal(err)
	}
	if got := simulate(t, source, ""); got != want {
		t.Errorf("gossip gave %q, want %q", got, want)
	}
}

func TestNetworkWorkloadsGiveTheirAnswers(t *testing.T) {
	program, err := sources.ReadFile(programPath("network"))
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range []workload{requests(100), stream(100)} {
		source := fmt.Sprintf("%s\ncaller(_, _) :- client(q, %s, %d).\ncallee(_, In) :- server(In?).\nboot :- caller(p, _)@p, callee(q, _)@q.\n", program, w.kind, w.n)
		if got, want := simulate(t, source, ""), "p: started\np: "+w.answer; got != want {
			t.Errorf("%s gave %q, want %q", w.kind, got, want)
		}
	}
}

// simulate gives what glpc sim would print for the goals, or for the boot clause.
func simulate(t *testing.T, source, goals string) string {
	t.Helper()
	compiled, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(source)}}, Path: "main.glp"})
	if err != nil {
		t.Fatal(err)
	}
	module, err := compiled.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := glpc.PlanBoot(module, compiled)
	if goals != "" {
		plan, err = glpc.PlanGoals(module, goals)
	}
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	result, err := sim.Run(t.Context(), plan, sim.Options{
		Seed: 1, Timeout: time.Minute,
		Output: func(agent, term string) { lines = append(lines, agent+": "+term) },
	})
	if err != nil || result.Status != runtime.Done || result.OpenLinks != 0 {
		t.Fatalf("got %+v, %v", result, err)
	}
	for _, a := range result.Answers {
		lines = append(lines, a.Agent+": "+a.Name+" = "+a.Text)
	}
	return strings.Join(lines, "\n")
}

func TestWrongAnswerStopsTheRun(t *testing.T) {
	l := &lab{dir: t.TempDir()}
	command := []string{"go", "env", "NO_SUCH_SETTING"} // prints an empty line
	if _, err := l.measure(t.Context(), 1, trial{command, ""}); err != nil {
		t.Errorf("the right answer gave %v", err)
	}
	if _, err := l.measure(t.Context(), 1, trial{command, "R = 1"}); err == nil || !strings.Contains(err.Error(), "should be") {
		t.Errorf("a wrong answer gave %v", err)
	}
}

func TestStatedTimes(t *testing.T) {
	const stats = "collections: 3\ncollection time: 812µs\ntime: 1.5s\n"
	if all, part := statedTime(stats, "time"), statedTime(stats, "collection time"); all != 1500*time.Millisecond || part != 812*time.Microsecond {
		t.Errorf("read %v and %v from %q", all, part, stats)
	}
}

func TestAverages(t *testing.T) {
	samples := []cost{{peak: 90}, {peak: 2}, {peak: 4}, {peak: 1}}
	peak := func(c cost) int64 { return c.peak }
	if even, odd := median(samples, peak), median(samples[:3], peak); even != 3 || odd != 4 {
		t.Errorf("the medians are %d and %d, want 3 and 4", even, odd)
	}
	if mean := geometricMean([]float64{0.5, 8}); math.Abs(mean-2) > 1e-12 {
		t.Errorf("the geometric mean is %v, want 2", mean)
	}
}
