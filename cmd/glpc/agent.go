package main

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/location"
	"glpc/cmd/glpc/internal/person"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

func (c *cli) agentCommand() *cobra.Command {
	var f agentFlags
	cmd := &cobra.Command{
		Use:   "agent PROGRAM [-g GOAL] [--listen ADDRESS] [--peer ADDRESS]...",
		Short: "Run one agent on the real network",
		Long: `Run an agent until it gets SIGINT or SIGTERM. Without -g, its goal is

  agent(ch(UserIn?, UserOut), ch(NetIn?, NetOut)), send_to_net(NetOut?)

Each line of stdin is a term for UserIn, and each element of UserOut is printed.
A writer is shown as ?1, and the line ?1 = Term assigns it. Type :help for more.

The agent contacts nothing that it was not told about, and only the agents named
by --peer, --allow or the program may make first contact.`,
		Example: `  glpc agent examples/social/graph --allow KEY --state ann.state
  glpc agent examples/social/graph --peer ADDRESS
  glpc agent server.glp -g 'serve(_)' --trust open --listen /ip4/0.0.0.0/udp/4001/quic-v1`,
		Args:    cobra.MaximumNArgs(1),
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validate(cmd.Flags().Changed) },
		RunE:    c.action(func(ctx context.Context, args []string) error { return c.agent(ctx, pathArgument(args), &f) }),
	}
	f.register(cmd)
	c.strictFlag(cmd)
	return cmd
}

func (c *cli) agent(ctx context.Context, path string, f *agentFlags) error {
	key, _, err := c.signingKey(f.keyPath)
	if err != nil {
		return err
	}
	module, err := c.open(path, key)
	if err != nil {
		return err
	}
	plan, err := glpc.PlanAgent(module, f.goal)
	if errors.Is(err, glpc.ErrNoAgent) {
		return fmt.Errorf("%s has no entry point agent/2: export agent(ch(UserIn, UserOut?), ch(NetIn, NetOut?)), or give a goal, as in -g 'start(_)'", path)
	} else if err != nil {
		return err
	}
	channel := &person.Channel{
		Screen: c.Console, JSON: f.json, Plain: f.node.Plain, Check: plan.CheckInput,
		Load: func(path string) (node.Offer, error) { return c.offerOf(path, key) },
	}

	// After the first signal, another ends the process.
	ctx, restore := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore)
	context.AfterFunc(ctx, c.Hurry)
	defer restore()

	network, err := joinNetwork(ctx, f, key, channel)
	if err != nil {
		return err
	}
	config := f.node
	config.Module, config.Key, config.Network = module, key, network
	config.Goal, config.Files = plan.Goal, programFiles(path)
	config.Show, config.Fault, config.Log = channel.Show, channel.Fault, channel.Log
	if config.State != "" {
		// What the store counts as shown must not die in a buffer.
		config.Flush = c.Flush
	}
	agent, err := node.Open(config)
	if err != nil {
		return err
	}
	if agent.Resumed() {
		channel.Log("resumed from " + config.State)
	}

	go channel.Serve(frontend.PlainText(os.Stdin), agent)
	err = agent.Run(ctx)
	if errors.Is(err, runtime.ErrLimit) {
		c.Alertf("stopped", "%v", err)
		return statusLimit
	}
	return err
}

// joinNetwork makes the agent's side of the network, and tells it where the
// agent is until ctx ends.
func joinNetwork(ctx context.Context, f *agentFlags, key ed25519.PrivateKey, channel *person.Channel) (*p2p.Network, error) {
	config := f.network
	config.Key, config.Listening, config.Log = key, channel.Listening, channel.Log
	network, err := p2p.New(config)
	if err != nil || f.location == "" {
		return network, err
	}
	return network, location.Follow(ctx, f.location, network, channel.Log)
}

// offerOf loads an artefact, or builds one and sends its source along.
func (c *cli) offerOf(path string, key ed25519.PrivateKey) (node.Offer, error) {
	src := glpc.Paths{Program: path}.Source() // --root is for the agent's own program
	src.Strict = c.strict
	module, program, err := c.openSource(src, key)
	offer := node.Offer{Module: module}
	if program != nil {
		offer.Source = program.Flatten()
	}
	return offer, err
}
