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
		n.advance()
	}
	if err := n.agent.Machine.Err(); err != nil {
		// A durable agent goes back to its last commit, to be resumed with more room.
		if !n.journal.on {
			n.show()
		}
		return 0, err
	}
	if err := n.commit(); err != nil {
		return 0, err
	}
	n.network.Release()
	n.show()
	if last || n.journal.long(n) {
		n.stopped = last // nothing may come after the last snapshot
		if err := n.snapshot(); err != nil {
			return 0, err
		}
	}
	return n.pause(), nil
}

func (n *Node) advance() {
	network, a := n.network, n.agent
	n.events = network.Events(n.events[:0])
	for _, e := range n.events {
		_ = n.do(operation{kind: opEvent, event: e}) // only the person's operations can be refused
	}
	if deadline, ok := a.Machine.NextDeadline(); ok {
		if now := time.Now().UnixMilli(); deadline <= now {
			_ = n.do(operation{kind: opTimers, number: now})
		}
	}
	if a.Machine.Runnable() && !network.Backlogged() {
		_ = n.do(operation{kind: opRun, number: sliceReductions})
	}
	if a.Machine.AuditDue() {
		for _, app := range n.adoptions.running() {
			if a.OutOfMemory(app) {
				_ = n.do(operation{kind: opOutOfMemory, number: int64(app)})
			}
		}
	}
	if !a.Machine.Runnable() && a.Machine.AwaitsIdle() {
		_ = n.do(operation{kind: opIdle})
	}
}

// show passes on the outputs, whose causes are on disk. It lets go of the lock
// meanwhile, so that the person's code can answer at once.
func (n *Node) show() {
	outputs := n.unshown
	if len(outputs) == 0 {
		return
	}
	n.unshown = nil
	func() {
		n.mu.Unlock()
		defer n.mu.Lock()
		for _, t := range outputs {
			t.tell(&n.config)
		}
	}()
	n.journal.record(operation{kind: opShown, number: int64(len(outputs))})
}

func (n *Node) pause() time.Duration {
	if len(n.unshown) > 0 || n.journal.urgent || n.agent.Machine.Runnable() && !n.network.Backlogged() {
		return 0
	}
	pause := forEver
	if deadline, ok := n.agent.Machine.NextDeadline(); ok {
		pause = time.Duration(max(0, min(deadline-time.Now().UnixMilli(), time.Hour.Milliseconds()))) * time.Millisecond
	}
	if len(n.journal.batch) > 0 && (pause == forEver || pause > lazyCommit) {
		pause = lazyCommit
	}
	return pause
}
