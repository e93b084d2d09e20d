package frontend

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
)

// The grammar of items, as participle reads it. Each rule takes the tokens of
// one full stop. Attached is a ( with no layout before it, and each @@ is a
// part that a [termParser] reads by operator precedence.
type (
	directiveRule struct {
		Mode bool     `parser:"'-' ( @'mode' Attached 'system' ')'"`
		Path nameList `parser:"    | 'expose' Attached @( Name ( '#' Name )* ) ')' ) '.'"`
	}

	typeDefRule struct {
		Params       nameList          `parser:"Variable ( Attached @( Variable ( ',' Variable )* ) ')' )?"`
		Alternatives []alternativePart `parser:"'::=' @@ ( ';' @@ )* '.'"`
	}

	declarationRule struct {
		Access string     `parser:"( 'procedure' | @( 'exported' | 'imported' ) 'procedure' )"`
		Params nameList   `parser:"( '(' @( Variable ( ',' Variable )* ) ')' )?"`
		Path   nameList   `parser:"@( ( Name | Symbol ) ( '#' ( Name | Symbol ) )* )"`
		Args   []typePart `parser:"( Attached ( ')' | @@ ( ',' @@ )* ')' ) )? '.'"`
	}

	// The goals before a bar are guards. If there is no bar, they are the body.
	clauseRule struct {
		Head      headPart   `parser:"@@"`
		BeforeBar []goalPart `parser:"( ':-' @@ ( ',' @@ )*"`
		AfterBar  []goalPart `parser:"  ( '|' @@ ( ',' @@ )* )? )? '.'"`
	}

	queryRule struct {
		Goals []goalPart `parser:"( '?' '-' )? @@ ( ',' @@ )* '.'"`
	}

	termRule struct {
		Term termPart `parser:"@@ '.'"`
	}
)

// A nameList is names, with a separator between each and the next.
type nameList = []lexer.Token

// The parts. participle tells them apart by type, and each must be an interface.
type (
	headPart        interface{ part[*Goal] }
	goalPart        interface{ part[*Goal] }
	alternativePart interface{ part[*Term] }
	typePart        interface{ part[*Term] }
	termPart        interface{ part[*Term] }
)

// A grammar is the rules, bound to the term parser that reads their parts. It
// serves one text at a time. Each rule is built when it is first needed, to
// keep start-up short.
type grammar struct {
	skeleton skeleton
	terms    termParser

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
	g := &grammar{skeleton: skeleton{lexers: map[string]*lexer.PeekingLexer{}}}
	p := &g.terms
	goal := readMember[goalPart](g, p.goal, &p.goalLists, ",")
	g.directive = lazyRule[directiveRule]()
	g.typeDef = lazyRule[typeDefRule](readMember[alternativePart](g, p.alternative, &p.termLists, ";"))
	g.declaration = lazyRule[declarationRule](readMember[typePart](g, p.declaredType, &p.termLists, ","))
	g.clause = lazyRule[clauseRule](readSingle[headPart](g, p.head), goal)
	g.query = lazyRule[queryRule](goal)
	g.term = lazyRule[termRule](readSingle[termPart](g, p.term))
	return g
}

// release gives g up, without any hold on the text or its tree.
func (g *grammar) release() {
	g.skeleton, g.terms = skeleton{lexers: g.skeleton.lexers}, termParser{}
	idleGrammars.Put(g)
}

func lazyRule[Rule any](parts ...participle.Option) func() *participle.Parser[Rule] {
	return sync.OnceValue(func() *participle.Parser[Rule] {
		// Never backtrack: the token that stops the parse is the one at fault.
		return participle.MustBuild[Rule](append(parts, participle.Lexer(scan.Definition{}), participle.UseLookahead(0))...)
	})
}
