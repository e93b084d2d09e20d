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
	"strings"

	"glpc/internal/linker"
)

// Files returns the test files for path: those in and below a directory, that
// of a source file, or path itself if it is one.
func Files(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	extension := filepath.Ext(path)
	switch {
	case info.IsDir():
		return filesBelow(path)
	case linker.IsTestFile(path):
		return []string{path}, nil
	case !strings.EqualFold(extension, ".glp"):
		return nil, fmt.Errorf("%s is not GLP source: tests need a .glp file or a directory", path)
	}
	own := strings.TrimSuffix(path, extension) + "_test" + extension
	if _, err := os.Lstat(own); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return []string{own}, nil
}

func filesBelow(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"): // as the linker skips them
		case entry.IsDir():
			below, err := filesBelow(filepath.Join(dir, name))
			if err != nil {
				return nil, err
			}
			files = append(files, below...)
		case linker.IsTestFile(name):
			files = append(files, filepath.Join(dir, name))
		}
	}
	return files, nil
}
