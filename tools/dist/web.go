package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"debug/buildinfo"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// webFile is the runtime that glpc web looks for beside itself. cmd/glpc/internal/site reads it.
const webFile = "glpc-web.zip"

var (
	browser     = target{"js", "wasm"}
	webPrograms = []struct{ name, pkg string }{{"host", "./web/host"}, {"playground", "./web/playground/wasm"}}
)

// writeWebBeside builds the runtime for an executable that has just been built from this source.
func writeWebBeside(executable string) error {
	info, err := buildinfo.ReadFile(executable)
	if err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(executable), ".work")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	web, err := webRuntime(cmp.Or(info.Main.Version, "(devel)"), work)
	if err != nil {
		return err
	}
	draft := filepath.Join(work, web.name)
	if err := os.WriteFile(draft, web.data, 0o666); err != nil {
		return err
	}
	return os.Rename(draft, filepath.Join(filepath.Dir(executable), web.name))
}

// webRuntime builds the runtime for the glpc of this version, by way of files in dir.
func webRuntime(version, dir string) (file, error) {
	support, err := wasmSupport()
	if err != nil {
		return file{}, err
	}
	parts := []file{{name: "build", data: []byte(version + " " + runtime.Version())}, support}
	for _, program := range webPrograms {
		code, err := smallWasm(program.pkg, filepath.Join(dir, program.name+".wasm"))
		if err != nil {
			return file{}, err
		}
		parts = append(parts, file{name: program.name + ".wasm.gz", data: compressed(code)})
	}
	data, err := stored(parts)
	return file{name: webFile, data: data}, err
}

// wasmSupport returns the script that the toolchain's WebAssembly needs.
func wasmSupport() (file, error) {
	const name = "wasm_exec.js"
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return file{}, fmt.Errorf("go env GOROOT: %w", err)
	}
	script, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", name))
	return file{name: name, data: script}, err
}

// compressed is done once, here, since a site's host may not do it.
func compressed(data []byte) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestCompression) // the level is valid
	_, _ = w.Write(data)                                    // a buffer takes everything
	_ = w.Close()
	return out.Bytes()
}

// stored makes a zip that is not compressed again.
func stored(files []file) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, f := range files {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: f.name, Method: zip.Store, Modified: undated})
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
