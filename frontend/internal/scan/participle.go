package scan

import (
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

// Definition tells participle the types of token that a rule may name.
type Definition struct{}

var symbols = map[string]lexer.TokenType{
	"EOF": lexer.EOF, "Name": Name, "Variable": Variable, "Symbol": Symbol, "Attached": Attached,
}

// Symbols implements [lexer.Definition].
func (Definition) Symbols() map[string]lexer.TokenType { return symbols }

// Lex implements [lexer.Definition].
func (Definition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return wholeText{New(string(text))}, err
}

type wholeText struct{ scanner *Scanner }

func (w wholeText) Next() (lexer.Token, error) {
	t := w.scanner.Next()
	return ForParticiple(&t, t.Offset), nil
}

// ForParticiple gives t as a rule sees it, where a quoted name is a Name too.
func ForParticiple(t *Token, position int) lexer.Token {
	seen := lexer.Token{Type: t.Type, Value: t.Value, Pos: lexer.Position{Offset: position}}
	if t.Type == Quoted {
		seen.Type = Name
	}
	return seen
}
