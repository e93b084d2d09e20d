// Package chart records a run among agents and writes it as one self-contained
// HTML page: a message sequence chart, with every agent's tables at each step.
//
// Give [Recorder.Observe] to the simulator, and call [Recorder.Write] when the run
// ends. All text may come from strangers: the page shows it and never interprets it.
package chart

import (
	"time"
	"unicode/utf8"

	"glpc/internal/spelling"
)

// The limits keep the page to a size that a browser opens at once.
const (
	maxMessages = 50_000
	maxEvents   = 250_000
	maxBytes    = 32 << 20  // of recorded data, before escaping
	maxText     = 16 << 10  // bytes of one term, name or row
	maxRowsRead = 2_000_000 // summed over the steps
	recordCost  = 16        // about the bytes of one record without its text
)

// network stands for the agent of an event that has none.
const network = -1

// A Kind says what a message does.
type Kind string

// The kinds of message.
const (
	Value    Kind = "value"
	Request  Kind = "request"
	Ack      Kind = "ack"
	ColdCall Kind = "cold"
)

// A Moment places an event in the run.
type Moment struct {
	Step int           // the simulator's count
	Time time.Duration // virtual time since the start
}

// A Message is one transmission from one agent to another.
type Message struct {
	ID       int // tells apart the messages that are in flight
	From, To string
	Kind     Kind
	Text     string   // as in "_r(p,1) := [add | _r(p,2)]"
	Link     string   // the global name that it is about, as in "_r(p,1)"
	Carries  []string // the global names inside its value, spelt as Link is
}

// A Row is one line in one of an agent's tables.
type Row struct {
	Table string // the table's heading, as in "entry"
	Link  string // the global name that it is about, spelt as in a [Message]
	Text  string
}

// A Recorder collects one run. It keeps only what changes in the tables, and
// stops at a limit, beyond which it only counts messages.
type Recorder struct {
	run      run
	agents   map[string]int
	inFlight map[int]int // a message's ID to its place in run.Messages
	tables   []shownRows // by agent
	pass     int         // counts the calls of Tables
	rowsRead int
	bytes    int
}

// shownRows holds the rows that an agent has now. Equal rows are each kept.
type shownRows map[Row]*copies

type copies struct {
	places     []int // in run.Rows
	pass, seen int   // how many of them the latest call of Tables named
}

// New returns a recorder for the run that title describes. The agents' lifelines
// come in the order given; any other agent gets one when it first appears.
func New(title string, agents ...string) *Recorder {
	r := &Recorder{agents: map[string]int{}, inFlight: map[int]int{}}
	r.run.Title = r.text(title)
	for _, name := range agents {
		r.agent(name)
	}
	return r
}

// Send records that m left its sender.
func (r *Recorder) Send(at Moment, m Message) {
	r.run.Sent++
	if len(r.run.Messages) == maxMessages {
		r.run.Cut = true
	}
	if !r.room() {
		return
	}
	sent := message{From: r.agent(m.From), To: r.agent(m.To), Kind: m.Kind, Text: r.text(m.Text), Link: r.text(m.Link)}
	for _, name := range m.Carries {
		sent.Carries = append(sent.Carries, r.text(name))
	}
	r.inFlight[m.ID] = len(r.run.Messages)
	r.add(at, event{Kind: "send", Agent: sent.From, Message: len(r.run.Messages)})
	r.run.Messages = append(r.run.Messages, sent)
}

// Deliver records that the message with that ID, sent earlier, has arrived.
func (r *Recorder) Deliver(at Moment, id int) {
	place, flying := r.inFlight[id]
	if !flying || !r.room() {
		return
	}
	delete(r.inFlight, id)
	r.add(at, event{Kind: "deliver", Agent: r.run.Messages[place].To, Message: place})
}

// Output records a line that an agent printed.
func (r *Recorder) Output(at Moment, agent, text string) { r.mark(at, "output", agent, text) }

// Fault records a failed goal or another error at an agent.
func (r *Recorder) Fault(at Moment, agent, text string) { r.mark(at, "fault", agent, text) }

// Note records anything else that happened at an agent or, if agent is empty, to
// the whole network.
func (r *Recorder) Note(at Moment, agent, text string) {
	if agent != "" {
		r.mark(at, "note", agent, text)
	} else if r.room() {
		r.add(at, event{Kind: "note", Agent: network, Text: r.text(text)})
	}
}

func (r *Recorder) mark(at Moment, kind, agent, text string) {
	if r.room() {
		r.add(at, event{Kind: kind, Agent: r.agent(agent), Text: r.text(text)})
	}
}

// Tables records all the rows that an agent has after the latest event, or at
// the start if there has been none.
func (r *Recorder) Tables(agent string, rows []Row) {
	if !r.run.Cut {
		r.update(r.agent(agent), rows, len(r.run.Events)-1)
	}
}

// update puts the differences in an agent's rows down to the event numbered now.
func (r *Recorder) update(owner int, rows []Row, now int) (changed bool) {
	shown := r.tables[owner]
	r.pass++
	r.rowsRead += len(rows)
	for _, each := range rows {
		c := shown[each]
		if c == nil {
			c = new(copies)
			shown[each] = c
		}
		if c.pass != r.pass {
			c.pass, c.seen = r.pass, 0
		}
		c.seen++
		if c.seen > len(c.places) {
			changed = true
			c.places = append(c.places, len(r.run.Rows))
			r.run.Rows = append(r.run.Rows, row{Agent: owner, Table: r.text(each.Table), Link: r.text(each.Link), Text: r.text(each.Text), Added: now})
		}
	}
	for each, c := range shown {
		if c.pass != r.pass {
			c.seen = 0
			delete(shown, each)
		}
		for _, place := range c.places[c.seen:] {
			changed = true
			r.run.Rows[place].Removed = new(now)
		}
		c.places = c.places[:c.seen]
	}
	return changed
}

// room reports whether another event fits, and cuts the recording if not.
func (r *Recorder) room() bool {
	if len(r.run.Events) == maxEvents || r.bytes >= maxBytes {
		r.run.Cut = true
	}
	return !r.run.Cut
}

func (r *Recorder) add(at Moment, e event) {
	e.Step, e.Millis = at.Step, float64(at.Time)/float64(time.Millisecond)
	r.run.Events = append(r.run.Events, e)
}

func (r *Recorder) agent(name string) int {
	place, known := r.agents[name]
	if !known {
		place = len(r.run.Agents)
		r.agents[name] = place
		r.run.Agents = append(r.run.Agents, r.text(name))
		r.tables = append(r.tables, shownRows{})
	}
	return place
}

// text makes s fit to show, and charges it to the recording.
func (r *Recorder) text(s string) string {
	if len(s) > maxText {
		end := maxText
		for end > maxText-utf8.UTFMax && !utf8.RuneStart(s[end]) {
			end--
		}
		s = s[:end] + "… (cut)"
	}
	s = spelling.Inert(s)
	r.bytes += len(s) + recordCost
	return s
}
