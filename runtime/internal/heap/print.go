package heap

import (
	"errors"
	"math"
	"strconv"
	"strings"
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
	printRest  // of the list whose first cell, count of cells and current cell are below it
	printClose // of the list whose first cell and count of cells are below it
)

// printSteps is about what it costs to spell one part of a term.
const printSteps = 4

type printer struct {
	*Heap
	Style
	sink
	todo []Word
	err  error
}

// Print appends the text of t to out. A structure met again inside itself is
// shown as "...".
func (h *Heap) Print(out []byte, t Word, style Style) ([]byte, error) {
	p := printer{Heap: h, Style: style, sink: sink{out: out, start: len(out)}}
	var err error
	if style.Width > 0 || style.Name != nil { // a name is asked for only once
		err = p.print(t)
	} else {
		err = p.fill(func() error { return p.print(t) })
	}
	return p.out, err
}

func (p *printer) print(t Word) error {
	p.stack = append(p.stack[:0], t)
	p.todo = p.stack
	defer func() {
		p.stack = p.todo
		p.marks.clear()
		p.ChargeBytes(p.size())
	}()
	for len(p.todo) > 0 && p.err == nil {
		p.step(p.pop())
		p.Charge(printSteps)
		p.trim()
		switch {
		case p.isFull():
			cut := p.start + p.Width
			for !utf8.RuneStart(p.out[cut]) {
				cut--
			}
			p.out = append(p.out[:cut], "…"...)
			return nil
		case p.size() > MaxText:
			p.err = ErrTooLong
		}
	}
	return p.err
}

func (p *printer) isFull() bool { return p.Width > 0 && p.size() > p.Width }

// Brief returns the text of t, cut short if it is long, for a message.
func (h *Heap) Brief(t Word) string {
	text, _ := h.Print(nil, t, Style{Width: 80}) // with a width there is no error
	return string(text)
}

// PlainText returns the text of t in the plain style. Call it only for a term
// that has been printed in quotes, which is never shorter.
func (h *Heap) PlainText(t Word) string {
	text, _ := h.Print(nil, t, Style{Plain: true})
	return Frozen(text)
}

func (p *printer) pop() Word {
	w := p.todo[len(p.todo)-1]
	p.todo = p.todo[:len(p.todo)-1]
	return w
}

// pieceSize is how much of a long string is spelt at a time.
const pieceSize = 4 << 10

func (p *printer) name(atom Word, spell func(string) string) {
	text := p.Text(atom)
	switch {
	case len(text) > pieceSize:
		p.longName(text)
	case p.Plain:
		p.text(text)
	default:
		p.text(spell(text))
	}
}

// longName spells a string with no copy of the whole, and only as far as it will be shown.
func (p *printer) longName(text string) {
	p.ChargeBytes(len(text) * printSteps)
	quoted := !p.Plain && !spelling.IsName(text)
	if quoted {
		p.text("'")
		defer p.text("'")
	}
	for ; text != "" && !p.isFull(); text = text[min(len(text), pieceSize):] {
		piece := text[:min(len(text), pieceSize)]
		if quoted {
			piece = spelling.Quote(piece)
			piece = piece[1 : len(piece)-1]
		}
		p.text(piece)
	}
}

func (p *printer) step(w Word) {
	switch w {
	case printComma:
		p.text(", ")
	case printEnd:
		p.text(")")
		p.marks.unmark(p.pop())
	case printClose:
		p.close()
	case printRest:
		p.rest()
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
		p.todo = append(p.todo, w, 1, w, printRest, p.Arg(w, 0))
	default:
		functor := p.At(w)
		p.name(functor.Name(), spelling.Functor)
		p.text("(")
		p.todo = append(p.todo, w, printEnd)
		shown := functor.Arity()
		if p.Width > 0 {
			shown = min(shown, p.Width)
		}
		for i := shown - 1; i > 0; i-- {
			p.todo = append(p.todo, p.Arg(w, i), printComma)
		}
		p.todo = append(p.todo, p.Arg(w, 0))
	}
}

func (p *printer) rest() {
	tail := p.Arg(p.pop(), 1)
	if tail.Tag() == TagList && p.marks.mark(tail) {
		p.text(", ")
		p.todo[len(p.todo)-1]++
		p.todo = append(p.todo, tail, printRest, p.Arg(tail, 0))
		return
	}
	p.todo = append(p.todo, printClose)
	if tail != Nil {
		p.text(" | ")
		p.term(tail)
	}
}

func (p *printer) close() {
	p.text("]")
	cells := p.pop()
	for cell := p.pop(); cells > 0; cells-- {
		p.marks.unmark(cell)
		cell = p.Arg(cell, 1)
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
		p.text("<module " + moduleName(p.ModuleOf(w).Name()) + ">")
	default:
		p.text("<mutual_ref>")
	}
}

// moduleName quotes a name that could pass for more terms, or for a nickname. A stranger chooses it.
func moduleName(name string) string {
	if strings.ContainsAny(name, `<>@'"`) {
		name = spelling.Quote(name)
	}
	return spelling.Inert(name)
}
