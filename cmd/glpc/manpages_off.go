//go:build !manpages

package main

import "github.com/spf13/cobra"

// addManpages does nothing in the released command, which would start more
// slowly with a Markdown renderer linked in.
func (*cli) addManpages(*cobra.Command) {}
