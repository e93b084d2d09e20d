package codegen

import (
	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/internal/isa"
)

// firstTemporary is the least register that a temporary may have.
const firstTemporary = 10

// registers numbers the variables and the temporaries of one clause.
type registers struct {
	named  map[string]int // in order of first occurrence
	inHead int            // how many of those the head mentions
	next   int            // the next temporary
}

// numberClause starts afresh on c.
func (r *registers) numberClause(c *frontend.Clause) {
	r.numberHead(c.Head)
	for _, g := range c.Guards {
		g.Walk(r.number)
	}
	for _, g := range c.Body {
		g.Walk(r.number)
	}
	r.next = max(firstTemporary, len(r.named), len(c.Head.Args))
}

// numberHead starts afresh on a head, which is all that [registers.guardInstruction] needs.
func (r *registers) numberHead(head *frontend.Goal) {
	const worthKeeping = 32 // clearing a map costs its capacity
	if r.named == nil || len(r.named) > worthKeeping {
		r.named = map[string]int{}
	}
	clear(r.named)
	head.Walk(r.number)
	r.inHead = len(r.named)
}

func (r *registers) number(t *frontend.Term) bool {
	if t.IsVariable() && !t.IsAnonymous() {
		if _, seen := r.named[t.Text]; !seen {
			r.named[t.Text] = len(r.named)
		}
	}
	return true
}

func (r *registers) temporary() int {
	r.next++
	return r.next - 1
}

// variable returns op applied to the variable t. Each anonymous one takes a temporary.
func (r *registers) variable(op isa.Opcode, t *frontend.Term) isa.Instruction {
	in := isa.Instruction{Op: op, Reader: t.Kind == frontend.Reader, Register: r.named[t.Text]}
	if t.IsAnonymous() {
		in.Register = r.temporary()
	}
	return in
}

// guardInstruction returns the one instruction that stands for the builtin
// guard g, if it has its own and g's arguments are readers from the head.
func (r *registers) guardInstruction(g *frontend.Goal) (isa.Instruction, bool) {
	in := isa.Instruction{Negated: g.Negations > 0}
	switch guard, _ := builtin.LookupGuard(g.Name.Text, len(g.Args)); guard {
	case builtin.Ground:
		in.Op = isa.OpGround
	case builtin.Known:
		in.Op = isa.OpKnown
	case builtin.NoReaders:
		in.Op = isa.OpNoReaders
	case builtin.Identical:
		in.Op = isa.OpGroundEqual
	case builtin.Otherwise:
		in.Op = isa.OpOtherwise
	default:
		return in, false
	}
	var operands [2]int
	for i, arg := range g.Args {
		register, named := r.named[arg.Text]
		if arg.Kind != frontend.Reader || !named || register >= r.inHead {
			return in, false
		}
		operands[i] = register
	}
	in.Register, in.Other = operands[0], operands[1]
	return in, true
}
