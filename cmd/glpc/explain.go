package main

import (
	"context"
	"fmt"
	"maps"
	"strings"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/explain"
	"glpc/internal/spelling"
)

func (c *cli) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE | FAMILY]",
		Short: "Explain a diagnostic's code, with a wrong and a right example",
		Long: `Explain the code that a diagnostic gives in brackets. A family, the part before
the slash, lists its codes. With no argument, list them all.`,
		Example:           "  glpc explain srsw/reader-twice\n  glpc explain type",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFirst(explainedCodes),
		RunE:              c.action(func(_ context.Context, args []string) error { return c.explain(strings.Join(args, "")) }),
	}
}

func (c *cli) explain(given string) error {
	if _, inside, ok := strings.Cut(given, "["); ok { // pasted, as in error[type/mode]:
		given, _, _ = strings.Cut(inside, "]")
	}
	asked := strings.TrimSuffix(strings.ToLower(given), "/")
	found := false
	meant := map[string]string{} // what each spelling that a person may try stands for
	for _, family := range explain.Families() {
		meant[family.Name] = family.Name
		if asked == "" || asked == family.Name {
			if found {
				c.Print("\n")
			}
			found = true
			c.listCodes(family)
		}
		for _, e := range family.Entries {
			if e.Code == asked {
				c.Print(e.String())
				return nil
			}
			meant[e.Code], meant[strings.TrimPrefix(e.Code, family.Name+"/")] = e.Code, e.Code
		}
	}
	if found {
		return nil
	}
	near, ok := meant[asked]
	if !ok {
		near, ok = meant[spelling.Nearest(asked, maps.Keys(meant))]
	}
	if ok {
		return fmt.Errorf("there is no code %s; did you mean %s?", given, near)
	}
	return fmt.Errorf("there is no code %s; glpc explain lists them all", given)
}

func (c *cli) listCodes(family explain.Family) {
	c.Printf("%s: %s\n", family.Name, family.Covers)
	for _, e := range family.Entries {
		c.Printf("  %-22s %s\n", e.Code, e.Title)
	}
}

func explainedCodes() []cobra.Completion {
	var all []cobra.Completion
	for _, family := range explain.Families() {
		all = append(all, cobra.CompletionWithDesc(family.Name, family.Covers))
		for _, e := range family.Entries {
			all = append(all, cobra.CompletionWithDesc(e.Code, e.Title))
		}
	}
	return all
}
