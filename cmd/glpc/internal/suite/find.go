// Package suite finds and runs the tests of GLP programs.
//
// Each test file is compiled as a program of its own, so tests in two files
// never clash, and none is part of the program that it tests.
package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"glpc/linker"
)

// Files returns the test files for path: those in and below a directory, that
// of a source file, or path itself if it is one.
func Files(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	switch {
	case info.IsDir():
		return filesBelow(path)
	case linker.IsTestFile(path):
		return []string{path}, nil
	case !slices.Contains([]string{".glp", ".vglp"}, strings.ToLower(filepath.Ext(path))):
		return nil, fmt.Errorf("%s is not GLP source: tests need a .glp file or a directory", path)
	}
	return ownTests(path)
}

// ownTests returns the test file of a source file. It lies beside the file that
// a link leads to, and its extension may be in either case.
func ownTests(path string) ([]string, error) {
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, err
		}
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path)) + "_test"
	for _, extension := range []string{".glp", ".GLP", filepath.Ext(path), ".vglp", ".VGLP"} {
		if _, err := os.Lstat(stem + extension); !errors.Is(err, fs.ErrNotExist) {
			return []string{stem + extension}, nil
		}
	}
	return nil, nil
}

func filesBelow(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", dir, errors.Unwrap(err))
	}
	var files []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case linker.IsSkipped(name):
		case entry.IsDir():
			below, err := filesBelow(filepath.Join(dir, name))
			if err != nil {
				return nil, err
			}
			files = append(files, below...)
		case linker.IsTestFile(name) && !isOverridden(name, entries):
			files = append(files, filepath.Join(dir, name))
		}
	}
	return files, nil
}

// isOverridden reports whether name is a vGLP file that has a plain one beside it.
func isOverridden(name string, entries []fs.DirEntry) bool {
	extension := filepath.Ext(name)
	return strings.EqualFold(extension, ".vglp") && slices.ContainsFunc(entries, func(other fs.DirEntry) bool {
		rest, sameStem := strings.CutPrefix(other.Name(), strings.TrimSuffix(name, extension))
		return sameStem && strings.EqualFold(rest, ".glp")
	})
}
