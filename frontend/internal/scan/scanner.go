package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"glpc/internal/memory"
	"glpc/internal/spelling"
)

// A Comment is the offsets of a comment, with its marks.
type Comment struct {
	Start, End int
	Open       bool // a block comment that the text ends in
}

// A Scanner reads the tokens of a text that has LF line ends.
type Scanner struct {
	Comments []Comment // those passed so far

	// Line and Column place the last token, from 1. The column counts bytes.
	Line, Column int

	text      string
	at        int
	line      int
	lineStart int

	// suspect holds, for each kind of quote, how far one that proved to be
	// left open was followed. That stretch is not searched a second time.
	suspect map[byte]int
}

// New returns a scanner at the start of text.
func New(text string) *Scanner { return NewAt(text, 0) }

// NewAt returns a scanner at an offset of text, which it takes for the start of line 1.
func NewAt(text string, offset int) *Scanner {
	return &Scanner{text: text, at: offset, line: 1, lineStart: offset, suspect: map[byte]int{}}
}

// Next returns the next token, or EOF.
func (s *Scanner) Next() Token {
	previousEnd := s.at
	s.skipLayout()
	start := s.at
	s.Line, s.Column = s.line, start-s.lineStart+1
	if start == len(s.text) {
		return Token{Type: lexer.EOF, Offset: start}
	}
	kind, size := s.measure(s.text[start:])
	if s.text[start] == '(' && start == previousEnd {
		kind = Attached
	}
	if kind == Quoted || kind == NotUTF8 { // no other token holds a line end
		s.advance(size)
	} else {
		s.at += size
	}
	return Token{Type: kind, Value: s.text[start:s.at], Offset: start}
}

// advance passes text that may hold line ends.
func (s *Scanner) advance(size int) {
	passed := s.text[s.at : s.at+size]
	if lines := strings.Count(passed, "\n"); lines > 0 {
		s.line += lines
		s.lineStart = s.at + strings.LastIndexByte(passed, '\n') + 1
	}
	s.at += size
}

func (s *Scanner) skipLayout() {
	for s.at < len(s.text) {
		switch rest := s.text[s.at:]; {
		case rest[0] == ' ':
			s.at++
		case rest[0] == '\n':
			s.at++
			s.line, s.lineStart = s.line+1, s.at
		case rest[0] == '%':
			s.skipComment(len(firstLine(rest)), false)
		case strings.HasPrefix(rest, "/*"):
			inner, _, closed := strings.Cut(rest[2:], "*/")
			s.skipComment(min(len(inner)+len("/**/"), len(rest)), !closed)
		case ' ' < rest[0] && rest[0] < utf8.RuneSelf:
			return
		default:
			r, size := utf8.DecodeRuneInString(rest)
			if !isLayout(r) {
				return
			}
			s.at += size
		}
	}
}

func (s *Scanner) skipComment(size int, open bool) {
	s.Comments = append(memory.Doubled(s.Comments), Comment{s.at, s.at + size, open})
	s.advance(size)
}

func isLayout(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || '\t' <= r && r <= '\r'
	}
	const zeroWidthSpaces = "\u180e\u200b\u2060\ufeff"
	return unicode.IsSpace(r) || unicode.Is(unicode.Bidi_Control, r) || strings.ContainsRune(zeroWidthSpaces, r)
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// measure gives the type and size of the token that begins rest.
func (s *Scanner) measure(rest string) (lexer.TokenType, int) {
	switch c := rest[0]; {
	case c == '(' || c == ')' || c == '[' || c == ']' || c == ',' || c == '|' || c == '?':
		return Punctuation, 1
	case isDigit(c):
		return measureNumber(rest)
	case isWordByte(c):
		return measureWord(rest)
	case c == '\'' || c == '"':
		return s.measureQuoted(rest)
	case c >= utf8.RuneSelf:
		return measureForeign(rest)
	}
	const longestSymbol = 4
	for size := min(longestSymbol, len(rest)); size > 0; size-- {
		if spelling.IsSymbol(rest[:size]) {
			return Symbol, size
		}
	}
	if rest[0] != '.' {
		return Stray, 1
	}
	if end := skipDigits(rest, 1); end > 1 && !s.afterOperand() {
		return BareFraction, end
	}
	return Punctuation, 1
}

func (s *Scanner) afterOperand() bool {
	return s.at > 0 && (isWordByte(s.text[s.at-1]) || strings.IndexByte(`)]?'"`, s.text[s.at-1]) >= 0)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '_' }

func skipDigits(text string, at int) int {
	for at < len(text) && isDigit(text[at]) {
		at++
	}
	return at
}

func measureNumber(rest string) (lexer.TokenType, int) {
	kind, size := Integer, skipDigits(rest, 0)
	if size == len(rest) || rest[size] != '.' && rest[size]|0x20 != 'e' {
		return kind, size
	}
	for _, lead := range [...]string{".", "e", "E", "e+", "e-", "E+", "E-"} {
		if !strings.HasPrefix(rest[size:], lead) {
			continue
		}
		if end := skipDigits(rest, size+len(lead)); end > size+len(lead) {
			kind, size = Real, end
			if lead != "." {
				break
			}
		}
	}
	return kind, size
}

func measureWord(rest string) (lexer.TokenType, int) {
	size := 0
	for size < len(rest) && isWordByte(rest[size]) {
		size++
	}
	switch c := rest[0]; {
	case size < len(rest) && rest[size] >= utf8.RuneSelf && foreignWordSize(rest[size:]) > 0:
		return measureForeign(rest)
	case c == '_':
		return Anonymous, size
	case c >= 'a':
		return Name, size
	}
	return Variable, size
}

// foreignWordSize measures a run of letters of any script or code page.
func foreignWordSize(rest string) int {
	for i, r := range rest {
		if r != '_' && r != utf8.RuneError && !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) {
			return i
		}
	}
	return len(rest)
}

// TypographicQuotes are the characters that word processors put for quotes.
const TypographicQuotes = "‘’‚‛“”„‟«»‹›′″´"

func measureForeign(rest string) (lexer.TokenType, int) {
	r, size := utf8.DecodeRuneInString(rest)
	if strings.ContainsRune(TypographicQuotes, r) {
		after := rest[size:]
		if i := strings.IndexAny(after, TypographicQuotes+"\n"); i >= 0 && after[i] != '\n' {
			_, closing := utf8.DecodeRuneInString(after[i:])
			size += i + closing
		}
		return TypographicQuote, size
	}
	switch word := rest[:foreignWordSize(rest)]; {
	case word == "":
		return Stray, size
	case !utf8.ValidString(word):
		return NotUTF8, len(word)
	default:
		return ForeignWord, len(word)
	}
}

// measureQuoted takes a quote to be left open not only if nothing closes it,
// but also if what seems to, on a later line, runs straight into a word. That
// is never right, and is how the next quoted name looks from outside.
func (s *Scanner) measureQuoted(rest string) (lexer.TokenType, int) {
	quote := rest[0]
	size, closed := quotedSize(rest, s.at >= s.suspect[quote])
	if closed && strings.Contains(rest[:size], "\n") && size < len(rest) {
		closed = !isWordByte(rest[size]) || strings.HasPrefix(rest[size:], "mod")
	}
	switch {
	case !closed:
		s.suspect[quote] = max(s.suspect[quote], s.at+size-1)
		return OpenQuote, len(strings.TrimSuffix(strings.TrimRight(firstLine(rest), " \t"), "."))
	case !utf8.ValidString(rest[:size]):
		return NotUTF8, size
	}
	return Quoted, size
}

func quotedSize(rest string, acrossLines bool) (size int, closed bool) {
	quote := rest[0]
	for i := 1; i < len(rest); i++ {
		switch c := rest[i]; {
		case c == '\n' && !acrossLines:
			return i, false
		case c == '\\', c == '\'' && quote == '\'' && strings.HasPrefix(rest[i:], "''"):
			i++
		case c == quote:
			return i + 1, true
		}
	}
	return len(rest), false
}
