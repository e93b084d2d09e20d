package codegen

import (
	"slices"

	"glpc/frontend"
	"glpc/internal/isa"
)

// head writes the code that matches a goal's arguments.
func (e *emitter) head(args []*frontend.Term) {
	wholeArgument := make([]bool, e.regs.inHead)
	for slot, t := range args {
		switch t.Kind {
		case frontend.Writer, frontend.Reader:
			in := e.regs.variable(isa.OpGetVariable, t)
			if !t.IsAnonymous() {
				if wholeArgument[in.Register] {
					in.Op = isa.OpGetValue
				}
				wholeArgument[in.Register] = true
			}
			e.emitAt(slot, in)
		case frontend.List:
			e.emitAt(slot, cell(isa.OpHeadStructure))
			e.matchCells(t)
		case frontend.Structure:
			copied := e.regs.temporary()
			e.emitAt(slot, isa.Instruction{Op: isa.OpGetVariable, Register: copied})
			e.emitAt(copied, structure(isa.OpHeadStructure, t.Text, len(t.Args)))
			e.matchEach(t.Args)
		case frontend.Nil:
			e.emitAt(slot, isa.Instruction{Op: isa.OpHeadNil})
		default:
			e.emitAt(slot, constant(isa.OpHeadConstant, t))
		}
	}
}

func (e *emitter) matchEach(elements []*frontend.Term) {
	for _, t := range elements {
		e.match(t)
	}
}

// match writes the code for the next position of the open structure.
func (e *emitter) match(t *frontend.Term) {
	switch t.Kind {
	case frontend.Writer, frontend.Reader:
		e.emit(e.regs.variable(isa.OpUnifyVariable, t))
	case frontend.List:
		saved := e.enter(cellFunctor, cellArity)
		e.matchCells(t)
		e.leave(saved)
	case frontend.Structure:
		saved := e.enter(t.Text, len(t.Args))
		e.matchEach(t.Args)
		e.leave(saved)
	default:
		e.emit(constant(isa.OpUnifyConstant, t))
	}
}

// matchCells matches a list whose first cell is open.
func (e *emitter) matchCells(list *frontend.Term) {
	elements, end := unroll(list)
	e.match(elements[0])
	saved := make([]int, 0, len(elements)-1)
	for _, t := range elements[1:] {
		saved = append(saved, e.enter(cellFunctor, cellArity))
		e.match(t)
	}
	e.match(end)
	for _, register := range slices.Backward(saved) {
		e.leave(register)
	}
}

// enter opens an inner structure, and returns the temporary that saves the outer one.
func (e *emitter) enter(functor string, arity int) (saved int) {
	saved = e.regs.temporary()
	e.emit(isa.Instruction{Op: isa.OpPush, Register: saved})
	e.emit(structure(isa.OpUnifyStructure, functor, arity))
	return saved
}

func (e *emitter) leave(saved int) {
	e.emit(isa.Instruction{Op: isa.OpPop, Register: saved})
	e.emit(isa.Instruction{Op: isa.OpUnifyVariable, Register: saved})
}
