package tree

import (
	"slices"

	"glpc/runtime/internal/program"
)

// checkShared checks that each reader which the clause repeats has a value that may be
// shared now, or else gives it a gate.
func (a *attempt) checkShared() {
	for i, use := range a.clause.Vars {
		switch v := &a.vars[i]; {
		case !use.Shared || v.value != nil:
		case v.place == nil:
			a.gate(int32(i))
		case a.known(v.place) == IsReader:
			a.keepApart(v.place)
			a.gate(int32(i))
		case a.known(v.place) == IsWriter:
			a.stuck = true
		default:
			a.check(Ground, v.place)
		}
	}
	a.stuck = a.stuck || a.hasGates() && a.skipsGate()
}

func (a *attempt) hasGates() bool {
	return slices.ContainsFunc(a.vars, func(v variable) bool { return v.gated != nil })
}

// skipsGate reports whether a repeated reader comes before the writer that gives it its value
// in this reduction. The general try counts a gate for that, and a path has none. Stored journals have
// the general try's counts for every clause that leaves a gate waiting, so a path must match them there.
func (a *attempt) skipsGate() (skips bool) {
	met := make([]bool, len(a.clause.Vars))
	meet := func(terms []program.Term) {
		for i := range terms {
			terms[i].Variables(func(t *program.Term) {
				early := !met[t.Var] && t.Kind == program.Reader
				skips, met[t.Var] = skips || early && a.clause.Vars[t.Var].Shared && a.vars[t.Var].gated == nil, true
			})
		}
	}
	meet(a.clause.Head)
	for _, g := range a.clause.Body {
		meet(g.Args)
	}
	return skips
}

// gate puts a variable behind a gate. If one of the goal's writers has met its reader, the gate assigns that.
func (a *attempt) gate(index int32) {
	v := &a.vars[index]
	v.gated, v.outputs = &variable{outputs: v.outputs}, nil
	a.binds = slices.DeleteFunc(a.binds, func(b bind) bool {
		met := b.term.Kind == program.Reader && b.term.Var == index
		if met {
			v.gated.outputs = append(v.gated.outputs, b.writer)
		}
		return met
	})
	a.stuck = a.stuck || len(v.gated.outputs) > 1
}
