package query

import (
	"slices"
	"strconv"

	"glpc/frontend"
)

// expandBoot checks the forms of a boot clause's goals, and returns the goals
// that they start. The variables named in inputs are the agents' network inputs.
// The query leaves out what is at fault, and has yet to be checked.
func expandBoot(boot *frontend.Query) (q *frontend.Query, inputs map[string]bool, faults frontend.Diagnostics) {
	b := &booter{src: boot.Source, byName: map[string]*bootAgent{}, inputs: map[string]bool{}}
	for _, g := range boot.Goals {
		b.classify(g)
	}
	q = &frontend.Query{Source: boot.Source}
	for _, a := range b.agents {
		q.Goals = append(q.Goals, b.expand(a)...)
	}
	return q, b.inputs, b.faults
}

type booter struct {
	src    *frontend.Source
	agents []*bootAgent // in the order of their first goals
	byName map[string]*bootAgent
	inputs map[string]bool
	faults frontend.Diagnostics
}

// A bootAgent holds the goals that a boot clause places at one agent.
type bootAgent struct {
	number       int
	main, person *frontend.Goal
	broken       bool // one of its goals has been refused
}

func (b *booter) refuse(g *frontend.Goal, help, message string) {
	b.faults = append(b.faults, b.src.Errorf(g.Span, "module/boot", "%s", message).WithHelp(help))
}

func (b *booter) classify(g *frontend.Goal) {
	if g.Agent == nil {
		b.faults = append(b.faults, noAgent(b.src, g))
		return
	}
	name := g.Agent.Text
	a := b.byName[name]
	if a == nil {
		a = &bootAgent{number: len(b.agents) + 1}
		b.byName[name], b.agents = a, append(b.agents, a)
	}
	switch isMain := takesNetIn(g) || isAgentGoal(g); {
	case isMain && a.main == nil:
		a.main = g
	case isMain:
		b.refuse(g, "start the rest from that goal's clause, or place this at another agent",
			"the agent "+name+" has a goal already, "+a.main.Key().String()+", and only one can read its network input")
	case personChannel(g) < 0:
		a.broken = true
		b.refuse(g, "write g(A1, ..., Ak, _) with each Ai ground, where _ becomes the network input; or agent(ch(_?, _), ch(_?, _)); "+
			"or, for that agent's scripted person, a goal with one argument ch(_?, _) and the rest ground",
			"the goal "+g.Key().String()+" has none of the forms that a boot clause can start")
	case a.person == nil:
		a.person = g
	default:
		b.refuse(g, "join the two scripts in one procedure", "the agent "+name+" has a scripted person already, "+a.person.Key().String())
	}
}

func (b *booter) expand(a *bootAgent) []*frontend.Goal {
	if a.person != nil && (a.main == nil || !isAgentGoal(a.main)) && !a.broken {
		b.refuse(a.person, "place agent(ch(_?, _), ch(_?, _)) at the same agent",
			"the scripted person "+a.person.Key().String()+" has no agent/2 to talk to at "+a.person.Agent.Text)
	}
	if a.main == nil {
		return nil
	}
	// The number keeps the agents' variables apart, and the span puts a type
	// error on the argument that the variable stands for.
	named := func(name string) string { return name + strconv.Itoa(a.number) }
	variable := func(kind frontend.TermKind, name string, at *frontend.Term) *frontend.Term {
		return &frontend.Term{Kind: kind, Text: named(name), Span: at.Span}
	}
	channel := func(in, out string, at *frontend.Term) *frontend.Term {
		ends := []*frontend.Term{variable(frontend.Reader, in, at.Args[0]), variable(frontend.Writer, out, at.Args[1])}
		return &frontend.Term{Kind: frontend.Structure, Text: "ch", Span: at.Span, Args: ends}
	}
	sender := func(name, stream string, at *frontend.Term) *frontend.Goal {
		args := []*frontend.Term{variable(frontend.Reader, stream, at.Args[1])}
		return &frontend.Goal{Span: a.main.Span, Name: frontend.Name{Span: at.Span, Text: name}, Args: args, Agent: a.main.Agent}
	}

	b.inputs[named(netIn)] = true
	if !isAgentGoal(a.main) {
		last := len(a.main.Args) - 1
		return []*frontend.Goal{withArgument(a.main, last, variable(frontend.Reader, netIn, a.main.Args[last]))}
	}
	user, net := a.main.Args[0], a.main.Args[1]
	agent := withArgument(withArgument(a.main, 0, channel(userIn, userOut, user)), 1, channel(netIn, "NetOut", net))
	person := sender("send_to_user", userOut, user)
	if a.person != nil {
		i := personChannel(a.person)
		person = withArgument(a.person, i, channel(userOut, userIn, a.person.Args[i]))
	}
	return []*frontend.Goal{agent, sender("send_to_net", "NetOut", net), person}
}

func withArgument(g *frontend.Goal, i int, arg *frontend.Term) *frontend.Goal {
	changed := *g
	changed.Args = slices.Clone(g.Args)
	changed.Args[i] = arg
	return &changed
}

// takesNetIn reports whether g is g(A1, ..., Ak, _), with each Ai ground.
func takesNetIn(g *frontend.Goal) bool {
	last := len(g.Args) - 1
	return last >= 0 && g.Args[last].IsAnonymous() && !slices.ContainsFunc(g.Args[:last], hasVariable)
}

// isAgentGoal reports whether g is agent(ch(_?, _), ch(_?, _)).
func isAgentGoal(g *frontend.Goal) bool {
	return g.Key() == frontend.Key{Name: "agent", Arity: 2} && isOpenChannel(g.Args[0]) && isOpenChannel(g.Args[1])
}

// personChannel returns which argument of g is ch(_?, _), if the rest are ground, or else -1.
func personChannel(g *frontend.Goal) int {
	i := slices.IndexFunc(g.Args, hasVariable)
	if i < 0 || !isOpenChannel(g.Args[i]) || slices.ContainsFunc(g.Args[i+1:], hasVariable) {
		return -1
	}
	return i
}

func isOpenChannel(t *frontend.Term) bool {
	return t.Kind == frontend.Structure && t.Text == "ch" && len(t.Args) == 2 &&
		t.Args[0].IsAnonymous() && t.Args[0].Kind == frontend.Reader &&
		t.Args[1].IsAnonymous() && t.Args[1].Kind == frontend.Writer
}

func hasVariable(t *frontend.Term) (found bool) {
	t.Walk(func(part *frontend.Term) bool {
		found = found || part.IsVariable()
		return !found
	})
	return found
}
