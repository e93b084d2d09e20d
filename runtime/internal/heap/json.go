package heap

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"sync"

	"glpc/internal/hoststack"
)

// The limits of a term's JSON form. What lies beyond either, or inside itself, is cut.
const (
	// MaxJSON is about the most bytes, as for the text that the person is shown.
	MaxJSON = MaxText / 4
	// MaxJSONDepth bounds the recursion here, and in whatever reads the result. The elements
	// of a list are all at one depth.
	MaxJSONDepth = 2000
)

// jsonCut stands for a part that is left out. Once the room is used up, it stands for the parts after it too.
const jsonCut = `{"cut":true}`

// JSON returns the JSON form of t, which docs/formats.md defines, in about room bytes at most.
// It reports whether that is all of t. questions has the numbers of the writers.
func (h *Heap) JSON(t Word, room int, questions map[Word]int) (text string, whole bool) {
	defer h.marks.clear()
	buffer := jsonBuffers.Get().(*jsonBuffer)
	defer jsonBuffers.Put(buffer)
	w := jsonWriter{heap: h, room: room, questions: questions, out: buffer[:0]}
	w.term(h.Deref(t), 0)
	h.ChargeBytes(len(w.out))
	return Frozen(w.finish()), !w.hasCut
}

// A jsonBuffer is used again, since a text that fits in it is one that [Frozen] copies.
type jsonBuffer [min(4<<10, LongText)]byte

var jsonBuffers = sync.Pool{New: func() any { return new(jsonBuffer) }}

type jsonWriter struct {
	heap      *Heap
	room      int
	questions map[Word]int
	out       []byte
	// improper has the offsets of the lists that turned out to have another tail than [].
	improper       []int
	hasCut, isFull bool
}

func (w *jsonWriter) write(text string) { w.out = append(w.out, text...) }

func (w *jsonWriter) cut() {
	w.write(jsonCut)
	w.hasCut = true
}

// fits reports whether there is room for more bytes. If not, it ends the text.
func (w *jsonWriter) fits(more int) bool {
	w.isFull = len(w.out)+more > w.room
	if w.isFull {
		w.cut()
	}
	return !w.isFull
}

// term keeps a mark on each structure that it is inside, by which it knows a cycle.
func (w *jsonWriter) term(t Word, depth int) {
	hoststack.Spare()
	w.heap.Charge(printSteps)
	switch {
	case !w.fits(len(w.nameIn(t))):
	case !t.IsCompound():
		w.leaf(t)
	case depth == MaxJSONDepth || !w.heap.marks.mark(t):
		w.cut()
	case t.Tag() == TagList:
		w.list(t, depth+1)
	default:
		w.structure(t, depth+1)
	}
}

// nameIn returns the text at the top of t, if it has any.
func (w *jsonWriter) nameIn(t Word) string {
	switch h := w.heap; {
	case t.IsString():
		return h.Text(t)
	case t.Tag() == TagStruct:
		return h.Text(h.At(t).Name())
	case h.IsBox(t, BoxModule):
		return h.ModuleOf(t).Name()
	}
	return ""
}

func (w *jsonWriter) structure(t Word, depth int) {
	w.write(`{"functor":`)
	w.out = AppendJSONString(w.out, w.nameIn(t))
	w.write(`,"args":[`)
	for i := 0; i < w.heap.At(t).Arity() && !w.isFull; i++ {
		if i > 0 {
			w.write(",")
		}
		w.term(w.heap.Arg(t, i), depth)
	}
	w.write("]}")
	w.heap.marks.unmark(t)
}

func (w *jsonWriter) list(first Word, depth int) {
	h, start := w.heap, len(w.out)
	w.write("[")
	w.term(h.Arg(first, 0), depth)
	cells, tail := 1, h.Arg(first, 1)
	for !w.isFull && tail.Tag() == TagList && h.marks.mark(tail) {
		w.write(",")
		w.term(h.Arg(tail, 0), depth)
		cells, tail = cells+1, h.Arg(tail, 1)
	}
	w.write("]")
	if tail != Nil && !w.isFull {
		w.improper = append(w.improper, start)
		w.write(`,"tail":`)
		w.term(tail, depth)
		w.write("}")
	}
	for cell := first; cells > 0; cells-- {
		h.marks.unmark(cell)
		cell = h.Arg(cell, 1)
	}
}

// finish opens the object round each improper list. Looking ahead for a list's tail
// instead would walk a shared list again at each depth.
func (w *jsonWriter) finish() []byte {
	if len(w.improper) == 0 {
		return w.out
	}
	const opening = `{"list":`
	slices.Sort(w.improper)
	out, from := make([]byte, 0, len(w.out)+len(w.improper)*len(opening)), 0
	for _, at := range w.improper {
		out = append(append(out, w.out[from:at]...), opening...)
		from = at
	}
	return append(out, w.out[from:]...)
}

func (w *jsonWriter) leaf(t Word) {
	n, isNumber := w.heap.NumberOf(t)
	switch {
	case t.IsString():
		w.out = AppendJSONString(w.out, w.nameIn(t))
	case t == Nil:
		w.write("[]")
	case t == True, t == False:
		w.out = strconv.AppendBool(w.out, t == True)
	case isNumber && n.IsReal:
		w.real(n.Real)
	case isNumber:
		w.out = strconv.AppendInt(w.out, n.Int, 10)
	case t.Tag() == TagReader:
		w.write(`{"reader":true}`)
	case t.Tag() == TagWriter && w.questions[t] != 0:
		w.write(`{"question":` + strconv.Itoa(w.questions[t]) + "}")
	case t.Tag() == TagWriter:
		w.cut()
	case w.heap.IsBox(t, BoxModule):
		w.write(`{"module":`)
		w.out = AppendJSONString(w.out, w.nameIn(t))
		w.write("}")
	default:
		w.write(`{"mutual_ref":true}`)
	}
}

func (w *jsonWriter) real(x float64) {
	switch {
	case math.IsNaN(x):
		w.write(`{"real":"nan"}`)
	case math.IsInf(x, 1):
		w.write(`{"real":"inf"}`)
	case math.IsInf(x, -1):
		w.write(`{"real":"-inf"}`)
	default:
		w.out = AppendJSONReal(w.out, x)
	}
}

// AppendJSONReal appends a finite real, with the point or the exponent that tells it from an integer.
func AppendJSONReal(out []byte, x float64) []byte {
	format, start := byte('f'), len(out)
	if size := math.Abs(x); size != 0 && size < 1e-6 || size >= 1e21 {
		format = 'e'
	}
	out = strconv.AppendFloat(out, x, format, -1, 64)
	if !bytes.ContainsAny(out[start:], ".e") {
		out = append(out, ".0"...)
	}
	return out
}

// AppendJSONString appends text, which is UTF-8, as a JSON string.
func AppendJSONString(out []byte, text string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	from := 0
	for i := range len(text) {
		c := text[i]
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		out, from = append(out, text[from:i]...), i+1
		switch {
		case c == '\n':
			out = append(out, `\n`...)
		case c < ' ':
			out = append(out, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		default:
			out = append(out, '\\', c)
		}
	}
	return append(append(out, text[from:]...), '"')
}
