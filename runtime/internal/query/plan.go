package query

import (
	"maps"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/runtime/internal/module"
)

// A Plan says which agents there are and what each starts with.
type Plan struct {
	Module  *module.Module
	Parts   []*Part
	Links   []Link
	Answers []Answer
}

// A Part is one agent's share of the query, with its pairs numbered afresh.
type Part struct {
	Name  string
	Query isa.Query
	NetIn []int
}

// A Link is a pair whose ends start at two agents.
type Link struct{ Writer, Reader End }

// An End is a pair of one part's query.
type End struct{ Agent, Pair int }

// An Answer is an index into one part's answers.
type Answer struct{ Agent, Index int }

// PlanGoals checks and divides goals that are each placed at an agent. The error
// is a [frontend.Diagnostics].
func PlanGoals(m *module.Module, q *frontend.Query) (Plan, error) {
	s := newStarter(m)
	return s.plan(q, s.startAll(q), nil)
}

// PlanBoot is [PlanGoals] for the body of a boot clause.
func PlanBoot(m *module.Module, boot *frontend.Query) (Plan, error) {
	s := newStarter(m)
	started, others := s.start(boot)
	q, inputs, faults := expandBoot(&frontend.Query{Source: boot.Source, Goals: others})
	q.Goals = append(started, q.Goals...)
	maps.Copy(s.inputs, inputs)
	return s.plan(boot, q, faults)
}

// plan checks and divides q, which was made by rewriting written.
func (s *starter) plan(written, q *frontend.Query, faults frontend.Diagnostics) (Plan, error) {
	at, unplaced, misplaced := unplace(q)
	checked, err := s.check(written, unplaced, append(faults, misplaced...))
	if err != nil {
		return Plan{}, err
	}
	var pairs []int
	for v, name := range checked.goals.Names {
		if s.inputs[name] {
			pairs = append(pairs, v)
		}
	}
	return split(s.module, checked.goals, at, pairs), nil
}

// unplace takes the agents off the goals of q, and returns the agent of each
// goal that remains. Every goal but true must have one.
func unplace(q *frontend.Query) (at []string, unplaced *frontend.Query, faults frontend.Diagnostics) {
	unplaced = &frontend.Query{Source: q.Source}
	for _, g := range q.Goals {
		switch {
		case g.IsTrue():
		case g.Agent == nil:
			faults = append(faults, noAgent(q.Source, g))
		default:
			bare := *g
			bare.Agent = nil
			at, unplaced.Goals = append(at, g.Agent.Text), append(unplaced.Goals, &bare)
		}
	}
	if faults != nil {
		unplaced.Goals = nil // a part of a query has faults that the whole has not
	}
	return at, unplaced, faults
}

func noAgent(src *frontend.Source, g *frontend.Goal) *frontend.Diagnostic {
	return src.Errorf(g.Span, "module/placement", "the goal %s is placed at no agent", g.Key()).
		WithHelp("write @ and an agent's name after it, as in @ann")
}
