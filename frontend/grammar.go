package frontend

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
)

// The grammar of items. Each rule reads the tokens of one full stop.
type (
	directiveRule struct {
		Mode bool       `parser:"'-' ( @'mode' Attached 'system' ')'"`
		Path []nameRule `parser:"    | 'expose' Attached @@ ( '#' @@ )* ')' ) '.'"`
	}

	typeDefRule struct {
		Name         variableRule      `parser:"@@"`
		Params       []variableRule    `parser:"( Attached @@ ( ',' @@ )* ')' )?"`
		Alternatives []alternativeNode `parser:"'::=' @@ ( ';' @@ )* '.'"`
	}

	declarationRule struct {
		Exported bool           `parser:"( @'exported'"`
		Imported bool           `parser:"| @'imported' )? 'procedure'"`
		Params   []variableRule `parser:"( '(' @@ ( ',' @@ )* ')' )?"`
		Path     []calleeRule   `parser:"@@ ( '#' @@ )*"`
		Args     []typeNode     `parser:"( Attached ( ')' | @@ ( ',' @@ )* ')' ) )? '.'"`
	}

	clauseRule struct {
		Head      headNode   `parser:"@@"`
		BeforeBar []goalNode `parser:"( ':-' @@ ( ',' @@ )*"`
		AfterBar  []goalNode `parser:"  ( '|' @@ ( ',' @@ )* )? )? '.'"`
	}

	queryRule struct {
		Goals []goalNode `parser:"( '?' '-' )? @@ ( ',' @@ )* '.'"`
	}

	termRule struct {
		Term termNode `parser:"@@ '.'"`
	}

	nameRule struct {
		Token lexer.Token `parser:"@( Name | Quoted )"`
	}

	calleeRule struct {
		Token lexer.Token `parser:"@( Name | Quoted | Symbol )"`
	}

	variableRule struct {
		Token lexer.Token `parser:"@Variable"`
	}
)

// The parts that a [termParser] reads. participle tells them apart by type,
// and each must be an interface.
type (
	headNode        interface{ goal() *Goal }
	goalNode        interface{ goal() *Goal }
	termNode        interface{ term() *Term }
	alternativeNode interface{ term() *Term }
	typeNode        interface{ term() *Term }
)

func (g *Goal) goal() *Goal { return g }
func (t *Term) term() *Term { return t }

func (r nameRule) name() Name     { return nameOf(&r.Token) }
func (r calleeRule) name() Name   { return nameOf(&r.Token) }
func (r variableRule) name() Name { return nameOf(&r.Token) }

// Each grammar is built when it is first needed, to keep start-up short.
var (
	directiveGrammar   = sync.OnceValue(buildGrammar[directiveRule])
	typeDefGrammar     = sync.OnceValue(buildGrammar[typeDefRule])
	declarationGrammar = sync.OnceValue(buildGrammar[declarationRule])
	clauseGrammar      = sync.OnceValue(buildGrammar[clauseRule])
	queryGrammar       = sync.OnceValue(buildGrammar[queryRule])
	termGrammar        = sync.OnceValue(buildGrammar[termRule])
)

func buildGrammar[Rule any]() *participle.Parser[Rule] {
	return participle.MustBuild[Rule](
		participle.Lexer(scan.Definition{}),
		// Never backtrack: the token that stops the parse is the one at fault.
		participle.UseLookahead(0),
		participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (headNode, error) {
			return (&termParser{tokens: tokens}).atom("a clause, a declaration or a type definition")
		}),
		participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (goalNode, error) {
			return (&termParser{tokens: tokens}).goal()
		}),
		participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (termNode, error) {
			return (&termParser{tokens: tokens}).term()
		}),
		participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (alternativeNode, error) {
			return (&termParser{tokens: tokens, inType: true}).term()
		}),
		participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (typeNode, error) {
			return (&termParser{tokens: tokens}).declaredType()
		}),
	)
}
