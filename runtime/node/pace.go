package node

import (
	"cmp"
	"fmt"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/seam"
)

// A stream of GLP has no back-pressure, so the only way to slow a producer is not to run the
// agent. That must not hold up its other work. So an agent waits only while running would pile more
// on a peer that is behind, and whatever else happens to it earns a slice even then:
//
//	Ann floods Bo, who is slow.   She waits for him, between slices.
//	Cy asks her a question.       She runs a slice, which answers it, and adds to Bo's pile.
//
// For a peer that is away she waits only when the pile has become a good part of her memory.

// pace decides whether the agent may run.
type pace struct {
	// piling is set if the last slice sent something to a peer that was behind.
	piling bool
	// owed is how many reductions the agent may make regardless.
	owed int64

	// A backlog of more than crowded bytes leaves too little memory.
	crowded int64
	// copies is how many times a backlog is in memory at once.
	copies int64
	held   int64 // for the backlog, as the machine was last told
	warned bool
}

const (
	// snapshotCopies counts a payload, its text in the snapshot, and the buffers on the way to disk.
	snapshotCopies = 6
	// freeBacklog is what a peer that keeps up may have on its way. It is not counted.
	freeBacklog = 4 << 20
)

func newPace(c *Config) pace {
	p := pace{copies: 1}
	if c.State != "" {
		p.copies = snapshotCopies
	}
	p.crowded = freeBacklog + cmp.Or(c.MaxMemory, engine.DefaultMaxMemory)/4/p.copies
	return p
}

func (p *pace) owe() { p.owed = sliceReductions }

func (p *pace) waits(b seam.Backlog) bool {
	crowded := b.Bytes > p.crowded
	if !p.piling || !b.Slow && !crowded {
		return false
	}
	// With no memory to spare, all wait for a peer that is catching up: the alternative is to stop.
	return p.owed <= 0 || b.Slow && crowded
}

// runSlice runs the agent for a while, unless it must wait for a peer.
func (n *Node) runSlice() {
	p, machine := &n.pace, n.agent.Machine
	backlog := n.network.Backlog()
	if machine.Runnable() && !p.waits(backlog) {
		piled, reductions := backlog.Piled, machine.Stats().Reductions
		_ = n.do(operation{kind: opRun, number: sliceReductions})
		backlog = n.network.Backlog()
		p.piling = backlog.Piled > piled
		p.owed -= max(1, machine.Stats().Reductions-reductions)
	}
	n.agent.NoteBacklog(backlog.Bytes)
	held := max(0, backlog.Bytes-freeBacklog) * p.copies
	machine.Hold(held - p.held)
	p.held = held
	n.warnOfCrowding(backlog)
}

// warnOfCrowding says once why the agent waits. Backlogs are not journalled, so neither is the line.
func (n *Node) warnOfCrowding(b seam.Backlog) {
	p := &n.pace
	p.warned = p.warned && b.Bytes > p.crowded/2
	if p.warned || b.Bytes <= p.crowded || !p.piling {
		return
	}
	p.warned = true
	n.remarks = append(n.remarks, fmt.Sprintf("%d MiB of messages wait for peers, so the agent is holding back until they are taken", b.Bytes>>20))
}
