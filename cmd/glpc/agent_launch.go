package main

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"glpc"
	"glpc/cmd/glpc/internal/keyfile"
	"glpc/cmd/glpc/internal/person"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// The notes that a store keeps for this command. Their names are part of its format.
const (
	noteGoal      = "goal"    // as first given; "" for the default, and absent if the first release made the store
	noteKey       = "key"     // the path of the key file
	noteProgram   = "program" // the path beside which load_file reads; "" after an import
	noteKeepInput = "keepInput"
	noteLines     = "lines"
	noteScreen    = "screen"
	noteScreenURL = "screenURL" // with its secret
	noteUpgraded  = "upgraded"
)

// A launch is what the command line and the store together say of how to start an agent.
type launch struct {
	flags  *agentFlags
	config node.Config
	// stored is nil for a new agent.
	stored *node.Stored
}

func (c *cli) prepareLaunch(args []string, f *agentFlags) (*launch, error) {
	for _, link := range f.join {
		if _, err := node.ReadInvitation(link); err != nil {
			return nil, fmt.Errorf("cannot join: %w", err)
		}
	}
	l := &launch{flags: f, config: f.node}
	notes := map[string]string{}
	if f.node.State != "" {
		switch stored, err := node.Peek(f.node.State); {
		case err == nil:
			l.stored = &stored
			maps.Copy(notes, stored.Notes)
		case f.upgrade || !errors.Is(err, node.ErrNoState):
			return nil, err
		case len(args) == 0 && !inProgram():
			return nil, fmt.Errorf("%w; name a program to start one", err)
		}
	}
	key, keyPath, err := c.agentKey(f.keyPath, f.node.State, l.stored)
	if err != nil {
		return nil, err
	}
	notes[noteKey] = absolutePath(keyPath)
	for note, on := range f.remembered {
		notes[note] = fmt.Sprint(on)
	}
	l.config.Key, l.config.Notes = key, notes
	l.config.Screen = l.isOn(noteScreen)

	if path := pathArgument(args); len(args) > 0 || l.stored == nil || f.upgrade {
		if err := c.loadProgram(l, path); err != nil {
			return nil, err
		}
		notes[noteProgram] = absolutePath(path)
		if _, chosen := notes[noteLines]; !chosen && slices.Contains(l.config.Module.Kernels(), "_read_lines/1") {
			notes[noteLines] = "true"
		}
	}
	if path, known := notes[noteProgram]; path != "" || !known {
		l.config.Files = programFiles(cmp.Or(path, "."))
	}
	l.config.OpenArgument = openArgument
	return l, nil
}

// isOn reports whether a switch was given, now or when the store last heard of it.
func (l *launch) isOn(note string) bool { return l.config.Notes[note] == "true" }

func absolutePath(path string) string {
	whole, _ := filepath.Abs(path) // "" if there is no current directory
	return cmp.Or(whole, path)
}

// agentKey looks for a stored agent's key where it last was, unless one is named.
func (c *cli) agentKey(named, dir string, stored *node.Stored) (ed25519.PrivateKey, string, error) {
	if named == "" && stored != nil {
		if key, path := storedKey(dir, stored); key != nil {
			return key, path, nil
		}
	}
	return c.signingKey(named)
}

// storedKey returns nil unless the key is where it last was, or where an import puts it.
func storedKey(dir string, stored *node.Stored) (ed25519.PrivateKey, string) {
	for _, path := range []string{stored.Notes[noteKey], filepath.Join(dir, importedKeyFile)} {
		if key := keyAt(path, stored.Key); key != nil {
			return key, path
		}
	}
	return nil, ""
}

// keyAt returns the key in a file if it is the wanted one, and otherwise nil.
func keyAt(path string, want loader.PublicKey) ed25519.PrivateKey {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // reading a pipe would wait
		return nil
	}
	if key, err := keyfile.Read(path); err == nil && loader.PublicKeyOf(key) == want {
		return key
	}
	return nil
}

func (c *cli) loadProgram(l *launch, path string) (err error) {
	f := l.flags
	switch {
	case f.upgrade:
		l.config.Module, l.config.Upgrade, err = c.openUpgrade(path, f.bridge, l.config.Key)
		if err == nil && l.config.Module.SourceID() != l.stored.SourceID {
			l.config.Notes[noteUpgraded] = "true"
		}
		return err
	case l.stored != nil:
		l.config.Module, err = c.open(path, l.config.Key)
		return err
	}
	if l.config.Module, err = c.open(path, l.config.Key); err != nil {
		return err
	}
	plan, err := glpc.PlanAgent(l.config.Module, f.goal)
	if errors.Is(err, glpc.ErrNoAgent) {
		return fmt.Errorf("%s has no entry point agent/2: export agent(ch(UserIn, UserOut?), ch(NetIn, NetOut?)), or give a goal, as in -g 'start(_)'", path)
	} else if err != nil {
		return err
	}
	l.config.Goal, l.config.Notes[noteGoal] = plan.Goal, f.goal
	return nil
}

// announce says what has become of a stored agent, and what of the command line does not apply to it.
func (l *launch) announce(agent *node.Node, log func(string)) {
	if !agent.Resumed() {
		return
	}
	f, state := l.flags, l.config.State
	log("resumed from " + state)
	if done := agent.Upgraded(); done != nil {
		log(fmt.Sprintf("upgraded to %s; %s", agent.Module().Name(), describeUpgrade(done)))
	} else if f.upgrade {
		log("the agent runs this program already, so only its declarations are read anew")
	}
	squeezed := func(goal string) string { return strings.Join(strings.Fields(goal), "") }
	if first, known := l.config.Notes[noteGoal]; known && f.goal != "" && squeezed(f.goal) != squeezed(first) {
		log(fmt.Sprintf("warning: -g is ignored, since the agent goes on from %s; for another goal, use another --state", cmp.Or(first, "the default goal")))
	}
	if failed := agent.CountFailed(); failed > 0 {
		log(fmt.Sprintf("failed goals: %d; glpc state show %s lists them, and an upgrade tries them again", failed, state))
	}
}

// meet makes and presents the invitations that the command line asks for.
func (l *launch) meet(channel *person.Channel) error {
	for _, link := range l.flags.join {
		if err := channel.Join(link, ""); err != nil {
			return fmt.Errorf("cannot join: %w", err)
		}
	}
	if !l.flags.invite {
		return nil
	}
	if err := channel.Invite(""); err != nil {
		return fmt.Errorf("cannot invite: %w", err)
	}
	return nil
}

// inputCheck returns the check of the first goal's types, which has nothing to say after an upgrade.
// An agent checks its own input, so the check is needed only for one that the first release stored.
func (l *launch) inputCheck(agent *node.Node) (check func(term string) error, needed bool) {
	if l.isOn(noteUpgraded) {
		return func(string) error { return nil }, false
	}
	goal, known := l.config.Notes[noteGoal]
	if !known {
		goal = l.flags.goal
	}
	planned := sync.OnceValues(func() (*glpc.AgentPlan, error) { return glpc.PlanAgent(agent.Module(), goal) })
	return func(term string) error {
		if plan, err := planned(); err == nil {
			return plan.CheckInput(term)
		}
		return nil
	}, !known
}

// signalGrace is how long a signal that has ended a pipeline's other commands may take to come here.
const signalGrace = 300 * time.Millisecond

// endInput acts on the end of stdin. For a durable agent, closing the input is for good.
func (l *launch) endInput(ctx context.Context, agent *node.Node, stop func(), log func(string)) {
	switch {
	case l.isOn(noteKeepInput), l.isOn(noteScreen):
		return
	case l.config.State == "":
	case term.IsTerminal(int(os.Stdin.Fd())):
		stop()
		return
	default:
		select {
		case <-ctx.Done():
			return
		case <-time.After(signalGrace):
		}
	}
	wasOpen := agent.TakesInput()
	if agent.CloseInput() == nil && wasOpen && l.config.State != "" {
		log("warning: the end of input has closed the program's input for good; with --keep-input it would only stop the reading")
	}
}
