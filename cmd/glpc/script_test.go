package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

const testdata = "../../testdata"

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"glpc": main})
}

func TestScripts(t *testing.T) {
	for _, dir := range []string{"conformance/agents", "conformance/language", "conformance/library", "conformance/modules", "conformance/types", "pitfalls", "cli"} {
		t.Run(dir, func(t *testing.T) {
			testscript.Run(t, testscript.Params{
				Dir:  filepath.Join(testdata, dir),
				Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "repeat": repeat},
				Setup: func(env *testscript.Env) error {
					examples, err := filepath.Abs("../../examples")
					env.Setenv("EXAMPLES", examples)
					env.Setenv("GLPC_HOME", filepath.Join(env.WorkDir, "home"))
					return err
				},
			})
		})
	}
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
