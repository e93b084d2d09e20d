package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

const testdata = "../../testdata"

// hasNative does not ask the engine, so a back end that silently gives up fails the tests.
const hasNative = runtime.GOARCH == "amd64" && runtime.GOOS != "windows"

// commands are what the test's binary can be run as.
var commands = map[string]func(){"glpc": main}

func TestMain(m *testing.M) { testscript.Main(m, commands) }

var conformance = []string{
	"conformance/agents", "conformance/language", "conformance/library", "conformance/modules", "conformance/types", "pitfalls",
}

func TestScripts(t *testing.T) {
	for _, dir := range append([]string{"cli"}, conformance...) {
		t.Run(dir, func(t *testing.T) { runScripts(t, filepath.Join(testdata, dir)) })
	}
}

// The scripts in testdata/engines show that these settings take effect.
func TestScriptsOnEachEngine(t *testing.T) {
	for _, engine := range []string{"interp", "native"} {
		ran := "interp"
		if hasNative {
			ran = engine
		}
		settings := []string{"GLPC_DEBUG=engine=" + engine + ",collect=often", "ENGINE=" + ran}
		t.Run(engine+"/engines", func(t *testing.T) { runScripts(t, "testdata/engines", settings...) })
		for _, dir := range conformance {
			t.Run(engine+"/"+dir, func(t *testing.T) { runScripts(t, filepath.Join(testdata, dir), settings...) })
		}
	}
}

func runScripts(t *testing.T, dir string, environment ...string) {
	testscript.Run(t, testscript.Params{
		Dir:  dir,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "repeat": repeat, "resave": resave, "pprof": pprof},
		Condition: func(name string) (bool, error) {
			if name != "native" {
				return false, fmt.Errorf("there is no condition %q", name)
			}
			return hasNative, nil
		},
		Setup: func(env *testscript.Env) error {
			examples, err := filepath.Abs("../../examples")
			env.Setenv("EXAMPLES", examples)
			env.Setenv("GLPC_HOME", filepath.Join(env.WorkDir, "home"))
			env.Vars = append(env.Vars, environment...)
			return err
		},
	})
}

// exits implements "exits STATUS PROGRAM ARGS...", an exec that must end with that status.
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS PROGRAM ARGS...")
	}
	if got := strconv.Itoa(exitCode(ts.Exec(args[1], args[2:]...))); got != args[0] {
		ts.Fatalf("the exit status is %s, want %s", got, args[0])
	}
}

// exitCode is -1 for a process that did not start, or did not exit by itself.
func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// repeat implements "repeat FILE PREFIX N TEXT SUFFIX", which writes one long line.
func repeat(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 5 {
		ts.Fatalf("usage: repeat FILE PREFIX N TEXT SUFFIX")
	}
	count, err := strconv.Atoi(args[2])
	ts.Check(err)
	line := args[1] + strings.Repeat(args[3], count) + args[4] + "\n"
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(line), 0o666))
}
