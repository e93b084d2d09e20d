package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

type agentFlags struct {
	goal, keyPath, trust, location string
	bridge                         string
	upgrade, trace                 bool
	// remembered holds the switches that were given, of those that --state keeps, by their notes.
	remembered               map[string]bool
	keepInput, lines, screen bool
	invite                   bool
	join                     []string

	allow   []string
	engine  engineFlag
	json    bool
	node    node.Config
	network p2p.Config
}

func (f *agentFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&f.goal, "goal", "g", "", "the `GOAL` to run; a last argument _ is the network input")
	flags.StringVar(&f.keyPath, "key", "", "be the agent whose key is in `FILE` (default $GLPC_HOME/key.pem)")
	flags.BoolVar(&f.json, "json", false, "read and write JSON, an object a line")
	flags.BoolVar(&f.lines, "lines", false, "give each line to the program as a string, and print its strings as they are; --state remembers this")
	flags.BoolVar(&f.screen, "screen", false, "serve the agent's screen to a browser on this machine; it implies --keep-input, and --state remembers it")
	plainFlag(cmd, &f.node.Plain)
	flags.StringVar(&f.location, "location", "", "follow `FILE`, whose lines give latitude and longitude")

	flags.StringArrayVar(&f.network.Listen, "listen", nil, "listen at `ADDRESS`, such as /ip4/0.0.0.0/udp/4001/quic-v1 (default free ports for QUIC, TCP, WebTransport and WebSocket on every interface)")
	flags.StringArrayVar(&f.network.Peers, "peer", nil, "stay in touch with the agent that is listening at `ADDRESS`")
	flags.BoolVar(&f.invite, "invite", false, "print a link that admits one friend")
	flags.StringVar(&f.network.Site, "site", "", "make invitations that open the app at `URL` in a browser")
	flags.StringArrayVar(&f.join, "join", nil, "become the friend of whoever made the invitation `LINK`")
	flags.StringArrayVar(&f.allow, "allow", nil, "let the agent with this `KEY` make first contact")
	flags.StringVar(&f.trust, "trust", "closed", "`LEVEL` is closed, or open to let anyone make first contact")
	flags.BoolVar(&f.network.Discover, "discover", false, "find agents on the local network, and be found, by mDNS")
	flags.StringArrayVar(&f.network.Relays, "relay", nil, "reach and be reached through the relay at `ADDRESS`")
	flags.BoolVar(&f.network.ServeRelay, "serve-relay", false, "be a relay for the agents that this one trusts, and for strangers who call its friends")

	flags.StringVar(&f.node.State, "state", "", "keep the agent in `DIR`, and resume it from there")
	flags.BoolVar(&f.keepInput, "keep-input", false, "let the end of input only stop the reading, and :close close it; --state remembers this")
	flags.BoolVar(&f.upgrade, "upgrade", false, "move the agent in --state to PROGRAM")
	bridgeFlag(cmd, &f.bridge)
	flags.BoolVar(&f.node.UndoFailures, "undo-failures", false, "refuse a line that would make a goal fail")
	flags.BoolVar(&f.trace, "trace", false, "print each reduction, suspension and failure to stderr")
	flags.BoolVar(&f.node.UncheckedPeers, "unchecked-peers", false, "take messages that do not fit their declared types")
	flags.BoolVar(&f.node.AuthoriseLinks, "authorise-links", false, "authorise every held link, without a report")
	flags.Var((*sizeFlag)(&f.node.MaxMemory), "max-memory", "stop if the agent needs more memory than this, such as 64MiB")
	flags.Var((*sizeFlag)(&f.node.Budget.Memory), "app-memory", "end an adopted app that needs more memory than this (default 256MiB)")
	flags.Int64Var(&f.node.Budget.Reductions, "app-reductions", 0, "give each adopted app a budget of `N` reductions in all (default ten thousand million)")
	f.engine.register(cmd)
	orderFlag(cmd, &f.node.Order)
	_ = cmd.MarkFlagDirname("state") // it fails only for a flag that does not exist
}

func bridgeFlag(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVar(path, "bridge", "", "take old goals to the new program by the clauses in `FILE`")
	_ = cmd.MarkFlagFilename("bridge", "glp") // it fails only for a flag that does not exist
}

// validate checks the flags, and completes the configurations from them.
func (f *agentFlags) validate(given func(flag string) bool) error {
	switch {
	case f.trust != "open" && f.trust != "closed":
		return fmt.Errorf("--trust must be open or closed, not %q", f.trust)
	case given("app-reductions") && f.node.Budget.Reductions <= 0:
		return errors.New("--app-reductions must be above zero")
	case given("state") && f.node.State == "":
		return errors.New("--state needs a directory")
	case f.upgrade && f.node.State == "":
		return errors.New("--upgrade needs the --state of the agent")
	case given("bridge") && (!f.upgrade || f.bridge == ""):
		return errors.New("--bridge needs a file, and --upgrade")
	case f.lines && f.json:
		return errors.New("--lines and --json are two ways to read a line: give one")
	case f.screen && given("keep-input") && !f.keepInput:
		return errors.New("--screen needs the input kept open, so it cannot go with --keep-input=false")
	case given("goal") && f.goal == "":
		return errors.New("-g needs a goal, as in -g 'start(_)'")
	}
	f.remembered = map[string]bool{}
	if given("keep-input") || f.screen {
		f.remembered[noteKeepInput] = f.keepInput || f.screen
	}
	if given("lines") {
		f.remembered[noteLines] = f.lines
	}
	if given("screen") {
		f.remembered[noteScreen] = f.screen
	}
	f.network.OpenTrust = f.trust == "open"
	for _, text := range f.allow {
		var key hexFlag
		if err := key.Set(text); err != nil {
			return fmt.Errorf("--allow %q is not a key: %w", text, err)
		}
		f.network.Allow = append(f.network.Allow, *key.value)
	}
	return f.engine.configure(&f.node.Engine)
}
