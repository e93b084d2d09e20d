package vglp

import (
	"slices"
	"strconv"
	"strings"

	"glpc/frontend"
	"glpc/internal/isa"
)

// A procedure that reaches a question gains a last argument, on which it sends its asks.
// A clause hands that on to the one call that needs it, or merges those of several:
//
//	waiter([W|Ws]) :- settle(W?), waiter(Ws?).
//	waiter([W|Ws], D?) :- settle(W?, D1), waiter(Ws?, D2), merge(D1?, D2?, D).

// ownMark begins the names in the type of an ask stream. No name in source can have it,
// so a program's own Stream, Ask or Question does not hide the dispatcher's.
const ownMark = "'"

// OwnName returns the name that the dispatcher has for key, if key is one of those.
func OwnName(key frontend.Key) (own frontend.Key, ok bool) {
	key.Name, ok = strings.CutPrefix(key.Name, ownMark)
	return key, ok
}

// WithAsks returns d as plain GLP, with an ask stream after its first n arguments.
func WithAsks(d *frontend.Declaration, name string, n int) *frontend.Declaration {
	out := *d
	out.Name.Text, out.Volitional = name, false
	out.Args = append(slices.Clip(d.Args[:n]), typeName(ownMark+"Stream", typeName(ownMark+"Ask", typeName(ownMark+"Question"))))
	return &out
}

// Thread returns c with an ask stream. The goals at the given indices of its body reach a
// question; they are new in the result, and are followed by the goals that merge their streams.
// The new variables differ from those of named, which is c before any unfolding.
func Thread(c, named *frontend.Clause, name string, asking []int) *frontend.Clause {
	stem := freeStem(named)
	out := &frontend.Clause{Span: c.Span, Guards: c.Guards, Body: slices.Clone(c.Body)}
	asks := variable(frontend.Reader, stem)
	if len(asking) == 0 {
		asks = &frontend.Term{Kind: frontend.Nil}
	}
	out.Head = withLast(c.Head, asks)
	out.Head.Name.Text, out.Head.Volitional = name, false

	numbered := func(n int) string { return stem + strconv.Itoa(n) }
	if len(asking) == 1 {
		out.Body[asking[0]] = withLast(c.Body[asking[0]], variable(frontend.Writer, stem))
		return out
	}
	for n, i := range asking {
		out.Body[i] = withLast(c.Body[i], variable(frontend.Writer, numbered(n+1)))
	}
	for n, merged := 2, numbered(1); n <= len(asking); n++ {
		result := numbered(len(asking) + n - 1)
		if n == len(asking) {
			result = stem
		}
		out.Body = append(out.Body, goal("merge", variable(frontend.Reader, merged), variable(frontend.Reader, numbered(n)), variable(frontend.Writer, result)))
		merged = result
	}
	return out
}

// freeStem returns a name that no variable of c has, with or without a number after it.
func freeStem(c *frontend.Clause) string {
	taken := map[string]bool{}
	c.Walk(func(t *frontend.Term) bool {
		if t.IsVariable() {
			end := len(t.Text)
			for '0' <= t.Text[end-1] && t.Text[end-1] <= '9' {
				end--
			}
			taken[t.Text[:end]] = true
		}
		return true
	})
	stem := "D"
	for taken[stem] {
		stem += "_"
	}
	return stem
}

// Asker returns the one clause of the volitional procedure that d declares. It asks, and
// then calls the procedure's own clauses under the name then:
//
//	settle(S1, S2?, [ask('Bill', bill_w(X?))|D?]) :- settle1(S1?, S2, X, D).
//
// consumes tells the mode of each argument of d, the interactive type being the last.
func (p *Program) Asker(d *frontend.Declaration, name, then string, consumes func(int) bool) *frontend.Clause {
	head, call := goal(name), goal(then)
	for i := range d.Args {
		pair := "S" + strconv.Itoa(i+1)
		if i == len(d.Args)-1 {
			pair = "X"
		}
		inHead, inCall := variable(frontend.Reader, pair), variable(frontend.Writer, pair)
		if consumes(i) {
			inHead, inCall = inCall, inHead
		}
		head.Args, call.Args = append(head.Args, inHead), append(call.Args, inCall)
	}
	q, end := p.asked[d], &head.Args[len(d.Args)-1]
	ask := structure("ask", &frontend.Term{Kind: frontend.String, Text: q.moded()}, structure(q.tag, *end))
	*end = &frontend.Term{Kind: frontend.List, Args: []*frontend.Term{ask}, Tail: variable(frontend.Reader, "D")}
	return &frontend.Clause{Span: d.Name.Span, Head: head, Body: []*frontend.Goal{withLast(call, variable(frontend.Writer, "D"))}}
}

// AppStarter returns the procedure that an adopted app is started by, given the declaration of
// app/3 as it is written. Its clause calls twin, and then the dispatcher:
//
//	app(Side, Person, Line) :- twin(Side?, Own?, Line?, D), dispatch(D?, Person?, Own).
//	app(Side, ch(In, Out?), Line) :- twin(Side?, Own, Line?, D), '$attach'(D?, In?, Out, Own?).
//
// The first is for an app that takes a channel, and the second for one that writes its output.
func AppStarter(d *frontend.Declaration, twin string, takesChannel bool) *frontend.Procedure {
	reader := func(name string) *frontend.Term { return variable(frontend.Reader, name) }
	writer := func(name string) *frontend.Term { return variable(frontend.Writer, name) }
	person, own, start := writer("Person"), reader("Own"), goal("dispatch", reader("D"), reader("Person"), writer("Own"))
	if !takesChannel {
		person, own = structure("ch", writer("In"), reader("Out")), writer("Own")
		start = goal(isa.Attach, reader("D"), reader("In"), writer("Out"), reader("Own"))
	}
	declared := *d
	declared.Volitional = false
	declared.Args = []*frontend.Term{d.Args[0], typeName(ownMark+"PersonChannel", typeName(ownMark+"Drawn")), d.Args[2]}
	declared.Args[1].Dual = true
	return &frontend.Procedure{Key: d.Key(), Declaration: &declared, Clauses: []*frontend.Clause{{
		Span: d.Name.Span,
		Head: goal(d.Name.Text, writer("Side"), person, writer("Line")),
		Body: []*frontend.Goal{goal(twin, reader("Side"), own, reader("Line"), writer("D")), start},
	}}}
}

func withLast(g *frontend.Goal, arg *frontend.Term) *frontend.Goal {
	out := *g
	out.Args = append(slices.Clip(g.Args), arg)
	return &out
}

func goal(name string, args ...*frontend.Term) *frontend.Goal {
	return &frontend.Goal{Name: frontend.Name{Text: name}, Args: args}
}

func structure(functor string, args ...*frontend.Term) *frontend.Term {
	return &frontend.Term{Kind: frontend.Structure, Text: functor, Args: args}
}

func variable(kind frontend.TermKind, name string) *frontend.Term {
	return &frontend.Term{Kind: kind, Text: name}
}
