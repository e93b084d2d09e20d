package linker

import (
	"slices"

	"glpc/frontend"
)

// The pairs by which the goal of an agent on a real network meets the world.
const (
	NetIn   = "NetIn"
	UserIn  = "UserIn"
	UserOut = "UserOut"
)

// AgentGoal is the goal of an agent that is given no other.
const AgentGoal = "agent(ch(UserIn?, UserOut), ch(NetIn?, NetOut)), send_to_net(NetOut?)"

// IsAgentGoal reports whether q is a boot clause's way to write [AgentGoal].
func IsAgentGoal(q *frontend.Query) bool {
	return len(q.Goals) == 1 && q.Goals[0].Agent == nil && isAgentGoal(q.Goals[0])
}

// WithNetIn returns q with NetIn? in place of a goal's last argument, if that is _.
func WithNetIn(q *frontend.Query) (expanded *frontend.Query, faults frontend.Diagnostics) {
	expanded = &frontend.Query{Source: q.Source, Goals: slices.Clone(q.Goals)}
	taken := Mentions(q, frontend.Reader, NetIn) || Mentions(q, frontend.Writer, NetIn)
	for i, g := range q.Goals {
		last := len(g.Args) - 1
		if last < 0 || !g.Args[last].IsAnonymous() || g.Args[last].Kind != frontend.Writer {
			continue
		}
		if taken {
			faults = append(faults, q.Source.Errorf(g.Args[last].Span, "module/boot", "a last argument _ stands for the network input, which another goal reads already").
				WithHelp("give this writer a name"))
			continue
		}
		taken = true
		expanded.Goals[i] = withArgument(g, last, &frontend.Term{Kind: frontend.Reader, Text: NetIn, Span: g.Args[last].Span})
	}
	return expanded, faults
}

// Mentions reports whether q has the reader or the writer of the named pair.
func Mentions(q *frontend.Query, kind frontend.TermKind, name string) (found bool) {
	for _, g := range q.Goals {
		g.Walk(func(t *frontend.Term) bool {
			found = found || t.Kind == kind && t.Text == name
			return !found
		})
	}
	return found
}

// WithInput returns q as it stands once element has joined the stream UserIn.
func WithInput(q *frontend.Query, element *frontend.Term) *frontend.Query {
	extended := &frontend.Query{Source: q.Source}
	for _, g := range q.Goals {
		changed := *g
		changed.Args = prependInAll(g.Args, element)
		extended.Goals = append(extended.Goals, &changed)
	}
	return extended
}

func prependInAll(terms []*frontend.Term, element *frontend.Term) []*frontend.Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		terms[i] = prependIn(t, element)
	}
	return terms
}

func prependIn(t, element *frontend.Term) *frontend.Term {
	if t.Kind == frontend.Reader && t.Text == UserIn {
		return &frontend.Term{Kind: frontend.List, Span: t.Span, Args: []*frontend.Term{element}, Tail: t}
	}
	changed := *t
	changed.Args = prependInAll(t.Args, element)
	if t.Tail != nil {
		changed.Tail = prependIn(t.Tail, element)
	}
	return &changed
}
