package runtime_test

import (
	"crypto/ed25519"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/internal/builtin"
	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/generate"
	"glpc/runtime/loader"
)

// These tests take their cases from the tables of guards and kernels, so a new row
// is tested without being asked.

var sampleTerms = []string{
	"0", "3", "-7", "2.5", "3.0", "4611686018427387904", "a", "b", "''", "[]", "[a]", "[1|_?]", "f(1)", "f(_?)", "f(_)", "1 + 2", "_?",
}

// guardCase tries a guard on each sample, or pair of samples.
func guardCase(g builtin.Guard, negation string, samples []string) generate.Case {
	c := generate.Case{Source: fmt.Sprintf("try(X, Y, yes) :- %s%s(%s) | drop(X?), drop(Y?).\n", negation, spelling.Quote(g.Name()), strings.Join([]string{"X?", "Y?"}[:g.Arity()], ", "))}
	c.Source += "try(_, _, no) :- otherwise | true.\ndrop(_).\n"
	seconds := []string{"0"}
	if g.Arity() == 2 {
		seconds = sampleTerms
	}
	var goals []string
	for _, x := range samples {
		for _, y := range seconds {
			goals = append(goals, fmt.Sprintf("try(%s, %s, R%d)", x, y, len(goals)))
		}
	}
	c.Query = strings.Join(goals, ", ")
	return c
}

func TestEveryGuardOfTermsIsAsInTheModel(t *testing.T) {
	for _, g := range builtin.Guards() {
		if !g.Class().OfTermsAlone() {
			continue
		}
		for _, negation := range []string{"", "~"} {
			if negation != "" && !g.Negatable() {
				continue
			}
			if err := compareWithModel(t, guardCase(g, negation, sampleTerms), 0); err != nil {
				t.Errorf("%s%s: %v", negation, g.Name(), err)
			}
		}
	}
}

// The model makes no module and no mutual reference.
func TestEveryGuardOfTermsCanHoldAndCanFail(t *testing.T) {
	for _, g := range builtin.Guards() {
		if !g.Class().OfTermsAlone() {
			continue
		}
		c := guardCase(g, "", sampleTerms)
		c.Source += "self(A?, B?) :- self_module(M), allocate_mutual_reference(R, _), try(M?, 0, A), try(R?, 0, B)."
		got := strings.Join(sameOnEveryTier(t, build(t, c.Source), c.Query+", self(A, B)", true), "\n")
		if !strings.Contains(got, "= yes") || !strings.Contains(got, "= no") && !strings.Contains(got, "= _") {
			t.Errorf("%s gave only:\n%s", g.Name(), got)
		}
	}
}

// sameOnEveryTier runs a goal on each engine and with a trace, which takes the general
// try, and returns what all of them gave.
func sameOnEveryTier(t *testing.T, m *loader.Module, goal string, withAnswers bool) (want []string) {
	t.Helper()
	variants := []runtime.Options{{Trace: func(string) {}}}
	for _, tier := range enginetest.Tiers() {
		variants = append(variants, runtime.Options{Engine: tier.Engine})
	}
	for _, o := range variants {
		var got []string
		o.Key = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
		o.Output = func(term string) { got = append(got, term) }
		o.Fault = func(f runtime.Fault) { got = append(got, fmt.Sprint(f)) }
		r, err := glpc.Run(t.Context(), m, goal, o)
		if err != nil {
			t.Fatal(err)
		}
		for _, a := range r.Answers {
			if withAnswers {
				got = append(got, a.Name+" = "+a.Text)
			}
		}
		got = append(got, fmt.Sprint(r.Status, " after ", r.Stats.Reductions))
		if want == nil {
			want = got
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("engine %d differs from the general try:\n%s", o.Engine, diff)
		}
	}
	return want
}

// kernelCase calls a kernel with samples. The later an argument, the likelier that it is an output.
func kernelCase(k builtin.Kernel) generate.Case {
	const calls = 60
	random := rand.New(rand.NewPCG(uint64(len(k.Name)), uint64(k.Arity)))
	samples := slices.DeleteFunc(slices.Clone(sampleTerms), func(s string) bool { return strings.Contains(s, "_?") })
	c := generate.Case{Source: "-mode(system).\n"}
	var goals []string
	for call := range calls {
		var args, outputs []string
		for i := range k.Arity {
			arg := samples[random.IntN(len(samples))]
			if random.IntN(2*k.Arity) < 2*i+1 {
				arg = fmt.Sprint("V", i)
				outputs = append(outputs, arg+"?")
			}
			args = append(args, arg)
		}
		c.Source += fmt.Sprintf("call(%d, [%s]) :- '%s'(%s), send_to_user([after(%[1]d)]).\n", call, strings.Join(outputs, ", "), k.Name, strings.Join(args, ", "))
		goals = append(goals, fmt.Sprintf("call(%d, R%[1]d)", call))
	}
	c.Query = strings.Join(goals, ", ")
	return c
}

func TestEveryKernelTakesAnyTermsAlikeOnEveryTier(t *testing.T) {
	library, err := os.ReadFile("../linker/library.glp")
	if err != nil {
		t.Fatal(err)
	}
	for _, k := range builtin.Kernels() {
		t.Run(fmt.Sprint(k.Name, k.Arity), func(t *testing.T) {
			c := kernelCase(k)
			files := fstest.MapFS{"self.glp": {Data: library}, "system/calls.glp": {Data: []byte(c.Source)}}
			program, err := glpc.Compile(glpc.Source{FS: files, Root: ".", Path: "system/calls.glp"})
			if err != nil {
				t.Fatal(err)
			}
			m, err := program.Build(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)))
			if err != nil {
				t.Fatal(err)
			}
			got := strings.Join(sameOnEveryTier(t, m, c.Query, k.Authority != builtin.Clock && k.Name != "_entropy"), "\n")
			if !strings.Contains(got, "after(") && !strings.Contains(got, k.Name) {
				t.Errorf("it neither ran nor aborted:\n%s", got)
			}
		})
	}
}

func TestTheLibrariesReachEveryKernel(t *testing.T) {
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"all.glp": {}}, Path: "all.glp", Std: true})
	if err != nil {
		t.Fatal(err)
	}
	std, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	reached := slices.Concat(module.Library().Kernels(), (*module.Module)(std).Kernels())
	for _, k := range builtin.Kernels() {
		if !slices.Contains(reached, k) {
			t.Errorf("no clause of the root library or of std calls %s/%d", k.Name, k.Arity)
		}
	}
}
