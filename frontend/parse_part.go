package frontend

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// A part is what the term parser gives to a rule of the grammar. It is one
// node, unless it ends a list that is longer than [longestSkeleton].
type part[T any] interface{ nodes() (first T, more []T) }

type single[T any] struct{ node T }

func (s single[T]) nodes() (T, []T) { return s.node, nil }

type several[T any] []T

func (s several[T]) nodes() (T, []T) { return s[0], s[1:] }

// readSingle has each Part read as one node.
func readSingle[Part part[T], T any](g *grammar, read func() (T, error)) participle.Option {
	return handOver[Part](g, func(*lexer.PeekingLexer) (part[T], error) {
		node, err := read()
		return single[T]{node}, err
	})
}

// readMember has each Part read as a member of a list. The members after it
// are read too if the skeleton hides the separator.
func readMember[Part part[T], T any](g *grammar, read func() (T, error), lists *stack[T], separator string) participle.Option {
	p := &g.terms
	return handOver[Part](g, func(at *lexer.PeekingLexer) (part[T], error) {
		node, err := read()
		shown := g.rejoin(at)
		if err != nil || shown || p.peek().Value != separator {
			return single[T]{node}, err
		}
		p.next()
		more, err := separated(p, lists, separator, read)
		return append(several[T]{node}, more...), err
	})
}

// handOver has the term parser start where participle stands, and participle
// go on from where the term parser stops.
func handOver[Part part[T], T any](g *grammar, read func(*lexer.PeekingLexer) (part[T], error)) participle.Option {
	p := &g.terms
	return participle.ParseTypeWith(func(at *lexer.PeekingLexer) (Part, error) {
		p.at = g.skeleton.index(at.Next()) // participle would overlook a fault that took no token
		nodes, err := read(at)
		shown := g.rejoin(at)
		if err == nil && !shown {
			err = p.expected(whatTheRuleWants)
		}
		return nodes.(Part), err //nolint:forcetypeassert // every Part is just a part[T]
	})
}

// rejoin moves at past what the term parser has read, and reports whether the
// skeleton shows the token that it stopped at.
func (g *grammar) rejoin(at *lexer.PeekingLexer) bool {
	for g.skeleton.index(at.Peek()) < g.terms.at {
		at.Next()
	}
	return g.skeleton.index(at.Peek()) == g.terms.at
}

// only returns the node of a part that is in no list.
func only[T any](p part[T]) T {
	node, _ := p.nodes()
	return node
}

// members returns the nodes of a list's parts, or nil if it has none.
func members[Part part[T], T any](lists *stack[T], parts []Part) []T {
	if len(parts) == 0 {
		return nil
	}
	height := lists.height()
	for _, p := range parts {
		first, more := p.nodes()
		lists.push(first)
		for _, node := range more {
			lists.push(node)
		}
	}
	return lists.popTo(height)
}

// names returns the names of a list, or nil if it has none.
func (p *parser) names(list nameList) (names []Name) {
	if len(list) == 0 {
		return nil
	}
	k := &p.grammar.skeleton
	for i := k.index(&list[0]); i <= k.index(&list[len(list)-1]); i += 2 {
		names = append(names, nameOf(&p.sentence[i]))
	}
	return names
}
