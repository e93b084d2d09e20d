package node

import (
	"fmt"
	"strconv"

	"glpc/frontend"
	"glpc/internal/hoststack"
	"glpc/runtime/internal/heap"
)

// ParseTerm reads a ground term from GLP text. It gives the Term of an [Output] that has
// only its Text, as one that an earlier release has stored does.
func ParseTerm(text string) (Term, error) {
	parsed, problems := frontend.ParseTerm(inputPath, text)
	if err := problems.Err(); err != nil {
		return Term{}, err
	}
	var w jsonWriter
	w.term(parsed, 0)
	if w.err != nil {
		return Term{}, w.err
	}
	return Term{string(w.out)}, nil
}

// A jsonWriter gives a syntax tree the form of a [Term].
type jsonWriter struct {
	out []byte
	err error
}

func (w *jsonWriter) text(s string) { w.out = append(w.out, s...) }

func (w *jsonWriter) term(t *frontend.Term, depth int) {
	hoststack.Spare()
	switch {
	case depth > heap.MaxJSONDepth:
		w.err = errTooDeep
	case t.Kind == frontend.String:
		w.out = heap.AppendJSONString(w.out, t.Text)
	case t.Kind == frontend.Integer:
		w.out = strconv.AppendInt(w.out, t.Int, 10)
	case t.Kind == frontend.Real:
		w.out = heap.AppendJSONReal(w.out, t.Real)
	case t.Kind == frontend.Nil, t.Kind == frontend.List && t.Tail == nil:
		w.array(t.Args, depth)
	case t.Kind == frontend.List:
		w.text(`{"list":`)
		w.array(t.Args, depth)
		w.text(`,"tail":`)
		w.term(t.Tail, depth+1)
		w.text("}")
	case t.Kind == frontend.Structure:
		w.text(`{"functor":`)
		w.out = heap.AppendJSONString(w.out, t.Text)
		w.text(`,"args":`)
		w.array(t.Args, depth)
		w.text("}")
	default:
		w.err = fmt.Errorf("%w, and %s is a variable", errNotGround, t)
	}
}

func (w *jsonWriter) array(terms []*frontend.Term, depth int) {
	w.text("[")
	for i, t := range terms {
		if i > 0 {
			w.text(",")
		}
		w.term(t, depth+1)
	}
	w.text("]")
}
