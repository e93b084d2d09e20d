package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
)

// A file is a member of an archive. Nothing else that a file system knows is kept.
type file struct {
	name       string // with slashes
	data       []byte
	executable bool
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// An archive is files of one time, under one directory.
type archive struct {
	top   string
	time  time.Time
	files []file
}

func (a archive) sorted() []file {
	return slices.SortedFunc(slices.Values(a.files), func(f, g file) int { return strings.Compare(f.name, g.name) })
}

func (a archive) tarGz() ([]byte, error) {
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	w := tar.NewWriter(compressed)
	for _, f := range a.sorted() {
		header := &tar.Header{Name: path.Join(a.top, f.name), Size: int64(len(f.data)), Mode: int64(f.mode()), ModTime: a.time}
		if err := w.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := w.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.Close(), compressed.Close())
	return out.Bytes(), err
}

func (a archive) zip() ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, f := range a.sorted() {
		header := &zip.FileHeader{Name: path.Join(a.top, f.name), Method: zip.Deflate, Modified: a.time.UTC()}
		header.SetMode(f.mode())
		member, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := member.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return out.Bytes(), err
}
