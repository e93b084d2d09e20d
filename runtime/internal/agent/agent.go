// Package agent is a madGLP agent: a machine, and the links by which its
// variables are paired with those of other agents.
//
// An agent is a pure state machine. An event goes in, and messages and output
// come out; it has no goroutine, clock or socket. The simulator, the real
// network and the replay of a journal all drive it in the same way.
//
// docs/protocol.md gives the rules that it keeps.
package agent

import (
	"fmt"

	"glpc/internal/isa"
	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
)

// Config says what an agent is.
type Config struct {
	Name    seam.Peer
	Module  *module.Module
	Pool    *engine.Pool
	Machine engine.Config
	// Network is nil for an agent that runs alone.
	Network seam.Network
	// AuthoriseLinks has every held link authorised at once, with no report.
	AuthoriseLinks bool
	// Log is told of each message that is refused and each peer that is cut off.
	Log func(line string)
	// Show is given what the program and its apps say to the person.
	Show func(Shown)
}

// An Agent runs one program, and whatever modules that starts.
type Agent struct {
	// Machine runs the agent's goals. Its terms are changed only through the agent.
	Machine        *engine.Machine
	heap           *heap.Heap // the machine's
	name           seam.Peer
	network        seam.Network
	root           *engine.Instance
	authoriseLinks bool
	log            func(string)

	// input is the writer at the end of the network input stream: entry 0.
	input heap.Pin
	links writersTable
	// lastIndex is the last index given to a name or an entry.
	lastIndex int
	era       uint64
	early     map[wire.Name][]byte
	spent     spentNames
	usage     map[seam.Peer]usage
	overQuota []seam.Peer
	streams   streams
	person    person
	friends   friends
	door      door
	// owner is the app on whose behalf links are being opened, or 0.
	owner int

	tasks   []task
	encoder encoder
	arrived []arrival
}

// New returns an agent with no goals.
func New(c Config) *Agent {
	a := empty(c)
	a.root = a.Machine.Root(c.Module)
	a.input = a.heap.Pin(a.heap.NewVar().Writer())
	a.door.installed = true
	return a
}

func empty(c Config) *Agent {
	a := &Agent{name: c.Name, network: c.Network, authoriseLinks: c.AuthoriseLinks, log: c.Log, person: person{show: c.Show, plain: c.Machine.Plain}}
	c.Machine.Outside = outside{a}
	a.Machine = engine.New(c.Pool, c.Machine)
	a.heap = a.Machine.Heap()
	return a
}

// AuthoriseLinks changes [Config.AuthoriseLinks] for the links that are held from now on.
func (a *Agent) AuthoriseLinks(all bool) { a.authoriseLinks = all }

// Boot is an agent's first goals, and how their variables reach beyond it.
type Boot struct {
	Query *isa.Query
	// NetIn has the pair, if any, whose reader is the network input stream.
	NetIn []int
	// Exports lists the readers that are at other agents.
	Exports []Export
}

// An Export says that the reader of a query's pair is at another agent.
type Export struct {
	Var int
	To  seam.Peer
}

// Started is what Start leaves for its caller.
type Started struct {
	Answers []engine.Variable
	// Names has the global name of each export.
	Names []wire.Name

	agent *Agent
	pairs []heap.Word
}

// Start queues the goals of b.
func (a *Agent) Start(b Boot) (*Started, error) {
	var lent []int
	for _, e := range b.Exports {
		lent = append(lent, e.Var)
	}
	query, err := a.Machine.Start(a.root, b.Query, lent...)
	if err != nil {
		return nil, err
	}
	s := &Started{Answers: query.Answers, agent: a, pairs: query.Pairs}
	for i, e := range b.Exports {
		l := a.anchor(query.Lent[i], true)
		l.grant(e.To, exchanged|holder)
		s.Names = append(s.Names, l.name)
	}
	for _, pair := range b.NetIn {
		a.heap.Repin(a.input, query.Pairs[pair].Writer())
	}
	return s, nil
}

// Import links the reader of a pair to a name that another agent has exported
// to this one. It must come before the agent runs.
func (s *Started) Import(pair int, name wire.Name) {
	s.agent.importName(arrival{name: name, variable: s.pairs[pair]}, name.Agent)
}

// Handle takes one event from the network.
func (a *Agent) Handle(e seam.Event) {
	if a.Machine.Err() != nil {
		return
	}
	a.transact(func() {
		switch e.Kind {
		case seam.Message:
			if err := a.receive(e.Peer, e.Payload); err != nil {
				a.refuse(e.Peer, err)
			}
		case seam.Restarted:
			a.part(e.Peer, e.Meeting)
		case seam.Met, seam.Moved, seam.Confirmed:
		default:
			a.streamEvent(e)
		}
	})
}

// transact makes a change between the machine's steps. It then does the tasks that the change
// has left, and the machine queues the goals that have been woken.
func (a *Agent) transact(change func()) {
	a.Machine.Change(func() {
		change()
		a.settle()
	})
}

func (a *Agent) refuse(from seam.Peer, reason error) {
	a.logf("dropped a message from %s: %v", a.spell(from), reason)
}

func (a *Agent) logf(format string, args ...any) {
	if a.log != nil {
		a.log(fmt.Sprintf(format, args...))
	}
}

// spell returns the text of a name that has been checked.
func (a *Agent) spell(p seam.Peer) string {
	text, _ := a.network.Spell(p)
	return text
}

// A task is work that a transaction leaves until its end: so that reports come
// after the term that they are about, and so that nothing here recurses.
type task struct {
	do   func(*Agent, *link)
	link linkID
}

func (a *Agent) later(do func(*Agent, *link), l *link) { a.tasks = append(a.tasks, task{do, l.id}) }

func (a *Agent) settle() {
	for i := 0; i < len(a.tasks); i++ {
		if l := a.links.byID(a.tasks[i].link); l != nil {
			a.tasks[i].do(a, l)
		}
	}
	a.tasks = a.tasks[:0]
	a.owner = 0
	a.enforceQuotas()
}

// outside is the agent as its machine sees it.
type outside struct{ *Agent }

func (o outside) Kernel(name string, args []heap.Word) error {
	defer o.settle()
	return kernels[name](o.Agent, args)
}

// Notice is the paper's global_send goal: the reader that a link watches has a value.
func (o outside) Notice(watch int) {
	if watch < 0 {
		app := appOf(watch)
		o.Machine.OnAccount(o.accountOf(app), func() { o.listen(app) })
	} else if l := o.links.byID(linkID(watch)); l != nil {
		o.Machine.OnAccount(o.accountOf(l.app), func() { o.transact(func() { o.valueKnown(l) }) })
	}
}

func (o outside) Holdings(yield func(heap.Word, string) bool) {
	more := yield(o.heap.Pinned(o.input), "the network")
	for _, s := range o.streams.open {
		more = more && yield(o.heap.Pinned(s.end), "the network")
	}
	for pin := range o.person.pins {
		more = more && yield(o.heap.Pinned(pin), "the person")
	}
	for l := range o.links.all {
		if l.term != 0 {
			more = more && yield(o.heap.Pinned(l.term), "the link "+o.nameText(l.name))
		}
		for _, c := range l.claims {
			if c.fresh != 0 {
				more = more && yield(o.heap.Pinned(c.fresh), "the held link "+o.nameText(l.name))
			}
		}
	}
}
