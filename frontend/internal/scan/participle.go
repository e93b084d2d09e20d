package scan

import (
	"io"
	"strings"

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
	scanner := New(string(text))
	return &stream{read: func(int) Token { return Plain(new(scanner.Next())) }}, err
}

// Plain returns what a rule can tell of t. A quoted name is a Name too, and
// only marks and keywords are spelt.
func Plain(t *Token) Token {
	switch {
	case t.Type == Symbol, t.Type == Punctuation, t.Type == Attached, t.Type == MissingStop, isKeyword(t.Value):
		return Token{Type: t.Type, Value: t.Value}
	case t.Type == Quoted:
		return Token{Type: Name}
	}
	return Token{Type: t.Type}
}

func isKeyword(word string) bool {
	switch word {
	case "procedure", "exported", "imported", "expose", "mode", "system":
		return true
	}
	return false
}

// Peeking returns a lexer of tokens, whose last is an EOF. The position of each
// is its index. The lexer has no hold on the text that they came from.
func Peeking(tokens []Token) *lexer.PeekingLexer {
	peeking, _ := lexer.Upgrade(&stream{read: func(i int) Token { return tokens[i] }}) // a stream never fails
	return peeking
}

// A stream is a [lexer.Lexer] that numbers the tokens that it reads.
type stream struct {
	read  func(index int) Token
	count int
}

func (s *stream) Next() (lexer.Token, error) {
	index := s.count
	s.count++
	t := s.read(index)
	return lexer.Token{Type: t.Type, Value: strings.Clone(t.Value), Pos: lexer.Position{Offset: index}}, nil
}
