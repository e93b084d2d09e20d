package heap

// Dot is the name of a list cell, which every table of atoms starts with.
const Dot Word = firstString<<TagBits | TagAtom

// atomOverhead is about what an atom costs in bytes, beyond its text.
const atomOverhead = 96

// Atoms numbers the strings that some programs and heaps share, so that equal
// strings are equal words. Each user counts as a reference, and a string that
// has none left gives up its number.
type Atoms struct {
	entries []atomEntry
	byText  map[string]Word
	free    []Word
}

type atomEntry struct {
	text string
	refs int
}

// NewAtoms returns a table that holds only the built-in atoms.
func NewAtoms() *Atoms {
	return &Atoms{
		entries: []atomEntry{{"[]", 1}, {"false", 1}, {"true", 1}, {".", 1}},
		byText:  map[string]Word{".": Dot},
	}
}

// Text returns the text of an atom. That of the empty list is "[]".
func (a *Atoms) Text(atom Word) string { return a.entries[atom>>TagBits].text }

// Len returns the number of strings in the table.
func (a *Atoms) Len() int { return len(a.byText) }

func (a *Atoms) acquire(text string) Word {
	atom, ok := a.byText[text]
	if !ok {
		if n := len(a.free); n > 0 {
			atom, a.free = a.free[n-1], a.free[:n-1]
		} else {
			atom = Count(len(a.entries)) | TagAtom
			a.entries = append(a.entries, atomEntry{})
		}
		a.entries[atom>>TagBits].text = text
		a.byText[text] = atom
	}
	a.entries[atom>>TagBits].refs++
	return atom
}

func (a *Atoms) release(atom Word) {
	e := &a.entries[atom>>TagBits]
	if e.refs--; e.refs == 0 {
		delete(a.byText, e.text)
		e.text = ""
		a.free = append(a.free, atom)
	}
}

// strings is one user's references into a table of atoms.
type strings struct {
	atoms *Atoms
	held  map[string]Word
	bytes int
}

// A Lease is a program's references into a table of atoms.
type Lease struct{ strings }

// Lease returns an empty set of references.
func (a *Atoms) Lease() *Lease { return &Lease{strings{atoms: a}} }

// Atom returns the string with the given text.
func (s *strings) Atom(text string) Word {
	atom, ok := s.held[text]
	if !ok {
		if s.held == nil {
			s.held = map[string]Word{}
		}
		atom = s.atoms.acquire(text)
		s.held[s.atoms.Text(atom)] = atom
		s.bytes += len(text) + atomOverhead
	}
	return atom
}

// atomOf is Atom without a copy of text when the string is held already.
func (s *strings) atomOf(text []byte) Word {
	if atom, ok := s.held[string(text)]; ok {
		return atom
	}
	return s.Atom(string(text))
}

// Text returns the text of an atom. That of the empty list is "[]".
func (s *strings) Text(atom Word) string { return s.atoms.Text(atom) }

// ReleaseAtoms gives up every reference.
func (s *strings) ReleaseAtoms() {
	for _, atom := range s.held {
		s.atoms.release(atom)
	}
	s.held, s.bytes = nil, 0
}
