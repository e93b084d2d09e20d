package amd64

import (
	"slices"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
)

// A seat is a register that holds a temp: first those for words, and then those for reals.
// Arguments and results take each kind in order, and a call keeps none.
type seat int

const (
	wordSeats, realSeats = 8, 14
	seats                = wordSeats + realSeats

	noSeat seat = -1
	// scratch is RAX or XMM0, and holds no temp.
	scratch seat = -2
)

// wordRegisters start with slotRegisters, so that a goal's arguments are in place for its root.
var wordRegisters = [wordSeats]asm.Reg{asm.RBX, asm.RSI, asm.RDI, asm.R8, asm.R9, asm.R10, asm.R11, asm.R12}

func (s seat) word() asm.Reg {
	if s == scratch {
		return rax
	}
	return wordRegisters[s]
}

func (s seat) real() asm.XMM {
	if s == scratch {
		return 0
	}
	return asm.XMM(s - wordSeats + 2)
}

// A seating says where the temps are at one point. Code is a tree, so each branch goes on from a
// copy, and no two ever have to agree.
type seating struct {
	seated [seats]direct.Temp
	// frame has the temps in the words under the function's return address. No signal uses this
	// stack, so the stack pointer stays above them until a call. lowered is how many it has passed.
	frame   []direct.Temp
	lowered int
}

func (s seating) clone() seating {
	s.frame = slices.Clone(s.frame)
	return s
}

func (s *seating) seatOf(t direct.Temp) seat { return seat(slices.Index(s.seated[:], t)) }

func (s *seating) frameWord(i int) asm.Mem { return nth(asm.At(asm.RSP, 0), s.lowered-1-i) }

func (s *seating) inFrame(t direct.Temp) asm.Mem { return s.frameWord(slices.Index(s.frame, t)) }

// where returns the best place that has a word.
func (s *seating) where(t direct.Temp) asm.Operand {
	if t == direct.Top {
		return top
	}
	if at := s.seatOf(t); at != noSeat {
		return at.word()
	}
	return s.inFrame(t)
}

// assign gives t a seat that holds nothing which is live in a span. If there is none,
// the temp that is read last goes to the frame.
func (f *function) assign(t direct.Temp, live span) seat {
	first, end := seat(0), seat(wordSeats)
	if t.IsReal() {
		first, end = wordSeats, seats
	}
	best := first
	for s := first; s < end; s++ {
		if !f.life.isLive(f.seated[s], live) {
			f.seated[s] = t
			return s
		}
		if f.life.nextRead(f.seated[s], f.span) > f.life.nextRead(f.seated[best], f.span) {
			best = s
		}
	}
	f.spill(best)
	f.seated[best] = t
	return best
}

// spill copies the temp of a seat to the frame, unless it is there.
func (f *function) spill(s seat) {
	t := f.seated[s]
	switch {
	case slices.Contains(f.frame, t):
	case t.IsReal():
		f.StoreBits(f.newFrameWord(t), s.real())
	default:
		f.Store(f.newFrameWord(t), s.word())
	}
}

func (f *function) newFrameWord(t direct.Temp) asm.Mem {
	i := slices.IndexFunc(f.frame, func(other direct.Temp) bool { return !f.life.isLive(other, f.span) })
	if i < 0 {
		i, f.frame = len(f.frame), append(f.frame, t)
	}
	f.frame[i] = t
	return f.frameWord(i)
}

// fetch returns a seat that has t.
func (f *function) fetch(t direct.Temp) seat {
	s := f.seatOf(t)
	if s == noSeat {
		s = f.assign(t, f.span)
		f.reload(s, t)
	}
	return s
}

func (f *function) reload(to seat, t direct.Temp) {
	if t.IsReal() {
		f.LoadBits(to.real(), f.inFrame(t))
	} else {
		f.Load(to.word(), f.inFrame(t))
	}
}

// lower moves the stack pointer under the frame, as a call needs it. It leaves the flags alone.
func (f *function) lower() {
	for len(f.frame) > 0 && !f.life.isLive(f.frame[len(f.frame)-1], f.span) {
		f.frame = f.frame[:len(f.frame)-1]
	}
	f.lowerTo(max(f.lowered, len(f.frame)))
}

func (f *function) lowerTo(words int) {
	if words != f.lowered {
		f.Lea(asm.RSP, asm.At(asm.RSP, int32((f.lowered-words)*heap.WordSize)))
		f.lowered = words
	}
}

// set sets a place to an operand. It may use RAX.
func (f *function) set(to asm.Operand, o direct.Operand) {
	switch s := f.seatOf(o.Temp); {
	case o.Temp == direct.Zero:
		f.putConstant(to, o.K)
	case o.Temp.IsReal() && s != noSeat:
		f.StoreBits(to, s.real())
	default:
		f.putSum(to, f.where(o.Temp), o.K)
	}
}
