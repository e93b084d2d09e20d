package amd64

import (
	"math"
	"slices"

	"glpc/runtime/internal/direct"
)

// lifetimes says where the temps of a function are used. A block is numbered first, and then its
// branches from the last. All that can follow an instruction is thus one run of numbers.
type lifetimes struct {
	spans map[*direct.Block][]span
	// By temp, in order: the instructions that read it, and those that do or whose recipes do.
	reads, uses [][]int
	next        int
}

// A span is the number of an instruction, and the highest of any that can follow it.
type span struct{ at, end int }

func (s span) after() span { return span{s.at + 1, s.end} }

func newLifetimes(f *direct.Function) *lifetimes {
	l := &lifetimes{spans: map[*direct.Block][]span{}, reads: make([][]int, f.Temps), uses: make([][]int, f.Temps)}
	l.number(f.Body)
	return l
}

func (l *lifetimes) number(b *direct.Block) {
	first := l.next
	for i := range b.Code {
		in := &b.Code[i]
		in.Reads(func(t direct.Temp) {
			if t != direct.Zero {
				l.reads[t], l.uses[t] = append(l.reads[t], l.next), append(l.uses[t], l.next)
			}
		})
		if in.Exit != nil {
			for _, t := range in.Exit.Inputs {
				l.uses[t] = append(l.uses[t], l.next)
			}
		}
		l.next++
	}
	spans := make([]span, len(b.Code))
	for i, in := range slices.Backward(b.Code) {
		if in.Else != nil {
			l.number(in.Else)
		}
		spans[i] = span{first + i, l.next - 1}
	}
	l.spans[b] = spans
}

const never = math.MaxInt

func firstIn(numbers []int, s span) int {
	if i, _ := slices.BinarySearch(numbers, s.at); i < len(numbers) && numbers[i] <= s.end {
		return numbers[i]
	}
	return never
}

func (l *lifetimes) isLive(t direct.Temp, s span) bool { return firstIn(l.uses[t], s) != never }

func (l *lifetimes) nextRead(t direct.Temp, s span) int { return firstIn(l.reads[t], s) }
