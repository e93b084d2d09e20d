package main

import (
	"crypto/ed25519"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/frontend"
	"glpc/runtime/loader"
)

// readsSource gives cmd the flags that say how source is read.
func (c *cli) readsSource(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().StringVar(&c.root, "root", "", "take `DIR` as the top directory, and its self.glp as the root library")
	_ = cmd.MarkFlagDirname("root") // it fails only for a flag that does not exist
	return cmd
}

// strictFlag gives cmd the flag that refuses untyped code.
func (c *cli) strictFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&c.strict, "strict", false, "refuse every procedure that has no declaration")
}

// source returns the program or artefact at path, to be read as the flags say.
func (c *cli) source(path string) glpc.Source {
	src := glpc.Paths{Program: path, Root: c.root}.Source()
	src.Strict = c.strict
	return src
}

// compile compiles the program at path. It shows no warnings.
func (c *cli) compile(path string) (*glpc.Program, error) {
	defer collectLess()()
	defer c.watchMemory(path)()
	return glpc.Compile(c.source(path))
}

// open loads the artefact at path, or builds one from source.
func (c *cli) open(path string, key ed25519.PrivateKey) (*loader.Module, error) {
	module, _, err := c.openSource(c.source(path), key)
	return module, err
}

// openSource is [glpc.Open], with the warning that a signer needs.
func (c *cli) openSource(src glpc.Source, key ed25519.PrivateKey) (*loader.Module, *glpc.Program, error) {
	if !glpc.IsArtefact(src) {
		defer collectLess()()
	}
	defer c.watchMemory(src.String())()
	module, program, err := glpc.Open(src, key)
	if program != nil {
		c.warnOfHiddenText(faultsOf(program.Warnings()))
	}
	return module, program, err
}

// warnOfHiddenText shows the one warning that matters to whoever reads or signs
// the source: that it may not say what it seems to.
func (c *cli) warnOfHiddenText(warnings frontend.Diagnostics) {
	c.Diagnose(slices.DeleteFunc(slices.Clone(warnings), func(d *frontend.Diagnostic) bool { return d.Code != "syntax/bidi" }))
}

// pathArgument returns a command's PATH, which defaults to the current directory.
func pathArgument(args []string) string {
	if len(args) == 0 {
		return "."
	}
	return args[0]
}

// isSourceName reports whether name is that of a file of GLP or of vGLP.
func isSourceName(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".glp" || extension == ".vglp"
}

// inProgram reports whether the current directory is a program.
func inProgram() bool {
	return slices.ContainsFunc([]string{"self.glp", "self.vglp"}, func(name string) bool {
		_, err := os.Stat(name)
		return err == nil
	})
}
