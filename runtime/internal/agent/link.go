package agent

import (
	"fmt"

	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// A role is the part that an agent has in a link. In the paper's terms:
type role uint8

const (
	// anchoredWriter is an entry that Globalize made: the value will come here.
	anchoredWriter role = iota
	// anchoredReader is a global_send goal, and then its pending value.
	anchoredReader
	// importedWriter is a record with its global_send goal.
	importedWriter
	// importedReader is an entry that Localize made.
	importedReader
)

func (a *Agent) roleIn(name wire.Name) role {
	r := anchoredWriter
	if name.Agent != a.name {
		r = importedWriter
	}
	if name.Reader {
		r++
	}
	return r
}

// A link is this agent's end of one global link.
type link struct {
	id   linkID
	role role
	app  int // the app whose budget it is on, or 0
	name wire.Name
	// namesake is the next link whose name differs only in its era.
	namesake *link
	// term is the writer that will be assigned here, or the term that will be sent.
	term heap.Pin
	// typ is the declared type of the value, or nil.
	typ *fit.Type
	// value is of an anchoredReader the pending message, and of an importedReader
	// a [value] that waits to be applied.
	value []byte

	// claims is the traffic that is held. The first has been put to the program
	// if reported is set; the others wait their turn.
	claims   []claim
	reported bool

	// Of an anchored link:
	parties []party
	known   bool        // the term has a value, which has not been globalized
	carried []wire.Name // the links anchored here whose names are in value
	piece   int         // how many messages of one large term came before this

	// Of an imported link:
	from     seam.Peer
	entry    int // the index of an importedReader's entry
	expected int // how many copies of its value may yet arrive
}

// A party is an agent that has some standing in an anchored link.
type party struct {
	peer seam.Peer
	has  standing
}

type standing uint8

const (
	exchanged standing = 1 << iota // was sent the name, or is authorised
	holder                         // is due the value
	served                         // has been sent the value
	asking                         // has asked for it again
)

func (l *link) grant(p seam.Peer, s standing) {
	for i := range l.parties {
		if l.parties[i].peer == p {
			l.parties[i].has |= s
			return
		}
	}
	l.parties = append(l.parties, party{p, s})
}

func (l *link) has(p seam.Peer, s standing) bool {
	for _, party := range l.parties {
		if party.peer == p {
			return party.has&s != 0
		}
	}
	return false
}

// maxIndex is the largest index that a name can be encoded with.
const maxIndex = 1<<30 - 1

// reserveIndices reports whether n more indices can be given out. If not, the
// agent stops: an index that came round again would meet an old message.
func (a *Agent) reserveIndices(n int) bool {
	if a.lastIndex+n > maxIndex {
		a.Machine.Stop(fmt.Errorf("%w: the agent has used all its %d global names", engine.ErrLimit, maxIndex))
	}
	return a.Machine.Err() == nil
}

// linkBytes is about what a link takes outside the heap, without its value.
const linkBytes = 320

func (a *Agent) open(name wire.Name) *link {
	a.Machine.Hold(linkBytes)
	return a.links.open(a.roleIn(name), name)
}

// weight returns the bytes that are held for a link. A value that waits is on its peer's quota.
func (l *link) weight() int64 {
	if l.role == anchoredReader {
		return linkBytes + int64(len(l.value))
	}
	return linkBytes
}

// anchor opens a link under a new name: to send term, or to assign the writer term.
func (a *Agent) anchor(term heap.Word, reader bool) *link {
	a.lastIndex++
	name := wire.Name{Reader: reader, Agent: a.name, Index: a.lastIndex, Era: a.era}
	l := a.open(name)
	l.app = a.owner
	l.term = a.heap.Pin(term)
	if reader {
		a.Machine.Watch(term, int(l.id))
	}
	return l
}

// imported returns the link of which the variable v is the imported end, or nil.
// The link's watch marks the variable, and follows it when a clause passes it on.
func (a *Agent) imported(v heap.Word) (l *link) {
	want := importedReader
	if v.Tag() == heap.TagWriter {
		want = importedWriter
	}
	if _, ok := a.Machine.FindWatch(v, func(watch int) bool {
		l = a.links.byID(linkID(watch))
		return l != nil && l.role == want
	}); !ok {
		return nil
	}
	return l
}

// close ends this agent's part in a link, and drops all that was held for it.
func (a *Agent) close(l *link) {
	if l.term != 0 {
		if watch, ok := a.Machine.FindWatch(a.heap.Pinned(l.term), func(watch int) bool { return linkID(watch) == l.id }); ok {
			a.heap.Release(watch)
		}
		a.heap.Unpin(l.term)
	}
	for _, c := range l.claims {
		a.discard(c)
	}
	if l.role == importedReader {
		a.spent.add(l.name, l.expected)
		if len(l.value) > 0 {
			a.refund(l.name.Agent, len(l.value))
		}
	}
	a.Machine.Hold(-l.weight())
	a.links.close(l)
}

// OpenLinks counts the links, and the messages that wait for one.
func (a *Agent) OpenLinks() int { return a.links.count + len(a.early) }
