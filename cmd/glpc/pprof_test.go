package main

import (
	"os/exec"

	"github.com/rogpeppe/go-internal/testscript"
)

// pprof implements "pprof ARGS...", which is go tool pprof with no row left out. It has
// the test's environment and not the script's, in which Go has no cache to build it in.
func pprof(ts *testscript.TestScript, negated bool, args []string) {
	if negated {
		ts.Fatalf("usage: pprof ARGS...")
	}
	cmd := exec.Command("go", append([]string{"tool", "pprof", "-nodefraction=0"}, args...)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = ts.MkAbs("."), ts.Stdout(), ts.Stderr()
	ts.Check(cmd.Run())
}
