package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"glpc/cmd/glpc/internal/site"
)

// webRuntime reads the runtime that is beside this executable, or that GLPC_WEB names.
func webRuntime() (*site.Runtime, error) {
	path := os.Getenv("GLPC_WEB")
	if path == "" {
		path = filepath.Join(executableDir(), site.RuntimeFile)
	}
	r, err := site.ReadRuntime(path)
	if build := releaseName() + " " + runtime.Version(); err == nil && r.Build != build {
		err = fmt.Errorf("the browser's runtime %s is of the build %q, and this glpc is of %q", path, r.Build, build)
	}
	if err != nil {
		return nil, fmt.Errorf("%w; to get it, run make web in glpc's source, which builds bin/glpc and bin/%s, or take both from a release archive", err, site.RuntimeFile)
	}
	return r, nil
}

// executableDir follows a symbolic link, such as one from a directory on PATH.
func executableDir() string {
	path, _ := os.Executable() // "" stands for the current directory
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return filepath.Dir(path)
}
