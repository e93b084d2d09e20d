package scan

import "github.com/alecthomas/participle/v2/lexer"

// Lookahead is the most tokens that a rule may match for itself, with the end
// of its sentence, before or after a part that it hands to another parser.
const Lookahead = 7

// windowSize has room for all the tokens that a rule matches for itself.
const windowSize = 3 * Lookahead

// A Window shows participle the next few tokens of a sentence. participle's
// tokens are large, and [lexer.Upgrade] would copy them all, though most lie
// inside terms, where the grammar does not look.
type Window struct {
	peeker *lexer.PeekingLexer
	start  lexer.Checkpoint
	slots  []lexer.Token // the peeker's own tokens

	sentence []Token
	skipped  int // how many of its tokens the peeker has not had to pass
}

// NewWindow returns a window that may serve one sentence after another.
func NewWindow() *Window {
	made := 0
	peeker, _ := lexer.Upgrade(stream(func() Token { // a stream never fails
		if made++; made < windowSize {
			return Token{}
		}
		return Token{Type: lexer.EOF}
	}))
	return &Window{peeker: peeker, start: peeker.MakeCheckpoint(), slots: peeker.Range(0, windowSize)}
}

// Open returns a lexer at the start of sentence, whose last token is an EOF.
// It is valid until the next call.
func (w *Window) Open(sentence []Token) *lexer.PeekingLexer {
	w.sentence = sentence
	w.peeker.LoadCheckpoint(w.start)
	w.Seek(w.peeker, 0)
	return w.peeker
}

// Close lets go of the text.
func (w *Window) Close() {
	w.sentence = nil
	clear(w.slots)
}

// Index is the place in the sentence of the token that at would give next.
func (w *Window) Index(at *lexer.PeekingLexer) int { return at.Cursor() + w.skipped }

// Seek makes at go on from that place in the sentence. It cannot be undone by
// backtracking.
func (w *Window) Seek(at *lexer.PeekingLexer, index int) {
	w.skipped = index - at.Cursor()
	ahead, slots := w.sentence[index:], w.slots[at.Cursor():]
	for i := range min(len(ahead), Lookahead) {
		slot, t := &slots[i], &ahead[i]
		slot.Type, slot.Value, slot.Pos.Offset = t.Type, t.Value, t.Offset
	}
}

// A stream is a function as a [lexer.Lexer].
type stream func() Token

func (next stream) Next() (lexer.Token, error) {
	t := next()
	return lexer.Token{Type: t.Type, Value: t.Value, Pos: lexer.Position{Offset: t.Offset}}, nil
}
