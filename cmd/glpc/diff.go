package main

import (
	"context"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/diff"
)

func (c *cli) diffCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "diff A B",
		Short: "Show how two programs differ, and whether B can replace A",
		Long: `Show how two programs differ: their canonical prints if both are source, and
their interfaces if either is an artefact. Then list each export of A that B
lacks or cannot serve.

The exit status is 0 if B can replace A, and 1 if it cannot.`,
		Example: "  glpc diff released.glpw .",
		Args:    cobra.ExactArgs(2),
		RunE:    c.action(func(_ context.Context, args []string) error { return c.diff(args[0], args[1]) }),
	}
}

func (c *cli) diff(older, newer string) error {
	d, err := diff.Compare(c.source(older), c.source(newer))
	if err != nil {
		return err
	}
	switch {
	case d.Lines != "":
		c.Print("--- ", older, "\n+++ ", newer, "\n", d.Lines, "\n")
	case d.Prints:
		c.Print("The prints are the same.\n")
	case d.SameSource:
		c.Print("The interfaces are the same, and so are the source identities.\n")
	default:
		c.Print("The interfaces are the same, but the source identities differ.\n")
	}
	for _, m := range d.Mismatches {
		if m.Missing {
			c.Printf("removed: %s\n", m.Export())
		} else {
			c.Printf("incompatible: %v\n", m)
		}
	}
	if !d.Compatible() {
		c.Printf("%s cannot replace %s\n", newer, older)
		return statusRefused
	}
	c.Printf("%s can replace %s\n", newer, older)
	return nil
}
