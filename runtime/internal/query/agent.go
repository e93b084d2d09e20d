package query

import (
	"errors"
	"slices"

	"glpc/frontend"
	"glpc/runtime/internal/module"
)

// The pairs by which the goal of an agent on a real network meets the world.
const (
	netIn   = "NetIn"
	userIn  = "UserIn"
	userOut = "UserOut"
)

// defaultGoal is the goal of an agent that is given no other.
const defaultGoal = "agent(ch(UserIn?, UserOut), ch(NetIn?, NetOut)), send_to_net(NetOut?)"

// ErrNoAgent is the error of [CheckAgent] for a program that needs a goal.
var ErrNoAgent = errors.New("the program has no entry point agent/2")

// Ends names the variables of an agent's goal whose other ends the world holds.
// A name is "" if the goal has no such variable.
type Ends struct{ NetIn, UserIn, UserOut string }

// CheckAgent checks the goal of an agent on a real network. A nil q stands for
// the default goal, as does a boot clause's way to write that.
func CheckAgent(m *module.Module, q *frontend.Query) (Query, Ends, error) {
	s := newStarter(m)
	s.hasPerson = true
	_, hasAgent := m.Export("agent", 2)
	switch isDefault := q == nil || len(q.Goals) == 1 && q.Goals[0].Agent == nil && isAgentGoal(q.Goals[0]); {
	case !isDefault:
	case s.defaultArity() > 0:
		q, _ = frontend.ParseQuery("<goal>", "agent")
	case hasAgent:
		q, _ = frontend.ParseQuery("<goal>", defaultGoal)
	default:
		return Query{}, Ends{}, ErrNoAgent
	}
	written := q
	q, faults := withNetIn(s.startAll(q))
	checked, err := s.check(written, q, faults)
	if err != nil {
		return Query{}, Ends{}, err
	}
	open := func(name string, end, otherEnd frontend.TermKind) string {
		if mentions(q, end, name) && !mentions(q, otherEnd, name) {
			return name
		}
		return ""
	}
	ends := Ends{
		NetIn:   open(netIn, frontend.Reader, frontend.Writer),
		UserIn:  open(userIn, frontend.Reader, frontend.Writer),
		UserOut: open(userOut, frontend.Writer, frontend.Reader),
	}
	if (ends.UserIn == "") != (ends.UserOut == "") {
		return Query{}, Ends{}, errors.New("the person's channel has two ends: a goal must have both UserIn? and UserOut, or neither")
	}
	return checked, ends, nil
}

// withNetIn returns q with NetIn? in place of a goal's last argument, if that is _.
func withNetIn(q *frontend.Query) (expanded *frontend.Query, faults frontend.Diagnostics) {
	expanded = &frontend.Query{Source: q.Source, Goals: slices.Clone(q.Goals)}
	taken := mentions(q, frontend.Reader, netIn) || mentions(q, frontend.Writer, netIn)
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
		expanded.Goals[i] = withArgument(g, last, &frontend.Term{Kind: frontend.Reader, Text: netIn, Span: g.Args[last].Span})
	}
	return expanded, faults
}

// mentions reports whether q has the reader or the writer of the named pair.
func mentions(q *frontend.Query, kind frontend.TermKind, name string) (found bool) {
	for _, g := range q.Goals {
		g.Walk(func(t *frontend.Term) bool {
			found = found || t.Kind == kind && t.Text == name
			return !found
		})
	}
	return found
}
