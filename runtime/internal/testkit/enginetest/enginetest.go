// Package enginetest lists the engines, for tests that must hold on each.
package enginetest

import (
	goruntime "runtime"

	"glpc/runtime"
)

// hasNative says whether this platform should run native code. It does not ask
// the engine, so that a back end which silently gives up fails the tests.
const hasNative = goruntime.GOARCH == "amd64" && goruntime.GOOS != "windows" && goruntime.GOOS != "plan9"

// A Tier is an engine that does not change during a run.
type Tier struct {
	Engine runtime.Engine
	Name   string // as --engine takes it
	Runs   string // what a run's statistics must name on this platform
}

// Tiers returns the interpreter, and then the native engine.
func Tiers() []Tier {
	native := Tier{runtime.NativeEngine, "native", "interp"}
	if hasNative {
		native.Runs = "native"
	}
	return []Tier{{runtime.Interpreter, "interp", "interp"}, native}
}
