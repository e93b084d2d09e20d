package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/cmd/glpc/internal/diff"
	"glpc/frontend"
	"glpc/linker"
)

const stdinPath, stdinName = "-", "<stdin>"

// A formatter is one run of glpc fmt. It goes on after a file that it cannot format.
type formatter struct {
	*cli
	write, showDiff, list bool
	failed                bool
}

func (c *cli) fmtCommand() *cobra.Command {
	f := &formatter{cli: c}
	cmd := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Lay out source in the standard style",
		Long: `Print source in the standard style. Every comment and the source identity are
kept, and a file with a syntax error is left as it is.

A directory stands for every .glp and .vglp file below it. With no path, or
with -, read stdin.`,
		Example: "  glpc fmt -w .",
		Args: func(_ *cobra.Command, paths []string) error {
			if f.write && (len(paths) == 0 || slices.Contains(paths, stdinPath)) {
				return errors.New("-w needs a path, such as . for this directory")
			}
			return nil
		},
		RunE: c.action(func(_ context.Context, paths []string) error { return f.formatAll(paths) }),
	}
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "write the result to each file instead of printing it")
	cmd.Flags().BoolVarP(&f.showDiff, "diff", "d", false, "print a diff instead of the result, and exit with 1 if there is one")
	cmd.Flags().BoolVarP(&f.list, "list", "l", false, "print the names of the files whose layout differs")
	return cmd
}

func (f *formatter) formatAll(paths []string) error {
	if len(paths) == 0 {
		paths = []string{stdinPath}
	}
	for _, path := range paths {
		if path == stdinPath {
			f.report(f.formatStdin())
		} else if info, err := os.Stat(path); err == nil && info.IsDir() {
			f.formatDirectory(path)
		} else {
			f.report(f.formatFile(path))
		}
	}
	if f.failed {
		return statusRefused
	}
	return nil
}

func (f *formatter) report(err error) {
	if err != nil {
		f.Alertf("glpc", "%v", err)
		f.failed = true
	}
}

// formatDirectory skips what the linker does: hidden entries, an office
// editor's lock files, and symbolic links to directories.
func (f *formatter) formatDirectory(dir string) {
	entries, err := os.ReadDir(dir)
	f.report(unreadable(dir, err))
	for _, entry := range entries {
		name := entry.Name()
		path := name
		if dir != "." { // Join would cancel a symbolic link against ..
			path = strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator) + name
		}
		switch {
		case linker.IsSkipped(name):
		case entry.IsDir():
			f.formatDirectory(path)
		case isSourceName(name):
			// Opening a pipe would wait.
			if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				f.report(f.formatFile(path))
			}
		}
	}
}

func (f *formatter) formatFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return unreadable(path, err)
	}
	data, err := readSourceBytes(file)
	_ = file.Close()
	if err != nil {
		return unreadable(path, err)
	}
	return f.format(path, data)
}

// readSourceBytes stops as soon as there is enough for the parser to refuse.
func readSourceBytes(r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, frontend.MaxFileSize+1))
}

func (f *formatter) formatStdin() error {
	data, err := readSourceBytes(os.Stdin)
	if err != nil {
		return unreadable(stdinName, err)
	}
	return f.format(stdinName, data)
}

// formatAny formats stdin, which has no name to say its language, as vGLP if it is not plain GLP.
func formatAny(path string, data []byte) ([]byte, frontend.Diagnostics) {
	formatted, faults := frontend.Format(path, data)
	if path == stdinName && slices.ContainsFunc(faults, func(d *frontend.Diagnostic) bool { return d.Code == "vglp/plain-file" }) {
		return frontend.Format(path+".vglp", data)
	}
	return formatted, faults
}

func (f *formatter) format(path string, data []byte) error {
	stopWatching := f.watchMemory(path)
	formatted, faults := formatAny(path, data)
	stopWatching()
	if last := len(faults) - 1; last >= 0 && faults[last].Code == frontend.CodeInternal {
		return errors.New(strings.TrimSpace(faults[last].Render(false))) // glpc explain has nothing to add
	}
	if faults.HasErrors() {
		f.Diagnose(faults)
		f.failed = true
		return nil
	}
	f.warnOfHiddenText(faults)
	switch {
	case !f.write && !f.showDiff && !f.list:
		f.Print(string(formatted))
		return nil
	case bytes.Equal(formatted, data):
		return nil
	}
	if f.list {
		f.Print(path, "\n")
	}
	if f.showDiff {
		f.Print(diff.Patch(path+".orig", diffable(data), path, diffable(formatted)))
		f.failed = f.failed || !f.write
	}
	if f.write {
		return atomicfile.Rewrite(path, formatted)
	}
	return nil
}

// diffable returns a file's own bytes, so that patch can apply the diff, unless
// a diff cannot find their lines.
func diffable(data []byte) string {
	if text, form := frontend.Decode(data); form.Encoding != frontend.UTF8 || form.LineEnd == "\r" {
		return text
	}
	return string(data)
}

func unreadable(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot read %s: %w", path, cause.Err)
	}
	return err
}
