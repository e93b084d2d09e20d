package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/frontend"
)

func (c *cli) checkCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report every fault in programs, and write nothing",
		RunE:  c.action(func(_ context.Context, paths []string) error { return c.check(paths, asJSON) }),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print each diagnostic to stdout as a line of JSON")
	c.strictFlag(cmd)
	return cmd
}

func (c *cli) check(paths []string, asJSON bool) error {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	defer collectLess()()
	var diagnostics frontend.Diagnostics
	seen := map[string]int{} // by which program each was first reported, since programs may share modules
	for i, path := range paths {
		stopWatching := c.watchMemory(path)
		faults := faultsOf(glpc.Check(c.source(path)))
		stopWatching()
		for _, d := range faults {
			if first, ok := seen[d.Error()]; !ok || first == i {
				seen[d.Error()] = i
				diagnostics = append(diagnostics, d)
			}
		}
	}
	if asJSON {
		var lines strings.Builder
		if err := diagnostics.WriteJSON(&lines); err != nil {
			return err
		}
		c.Print(lines.String())
	} else {
		c.Diagnose(diagnostics)
	}
	if diagnostics.HasErrors() {
		return statusRefused
	}
	return nil
}

// faultsOf returns ds in the form that the console shows.
func faultsOf(ds glpc.Diagnostics) frontend.Diagnostics {
	faults, _ := errors.AsType[frontend.Diagnostics](ds)
	return faults
}
