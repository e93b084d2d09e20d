package main

import (
	"context"

	"github.com/spf13/cobra"
)

func (c *cli) flattenCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "flatten PATH",
		Short: "Print the bytes whose SHA-256 is a program's source identity",
		Args:  cobra.MaximumNArgs(1),
		RunE: c.action(func(_ context.Context, args []string) error {
			program, err := c.compile(pathArgument(args))
			if err == nil {
				c.warnOfHiddenText(faultsOf(program.Warnings()))
				c.Print(program.Flatten())
			}
			return err
		}),
	}
}
