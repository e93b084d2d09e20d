package glpc_test

import (
	"errors"
	"testing"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/loader"
)

// Another module cannot name the compiler's own form of a diagnostic.
func TestEveryRefusalIsDiagnostics(t *testing.T) {
	compile := func(source string) *glpc.Program {
		program, err := glpc.Compile(inMemory("p.glp", []byte(source)))
		if err != nil {
			t.Fatal(err)
		}
		return program
	}
	m, err := compile("go.").Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	for name, err := range map[string]error{
		"Compile":          second(glpc.Compile(inMemory("p.glp", []byte("go(")))),
		"Load, of junk":    second(glpc.Load(inMemory("p.glpw", []byte("junk")), loader.Expect{})),
		"Load, of source":  second(glpc.Load(inMemory("p.glp", []byte("go.")), loader.Expect{})),
		"Reproduces":       compile("stop.").Reproduces(m),
		"Run":              second(glpc.Run(t.Context(), m, "stop", runtime.Options{})),
		"PlanGoals, parse": second(glpc.PlanGoals(m, "go(")),
		"PlanGoals, check": second(glpc.PlanGoals(m, "stop@p")),
		"PlanAgent, parse": second(glpc.PlanAgent(m, "go(")),
		"PlanAgent, check": second(glpc.PlanAgent(m, "stop")),
	} {
		if faults, ok := errors.AsType[glpc.Diagnostics](err); !ok || !faults.HasErrors() || faults[0].Path == "" {
			t.Errorf("%s gives %T: %v", name, err, err)
		}
	}
}

func second[T any](_ T, err error) error { return err }
