package main

import (
	"crypto/ed25519"
	"errors"
	"io"
	"os"
	"slices"
	"testing/fstest"

	"glpc"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/loader"
)

// planWithStd checks a goal against module. If the goal calls the standard library, which is
// linked only as far as a program reaches it, withStd gives the module that has all of it.
func planWithStd(module *loader.Module, goal string, withStd func() (*loader.Module, error)) (*loader.Module, runtime.Query, error) {
	query, refusal := glpc.PlanQuery(module, goal)
	faults, _ := errors.AsType[frontend.Diagnostics](refusal)
	if !slices.ContainsFunc(faults, isUnknownCall) {
		return module, query, refusal
	}
	wider, err := withStd()
	if err != nil || wider == nil {
		return nil, runtime.Query{}, refusal
	}
	query, err = glpc.PlanQuery(wider, goal)
	return wider, query, err
}

func isUnknownCall(d *frontend.Diagnostic) bool {
	return d.Code == "module/undefined" || d.Code == "module/private"
}

// openWithStd builds the source at path, or an empty program if that is "", with the standard
// library among its entry points. For an artefact it returns nil.
func (c *cli) openWithStd(path string, key ed25519.PrivateKey) (*loader.Module, *glpc.Program, error) {
	src := glpc.Source{FS: fstest.MapFS{"std.glp": {}}, Path: "std.glp"}
	if path != "" {
		src = c.source(path)
	}
	if glpc.IsArtefact(src) {
		return nil, nil, nil
	}
	src.Std = true
	return glpc.Open(src, key)
}

// openArgument opens whatever the person has named, be it a pipe.
func openArgument(name string) (io.ReadCloser, error) { return os.Open(name) }
