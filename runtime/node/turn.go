package node

import "time"

const (
	// sliceReductions is how long the agent runs before it looks at the network.
	sliceReductions = 20_000
	// lazyCommit is how soon a journal that nothing waits for goes to disk.
	lazyCommit = 200 * time.Millisecond

	forEver time.Duration = -1
)

// turn takes what has come, runs the agent for a while, stores all that with one
// write, and then lets its effects out. It returns how long there is nothing to do.
func (n *Node) turn(last bool) (pause time.Duration, err error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.stopped {
		return 0, errStopped
	}
	if !last {
		began := time.Now()
		n.advance()
		n.journal.worked += time.Since(began)
	}
	if err := n.agent.Machine.Err(); err != nil {
		// A durable agent goes back to its last commit, to be resumed with more room.
		if !n.journal.on {
			_ = n.show() // the limit is the greater news
		}
		return 0, err
	}
	n.publish()
	if err := n.commit(); err != nil {
		return 0, err
	}
	n.release()
	unwritten := n.show()
	n.stopped = last || unwritten != nil // nothing may come after the last snapshot
	if n.stopped || n.journal.long(n) {
		if err := n.snapshot(); err != nil {
			return 0, err
		}
	}
	return n.pause(), unwritten
}

// onceStored has something done at the end of the turn, when all that led to it is on disk.
func (n *Node) onceStored(effect func()) {
	n.afterCommit = append(n.afterCommit, effect)
	n.journal.urgent = true
}

// release lets out what has waited for a commit, but for the outputs.
func (n *Node) release() {
	n.network.Release()
	n.people.tellOutcomes()
	for _, effect := range n.afterCommit {
		effect()
	}
	n.afterCommit = nil
}

func (n *Node) takeEvents() {
	n.events = n.network.Events(n.events[:0])
	for _, e := range n.events {
		_ = n.do(eventOperation(e)) // only the person's operations can be refused
		if n.pace.piling && !n.network.Behind(e.Peer) {
			n.pace.owe()
		}
	}
}

func (n *Node) advance() {
	a := n.agent
	n.takeEvents()
	n.answerKnocks()
	n.takeRulings()
	if deadline, ok := a.Machine.NextDeadline(); ok {
		if now := time.Now().UnixMilli(); deadline <= now {
			_ = n.do(operation{kind: opTimers, number: now})
			n.pace.owe()
		}
	}
	n.runSlice()
	n.audit()
	if !a.Machine.Runnable() && a.Machine.AwaitsIdle() {
		_ = n.do(operation{kind: opIdle})
	}
}

// audit ends the apps that are over their budgets.
func (n *Node) audit() {
	weigh := n.agent.Machine.AuditDue()
	if weigh {
		n.pruneAsked()
	}
	for _, app := range n.adoptions.running() {
		switch {
		case n.agent.Overworked(app):
			_ = n.do(operation{kind: opOverworked, number: int64(app)})
		case weigh && n.agent.OutOfMemory(app, n.keptFor(app)):
			_ = n.do(operation{kind: opOutOfMemory, number: int64(app)})
		}
	}
}

func (n *Node) pause() time.Duration {
	if len(n.unshown) > 0 || n.journal.urgent || n.agent.Machine.Runnable() && !n.pace.waits(n.network.Backlog()) {
		return 0
	}
	pause := forEver
	if deadline, ok := n.agent.Machine.NextDeadline(); ok {
		pause = time.Duration(max(0, min(deadline-time.Now().UnixMilli(), time.Hour.Milliseconds()))) * time.Millisecond
	}
	if len(n.journal.batch) > 0 && (pause == forEver || pause > lazyCommit) {
		pause = lazyCommit
	}
	if n.screen.isAwaited() && (pause == forEver || pause > peoplePeriod) {
		pause = peoplePeriod
	}
	return pause
}
