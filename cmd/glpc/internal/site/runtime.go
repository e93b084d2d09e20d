package site

import (
	"archive/zip"
	"fmt"
	"io/fs"
)

// RuntimeFile is the name that tools/dist gives to the runtime, beside the executable.
const RuntimeFile = "glpc-web.zip"

// A Runtime is glpc as it runs in a browser.
type Runtime struct {
	// Build names the glpc that it was built with.
	Build string
	// Support is Go's wasm_exec.js.
	Support []byte
	// Host and Playground are the programs of web/host and web/playground, compressed with gzip.
	Host, Playground []byte
}

// ReadRuntime reads the file that make web writes. If there is none, the error wraps [fs.ErrNotExist].
func ReadRuntime(path string) (*Runtime, error) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the browser's runtime %s: %w", path, cause(err))
	}
	defer func() { _ = archive.Close() }()
	var r Runtime
	var build []byte
	for _, part := range []struct {
		name string
		data *[]byte
	}{{"build", &build}, {"wasm_exec.js", &r.Support}, {"host.wasm.gz", &r.Host}, {"playground.wasm.gz", &r.Playground}} {
		if *part.data, err = fs.ReadFile(archive, part.name); err != nil {
			return nil, fmt.Errorf("the browser's runtime %s is damaged: %s: %v", path, part.name, cause(err)) //nolint:errorlint // the file itself exists
		}
	}
	r.Build = string(build)
	return &r, nil
}
