package agent

import (
	"errors"

	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
)

// The entry point of a module that can be adopted.
const (
	AppEntry = "app"
	AppArity = 3
)

// An App is a module that runs beside the program, on a budget, with a channel
// of its own to the person and one to the same module at a peer.
type App struct {
	Number int // above 0
	Module *module.Module
	Peer   seam.Peer
	Side   string // the functor of its first argument
	Budget engine.Account
}

// StartApp starts app(Side(Peer), ch(UserIn?, UserOut), ch(FromPeer?, ToPeer)).
// It returns the name of ToPeer?, which the peer needs for its FromPeer.
func (a *Agent) StartApp(app App) (wire.Name, error) {
	proc, ok := app.Module.Export(AppEntry, AppArity)
	if !ok {
		return wire.Name{}, errors.New("the module does not export app/3")
	}
	if !a.reserveIndices(2) {
		return wire.Name{}, a.Machine.Err()
	}
	userIn, userOut, fromPeer, toPeer := a.heap.NewVar(), a.heap.NewVar(), a.heap.NewVar(), a.heap.NewVar()
	ch := a.heap.Atom("ch")
	side := a.heap.Struct(a.heap.Atom(app.Side), a.heap.Atom(a.spell(app.Peer)))
	user, root := a.heap.Struct(ch, userIn, userOut.Writer()), a.heap.Struct(ch, fromPeer, toPeer.Writer())
	if err := a.Machine.Admit(app.Module, a.Machine.Granted(app.Module), &app.Budget, proc, side, user, root); err != nil {
		return wire.Name{}, err
	}
	c := a.openChannel(app.Number, userIn, userOut)
	c.account, c.fromPeer = &app.Budget, a.heap.Pin(fromPeer.Writer())
	l := a.anchor(toPeer, true)
	l.app = app.Number
	l.grant(app.Peer, exchanged|holder)
	if entry := fit.NewProgram(app.Module.Interface(), fit.GuestRoom).Signature(AppEntry, AppArity); entry != nil && a.door.installed {
		ofUser := a.typesOfEnds(user, entry.Args[1], (*fit.Type).OfEnd)
		ofRoot := a.typesOfEnds(root, entry.Args[2], (*fit.Type).OfEnd)
		c.inType, c.outType = ofUser[userIn], ofUser[userOut.Writer()]
		c.fromPeerType, l.typ = ofRoot[fromPeer], ofRoot[toPeer.Writer()]
	}
	return l.name, nil
}

// JoinApp links an app's FromPeer to the reader name that its peer has given.
func (a *Agent) JoinApp(app int, name wire.Name) error {
	c := a.person.channels[app]
	if c == nil || c.fromPeer == 0 || !name.Reader || name.Index == 0 || a.links.named(name) != nil {
		return errors.New("its root channel has a name that cannot be used")
	}
	if !a.reserveIndices(1) {
		return a.Machine.Err()
	}
	a.transact(func() {
		a.owner = app
		a.importName(arrival{name, a.heap.Pinned(c.fromPeer).Reader(), c.fromPeerType}, name.Agent)
		a.heap.Unpin(c.fromPeer)
		c.fromPeer, c.fromPeerType = 0, nil
	})
	return nil
}

// OutOfReductions reports whether an app has used up its reductions.
func (a *Agent) OutOfReductions(app int) bool {
	c := a.person.channels[app]
	return c != nil && c.account.Reductions <= 0
}

// Overran reports whether an app has been stopped in the middle of a try that took too long.
func (a *Agent) Overran(app int) bool {
	account := a.accountOf(app)
	return account != nil && account.Overran()
}

// Overworked reports whether the work meter has used up what reductions an app has left.
func (a *Agent) Overworked(app int) bool {
	account := a.accountOf(app)
	return account != nil && account.Overworked()
}

// accountOf returns nil for the program itself.
func (a *Agent) accountOf(app int) *engine.Account {
	if c := a.person.channels[app]; c != nil {
		return c.account
	}
	return nil
}

// NoteBacklog says how many bytes wait in the network in all. No app has more there.
func (a *Agent) NoteBacklog(bytes int64) {
	for _, c := range a.person.channels {
		c.unconfirmed = min(c.unconfirmed, bytes)
	}
}

// OutOfMemory reports whether an app's goals, channels, links and messages, with the bytes that
// the host keeps for it, are more than its budget. It takes time in proportion to the heap.
func (a *Agent) OutOfMemory(app int, kept int64) bool {
	c := a.person.channels[app]
	if c == nil {
		return false
	}
	var terms []heap.Word
	outside := kept + c.unconfirmed
	for _, pin := range c.pins() {
		terms = append(terms, a.heap.Pinned(pin))
	}
	for l := range a.links.all {
		if l.app == app {
			outside += linkBytes + int64(len(l.value))
			if l.term != 0 {
				terms = append(terms, a.heap.Pinned(l.term))
			}
		}
	}
	for _, q := range a.person.questions {
		if q.app == app {
			outside += questionBytes
		}
	}
	return outside+a.Machine.WeighAccount(c.account, terms) > c.account.Memory
}

// EndApp ends an app's goals, and drops its channels, questions and links.
func (a *Agent) EndApp(app int) {
	if c := a.person.channels[app]; c != nil {
		a.Machine.Change(func() { a.dropApp(app, c) })
	}
}

func (a *Agent) dropApp(app int, c *channel) {
	a.Machine.CloseAccount(c.account)
	for _, pin := range c.pins() {
		a.heap.Unpin(pin)
	}
	delete(a.person.channels, app)
	for number, q := range a.person.questions {
		if q.app == app {
			a.heap.Unpin(q.writer)
			a.dropQuestion(number)
		}
	}
	for l := range a.links.all {
		if l.app == app {
			a.close(l)
		}
	}
}
