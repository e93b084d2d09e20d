package main

import (
	"context"
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/scaffold"
)

func (c *cli) newCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "new NAME",
		Short:   "Make a typed project with tests",
		Long:    "Make a typed project with tests in the directory NAME. No file is ever overwritten.",
		Example: "  glpc new hello",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New("new needs one name for the project's directory, as in glpc new hello")
			}
			return nil
		},
		RunE: c.action(func(_ context.Context, args []string) error { return c.newProject(args[0]) }),
	}
}

func (c *cli) newProject(dir string) error {
	made, err := scaffold.Create(dir)
	if err != nil {
		return err
	}
	c.Print("Created:\n", indented(strings.Join(made, "\n")), "\nNext:\n")
	if filepath.Clean(dir) != "." {
		if strings.HasPrefix(dir, "-") {
			dir = "./" + dir // or cd would take it for a flag
		}
		c.Print(indented("cd " + shellWord(dir)))
	}
	c.Print(indented("glpc run -g 'main(10, Total)'\nglpc test\nglpc build"))
	return nil
}

// shellWord quotes text, if a shell would otherwise split or expand it.
func shellWord(text string) string {
	if regexp.MustCompile(`^[\pL\d_./:-]+$`).MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
