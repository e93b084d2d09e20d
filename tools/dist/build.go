package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
)

// command is the package that is released.
const command = "./cmd/glpc"

// A target is a platform, in Go's names.
type target struct{ os, arch string }

func (t target) String() string { return t.os + "/" + t.arch }

var (
	host       = target{runtime.GOOS, runtime.GOARCH}
	allTargets = []target{
		{"darwin", "amd64"}, {"darwin", "arm64"},
		{"linux", "amd64"}, {"linux", "arm64"},
		{"windows", "amd64"}, {"windows", "arm64"},
	}
)

// chooseTargets returns the targets named, or all if none is.
func chooseTargets(names []string) ([]target, error) {
	for _, name := range names {
		if !slices.ContainsFunc(allTargets, func(t target) bool { return t.String() == name }) {
			return nil, fmt.Errorf("%q is not among the targets %v", name, allTargets)
		}
	}
	unwanted := func(t target) bool { return len(names) > 0 && !slices.Contains(names, t.String()) }
	return slices.DeleteFunc(slices.Clone(allTargets), unwanted), nil
}

// goTool runs "go VERB" for t, overriding the builder's settings that would change the code.
func (t target) goTool(verb string, args ...string) error {
	cmd := exec.Command("go", append([]string{verb, "-trimpath", "-buildvcs=false"}, args...)...)
	cmd.Env = append(os.Environ(),
		"GOOS="+t.os, "GOARCH="+t.arch, "GOAMD64=v1", "GOARM64=v8.0", "CGO_ENABLED=0",
		"GOFLAGS=-mod=readonly", "GOWORK=off", "GOEXPERIMENT=", "GOFIPS140=off")
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("go %s for %s: %w", verb, t, err)
	}
	return nil
}

func (r release) linkerFlags() string { return "-ldflags=-s -w -X main.release=" + r.version }

// executable builds the command for t, by way of a file in dir.
func (r release) executable(t target, dir string) (file, error) {
	name := "glpc"
	if t.os == "windows" {
		name += ".exe"
	}
	path := filepath.Join(dir, name)
	if err := t.goTool("build", r.linkerFlags(), "-o", path, command); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(path)
	return file{name: name, data: data, executable: true}, err
}
