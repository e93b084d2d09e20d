package main

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// importedKeyFile is where the directory of an imported agent has its key.
const importedKeyFile = "agent.pem"

// maxExported is far more than any agent's file needs.
const maxExported = 1<<31 - 1

func (c *cli) exportCommand(f *stateFlags) *cobra.Command {
	var backup bool
	cmd := &cobra.Command{
		Use:   "export DIR FILE",
		Short: "Write a stored agent and its key as one file, to run elsewhere",
		Long: `Write a new file for glpc state import, or for an app's page in a browser. The agent
must be stopped, and then no longer runs from DIR, since two copies must not both run.`,
		Args: cobra.ExactArgs(2),
		RunE: c.action(func(_ context.Context, args []string) error { return c.exportState(args[0], args[1], backup, f) }),
	}
	cmd.Flags().BoolVar(&backup, "backup", false, "leave the agent as it is, even running; the file is then only for when DIR is lost")
	return cmd
}

func (c *cli) importCommand(f *stateFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "import FILE DIR",
		Short: "Store an exported agent, for glpc agent --state DIR",
		Long: `Take a file from glpc state export, or from an app's page in a browser. DIR gets the agent and
its key. It must hold no agent, unless that is the same one, and has been exported from there.`,
		Args: cobra.ExactArgs(2),
		RunE: c.action(func(_ context.Context, args []string) error { return c.importState(args[0], args[1], f) }),
	}
}

// portableNotes leaves out the paths and the screen's secret, which belong to one machine.
func portableNotes(notes map[string]string) map[string]string {
	portable := map[string]string{}
	for _, name := range []string{noteGoal, noteKeepInput, noteLines, noteScreen, noteUpgraded} {
		if value, has := notes[name]; has {
			portable[name] = value
		}
	}
	return portable
}

// exportState marks the agent before it writes the file, so no crash leaves two that can run.
func (c *cli) exportState(dir, path string, backup bool, f *stateFlags) error {
	config, stored, err := configToRead(dir, f)
	if err != nil {
		return err
	}
	if config.Key == nil {
		return fmt.Errorf("the agent's key, %s, is not where it was; give its file with --key", stored.Key)
	}
	marks := !backup && !stored.Moved
	if marks {
		if err := node.MarkMoved(dir, true); err != nil {
			return fmt.Errorf("cannot move the agent: %w", err)
		}
	}
	file, err := node.Export(dir, config.Key, portableNotes(stored.Notes))
	if err == nil {
		err = atomicfile.Create(path, file, 0o600)
	}
	switch {
	case err != nil && marks:
		return errors.Join(err, node.MarkMoved(dir, false))
	case err != nil:
		return err
	case backup:
		c.Notef("wrote %s, which holds the agent's key", path)
	default:
		c.Notef("wrote %s, which holds the agent's key; the agent no longer runs from %s", path, dir)
	}
	return nil
}

func (c *cli) importState(path, dir string, f *stateFlags) error {
	file, err := glpc.File(path).Read(maxExported)
	if err != nil {
		return err
	}
	exported, err := node.ReadExported(file)
	if err == nil {
		err = storeExported(exported, dir, f.maxMemory)
	}
	if err != nil {
		return c.agentFailure(fmt.Errorf("cannot import %s: %w", path, err))
	}
	c.Notef("imported %s; resume it with glpc agent --state %s", loader.PublicKeyOf(exported.Key), dir)
	return nil
}

func storeExported(exported *node.Exported, dir string, maxMemory int64) (err error) {
	config := node.Config{State: dir, MaxMemory: maxMemory, Notes: portableNotes(exported.Notes)}
	config.Notes[noteProgram] = "" // a file from elsewhere is given no files to read
	if config.Network, err = idleNetwork(); err != nil {
		return err
	}
	undo, err := placeKey(exported.Key, dir)
	if err == nil {
		err = exported.Import(config, false)
	}
	if err != nil {
		undo()
	}
	return err
}

// placeKey comes before the store, which is useless without it. Its undo removes only what it has made.
func placeKey(key ed25519.PrivateKey, dir string) (undo func(), err error) {
	_, missing := os.Stat(dir)
	path, madeDir, madeKey := filepath.Join(dir, importedKeyFile), missing != nil, false
	undo = func() {
		if madeKey {
			_ = os.Remove(path)
		}
		if madeDir {
			_ = os.Remove(dir)
		}
	}
	if keyAt(path, loader.PublicKeyOf(key)) != nil {
		return undo, nil
	}
	data, err := glpc.MarshalKey(key)
	if err != nil {
		return undo, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return undo, err
	}
	err = atomicfile.Create(path, data, 0o600)
	madeKey = err == nil
	return undo, err
}
