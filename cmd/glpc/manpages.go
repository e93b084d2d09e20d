//go:build manpages

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"
	cobradoc "github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"
)

// addManpages adds the command with which "make dist" describes all the others.
func (c *cli) addManpages(root *cobra.Command) {
	root.AddCommand(&cobra.Command{
		Use:    "manpages DIR YYYY-MM-DD",
		Short:  "Write man pages and completion scripts",
		Hidden: true,
		Args:   cobra.ExactArgs(2),
		RunE: c.action(func(_ context.Context, args []string) error {
			date, err := time.Parse(time.DateOnly, args[1])
			if err != nil {
				return err
			}
			return errors.Join(
				writeCompletionScripts(root, filepath.Join(args[0], "completions")),
				writeManpages(root, filepath.Join(args[0], "man", "man1"), date))
		}),
	})
}

func writeCompletionScripts(root *cobra.Command, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return errors.Join(
		root.GenBashCompletionFileV2(filepath.Join(dir, "glpc.bash"), true),
		root.GenZshCompletionFile(filepath.Join(dir, "_glpc")),
		root.GenFishCompletionFile(filepath.Join(dir, "glpc.fish"), true),
		root.GenPowerShellCompletionFileWithDesc(filepath.Join(dir, "glpc.ps1")))
}

func writeManpages(root *cobra.Command, dir string, date time.Time) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	helpToMarkdown(root)
	return cobradoc.GenManTree(root, &cobradoc.GenManHeader{Date: &date, Source: "glpc " + releaseName(), Manual: "glpc manual"}, dir)
}

// helpToMarkdown rewrites the help of cmd and its subcommands, which is plain
// text, as the Markdown that the generator takes it for.
func helpToMarkdown(cmd *cobra.Command) {
	cmd.DisableAutoGenTag = true
	cmd.InitDefaultHelpFlag()
	cmd.Long = toMarkdown(cmp.Or(cmd.Long, cmd.Short+".")) + "\n\n# OPTIONS\n" + takeOptions(cmd)
	for _, sub := range cmd.Commands() {
		helpToMarkdown(sub)
	}
}

// takeOptions lists the flags of cmd as --help does, and hides them from the
// generator, which would show an unset limit as "--max-memory=0".
func takeOptions(cmd *cobra.Command) string {
	var out strings.Builder
	for line := range strings.Lines(cmd.Flags().FlagUsages()) {
		form, meaning, _ := strings.Cut(strings.TrimSpace(line), "  ")
		fmt.Fprintf(&out, "**%s**\n: %s\n\n", form, toMarkdown(strings.TrimSpace(meaning)))
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
	cmd.Use += " [flags]"
	return out.String()
}

// toMarkdown keeps the punctuation of prose, and the layout of indented lines.
func toMarkdown(text string) string {
	escape := strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "[", `\[`, "`", "\\`", "#", `\#`)
	var out strings.Builder
	wasIndented := false
	for line := range strings.Lines(text) {
		indented := line[0] == ' ' || line[0] == '\t'
		if indented != wasIndented {
			out.WriteString("\n")
		}
		wasIndented = indented
		if indented {
			out.WriteString("    " + line)
		} else {
			out.WriteString(escape.Replace(line))
		}
	}
	return out.String()
}
