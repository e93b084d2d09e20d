package isa

import (
	"slices"

	"glpc/internal/memory"
	"glpc/internal/wire"
)

// head reads the arguments of a head. Their slots rise, and a slot that no
// instruction names is void.
//
//	headarg = head_constant | head_nil | get_variable | get_value
//	        | head_structure elementⁿ | head_list element²
//	        | get_variable w t  head_structure t  elementⁿ
func (r *codeReader) head(arity int) []Pattern {
	for isHeadArgument(r.in.Op) {
		slot := r.in.Slot
		if slot >= arity {
			r.reject(wire.RuleShape, "%s names slot %d of a procedure with %s", r.in.Op, slot, wire.Counted(arity, "argument"))
			break
		}
		if slot < len(r.parts) {
			r.reject(wire.RuleShape, "%s names slot %d after slot %d, but slots must rise", r.in.Op, slot, len(r.parts)-1)
			break
		}
		r.addVoids(slot - len(r.parts))
		r.headArgument(arity)
	}
	r.addVoids(arity - len(r.parts))
	return r.takeParts(0)
}

func isHeadArgument(op Opcode) bool {
	return op == OpHeadConstant || op == OpHeadNil || op == OpHeadStructure || op == OpHeadList ||
		op == OpGetVariable || op == OpGetValue
}

func (r *codeReader) headArgument(arity int) {
	switch in := r.in; in.Op {
	case OpHeadStructure:
		r.structure(in.Functor, in.Arity)
	case OpHeadList:
		r.structure(".", 2)
	case OpGetValue:
		r.requireInHead(in.Register)
		r.addVariable()
	case OpGetVariable:
		if !r.opensStructure(arity) {
			r.addVariable()
			break
		}
		r.claimTemporary(in.Register)
		r.advance()
		r.structure(r.in.Functor, r.in.Arity)
	default:
		r.addConstant()
	}
}

// opensStructure reports whether the get_variable in the lookahead only copies
// an argument for the head_structure after it.
func (r *codeReader) opensStructure(arity int) bool {
	if r.in.Reader || r.in.Register < arity {
		return false
	}
	ahead := r.Decoder
	next := Instruction{Op: OpNop}
	for next.Op == OpNop && ahead.Left() > 0 {
		next.decode(&ahead)
	}
	return !ahead.Failed() && next.Op == OpHeadStructure && next.Slot == r.in.Register
}

// arguments reads those of a guard or a goal, whose slots count up from 0.
//
//	argument = put_variable | put_bound_const | put_constant
//	         | put_bound_nil | put_nil | put_structure partⁿ
func (r *codeReader) arguments() []Pattern {
	for isArgument(r.in.Op) {
		switch in := r.in; {
		case in.Slot != len(r.parts):
			r.reject(wire.RuleShape, "%s fills slot %d, but the next argument is %d", in.Op, in.Slot, len(r.parts))
		case in.Op == OpPutVariable:
			r.addVariable()
		case in.Op == OpPutStructure:
			r.structure(in.Functor, in.Arity)
		default:
			r.addConstant()
		}
	}
	return r.takeParts(0)
}

func isArgument(op Opcode) bool {
	return op == OpPutVariable || op == OpPutStructure ||
		op == OpPutBoundConst || op == OpPutConstant || op == OpPutBoundNil || op == OpPutNil
}

// An openStructure is one whose arguments are still being read. They gather
// in codeReader.parts, so an arity that the code only claims reserves nothing.
//
// A cell in the tail of a cell takes that one's place, so a list of any length
// is one entry: while [a, b, c] is at c, earlier is [a, b | hole].
type openStructure struct {
	functor string
	arity   int
	base    int // where its arguments start in parts
	unpaid  int // where its own and its earlier cells' registers start in codeReader.pops

	earlier Pattern
	hole    *Pattern // nil if it has no earlier cells
}

// follow adds last to the earlier cells of s, and returns the whole.
func (s *openStructure) follow(last Pattern) Pattern {
	if s.hole == nil {
		return last
	}
	*s.hole = last
	return s.earlier
}

func (s *openStructure) isCell() bool { return s.arity == 2 && s.functor == "." }

// structure reads a whole argument that is a structure, from the instruction
// that opens it. Nesting goes on the stack r.open.
func (r *codeReader) structure(functor string, arity int) {
	r.openStructure(functor, arity, 0)
	for len(r.open) > 0 && !r.Failed() {
		top := &r.open[len(r.open)-1]
		switch room := top.arity - (len(r.parts) - top.base); {
		case room == 0:
			r.closeStructure()
		case r.in.Op == OpUnifyVoid:
			r.voidElements(room)
		case r.section == inHead:
			r.element(top)
		default:
			r.part(top)
		}
	}
}

// element reads a position of a structure in a head.
//
//	element = unify_variable | head_variable | unify_constant | unify_void
//	        | push t  unify_structure elementⁿ  pop t  unify_variable w t
func (r *codeReader) element(of *openStructure) {
	switch in := r.in; in.Op {
	case OpUnifyVariable, OpHeadVariable:
		r.addVariable()
	case OpUnifyConstant:
		r.addConstant()
	case OpPush:
		r.claimTemporary(in.Register)
		r.advance()
		if r.in.Op != OpUnifyStructure {
			r.unexpected("unify_structure after push")
			return
		}
		r.openStructure(r.in.Functor, r.in.Arity, in.Register)
	default:
		r.unexpected("an element of " + wire.Label(of.functor, of.arity))
	}
}

// part reads a position of a structure in a guard or a goal.
//
//	part = unify_variable | set_variable | unify_constant | set_constant
//	     | unify_void | put_structure t  partⁿ
func (r *codeReader) part(of *openStructure) {
	switch in := r.in; in.Op {
	case OpUnifyVariable, OpSetVariable:
		r.addVariable()
	case OpUnifyConstant, OpSetConstant:
		r.addConstant()
	case OpPutStructure:
		r.claimTemporary(in.Slot)
		r.openStructure(in.Functor, in.Arity, in.Slot)
	default:
		r.unexpected("an element of " + wire.Label(of.functor, of.arity))
	}
}

func (r *codeReader) openStructure(functor string, arity, temporary int) {
	s := openStructure{functor: functor, arity: arity, base: len(r.parts), unpaid: len(r.pops)}
	if r.section == inHead && len(r.open) > 0 {
		r.pops = append(r.pops, temporary)
	}
	if outer := r.cellAtItsTail(); outer != nil && s.isCell() {
		cell := []Pattern{r.parts[outer.base], {}}
		r.parts = r.parts[:outer.base]
		outer.earlier = outer.follow(Pattern{Kind: StructurePattern, Functor: functor, Args: cell})
		outer.hole = &cell[1]
	} else {
		r.open = append(r.open, s)
	}
	if arity == 0 {
		r.reject(wire.RuleShape, "the structure %s has no arguments", wire.Label(functor, arity))
	}
	if len(r.open) > MaxDepth {
		r.reject(wire.RuleLimit, "structures are nested deeper than the limit of %d", MaxDepth)
	}
	r.advance()
}

// cellAtItsTail returns the innermost open structure, if it is a cell that lacks only its tail.
func (r *codeReader) cellAtItsTail() *openStructure {
	if n := len(r.open); n > 0 && r.open[n-1].isCell() && len(r.parts) == r.open[n-1].base+1 {
		return &r.open[n-1]
	}
	return nil
}

func (r *codeReader) closeStructure() {
	s := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	whole := s.follow(Pattern{Kind: StructurePattern, Functor: s.functor, Args: r.takeParts(s.base)})
	r.addPart(whole)
	for _, temporary := range slices.Backward(r.pops[s.unpaid:]) {
		for _, op := range [...]Opcode{OpPop, OpUnifyVariable} {
			if r.in.Op != op || r.in.Register != temporary || r.in.Reader {
				closer := Instruction{Op: op, Register: temporary}
				r.unexpected("`" + closer.String() + "` to close " + wire.Label(s.functor, s.arity))
				return
			}
			r.advance()
		}
	}
	r.pops = r.pops[:s.unpaid]
}

func (r *codeReader) addPart(p Pattern) { r.parts = append(memory.Doubled(r.parts), p) }

func (r *codeReader) addVariable() {
	r.addPart(r.variable(r.in.Register, r.in.Reader))
	r.advance()
}

// addConstant also serves the instructions for [], whose Constant is zero.
func (r *codeReader) addConstant() {
	r.addPart(Pattern{Kind: ConstantPattern, Constant: r.in.Constant})
	r.advance()
}

func (r *codeReader) voidElements(room int) {
	const longestRun = 255
	if most := min(room, longestRun); r.in.Count < 1 || r.in.Count > most {
		r.reject(wire.RuleShape, "unify_void fills %d positions, but here may fill from 1 to %d", r.in.Count, most)
		return
	}
	r.addVoids(r.in.Count)
	r.advance()
}

func (r *codeReader) addVoids(n int) {
	r.voids -= n
	if r.voids < 0 {
		r.reject(wire.RuleLimit, "the code has more void positions than the limit: %d, and one for each of its bytes", spareVoids)
		return
	}
	for range n {
		r.addPart(Pattern{Kind: VoidPattern})
	}
}
