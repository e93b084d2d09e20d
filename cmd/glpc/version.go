package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"glpc/artefact"
)

func (c *cli) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the versions of glpc and of the code that it writes",
		Args:  cobra.NoArgs,
		RunE: c.action(func(context.Context, []string) error {
			c.Print(version(), "\n")
			return nil
		}),
	}
}

// release is set by the linker, in "make dist".
var release string

// releaseName falls back on what the go command recorded of the commit.
func releaseName() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func version() string {
	return fmt.Sprintf("glpc %s %s/%s, code format %d, instruction set %s, built with %s",
		releaseName(), runtime.GOOS, runtime.GOARCH, artefact.Format, artefact.InstructionSet, runtime.Version())
}
