package heap

import (
	"errors"
	"math"
	"strconv"
	"unicode/utf8"

	"glpc/internal/spelling"
)

// MaxText is the longest text that a term is printed as, in bytes. A term whose
// parts are shared can be exponentially longer in print than in the heap.
const MaxText = 64 << 20

// The reasons why a term has no text.
var (
	ErrTooLong  = errors.New("the term's text would be longer than 64 MiB")
	ErrCyclic   = errors.New("the term is cyclic")
	errNoSource = errors.New("the term holds a value that no text can spell")
)

// A Style adjusts how terms are printed. The zero Style is that of answers.
type Style struct {
	// Width, if positive, cuts the text short at about that many bytes.
	Width int
	// Name, if set, spells an unassigned variable. It must not start a walk.
	Name func(v Word) string
	// Source allows only text that reads back as the term, with no exponents.
	Source bool
	// Plain shows strings and functors as their characters, without quotes or escapes.
	Plain bool
}

// What is left to print is a stack of terms and of these steps.
const (
	printComma = iota<<markBits | Unassigned
	printEnd   // of the structure below it on the stack
	printRest  // of the list whose current cell is below it
	printLeave // the cell below it, which has no bracket of its own
	printClose
)

type printer struct {
	*Heap
	Style
	out  []byte
	todo []Word
	err  error
}

// Print appends the text of t to out. A structure met again inside itself is
// shown as "...".
func (h *Heap) Print(out []byte, t Word, style Style) ([]byte, error) {
	p := printer{Heap: h, Style: style, out: out, todo: append(h.stack[:0], t)}
	defer func() {
		h.stack = p.todo
		h.marks.clear()
	}()
	for start := len(out); len(p.todo) > 0 && p.err == nil; {
		p.step(p.pop())
		switch size := len(p.out) - start; {
		case style.Width > 0 && size > style.Width:
			cut := start + style.Width
			for !utf8.RuneStart(p.out[cut]) {
				cut--
			}
			return append(p.out[:cut], "…"...), nil
		case size > MaxText:
			p.err = ErrTooLong
		}
	}
	return p.out, p.err
}

// Brief returns the text of t, cut short if it is long, for a message.
func (h *Heap) Brief(t Word) string {
	text, _ := h.Print(nil, t, Style{Width: 80}) // with a width there is no error
	return string(text)
}

// PlainText returns the text of t in the plain style. Call it only for a term
// that has been printed in quotes, which is never shorter.
func (h *Heap) PlainText(t Word) string {
	text, _ := h.Print(nil, t, Style{Plain: true})
	return string(text)
}

func (p *printer) pop() Word {
	w := p.todo[len(p.todo)-1]
	p.todo = p.todo[:len(p.todo)-1]
	return w
}

func (p *printer) text(s string) { p.out = append(p.out, s...) }

func (p *printer) name(atom Word, spell func(string) string) {
	if p.Plain {
		p.text(p.Text(atom))
	} else {
		p.text(spell(p.Text(atom)))
	}
}

func (p *printer) step(w Word) {
	switch w {
	case printComma:
		p.text(", ")
	case printEnd:
		p.text(")")
		p.marks.unmark(p.pop())
	case printLeave:
		p.marks.unmark(p.pop())
	case printClose:
		p.text("]")
	case printRest:
		p.rest(p.pop())
	default:
		p.term(p.Deref(w))
	}
}

func (p *printer) term(w Word) {
	switch {
	case w.IsVar():
		p.variable(w)
	case !w.IsCompound():
		p.constant(w)
	case !p.marks.mark(w):
		p.text("...")
		if p.Source {
			p.err = ErrCyclic
		}
	case w.Tag() == TagList:
		p.text("[")
		p.todo = append(p.todo, printClose)
		p.cell(w)
	default:
		functor := p.At(w)
		p.name(functor.Name(), spelling.Functor)
		p.text("(")
		p.todo = append(p.todo, w, printEnd)
		for i := functor.Arity() - 1; i > 0; i-- {
			p.todo = append(p.todo, p.Arg(w, i), printComma)
		}
		p.todo = append(p.todo, p.Arg(w, 0))
	}
}

func (p *printer) cell(w Word) { p.todo = append(p.todo, w, printLeave, w, printRest, p.Arg(w, 0)) }

func (p *printer) rest(cell Word) {
	switch tail := p.Arg(cell, 1); {
	case tail == Nil:
	case tail.Tag() == TagList && p.marks.mark(tail):
		p.text(", ")
		p.cell(tail)
	default:
		p.text(" | ")
		p.term(tail)
	}
}

func (p *printer) variable(v Word) {
	name := "_"
	if p.Name != nil {
		name = p.Name(v)
	}
	p.text(name)
	if v.Tag() == TagReader {
		p.text("?")
	}
}

func (p *printer) constant(w Word) {
	n, isNumber := p.NumberOf(w)
	switch {
	case w.IsString():
		p.name(w, spelling.String)
	case w.Tag() == TagAtom:
		p.text(p.Text(w))
	case isNumber && !n.IsReal:
		p.out = strconv.AppendInt(p.out, n.Int, 10)
	case isNumber && p.Source && !math.IsNaN(n.Real) && !math.IsInf(n.Real, 0):
		p.text(spelling.PlainReal(n.Real))
	case p.Source:
		p.err = errNoSource
	case isNumber:
		p.text(spelling.Real(n.Real))
	case p.IsBox(w, BoxModule):
		p.text("<module " + spelling.Inert(p.ModuleOf(w).Name()) + ">")
	default:
		p.text("<mutual_ref>")
	}
}
