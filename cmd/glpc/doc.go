package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/manual"
	"glpc/internal/spelling"
	"glpc/linker"
)

func (c *cli) docCommand() *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use:   "doc [NAME]",
		Short: "Show a declaration and its comment",
		Long: `Show the procedures and types called NAME, in the program of the current
directory, in the root library and in std. NAME may be name/arity or module#name.

A module's name lists that module, "library" lists the root library, and "std"
the modules of the standard library. With no name, list the program, or the
library if there is no program here.`,
		Example:           "  glpc doc merge/3\n  glpc doc Stream\n  glpc doc geometry#area\n  glpc doc library\n  glpc doc std#list",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFirst(func() []cobra.Completion { return c.documentedNames(path) }),
		RunE:              c.action(func(_ context.Context, args []string) error { return c.doc(path, strings.Join(args, "")) }),
	}
	cmd.Flags().StringVar(&path, "path", ".", "describe the program at `PATH`")
	return cmd
}

func (c *cli) doc(path, name string) error {
	modules, err := c.documented(path)
	if err != nil {
		return err
	}
	listed := modules[:max(1, len(modules)-1)] // the library is last
	modules = slices.Concat(modules, manual.Std())
	entries := manual.Find(modules, name)
	if name != "" {
		listed = slices.DeleteFunc(slices.Clone(modules), func(m manual.Module) bool { return !slices.Contains(m.Aliases(), name) })
	}
	var parts []string
	for _, e := range entries {
		parts = append(parts, e.Text+"\n"+indented(e.Comment)+indented("(in "+e.Place+")"))
	}
	for _, m := range listed {
		parts = append(parts, listing(m))
	}
	if len(parts) > 0 {
		c.Print(strings.Join(parts, "\n"))
		return nil
	}
	if near := manual.Nearest(modules, name); near != "" {
		return fmt.Errorf("nothing is called %s; did you mean %s?", name, near)
	}
	return fmt.Errorf("nothing is called %s; glpc doc lists the program, glpc doc library the root library, and glpc doc std the standard one", name)
}

func listing(m manual.Module) string {
	var b strings.Builder
	b.WriteString("module " + m.Name)
	if m.Path != "" {
		b.WriteString(" (" + m.Path + ")")
	}
	b.WriteString("\n" + indented(m.Comment) + "\n")
	for _, e := range m.Entries {
		if strings.HasPrefix(m.Name, manual.StdPrefix) { // its comments name the arguments
			b.WriteString(e.Text + "\n" + indented(e.Comment) + "\n")
		} else {
			b.WriteString(e.Summary() + "\n")
		}
	}
	return b.String()
}

// indented returns the lines of text, each four spaces in and ended.
func indented(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimRight("    "+line, " \r\n") + "\n")
	}
	return b.String()
}

// documented returns the modules at path, even if they have faults, and then the library.
// In a directory that is no program, each file is one.
func (c *cli) documented(path string) ([]manual.Module, error) {
	programs := []string{path}
	if entries, err := os.ReadDir(path); err == nil {
		programs = nil
		for _, entry := range entries {
			name := entry.Name()
			if strings.EqualFold(name, "self.glp") || strings.EqualFold(name, "self.vglp") {
				programs = []string{path}
				break
			}
			if isSourceName(name) && !linker.IsSkipped(name) && !entry.IsDir() && !linker.IsTestFile(name) {
				programs = append(programs, filepath.Join(path, name))
			}
		}
	}
	var modules []manual.Module
	seen := map[string]bool{}
	for _, program := range programs {
		files, faults := linker.Files(c.source(program))
		if files == nil && program == path {
			return nil, faults
		}
		for _, file := range files {
			if !seen[file.Source.Path] {
				seen[file.Source.Path] = true
				modules = append(modules, manual.Describe(file))
			}
		}
	}
	return append(modules, manual.Library()), nil
}

func (c *cli) documentedNames(path string) []cobra.Completion {
	modules, _ := c.documented(path) // without them, there is nothing to offer
	var names []cobra.Completion
	for _, m := range append(modules, manual.Std()...) {
		names = append(names, m.Name)
		for _, e := range m.Entries {
			names = append(names, e.Key.Name)
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return spelling.Inert(name) != name || strings.ContainsAny(name, "\t\n")
	})
}
