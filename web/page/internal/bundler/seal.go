package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

const sealFile = "bundle.sum"

// sealed returns the bundles, and all of the repository that decides their bytes, as paths in web.
func sealed() []string {
	names := []string{"tsconfig.json", "package-lock.json", "internal/bundler/build.go"}
	for _, b := range bundles {
		names = append(append(names, b.sources...), b.dir)
	}
	for i, name := range names {
		names[i] = path.Join("page", name)
	}
	return names
}

// seal lists the hash of each sealed file. While the stored list is equal to
// it, neither source nor bundle has changed since they were built together,
// which a machine can tell without Node or the packages. dir is web.
func seal(dir fs.FS) (string, error) {
	var list strings.Builder
	add := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		data, err := fs.ReadFile(dir, name)
		if err != nil {
			return err
		}
		fmt.Fprintf(&list, "%x  %s\n", sha256.Sum256(unixLines(data)), name)
		return nil
	}
	for _, root := range sealed() {
		if err := fs.WalkDir(dir, root, add); err != nil {
			return "", err
		}
	}
	return list.String(), nil
}

// unixLines undoes what a checkout on Windows may do.
func unixLines(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }
