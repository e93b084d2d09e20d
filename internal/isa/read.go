package isa

import (
	"glpc/internal/memory"
	"glpc/internal/wire"
)

// Read reads a code section back into clauses: a procedure for each compiled
// symbol, in the order of the table. It refuses code that is not well formed.
// No compiled symbol may have more than [MaxArity] arguments.
func Read(symbols []Symbol, code []byte) ([]Procedure, error) {
	if err := checkCoverage(symbols, code); err != nil {
		return nil, err
	}
	r := newCodeReader(symbols, code)
	procedures := memory.Make[Procedure](len(symbols))
	for _, s := range symbols {
		if !s.Compiled {
			continue
		}
		procedures = append(procedures, r.procedure(s, s.within(code)))
		if r.Failed() {
			return nil, placed(r.Refusal(), s, r.at)
		}
	}
	return procedures, nil
}

// placed places e in the code of the procedure s.
func placed(e *wire.Error, s Symbol, offset int) error {
	return wire.Refuse(e.Rule, "in %s at offset %d: %s", s, offset, e.Reason)
}

// A codeReader parses code, with one instruction of lookahead. Each method
// has its rule of the grammar above it. After an error the lookahead is
// endOfCode for good, which no rule accepts, so every loop ends.
type codeReader struct {
	wire.Decoder
	in Instruction // the lookahead
	at int         // its offset in the procedure

	symbols []Symbol
	callees []int // for each symbol, its Call.Callee
	voids   int   // how many more void positions the program may have

	scope
	open  []openStructure
	parts []Pattern // the finished arguments of the open structures, and of the next call
	pops  []int     // the registers that the pops after a head's open structures must name
}

const endOfCode Opcode = 0

// spareVoids is the number of void positions that a program may have beyond
// one for each byte of its code. Every other pattern costs bytes, but a void
// argument of a head costs none, so without a bound a few kilobytes of code
// could stand for gigabytes of clauses.
const spareVoids = 1 << 20

func newCodeReader(symbols []Symbol, code []byte) *codeReader {
	r := &codeReader{symbols: symbols, callees: make([]int, len(symbols)), voids: spareVoids + len(code)}
	compiled := 0
	for i, s := range symbols {
		r.callees[i] = Codeless
		if s.Compiled {
			r.callees[i] = compiled
			compiled++
		}
	}
	return r
}

// advance moves to the next instruction that is not a nop.
func (r *codeReader) advance() {
	for !r.Failed() {
		r.at = r.Pos()
		if r.Left() == 0 {
			break
		}
		r.in.decode(&r.Decoder)
		if kind := r.in.Constant.Kind; kind == wire.Bytes || kind == wire.Module {
			r.Fail(wire.RuleShape, "%s holds a bytes or module constant, which only a term may", r.in.Op)
		}
		if !r.Failed() && r.in.Op != OpNop {
			return
		}
	}
	r.in = Instruction{Op: endOfCode}
}

// reject refuses the lookahead.
func (r *codeReader) reject(rule wire.Rule, format string, args ...any) {
	r.Fail(rule, format, args...)
	r.in = Instruction{Op: endOfCode}
}

func (r *codeReader) unexpected(wanted string) {
	switch r.in.Op {
	case endOfCode:
		r.reject(wire.RuleShape, "expected %s, but the procedure's code ends", wanted)
	case OpClauseNext, OpPutList, OpAllocate, OpDeallocate:
		r.reject(wire.RuleShape, "%s has no place in well-formed code", r.in.Op)
	default:
		r.reject(wire.RuleShape, "expected %s, but found %s", wanted, r.in.Op)
	}
}

func (r *codeReader) accept(op Opcode) bool {
	if r.in.Op != op {
		return false
	}
	r.advance()
	return true
}

// procedure = clause { clause } no_more_clauses
func (r *codeReader) procedure(s Symbol, code []byte) Procedure {
	r.Decoder = wire.NewDecoder(code)
	r.advance()
	p := Procedure{Name: s.Name, Arity: s.Arity}
	for r.accept(OpClauseTry) {
		p.Clauses = append(memory.Doubled(p.Clauses), r.clause(s.Arity))
	}
	switch {
	case len(p.Clauses) == 0:
		r.unexpected("clause_try")
	case !r.accept(OpNoMoreClauses):
		r.unexpected("clause_try or no_more_clauses")
	case r.in.Op != endOfCode:
		r.unexpected("nothing after no_more_clauses")
	}
	return p
}

// clause = clause_try { headarg } { guard } commit body
func (r *codeReader) clause(arity int) (c Clause) {
	r.resetScope()
	c.Head = r.head(arity)
	r.section = inGuards
	for !r.Failed() && !r.accept(OpCommit) {
		c.Guards = append(c.Guards, r.guard())
	}
	r.section = inBody
	c.Body, c.Tail = r.goals()
	r.checkWriters()
	c.Vars = len(r.pairs)
	return c
}

// body = { arguments spawn } ( end | arguments requeue [ end ] )
func (r *codeReader) goals() (goals []Call, tail bool) {
	for !r.Failed() && !r.acceptEnd() {
		args := r.arguments()
		op := r.in.Op
		if op != OpSpawn && op != OpRequeue {
			r.unexpected(choose(args == nil, "a goal or proceed", "an argument, spawn or requeue"))
			break
		}
		goal := r.call(args)
		if op == OpRequeue && goal.Callee == Codeless {
			r.reject(wire.RuleCalls, "requeue names %s, which is not compiled", wire.Label(goal.Name, len(args)))
		}
		goals = append(memory.Doubled(goals), goal)
		r.advance()
		if op == OpRequeue {
			r.acceptEnd()
			return goals, true
		}
	}
	return goals, false
}

// end = proceed | halt
func (r *codeReader) acceptEnd() bool { return r.accept(OpProceed) || r.accept(OpHalt) }

// call checks the symbol that the lookahead calls with args.
func (r *codeReader) call(args []Pattern) Call {
	in := r.in
	if in.Symbol >= len(r.symbols) {
		r.reject(wire.RuleCalls, "%s names symbol %d, but the table has only %d", in.Op, in.Symbol, len(r.symbols))
		return Call{}
	}
	s := r.symbols[in.Symbol]
	if in.Arity != s.Arity || len(args) != s.Arity {
		r.reject(wire.RuleCalls, "%s calls %s with arity %d, after %s", in.Op, s, in.Arity, wire.Counted(len(args), "argument"))
	}
	return Call{Name: s.Name, Callee: r.callees[in.Symbol], Negated: in.Negated, Args: args}
}

// takeParts removes the finished patterns from base on, and returns them.
func (r *codeReader) takeParts(base int) []Pattern {
	if base == len(r.parts) {
		return nil
	}
	taken := append(memory.Make[Pattern](len(r.parts)-base), r.parts[base:]...)
	r.parts = r.parts[:base]
	return taken
}
