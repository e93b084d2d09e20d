package codegen

import (
	"slices"

	"glpc/artefact"
	"glpc/frontend"
)

// An emitter writes the code section. It recurses into structures, whose depth
// the front end limits, but loops along lists, whose length nothing does.
type emitter struct {
	symbols *symbolTable
	regs    *registers // of the current clause
	code    []byte
}

func (e *emitter) overflowed() bool { return len(e.code) > artefact.MaxSize }

func (e *emitter) emit(in artefact.Instruction) {
	if !e.overflowed() {
		e.code = artefact.AppendInstruction(e.code, in)
	}
}

func (e *emitter) op(op artefact.Opcode) { e.emit(artefact.Instruction{Op: op}) }

func (e *emitter) emitAt(slot int, in artefact.Instruction) {
	in.Slot = slot
	e.emit(in)
}

func structure(op artefact.Opcode, functor string, arity int) artefact.Instruction {
	return artefact.Instruction{Op: op, Functor: functor, Arity: arity}
}

func cell(op artefact.Opcode) artefact.Instruction { return structure(op, cellFunctor, cellArity) }

func constant(op artefact.Opcode, t *frontend.Term) artefact.Instruction {
	return artefact.Instruction{Op: op, Constant: constantOf(t)}
}

func (e *emitter) procedure(p Procedure) {
	for _, c := range p.Clauses {
		e.regs = newRegisters(c)
		e.op(artefact.OpClauseTry)
		e.head(c.Head.Args)
		for _, g := range c.Guards {
			e.guard(g)
		}
		e.op(artefact.OpCommit)
		e.body(slices.DeleteFunc(slices.Clone(c.Body), (*frontend.Goal).IsTrue))
	}
	e.op(artefact.OpNoMoreClauses)
}

func (e *emitter) guard(g *frontend.Goal) {
	in, ok := e.regs.guardInstruction(g)
	if !ok {
		e.arguments(g.Args)
		in = artefact.Instruction{Op: artefact.OpGuard, Symbol: e.symbols.codeless[g.Key()], Arity: len(g.Args), Negated: g.Negations > 0}
	}
	e.emit(in)
}

func (e *emitter) body(goals []*frontend.Goal) {
	for i, g := range goals {
		e.arguments(g.Args)
		symbol, compiled := e.symbols.compiled[g.Key()]
		if !compiled {
			symbol = e.symbols.codeless[g.Key()]
		}
		if compiled && i == len(goals)-1 {
			e.emit(artefact.Instruction{Op: artefact.OpRequeue, Symbol: symbol, Arity: len(g.Args)})
			return
		}
		e.emit(artefact.Instruction{Op: artefact.OpSpawn, Symbol: symbol, Arity: len(g.Args)})
	}
	e.op(artefact.OpProceed)
}
