package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// addCompletions tells the shell what the arguments and flags of root's commands take.
func addCompletions(root *cobra.Command) {
	source, either := withExtension("glp", "vglp"), withExtension("glp", "vglp", "glpw")
	arguments := map[string]cobra.CompletionFunc{
		"check": source, "build": source, "flatten": source, "fmt": source, "test": source,
		"run": either, "sim": either, "agent": either, "diff": either, "repl": either,
		"verify": withExtension("glpw"), "inspect": withExtension("glpw"),
		"new": cobra.NoFileCompletions, "lsp": cobra.NoFileCompletions, "version": cobra.NoFileCompletions,
	}
	flags := map[string]cobra.CompletionFunc{
		"boot": source, "source": source, "path": source,
		"key":    withExtension("pem"),
		"html":   withExtension("html"),
		"engine": oneOf("auto", "interp", "native"),
		"order":  oneOf("auto", "tail", "fifo"),
		"trust":  oneOf("closed", "open"),
		"state":  cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	for _, name := range []string{
		"goal", "run", "seed", "seeds", "timeout", "max-memory", "max-reductions", "app-memory", "app-reductions",
		"partition", "place", "listen", "peer", "relay", "allow", "signer", "source-id",
	} {
		flags[name] = cobra.NoFileCompletions
	}
	for _, cmd := range root.Commands() {
		if cmd.ValidArgsFunction == nil {
			cmd.ValidArgsFunction = arguments[cmd.Name()]
		}
		for name, complete := range flags {
			if cmd.Flags().Lookup(name) != nil {
				_ = cmd.RegisterFlagCompletionFunc(name, complete) // it fails only if the command has its own
			}
		}
	}
}

func withExtension(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

func oneOf(values ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
}

// completeFirst completes the only argument of a command.
func completeFirst(choices func() []cobra.Completion) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		other := func(choice cobra.Completion) bool { return !strings.HasPrefix(choice, typed) }
		return slices.DeleteFunc(choices(), other), cobra.ShellCompDirectiveNoFileComp
	}
}
