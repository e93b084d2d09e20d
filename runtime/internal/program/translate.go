package program

import (
	"fmt"
	"math"
	"slices"

	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// A translator translates one clause, which the loader has checked.
type translator struct {
	*Program
	base int
	size int
}

func (t *translator) clause(source *isa.Clause) Clause {
	c := Clause{Head: t.terms(source.Head), Tail: source.Tail}
	for _, call := range source.Guards {
		test, _ := builtin.LookupGuard(call.Name, len(call.Args))
		if test == builtin.Otherwise {
			c.Otherwise = true
			continue
		}
		c.Guards = append(c.Guards, Guard{Test: test, Negated: call.Negated, Args: t.terms(call.Args)})
	}
	for i := range source.Body {
		c.Body = append(c.Body, t.goal(&source.Body[i]))
	}
	c.Size = t.size + len(source.Guards) + len(source.Body)
	c.classify(source.Vars)
	return c
}

// Query translates q as a clause with no tail goal. Its head has the readers of
// the pairs in lent, which occur outside the query as well.
func (p *Program) Query(q *isa.Query, lent []int) (*Clause, error) {
	t := translator{Program: p}
	c := &Clause{}
	for _, pair := range lent {
		c.Head = append(c.Head, Term{Kind: Reader, Var: int32(pair)})
	}
	for _, call := range q.Goals {
		proc, ok := p.Entry(call.Name, len(call.Args))
		if !ok {
			return nil, fmt.Errorf("the program has no entry point %q of arity %d", call.Name, len(call.Args))
		}
		c.Body = append(c.Body, Goal{Kind: Call, Proc: proc, Args: t.terms(call.Args)})
	}
	c.classify(q.Vars)
	return c, nil
}

func (t *translator) goal(call *isa.Call) Goal {
	g := Goal{Kind: Call, Proc: t.base + call.Callee, Args: t.terms(call.Args)}
	if call.Callee == isa.Codeless {
		if kernel, ok := builtin.LookupKernel(call.Name, len(call.Args)); ok {
			g.Kind, g.Kernel, g.Proc = Kernel, call.Name, slices.Index(builtin.Kernels(), kernel)
			for _, op := range number.Ops() {
				if op.Kernel() == call.Name {
					g.Kind, g.Op = Arithmetic, op
				}
			}
			return g
		}
		g.Proc, _ = t.fromLibrary(call.Name, len(call.Args))
	}
	if t.isAssign(g.Proc) {
		g.Kind = Assign
	}
	return g
}

func (t *translator) terms(patterns []isa.Pattern) []Term {
	terms := make([]Term, len(patterns))
	for i := range patterns {
		t.term(&terms[i], &patterns[i])
	}
	return terms
}

func (t *translator) term(to *Term, p *isa.Pattern) {
	for t.size++; p.Kind == isa.StructurePattern; t.size++ {
		*to = Term{Kind: Compound, Word: heap.Functor(t.atoms.Atom(p.Functor), len(p.Args)), Args: make([]Term, len(p.Args))}
		last := len(p.Args) - 1
		for i := range last {
			t.term(&to.Args[i], &p.Args[i])
		}
		to, p = &to.Args[last], &p.Args[last]
	}
	switch p.Kind {
	case isa.WriterPattern:
		*to = Term{Kind: Writer, Var: int32(p.Var)}
	case isa.ReaderPattern:
		*to = Term{Kind: Reader, Var: int32(p.Var)}
	case isa.VoidPattern:
		*to = Term{Kind: Void}
	default:
		*to = t.constant(p.Constant)
	}
}

func (t *translator) constant(c wire.Constant) Term {
	switch c.Kind {
	case wire.Integer:
		if w, ok := heap.SmallInt(c.Int); ok {
			return Term{Word: w}
		}
		return Term{Kind: Boxed, Word: heap.BoxInt, Bits: heap.Word(c.Int)}
	case wire.Real:
		return Term{Kind: Boxed, Word: heap.BoxReal, Bits: heap.Word(math.Float64bits(c.Real))}
	case wire.String:
		return Term{Word: t.atoms.Atom(c.Text)}
	case wire.Boolean:
		return Term{Word: heap.Boolean(c.Int != 0)}
	case wire.Nil, wire.Bytes, wire.Module:
	}
	return Term{Word: heap.Nil}
}

// Number returns the value of t, if it is a number.
func (t *Term) Number() (number.Number, bool) {
	switch {
	case t.Kind == Atomic && t.Word.Tag() == heap.TagInt:
		return number.Int(t.Word.Int()), true
	case t.Kind == Boxed && t.Word == heap.BoxInt:
		return number.Int(int64(t.Bits)), true
	case t.Kind == Boxed:
		return number.Real(math.Float64frombits(uint64(t.Bits))), true
	}
	return number.Number{}, false
}

// classify fills in c.Vars. It also turns a writer that the head has taken
// already, and which therefore stands for its value, into a reader.
func (c *Clause) classify(vars int) {
	type uses struct {
		headWriters, readers int
		grounded             bool
	}
	count := make([]uses, vars)
	visit := func(terms []Term, f func(v *Term, u *uses)) {
		for i := range terms {
			terms[i].Variables(func(v *Term) { f(v, &count[v.Var]) })
		}
	}
	visit(c.Head, func(v *Term, u *uses) {
		if v.Kind == Writer {
			u.headWriters++
		} else {
			u.readers++
		}
	})
	for _, g := range c.Guards {
		visit(g.Args, func(v *Term, u *uses) {
			u.grounded = u.grounded || v.Kind == Reader && g.Test.Grounds() && !g.Negated
			if u.headWriters > 0 {
				v.Kind = Reader
			}
		})
	}
	for _, g := range c.Body {
		visit(g.Args, func(v *Term, u *uses) {
			if u.headWriters > 0 {
				v.Kind = Reader
			}
			if v.Kind == Reader {
				u.readers++
			}
		})
	}
	c.Vars = make([]Var, vars)
	for i, u := range count {
		c.Vars[i] = Var{Repeated: u.headWriters > 1, Shared: u.readers > 1 && !u.grounded}
	}
}
