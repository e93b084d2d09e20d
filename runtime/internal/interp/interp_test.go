package interp_test

import (
	"testing"

	"glpc/runtime/internal/interp"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/backendtest"
	"glpc/runtime/internal/tree"
)

func TestItIsABackEnd(t *testing.T) {
	backendtest.Run(t, func(_ *testing.T, mode schedule.Mode, _ int) tree.BackEnd { return interp.New(mode) })
}
