package main

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

const pageDir = "../.."

func read(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(path.Join(pageDir, name))
	if err != nil {
		t.Fatal(err)
	}
	return unixLines(data)
}

func mustSeal(t *testing.T, dir fs.FS) string {
	t.Helper()
	sum, err := seal(dir)
	if err != nil {
		t.Fatal(err)
	}
	return sum
}

func TestBundleIsCurrent(t *testing.T) {
	stored, now := string(read(t, sealFile)), mustSeal(t, os.DirFS(pageDir+"/.."))
	if diff := cmp.Diff(strings.Split(stored, "\n"), strings.Split(now, "\n")); diff != "" {
		t.Errorf("the bundle is out of date; run make generate (-built +now)\n%s", diff)
	}
}

func TestBundleIsWhatTheSourceBuilds(t *testing.T) {
	for _, b := range bundles {
		files, err := b.build(pageDir)
		if errors.Is(err, errNoPackages) {
			t.Skip("only the seal is checked: ", err)
		}
		if err != nil {
			t.Fatal(err)
		}
		for name, file := range files {
			if !bytes.Equal(read(t, path.Join(b.dir, name)), unixLines(file.Data)) {
				t.Errorf("%s is out of date; run make generate", path.Join(b.dir, name))
			}
		}
	}
}

func TestSealSeesEachChangeAndAddition(t *testing.T) {
	dir := fstest.MapFS{}
	for _, name := range strings.Fields(string(read(t, sealFile))) {
		if strings.Contains(name, ".") {
			dir[name] = &fstest.MapFile{}
		}
	}
	before := mustSeal(t, dir)
	for name, file := range dir {
		file.Data = []byte("changed")
		if mustSeal(t, dir) == before {
			t.Errorf("a change to %s is not seen", name)
		}
		file.Data = nil
	}
	dir["page/src/new.ts"] = &fstest.MapFile{}
	if mustSeal(t, dir) == before {
		t.Error("a new file is not seen")
	}
}

func TestBundleKeepsPreactsLicence(t *testing.T) {
	for _, want := range []string{"includes preact", "Permission is hereby granted"} {
		if !bytes.Contains(read(t, "bundle/page.js"), []byte(want)) {
			t.Errorf("page.js lacks %q", want)
		}
	}
}

func TestLockFileNamesNoRegistry(t *testing.T) {
	if bytes.Contains(read(t, "package-lock.json"), []byte(`"resolved"`)) {
		t.Error("package-lock.json says where its packages came from; see .npmrc")
	}
}
