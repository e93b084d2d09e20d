package kernel

import (
	"fmt"
	"strconv"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
)

// A jsonPrinter writes a Json term. A cyclic one ends at the limit on text.
type jsonPrinter struct {
	*Kernels
	text   []byte
	limit  int
	indent int // spaces for each level, or 0 for one line
	open   []jsonRest
}

// A jsonRest is what is left of an array or an object.
type jsonRest struct {
	members heap.Word
	end     byte
	begun   bool
}

const maxIndent = 16

func (k *Kernels) jsonPrint(args []heap.Word) error {
	indent, err := k.integerArgument(args[1])
	if err != nil {
		return err
	}
	p := jsonPrinter{Kernels: k, text: k.buffers.text[:0], limit: k.longestText(), indent: int(min(max(indent, 0), maxIndent))}
	err = p.value(args[0])
	for err == nil && len(p.open) > 0 {
		err = p.next()
	}
	return k.yieldPrinted(args[2], p.text, err)
}

// longestText is the length at which a kernel that prints gives up.
func (k *Kernels) longestText() int { return int(min(heap.MaxText, k.machine.Caller().Memory/2)) }

// yieldPrinted assigns the text that a kernel has printed, unless that has failed.
func (k *Kernels) yieldPrinted(output heap.Word, text []byte, err error) error {
	k.machine.NoteText(len(text))
	if len(text) > heap.MaxText {
		return heap.ErrTooLong
	}
	if err != nil {
		return err
	}
	return k.yieldText(output, text)
}

// next writes one member of the innermost container, or its end.
func (p *jsonPrinter) next() error {
	const restBytes = 16
	if len(p.text) > p.limit || len(p.open) > p.limit/restBytes {
		return ErrTermBudget
	}
	rest := &p.open[len(p.open)-1]
	switch {
	case rest.members == heap.Nil:
		p.open = p.open[:len(p.open)-1]
		if rest.begun {
			p.newLine()
		}
		p.text = append(p.text, rest.end)
		return nil
	case rest.members.Tag() != heap.TagList:
		return p.expected("a list that ends in []", rest.members)
	case rest.begun:
		p.text = append(p.text, ',')
	}
	member := p.heap.Arg(rest.members, 0)
	rest.members, rest.begun = p.heap.Arg(rest.members, 1), true
	p.newLine()
	if rest.end == ']' {
		return p.value(member)
	}
	return p.field(member)
}

func (p *jsonPrinter) newLine() {
	if p.indent > 0 {
		p.text = append(p.text, '\n')
		for range p.indent * len(p.open) {
			p.text = append(p.text, ' ')
		}
	}
}

func (p *jsonPrinter) field(member heap.Word) error {
	if p.functorOf(member, 2) != "pair" {
		return p.expected("pair(Name, Json)", member)
	}
	if err := p.quote(p.heap.Arg(member, 0)); err != nil {
		return err
	}
	p.text = append(p.text, ':')
	if p.indent > 0 {
		p.text = append(p.text, ' ')
	}
	return p.value(p.heap.Arg(member, 1))
}

// functorOf returns the name of w if it is a structure of that arity, and otherwise "".
func (k *Kernels) functorOf(w heap.Word, arity int) string {
	if w.Tag() != heap.TagStruct || k.heap.FunctorOf(w).Arity() != arity {
		return ""
	}
	return k.heap.Text(k.heap.FunctorOf(w).Name())
}

func (p *jsonPrinter) value(w heap.Word) error {
	switch p.functorOf(w, 1) {
	case "array":
		p.text, p.open = append(p.text, '['), append(p.open, jsonRest{members: p.heap.Arg(w, 0), end: ']'})
	case "object":
		p.text, p.open = append(p.text, '{'), append(p.open, jsonRest{members: p.heap.Arg(w, 0), end: '}'})
	case "string":
		return p.quote(p.heap.Arg(w, 0))
	case "number":
		return p.number(p.heap.Arg(w, 0))
	case "bool":
		return p.word(p.heap.Arg(w, 0), "true or false", "true", "false")
	default:
		return p.word(w, "a Json value", "null")
	}
	return nil
}

func (p *jsonPrinter) word(w heap.Word, expected string, words ...string) error {
	for _, word := range words {
		if w.IsString() && p.heap.Text(w) == word {
			p.text = append(p.text, word...)
			return nil
		}
	}
	return p.expected(expected, w)
}

func (p *jsonPrinter) number(w heap.Word) error {
	switch n, ok := p.heap.NumberOf(w); {
	case !ok:
		return p.expected("a number", w)
	case !n.IsReal:
		p.text = strconv.AppendInt(p.text, n.Int, 10)
	case isFinite(n.Real):
		p.text = append(p.text, spelling.Real(n.Real)...)
	default: // JSON has no such numbers
		p.text = append(p.text, "null"...)
	}
	return nil
}

var jsonEscapes = [...]byte{'"': '"', '\\': '\\', '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't'}

// quote escapes only what it must.
func (p *jsonPrinter) quote(w heap.Word) error {
	if !w.IsString() && w != heap.Nil {
		return p.expected("a string", w)
	}
	p.text = append(p.text, '"')
	for _, c := range bytesOf(p.heap.Text(w)) {
		switch {
		case len(p.text) > p.limit:
			return ErrTermBudget
		case int(c) < len(jsonEscapes) && jsonEscapes[c] != 0:
			p.text = append(p.text, '\\', jsonEscapes[c])
		case c < ' ':
			p.text = fmt.Appendf(p.text, `\u%04x`, c)
		default:
			p.text = append(p.text, c)
		}
	}
	p.text = append(p.text, '"')
	return nil
}
