package isa

import "glpc/internal/wire"

// A section is a part of a clause.
type section uint8

const (
	inHead section = iota
	inGuards
	inBody
)

// A scope is what is known of the registers of the clause being read. A
// register may have any number, so nothing is sized by one.
type scope struct {
	section   section
	registers map[int]int // to an index into pairs, or temporary
	pairs     []pairUse
	tested    []int // the pairs whose readers the current guard holds
}

// temporary marks a register that belongs to a structure.
const temporary = -1

// A pairUse says how a clause uses a variable pair.
type pairUse struct {
	register   int
	writers    int  // occurrences in the head and the body
	repeatAt   int  // the offset of the second of them
	inHead     bool // as a writer or a reader
	headWriter bool
	grounded   bool // its reader is under a guard that proves it ground
}

func (s *scope) resetScope() {
	// Clearing a map costs its capacity, so one huge clause must not leave
	// its map to all the small ones after it.
	const worthKeeping = 64
	if s.registers == nil || len(s.registers) > worthKeeping {
		s.registers = make(map[int]int)
	}
	clear(s.registers)
	s.section, s.pairs = inHead, s.pairs[:0]
}

// variable notes an occurrence of the writer or the reader in a register.
func (r *codeReader) variable(register int, reader bool) Pattern {
	v, mentioned := r.registers[register]
	if !mentioned {
		v = len(r.pairs)
		r.registers[register] = v
		r.pairs = append(r.pairs, pairUse{register: register, inHead: r.section == inHead})
	}
	if v == temporary {
		r.reject(wire.RuleRegisters, "register %d is used as a variable, but is a structure's temporary", register)
		return Pattern{}
	}
	if reader {
		if r.section == inGuards {
			r.tested = append(r.tested, v)
		}
		return Pattern{Kind: ReaderPattern, Var: v}
	}
	if use := &r.pairs[v]; r.section != inGuards {
		use.headWriter = use.headWriter || r.section == inHead
		use.writers++
		if use.writers == 2 {
			use.repeatAt = r.at
		}
	}
	return Pattern{Kind: WriterPattern, Var: v}
}

// claimTemporary reserves a register for one structure.
func (r *codeReader) claimTemporary(register int) {
	if _, used := r.registers[register]; used {
		r.reject(wire.RuleRegisters, "register %d is a structure's temporary, but has another use in its clause", register)
	}
	r.registers[register] = temporary
}

func (r *codeReader) requireInHead(register int) {
	if v, mentioned := r.registers[register]; !mentioned || v == temporary || !r.pairs[v].inHead {
		r.reject(wire.RuleRegisters, "%s reads register %d, but the head has put no variable there", r.in.Op, register)
	}
}

// checkWriters refuses a clause that could give one writer to two owners.
func (r *codeReader) checkWriters() {
	for _, use := range r.pairs {
		standsForValue := use.headWriter && use.grounded
		if use.writers > 1 && !standsForValue && !r.Failed() {
			r.at = use.repeatAt
			r.reject(wire.RuleWriters, "the writer in register %d occurs %d times in one clause, and no guard proves it a ground argument of the head",
				use.register, use.writers)
		}
	}
}
