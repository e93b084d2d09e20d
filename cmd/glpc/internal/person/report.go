package person

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"glpc/internal/report"
	"glpc/runtime/node"
)

// A state is a [node.Report] as JSON. Its lists are never null.
type state struct {
	Key         string       `json:"key"`
	Program     string       `json:"program"`
	SourceID    string       `json:"source_id"`
	InputClosed bool         `json:"input_closed"`
	Goals       []liveGoal   `json:"goals"`
	Failed      []failedGoal `json:"failed"`
	FailedCount int          `json:"failed_count"`
	Questions   []event      `json:"questions"`
	Peers       []peer       `json:"peers"`
}

type liveGoal struct {
	Text     string `json:"text"`
	App      int    `json:"app,omitempty"`
	InBridge bool   `json:"in_bridge,omitempty"`
	Waits    []wait `json:"waits"`
}

type wait struct {
	On     string `json:"on"`
	Holder string `json:"holder,omitempty"`
}

type failedGoal struct {
	Text    string `json:"text"`
	Outcome string `json:"outcome"` // failed or aborted
	Reason  string `json:"reason"`
}

type peer struct {
	Key         string   `json:"key"`
	Addresses   []string `json:"addresses"`
	Undelivered []string `json:"undelivered"`
}

func stateOf(r *node.Report) *state {
	s := &state{
		Key: r.Key.String(), Program: r.Module.Name(), SourceID: r.Module.SourceID().String(), InputClosed: r.InputClosed,
		Goals: []liveGoal{}, Failed: []failedGoal{}, FailedCount: r.FailedCount, Questions: []event{}, Peers: []peer{},
	}
	for _, g := range r.Goals {
		goal := liveGoal{g.Text, g.App, g.InBridge, []wait{}}
		for _, w := range g.Waits {
			goal.Waits = append(goal.Waits, wait(w))
		}
		s.Goals = append(s.Goals, goal)
	}
	for _, f := range r.Failed {
		outcome, why := report.DescribeFault(f)
		s.Failed = append(s.Failed, failedGoal{f.Goal, outcome, why})
	}
	for _, o := range r.Questions {
		s.Questions = append(s.Questions, eventOf(o))
	}
	for _, p := range r.Peers {
		s.Peers = append(s.Peers, peer{p.Key.String(), append([]string{}, p.Addresses...), append([]string{}, p.Undelivered...)})
	}
	return s
}

// ShowReport prints all that an agent holds.
func (c *Channel) ShowReport(r *node.Report) {
	s := stateOf(r)
	if c.JSON {
		data, _ := json.Marshal(s) // strings and numbers cannot fail
		c.printJSON(data)
		return
	}
	lines := []string{"key:              " + s.Key, "program:          " + s.Program, "source identity:  " + s.SourceID}
	if s.InputClosed {
		lines = append(lines, "input:            closed")
	}
	lines = append(lines, s.goalLines()...)
	lines = append(lines, fmt.Sprintf("open questions: %d", len(r.Questions)))
	for _, o := range r.Questions {
		lines = append(lines, "  "+marginOf(o)+o.Text)
	}
	lines = append(lines, fmt.Sprintf("peers: %d", len(s.Peers)))
	for _, p := range s.Peers {
		lines = append(lines, "  "+p.Key, "    at "+cmp.Or(strings.Join(p.Addresses, " "), "no known address"))
		for _, text := range p.Undelivered {
			lines = append(lines, "    undelivered: "+text)
		}
	}
	c.printLines(lines...)
}

// showGoals answers :goals. A line that is not a program's term starts with %.
func (c *Channel) showGoals(r *node.Report) {
	s := stateOf(r)
	if c.JSON {
		c.emit(event{Kind: "goals", State: s})
		return
	}
	lines := s.goalLines()
	for i := range lines {
		lines[i] = "% " + c.names().inTerm(lines[i])
	}
	c.sayOwn(lines...)
}

func (s *state) goalLines() []string {
	lines := []string{fmt.Sprintf("live goals: %d", len(s.Goals))}
	for _, g := range s.Goals {
		margin := marginOf(node.Output{App: g.App})
		if g.InBridge {
			margin = "in the bridge: "
		}
		lines = append(lines, "  "+margin+g.Text)
		if len(g.Waits) == 0 {
			lines = append(lines, "    can run")
		}
		for _, w := range g.Waits {
			if w.Holder != "" {
				w.On += ", from " + w.Holder
			}
			lines = append(lines, "    waits on "+w.On)
		}
	}
	lines = append(lines, fmt.Sprintf("failed goals: %d", s.FailedCount))
	for _, f := range s.Failed {
		lines = append(lines, "  "+f.Text, "    "+f.Outcome+": "+f.Reason)
	}
	if more := s.FailedCount - len(s.Failed); more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more, which were not kept", more))
	}
	return lines
}
