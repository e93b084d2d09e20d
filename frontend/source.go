package frontend

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"glpc/internal/memory"
)

// A Span is the bytes of a [Source]'s Text from Start up to End.
type Span struct{ Start, End int }

// A Position is a place as people count it: from 1, with columns in characters.
type Position struct{ Line, Column int }

// A Source is the text of a file or a query.
type Source struct {
	Path string // as the user would type it
	Text string // decoded: no byte-order mark, and LF line ends
	Form Form   // how the file was saved

	indexOnce  sync.Once
	lineStarts []int
	blockChars []int // characters before each block of the text
}

// blockSize bounds the bytes counted to find a column, however long its line.
const blockSize = 1024

// Slice returns the text of span.
func (s *Source) Slice(span Span) string {
	return s.Text[s.clamp(span.Start):s.clamp(max(span.Start, span.End))]
}

// Position returns the line and column of a byte offset.
func (s *Source) Position(offset int) Position {
	s.indexOnce.Do(s.index)
	offset = s.clamp(offset)
	line, _ := slices.BinarySearch(s.lineStarts, offset+1)
	return Position{line, s.charsBefore(offset) - s.charsBefore(s.lineStarts[line-1]) + 1}
}

// Offset is the inverse of [Source.Position]. A column past the end of its
// line means that end.
func (s *Source) Offset(p Position) int {
	line := s.Line(p.Line)
	offset := line.Start
	for column := 1; column < p.Column && offset < line.End; column++ {
		offset++
		for offset < line.End && !utf8.RuneStart(s.Text[offset]) {
			offset++
		}
	}
	return offset
}

// Line returns the span of line n without its line end. It is empty, at the
// end of the text, if there are fewer lines.
func (s *Source) Line(n int) Span {
	s.indexOnce.Do(s.index)
	n = max(n, 1)
	switch {
	case n > len(s.lineStarts):
		return Span{len(s.Text), len(s.Text)}
	case n == len(s.lineStarts):
		return Span{s.lineStarts[n-1], len(s.Text)}
	}
	return Span{s.lineStarts[n-1], s.lineStarts[n] - 1}
}

func (s *Source) clamp(offset int) int { return min(max(offset, 0), len(s.Text)) }

func (s *Source) index() {
	for start, line := 0, ""; ; start += len(line) + 1 {
		s.lineStarts = append(memory.Doubled(s.lineStarts), start)
		var more bool
		line, _, more = strings.Cut(s.Text[start:], "\n")
		if !more {
			break
		}
	}
	for start, chars := 0, 0; start <= len(s.Text); start += blockSize {
		s.blockChars = append(s.blockChars, chars)
		chars += countChars(s.Text[start:s.clamp(start+blockSize)])
	}
}

func (s *Source) charsBefore(offset int) int {
	block := offset / blockSize
	return s.blockChars[block] + countChars(s.Text[block*blockSize:offset])
}

// countChars counts first bytes, so that text may be cut anywhere.
func countChars(text string) int {
	n := 0
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}
