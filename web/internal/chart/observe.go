package chart

import (
	"fmt"
	"strings"

	"glpc/runtime/sim"
)

// Observe records one event of a simulation. It is meant for [sim.Options.Observe].
func (r *Recorder) Observe(e sim.Event) {
	at := Moment{Step: int(e.Step), Time: e.Time}
	switch e.Kind {
	case sim.Sent:
		r.Send(at, Message{ID: int(e.Message), From: e.Agent, To: e.Peer, Kind: kindOf(e), Text: e.Text, Link: e.Link, Carries: e.Carries})
	case sim.Delivered:
		r.Deliver(at, int(e.Message))
	case sim.Printed:
		r.Output(at, e.Agent, e.Text)
	case sim.Faulted:
		r.Fault(at, e.Agent, e.Text)
	case sim.Noted:
		r.Note(at, e.Agent, e.Text)
	case sim.Settled:
		if r.wantsTables(at) {
			r.settle(at, e.Agent, rowsOf(e.Tables()))
		}
	}
}

// wantsTables reports whether to ask for tables. The simulator lists them whole,
// so without a budget a run that keeps many links open would take quadratic time.
func (r *Recorder) wantsTables(at Moment) bool {
	if r.rowsRead > maxRowsRead && r.run.TablesCut == nil {
		r.run.TablesCut = new(at.Step)
	}
	return !r.run.Cut && r.run.TablesCut == nil
}

// settle records an agent's tables at the end of a step. A step that changes them
// and has no event gets a mark, so that the change can be selected.
func (r *Recorder) settle(at Moment, agent string, rows []Row) {
	next := len(r.run.Events)
	if at.Step == 0 || next > 0 && r.run.Events[next-1].Step == at.Step {
		r.Tables(agent, rows)
	} else if r.room() && r.update(r.agent(agent), rows, next) {
		r.add(at, event{Kind: "note", Agent: r.agent(agent), Text: "tables change"})
	}
}

func kindOf(e sim.Event) Kind {
	switch {
	case e.Form == "request":
		return Request
	case e.Form == "acknowledgement":
		return Ack
	case strings.HasSuffix(e.Link, ",0)"): // index 0 is the serializer
		return ColdCall
	}
	return Value
}

func rowsOf(tables []sim.Row) []Row {
	rows := make([]Row, len(tables))
	for i, t := range tables {
		text := t.Name
		if t.Kind == "entry" {
			text = fmt.Sprintf("#%d %s", t.Index, text)
		}
		if t.Peer != "" {
			text += " " + directionOf(t.Kind) + " " + t.Peer
		}
		if t.Note != "" {
			text += ": " + t.Note
		}
		rows[i] = Row{Table: t.Kind, Link: t.Name, Text: text}
	}
	return rows
}

func directionOf(table string) string {
	if table == "global_send" || table == "pending" {
		return "to"
	}
	return "from"
}
