package amd64

import (
	"slices"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

// A convention hands out the places of arguments or results, in order. Words for which
// it has no seat go to the slots that a goal's arguments would be in.
type convention struct {
	wordSeats    int
	words, reals int
}

func ofFunctions() *convention { return &convention{wordSeats: wordSeats} }
func ofPaths() *convention     { return &convention{wordSeats: len(slotRegisters)} }

func (c *convention) next(t direct.Temp) (s seat, overflow asm.Mem) {
	switch {
	case t.IsReal():
		c.reals++
		return seat(wordSeats + c.reals - 1), asm.Mem{}
	case c.words < c.wordSeats:
		c.words++
		return seat(c.words - 1), asm.Mem{}
	}
	c.words++
	return noSeat, home(tree.Slot(c.words - 1))
}

// receive notes that the registers hold some arguments or results, and nothing else.
func (f *function) receive(temps []direct.Temp) {
	f.seated = [seats]direct.Temp{}
	c := ofFunctions()
	for _, t := range temps {
		if s, overflow := c.next(t); s != noSeat {
			f.seated[s] = t
		} else if f.life.isLive(t, f.span) {
			f.putSum(f.newFrameWord(t), overflow, 0)
		}
	}
}

// A move is one of several that are meant to happen at once.
type move struct {
	to, from seat
	direct.Operand
}

// pass puts operands where a convention has them. The seating is of no more use afterwards.
func (f *function) pass(operands []direct.Operand, c *convention) {
	var moves, loads []move
	for _, o := range operands {
		to, overflow := c.next(o.Temp)
		switch from := f.seatOf(o.Temp); {
		case to == noSeat:
			f.set(overflow, o)
		case o.Temp == direct.Zero || from == noSeat:
			loads = append(loads, move{to, noSeat, o})
		default:
			moves = append(moves, move{to, from, o})
		}
	}
	f.shuffle(moves)
	for _, m := range loads {
		switch {
		case m.Temp == direct.Zero:
			f.LoadImm(m.to.word(), int64(m.K))
		case m.Temp.IsReal():
			f.reload(m.to, m.Temp)
		default:
			f.putSum(m.to.word(), f.where(m.Temp), m.K)
		}
	}
}

// shuffle makes moves between seats, so that none overwrites what another has yet to read.
func (f *function) shuffle(moves []move) {
	for len(moves) > 0 {
		i := slices.IndexFunc(moves, func(m move) bool {
			return !slices.ContainsFunc(moves, func(other move) bool { return other.from == m.to && other.to != m.to })
		})
		if i < 0 { // only cycles are left
			i = 0
			saved := moves[0].to
			f.move(move{scratch, saved, direct.Operand{Temp: moves[0].Temp}})
			for j := range moves {
				if moves[j].from == saved {
					moves[j].from = scratch
				}
			}
		}
		f.move(moves[i])
		moves = slices.Delete(moves, i, i+1)
	}
}

func (f *function) move(m move) {
	if m.Temp.IsReal() {
		f.MoveReal(m.to.real(), m.from.real())
	} else {
		f.putSum(m.to.word(), m.from.word(), m.K)
	}
}

func (f *function) call(in *direct.Instruction) {
	for s, t := range f.seated {
		if f.life.isLive(t, f.span.after()) || slices.Contains(in.Exit.Inputs, t) {
			f.spill(seat(s))
		}
	}
	f.pass(in.Operands, ofFunctions())
	f.seated = [seats]direct.Temp{}
	f.lower()
	f.Call(f.entry(in.Callee))
	f.markSite(native.Site{Reason: native.Called, Recipe: in.Exit})
	f.receive(in.Results)
}
