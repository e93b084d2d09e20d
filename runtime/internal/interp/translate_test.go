package interp

import (
	"testing"

	"glpc/runtime/internal/tree"
)

// A step with no instruction would be right, but would always take the general try.
func TestEveryOpHasAnInstruction(t *testing.T) {
	for _, op := range tree.Ops() {
		var made translator
		made.step(&tree.Step{Action: tree.Action{Op: op, Cond: tree.Less}})
		if got := made.out[0].op; got == opGeneral || got == opNeedPath {
			t.Errorf("%s has no instruction", op)
		}
	}
}
