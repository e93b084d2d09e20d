package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"glpc/artefact"
	"glpc/cmd/glpc/internal/keyfile"
)

func (c *cli) keyCommand() *cobra.Command {
	var output string
	create := &cobra.Command{
		Use:   "new",
		Short: "Make an Ed25519 key, and print its public half",
		Args:  cobra.NoArgs,
		RunE:  c.action(func(context.Context, []string) error { return c.newKey(output) }),
	}
	create.Flags().StringVarP(&output, "output", "o", "", "write the key to `FILE` (default $GLPC_HOME/key.pem)")

	show := &cobra.Command{
		Use:   "show [FILE]",
		Short: "Print the public half of a key",
		Args:  cobra.MaximumNArgs(1),
		RunE: c.action(func(_ context.Context, args []string) error {
			if len(args) == 0 {
				return c.showKey("")
			}
			return c.showKey(args[0])
		}),
	}

	cmd := &cobra.Command{
		Use:   "key",
		Short: "Make or show a signing key",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return errors.New("key needs a command: new or show") },
	}
	cmd.AddCommand(create, show)
	return cmd
}

func (c *cli) newKey(named string) error {
	path, err := keyPathOrDefault(named)
	if err != nil {
		return err
	}
	key, err := keyfile.Create(path)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and a key is never overwritten", path)
	}
	if err != nil {
		return err
	}
	c.Notef("created %s", path)
	c.Printf("%s\n", artefact.PublicKeyOf(key))
	return nil
}

func (c *cli) showKey(named string) error {
	path, err := keyPathOrDefault(named)
	if err != nil {
		return err
	}
	key, err := keyfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; glpc key new makes a key", err)
	}
	if err != nil {
		return err
	}
	c.Printf("%s\n", artefact.PublicKeyOf(key))
	return nil
}

func keyPathOrDefault(named string) (string, error) {
	if named != "" {
		return named, nil
	}
	return keyfile.DefaultPath()
}
