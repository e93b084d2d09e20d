package node

import (
	"fmt"
	"time"

	"glpc/runtime/internal/varint"
)

// journal holds the operations that are not on disk yet.
type journal struct {
	on    bool
	batch []byte
	since time.Time // of the batch's first operation
	// urgent is set if something waits for the batch: a payload to be sent or confirmed.
	urgent bool

	// answers collects those of the operation being applied. During a replay they
	// come from replayed instead.
	answers  []byte
	replayed *varint.Reader

	snapshotSize       int64
	snapshotReductions int64
	sent               int64 // bytes since the snapshot
	snapshotTook       time.Duration
	worked             time.Duration // since the snapshot
}

const (
	// maxReplay bounds the reductions that a restart repeats to a few seconds' worth.
	maxReplay = 200_000_000
	// minSent is minJournal for the bytes sent, all of which a replay keeps until peers confirm them.
	minSent = 16 << 20
)

func (j *journal) record(op operation) {
	if !j.on {
		return
	}
	if len(j.batch) == 0 {
		j.since = time.Now()
	}
	j.batch = op.appendTo(j.batch)
	j.urgent = j.urgent || op.kind != opRun && op.kind != opIdle && op.kind != opShown && op.kind != opTimers
}

func (j *journal) long(n *Node) bool {
	return j.on && (n.store.JournalSize() > max(minJournal, 2*j.snapshotSize) || j.sent > max(minSent, 2*j.snapshotSize) ||
		n.agent.Machine.Stats().Reductions-j.snapshotReductions > maxReplay || j.worked > max(minReplay, 4*j.snapshotTook))
}

// commit puts the batch on disk, if anything depends on it or it has waited long.
func (n *Node) commit() error {
	j := &n.journal
	if n.agent.Machine.GaveUp() {
		return n.snapshot()
	}
	needed := j.urgent || len(n.unshown) > 0
	if len(j.batch) == 0 || !needed && time.Since(j.since) < lazyCommit {
		j.urgent = false
		return nil
	}
	if err := n.store.Append(j.batch); err != nil {
		return fmt.Errorf("the agent has stopped, having confirmed nothing that it could not store: %w", err)
	}
	j.batch, j.urgent = j.batch[:0], false
	if cap(j.batch) > 4*minJournal {
		j.batch = nil
	}
	return nil
}

// replay applies a batch again. It has effects only on the agent and on the
// ledger of the network, which has not started.
func (n *Node) replay(batch []byte) error {
	defer func() { n.journal.replayed = nil }()
	for r := (varint.Reader{Data: batch}); len(r.Data) > 0; {
		op := readOperation(&r)
		if r.Err != nil {
			return r.Err
		}
		answers := &varint.Reader{Data: op.answers}
		n.journal.replayed = answers
		if err := n.apply(&op); err != nil {
			return err
		}
		if n.agent.Machine.Err() != nil {
			return nil // the caller reports it
		}
		if answers.Err != nil || len(answers.Data) > 0 {
			return errDiverged
		}
	}
	return nil
}
