package agent

import (
	"glpc/internal/wire"
	"glpc/runtime/internal/seam"
)

// A linkID is a link's place in the table, and above that a count of the links
// that have had the place, so that an old watch or task finds nothing.
type linkID int64

const placeBits = 32

func (id linkID) place() int { return int(id & (1<<placeBits - 1)) }

// nextID returns the ID of the next link to have the place. The count wraps
// before the ID outgrows a small integer.
func (id linkID) nextID() linkID { return (id + 1<<placeBits) & (1<<60 - 1) }

// A writersTable is the paper's Global Writers Table: it maps a global name to the local writer
// that a value for that name is to assign. When p sends q a term that holds the writer X, it
// keeps an entry such as 3 → X, and sends the name _w(p, 3) in X's place. The message
// _w(p, 3) := 7 then assigns X, and removes the entry.
//
// The paper keeps the links that send, its global_send goals, apart. Here they are in the
// table too, with another [role], since they also have a name and must be found by it.
//
// The table reuses closed links, with their buffers,
// since a stream opens and closes a link for every message.
type writersTable struct {
	byKey  map[uint64]*link
	places []*link
	free   []*link
	count  int // of open links

	// Anchors are numbered, since an integer is much quicker to hash than a name.
	anchors    map[seam.Peer]*anchor
	recent     [2]*anchor // usually this agent, and the one that it is talking to
	lastAnchor uint64
}

type anchor struct {
	peer   seam.Peer
	number uint64
	links  int
}

func (a *anchor) key(name wire.Name) uint64 {
	key := a.number<<31 | uint64(name.Index)<<1
	if name.Reader {
		key++
	}
	return key
}

// anchor returns the record of p, which is made if there is none. One that has
// no links is dropped as soon as it is no longer recent.
func (t *writersTable) anchor(p seam.Peer) *anchor {
	if a := t.recent[0]; a != nil && a.peer == p {
		return a
	}
	a := t.recent[1]
	if a == nil || a.peer != p {
		if a != nil && a.links == 0 {
			delete(t.anchors, a.peer)
		}
		a = t.anchors[p]
		if a == nil {
			if t.anchors == nil {
				t.anchors, t.byKey = map[seam.Peer]*anchor{}, map[uint64]*link{}
			}
			t.lastAnchor++
			a = &anchor{peer: p, number: t.lastAnchor}
			t.anchors[p] = a
		}
	}
	t.recent = [2]*anchor{a, t.recent[0]}
	return a
}

// named returns the link that a name means, or nil.
func (t *writersTable) named(name wire.Name) *link {
	l := t.namesakes(name)
	for l != nil && !l.answersTo(name.Era) {
		l = l.namesake
	}
	return l
}

// namesakes returns the first of the links that have a name, in whatever era.
func (t *writersTable) namesakes(name wire.Name) *link {
	if name.Index < 0 || name.Index > maxIndex { // a program may ask for any
		return nil
	}
	return t.byKey[t.anchor(name.Agent).key(name)]
}

func (t *writersTable) byID(id linkID) *link {
	if id < 0 || id.place() >= len(t.places) { // a watch for the person
		return nil
	}
	if l := t.places[id.place()]; l.id == id && l.name.Index != 0 {
		return l
	}
	return nil
}

// all yields the open links, in an order that depends only on the agent's past.
func (t *writersTable) all(yield func(*link) bool) {
	for _, l := range t.places {
		if l.name.Index != 0 && !yield(l) {
			return
		}
	}
}

func (t *writersTable) open(role role, name wire.Name) *link {
	var l *link
	if n := len(t.free); n > 0 {
		l, t.free = t.free[n-1], t.free[:n-1]
	} else {
		l = &link{id: linkID(len(t.places))}
		t.places = append(t.places, l)
	}
	t.enter(l, role, name)
	return l
}

func (t *writersTable) enter(l *link, role role, name wire.Name) {
	a := t.anchor(name.Agent)
	a.links++
	t.count++
	l.role, l.name = role, name
	// Namesakes are in the order of their eras, which a snapshot keeps.
	key := a.key(name)
	before := t.byKey[key]
	if before == nil || before.name.Era > name.Era {
		l.namesake, t.byKey[key] = before, l
		return
	}
	for before.namesake != nil && before.namesake.name.Era < name.Era {
		before = before.namesake
	}
	l.namesake, before.namesake = before.namesake, l
}

// keptBuffer is the size of the largest buffer that a closed link keeps.
const keptBuffer = 256

func (t *writersTable) close(l *link) {
	a := t.anchor(l.name.Agent)
	a.links--
	t.count--
	t.unlist(a.key(l.name), l)
	if cap(l.value) > keptBuffer {
		l.value, l.carried = nil, nil
	}
	*l = link{id: l.id.nextID(), value: l.value[:0], parties: l.parties[:0], carried: l.carried[:0]}
	t.free = append(t.free, l)
}

func (t *writersTable) unlist(key uint64, l *link) {
	switch before := t.byKey[key]; {
	case before != l:
		for before.namesake != l {
			before = before.namesake
		}
		before.namesake = l.namesake
	case l.namesake != nil:
		t.byKey[key] = l.namesake
	default:
		delete(t.byKey, key)
	}
}
