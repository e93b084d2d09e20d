package check

import "glpc/frontend"

// The work that one clause may cause, with the instances that it needs. A unit
// is about one term walked or one call looked at.
const (
	baseAllowance = 1 << 20
	minAllowance  = 1 << 14
	clauseCost    = 16
	bindingCost   = 32

	// Large programs get more, in proportion to their text.
	earnedPerTerm = 128
)

// A budget bounds the search, whose cost can be exponential in a short program.
type budget struct {
	allowance, left int
	clause          int // counts the renewals
}

// renew starts on another clause. Each clause that ran out leaves less for the
// next, so that many such clauses cost little more than one.
func (b *budget) renew() {
	if b.spent() {
		b.allowance = max(b.allowance/2, minAllowance)
	}
	b.left = b.allowance
	b.clause++
}

// earn allows for text that the present clause will have to look at.
func (b *budget) earn(terms int) {
	if !b.spent() {
		b.left += earnedPerTerm * terms
	}
}

// allowFor earns once for the clauses of p, however many instances it has.
func (b *budget) allowFor(p *procedure) {
	if p.paidFor == b.clause {
		return
	}
	p.paidFor = b.clause
	for _, c := range p.Clauses {
		c.Walk(func(*frontend.Term) bool { b.earn(1); return true })
	}
}

func (b *budget) charge(units int) { b.left -= units }

func (b *budget) spent() bool { return b.left < 0 }
