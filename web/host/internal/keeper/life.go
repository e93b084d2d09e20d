package keeper

import (
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"time"

	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
	"glpc/web/screen"
)

// The notes of a store. All but the first are glpc agent's, which may be given them in an export.
const (
	// noteSeed has the key, in hex. So the key and the state are stored in one step, and lost only together.
	noteSeed      = "seed"
	noteGoal      = "goal"
	noteKeepInput = "keepInput"
	noteScreen    = "screen"
	noteUpgraded  = "upgraded"
)

// A life is one run of the agent, with its screen.
type life struct {
	agent    *node.Node
	network  *p2p.Network
	requests chan []byte
	end      func()
	ended    chan struct{}
	err      error // once it has ended
}

func (l *life) request(text string) {
	if l == nil {
		return
	}
	select {
	case l.requests <- []byte(text):
	case <-l.ended:
	}
}

func (l *life) wake() {
	if l != nil {
		l.network.Redial()
	}
}

// A siteError is a fault of the site's files, and not of the storage.
type siteError struct{ error }

var errCleared = errors.New("the agent is gone")

// run resumes the stored agent or starts a new one, and reports what has come of that.
func (k *keeper) run() {
	config, err := k.storedConfig()
	if errors.Is(err, node.ErrNoState) {
		config, err = k.newConfig()
	}
	if err == nil {
		err = k.launch(config)
	}
	if err != nil {
		k.reportStop(err)
	}
}

func (k *keeper) storedConfig() (node.Config, error) {
	stored, err := node.Peek(k.place)
	if err != nil {
		return node.Config{}, err
	}
	seed, err := hex.DecodeString(stored.Notes[noteSeed])
	if err != nil || len(seed) != ed25519.SeedSize {
		return node.Config{}, errors.New("its key is missing")
	}
	return k.config(ed25519.NewKeyFromSeed(seed), stored.Notes), nil
}

func (k *keeper) newConfig() (node.Config, error) {
	if k.lastKey != "" {
		return node.Config{}, errCleared
	}
	module, goal, err := k.site.plan()
	if err != nil {
		return node.Config{}, siteError{err}
	}
	_, key, _ := ed25519.GenerateKey(nil) // the system's randomness never fails
	config := k.config(key, map[string]string{noteGoal: k.site.Goal})
	config.Module, config.Goal = module, goal
	return config, nil
}

// config lacks only the network, which serves for one opening.
func (k *keeper) config(key ed25519.PrivateKey, notes map[string]string) node.Config {
	notes[noteSeed], notes[noteScreen], notes[noteKeepInput] = hex.EncodeToString(key.Seed()), "true", "true"
	return node.Config{
		Key: key, State: k.place, Notes: notes, Screen: true,
		MaxMemory: k.site.maxMemory(), Budget: node.Budget{Memory: k.site.maxMemory() / 4},
		Log: k.sparingLog(),
	}
}

// listen is empty, since a browser listens nowhere. Tests, which run natively, keep to loopback with it.
var listen []string

// launch opens the agent, and has it run until it is stopped.
func (k *keeper) launch(config node.Config) error {
	address, _, _ := strings.Cut(k.site.Address, "?") // a query is often a tracker's, and too long for a link
	network, err := p2p.New(p2p.Config{Key: config.Key, Listen: listen, Relays: k.site.Relays, Peers: k.site.Peers, Site: address, Log: k.sparingLog()})
	if err != nil {
		return siteError{err}
	}
	config.Network = network
	agent, err := node.Open(config)
	if err != nil {
		return err
	}
	k.module, k.lastKey = agent.Module(), loader.PublicKeyOf(config.Key).String()
	k.browser.Report(Report{Op: "running", Key: k.lastKey, Program: programOf(k.module), Resumed: agent.Resumed()})

	ctx, end := context.WithCancel(context.Background())
	l := &life{agent: agent, network: network, requests: make(chan []byte), end: end, ended: make(chan struct{})}
	go func() {
		var shown sync.WaitGroup
		shown.Go(func() {
			screen.Converse(ctx, agent, l.requests, func(message []byte) {
				k.browser.Report(Report{Op: "screen", Text: string(message)})
			})
		})
		l.err = agent.Run(ctx)
		shown.Wait()
		close(l.ended)
	}()
	k.life = l
	k.offerUpgrade()
	k.takeInvitation()
	return nil
}

func (k *keeper) takeInvitation() {
	if k.invitation == "" {
		return
	}
	if _, err := k.life.agent.Join(k.invitation, ""); err != nil {
		if k.life.agent.Sync() != nil {
			return // the fault is not the invitation's, which is kept for the next run
		}
		k.refuse("join", "You cannot join", err)
	}
	k.invitation = ""
	k.browser.Report(Report{Op: "invitationTaken"})
}

// stop ends the agent's run, if any. Should its last snapshot fail, the next opening finds out why.
func (k *keeper) stop() {
	if k.life != nil {
		k.life.end()
		<-k.life.ended
		k.life = nil
	}
}

// reportEnd is for an agent that has stopped by itself.
func (k *keeper) reportEnd() {
	err := k.life.err
	k.stop()
	if errors.Is(err, fs.ErrNotExist) {
		err, k.module = errCleared, nil
	}
	k.reportStop(err)
	if errors.Is(err, runtime.ErrLimit) { // a newer program may be the cure
		k.offerUpgrade()
	}
}

func (k *keeper) reportStop(err error) {
	_, isSites := errors.AsType[siteError](err)
	switch {
	case isSites:
		k.stopped(BadSite, k.sentence("This app cannot start", err))
	case errors.Is(err, errCleared):
		k.stopped(Cleared, "This app's data has been cleared from the browser, and its key with it. Import a file that you have exported, or start anew.")
	case errors.Is(err, node.ErrMoved):
		k.stopped(Moved, "This app has been exported to run elsewhere, so it no longer runs here.")
	case errors.Is(err, runtime.ErrLimit):
		k.log(err.Error())
		k.stopped(Limit, fmt.Sprintf("This app has stopped, since it needs more than its %d MiB of memory. What it had stored is kept.", k.site.maxMemory()>>20))
	default:
		k.stopped(Storage, k.sentence("This app has stopped", err)+" It has confirmed nothing that it could not store.")
	}
}

// maxLines is how many lines of a log are reported in a second. The page could not keep up with all.
const maxLines = 50

// sparingLog returns a function for one caller at a time.
func (k *keeper) sparingLog() func(line string) {
	var since time.Time
	lines := 0
	return func(line string) {
		if time.Since(since) > time.Second {
			since, lines = time.Now(), 0
		}
		lines++
		if lines <= maxLines {
			k.log(line)
		}
	}
}
