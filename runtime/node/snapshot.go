package node

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

// stateFormat covers the snapshot, the journal, and how opRun counts. A release
// that changes any of them must still read this one. Format 1 lacks the order, which is
// then tail, and the program's clocks. It and format 2 lack eras and conversations.
// Those before format 4 lack the screen and the people.
const stateFormat = 4

// saved is the first part of a snapshot, as JSON. The graph of the agent's
// terms and goals follows it.
type saved struct {
	Format     int            `json:"format"`
	Agent      *agent.Saved   `json:"agent"`
	Ledger     seam.Ledger    `json:"ledger"`
	Reductions int64          `json:"budgetReductions"`
	Memory     int64          `json:"budgetMemory"`
	Adoptions  adoptions      `json:"adoptions"`
	Asked      []savedOutput  `json:"asked,omitempty"`
	Unshown    []savedTelling `json:"unshown,omitempty"`
	Screen     savedScreen    `json:"screen,omitzero"`
	People     people         `json:"people,omitzero"`
}

// snapshot replaces what is on disk with the state as it is now.
func (n *Node) snapshot() error {
	j := &n.journal
	if n.store == nil {
		return nil
	}
	began := time.Now()
	s := saved{Format: stateFormat, Ledger: n.network.Ledger(), Reductions: n.budget.Reductions, Memory: n.budget.Memory, Adoptions: n.adoptions}
	s.Screen, s.People = n.screen.save(), n.people
	for _, o := range n.openQuestions() {
		s.Asked = append(s.Asked, saveOutput(o))
	}
	for _, t := range n.unshown {
		s.Unshown = append(s.Unshown, saveTelling(t))
	}
	n.agent.Machine.MakeRoom()
	var graph []byte
	s.Agent, graph = n.agent.Save()
	description, err := json.Marshal(s)
	if err != nil {
		return err
	}
	if err := n.store.Snapshot(binary.AppendUvarint(nil, uint64(len(description))), description, graph); err != nil {
		return fmt.Errorf("the agent has stopped, since it could not store a snapshot: %w", err)
	}
	j.batch, j.sent, j.worked, j.snapshotTook = j.batch[:0], 0, 0, time.Since(began)
	j.snapshotSize, j.snapshotReductions = int64(len(description)+len(graph)), n.agent.Machine.Stats().Reductions
	return nil
}

func (n *Node) rebuild(data []byte, batches [][]byte) (err error) {
	r := varint.Reader{Data: data}
	var s saved
	if err := json.Unmarshal(r.Bytes(), &s); err != nil {
		return err
	}
	if s.Format < 1 || s.Format > stateFormat {
		return fmt.Errorf("its state has format %d, and this release reads 1 to %d", s.Format, stateFormat)
	}
	if err := n.network.Restore(s.Ledger); err != nil {
		return err
	}
	if n.agent, err = agent.Restore(n.agentConfig(), s.Agent, r.Data); err != nil {
		return err
	}
	n.budget = Budget{s.Reductions, s.Memory}
	for _, t := range s.Unshown {
		n.tell(t.restore())
	}
	for _, o := range s.Asked {
		if len(o.Questions) > 0 {
			n.keepAsked(o.restore())
		}
	}
	n.restoreScreen(s.Screen)
	if err := errors.Join(n.restoreAdoptions(s.Adoptions), n.restorePeople(s.People)); err != nil {
		return err
	}
	if s.Format < 4 && len(n.adoptions.All) > 0 {
		n.describeOldApps()
	}
	for _, batch := range batches {
		if err := n.replay(batch); err != nil {
			return err
		}
	}
	return nil
}
