package query

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/runtime/internal/module"
	"glpc/types"
)

// A goal that reaches a question needs no start-up code. It is given its ask stream,
// and the dispatcher is started beside it, for one of three persons:
//
//	table(Output)                  table(Output, Asks), '$attach'(Asks?, UserIn?, UserOut, Output?)
//	table(Output), p(ch(_?, _))    the same, and p(ch(UserOut?, UserIn))
//	table(Output), person(Script)  table(Output, Asks), '$rehearse'(Asks?, Script, Taken), send_to_user(Output?)
//
// In a simulation each agent has its own dispatcher, and its own Output.

const (
	output = "Output"
	// ownMark is in the name of each variable that is added here, which is then no answer.
	ownMark = "'"
)

// A starter adds the start-up code to the queries of one program.
type starter struct {
	table  []module.Translated
	twins  map[frontend.Key]string // the name of the export that each written entry point became
	states func(name string, arity int) []types.State
	module *module.Module

	// hasPerson says that the host holds the ends of UserIn and UserOut. Otherwise the draws are printed.
	hasPerson bool
	// inputs collects the variables that stand for the network inputs of a simulation.
	inputs map[string]bool
	asks   bool
	faults frontend.Diagnostics
}

func newStarter(m *module.Module) *starter {
	s := &starter{table: m.Translation(), twins: map[frontend.Key]string{}, module: m, inputs: map[string]bool{}}
	_, hasDispatcher := m.Export(isa.Attach, 4)
	for _, t := range s.table {
		if _, exported := m.Export(t.Flat.Name, t.Flat.Arity); exported && hasDispatcher && !t.HasQuestion() {
			s.twins[t.Written] = t.Flat.Name
		}
	}
	if len(s.twins) > 0 {
		s.states = m.Interface().States()
	}
	return s
}

// reaches reports whether g reaches a question, as it is written or as the default goal.
func (s *starter) reaches(g *frontend.Goal) bool {
	return len(g.Module) == 0 && s.twins[g.Key()] != "" || s.standsForDefault(g)
}

// standsForDefault reports whether g is agent, or a boot clause's agent/2, and the program's agent asks.
func (s *starter) standsForDefault(g *frontend.Goal) bool {
	_, taken := s.module.Export("agent", 0)
	bare := g.Key() == frontend.Key{Name: "agent"} && !taken && s.twins[g.Key()] == ""
	return s.defaultArity() > 0 && (bare || isAgentGoal(g) && s.defaultArity() == 2)
}

// defaultArity returns that of the entry point agent/2 or agent/1 that reaches a question, or 0.
func (s *starter) defaultArity() int {
	for _, arity := range []int{2, 1} {
		if s.twins[frontend.Key{Name: "agent", Arity: arity}] != "" {
			return arity
		}
	}
	return 0
}

// modes returns the declared state of each argument of the written entry point, or nil.
func (s *starter) modes(key frontend.Key) []types.State { return s.states(s.twins[key], key.Arity+1) }

// start returns q with start-up code for each agent that has a goal which reaches a
// question, and apart from that the goals of the other agents.
func (s *starter) start(q *frontend.Query) (started, others []*frontend.Goal) {
	var agents []string
	for _, g := range q.Goals {
		if s.reaches(g) && !slices.Contains(agents, agentOf(g)) {
			agents = append(agents, agentOf(g))
		}
	}
	for i, name := range agents {
		a := &askingAgent{starter: s, query: q, prefix: strconv.Itoa(i+1) + ownMark}
		started = append(started, a.start(slices.DeleteFunc(slices.Clone(q.Goals), func(g *frontend.Goal) bool { return agentOf(g) != name }))...)
	}
	s.asks = len(agents) > 0
	return started, slices.DeleteFunc(slices.Clone(q.Goals), func(g *frontend.Goal) bool { return slices.Contains(agents, agentOf(g)) })
}

// startAll is start for a query whose other goals stay as they are.
func (s *starter) startAll(q *frontend.Query) *frontend.Query {
	if len(s.twins) == 0 {
		return q
	}
	started, others := s.start(q)
	return &frontend.Query{Source: q.Source, Goals: append(started, others...)}
}

func agentOf(g *frontend.Goal) string {
	if g.Agent == nil {
		return ""
	}
	return "@" + g.Agent.Text
}

// An askingAgent is the goals of one agent, while they get their start-up code.
type askingAgent struct {
	*starter
	query  *frontend.Query
	prefix string         // of its variables' names
	first  *frontend.Goal // the added goals have its place, in the text and among the agents

	goals                           []*frontend.Goal
	askStreams                      []string
	script                          *frontend.Goal
	hasOutput, hasInput, isScripted bool
}

func (a *askingAgent) start(goals []*frontend.Goal) []*frontend.Goal {
	a.first = goals[slices.IndexFunc(goals, a.reaches)]
	_, ownsPerson := a.module.Export(isa.Script, 1)
	for _, g := range goals {
		switch {
		case a.standsForDefault(g):
			a.addDefault(g)
		case a.reaches(g):
			a.addAsking(a.withNetIn(a.withOutput(g)))
		case g.Key() == frontend.Key{Name: isa.Script, Arity: 1} && !ownsPerson:
			a.refuseSecondPerson(g)
			a.script = g
		case personChannel(g) >= 0:
			a.refuseSecondPerson(g)
			a.isScripted = true
			a.goals = append(a.goals, withArgument(g, personChannel(g), channel(a.reader(a.personal(userOut)), a.writer(a.personal(userIn)))))
		default:
			a.goals = append(a.goals, a.withOutput(g))
		}
	}
	a.addDispatcher()
	return a.goals
}

func (a *askingAgent) refuseSecondPerson(g *frontend.Goal) {
	if a.script != nil || a.isScripted {
		a.faults = append(a.faults, a.query.Source.Errorf(g.Span, "module/boot", "this agent has a scripted person already").WithHelp("join the two scripts"))
	}
}

// addDefault adds the default goal. Its first argument takes the output, alone or in the
// channel that the dispatcher gives; any second takes the network's input, or its channel.
func (a *askingAgent) addDefault(written *frontend.Goal) {
	g := *written
	g.Args = make([]*frontend.Term, a.defaultArity())
	modes := a.modes(g.Key())
	g.Args[0], a.hasOutput = a.writer(a.prefix+output), true
	if modes != nil && modes[0].Consumed() {
		g.Args[0] = channel(a.reader(a.prefix+"Nothing"), g.Args[0])
	}
	if len(g.Args) == 1 {
		a.addAsking(&g)
		return
	}
	g.Args[1] = a.netIn()
	if modes != nil && !isChannel(modes[1]) {
		a.addAsking(&g)
		return
	}
	g.Args[1] = channel(g.Args[1], a.writer(a.prefix+"NetOut"))
	a.addAsking(&g)
	a.add("send_to_net", a.reader(a.prefix+"NetOut"))
}

func isChannel(s types.State) bool {
	for top, args := range s.Alternatives {
		if top.Text == "ch" && len(args) == 2 {
			return true
		}
	}
	return false
}

// addAsking adds g with an ask stream.
func (a *askingAgent) addAsking(g *frontend.Goal) {
	for i, at := range a.modes(g.Key()) {
		if i < len(g.Args) && !at.Consumed() && !g.Args[i].IsVariable() {
			a.faults = append(a.faults, a.query.Source.Errorf(g.Args[i].Span, "vglp/output-argument",
				"argument %d of %s is an output, so in vGLP it takes a writer or _", i+1, g.Key()))
		}
	}
	asks := a.prefix + "Asks" + strconv.Itoa(len(a.askStreams))
	twin := *g
	twin.Name.Text, twin.Args = a.twins[g.Key()], append(slices.Clip(g.Args), a.writer(asks))
	a.goals, a.askStreams = append(a.goals, &twin), append(a.askStreams, asks)
}

// withOutput gives the agent's own name to the writer Output, unless the query reads that itself.
func (a *askingAgent) withOutput(g *frontend.Goal) *frontend.Goal {
	if mentions(a.query, frontend.Reader, output) {
		return g
	}
	var renamed func(t *frontend.Term) *frontend.Term
	renamed = func(t *frontend.Term) *frontend.Term {
		changed := *t
		if t.Kind == frontend.Writer && t.Text == output {
			changed.Text, a.hasOutput = a.prefix+output, true
		}
		changed.Args = slices.Clone(t.Args)
		for i, arg := range t.Args {
			changed.Args[i] = renamed(arg)
		}
		if t.Tail != nil {
			changed.Tail = renamed(t.Tail)
		}
		return &changed
	}
	changed := *g
	changed.Args = renamed(&frontend.Term{Args: g.Args}).Args
	return &changed
}

// withNetIn puts the network input in place of a last argument _, unless that is declared an output.
func (a *askingAgent) withNetIn(g *frontend.Goal) *frontend.Goal {
	last, modes := len(g.Args)-1, a.modes(g.Key())
	if last < 0 || a.hasInput || !g.Args[last].IsAnonymous() || g.Args[last].Kind != frontend.Writer || modes != nil && !modes[last].Consumed() {
		return g
	}
	input := a.netIn()
	input.Span = g.Args[last].Span
	return withArgument(g, last, input)
}

func (a *askingAgent) netIn() *frontend.Term {
	name := a.personal(netIn)
	a.inputs[name], a.hasInput = a.first.Agent != nil, true
	return a.reader(name)
}

// personal returns the name of one of the pairs by which an agent meets the world.
// Outside a simulation it is the plain one, if the host looks for that or a goal uses it.
func (a *askingAgent) personal(name string) string {
	isUsed := mentions(a.query, frontend.Reader, name) || mentions(a.query, frontend.Writer, name)
	if a.first.Agent == nil && (a.hasPerson || isUsed) {
		return name
	}
	return a.prefix + name
}

func (a *askingAgent) addDispatcher() {
	asks := a.askStreams[0]
	for _, more := range a.askStreams[1:] {
		a.add(isa.JoinAsks, a.reader(asks), a.reader(more), a.writer(more+"Joined"))
		asks = more + "Joined"
	}
	shown := &frontend.Term{Kind: frontend.Nil, Span: a.first.Span}
	if a.hasOutput {
		shown = a.reader(a.prefix + output)
	}
	if a.script != nil {
		a.add(isa.Rehearse, a.reader(asks), a.script.Args[0], a.writer(a.prefix+isa.Script))
		a.add("send_to_user", shown)
		return
	}
	if mentions(a.query, frontend.Reader, a.personal(userIn)) || mentions(a.query, frontend.Writer, a.personal(userOut)) {
		a.faults = append(a.faults, a.query.Source.Errorf(a.first.Span, "vglp/person", "%s reaches a question, so the person's channel is the dispatcher's", a.first.Key()).
			WithHelp("leave out UserIn? and UserOut, and write what the person should see on Output"))
		return
	}
	a.add(isa.Attach, a.reader(asks), a.reader(a.personal(userIn)), a.writer(a.personal(userOut)), shown)
	if !a.hasPerson && !a.isScripted && !mentions(a.query, frontend.Reader, a.personal(userOut)) {
		a.add("send_to_user", a.reader(a.personal(userOut)))
	}
}

// hideOwnVariables takes the names from the variables that s has added, so that they are no
// answers, and no later query of a session can mean them. Only a script's list stays one.
func (s *starter) hideOwnVariables(q *isa.Query) {
	if !s.asks {
		return
	}
	for i, name := range q.Names {
		switch _, own, isOwn := strings.Cut(name, ownMark); {
		case own == isa.Script:
			q.Names[i] = own
		case isOwn && !s.inputs[name]:
			q.Names[i] = ""
		}
	}
	q.Answers = slices.DeleteFunc(q.Answers, func(answer isa.QueryVar) bool {
		name := q.Names[answer.Var]
		return name == "" || name == userIn || name == userOut
	})
	for i, answer := range q.Answers {
		q.Answers[i].Name = q.Names[answer.Var]
	}
}

func (a *askingAgent) add(name string, args ...*frontend.Term) {
	a.goals = append(a.goals, &frontend.Goal{Span: a.first.Span, Name: frontend.Name{Span: a.first.Name.Span, Text: name}, Args: args, Agent: a.first.Agent})
}

func (a *askingAgent) reader(name string) *frontend.Term {
	return &frontend.Term{Kind: frontend.Reader, Text: name, Span: a.first.Span}
}

func (a *askingAgent) writer(name string) *frontend.Term {
	return &frontend.Term{Kind: frontend.Writer, Text: name, Span: a.first.Span}
}

func channel(in, out *frontend.Term) *frontend.Term {
	return &frontend.Term{Kind: frontend.Structure, Text: "ch", Span: in.Span, Args: []*frontend.Term{in, out}}
}

// reword has diagnostics about the goals of q speak of procedures as they were written.
func (s *starter) reword(faults frontend.Diagnostics, q *frontend.Query) {
	if len(s.twins) == 0 {
		return
	}
	written := map[string]string{
		frontend.Key{Name: isa.Attach, Arity: 4}.String():   "the dispatcher",
		frontend.Key{Name: isa.Rehearse, Arity: 3}.String(): isa.Script + "/1",
	}
	for key, name := range s.twins {
		written[frontend.Key{Name: name, Arity: key.Arity + 1}.String()] = key.String()
	}
	for _, g := range q.Goals {
		if !s.reaches(g) { // its author has called a twin, with an ask stream
			delete(written, g.Key().String())
		}
	}
	keys := regexp.MustCompile(`('[^' ]*'|\w+)/\d+`)
	reword := func(text *string) {
		*text = keys.ReplaceAllStringFunc(*text, func(key string) string {
			if instead, ok := written[key]; ok {
				return instead
			}
			return key
		})
	}
	for _, d := range faults {
		texts := []*string{&d.Message, &d.Label, &d.Help}
		for i := range d.Related {
			texts = append(texts, &d.Related[i].Text)
		}
		for i := range d.Notes {
			texts = append(texts, &d.Notes[i])
		}
		for _, text := range texts {
			reword(text)
		}
	}
}
