package frontend

import (
	"slices"
	"strings"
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

// An outlined is a procedure or a type that may not have been parsed yet. Start-up makes
// hundreds, which is why it is one small allocation and not a [sync.OnceValue].
type outlined struct {
	outline *Outline
	spans   []Span
	once    sync.Once
	parsed  *File
}

func (d *outlined) file() *File {
	d.once.Do(func() {
		d.parsed = &File{Source: d.outline.Source, Items: d.outline.parse(d.spans...)}
		_ = d.parsed.group() // the text has no fault
	})
	return d.parsed
}

func (d *outlined) procedure() *Procedure { return d.file().Procedures[0] }

func (d *outlined) typeDef() *TypeDef {
	def, _ := d.file().Items[0].(*TypeDef)
	return def
}

// NewOutline finds the procedures and the types of a module that has no fault.
func NewOutline(path string, data []byte) *Outline {
	src, _ := decode(path, data)
	declared := strings.Count(src.Text, "procedure")
	o := &Outline{Source: src, Procedures: make(map[Key]func() *Procedure, declared), Types: make(map[Key]func() *TypeDef, strings.Count(src.Text, "::="))}
	procedures := make(map[Key]*outlined, declared)
	add := func(key Key, span Span) {
		if procedures[key] == nil {
			procedures[key] = &outlined{outline: o}
			o.Procedures[key] = procedures[key].procedure
		}
		procedures[key].spans = append(procedures[key].spans, span)
	}
	splitter := newSplitter(scan.New(src.Text))
	for s := splitter.next(); s != nil; s = splitter.next() {
		switch span := s.span(); {
		case s.isDirective():
		case s.isTypeDef():
			o.Types[s.keyAt(0)] = (&outlined{outline: o, spans: []Span{span}}).typeDef
		case !s.isDeclaration():
			add(s.headKey(), span)
		case s[0].Value != "imported":
			add(s.keyAt(s.keywords()), span)
		}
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
