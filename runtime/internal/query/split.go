package query

import (
	"glpc/internal/isa"
	"glpc/runtime/internal/module"
)

// split places each goal of a checked query: q.Goals[i] at the agent named
// at[i]. Agents are created in the order of their first goals. For each pair in
// inputs, the agent that has its reader reads its network input there.
func split(m *module.Module, q isa.Query, at []string, inputs []int) Plan {
	s := splitter{Plan: &Plan{Module: m}, whole: &q, local: map[End]int{}, pairs: make([]whereabouts, q.Vars)}
	agents := map[string]int{}
	for i, goal := range q.Goals {
		agent, known := agents[at[i]]
		if !known {
			agent = len(s.Parts)
			agents[at[i]], s.Parts = agent, append(s.Parts, &Part{Name: at[i]})
		}
		goal.Args = s.patterns(agent, goal.Args)
		s.Parts[agent].Query.Goals = append(s.Parts[agent].Query.Goals, goal)
	}
	for _, v := range inputs {
		for _, reader := range s.pairs[v].readers {
			s.Parts[reader.Agent].NetIn = append(s.Parts[reader.Agent].NetIn, reader.Pair)
		}
	}
	s.connect()
	return *s.Plan
}

// A splitter divides a query among agents.
type splitter struct {
	*Plan
	whole *isa.Query
	local map[End]int   // an agent's number for a pair of the whole query
	pairs []whereabouts // for each pair of the whole query
}

// A whereabouts says where the ends of a pair are. A reader of a constant may be
// at several agents.
type whereabouts struct {
	writer  *End
	readers []End
}

// patterns copies patterns for an agent.
func (s *splitter) patterns(agent int, patterns []isa.Pattern) []isa.Pattern {
	copied := append([]isa.Pattern(nil), patterns...)
	for row := copied; len(row) > 0; {
		for i := range row {
			switch p := &row[i]; {
			case p.Kind == isa.WriterPattern || p.Kind == isa.ReaderPattern:
				p.Var = s.place(agent, p)
			case i < len(row)-1:
				p.Args = s.patterns(agent, p.Args)
			}
		}
		last := &row[len(row)-1] // a loop, so that a long list costs no stack
		last.Args = append([]isa.Pattern(nil), last.Args...)
		row = last.Args
	}
	return copied
}

// place records that an agent has the variable p, and returns its number there.
func (s *splitter) place(agent int, p *isa.Pattern) int {
	pair, known := s.local[End{agent, p.Var}]
	if q := &s.Parts[agent].Query; !known {
		pair, s.local[End{agent, p.Var}] = q.Vars, q.Vars
		q.Vars, q.Names = q.Vars+1, append(q.Names, s.whole.Names[p.Var])
	}
	switch where := &s.pairs[p.Var]; {
	case p.Kind == isa.WriterPattern:
		where.writer = &End{agent, pair}
	case !known || len(where.readers) == 0:
		where.readers = append(where.readers, End{agent, pair})
	}
	return pair
}

// connect finds the links and the answers.
func (s *splitter) connect() {
	for _, where := range s.pairs {
		for _, reader := range where.readers {
			if where.writer != nil && where.writer.Agent != reader.Agent {
				s.Links = append(s.Links, Link{*where.writer, reader})
			}
		}
	}
	for _, answer := range s.whole.Answers {
		if where := s.pairs[answer.Var]; where.writer != nil && len(where.readers) == 0 {
			q := &s.Parts[where.writer.Agent].Query
			s.Answers = append(s.Answers, Answer{where.writer.Agent, len(q.Answers)})
			q.Answers = append(q.Answers, isa.QueryVar{Name: answer.Name, Var: where.writer.Pair})
		}
	}
}
