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
	// In order: where instructions read temps, and where they or their recipes do.
	reads, uses []use
	next        int
}

// A use has a temp in its high half, and the number of an instruction in its low.
type use int64

func useOf(t direct.Temp, at int) use { return use(t)<<32 | use(at) }

// A span is the number of an instruction, and the highest of any that can follow it.
type span struct{ at, end int }

func (s span) after() span { return span{s.at + 1, s.end} }

// measure makes l the lifetimes of f.
func (l *lifetimes) measure(f *direct.Function) {
	*l = lifetimes{spans: map[*direct.Block][]span{}, reads: l.reads[:0], uses: l.uses[:0]}
	l.number(f.Body)
	l.uses = append(l.uses, l.reads...)
	slices.Sort(l.reads)
	slices.Sort(l.uses)
}

func (l *lifetimes) number(b *direct.Block) {
	first := l.next
	for i := range b.Code {
		in := &b.Code[i]
		in.Reads(func(t direct.Temp) {
			if t != direct.Zero {
				l.reads = append(l.reads, useOf(t, l.next))
			}
		})
		if in.Exit != nil {
			for _, t := range in.Exit.Inputs {
				l.uses = append(l.uses, useOf(t, l.next))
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

func firstIn(uses []use, t direct.Temp, s span) int {
	if i, _ := slices.BinarySearch(uses, useOf(t, s.at)); i < len(uses) && uses[i] <= useOf(t, s.end) {
		return int(uses[i] - useOf(t, 0))
	}
	return never
}

func (l *lifetimes) isLive(t direct.Temp, s span) bool { return firstIn(l.uses, t, s) != never }

func (l *lifetimes) nextRead(t direct.Temp, s span) int { return firstIn(l.reads, t, s) }
