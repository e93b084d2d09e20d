package codegen

import (
	"slices"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/memory"
)

// An emitter writes the code section. It recurses into structures, whose depth
// the front end limits, but loops along lists, whose length nothing does.
type emitter struct {
	symbols *symbolTable
	regs    registers // of the current clause
	code    []byte
}

func (e *emitter) overflowed() bool { return len(e.code) > artefact.MaxSize }

func (e *emitter) emit(in isa.Instruction) {
	if !e.overflowed() {
		const operands = 32 // bytes, but for their texts
		e.code = isa.AppendInstruction(memory.Grown(e.code, operands+len(in.Functor)+len(in.Constant.Text)), in)
	}
}

func (e *emitter) op(op isa.Opcode) { e.emit(isa.Instruction{Op: op}) }

func (e *emitter) emitAt(slot int, in isa.Instruction) {
	in.Slot = slot
	e.emit(in)
}

func structure(op isa.Opcode, functor string, arity int) isa.Instruction {
	return isa.Instruction{Op: op, Functor: functor, Arity: arity}
}

func cell(op isa.Opcode) isa.Instruction { return structure(op, cellFunctor, cellArity) }

func constant(op isa.Opcode, t *frontend.Term) isa.Instruction {
	return isa.Instruction{Op: op, Constant: constantOf(t)}
}

func (e *emitter) procedure(p *frontend.Procedure) {
	for _, c := range p.Clauses {
		e.regs.numberClause(c)
		e.op(isa.OpClauseTry)
		e.head(c.Head.Args)
		for _, g := range c.Guards {
			e.guard(g)
		}
		e.op(isa.OpCommit)
		e.body(slices.DeleteFunc(slices.Clone(c.Body), (*frontend.Goal).IsTrue))
	}
	e.op(isa.OpNoMoreClauses)
}

func (e *emitter) guard(g *frontend.Goal) {
	in, ok := e.regs.guardInstruction(g)
	if !ok {
		e.arguments(g.Args)
		in = isa.Instruction{Op: isa.OpGuard, Symbol: e.symbols.codeless[g.Key()], Arity: len(g.Args), Negated: g.Negations > 0}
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
			e.emit(isa.Instruction{Op: isa.OpRequeue, Symbol: symbol, Arity: len(g.Args)})
			return
		}
		e.emit(isa.Instruction{Op: isa.OpSpawn, Symbol: symbol, Arity: len(g.Args)})
	}
	e.op(isa.OpProceed)
}
