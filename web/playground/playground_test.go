package playground

import (
	"bytes"
	"regexp"
	"strings"
	"testing"
)

func site(t *testing.T) map[string][]byte {
	t.Helper()
	files, err := Files([]byte("\x1f\x8b"), []byte("// wasm_exec.js"))
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestPageCarriesAStrictPolicyAndLoadsOnlyItsOwnFiles(t *testing.T) {
	files := site(t)
	index := string(files["index.html"])
	if !strings.Contains(index, `content="default-src `) || strings.Contains(index, "'unsafe-") {
		t.Errorf("index.html lacks a strict policy:\n%s", index)
	}
	loads := regexp.MustCompile(`(?:src|href)="([^"]*)"`).FindAllStringSubmatch(index, -1)
	if len(loads) == 0 {
		t.Error("index.html loads nothing")
	}
	for _, load := range loads {
		if files[load[1]] == nil {
			t.Errorf("the site lacks %s", load[1])
		}
	}
}

func TestBundleKeepsTheLicences(t *testing.T) {
	script := site(t)["playground.js"]
	for _, want := range []string{"includes @codemirror/view", "includes @lezer/highlight", "Permission is hereby granted"} {
		if !bytes.Contains(script, []byte(want)) {
			t.Errorf("playground.js lacks %q", want)
		}
	}
}

func TestFilesNeedTheWebAssembly(t *testing.T) {
	if _, err := Files(nil, nil); err == nil {
		t.Error("there is a site with no WebAssembly")
	}
}
