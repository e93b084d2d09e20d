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
	var agent bool
	cmd := &cobra.Command{
		Use:     "new [--agent] NAME",
		Short:   "Make a typed project with tests",
		Long:    "Make a typed project with tests in the directory NAME. No file is ever overwritten.",
		Example: "  glpc new hello\n  glpc new --agent tasks",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New("new needs one name for the project's directory, as in glpc new hello")
			}
			return nil
		},
		RunE: c.action(func(_ context.Context, args []string) error {
			if agent {
				return c.newAgent(args[0])
			}
			return c.newProject(args[0])
		}),
	}
	cmd.Flags().BoolVar(&agent, "agent", false, "make a vGLP app, which asks its person questions on a screen")
	return cmd
}

func (c *cli) newProject(dir string) error {
	if err := c.create(scaffold.Program, dir); err != nil {
		return err
	}
	if filepath.Clean(dir) != "." {
		c.Print(indented("cd " + pathWord(dir)))
	}
	c.Print(indented("glpc run -g 'main(10, Total)'\nglpc test\nglpc build"))
	return nil
}

func (c *cli) newAgent(dir string) error {
	if err := c.create(scaffold.Agent, dir); err != nil {
		return err
	}
	c.Print(indented("glpc agent " + pathWord(dir) + " --screen\nglpc test " + pathWord(dir)))
	return nil
}

func (c *cli) create(template scaffold.Template, dir string) error {
	made, err := template.Create(dir)
	if err == nil {
		c.Print("Created:\n", indented(strings.Join(made, "\n")), "\nNext:\n")
	}
	return err
}

// pathWord spells a path so that no command takes it for a flag.
func pathWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return shellWord(path)
}

// shellWord quotes text, if a shell would otherwise split or expand it.
func shellWord(text string) string {
	if regexp.MustCompile(`^[\pL\d_./:-]+$`).MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
