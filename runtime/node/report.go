package node

import (
	"crypto/ed25519"
	"errors"
	"fmt"

	"glpc/artefact"
	"glpc/runtime"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/store"
	"glpc/runtime/loader"
)

// A Report is all that an agent holds, as text. A variable has one name throughout it.
type Report struct {
	Key    loader.PublicKey
	Module *loader.Module
	// Goals has the suspended ones from the oldest, and then those that can run.
	Goals []LiveGoal
	// Failed has the program's first failures since its last upgrade, of FailedCount in all.
	Failed      []runtime.Fault
	FailedCount int
	Questions   []Output // that are open
	InputClosed bool
	Peers       []Peer
	// Upgraded is set if the agent has been upgraded, or with [Inspect] would be.
	Upgraded *Upgraded
}

// A LiveGoal is a goal with its data.
type LiveGoal struct {
	Text string
	App  int // 0 for the program itself
	// InBridge is set for an old goal that waits to cross the bridge of an upgrade.
	InBridge bool
	Waits    []runtime.Wait // none if it can run
}

// A Peer is an agent that this one has met or has written to.
type Peer struct {
	Key       loader.PublicKey
	Addresses []string
	// Undelivered has the messages that it has not confirmed, but for the protocol's own.
	Undelivered []string
}

// reportWidth is about the longest that one term is shown in a report.
const reportWidth = heap.MaxText / 4

// Report describes the agent as it is now.
func (n *Node) Report() (*Report, error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.closed {
		return nil, errStopped
	}
	return n.report(), nil
}

// CountFailed returns the FailedCount of a [Report].
func (n *Node) CountFailed() int {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.agent.Machine.CountFailed()
}

func (n *Node) report() *Report {
	a, inventory := n.agent, n.agent.Machine.Inventory(reportWidth)
	r := &Report{
		Key: artefact.PublicKeyOf(n.config.Key), Module: n.Module(), FailedCount: a.Machine.CountFailed(),
		Questions: n.openQuestions(), InputClosed: a.InputIsClosed(), Upgraded: n.upgraded,
	}
	waitsOf := inventory.Waits()
	for call := range a.Machine.Calls {
		goal := LiveGoal{Text: inventory.Call(call), App: a.AppOf(call), InBridge: call.InBridge()}
		for _, wait := range waitsOf(call) {
			goal.Waits = append(goal.Waits, runtime.Wait(wait))
		}
		r.Goals = append(r.Goals, goal)
	}
	for _, f := range inventory.Failed() {
		r.Failed = append(r.Failed, runtime.Fault(f))
	}
	for _, p := range n.network.Ledger().Peers {
		peer := Peer{Addresses: p.Addresses}
		copy(peer.Key[:], p.Peer)
		for _, payload := range p.Unconfirmed {
			if isEnvelope(payload) {
				peer.Undelivered = append(peer.Undelivered, "<a step of an adoption>")
			} else if text, ok := a.MessageText(payload, reportWidth); ok {
				peer.Undelivered = append(peer.Undelivered, text)
			}
		}
		if peer.Key != r.Key {
			r.Peers = append(r.Peers, peer)
		}
	}
	return r
}

var errNeedsKey = errors.New("the agent has signed something since its last snapshot, so its key must be given")

// Inspect describes the agent in c.State, which may be in use, and changes nothing. With c.Upgrade
// it is the dry run of one. c.Network, which may have been made with any key, is never started.
// c.Key may be nil, unless the agent has signed something since its last snapshot.
func Inspect(c Config) (*Report, error) {
	if c.Network == nil || c.Upgrade != nil && c.Module == nil {
		return nil, errors.New("an inspection needs a network, and an upgrade a module")
	}
	stored, err := store.Read(c.State)
	if err := noStateIn(c.State, stored.Cover, err); err != nil {
		return nil, err
	}
	hasKey := c.Key != nil
	if !hasKey {
		c.Key = ed25519.PrivateKey(append(make([]byte, ed25519.SeedSize), stored.Owner.Key[:]...))
	}
	if err := checkKey(c.State, stored.Owner, c.Key); err != nil {
		return nil, err
	}
	n := newNode(c)
	defer func() { _ = n.close() }() // nothing has been opened
	err = n.resume(stored.Owner, stored.Snapshot(), stored.Journal)
	if !hasKey && n.hasSigned {
		return nil, fmt.Errorf("cannot read the state in %s: %w", c.State, errNeedsKey)
	}
	if err != nil {
		return nil, err
	}
	return n.report(), nil
}
