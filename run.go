package glpc

import (
	"context"

	"glpc/artefact"
	"glpc/codegen"
	"glpc/frontend"
	"glpc/internal/loaded"
	"glpc/internal/opaque"
	"glpc/linker"
	"glpc/runtime"
	"glpc/runtime/loader"
)

// goalPath stands for a file's path in the diagnostics of a goal.
const goalPath = "<goal>"

// Run runs a goal, or several joined by commas, until no goal can move, a limit
// is reached or ctx is done. Each goal calls an export of m or, failing that, a
// procedure of the root library. The goals are type-checked first, if any calls
// an export that has a declaration.
//
// A run whose goals fail or stay suspended is no error: see the result's Status.
func Run(ctx context.Context, m *loader.Module, goal string, options runtime.Options) (*runtime.Result, error) {
	query, err := PlanQuery(m, goal)
	if err != nil {
		return nil, err
	}
	return runtime.Run(ctx, m, query, options)
}

// PlanQuery checks a goal as [Run] does, and returns it for [runtime.Run] or a
// [runtime.Session].
func PlanQuery(m *loader.Module, goal string) (runtime.Query, error) {
	query, diagnostics := frontend.ParseQuery(goalPath, goal)
	if query != nil {
		diagnostics = append(diagnostics, linker.CheckQuery(query, describe(m), describe(loader.Library()))...)
	}
	if err := errorOf(diagnostics); err != nil {
		return runtime.Query{}, err
	}
	return opaque.Wrap[runtime.Query](compileQuery(m, query)), nil
}

// compileQuery converts a query that has been checked against m.
func compileQuery(m *loader.Module, q *frontend.Query) artefact.Query {
	return codegen.Query(linker.WithLibraryTypes(q, func(key frontend.Key) bool {
		_, exported := loaded.Of(m).Export(key.Name, key.Arity)
		return exported && m != loader.Library()
	}))
}

func describe(m *loader.Module) linker.Compiled {
	c := linker.Compiled{Interface: loaded.Of(m).Interface}
	for _, e := range m.Exports() {
		c.Exports = append(c.Exports, frontend.Key{Name: e.Name, Arity: e.Arity})
	}
	c.Procedures = func(yield func(frontend.Key) bool) {
		for _, p := range loaded.Of(m).Procedures {
			if !yield(frontend.Key{Name: p.Name, Arity: p.Arity}) {
				return
			}
		}
	}
	return c
}
