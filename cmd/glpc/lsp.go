package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"glpc/lsp"
)

func (c *cli) lspCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor with the Language Server Protocol, on stdin and stdout",
		Args:  cobra.NoArgs,
		RunE: c.action(func(ctx context.Context, _ []string) error {
			defer c.watchMemory("the open files")()
			return lsp.Serve(ctx, os.Stdin, os.Stdout, version())
		}),
	}
	cmd.Flags().Bool("stdio", true, "has no effect: some editors always pass it")
	return cmd
}
