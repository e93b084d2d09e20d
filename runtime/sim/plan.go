package sim

import (
	"fmt"

	"glpc/internal/artefact"
	"glpc/runtime/loader"
)

// A Plan says which agents there are and what each starts with. It can be run
// any number of times, even at once. The package glpc makes one from text.
type Plan struct {
	module  *loader.Module
	parts   []*part
	links   []link
	answers []answerAt
}

// A part is one agent's share of the query, with its pairs numbered afresh.
type part struct {
	name  string
	query artefact.Query
	netIn []int
}

// A link is a pair whose ends start at two agents.
type link struct{ writer, reader end }

// An end is a pair of one part's query.
type end struct{ agent, pair int }

// An answerAt is an index into one part's answers.
type answerAt struct{ agent, answer int }

// NewPlan places each goal of a checked query: q.Goals[i] at the agent named
// at[i]. Agents are created in the order of their first goals. For each pair in
// netIn, the agent that has its reader reads its network input there.
func NewPlan(m *loader.Module, q artefact.Query, at []string, netIn []int) (*Plan, error) {
	if len(at) != len(q.Goals) {
		return nil, fmt.Errorf("there are %d goals, but agents for %d", len(q.Goals), len(at))
	}
	s := splitter{Plan: &Plan{module: m}, whole: &q, local: map[end]int{}, pairs: make([]placement, q.Vars)}
	agents := map[string]int{}
	for i, goal := range q.Goals {
		agent, known := agents[at[i]]
		if !known {
			agent = len(s.parts)
			agents[at[i]], s.parts = agent, append(s.parts, &part{name: at[i]})
		}
		goal.Args = s.patterns(agent, goal.Args)
		s.parts[agent].query.Goals = append(s.parts[agent].query.Goals, goal)
	}
	for _, v := range netIn {
		for _, reader := range s.pairs[v].readers {
			s.parts[reader.agent].netIn = append(s.parts[reader.agent].netIn, reader.pair)
		}
	}
	s.connect()
	return s.Plan, nil
}

// Agents returns the agents' names, in the order of their creation.
func (p *Plan) Agents() []string {
	names := make([]string, len(p.parts))
	for i, part := range p.parts {
		names[i] = part.name
	}
	return names
}

// A splitter divides a query among agents.
type splitter struct {
	*Plan
	whole *artefact.Query
	local map[end]int // an agent's number for a pair of the whole query
	pairs []placement // for each pair of the whole query
}

// A placement says where the ends of a pair are. A reader of a constant may be
// at several agents.
type placement struct {
	writer  *end
	readers []end
}

// patterns copies patterns for an agent.
func (s *splitter) patterns(agent int, patterns []artefact.Pattern) []artefact.Pattern {
	copied := append([]artefact.Pattern(nil), patterns...)
	for row := copied; len(row) > 0; {
		for i := range row {
			switch p := &row[i]; {
			case p.Kind == artefact.WriterPattern || p.Kind == artefact.ReaderPattern:
				p.Var = s.place(agent, p)
			case i < len(row)-1:
				p.Args = s.patterns(agent, p.Args)
			}
		}
		last := &row[len(row)-1] // a loop, so that a long list costs no stack
		last.Args = append([]artefact.Pattern(nil), last.Args...)
		row = last.Args
	}
	return copied
}

// place records that an agent has the variable p, and returns its number there.
func (s *splitter) place(agent int, p *artefact.Pattern) int {
	pair, known := s.local[end{agent, p.Var}]
	if q := &s.parts[agent].query; !known {
		pair, s.local[end{agent, p.Var}] = q.Vars, q.Vars
		q.Vars, q.Names = q.Vars+1, append(q.Names, s.whole.Names[p.Var])
	}
	switch where := &s.pairs[p.Var]; {
	case p.Kind == artefact.WriterPattern:
		where.writer = &end{agent, pair}
	case !known || len(where.readers) == 0:
		where.readers = append(where.readers, end{agent, pair})
	}
	return pair
}

// connect finds the links and the answers.
func (s *splitter) connect() {
	for _, where := range s.pairs {
		for _, reader := range where.readers {
			if where.writer != nil && where.writer.agent != reader.agent {
				s.links = append(s.links, link{*where.writer, reader})
			}
		}
	}
	for _, answer := range s.whole.Answers {
		if where := s.pairs[answer.Var]; where.writer != nil && len(where.readers) == 0 {
			q := &s.parts[where.writer.agent].query
			s.answers = append(s.answers, answerAt{where.writer.agent, len(q.Answers)})
			q.Answers = append(q.Answers, artefact.QueryVar{Name: answer.Name, Var: where.writer.pair})
		}
	}
}
