package frontend

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
	"glpc/internal/memory"
)

// A sentence is the tokens of one item. The last is a full stop, which is a
// [scan.MissingStop] if the text has none.
type sentence []scan.Token

// A splitter cuts text into sentences. Where the text is faulty it goes by
// indentation, so that a fault costs one item and no more.
type splitter struct {
	scanner *scan.Scanner
	ahead   scan.Token
	tokens  sentence
}

func newSplitter(scanner *scan.Scanner) *splitter {
	s := &splitter{}
	s.restart(scanner)
	return s
}

// restart drops what s has read, and goes on from where scanner stands.
func (s *splitter) restart(scanner *scan.Scanner) {
	s.scanner, s.tokens = scanner, s.tokens[:0]
	s.ahead = scanner.Next()
}

func (s *splitter) take() *scan.Token {
	s.tokens = append(memory.Doubled(s.tokens), s.ahead)
	s.ahead = s.scanner.Next()
	return &s.tokens[len(s.tokens)-1]
}

// next returns the next sentence, which is valid until the next call, or nil.
func (s *splitter) next() sentence {
	if s.ahead.EOF() {
		return nil
	}
	s.tokens = s.tokens[:0]
	margin := s.scanner.Column
	for depth := 0; !s.ahead.EOF(); {
		line := s.scanner.Line
		last := s.take()
		depth = max(depth+bracketStep(last), 0)
		outdented := s.scanner.Line > line && s.scanner.Column <= margin
		if last.Value == "." && (depth == 0 || outdented) {
			break
		}
		if depth == 0 && outdented && endsOperand(last) && beginsOperand(&s.ahead) && s.tokens.keywords() < len(s.tokens) {
			break
		}
	}
	return s.stopped()
}

// all returns the whole text as one sentence.
func (s *splitter) all() sentence {
	for !s.ahead.EOF() {
		s.take()
	}
	return s.stopped()
}

func (s *splitter) stopped() sentence {
	end := 0
	if n := len(s.tokens); n > 0 {
		if s.tokens[n-1].Value == "." {
			return s.tokens
		}
		end = scan.End(&s.tokens[n-1])
	}
	s.tokens = append(s.tokens, scan.Token{Type: scan.MissingStop, Value: ".", Offset: end})
	return s.tokens
}

// withEOF is the tokens as the parsers read them. It may write just after s.
func (s sentence) withEOF() []scan.Token {
	return append(s, scan.Token{Type: lexer.EOF, Offset: s.span().End})
}

// at returns token i, or EOF if there is none.
func (s sentence) at(i int) *scan.Token {
	if i < 0 || i >= len(s) {
		return &scan.Token{Type: lexer.EOF, Offset: -1}
	}
	return &s[i]
}

func (s sentence) span() Span { return Span{s[0].Offset, scan.End(&s[len(s)-1])} }

// index finds the token that begins at offset, or else the full stop.
func (s sentence) index(offset int) int {
	i, _ := slices.BinarySearchFunc(s, offset, func(t scan.Token, offset int) int { return t.Offset - offset })
	return min(i, len(s)-1)
}

// arguments looks for a list in parentheses at token i. It returns the index
// after it and how many members it has: i and 0 if there is none, and i and -1
// if it is left open.
func (s sentence) arguments(i int) (after, count int) {
	if s.at(i).Value != "(" {
		return i, 0
	}
	if s.at(i+1).Value != ")" {
		count = 1
	}
	depth := 0
	for j := i; j < len(s) && s[j].Value != ":-"; j++ {
		depth += bracketStep(&s[j])
		if depth == 0 {
			return j + 1, count
		}
		if depth == 1 && s[j].Value == "," {
			count++
		}
	}
	return i, -1
}

// keywords counts the tokens that would come before the name in a declaration.
func (s sentence) keywords() int {
	n := 0
	if s[0].Value == "exported" || s[0].Value == "imported" {
		n++
	}
	if s.at(n).Value == "procedure" {
		n, _ = s.arguments(n + 1)
	}
	return n
}

func (s sentence) isDirective() bool { return s[0].Value == "-" && s.at(1).Type == scan.Name }

func (s sentence) isTypeDef() bool {
	if s[0].Type != scan.Variable {
		return scan.IsName(&s[0]) && s.at(1).Value == "::="
	}
	after, count := s.arguments(1)
	if count < 0 {
		return slices.ContainsFunc(s, func(t scan.Token) bool { return t.Value == "::=" })
	}
	return s.at(after).Value == "::="
}

func (s sentence) isDeclaration() bool {
	n := s.keywords()
	name := s.at(n)
	switch {
	case n == 0:
		return false
	case beginsOperand(name), s[0].Value != "procedure" && n > 1:
		return true
	case s[0].Value != "procedure", !splitsGoal(name) && name.Value != "mod":
		return false
	}
	// An operator follows, so this may also be an infix head: procedure(a) = X.
	for i := 2; i < n-1; i++ {
		if s[i].Type != scan.Variable && s[i].Value != "," {
			return false
		}
	}
	return true
}

// bad records what a faulty sentence seems to define.
func (s sentence) bad() *Bad {
	b := &Bad{Span: s.span(), Arity: -1}
	i, kind := 0, badClause
	switch {
	case s.isTypeDef():
		kind = badTypeDef
	case s.isDeclaration():
		i, kind = s.keywords(), badDeclaration
		if s[0].Value == "imported" {
			kind = badImport
		}
		for s.at(i+1).Value == "#" {
			i += 2
		}
	case !scan.IsName(&s[0]):
		return b
	}
	if name := s.at(i); scan.IsName(name) || name.Type == scan.Variable || splitsGoal(name) {
		b.kind, b.Name = kind, nameOf(name)
		_, b.Arity = s.arguments(i + 1)
	}
	return b
}
