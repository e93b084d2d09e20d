package node

import (
	"errors"
	"fmt"
	"slices"

	"glpc/runtime/internal/store"
	"glpc/runtime/internal/varint"
)

// Settle takes turns, in place of Run, until the agent has nothing to do.
func (n *Node) Settle() error {
	for {
		if pause, err := n.turn(false); err != nil || pause != 0 {
			return err
		}
	}
}

// Abandon closes a node that Run was not called on. It returns its journal, an
// operation a line, and the engine that ran.
func (n *Node) Abandon() (journal []string, engine string, err error) {
	defer func() { _ = n.close() }()
	stored, err := store.Read(n.config.State)
	r := varint.Reader{Data: slices.Concat(append(stored.Journal, n.journal.batch)...)}
	for len(r.Data) > 0 && r.Err == nil {
		op := readOperation(&r)
		journal = append(journal, fmt.Sprintf("%c %+v", op.kind, op))
	}
	return journal, n.agent.Machine.Stats().Engine, errors.Join(err, r.Err)
}

// TakeTurns takes some turns, in place of Run, and commits them.
func (n *Node) TakeTurns(turns int) error {
	for range turns {
		n.journal.urgent = true
		if _, err := n.turn(false); err != nil {
			return err
		}
	}
	return nil
}
