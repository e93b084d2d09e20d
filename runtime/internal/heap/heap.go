package heap

import (
	"math"

	"glpc/internal/wire"
	"glpc/runtime/internal/number"
)

const (
	// Slack is the number of words that are always free above Limit and after
	// Alloc, so that a goal and its tail goals can build small terms unchecked.
	Slack = 1024

	initialWords = 256
	// origin is the first free offset. The record at offset 0 is no goal: it
	// is where an empty queue starts.
	origin = GoalArgs * WordSize
)

// A Heap is the memory of one agent.
type Heap struct {
	Words []Word
	Top   Word // the offset of the first free word
	Limit Word // a collection is due once Top is above it, and a full one if it is 0

	// Front is the goal last taken from the queue, whose link leads to the next
	// one. Back is the last in the queue. They are equal when it is empty.
	Front, Back Word
	// PassEnd is the last goal of the present pass through the queue. The next
	// pass is of the goals that have joined the queue by the time it is taken.
	PassEnd Word
	Stack   Goal
	// Suspensions and Wakes count for ever, so they differ by the number of
	// suspended goals.
	Suspensions, Wakes int64
	// Work counts for ever the steps whose number depends on the size of a term.
	Work int64
	// sliceEnd is the Work above which the machine should pause.
	sliceEnd int64
	// stintEnd is the Work above which the try in hand is given up, or 0 if it never is.
	stintEnd int64

	references
	modules modules
	pins    pins
	parked  []Goal
	woken   []Word // sets of waiters
	// orphans are suspended goals that nothing can wake.
	orphans []Word
	old     generation
	pace    pace
	sizing  sizing
	spaces  spaces
	marks   marks
	stack   []Word
	holes   []Word
	trail   []Word
	node    wire.Node

	progress progress
	longWalk int
	// Until they are collected, ground has the structures that are known to be
	// ground, and equalFirsts the first of each pair in progress.equal.
	ground, equalFirsts marks
}

// New returns an empty heap whose strings are kept in atoms.
func New(atoms *Atoms) *Heap {
	return &Heap{
		Words:      make([]Word, initialWords+Slack),
		Top:        origin,
		Limit:      initialWords * WordSize,
		references: references{atoms: atoms},
		sizing:     sizing{nursery: initialWords},
		longWalk:   LongWalk,
	}
}

// At returns the word to which w points.
func (h *Heap) At(w Word) Word { return h.Words[w>>TagBits] }

// Set changes the word to which w points.
func (h *Heap) Set(w, to Word) { h.Words[w>>TagBits] = to }

// Reserve makes room for n more words besides the slack.
func (h *Heap) Reserve(n int) {
	if need := int(h.Top/WordSize) + n + Slack; need > len(h.Words) {
		h.resize(need + need/2)
	}
}

func (h *Heap) resize(words int) {
	used := h.Words[:h.Top/WordSize]
	h.moveTo(h.spaces.allocate(words))
	h.copyIn(0, used)
	h.Charge(len(used))
}

// Alloc returns the offset of n new words, all of which the caller must set.
func (h *Heap) Alloc(n int) Word {
	h.Reserve(n)
	at := h.Top
	h.Top += Word(n) * WordSize
	return at
}

// Deref follows assignments to a value or to an unassigned variable.
func (h *Heap) Deref(w Word) Word {
	for w.IsVar() {
		content := h.At(w)
		if content.Tag() == TagMark {
			break
		}
		w = content
		h.Work++ // a chain of readers may be of any length
	}
	return w
}

// NewVar returns the reader of a new variable.
func (h *Heap) NewVar() Word {
	cell := h.Alloc(1)
	h.Set(cell, Unassigned)
	return cell | TagReader
}

// Cons returns a new list cell.
func (h *Heap) Cons(head, tail Word) Word { return h.pair(head, tail) | TagList }

// Box returns a new box.
func (h *Heap) Box(header, content Word) Word { return h.pair(header, content) | TagBox }

func (h *Heap) pair(first, second Word) Word {
	at := h.Alloc(2)
	h.Set(at, first)
	h.Set(at+WordSize, second)
	return at
}

// List returns a new list of the given elements.
func (h *Heap) List(elements ...Word) Word {
	list := Nil
	for i := len(elements) - 1; i >= 0; i-- {
		list = h.Cons(elements[i], list)
	}
	return list
}

// Struct returns name(args...), which is a list cell if it is '.'/2.
func (h *Heap) Struct(name Word, args ...Word) Word {
	s := h.NewCompound(name, len(args))
	copy(h.Words[h.ArgAt(s, 0)>>TagBits:], args)
	return s
}

// NewCompound returns a structure whose arguments the caller must set.
func (h *Heap) NewCompound(name Word, arity int) Word {
	if name == Dot && arity == 2 {
		return h.Alloc(2) | TagList
	}
	at := h.Alloc(1 + arity)
	h.Set(at, Functor(name, arity))
	return at | TagStruct
}

// FunctorOf returns the header of the compound term w, a list cell included.
func (h *Heap) FunctorOf(w Word) Word {
	if w.Tag() == TagList {
		return Functor(Dot, 2)
	}
	return h.At(w)
}

// ArgAt returns the offset of argument i of the compound term w.
func (h *Heap) ArgAt(w Word, i int) Word {
	if w.Tag() == TagStruct {
		i++
	}
	return w.Offset() + Word(i)*WordSize
}

// fields returns the words that hold the arguments of the compound term w. A list's
// tail may be a variable's cell, and so not a term.
func (h *Heap) fields(w Word) []Word {
	first := int(w >> TagBits)
	if w.Tag() == TagList {
		return h.Words[first : first+2]
	}
	return h.Words[first+1 : first+1+h.Words[first].Arity()]
}

// Field returns the term at an offset that ArgAt gave.
func (h *Heap) Field(at Word) Word {
	if w := h.At(at); w.Tag() != TagMark {
		return w
	}
	return at | TagReader
}

// Arg returns argument i of the compound term w, dereferenced.
func (h *Heap) Arg(w Word, i int) Word { return h.Deref(h.Field(h.ArgAt(w, i))) }

// Spine returns the number of list cells from w on, and the tail of the last, dereferenced.
// That is a list cell itself if they form a cycle, which it finds by Brent's method.
func (h *Heap) Spine(w Word) (length int, end Word) {
	for landmark := Nil; w.Tag() == TagList && w != landmark; length++ {
		if length&(length+1) == 0 {
			landmark = w
		}
		w = h.Arg(w, 1)
	}
	h.Charge(length)
	return length, w
}

// IsBox reports whether w is a box with the given header.
func (h *Heap) IsBox(w, header Word) bool { return w.Tag() == TagBox && h.At(w) == header }

// Content returns the second word of a box.
func (h *Heap) Content(box Word) Word { return h.At(box + WordSize) }

// Int returns i as a term.
func (h *Heap) Int(i int64) Word {
	if w, ok := SmallInt(i); ok {
		return w
	}
	return h.Box(BoxInt, Word(i))
}

// Real returns x as a term.
func (h *Heap) Real(x float64) Word { return h.Box(BoxReal, Word(math.Float64bits(x))) }

// Number returns n as a term.
func (h *Heap) Number(n number.Number) Word {
	if n.IsReal {
		return h.Real(n.Real)
	}
	return h.Int(n.Int)
}

// NumberOf returns the value of w, if it is a number.
func (h *Heap) NumberOf(w Word) (number.Number, bool) {
	switch {
	case w.Tag() == TagInt:
		return number.Int(w.Int()), true
	case h.IsBox(w, BoxInt):
		return number.Int(int64(h.Content(w))), true
	case h.IsBox(w, BoxReal):
		return number.Real(math.Float64frombits(uint64(h.Content(w)))), true
	}
	return number.Number{}, false
}

// IntOf returns the value of w, if it is an integer.
func (h *Heap) IntOf(w Word) (int64, bool) {
	n, ok := h.NumberOf(w)
	return n.Int, ok && !n.IsReal
}

// IsConstant reports whether w is a number, an atom or a module.
func (h *Heap) IsConstant(w Word) bool {
	return !w.IsVar() && !w.IsCompound() && !h.IsBox(w, BoxMutualRef)
}

// SameConstant reports whether a and b are equal constants.
func (h *Heap) SameConstant(a, b Word) bool {
	if a.Tag() != TagBox && b.Tag() != TagBox {
		return a == b && h.IsConstant(a)
	}
	if h.IsBox(a, BoxModule) {
		return h.IsBox(b, BoxModule) && h.Content(a) == h.Content(b)
	}
	n, ok := h.NumberOf(a)
	return ok && h.IsNumber(b, n)
}

// IsNumber reports whether w is a number equal to n.
func (h *Heap) IsNumber(w Word, n number.Number) bool {
	m, ok := h.NumberOf(w)
	if !ok {
		return false
	}
	order, ordered := number.Compare(m, n)
	return ordered && order == 0
}
