// Package node hosts one agent on a real network. It gives the agent a clock, a
// person and peers, keeps it on disk if asked to, and adopts apps from friends.
//
// Everything that can change the agent is an operation, which is applied and
// written to a journal together with each answer that the agent got from
// outside. An agent is deterministic, so a snapshot and the journal since then
// rebuild it exactly. Nothing leaves the node before what led to it is on disk.
package node

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/store"
)

// A Node is an agent and its surroundings. Its methods may be called from any goroutine.
type Node struct {
	config   Config
	network  seam.Transport
	pool     *engine.Pool
	resumed  bool
	upgraded *Upgraded
	wake     chan struct{}
	done     chan struct{} // closed with the node

	mu              sync.Mutex
	stopped, closed bool
	agent           *agent.Agent
	store           *store.Store // nil if the agent is not durable
	journal         journal
	budget          Budget
	adoptions       adoptions
	screen          screen
	people          people
	events          []seam.Event
	pace            pace
	readers         readers
	hasSigned       bool
	// asked holds the outputs whose questions may be open, by the first of them.
	asked                    map[int]Output
	askedBytes, pruneAskedAt int64
	// unshown is what waits for the journal to reach the disk.
	unshown []telling
	// afterCommit is likewise what is to be done. None of it waits.
	afterCommit []func()
	// remarks are lines of the log that no operation has caused.
	remarks []string
}

var errStopped = errors.New("the agent has stopped")

// Run runs the agent until ctx ends, and then stops it cleanly and returns nil.
// An error means that it reached a limit, which wraps [runtime.ErrLimit], or that
// its state could not be stored, or its output written.
func (n *Node) Run(ctx context.Context) error {
	timer := time.NewTimer(0)
	defer timer.Stop()
	for {
		last := ctx.Err() != nil
		pause, err := n.turn(last)
		if err != nil || last {
			n.mu.Lock()
			defer n.mu.Unlock()
			return errors.Join(err, n.close())
		}
		if pause == 0 {
			yield()
			continue
		}
		var due <-chan time.Time
		if pause != forEver {
			timer.Reset(pause)
			due = timer.C
		}
		select {
		case <-n.network.Ready():
		case <-n.wake:
		case <-due:
		case <-ctx.Done():
		}
	}
}

func (n *Node) close() error {
	if n.closed {
		return nil
	}
	n.stopped, n.closed = true, true
	close(n.done)
	n.people.abandonJoins()
	err := n.network.Close()
	if n.agent != nil {
		n.agent.Machine.Close()
	}
	if n.store != nil {
		err = errors.Join(err, n.store.Close())
	}
	return err
}

func (n *Node) locked(f func()) {
	n.mu.Lock()
	defer n.mu.Unlock()
	f()
}

// nudge makes sure of another turn.
func (n *Node) nudge() {
	select {
	case n.wake <- struct{}{}:
	default:
	}
}

// whileRunning does something on behalf of the person, between turns.
func (n *Node) whileRunning(change func() error) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.stopped {
		return errStopped
	}
	n.nudge()
	n.pace.owe()
	return change()
}

// durably is whileRunning for a change that must be on disk when it returns.
func (n *Node) durably(change func() error) error {
	return n.whileRunning(func() error {
		if err := change(); err != nil {
			return err
		}
		if err := n.agent.Machine.Err(); err != nil {
			return err
		}
		return n.commit()
	})
}

// Sync returns once all that the agent has been given is stored, which is otherwise so at the end of its next turn.
func (n *Node) Sync() error { return n.durably(func() error { return nil }) }

// request applies an operation on behalf of the person.
func (n *Node) request(op operation) error {
	return n.whileRunning(func() error { return n.vetAndDo(op) })
}

func (n *Node) vetAndDo(op operation) error {
	if err := n.vet(op); err != nil {
		return err
	}
	return n.do(op)
}

// Input gives a ground term to the program, which is app 0, or to an app.
// An error means that nothing has changed.
func (n *Node) Input(app int, term string) error {
	encoded, err := encodeText(term)
	if err != nil {
		return err
	}
	return n.request(operation{kind: opInput, number: int64(app), data: encoded})
}

// Answer answers a question with a ground term. An error means that nothing has changed.
func (n *Node) Answer(question int, term string) error {
	encoded, err := encodeText(term)
	if err != nil {
		return err
	}
	return n.request(operation{kind: opAnswer, number: int64(question), data: encoded})
}

// InputTerm is [Node.Input] for a term that is given as data.
func (n *Node) InputTerm(app int, term Term) error {
	encoded, err := term.encode()
	if err != nil {
		return err
	}
	return n.request(operation{kind: opInput, number: int64(app), data: encoded})
}

// AnswerTerm is [Node.Answer] for a term that is given as data.
func (n *Node) AnswerTerm(question int, term Term) error {
	encoded, err := term.encode()
	if err != nil {
		return err
	}
	return n.request(operation{kind: opAnswer, number: int64(question), data: encoded})
}

// TakesInput reports whether the program has the person's input, and that has not been closed.
func (n *Node) TakesInput() bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	return !n.closed && n.agent.TakesInput()
}

// CloseInput ends the program's input for good. The agent goes on.
func (n *Node) CloseInput() error { return n.request(operation{kind: opCloseInput}) }

// Offer offers an app to a peer. If the peer's person agrees, it starts at both.
func (n *Node) Offer(o Offer) error {
	if o.Module == nil {
		return errors.New("an offer needs a module")
	}
	if len(o.Source) > maxSource {
		return fmt.Errorf("the source is over %d MiB; offer the app without it", maxSource>>20)
	}
	return n.request(operation{kind: opOffer, peer: string(o.To[:]), data: o.Module.Bytes(), text: o.Source})
}
