package kernel

import (
	"iter"
	"strings"
)

// A search finds a string in others, in linear time whatever they are.
type search struct {
	part string
	// border is nil for a short part. Otherwise border[i] is the length of the longest
	// proper prefix of part[:i+1] that is also its suffix.
	border []int32
}

// longPart is the length above which a stranger could make [strings.Index] take quadratic time.
const longPart = 64

func searchFor(part string) search {
	s := search{part: part}
	if len(part) > longPart {
		s.border = make([]int32, len(part))
		for i := 1; i < len(part); i++ {
			s.border[i] = s.step(s.border[i-1], part[i])
		}
	}
	return s
}

// step is Knuth, Morris and Pratt's: it gives how much of the part matches after one more byte.
func (s search) step(matched int32, next byte) int32 {
	for matched > 0 && s.part[matched] != next {
		matched = s.border[matched-1]
	}
	if s.part[matched] == next {
		matched++
	}
	return matched
}

// index returns the offset of the first match, or -1.
func (s search) index(text string) int {
	if s.border == nil {
		return strings.Index(text, s.part)
	}
	var matched int32
	for i := range len(text) {
		matched = s.step(matched, text[i])
		if int(matched) == len(s.part) {
			return i + 1 - len(s.part)
		}
	}
	return -1
}

// split yields what lies between the matches, or each character if the part is empty.
func (s search) split(text string) iter.Seq[string] {
	if s.border == nil {
		return strings.SplitSeq(text, s.part)
	}
	return func(yield func(string) bool) {
		rest := text
		for at := s.index(rest); at >= 0; at = s.index(rest) {
			if !yield(rest[:at]) {
				return
			}
			rest = rest[at+len(s.part):]
		}
		yield(rest)
	}
}
