package agent

import (
	"slices"

	"glpc/internal/wire"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

// Save returns the agent's whole state, between events.
func (a *Agent) Save() (s *Saved, graph []byte) {
	machine, g := a.Machine.Save()
	s = &Saved{
		Machine: machine, AuthoriseLinks: a.authoriseLinks, Input: g.Pin(a.input), LastIndex: a.lastIndex, Era: a.era,
		LastStream: a.streams.last, LastQuestion: a.person.lastQuestion,
		Friends: savePeers(a.friends.all), FriendsTold: savePeers(a.friends.told),
		Channels: map[int]savedChannel{}, Questions: map[int]savedQuestion{},
	}
	types := &fit.Saver{}
	for _, l := range a.links.places {
		s.Links = append(s.Links, saveLink(l, g, types))
	}
	for _, l := range a.links.free {
		s.Free = append(s.Free, l.id.place())
	}
	for name, value := range a.early {
		s.Early = append(s.Early, savedEarly{saveName(name), value})
	}
	for i, generation := range [...]map[wire.Name]int{a.spent.recent, a.spent.older} {
		for name, copies := range generation {
			s.Spent[i] = append(s.Spent[i], savedSpent{saveName(name), copies})
		}
	}
	for t, number := range a.streams.byTopic {
		stream := a.streams.open[number]
		s.Streams = append(s.Streams, savedStream{number, t.subject, stream.declaration.Underlay, []byte(t.about), g.Pin(stream.end)})
	}
	for app, c := range a.person.channels {
		s.Channels[app] = savedChannel{
			g.Pin(c.in), g.Pin(c.out), machine.AccountNumber(c.account), g.Pin(c.fromPeer), g.Pin(c.outputs),
			types.Ref(c.inType), types.Ref(c.outType), types.Ref(c.fromPeerType),
		}
	}
	for number, q := range a.person.questions {
		s.Questions[number] = savedQuestion{q.app, g.Pin(q.writer), types.Ref(q.typ), saveName(q.link)}
	}
	if a.door.installed {
		s.Door = a.door.save(g, types)
	}
	return s, g.Finish()
}

// save must come after all else that refers to a type.
func (d *door) save(g *heap.Saver, types *fit.Saver) *savedDoor {
	s := &savedDoor{Unchecked: d.unchecked, Input: types.Ref(d.input)}
	for _, o := range d.outlets {
		s.Outlets = append(s.Outlets, savedOutlet{g.Pin(o.unsent), types.Ref(o.typ)})
	}
	s.Types = types.Finish()
	return s
}

func saveLink(l *link, g *heap.Saver, types *fit.Saver) savedLink {
	s := savedLink{
		ID: l.id, Name: saveName(l.name), App: l.app, Term: g.Pin(l.term), Type: types.Ref(l.typ), Value: l.value, Reported: l.reported,
		Known: l.known, Piece: l.piece, From: []byte(l.from), Entry: l.entry, Expected: l.expected,
	}
	for _, c := range l.claims {
		s.Claims = append(s.Claims, savedClaim{c.kind, []byte(c.from), c.value, g.Pin(c.fresh), types.Ref(c.typ)})
	}
	for _, p := range l.parties {
		s.Parties = append(s.Parties, savedParty{[]byte(p.peer), p.has})
	}
	for _, name := range l.carried {
		s.Carried = append(s.Carried, saveName(name))
	}
	return s
}

// Restore returns the agent that was saved. It runs the saved module, not c.Module.
func Restore(c Config, s *Saved, graph []byte) (*Agent, error) {
	switch {
	case s == nil || s.Machine == nil:
		return nil, varint.Malformed("it has no machine")
	case s.LastIndex < 0:
		return nil, varint.Malformed("its last index is %d", s.LastIndex)
	}
	a := empty(c)
	root, g, err := a.Machine.Restore(s.Machine, graph)
	if err == nil {
		a.root, a.authoriseLinks, a.input, a.lastIndex = root, s.AuthoriseLinks, g.PinWriter(s.Input), s.LastIndex
		a.era, a.friends = s.Era, friends{restorePeers(s.Friends), restorePeers(s.FriendsTold)}
		types := a.restoreDoor(s.Door, g)
		a.restoreLinks(s, g, types)
		a.restoreChannels(s, g, types)
		if types.Err != nil {
			g.Refuse("%v", types.Err)
		}
		err = g.Err
	}
	if err != nil {
		a.Machine.Close()
		return nil, err
	}
	return a, nil
}

func (a *Agent) restoreDoor(s *savedDoor, g *heap.Restorer) *fit.Restorer {
	if s == nil {
		return fit.Restore(nil)
	}
	types := fit.Restore(s.Types)
	a.door = door{installed: true, unchecked: s.Unchecked, input: types.Type(s.Input)}
	for _, o := range s.Outlets {
		a.door.outlets = append(a.door.outlets, outlet{a.heap.Pin(g.Term(o.Unsent)), types.Type(o.Type)})
	}
	return types
}

func (a *Agent) restoreLinks(s *Saved, g *heap.Restorer, types *fit.Restorer) {
	for place, saved := range s.Links {
		l := &link{id: saved.ID}
		a.links.places = append(a.links.places, l)
		if l.id < 0 || l.id.place() != place {
			g.Refuse("link %d has the ID %d, which is of another place", place, l.id)
		}
		if name := saved.Name.name(); name.Index != 0 {
			a.links.enter(l, a.roleIn(name), name)
			a.restoreLink(l, saved, g, types)
			a.Machine.Hold(l.weight())
		}
	}
	for _, place := range s.Free {
		if place < 0 || place >= len(s.Links) {
			g.Refuse("link %d is free, and there are %d links", place, len(s.Links))
			return
		}
		if a.links.places[place].name.Index != 0 {
			g.Refuse("link %d is both free and open", place)
			return
		}
		a.links.free = append(a.links.free, a.links.places[place])
	}
	a.early = map[wire.Name][]byte{}
	for _, e := range s.Early {
		a.early[e.Name.name()] = e.Value
		a.charge(string(e.Name.Agent), len(e.Value))
	}
	a.spent = spentNames{map[wire.Name]int{}, map[wire.Name]int{}}
	for i, generation := range [...]map[wire.Name]int{a.spent.recent, a.spent.older} {
		for _, spent := range s.Spent[i] {
			generation[spent.Name.name()] = spent.Copies
		}
	}
}

func (a *Agent) restoreLink(l *link, s savedLink, g *heap.Restorer, types *fit.Restorer) {
	l.app, l.value, l.reported, l.known, l.piece = s.App, s.Value, s.Reported && len(s.Claims) > 0, s.Known, s.Piece
	l.from, l.entry, l.expected, l.typ = string(s.From), s.Entry, s.Expected, types.Type(s.Type)
	switch {
	case l.role == anchoredWriter || l.role == importedReader:
		l.term = g.PinWriter(s.Term)
	case l.role == importedWriter || len(s.Value) == 0 || s.Known:
		l.term = a.heap.Pin(g.Term(s.Term))
	}
	if l.role == importedReader && len(l.value) > 0 {
		a.charge(l.name.Agent, len(l.value))
	}
	for _, saved := range s.Claims {
		c := claim{kind: saved.Kind, from: string(saved.From), value: saved.Value, fresh: g.Pin(saved.Fresh), typ: types.Type(saved.Type)}
		if !c.fits(l.role) {
			g.Refuse("link %d holds traffic of kind %d, which a link of its role cannot", l.id.place(), c.kind)
		}
		l.claims = append(l.claims, c)
		if c.kind != withdrawn {
			a.charge(c.from, len(c.value))
		}
	}
	for _, p := range s.Parties {
		l.parties = append(l.parties, party{string(p.Peer), p.Has})
	}
	for _, name := range s.Carried {
		l.carried = append(l.carried, name.name())
	}
}

// fits reports whether a link with the given role can have the claim.
func (c claim) fits(r role) bool {
	kinds := [...][]claimKind{
		anchoredWriter: {incomingValue, homecoming, withdrawn}, anchoredReader: {incomingRequest, homecoming, withdrawn},
		importedWriter: {outgoingValue}, importedReader: {outgoingRequest},
	}
	return slices.Contains(kinds[r], c.kind) && (c.kind == homecoming) == (c.fresh != 0)
}

func (a *Agent) restoreChannels(s *Saved, g *heap.Restorer, types *fit.Restorer) {
	writer := func(ref heap.Ref) heap.Pin {
		if ref == 0 {
			return 0
		}
		return g.PinWriter(ref)
	}
	a.streams = streams{open: map[int]stream{}, byTopic: map[topic]int{}, last: s.LastStream}
	for _, saved := range s.Streams {
		d := seam.Declaration{Subject: saved.Subject, Underlay: saved.Underlay, Stream: saved.Number}
		a.streams.open[d.Stream] = stream{d, g.PinWriter(saved.End)}
		a.streams.byTopic[topic{saved.Subject, string(saved.About)}] = d.Stream
	}
	a.person.channels, a.person.questions, a.person.lastQuestion = map[int]*channel{}, map[int]question{}, s.LastQuestion
	for app, c := range s.Channels {
		a.person.channels[app] = &channel{
			in: writer(c.In), out: g.Pin(c.Out), account: s.Machine.Account(c.Account), fromPeer: writer(c.FromPeer), outputs: g.Pin(c.Outputs),
			inType: types.Type(c.InType), outType: types.Type(c.OutType), fromPeerType: types.Type(c.FromPeerType),
		}
		if app < 0 || (app > 0) != (a.person.channels[app].account != nil) {
			g.Refuse("channel %d must have a budget if it is an app's, and only then", app)
		}
	}
	for number, q := range s.Questions {
		a.person.questions[number] = question{q.App, writer(q.Writer), types.Type(q.Type), q.Link.name()}
		a.Machine.Hold(questionBytes)
	}
}
