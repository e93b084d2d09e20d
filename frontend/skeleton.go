package frontend

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
)

// A skeleton is what participle sees of a sentence. Its tokens are large, and
// no rule looks inside a term, so after the heading of an item each term is one
// token. A name or a variable has no spelling, unless it is a keyword:
//
//	procedure p(Stream(X)?, X).       procedure Name ( term , term ) .
//	p([X|_], Y?) :- X? > 0 | q(Y).    term :- term | term .
//
// Most sentences thus look like an earlier one, and share its tokens.
type skeleton struct {
	shown   []scan.Token
	indices []int // of each token shown, in the sentence

	shape  []byte // the types and spellings of the tokens shown
	lexers map[string]*lexer.PeekingLexer
}

// longestSkeleton is how many tokens are shown before lists are cut short: the
// rest of the terms are taken as one, and the names before the last are left out.
// A list may be of any length, but participle gives up after MaxIterations
// members, which is a setting of the whole process.
const longestSkeleton = 1 << 12

// Bounds on the skeletons that are kept for later sentences.
const maxKeptSkeletons, maxKeptShape = 256, 256

// of returns the skeleton of a sentence that ends in an EOF, and whose first
// term comes after heading tokens.
func (k *skeleton) of(tokens []scan.Token, heading int) *lexer.PeekingLexer {
	k.shown, k.indices, k.shape = k.shown[:0], k.indices[:0], k.shape[:0]
	for i := 0; i < len(tokens); {
		switch t := &tokens[i]; {
		case i+1 < heading && k.hidesName(t, &tokens[i+1]):
			i += 2
		case i < heading || separatesParts(t) || t.EOF():
			k.show(i, scan.Plain(t))
			i++
		default:
			k.show(i, scan.Token{})
			i += k.termLength(tokens[i:])
		}
	}
	return k.lexer()
}

func (k *skeleton) show(index int, t scan.Token) {
	k.shown, k.indices = append(k.shown, t), append(k.indices, index)
	k.shape = append(append(k.shape, byte(t.Type), byte(len(t.Value))), t.Value...)
}

// termLength counts the tokens before the next separator that is to be shown.
func (k *skeleton) termLength(tokens []scan.Token) (n int) {
	for depth := 0; !tokens[n].EOF(); n++ {
		t := &tokens[n]
		if depth == 0 && separatesParts(t) && !k.hides(t) {
			break
		}
		depth += bracketStep(t)
	}
	return n
}

func (k *skeleton) hides(separator *scan.Token) bool {
	return len(k.shown) >= longestSkeleton && (separator.Value == "," || separator.Value == ";")
}

// hidesName reports whether a name and its separator only repeat the last two
// tokens shown, in a list that is too long to show.
func (k *skeleton) hidesName(name, separator *scan.Token) bool {
	n := len(k.shown)
	if n < longestSkeleton {
		return false
	}
	kind := scan.Plain(name).Type
	inList := kind == scan.Name && separator.Value == "#" || kind == scan.Variable && separator.Value == ","
	return inList && kind == k.shown[n-2].Type && separator.Value == k.shown[n-1].Value
}

// lexer returns a lexer at the first of the tokens shown.
func (k *skeleton) lexer() *lexer.PeekingLexer {
	kept := k.lexers[string(k.shape)]
	if kept == nil {
		kept = scan.Peeking(k.shown)
		if len(k.lexers) < maxKeptSkeletons && len(k.shape) <= maxKeptShape {
			k.lexers[string(k.shape)] = kept
		}
	}
	return new(*kept) // a copy has a cursor of its own
}

// index is the place in the sentence of a token of its skeleton.
func (k *skeleton) index(t *lexer.Token) int { return k.indices[t.Pos.Offset] }

// separatesParts reports whether a rule may want t after a term.
func separatesParts(t *scan.Token) bool { return endsTerm(t) || t.Value == ":-" }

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
