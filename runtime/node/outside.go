package node

import (
	"crypto/ed25519"
	"encoding/binary"
	"errors"
	"time"

	"glpc/artefact"
	"glpc/runtime"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/hostfile"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

var errDiverged = errors.New("the agent does not do what its journal says that it did")

// agentConfig connects an agent to the outside through the journal.
func (n *Node) agentConfig() agent.Config {
	c, key := &n.config, artefact.PublicKeyOf(n.config.Key)
	return agent.Config{
		Name: string(key[:]), Module: (*module.Module)(c.Module), Pool: n.pool,
		Network: journalled{n.network, &n.journal},
		Log:     n.log,
		Show:    n.hear,
		Machine: engine.Config{
			Key:        n.signingKey,
			PublicKey:  &key,
			Grant:      c.grant(),
			MaxMemory:  c.MaxMemory,
			Now:        n.journal.now,
			RealTime:   true,
			KeepFailed: c.State != "",
			Plain:      c.Plain,
			Output:     func(line string) { n.output(Output{Kind: Said, Text: line, Term: StringTerm(line)}) },
			Say:        n.hearKernel,
			IO:         n.journalledIO(),
			HasInput:   true,
			Fault:      func(f engine.Fault) { n.fault(runtime.Fault(f)) },
			ReadFile: func(name string) ([]byte, error) {
				return n.journal.ask(func() ([]byte, error) { return hostfile.Read(c.Files, name) })
			},
		},
	}
}

func (n *Node) signingKey() ed25519.PrivateKey {
	n.hasSigned = true
	return n.config.Key
}

func (j *journal) now() int64 {
	if j.replayed != nil {
		return j.replayed.Int()
	}
	now := time.Now().UnixMilli()
	j.answers = binary.AppendVarint(j.answers, now)
	return now
}

// ask returns what question gives, or in a replay what it gave.
func (j *journal) ask(question func() ([]byte, error)) ([]byte, error) {
	if j.replayed != nil {
		failed, answer := j.replayed.Byte() != 0, j.replayed.Bytes()
		if failed {
			return nil, errors.New(string(answer))
		}
		return answer, nil
	}
	answer, err := question()
	if err != nil {
		j.answers = varint.AppendBytes(append(j.answers, 1), err.Error())
	} else if j.on {
		j.answers = varint.AppendBytes(append(j.answers, 0), answer)
	}
	return answer, err
}

// journalled is a network whose answers are journalled. What changes its ledger
// is done again in a replay; what only acts on the world is not.
type journalled struct {
	seam.Network
	journal *journal
}

var errNo = errors.New("no")

func (t journalled) Send(to seam.Peer, payload []byte) {
	t.journal.urgent = t.journal.on
	t.journal.sent += int64(len(payload))
	t.Network.Send(to, payload)
}

func (t journalled) CutOff(p seam.Peer) {
	if t.journal.replayed == nil {
		t.Network.CutOff(p)
	}
}

func (t journalled) Address(p seam.Peer) (string, bool) {
	address, err := t.journal.ask(func() ([]byte, error) {
		if address, ok := t.Network.Address(p); ok {
			return []byte(address), nil
		}
		return nil, errNo
	})
	return string(address), err == nil
}

func (t journalled) InSession(p seam.Peer) bool {
	_, err := t.journal.ask(func() ([]byte, error) {
		if t.Network.InSession(p) {
			return nil, nil
		}
		return nil, errNo
	})
	return err == nil
}

func (t journalled) Read(s seam.Subject) string {
	state, _ := t.journal.ask(func() ([]byte, error) { return []byte(t.Network.Read(s)), nil }) // reading cannot fail
	return string(state)
}

func (t journalled) Punch(address string) error {
	_, err := t.journal.ask(func() ([]byte, error) { return nil, t.Network.Punch(address) })
	return err
}
