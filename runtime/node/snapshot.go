package node

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

// stateFormat covers the snapshot, the journal, and how opRun counts. A release
// that changes any of them must still read this one. Format 1 lacks only the order,
// which is then tail, and the program's clocks.
const stateFormat = 2

// saved is the first part of a snapshot, as JSON. The graph of the agent's
// terms and goals follows it.
type saved struct {
	Format     int          `json:"format"`
	Agent      *agent.Saved `json:"agent"`
	Ledger     seam.Ledger  `json:"ledger"`
	Reductions int64        `json:"budgetReductions"`
	Memory     int64        `json:"budgetMemory"`
	Adoptions  adoptions    `json:"adoptions"`
	Asked      []Output     `json:"asked,omitempty"`
	Unshown    []telling    `json:"unshown,omitempty"`
}

// snapshot replaces what is on disk with the state as it is now.
func (n *Node) snapshot() error {
	j := &n.journal
	if n.store == nil {
		return nil
	}
	s := saved{Format: stateFormat, Ledger: n.network.Ledger(), Reductions: n.budget.Reductions, Memory: n.budget.Memory, Adoptions: n.adoptions}
	s.Asked, s.Unshown = n.openQuestions(), n.unshown
	var graph []byte
	s.Agent, graph = n.agent.Save()
	description, err := json.Marshal(s)
	if err != nil {
		return err
	}
	data := append(varint.AppendBytes(nil, description), graph...)
	if err := n.store.Snapshot(data); err != nil {
		return fmt.Errorf("the agent has stopped, since it could not store a snapshot: %w", err)
	}
	j.batch = j.batch[:0]
	j.snapshotSize, j.snapshotReductions = int64(len(data)), n.agent.Machine.Stats().Reductions
	return nil
}

// resume rebuilds the agent that is in the store, if there is one.
func (n *Node) resume() error {
	data, batches, err := n.store.Load()
	if err != nil || data == nil {
		return err
	}
	if err := n.rebuild(data, batches); err != nil {
		return fmt.Errorf("cannot resume the agent in %s, which is left as it is: %w", n.config.State, err)
	}
	n.resumed = true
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
	n.budget, n.unshown = Budget{s.Reductions, s.Memory}, s.Unshown
	for _, o := range s.Asked {
		if len(o.Questions) > 0 {
			n.asked[o.Questions[0]] = o
		}
	}
	if err := n.restoreAdoptions(s.Adoptions); err != nil {
		return err
	}
	for _, batch := range batches {
		if err := n.replay(batch); err != nil {
			return err
		}
	}
	return nil
}

// rememberAsked keeps an output with questions, to show it again after a restart.
func (n *Node) rememberAsked(o Output) {
	if len(n.asked) >= n.pruneAskedAt {
		n.pruneAskedAt = 2*len(n.openQuestions()) + 16
	}
	n.asked[o.Questions[0]] = o
}

// openQuestions returns the outputs that still have a question open, in order.
func (n *Node) openQuestions() (open []Output) {
	maps.DeleteFunc(n.asked, func(_ int, o Output) bool {
		return !slices.ContainsFunc(o.Questions, func(q int) bool { return n.agent.Asks(q) || n.adoptions.asking(q) != nil })
	})
	for _, first := range slices.Sorted(maps.Keys(n.asked)) {
		open = append(open, n.asked[first])
	}
	return open
}
