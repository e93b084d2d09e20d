package runtime_test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	goruntime "runtime"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"glpc"
	"glpc/runtime"
)

// codeMappings returns the permissions of the process's anonymous executable memory.
func codeMappings(t *testing.T) (permissions []string) {
	t.Helper()
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(maps)) {
		if fields := strings.Fields(line); len(fields) == 5 && strings.Contains(fields[1], "x") {
			permissions = append(permissions, fields[1])
		}
	}
	return permissions
}

// inOwnProcess reports whether the test runs in a process of its own. If not, it runs it in one.
func inOwnProcess(t *testing.T) bool {
	t.Helper()
	const mark = "GLPC_TEST_CHILD"
	if os.Getenv(mark) != "" {
		return true
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), mark+"=1")
	out, err := child.CombinedOutput()
	if err != nil {
		t.Errorf("%v\n%s", err, out)
	} else if strings.Contains(string(out), "--- SKIP") {
		t.Skip(string(out))
	}
	return false
}

const spinThenPrint = counting + `
go(N) :- down(N?, Ns), last(Ns?).
last([N|Ns]) :- N? > 1 | last(Ns?).
last([1]) :- send_to_user([done]).`

func TestCodeIsNeverWritableAndIsFreedWithItsModule(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	var during []string
	run(t, spinThenPrint, "go(100000)", runtime.Options{Output: func(string) { during = codeMappings(t) }})
	if len(during) != 1 || during[0] != "r-xp" {
		t.Errorf("during the run, code is mapped as %v", during)
	}
	if after := codeMappings(t); len(after) != 0 {
		t.Errorf("after the run, code is mapped as %v", after)
	}
}

func TestTheInterpreterRunsWhereExecutableMemoryIsRefused(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	if err := unix.Prctl(unix.PR_SET_MDWE, unix.PR_MDWE_REFUSE_EXEC_GAIN, 0, 0, 0); err != nil {
		t.Skip("this kernel cannot refuse executable memory:", err)
	}
	r := run(t, counting, "spin(100000), down(2, Ns)", runtime.Options{Engine: runtime.NativeEngine})
	if got := answers(r); got != "Ns = [2, 1]" || r.Stats.Engine != "interp" {
		t.Errorf("got %s from %s", got, r.Stats.Engine)
	}
}

func TestOnlyAHotProgramIsCompiled(t *testing.T) {
	for goal, want := range map[string]string{"spin(100)": "interp", "spin(1000000)": "native"} {
		if got := run(t, counting, goal, runtime.Options{}).Stats.Engine; got != want {
			t.Errorf("%s ran on %s, want %s", goal, got, want)
		}
	}
}

func TestAnEndlessNativeLoopLetsGoCollectAndCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	collect := func(string) {
		go func() {
			for range 20 {
				goruntime.GC() // each must stop the loop
			}
			cancel()
		}()
	}
	module := build(t, "loop :- loop.")
	r, err := glpc.Run(ctx, module, "send_to_user([go]), loop", runtime.Options{Engine: runtime.NativeEngine, Output: collect})
	if err != nil {
		t.Fatal(err)
	}
	if !errors.Is(r.Cause, context.Canceled) || r.Stats.Engine != "native" {
		t.Errorf("stopped by %v on %s", r.Cause, r.Stats.Engine)
	}
}
