package direct

import (
	"glpc/runtime/internal/heap"
)

// uncheckedWords may be written after one look at the heap's limit, since its slack has room for them.
const uncheckedWords = heap.Slack / 4

// A layout places virtual terms in one block of words.
type layout struct {
	*builder
	base  Temp
	words []Operand
	// stores are to be made once the block is written.
	stores []store
}

type store struct{ cell, value Operand }

func cellOf(writer Operand) Operand { return Operand{writer.Temp, writer.K - heap.TagWriter} }

func (o Operand) plus(k heap.Word) Operand { return Operand{o.Temp, o.K + k} }

func (b *builder) newLayout() *layout { return &layout{builder: b, base: b.newTemp(false)} }

func (l *layout) reserve(n int) (at int) {
	l.words = append(l.words, make([]Operand, n)...)
	return len(l.words) - n
}

func (l *layout) offset(at int) Operand { return Operand{l.base, heap.Bytes(at)} }

// place returns the word of t, for which it lays out whatever is still virtual.
func (l *layout) place(t *term) Operand {
	switch t = t.resolved(); {
	case t.placed:
	case t.reader != nil:
		l.place(t.reader)
		return t.reader.cell.plus(heap.TagWriter)
	case t.isOpen() && t.cell.Temp == Zero:
		l.placeVariable(t, l.reserve(1))
	case t.isOpen():
		l.settle(t, t.cell.plus(heap.TagReader))
	case t.tags == only(heap.TagList):
		l.placeCell(t)
	case t.tags == only(heap.TagStruct):
		l.placeRecord(t, heap.TagStruct)
	default:
		l.placeRecord(t, heap.TagBox)
	}
	return t.word
}

func (l *layout) settle(t *term, word Operand) {
	l.change(t)
	t.placed, t.word = true, word
}

func (l *layout) placeVariable(v *term, at int) {
	l.words[at] = Operand{K: heap.Unassigned}
	l.settle(v, l.offset(at).plus(heap.TagReader))
	v.cell = l.offset(at)
}

func (l *layout) placeCell(t *term) {
	at := l.reserve(2)
	l.settle(t, l.offset(at).plus(heap.TagList))
	if tail := t.parts[1].resolved(); tail.isOpen() && tail.cell.Temp == Zero {
		l.placeVariable(tail, at+1)
		l.fill(at, t.parts[:1])
		return
	}
	l.fill(at, t.parts)
}

func (l *layout) placeRecord(t *term, tag heap.Word) {
	at := l.reserve(1 + len(t.parts))
	l.settle(t, l.offset(at).plus(tag))
	l.words[at] = Operand{K: t.header}
	l.fill(at+1, t.parts)
}

func (l *layout) fill(at int, terms []*term) {
	for i, t := range terms {
		word := l.place(t) // which may move l.words
		l.words[at+i] = word
	}
}

// fillHole has the value of a Hole stored in its cell, if it has one that is not there yet.
func (l *layout) fillHole(v *term) {
	if v.value != nil && v.cell.Temp != Zero {
		l.stores = append(l.stores, store{v.cell, l.place(v)})
		l.change(v).cell = Operand{}
	}
}

// write emits the block, which gives up if the heap is full, and the stores.
func (l *layout) write(exit *Recipe) {
	if size := len(l.words); size > 0 {
		switch {
		case size > uncheckedWords:
			l.emit(Instruction{Op: HasRoom, A: Operand{K: heap.Bytes(size)}, Exit: exit})
			l.room = size
		case size > l.room:
			l.emit(Instruction{Op: HasRoom, Exit: exit})
			l.room = uncheckedWords
		}
		l.room -= size
		l.emit(Instruction{Op: Write, D: l.base, Operands: l.words})
	}
	for _, s := range l.stores {
		l.emit(Instruction{Op: Store, A: s.cell, B: s.value})
	}
}

// wordOf returns the word of t, which it writes to the heap now if it is virtual.
func (b *builder) wordOf(t *term, exit *Recipe) Operand {
	if t = t.resolved(); t.placed {
		return t.word
	}
	l := b.newLayout()
	word := l.place(t)
	l.write(exit)
	return word
}
