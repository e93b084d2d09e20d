package main

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/cmd/glpc/internal/keyfile"
)

func (c *cli) buildCommand() *cobra.Command {
	var output, keyPath string
	cmd := &cobra.Command{
		Use:   "build PATH",
		Short: "Compile a program to a signed artefact",
		Args:  cobra.MaximumNArgs(1),
		RunE: c.action(func(_ context.Context, args []string) error {
			return c.build(pathArgument(args), output, keyPath)
		}),
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the artefact to `FILE` (default NAME.glpw)")
	cmd.Flags().StringVar(&keyPath, "key", "", "sign with the key in `FILE` (default $GLPC_HOME/key.pem)")
	c.strictFlag(cmd)
	return cmd
}

func (c *cli) build(path, output, keyPath string) error {
	program, err := c.compile(path)
	if err != nil {
		return err
	}
	c.Diagnose(faultsOf(program.Warnings()))
	key, keyPath, err := c.signingKey(keyPath)
	if err != nil {
		return err
	}
	stopWatching := c.watchMemory(path)
	module, err := program.Build(key)
	stopWatching()
	if err != nil {
		return err
	}

	if info, err := os.Stat(output); output == "" || err == nil && info.IsDir() {
		output = filepath.Join(output, module.Name()+".glpw")
	}
	if isSourceOrKeyName(output) || sameFile(output, path) || sameFile(output, keyPath) {
		return fmt.Errorf("will not write an artefact to %s, which is a name for source or for the key", output)
	}
	if err := atomicfile.Replace(output, module.Bytes(), 0o666); err != nil {
		return err
	}
	c.Print(output, "\n")
	c.printIdentities(module)
	return nil
}

// signingKey reads the named key or else the default one, which it makes on
// first use. It also returns the key's path.
func (c *cli) signingKey(named string) (ed25519.PrivateKey, string, error) {
	if named != "" {
		key, err := keyfile.Read(named)
		return key, named, err
	}
	path, err := keyfile.DefaultPath()
	if err != nil {
		return nil, "", err
	}
	key, created, err := keyfile.ReadOrCreate(path)
	if created {
		c.Notef("created your signing key, %s", path)
	}
	return key, path, err
}

// isSourceOrKeyName looks at path, and at where its symbolic links lead.
func isSourceOrKeyName(path string) bool {
	target, _ := filepath.EvalSymlinks(path) // empty if there is no such file
	return slices.ContainsFunc([]string{path, target}, func(name string) bool {
		return isSourceName(name) || strings.EqualFold(filepath.Ext(name), ".pem")
	})
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
