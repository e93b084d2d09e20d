package codegen

import (
	"glpc/frontend"
	"glpc/internal/isa"
)

// A level is the pair of opcodes that fill a structure being built. The two
// levels mean the same here, but the code format's scheme tells them apart.
type level struct{ variable, constant isa.Opcode }

var (
	outermost = level{isa.OpUnifyVariable, isa.OpUnifyConstant}
	nested    = level{isa.OpSetVariable, isa.OpSetConstant}
)

// arguments writes the code that builds the arguments of a guard or a goal.
func (e *emitter) arguments(args []*frontend.Term) {
	for slot, t := range args {
		switch t.Kind {
		case frontend.Writer, frontend.Reader:
			e.emitAt(slot, e.regs.variable(isa.OpPutVariable, t))
		case frontend.List, frontend.Structure:
			e.build(t, slot, outermost)
		case frontend.Nil:
			e.emitAt(slot, isa.Instruction{Op: isa.OpPutBoundNil})
		default:
			e.emitAt(slot, constant(isa.OpPutBoundConst, t))
		}
	}
}

// build puts a structure or a list in a slot, or in a temporary if it is nested.
func (e *emitter) build(t *frontend.Term, slot int, at level) {
	if t.Kind == frontend.Structure {
		e.emitAt(slot, structure(isa.OpPutStructure, t.Text, len(t.Args)))
		for _, arg := range t.Args {
			e.fill(arg, at)
		}
		return
	}
	elements, end := unroll(t)
	for i, element := range elements {
		if i > 0 {
			slot, at = e.regs.temporary(), nested
		}
		e.emitAt(slot, cell(isa.OpPutStructure))
		e.fill(element, at)
	}
	e.fill(end, at)
}

// fill puts t at the next position of the open structure.
func (e *emitter) fill(t *frontend.Term, at level) {
	switch t.Kind {
	case frontend.Writer, frontend.Reader:
		e.emit(e.regs.variable(at.variable, t))
	case frontend.List, frontend.Structure:
		e.build(t, e.regs.temporary(), nested)
	default:
		e.emit(constant(at.constant, t))
	}
}
