package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"
	"testing/fstest"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func listTarGz(t *testing.T, data []byte) (lines []string) {
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(data))))
	for {
		h, err := r.Next()
		if errors.Is(err, io.EOF) {
			return lines
		}
		if err != nil || h.Uid != 0 || h.Gid != 0 || h.Uname != "" || h.Gname != "" {
			t.Fatalf("header %+v: %v", h, err)
		}
		lines = append(lines, fmt.Sprintf("%v %d %s %s", h.FileInfo().Mode(), h.ModTime.Unix(), h.Name, must(io.ReadAll(r))))
	}
}

func listZip(_ *testing.T, data []byte) (lines []string) {
	for _, f := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		lines = append(lines, fmt.Sprintf("%v %d %s %s", f.Mode(), f.Modified.Unix(), f.Name, must(io.ReadAll(must(f.Open())))))
	}
	return lines
}

func TestArchives(t *testing.T) {
	code, page := file{name: "glpc", data: []byte("code"), executable: true}, file{name: "docs/é.md", data: []byte("words")}
	when := time.Unix(1e9, 0)
	here := archive{top: "top", time: when.UTC(), files: []file{code, page}}
	elsewhere := archive{top: "top", time: when.In(time.FixedZone("", 5*3600)), files: []file{page, code}}
	want := []string{"-rw-r--r-- 1000000000 top/docs/é.md words", "-rwxr-xr-x 1000000000 top/glpc code"}
	for _, format := range []struct {
		name   string
		encode func(archive) ([]byte, error)
		list   func(*testing.T, []byte) []string
	}{{"tar.gz", archive.tarGz, listTarGz}, {"zip", archive.zip, listZip}} {
		data := must(format.encode(here))
		if got := format.list(t, data); !slices.Equal(got, want) {
			t.Errorf("the %s holds %q, want %q", format.name, got, want)
		}
		if !bytes.Equal(data, must(format.encode(elsewhere))) {
			t.Errorf("the %s depends on the time zone or on the order of its files", format.name)
		}
	}
}

func TestStrayFilesAreLeftOut(t *testing.T) {
	tree := fstest.MapFS{"docs/a.md": {}, "docs/a.md~": {}, "docs/.#a.md": {}, "docs/a.glpw": {}, "docs/key.pem": {}, "notes.md": {}}
	if got := must(collect(tree, []string{"docs"}, isDocument)); len(got) != 1 || got[0].name != "docs/a.md" {
		t.Errorf("collected %v", got)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	if got, err := chooseTargets([]string{"linux/amd64", "linux/mips"}); err == nil {
		t.Errorf("chose %v", got)
	}
	for _, version := range []string{"", "../v1", "v1 -X a=b"} {
		if got, err := identify(version); err == nil {
			t.Errorf("%q names the release %v", version, got)
		}
	}
}
