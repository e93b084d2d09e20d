package main

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/location"
	"glpc/cmd/glpc/internal/person"
	"glpc/runtime"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

func (c *cli) agentCommand() *cobra.Command {
	var f agentFlags
	cmd := &cobra.Command{
		Use:   "agent [PROGRAM] [-g GOAL] [--state DIR] [--listen ADDRESS] [--peer ADDRESS]... [-- ARGUMENT...]",
		Short: "Run one agent on the real network",
		Long: `Run an agent until it gets SIGINT or SIGTERM. Without -g, its goal is

  agent(ch(UserIn?, UserOut), ch(NetIn?, NetOut)), send_to_net(NetOut?)

Each line of stdin is a term for UserIn, and each element of UserOut is printed.
A writer is shown as ?1, and the line ?1 = Term assigns it. Type :help for more.
With --lines each line is a string, and with --screen the agent has a page.

The agent contacts nothing that it was not told about. Only the bearer of an
invitation, and the agents named by --peer, --allow or the program, may make
first contact.

An agent that has been kept with --state needs nothing else to be resumed.
Give PROGRAM and --upgrade to move it to new code.`,
		Example: `  glpc agent examples/social/graph --allow KEY --state ann.state --keep-input
  glpc agent --state ann.state
  glpc agent examples/social/graph --state ann.state --upgrade
  glpc agent examples/social/graph --screen --invite
  glpc agent examples/social/graph --join LINK
  glpc agent examples/social/graph --peer ADDRESS
  glpc agent server.glp -g 'serve(_)' --trust open --listen /ip4/0.0.0.0/udp/4001/quic-v1`,
		Args:    programThenArguments(&f.node.Arguments),
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validate(cmd.Flags().Changed) },
		RunE: c.action(func(ctx context.Context, args []string) error {
			return c.agent(ctx, args[:len(args)-len(f.node.Arguments)], &f)
		}),
	}
	f.register(cmd)
	c.strictFlag(cmd)
	return cmd
}

func (c *cli) agent(ctx context.Context, args []string, f *agentFlags) error {
	launch, err := c.prepareLaunch(args, f)
	if err != nil {
		return err
	}
	config := launch.config

	// After the first signal, another ends the process.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	context.AfterFunc(ctx, c.Hurry)
	defer stop()
	defer confineMemory(config.MaxMemory)()

	seat := c.takeSeat(ctx, f.json, launch.isOn(noteLines))
	defer seat.leave()
	channel := seat.channel
	channel.Plain = config.Plain
	channel.Load = func(path string) (node.Offer, error) {
		seat.release() // a program that is too large to read ends the process
		return c.offerOf(path, config.Key)
	}

	screen, err := launch.reserveScreen()
	if err != nil {
		return err
	}
	defer screen.close()
	if err := c.openAgent(ctx, launch, channel); err != nil {
		return c.agentFailure(err)
	}
	screen.serve(ctx, channel)

	unmet := launch.meet(channel)
	if unmet != nil {
		stop() // the run then only stores the agent, and closes it
	} else {
		go func() {
			if channel.Serve(seat.input) {
				launch.endInput(ctx, channel.Agent, stop, channel.Log)
			}
		}()
	}
	if config.State == "" && unmet == nil { // a durable agent is given the time for its last snapshot
		defer c.exitSoonAfter(ctx)()
	}
	err = channel.Agent.Run(ctx)
	seat.leave()
	return c.agentFailure(cmp.Or(err, unmet))
}

// openAgent starts the network, makes or resumes the agent, and connects the channel to it.
func (c *cli) openAgent(ctx context.Context, l *launch, channel *person.Channel) (err error) {
	config := l.config
	if config.Network, err = joinNetwork(ctx, l.flags, config.Key, channel); err != nil {
		return err
	}
	config.Show, config.Fault, config.Log = channel.Show, channel.Fault, channel.Log
	if config.State != "" {
		config.Flush = c.Flush // what the store counts as shown must not die in a buffer
	}
	if l.flags.trace {
		config.Trace = func(line string) { channel.Screen.Notef("%s", line) }
	}
	if channel.Agent, err = node.Open(config); err != nil {
		return err
	}
	channel.ReadNicknames()
	channel.Check, channel.CheckFirst = l.inputCheck(channel.Agent)
	l.announce(channel.Agent, channel.Log)
	return nil
}

// agentFailure words why an agent has stopped or cannot start, if it has.
func (c *cli) agentFailure(err error) error {
	if refusal, ok := errors.AsType[*node.MisfitError](err); ok {
		c.reportMisfits(refusal)
		c.Notef("\n%s", strings.TrimSuffix(refusal.Bridge, "\n"))
		return statusRefused
	}
	switch {
	case errors.Is(err, runtime.ErrLimit):
		c.Alertf("stopped", "%v", err)
		return statusLimit
	case errors.Is(err, node.ErrMoved):
		return fmt.Errorf("%w; to bring it back, export it there and use glpc state import", err)
	case errors.Is(err, node.ErrOtherProgram):
		return fmt.Errorf("%w; add --upgrade to move the agent to this program, or leave the program out to resume it as it is", err)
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
