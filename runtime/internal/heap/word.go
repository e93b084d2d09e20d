// Package heap holds one agent's terms and goals as tagged 64-bit words, and
// collects them.
//
// A pointer is a byte offset into the heap with a tag in its low three bits.
// The heap therefore holds no Go pointers and may be moved or grown at any
// time; only a collection, which runs between goals, changes offsets.
//
// Nothing here recurses along a term, and every walk ends on a cyclic one.
package heap

// A Word is a term, the content of a variable's cell, or a record's header.
type Word uint64

// WordSize is the size of a Word in bytes.
const WordSize = 8

// The tags.
const (
	// TagInt marks an integer that fits in the other 61 bits.
	TagInt Word = iota
	// TagReader and TagWriter point to a variable's cell. A Writer that a goal
	// can reach is always unassigned, since a writer occurs only once.
	TagReader
	TagWriter
	// TagList points to a head and a tail. The tail may itself be the cell of a
	// variable, in which case it stands for that variable's reader.
	TagList
	// TagStruct points to a functor header and the arguments.
	TagStruct
	// TagAtom marks an index into the table of [Atoms].
	TagAtom
	// TagBox points to a header and one more word.
	TagBox
	// TagMark marks the words that are not terms.
	TagMark
)

// The place of the tag in a word.
const (
	TagBits      = 3
	TagMask Word = 1<<TagBits - 1
)

// The kinds of mark, in the three bits above the tag.
const (
	// Unassigned is the content of a cell on which nothing waits. Otherwise the
	// rest of the word is the offset of a goal, a fork or a post.
	Unassigned Word = iota<<TagBits | TagMark
	markFunctor
	// MarkGoal heads a goal's record.
	MarkGoal
	markRaw
	// Fork heads two sets of waiters, the older first.
	Fork
	markMoved
	markMovedCell
	// markPost heads a [Vigil]'s record among the waiters of a variable.
	markPost

	MarkMask Word = 1<<markBits - 1
	markBits      = 6
)

// The headers of boxes. A mutual reference holds the writer of its stream's
// end, or Nil once the stream is closed; the others hold raw bits.
const (
	BoxReal      = markRaw | 0<<markBits
	BoxInt       = markRaw | 1<<markBits
	BoxModule    = markRaw | 2<<markBits
	BoxMutualRef = markFunctor | 1<<markBits
)

// The atoms that are not strings.
const (
	Nil Word = iota<<TagBits | TagAtom
	False
	True

	firstString = iota
)

// ArityShift is where the arity starts, in the low half of a functor header.
const ArityShift = markBits

// MaxArity is the most arguments that a structure can have.
const MaxArity = 1<<26 - 1

// Tag returns the tag of w.
func (w Word) Tag() Word { return w & TagMask }

// Offset returns the byte offset to which w points.
func (w Word) Offset() Word { return w &^ TagMask }

// IsVar reports whether w is a reader or a writer.
func (w Word) IsVar() bool { return w.Tag()-TagReader <= TagWriter-TagReader }

// IsCompound reports whether w is a list cell or another structure.
func (w Word) IsCompound() bool { return w.Tag()-TagList <= TagStruct-TagList }

// IsString reports whether w is a string. The empty list is not.
func (w Word) IsString() bool { return w.Tag() == TagAtom && w>>TagBits >= firstString }

// Reader returns the reader of the variable w.
func (w Word) Reader() Word { return w.Offset() | TagReader }

// Writer returns the writer of the variable w.
func (w Word) Writer() Word { return w.Offset() | TagWriter }

// Int returns the value of a small integer.
func (w Word) Int() int64 { return int64(w) >> TagBits }

// SmallInt returns i as a word, and whether it fits in one.
func SmallInt(i int64) (Word, bool) {
	w := Word(i << TagBits)
	return w, w.Int() == i
}

// Integer returns a count or an index as a term.
func Integer(n int) Word { return Word(n) << TagBits }

// Bytes returns the size of n words, to add to an offset.
func Bytes(n int) Word { return Word(n) * WordSize }

// Functor returns the header of the structure name/arity.
func Functor(name Word, arity int) Word {
	return name>>TagBits<<32 | Word(arity)<<markBits | markFunctor
}

// Name returns the atom in a functor header.
func (w Word) Name() Word { return w>>32<<TagBits | TagAtom }

// Arity returns the arity in a functor header.
func (w Word) Arity() int { return int(uint32(w) >> markBits) }

func (w Word) mark() Word { return w & MarkMask }

// markAt returns a mark that carries an offset, which Target gives back.
func markAt(mark, offset Word) Word { return offset<<TagBits | mark }

// Target returns the offset that a mark carries, such as a cell's waiters.
func (w Word) Target() Word { return w >> markBits << TagBits }

// Boolean returns the code format's boolean constant, which no source text gives.
func Boolean(b bool) Word {
	if b {
		return True
	}
	return False
}
