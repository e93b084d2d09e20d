package main

import (
	"context"
	"crypto/ed25519"
	"errors"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/keyfile"
	"glpc/cmd/glpc/internal/person"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

type stateFlags struct {
	keyPath, bridge string
	json            bool
	maxMemory       int64
}

func (c *cli) stateCommand() *cobra.Command {
	var f stateFlags
	show := &cobra.Command{
		Use:   "show DIR",
		Short: "Print a stored agent's goals, failures, peers and undelivered messages",
		Args:  cobra.ExactArgs(1),
		RunE:  c.action(func(_ context.Context, args []string) error { return c.showState(args[0], &f) }),
	}
	show.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	check := &cobra.Command{
		Use:   "check DIR NEW",
		Short: "Say whether a stored agent can be upgraded to a program",
		Long: `Make a dry run of glpc agent NEW --state DIR --upgrade. If a goal does not fit,
the status is 1, and stdout has a bridge to start from.`,
		Args: cobra.ExactArgs(2),
		RunE: c.action(func(_ context.Context, args []string) error { return c.checkState(args[0], args[1], &f) }),
	}
	bridgeFlag(check, &f.bridge)
	c.strictFlag(check)
	cmd := &cobra.Command{
		Use:   "state",
		Short: "Look inside a durable agent, or move it",
		Long:  "Look inside the directory of a durable agent, which may be running, or move the agent by way of a file.",
		Example: `  glpc state show ann.state
  glpc state check ann.state shop > bridge.glp
  glpc state export ann.state ann.glpa
  glpc state import ann.glpa ann.state`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return errors.New("state needs show, check, export or import") },
	}
	cmd.PersistentFlags().StringVar(&f.keyPath, "key", "", "the agent's key is in `FILE`; it is needed only if it has moved, and then to export, or if the agent has signed lately")
	cmd.PersistentFlags().Var((*sizeFlag)(&f.maxMemory), "max-memory", "stop if the agent needs more memory than this, such as 64MiB")
	cmd.AddCommand(show, c.readsSource(check), c.exportCommand(&f), c.importCommand(&f))
	return cmd
}

func (c *cli) showState(dir string, f *stateFlags) error {
	config, _, err := configToRead(dir, f)
	if err != nil {
		return err
	}
	report, err := node.Inspect(config)
	if err != nil {
		return c.agentFailure(err)
	}
	(&person.Channel{Screen: c.Console, JSON: f.json}).ShowReport(report)
	return nil
}

func (c *cli) checkState(dir, path string, f *stateFlags) error {
	config, stored, err := configToRead(dir, f)
	if err != nil {
		return err
	}
	if config.Module, config.Upgrade, err = c.openUpgrade(path, f.bridge, config.Key); err != nil {
		return err
	}
	if config.Module.SourceID() == stored.SourceID {
		c.Print("ok: the agent runs this program already\n")
		return nil
	}
	report, err := node.Inspect(config)
	if refusal, ok := errors.AsType[*node.MisfitError](err); ok {
		c.reportMisfits(refusal)
		c.Print(refusal.Bridge)
		return statusRefused
	} else if err != nil {
		return c.agentFailure(err)
	}
	c.Printf("ok: every goal fits; %s\n", describeUpgrade(report.Upgraded))
	return nil
}

// configToRead returns what [node.Inspect] needs. It makes no key, and opens no socket.
func configToRead(dir string, f *stateFlags) (config node.Config, stored node.Stored, err error) {
	if stored, err = node.Peek(dir); err != nil {
		return config, stored, err
	}
	config = node.Config{State: dir, MaxMemory: f.maxMemory}
	config.Key, _ = storedKey(dir, &stored)
	if f.keyPath != "" {
		if config.Key, err = keyfile.Read(f.keyPath); err != nil {
			return config, stored, err
		}
	} else if config.Key == nil {
		path, _ := keyfile.DefaultPath() // "" if there is none
		config.Key = keyAt(path, stored.Key)
	}
	config.Network, err = idleNetwork()
	return config, stored, err
}

// idleNetwork is for an agent that is only rebuilt in memory.
func idleNetwork() (*p2p.Network, error) {
	_, anyKey, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	return p2p.New(p2p.Config{Key: anyKey})
}
