package frontend

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
)

// A skeleton is the lexer through which participle sees a sentence. participle
// copies every token that it is given, yet most lie inside terms, where no rule
// looks. So after the heading of an item, each term shows only its first token:
//
//	procedure p(Stream(X)?, X).       procedure p ( Stream , X ) .
//	p([X|_], Y?) :- X? > 0 | q(Y).    p :- X | q .
//
// The position of a token is its index in the sentence.
type skeleton struct {
	tokens  []scan.Token // the last is an EOF
	heading int          // how many of them, from the start, are all shown
	at      int
	shown   int
}

// longestSkeleton is how many tokens are shown before the rest of each list is
// taken as one term. A list may be of any length, but participle gives up after
// [participle.MaxIterations] members, which is a setting of the whole process.
const longestSkeleton = 1 << 12

// Next implements [lexer.Lexer].
func (k *skeleton) Next() (lexer.Token, error) {
	index := k.at
	first := &k.tokens[index]
	if index < k.heading || separatesParts(first) {
		k.at++
	} else {
		k.passTerm()
	}
	k.shown++
	return scan.ForParticiple(first, index), nil
}

func (k *skeleton) passTerm() {
	for depth := 0; ; k.at++ {
		t := &k.tokens[k.at]
		if t.EOF() || depth == 0 && separatesParts(t) && !k.hides(t) {
			return
		}
		depth += bracketStep(t)
	}
}

func (k *skeleton) hides(separator *scan.Token) bool {
	return k.shown >= longestSkeleton && (separator.Value == "," || separator.Value == ";")
}

// separatesParts reports whether a rule may want t after a term.
func separatesParts(t *scan.Token) bool { return endsTerm(t) || t.Value == ":-" }

// indexOf is the place in the sentence of a token of its skeleton.
func indexOf(t *lexer.Token) int { return t.Pos.Offset }

// noHeading is the heading of a sentence that begins with a term.
const noHeading = 0

// typeDefHeading counts the tokens before the first alternative.
func (s sentence) typeDefHeading() int {
	return s.through(0, func(t scan.Token) bool { return t.Value == "::=" })
}

// declarationHeading counts the tokens before the first argument's type.
func (s sentence) declarationHeading() int {
	return s.through(s.keywords()+1, func(t scan.Token) bool { return t.Type == scan.Attached })
}

// queryHeading counts the tokens of a ?- before the first goal.
func (s sentence) queryHeading() int {
	if s[0].Value == "?" {
		return 2
	}
	return noHeading
}

// through returns the index after the first token from i on that is last, or
// the length of s if none is.
func (s sentence) through(i int, last func(scan.Token) bool) int {
	if n := slices.IndexFunc(s[min(i, len(s)):], last); n >= 0 {
		return i + n + 1
	}
	return len(s)
}
