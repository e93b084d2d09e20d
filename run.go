package glpc

import (
	"context"
	"errors"

	"glpc/frontend"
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
	if err := errorOf(diagnostics); err != nil {
		return runtime.Query{}, err
	}
	checked, err := runtime.NewQuery(m, query)
	if faults, ok := errors.AsType[frontend.Diagnostics](err); ok {
		err = errorOf(append(diagnostics, faults...)) // with the parser's warnings
	}
	return checked, err
}
