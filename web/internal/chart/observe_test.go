package chart

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/sim"
)

func TestObserve(t *testing.T) {
	settled := func(step int64, rows ...sim.Row) sim.Event {
		return sim.Event{Kind: sim.Settled, Step: step, Agent: "p", Tables: func() []sim.Row { return rows }}
	}
	entry := sim.Row{Kind: "entry", Index: 1, Name: "_w(p,1)", Peer: "q"}
	r := New("", "p", "q")
	for _, e := range []sim.Event{
		settled(0, entry),
		{Kind: sim.Sent, Step: 1, Agent: "p", Peer: "q", Message: 1, Form: "value", Link: "_w(q,0)"},
		{Kind: sim.Sent, Step: 1, Agent: "p", Peer: "q", Message: 2, Form: "value", Link: "_w(q,10)"},
		settled(1, entry),
		settled(2, entry), // nothing happened
		settled(3),        // only the tables changed
		{Kind: sim.Noted, Step: 4, Text: "healed"},
		{Kind: sim.Delivered, Step: 5, Agent: "q", Peer: "p", Message: 2},
	} {
		r.Observe(e)
	}
	want := run{
		Agents:   []string{"p", "q"},
		Sent:     2,
		Messages: []message{{To: 1, Kind: ColdCall, Link: "_w(q,0)"}, {To: 1, Kind: Value, Link: "_w(q,10)"}},
		Events: []event{
			{Kind: "send", Step: 1},
			{Kind: "send", Step: 1, Message: 1},
			{Kind: "note", Step: 3, Text: "tables change"},
			{Kind: "note", Step: 4, Agent: network, Text: "healed"},
			{Kind: "deliver", Step: 5, Agent: 1, Message: 1},
		},
		Rows: []row{{Table: "entry", Link: "_w(p,1)", Text: "#1 _w(p,1) from q", Added: -1, Removed: new(2)}},
	}
	if diff := cmp.Diff(want, r.run); diff != "" {
		t.Error(diff)
	}
}
