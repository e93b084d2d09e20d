package scan

import "github.com/alecthomas/participle/v2/lexer"

// A Buffer presents one run of tokens after another to participle. It reuses
// its memory, where [lexer.Upgrade] would grow a new slice for every clause.
type Buffer struct {
	peeker *lexer.PeekingLexer
	start  lexer.Checkpoint
	slots  []Token // the peeker's own tokens
}

// Load returns a lexer over tokens, which is valid until the next call.
func (b *Buffer) Load(tokens []Token) *lexer.PeekingLexer {
	if len(tokens) >= len(b.slots) {
		b.grow(max(len(tokens)+1, 2*len(b.slots), 64))
	}
	var end lexer.Position
	if n := copy(b.slots, tokens); n > 0 {
		end.Offset = End(&tokens[n-1])
	}
	b.slots[len(tokens)] = lexer.EOFToken(end)
	b.peeker.LoadCheckpoint(b.start)
	return b.peeker
}

func (b *Buffer) grow(size int) {
	made := 0
	b.peeker, _ = lexer.Upgrade(stream(func() Token { // a stream never fails
		if made++; made < size {
			return Token{}
		}
		return Token{Type: lexer.EOF}
	}))
	b.start = b.peeker.MakeCheckpoint()
	b.slots = b.peeker.Range(0, lexer.RawCursor(size))
}
