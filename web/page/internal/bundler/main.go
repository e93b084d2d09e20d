// Command bundler builds the page's bundle from its source. It runs in web/page,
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
	files, err := build(dir)
	if err != nil {
		return err
	}
	if err := os.RemoveAll(filepath.Join(dir, bundleDir)); err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(dir, bundleDir), files); err != nil {
		return err
	}
	sum, err := seal(os.DirFS(dir))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, sealFile), []byte(sum), 0o644)
}
