// Package playground holds the playground: a static site in which GLP is edited,
// checked, run and simulated, with no server behind it.
package playground

import (
	"bytes"
	"embed"
	"errors"
	"path"
	"slices"

	"glpc/web/internal/chart"
)

//go:embed bundle
var bundle embed.FS

// Files returns the site's files by name. They use only relative addresses, and the page carries its
// own Content Security Policy. wasmGzip is the program glpc/web/playground/wasm, built for js/wasm
// and compressed with gzip, and wasmExec is the wasm_exec.js of the Go that built it.
func Files(wasmGzip, wasmExec []byte) (map[string][]byte, error) {
	if !bytes.HasPrefix(wasmGzip, []byte("\x1f\x8b")) {
		return nil, errors.New("the playground's WebAssembly is missing, or is not compressed with gzip")
	}
	site, err := bundled()
	if err != nil {
		return nil, err
	}
	policy, err := policy()
	if err != nil {
		return nil, err
	}
	site["index.html"] = bytes.Replace(site["index.html"], []byte("POLICY"), []byte(policy), 1)
	site["worker.js"] = slices.Concat(wasmExec, []byte("\n"), site["worker.js"])
	site["playground.wasm.gz"] = wasmGzip
	return site, nil
}

func bundled() (map[string][]byte, error) {
	entries, err := bundle.ReadDir("bundle")
	if err != nil {
		return nil, err
	}
	site := map[string][]byte{}
	for _, entry := range entries {
		site[entry.Name()], err = bundle.ReadFile(path.Join("bundle", entry.Name()))
		if err != nil {
			return nil, err
		}
	}
	return site, nil
}

// policy admits the site's own files, and the style and script of the chart, whose frame inherits it.
func policy() (string, error) {
	style, script, err := chart.Hashes()
	return "default-src 'none'; script-src 'self' 'wasm-unsafe-eval' " + script + "; style-src 'self' " + style + "; " +
		"img-src 'self'; connect-src 'self'; worker-src 'self'; frame-src blob:; base-uri 'none'; form-action 'none'; " +
		"require-trusted-types-for 'script'; trusted-types worker", err
}
