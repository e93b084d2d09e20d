// Package scan cuts GLP text into tokens, and presents them to participle.
//
// Scanning never fails. Text that is no token is returned as one of the faulty
// types, for the parser to report where it meets it.
package scan

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Token is a word or a mark of the text.
type Token struct {
	Type   lexer.TokenType
	Value  string // as written
	Offset int
}

// EOF reports whether t stands for the end of the text.
func (t *Token) EOF() bool { return t.Type == lexer.EOF }

// The types of token.
const (
	Name      lexer.TokenType = iota + 1
	Quoted                    // a name in either kind of quotes
	Variable                  // without any ?
	Anonymous                 // a variable that begins with _
	Integer                   // without any sign
	Real                      // without any sign
	Symbol
	Punctuation
	Attached    // a ( with no layout before it
	MissingStop // a full stop that the parser supplies; it takes no room

	// Faulty text.
	Stray            // a character that begins no token
	NotUTF8          // a byte, or a word or quoted name that holds one
	ForeignWord      // a bare name with a letter outside ASCII
	TypographicQuote // with the text up to its partner, if that is on the line
	OpenQuote        // with the rest of its line, but for a final full stop
	BareFraction     // .5
)

// End is the offset just after t.
func End(t *Token) int {
	if t.Type == MissingStop {
		return t.Offset
	}
	return t.Offset + len(t.Value)
}

// Touch reports whether b follows a with no layout between them.
func Touch(a, b *Token) bool { return End(a) == b.Offset }

// IsName reports whether t is a name, bare or quoted.
func IsName(t *Token) bool { return t.Type == Name || t.Type == Quoted }

// IsVariable reports whether t is a variable, anonymous or not.
func IsVariable(t *Token) bool { return t.Type == Variable || t.Type == Anonymous }

// IsNumber reports whether t is an integer or a real.
func IsNumber(t *Token) bool { return t.Type == Integer || t.Type == Real }

// Text is what t spells: for a quoted name, without its quotes and escapes.
func Text(t *Token) string {
	if t.Type != Quoted {
		return t.Value
	}
	quote, inner := t.Value[0], t.Value[1:len(t.Value)-1]
	if !strings.ContainsAny(inner, `\'`) {
		return inner
	}
	text := make([]byte, 0, len(inner))
	for i := 0; i < len(inner); i++ {
		c := inner[i]
		switch c {
		case quote: // the first of two
			i++
		case '\\':
			i++
			c = unescape(inner[i])
		}
		text = append(text, c)
	}
	return string(text)
}

func unescape(c byte) byte {
	switch c {
	case 'n':
		return '\n'
	case 't':
		return '\t'
	case 'r':
		return '\r'
	}
	return c
}
