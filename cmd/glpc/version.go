package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"glpc/internal/artefact"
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

func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("glpc %s %s/%s, code format %d, instruction set %s",
		release, runtime.GOOS, runtime.GOARCH, artefact.Format, artefact.InstructionSet)
}
