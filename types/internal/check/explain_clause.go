package check

import (
	"fmt"
	"slices"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/types/internal/automaton"
)

// maxSuggestions bounds the searches for a near name, each of which reads a whole type.
const maxSuggestions = 100

func (c *clause) noteMisfit(p pattern, within *frontend.Term, at *node) {
	c.breaches++
	where := c.walker.position
	c.note(likeness{where, "type/term", [2]*node{at}}, func() *fault {
		return &fault{headTerm: where.place == inHead, arg: where.arg, explain: func() *frontend.Diagnostic {
			return c.explainMisfit(p, within, at, where)
		}}
	})
}

func (c *clause) explainMisfit(p pattern, list *frontend.Term, at *node, where position) *frontend.Diagnostic {
	t, what := p.Term, ""
	switch key, isStructure := p.functor(); {
	case t == emptyList:
		t, what = list, "the [] that ends this list"
	case p.skipped > 0:
		t, what = t.Args[p.skipped], "the rest of this list"
	case t.Kind == frontend.List:
		what = "a list with elements"
	case isStructure:
		what = automaton.Pattern(key)
	default:
		what = t.String()
	}
	d := c.src.Errorf(spanOf(t), "type/term", "%s is not of type %s", excerpt(what), at).
		WithLabel(fmt.Sprintf("%s needs %s here", where.goal.Key(), at))
	switch alternatives := at.Alternatives(); {
	case at.Kind == automaton.Abstract:
		d.WithHelp(fmt.Sprintf("%s is a parameter and may be any type, so only a variable can stand for it", at))
	case alternatives != at.String():
		d.WithNote(fmt.Sprintf("%s is %s", at, alternatives))
	}
	if t == p.Term {
		c.suggestTerm(d, t, at)
	}
	return noteUnfolding(d, t, where)
}

// suggestTerm offers the alternative of at that t was most likely meant to be.
func (c *clause) suggestTerm(d *frontend.Diagnostic, t *frontend.Term, at *node) {
	if d.Span != t.Span || isForeign(t) {
		return // the text there is not the term's own
	}
	if t.Kind == frontend.Integer && at.Primitives&automaton.Real != 0 {
		d.WithFix("a real has a point", frontend.Edit{Span: t.Span, Text: spelling.PlainReal(float64(t.Int))})
	}
	c.suggestions++
	if c.suggestions > maxSuggestions || t.Kind != frontend.String && t.Kind != frontend.Structure {
		return
	}
	var names []string
	for _, f := range at.Functors {
		if f.Name == t.Text {
			d.WithHelp(fmt.Sprintf("%s has %s, with another number of arguments", at, f))
			return
		}
		if f.Arity == len(t.Args) && f.Key != automaton.Cons {
			names = append(names, spelling.Functor(f.Name))
		}
	}
	for _, constant := range at.Constants {
		if t.Kind == frontend.String && constant.Primitive() == automaton.String {
			names = append(names, constant.String())
		}
	}
	name := frontend.Span{Start: t.Span.Start, End: min(t.Span.End, t.Span.Start+len(t.Text))}
	if t.Kind == frontend.String {
		name = t.Span
	}
	near := spelling.Nearest(t.Text, slices.Values(names))
	if near != "" && (t.Kind == frontend.String || c.src.Slice(name) == t.Text) {
		d.WithFix(near+" has a similar name", frontend.Edit{Span: name, Text: near})
	}
}

func (c *clause) noteGuard(writer occurrence, test *occurrence) {
	c.note(likeness{test.position, "type/guard", [2]*node{writer.node, test.node}}, func() *fault {
		return &fault{headTerm: true, arg: writer.arg, explain: func() *frontend.Diagnostic {
			name := c.mention(writer.term, writer.position)
			d := c.src.Errorf(test.goal.Span, "type/guard", "the guard %s can never hold: %s has type %s, which has no term in common with %s",
				test.goal.Key(), name, writer.node, test.node).
				WithRelated(c.src, name.span, fmt.Sprintf("%s has type %s", name, writer.node))
			if writer.node.Kind == automaton.Abstract {
				d.WithHelp(fmt.Sprintf("%s is a parameter and may be any type, so its values can only be passed on or compared whole", writer.node))
			}
			return d
		}}
	})
}

func (c *clause) notePair(writer, reader occurrence, misfit *automaton.Misfit) {
	like := likeness{reader.position, "type/pair", [2]*node{writer.node, reader.node}}
	if isForeign(reader.term) && c.nameInGuard(reader.term) == "" {
		// The two directions of a channel that does not fit are one fault.
		like = likeness{position: position{goal: reader.term.Via}, code: like.code}
	}
	c.note(like, func() *fault {
		return &fault{explain: func() *frontend.Diagnostic { return c.explainPair(writer, reader, misfit) }}
	})
}

func (c *clause) explainPair(writer, reader occurrence, misfit *automaton.Misfit) *frontend.Diagnostic {
	source, sink := c.mention(writer.term, writer.position), c.mention(reader.term, reader.position)
	need, give := "takes", "gives"
	if reader.place == inHead {
		need = "must give"
	}
	if writer.place == inHead {
		give = "receives"
	}
	d := c.src.Errorf(sink.span, "type/pair", "%s has type %s, but %s must fit %s", source, writer.node, sink, reader.node).
		WithLabel(fmt.Sprintf("%s %s %s here", reader.goal.Key(), need, reader.node))
	if source.span != d.Span {
		d.WithRelated(c.src, source.span, fmt.Sprintf("%s %s %s here", writer.goal.Key(), give, writer.node))
	}
	if len(misfit.Path) > 0 || misfit.Alternative != "" && misfit.Alternative != misfit.Sub.String() || misfit.TooLarge {
		d.WithNote(misfit.String())
	}
	if writer.node.String() == reader.node.String() {
		d.WithNote("these are two different types with one name")
	}
	if !misfit.Mode && slices.ContainsFunc(misfit.Path, func(s automaton.Step) bool { return s.Flips }) {
		d.WithNote("under a ? the value flows the other way, from whoever holds the reader to whoever holds the writer")
	}
	if !sink.isPart {
		c.adviseOnPair(d, writer, reader, sink)
	}
	return noteUnfolding(d, reader.term, reader.position)
}

// narrowingGuards are the guards that test for a primitive, widest first.
var narrowingGuards = []struct {
	name       string
	primitives automaton.Primitives
}{
	{"number", automaton.Integer | automaton.Real},
	{"integer", automaton.Integer},
	{"real", automaton.Real},
	{"string", automaton.String},
	{"module", automaton.Module},
}

func (c *clause) adviseOnPair(d *frontend.Diagnostic, writer, reader occurrence, sink mention) {
	wanted, given := reader.node.Primitives, writer.node.Primitives
	if writer.role == inferred && writer.goal.Name.Text == ":=" {
		convert := map[automaton.Primitives]string{automaton.Integer: "integer", automaton.Real: "real"}[wanted&(automaton.Integer|automaton.Real)]
		if e := writer.goal.Args[1]; convert != "" && isInfix(writer.goal) && e.Via == nil {
			d.WithFix(convert+"(...) converts the result", frontend.Edit{Span: e.Span, Text: convert + "(" + c.src.Slice(e.Span) + ")"})
		}
		return
	}
	if writer.node.Kind == automaton.Wildcard {
		given = wanted
	}
	for _, guard := range narrowingGuards {
		if writer.place == inHead && guard.primitives&given&wanted == guard.primitives {
			d.WithHelp(fmt.Sprintf("the guard %s(%s) narrows the type; other values then need a clause of their own", guard.name, sink))
			return
		}
	}
}
