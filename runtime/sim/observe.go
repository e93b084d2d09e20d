package sim

import (
	"fmt"

	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/simnet"
)

func (s *simulation) observe(e Event) {
	if s.Observe != nil {
		e.Step, e.Time = s.step, s.clock.elapsed()
		s.Observe(e)
	}
}

func (s *simulation) output(agent, term string) {
	if s.Output != nil {
		s.Output(agent, term)
	}
	s.observe(Event{Kind: Printed, Agent: agent, Text: term})
}

func (s *simulation) fault(agent string, f runtime.Fault) {
	s.faults++
	if s.Fault != nil {
		s.Fault(agent, f)
	}
	s.observe(Event{Kind: Faulted, Agent: agent, Text: f.Goal + ": " + f.Reason})
}

func (s *simulation) log(agent, line string) {
	if s.Log != nil {
		s.Log(agent, line)
	}
	s.observe(Event{Kind: Noted, Agent: agent, Text: line})
}

func (s *simulation) watchNetwork() {
	s.net.OnStray = func(from int, to seam.Peer, payload []byte) {
		s.fault(s.members[from].name, runtime.Fault{
			Goal: s.describe(from, payload).Text, Kernel: "_send/3", Reason: "there is no agent named " + spelling.String(to),
		})
	}
	s.net.OnRefusal = func(p simnet.Parcel) {
		s.log(s.members[p.To].name, fmt.Sprintf("trust is closed to %s, whose messages wait until it is known", s.members[p.From].name))
	}
	if s.Observe != nil {
		s.net.OnSend = func(p simnet.Parcel) { s.observeMessage(Sent, p.From, p.To, p.Number, p.Payload) }
	}
}

func (s *simulation) observeDelivery(d *simnet.Delivery) {
	if d.Kind == seam.Message {
		s.observeMessage(Delivered, d.To, d.From, d.Number, d.Payload)
	}
}

func (s *simulation) observeMessage(kind EventKind, at, peer int, number int64, payload []byte) {
	d := s.describe(at, payload)
	s.observe(Event{
		Kind: kind, Agent: s.members[at].name, Peer: s.members[peer].name, Message: number,
		Text: d.Text, Form: forms[d.Kind], Link: d.Link, Carries: d.Carries,
	})
}

var forms = [...]string{"value", "request", "acknowledgement"}

func (s *simulation) describe(at int, payload []byte) agent.Description {
	return agent.Describe(payload, s.net.Node(at).Spell)
}

func (m *member) rows() []Row {
	var rows []Row
	for _, r := range m.Tables() {
		rows = append(rows, Row{Kind: string(r.Kind), Index: r.Index, Name: r.Name, Peer: r.Peer, Note: r.Note})
	}
	return rows
}
