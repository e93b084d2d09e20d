package workbench

import (
	"context"
	"crypto/ed25519"
	"errors"
	"slices"
	"strings"

	"glpc"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/loader"
)

// Run runs a goal, or main/0 if that is blank, as glpc run does.
func Run(ctx context.Context, src glpc.Source, goal string, options runtime.Options, out *Transcript) Status {
	if options.Key == nil {
		_, options.Key, _ = ed25519.GenerateKey(nil) // the system's randomness cannot fail
	}
	module, query, err := prepare(src, options.Key, func(m *loader.Module, _ *glpc.Program) (runtime.Query, error) {
		return planQuery(m, goal)
	})
	if err != nil {
		return out.refuse(err)
	}
	options.Output = func(term string) { out.linef(Output, "%s", term) }
	options.Fault = out.fault
	options.IO.Print = func(text string) { out.write(Output, text) }
	options.IO.PrintError = func(text string) { out.write(Note, text) }
	result, err := runtime.Run(ctx, module, query, options)
	out.renew()
	if err != nil {
		return out.refuse(err)
	}
	for _, answer := range result.Answers {
		out.linef(Answer, "%s = %s", answer.Name, answer.Text)
	}
	out.renew()
	return out.ending(result)
}

func planQuery(m *loader.Module, goal string) (runtime.Query, error) {
	if strings.TrimSpace(goal) != "" {
		return glpc.PlanQuery(m, goal)
	}
	if !slices.ContainsFunc(m.Exports(), func(e loader.Export) bool { return e.Name == "main" && e.Arity == 0 }) {
		return runtime.Query{}, errors.New("give a goal to run, since the program has no entry point main/0")
	}
	return glpc.PlanQuery(m, "main")
}

// prepare builds a program and plans its goals. The standard library is linked only as far as
// the program reaches it, so a goal that calls something unknown is tried again with all of it.
func prepare[Plan any](src glpc.Source, key ed25519.PrivateKey, plan func(*loader.Module, *glpc.Program) (Plan, error)) (*loader.Module, Plan, error) {
	module, program, err := glpc.Open(src, key)
	if err != nil {
		var none Plan
		return nil, none, err
	}
	planned, refusal := plan(module, program)
	faults, _ := errors.AsType[frontend.Diagnostics](refusal)
	if !slices.ContainsFunc(faults, isUnknownCall) {
		return module, planned, refusal
	}
	src.Std = true
	module, program, err = glpc.Open(src, key)
	if err != nil {
		return nil, planned, refusal
	}
	planned, err = plan(module, program)
	return module, planned, err
}

func isUnknownCall(d *frontend.Diagnostic) bool {
	return d.Code == "module/undefined" || d.Code == "module/private"
}
