package main

import (
	"context"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/artefact"
	"glpc/runtime/loader"
)

func (c *cli) verifyCommand() *cobra.Command {
	var (
		sourceID, signer hexFlag
		source           string
	)
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Make every check of the loader on an artefact",
		Args:  cobra.ExactArgs(1),
		RunE: c.action(func(_ context.Context, args []string) error {
			want := loader.Expect{Source: (*artefact.Hash)(sourceID.value), Signer: (*artefact.PublicKey)(signer.value)}
			return c.verify(args[0], want, source)
		}),
	}
	cmd.Flags().Var(&sourceID, "source-id", "require this source identity")
	cmd.Flags().Var(&signer, "signer", "require this public key as the signer")
	cmd.Flags().StringVar(&source, "source", "", "compile `PATH`, and require that it gives both identities")
	return cmd
}

func (c *cli) verify(path string, want loader.Expect, source string) error {
	defer c.watchMemory(path)()
	module, err := glpc.Load(glpc.File(path), want)
	if err != nil {
		return err
	}
	if source != "" {
		program, err := c.compile(source)
		if err != nil {
			return err
		}
		c.warnOfHiddenText(faultsOf(program.Warnings()))
		if err := program.Reproduces(module); err != nil {
			return err
		}
	}
	c.Print(path, ": ok\n")
	c.printField("signer", module.Signer().String())
	c.printIdentities(module)
	return nil
}
