package node

import (
	"encoding/json"
	"fmt"
	"time"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/hostfile"
	"glpc/runtime/internal/seam"
)

// vet returns why a line from the person is refused before it is applied. A replay has only
// the lines that passed, so nothing here need be repeatable.
func (n *Node) vet(op operation) error {
	if op.isInput() {
		if err := n.readers.check(n.agent, int(op.number)); err != nil {
			return err
		}
	}
	isAgents := op.isInput() || op.kind == opAnswer && n.agent.Asks(int(op.number))
	if n.config.UndoFailures && isAgents {
		return n.rehearse(op)
	}
	return nil
}

// readers finds input that nothing reads. Looking may take a walk of the whole heap, so it gets
// at most a tenth of the time, unless a goal has failed since, or the agent is idle and the last walk was short.
type readers struct {
	next    time.Time
	faults  int
	wasLong bool
	unread  map[int]error // by app; a reader that is gone does not come back
}

// shortWalk is in steps, and takes about as long as a turn with nothing to do.
const shortWalk = 4096

func (r *readers) check(a *agent.Agent, app int) error {
	began, faults := time.Now(), a.Machine.Stats().Faults
	isDue := !began.Before(r.next) || faults != r.faults || !r.wasLong && !a.Machine.Runnable()
	if err := r.unread[app]; err != nil || !isDue {
		return err
	}
	before := a.Machine.Heap().Work
	err := a.Unread(app)
	r.next, r.faults, r.wasLong = began.Add(10*time.Since(began)), faults, a.Machine.Heap().Work-before > shortWalk
	if err != nil {
		if r.unread == nil {
			r.unread = map[int]error{}
		}
		r.unread[app] = err
	}
	return err
}

// turnSlices is the length of a line's own turn, if the agent is not idle sooner.
const turnSlices = 50

// rehearse tries a line on a copy of the agent, whose messages and output go nowhere.
// So a line that is refused leaves nothing to undo.
func (n *Node) rehearse(op operation) error {
	for i := 0; i < turnSlices && n.agent.Machine.Runnable() && n.agent.Machine.Err() == nil; i++ {
		_ = n.do(operation{kind: opRun, number: sliceReductions}) // what is under way is not the line's doing
	}
	var fault *engine.Fault
	double, err := n.copyAgent(func(f engine.Fault) {
		if fault == nil {
			fault = &f
		}
	})
	if err != nil {
		return err
	}
	defer double.Machine.Close()
	if op.isInput() {
		err = double.Input(int(op.number), op.data)
	} else {
		err = double.Reply(int(op.number), op.data)
	}
	for i := 0; i < turnSlices && fault == nil && double.Machine.Runnable(); i++ {
		double.Machine.Run(sliceReductions)
	}
	if fault != nil {
		return fmt.Errorf("this would make %s fail: %s; nothing has changed", fault.Goal, fault.Reason)
	}
	return err
}

func (n *Node) copyAgent(onFault func(engine.Fault)) (*agent.Agent, error) {
	saved, graph := n.agent.Save()
	description, err := json.Marshal(saved) // so that the two share nothing
	if err != nil {
		return nil, err
	}
	var copied agent.Saved
	if err := json.Unmarshal(description, &copied); err != nil {
		return nil, err
	}
	c := n.agentConfig()
	c.Network, c.Log, c.Show = muted{n.network}, nil, func(agent.Shown) {}
	c.Machine.Output, c.Machine.Say, c.Machine.Fault = func(string) {}, nil, onFault
	c.Machine.Now = func() int64 { return time.Now().UnixMilli() }
	c.Machine.ReadFile = func(name string) ([]byte, error) { return hostfile.Read(n.config.Files, name) }
	c.Machine.IO = n.plainIO()
	return agent.Restore(c, &copied, graph)
}

// muted is a network that answers questions, and does nothing.
type muted struct{ seam.Network }

func (muted) Send(seam.Peer, []byte)         {}
func (muted) CutOff(seam.Peer)               {}
func (muted) Punch(string) error             { return nil }
func (muted) Declare(seam.Declaration) error { return nil }
func (muted) Remove(seam.Declaration)        {}
