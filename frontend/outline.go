package frontend

import (
	"slices"
	"sync"

	"glpc/frontend/internal/scan"
)

// An Outline is a module that has only been cut into items. It serves a large
// text of which little is used, and which [Parse] is known to read with no fault.
// Each function parses its definition when it is first called, and gives what
// Parse would. All may be called concurrently.
type Outline struct {
	Source     *Source
	Procedures map[Key]func() *Procedure
	Types      map[Key]func() *TypeDef
}

// NewOutline finds the procedures and the types of a module that has no fault.
func NewOutline(path string, data []byte) *Outline {
	src, _ := decode(path, data)
	o := &Outline{Source: src, Procedures: map[Key]func() *Procedure{}, Types: map[Key]func() *TypeDef{}}
	items := map[Key][]Span{} // of each procedure
	splitter := newSplitter(scan.New(src.Text))
	for s := splitter.next(); s != nil; s = splitter.next() {
		switch span := s.span(); {
		case s.isDirective():
		case s.isTypeDef():
			o.Types[s.keyAt(0)] = sync.OnceValue(func() *TypeDef {
				def, _ := o.parse(span)[0].(*TypeDef)
				return def
			})
		case !s.isDeclaration():
			key := s.headKey()
			items[key] = append(items[key], span)
		case s[0].Value != "imported":
			key := s.keyAt(s.keywords())
			items[key] = append(items[key], span)
		}
	}
	for key, spans := range items {
		o.Procedures[key] = sync.OnceValue(func() *Procedure {
			part := File{Source: src, Items: o.parse(spans...)}
			_ = part.group() // the text has no fault
			return part.Procedures[0]
		})
	}
	return o
}

// parse reads the item that fills each span.
func (o *Outline) parse(spans ...Span) []Item {
	p := newParser(o.Source)
	defer p.grammar.release()
	return mapped(spans, func(span Span) Item {
		p.splitter.restart(scan.NewAt(o.Source.Text[:span.End], span.Start))
		p.sentence = p.splitter.all()
		return p.item()
	})
}

// keyAt returns the name that is token i, with the number of its arguments.
func (s sentence) keyAt(i int) Key {
	_, arity := s.arguments(i + 1)
	return Key{scan.Text(&s[i]), arity}
}

// headKey returns the procedure that a clause belongs to: the operator at the
// top of its head, or else the name that it begins with.
func (s sentence) headKey() Key {
	if neck := slices.IndexFunc(s, func(t scan.Token) bool { return t.Value == ":-" }); neck >= 0 {
		s = s[:neck]
	}
	depth := 0
	for i := range s {
		if i > 0 && depth == 0 && splitsGoal(&s[i]) {
			return Key{s[i].Value, 2}
		}
		depth += bracketStep(&s[i])
	}
	return s.keyAt(0)
}
