package frontend

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
)

// The grammar of items. Each rule reads the tokens of one full stop. Whatever
// repeats is one part, read by a [termParser], since participle pays in
// reflection for each step. See also [scan.Lookahead].
type (
	directiveRule struct {
		Mode bool        `parser:"'-' ( @'mode' Attached 'system' ')'"`
		Path modulesPart `parser:"    | 'expose' Attached @@ ')' ) '.'"`
	}

	typeDefRule struct {
		Params       paramsPart       `parser:"Variable ( Attached @@ ')' )?"`
		Alternatives alternativesPart `parser:"'::=' @@ '.'"`
	}

	declarationRule struct {
		Params paramsPart `parser:"( 'procedure' | ( 'exported' | 'imported' ) 'procedure' ) ( '(' @@ ')' )?"`
		Path   calleePart `parser:"@@"`
		Args   typesPart  `parser:"( Attached @@ ')' )? '.'"`
	}

	clauseRule struct {
		Head      headPart  `parser:"@@"`
		BeforeBar goalsPart `parser:"( ':-' @@"`
		AfterBar  goalsPart `parser:"  ( '|' @@ )? )? '.'"`
	}

	queryRule struct {
		Goals goalsPart `parser:"( '?' '-' )? @@ '.'"`
	}

	termRule struct {
		Term termPart `parser:"@@ '.'"`
	}
)

// The parts. participle tells them apart by type, and each must be an interface.
type (
	modulesPart      interface{ part[[]Name] }  // name { "#" name }
	calleePart       interface{ part[[]Name] }  // the same, or with symbols
	paramsPart       interface{ part[[]Name] }  // Var { "," Var }
	alternativesPart interface{ part[[]*Term] } // alt { ";" alt }
	typesPart        interface{ part[[]*Term] } // [ type { "," type } ]
	goalsPart        interface{ part[[]*Goal] } // goal { "," goal }
	headPart         interface{ part[*Goal] }
	termPart         interface{ part[*Term] }
)

type part[T any] interface{ value() T }

type parsed[T any] struct{ node T }

func (p parsed[T]) value() T { return p.node }

// optional is the value of a list that may have been left out.
func optional[T any](p part[[]T]) []T {
	if p == nil {
		return nil
	}
	return p.value()
}

// A grammar is the rules, bound to the term parser that reads their parts. It
// serves one text at a time. Each rule is built when it is first needed, to
// keep start-up short.
type grammar struct {
	window *scan.Window
	terms  termParser

	directive   func() *participle.Parser[directiveRule]
	typeDef     func() *participle.Parser[typeDefRule]
	declaration func() *participle.Parser[declarationRule]
	clause      func() *participle.Parser[clauseRule]
	query       func() *participle.Parser[queryRule]
	term        func() *participle.Parser[termRule]
}

var idleGrammars sync.Pool

func takeGrammar() *grammar {
	if g, ok := idleGrammars.Get().(*grammar); ok {
		return g
	}
	g := &grammar{window: scan.NewWindow()}
	p := &g.terms
	params, goals := readBy[paramsPart](g, p.params), readBy[goalsPart](g, p.conjunction)
	g.directive = lazyRule[directiveRule](readBy[modulesPart](g, p.modules))
	g.typeDef = lazyRule[typeDefRule](params, readBy[alternativesPart](g, p.alternatives))
	g.declaration = lazyRule[declarationRule](params, readBy[calleePart](g, p.callee), readBy[typesPart](g, p.argumentTypes))
	g.clause = lazyRule[clauseRule](readBy[headPart](g, p.head), goals)
	g.query = lazyRule[queryRule](goals)
	g.term = lazyRule[termRule](readBy[termPart](g, p.term))
	return g
}

// release gives g up, without any hold on the text or its tree.
func (g *grammar) release() {
	g.terms = termParser{}
	g.window.Close()
	idleGrammars.Put(g)
}

func lazyRule[Rule any](parts ...participle.Option) func() *participle.Parser[Rule] {
	return sync.OnceValue(func() *participle.Parser[Rule] {
		// Never backtrack: the token that stops the parse is the one at fault.
		return participle.MustBuild[Rule](append(parts, participle.Lexer(scan.Definition{}), participle.UseLookahead(0))...)
	})
}

// readBy has the term parser read each Part, from where participle stands.
func readBy[Part part[T], T any](g *grammar, read func() (T, error)) participle.Option {
	return participle.ParseTypeWith(func(at *lexer.PeekingLexer) (Part, error) {
		g.terms.at = g.window.Index(at)
		node, err := read()
		g.window.Seek(at, g.terms.at)
		return part[T](parsed[T]{node}).(Part), err //nolint:forcetypeassert // every Part is just a part[T]
	})
}
