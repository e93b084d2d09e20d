// Command bundler builds the pages' bundles from their source. It runs in web/page,
// after npm ci.
package main

import (
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	if err := generate("."); err != nil {
		fmt.Fprintln(os.Stderr, "bundler:", err)
		os.Exit(1)
	}
}

func generate(dir string) error {
	for _, b := range bundles {
		if err := b.write(dir); err != nil {
			return err
		}
	}
	sum, err := seal(os.DirFS(filepath.Join(dir, "..")))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, sealFile), []byte(sum), 0o644)
}

func (b bundle) write(dir string) error {
	files, err := b.build(dir)
	if err != nil {
		return err
	}
	if err := os.RemoveAll(filepath.Join(dir, b.dir)); err != nil {
		return err
	}
	return os.CopyFS(filepath.Join(dir, b.dir), files)
}
