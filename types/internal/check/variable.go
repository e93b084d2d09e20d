package check

import "glpc/frontend"

// A role says how an occurrence came by its type.
type role uint8

const (
	declared role = iota // from the head, a guard or a goal without parameters
	bound                // from the binding of a call
	open                 // from a call that has an open parameter
	inferred             // from what is known of the other side of := or its kin
)

// An occurrence is a variable at a position that has a type.
type occurrence struct {
	position
	term *frontend.Term
	of   *variable // nil if it is anonymous
	node *node     // nil while it has no type
	role role
}

// A variable is a pair of a writer and a reader.
type variable struct {
	name string

	// Occurrences in the head and the body. Of those that are alike, one is kept.
	writers, readers []*occurrence
	firstEnds        [2]*occurrence // room for the usual one of each
	tests            []*node        // the types of its readers in guards

	placed    *occurrence // one whose form suits its position
	misplaced *modeFault  // the first whose form does not
	untyped   bool        // it occurs in a call of an untyped procedure
	vague     bool        // its writer is in such a call, or a fault hides its type

	calls    []*call      // those with parameters in which it occurs
	producer *call        // the one that has its writer
	unbound  int          // how many of them have no binding yet
	watchers []*inference // those that read it
	feeds    bool         // it occurs in an inference
	visited  bool         // by the search for connected goals
	source   *inference   // the one that writes it
}

// ends returns the occurrences of t's own form, and those of its pair.
func (v *variable) ends(t *frontend.Term) (own *[]*occurrence, pair []*occurrence) {
	if t.Kind == frontend.Writer {
		return &v.writers, v.readers
	}
	return &v.readers, v.writers
}

// variables are those of one clause, in the order first met.
type variables struct {
	all    []*variable
	byName map[string]*variable // only once there are many
}

// manyVariables is where a map becomes faster than a scan.
const manyVariables = 24

func (vs *variables) find(name string) *variable {
	if vs.byName != nil {
		return vs.byName[name]
	}
	for _, v := range vs.all {
		if v.name == name {
			return v
		}
	}
	return nil
}

func (vs *variables) add(v *variable) {
	if vs.all == nil {
		vs.all = make([]*variable, 0, manyVariables/2)
	}
	vs.all = append(vs.all, v)
	if len(vs.all) < manyVariables {
		return
	}
	if vs.byName == nil {
		vs.byName = map[string]*variable{}
	}
	for _, v := range vs.all[len(vs.byName):] {
		vs.byName[v.name] = v
	}
}

// A slab hands out zero values from blocks, to spare the allocator.
type slab[T any] []T // the latest block, as far as it is used

func (s *slab[T]) next() *T {
	const firstBlock, largestBlock = 8, 256
	if len(*s) == cap(*s) {
		*s = make([]T, 0, min(max(2*cap(*s), firstBlock), largestBlock))
	}
	*s = (*s)[:len(*s)+1]
	return &(*s)[len(*s)-1]
}

// emptied returns a slab that hands out the latest block of s again.
func (s slab[T]) emptied() slab[T] {
	clear(s)
	return s[:0]
}
