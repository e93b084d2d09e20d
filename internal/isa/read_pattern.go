package isa

import "glpc/internal/wire"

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
type openStructure struct {
	functor   string
	arity     int
	base      int // where its arguments start in parts
	depth     int
	temporary int // the register that the pop after it must name
}

func (s *openStructure) isCell() bool { return s.arity == 2 && s.functor == "." }

// structure reads a whole argument that is a structure, from the instruction
// that opens it. Nesting goes on the stack r.open, since a list nests as deep
// as it is long.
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
	s := openStructure{functor: functor, arity: arity, base: len(r.parts), depth: 1, temporary: temporary}
	if len(r.open) > 0 {
		outer := &r.open[len(r.open)-1]
		s.depth = outer.depth + 1
		if isTail := outer.isCell() && s.base == outer.base+1; isTail && s.isCell() {
			s.depth = outer.depth
		}
	}
	if arity == 0 {
		r.reject(wire.RuleShape, "the structure %s has no arguments", wire.Label(functor, arity))
	}
	if s.depth > MaxDepth {
		r.reject(wire.RuleLimit, "structures are nested deeper than the limit of %d", MaxDepth)
	}
	r.open = append(r.open, s)
	r.advance()
}

func (r *codeReader) closeStructure() {
	s := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	args := r.takeParts(s.base)
	r.parts = append(r.parts, Pattern{Kind: StructurePattern, Functor: s.functor, Args: args})
	if r.section != inHead || len(r.open) == 0 {
		return
	}
	for _, op := range [...]Opcode{OpPop, OpUnifyVariable} {
		if r.in.Op != op || r.in.Register != s.temporary || r.in.Reader {
			closer := Instruction{Op: op, Register: s.temporary}
			r.unexpected("`" + closer.String() + "` to close " + wire.Label(s.functor, s.arity))
		}
		r.advance()
	}
}

func (r *codeReader) addVariable() {
	r.parts = append(r.parts, r.variable(r.in.Register, r.in.Reader))
	r.advance()
}

// addConstant also serves the instructions for [], whose Constant is zero.
func (r *codeReader) addConstant() {
	r.parts = append(r.parts, Pattern{Kind: ConstantPattern, Constant: r.in.Constant})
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
		r.parts = append(r.parts, Pattern{Kind: VoidPattern})
	}
}
