package heap

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unsafe"
)

// Dot is the name of a list cell, which every table of atoms starts with.
const Dot Word = firstString<<TagBits | TagAtom

// atomOverhead is about what an atom costs in bytes, beyond its text.
const atomOverhead = 96

// Atoms numbers the strings that some programs and heaps share, so that equal
// strings are equal words. Each user counts as a reference, and a string that
// has none left gives up its number.
type Atoms struct {
	entries  []atomEntry
	prefixes []Prefix // of the entries
	index    atomIndex
	free     []Word
	sweeps   int
}

type atomEntry struct {
	text string
	hash uint32
	refs int32
	// holder is one of the users that have a reference, or nil. Most strings have only one.
	holder *references
	sweep  int // the last that found it in a heap
}

// A Prefix is the first bytes of a string, padded with zeros, as big-endian numbers.
// Strings whose prefixes differ are in the order of those.
type Prefix [2]uint64

const prefixBytes = 16

func prefixOf(text string) Prefix {
	var bytes [prefixBytes]byte
	copy(bytes[:], text)
	return Prefix{binary.BigEndian.Uint64(bytes[:]), binary.BigEndian.Uint64(bytes[8:])}
}

// NewAtoms returns a table that holds only the built-in atoms.
func NewAtoms() *Atoms {
	a := &Atoms{
		entries:  []atomEntry{{text: "[]", refs: 1}, {text: "false", refs: 1}, {text: "true", refs: 1}},
		prefixes: []Prefix{prefixOf("[]"), prefixOf("false"), prefixOf("true")},
	}
	a.entries[a.add(".", hashOf("."))>>TagBits].refs++
	return a
}

// Text returns the text of an atom. That of the empty list is "[]".
func (a *Atoms) Text(atom Word) string { return a.entries[atom>>TagBits].text }

// Len returns the number of strings in the table.
func (a *Atoms) Len() int { return a.index.count }

// find returns the string with that text and hash, or 0. A short one is known by its
// prefix and its length, so its text need not be fetched.
func (a *Atoms) find(text string, hash uint32) Word {
	x, prefix := &a.index, prefixOf(text)
	for at := hash & x.mask(); x.slots[at].number != 0; at = (at + 1) & x.mask() {
		slot := x.slots[at]
		if slot.hash != hash || a.prefixes[slot.number] != prefix {
			continue
		}
		if known := a.entries[slot.number].text; len(known) == len(text) && (len(text) <= prefixBytes || known == text) {
			return Word(slot.number)<<TagBits | TagAtom
		}
	}
	return 0
}

// add numbers a new string, to which the caller must take a reference.
func (a *Atoms) add(text string, hash uint32) (atom Word) {
	if n := len(a.free); n > 0 {
		atom, a.free = a.free[n-1], a.free[:n-1]
	} else {
		atom = Word(len(a.entries))<<TagBits | TagAtom
		a.entries, a.prefixes = extended(a.entries), extended(a.prefixes)
	}
	e := &a.entries[atom>>TagBits]
	e.text, e.hash, a.prefixes[atom>>TagBits] = text, hash, prefixOf(text)
	a.index.insert(indexSlot{hash, uint32(atom >> TagBits)})
	return atom
}

func (a *Atoms) release(atom Word) {
	e := &a.entries[atom>>TagBits]
	e.refs--
	if e.refs == 0 {
		a.index.remove(indexSlot{e.hash, uint32(atom >> TagBits)})
		e.text = ""
		a.free = append(a.free, atom)
	}
}

// references is what one user holds of a table of atoms.
type references struct {
	atoms *Atoms
	held  []Word
	// shared has those of held whose holder is not this user.
	shared map[Word]struct{}
	bytes  int
}

// A Lease is a program's references into a table of atoms.
type Lease struct{ references }

// Lease returns an empty set of references.
func (a *Atoms) Lease() *Lease { return &Lease{references{atoms: a}} }

// Atom returns the string with the given text.
func (s *references) Atom(text string) Word {
	hash := hashOf(text)
	atom := s.atoms.find(text, hash)
	if atom == 0 {
		atom = s.atoms.add(text, hash)
	}
	s.hold(atom)
	return atom
}

// AtomOf is Atom with no copy of text, unless the string is new.
func (s *references) AtomOf(text []byte) Word {
	borrowed := unsafe.String(unsafe.SliceData(text), len(text))
	hash := hashOf(borrowed)
	atom := s.atoms.find(borrowed, hash)
	if atom == 0 {
		atom = s.atoms.add(string(text), hash)
	}
	s.hold(atom)
	return atom
}

// hold takes a reference to atom, unless s has one.
func (s *references) hold(atom Word) {
	e := &s.atoms.entries[atom>>TagBits]
	if e.holder == s {
		return
	}
	if e.refs > 0 { // a new string needs no search
		if _, held := s.shared[atom]; held {
			return
		}
	}
	switch {
	case e.holder == nil:
		e.holder = s
	case s.shared == nil:
		s.shared = map[Word]struct{}{atom: {}}
	default:
		s.shared[atom] = struct{}{}
	}
	e.refs++
	s.held, s.bytes = append(s.held, atom), s.bytes+len(e.text)+atomOverhead
}

func (s *references) drop(atom Word) {
	e := &s.atoms.entries[atom>>TagBits]
	if e.holder == s {
		e.holder = nil
	} else {
		delete(s.shared, atom)
	}
	s.bytes -= len(e.text) + atomOverhead
	s.atoms.release(atom)
}

// releaseUnswept gives up the strings that the last sweep did not find.
func (s *references) releaseUnswept() {
	s.held = slices.DeleteFunc(s.held, func(atom Word) bool {
		gone := s.atoms.entries[atom>>TagBits].sweep != s.atoms.sweeps
		if gone {
			s.drop(atom)
		}
		return gone
	})
}

// Text returns the text of an atom. That of the empty list is "[]".
func (s *references) Text(atom Word) string { return s.atoms.Text(atom) }

// CompareText orders two atoms by their texts, giving -1, 0 or +1.
func (s *references) CompareText(a, b Word) int {
	if x, y := s.atoms.prefixes[a>>TagBits][0], s.atoms.prefixes[b>>TagBits][0]; x != y {
		return cmp.Compare(x, y)
	}
	return cmp.Compare(s.Text(a), s.Text(b))
}

// Prefixes has the prefix of each atom, by its number. It is valid until the next new string.
func (s *references) Prefixes() []Prefix { return s.atoms.prefixes }

// ReleaseAtoms gives up every reference.
func (s *references) ReleaseAtoms() {
	for _, atom := range s.held {
		s.drop(atom)
	}
	s.held = nil
}
