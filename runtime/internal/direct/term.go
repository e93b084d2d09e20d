package direct

import (
	"math"
	"math/bits"
	"slices"

	"glpc/runtime/internal/heap"
)

// A term is what the compiler knows of a term at one point of a function. It is either
// placed, which means that the code has its word, or virtual: a variable, a structure or a
// box that the trees would have written, and for which nothing has had a use yet.
//
// A bare number, such as the content of a box, is a placed term with no tags.
type term struct {
	placed bool
	word   Operand
	// tags has the tags that the word may have. If it may be a reader, that may have been
	// assigned, unless the attempt followedBy has followed it.
	tags       tags
	followedBy *attempt
	ground     bool
	// isNot has constants that it is not, and headers that it does not have.
	isNot []heap.Word

	header heap.Word // of a structure or a box, if it is known
	parts  []*term   // of one that this function has made
	real   Temp      // its value unboxed, if the code has that

	// A variable that this function has made, or an Out or a Hole, is the term of its reader.
	// Its writer is another term, which points to that one.
	reader *term
	value  *term   // once it is assigned while still virtual
	cell   Operand // its offset, once it has one; a Hole has one from the start
}

// tags is a set of tags.
type tags uint8

const (
	readerTag  tags = 1 << heap.TagReader
	writerTag  tags = 1 << heap.TagWriter
	valueTags  tags = 1<<heap.TagInt | 1<<heap.TagList | 1<<heap.TagStruct | 1<<heap.TagAtom | 1<<heap.TagBox
	atomicTags tags = 1<<heap.TagInt | 1<<heap.TagAtom
)

func only(tag heap.Word) tags { return 1 << tag }

// tag returns the member of a set that has one.
func (s tags) tag() heap.Word { return heap.Word(bits.TrailingZeros8(uint8(s))) }

func constant(w heap.Word) *term {
	t := new(term)
	t.become(w)
	return t
}

func (t *term) become(constant heap.Word) {
	t.placed, t.word, t.tags, t.ground = true, Operand{K: constant}, only(constant.Tag()), true
}

func bare(t Temp) *term { return &term{placed: true, word: Operand{Temp: t}} }

// held returns a term of which only its class is known.
func held(t Temp, class Class) *term {
	it := bare(t)
	switch class {
	case Int:
		it.tags, it.ground = only(heap.TagInt), true
	case Real:
		return box(heap.BoxReal, it)
	case Ground:
		it.tags, it.ground = valueTags|readerTag, true
	case Never, Input:
		it.tags = valueTags | readerTag
	case Any:
		it.tags = valueTags | readerTag | writerTag
	case Writer, Out, Hole:
		it.tags = writerTag
	}
	return it
}

func box(header heap.Word, content *term) *term {
	return &term{tags: only(heap.TagBox), ground: true, header: header, parts: []*term{content}}
}

func newVariable() *term { return &term{tags: readerTag} }

func (t *term) writer() *term { return &term{tags: writerTag, reader: t} }

// resolved follows the assignments of virtual variables.
func (t *term) resolved() *term {
	for t.value != nil {
		t = t.value
	}
	return t
}

func (t *term) isConstant() bool { return t.placed && t.word.Temp == Zero }

// isOpen reports whether t is a virtual variable with no value.
func (t *term) isOpen() bool { return !t.placed && t.tags == readerTag && t.value == nil }

// opens returns the open variable of which t is the writer, or nil.
func (t *term) opens() *term {
	if t.reader != nil && t.reader.isOpen() {
		return t.reader
	}
	return nil
}

// isUnboxed reports whether t is a real, other than NaN, whose value is at hand.
func (t *term) isUnboxed() bool {
	if t.header != heap.BoxReal || t.parts == nil {
		return t.real != Zero
	}
	content := t.parts[0]
	return !content.isConstant() || !math.IsNaN(math.Float64frombits(uint64(content.word.K)))
}

// virtualParts calls visit with each virtual term in some terms, once.
func (b *builder) virtualParts(terms []*term, visit func(t *term)) {
	seen := map[*term]bool{}
	var walk func(terms []*term)
	walk = func(terms []*term) {
		for _, t := range terms {
			if t = t.resolved(); !t.placed && !seen[t] {
				seen[t] = true
				b.work++
				visit(t)
				walk(t.parts)
			}
		}
	}
	walk(terms)
}

// isGround reports whether t is known to be ground by now.
func (b *builder) isGround(t *term) bool {
	t = t.resolved()
	if !t.ground && t.parts != nil && !slices.ContainsFunc(t.parts, func(part *term) bool { return !b.isGround(part) }) {
		b.change(t).ground = true
	}
	return t.ground
}

// classOf returns the most that a class can say of t, as an argument or a result.
func (b *builder) classOf(t *term) Class {
	switch t = t.resolved(); {
	case t.tags == only(heap.TagInt):
		return Int
	case t.isUnboxed():
		return Real
	case b.isGround(t):
		return Ground
	case t.tags == writerTag:
		return Writer
	case t.tags&writerTag == 0:
		return Input
	}
	return Any
}
