package native_test

import (
	"errors"
	"strings"
	"testing"

	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/backendtest"
	"glpc/runtime/internal/tree"
)

func newCode(t *testing.T, p native.Processor, procedures int) *native.Code {
	t.Helper()
	if !p.Runs() {
		t.Skip(native.ErrUnsupported)
	}
	code, err := native.New(p, procedures, native.WhenHot, new(native.Stack))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(code.Close)
	return code
}

func TestASectionIsABackEnd(t *testing.T) {
	backendtest.Run(t, func(t *testing.T, mode schedule.Mode, procedures int) tree.BackEnd {
		section, err := newCode(t, amd64.Processor{}, procedures).NewSection(mode)
		if err != nil {
			t.Fatal(err)
		}
		return section
	})
}

type foreign struct{ amd64.Processor }

func (foreign) Runs() bool { return false }

func TestAProcessorThatCannotRunIsRefused(t *testing.T) {
	if _, err := native.New(foreign{}, 1, native.WhenHot, new(native.Stack)); !errors.Is(err, native.ErrUnsupported) {
		t.Errorf("got %v", err)
	}
}

type bloated struct{ amd64.Processor }

func (p bloated) NewCompiler(mode schedule.Mode, origin int) (native.Compiler, native.Routines, native.Assembled) {
	compiler, routines, assembled := p.Processor.NewCompiler(mode, origin)
	assembled.Code = make([]byte, 65<<20)
	return compiler, routines, assembled
}

func TestTooMuchCodeIsRefused(t *testing.T) {
	if _, err := newCode(t, bloated{}, 1).NewSection(schedule.Chained); err == nil || !strings.Contains(err.Error(), "too much") {
		t.Errorf("got %v", err)
	}
}
