package simnet

import (
	"maps"
	"slices"
)

// A contact is what a node remembers of another.
type contact uint8

const (
	known contact = 1 << iota // declared, or sent to
	met                       // there is a session, unless a partition is in the way
	cut                       // its payloads are dropped
)

// fewContacts is how many contacts lie in the node itself. Among thousands of
// agents, a map's own memory would cost several cache misses for each message.
const fewContacts = 12

// contacts maps the numbers of nodes to what is remembered of them.
type contacts struct {
	count int32
	ids   [fewContacts]int32
	few   [fewContacts]contact
	rest  map[int32]contact
}

func (cs *contacts) get(id int) contact {
	if i := slices.Index(cs.ids[:cs.count], int32(id)); i >= 0 {
		return cs.few[i]
	}
	return cs.rest[int32(id)]
}

// change sets the bits of add, and clears those of remove.
func (cs *contacts) change(id int, add, remove contact) {
	switch i := slices.Index(cs.ids[:cs.count], int32(id)); {
	case i >= 0:
		cs.few[i] = cs.few[i]&^remove | add
	case cs.count < fewContacts:
		cs.ids[cs.count], cs.few[cs.count] = int32(id), add
		cs.count++
	case cs.rest == nil:
		cs.rest = map[int32]contact{int32(id): add}
	default:
		cs.rest[int32(id)] = cs.rest[int32(id)]&^remove | add
	}
}

func (cs *contacts) sorted() []int32 {
	ids := slices.AppendSeq(slices.Clone(cs.ids[:cs.count]), maps.Keys(cs.rest))
	slices.Sort(ids)
	return ids
}
