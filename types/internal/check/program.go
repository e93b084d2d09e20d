package check

import (
	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// CheckModule checks the definitions and declarations of m, and the given procedures.
func (k *Checker) CheckModule(m *Module, procedures []*frontend.Procedure) frontend.Diagnostics {
	for _, item := range m.File.Items {
		switch item := item.(type) {
		case *frontend.TypeDef:
			k.u.Define(automaton.Definition{TypeDef: item, Source: m.File.Source, Scope: k.scope(m)})
		case *frontend.Declaration:
			k.signature(Declaration{item, m})
		}
	}
	var found frontend.Diagnostics
	errors := 0
	for _, p := range procedures {
		if errors > frontend.MaxErrors {
			break
		}
		known := len(found)
		switch proc := k.procedure(Procedure{p, m}); {
		case len(p.Clauses) == 0:
		case proc != nil:
			found = append(found, k.checkProcedure(proc)...)
		case k.Strict && !p.Broken:
			found = append(found, undeclared(m.File.Source, p))
		}
		errors += countErrors(found[known:])
	}
	found = append(found, k.u.Diagnostics()...)
	found.Sort()
	return found
}

func countErrors(ds frontend.Diagnostics) (n int) {
	for _, d := range ds {
		if d.Severity == frontend.Error {
			n++
		}
	}
	return n
}

// checkProcedure leaves the faults of a procedure with parameters to the calls
// that need it, since it may be well typed at their bindings.
func (k *Checker) checkProcedure(p *procedure) frontend.Diagnostics {
	p.checked, p.demands, p.pending = true, demands{}, nil
	var faults []*fault
	if !p.hasParameters() {
		for _, c := range p.Clauses {
			if len(faults) > frontend.MaxErrors {
				break
			}
			faults = append(faults, k.checkClause(p, c)...)
		}
	} else if k.Record != nil {
		k.recordAbstract(p)
	}
	gaps := k.coverageFaults(p, p.abstract, faults)
	if !p.hasParameters() {
		faults = append(faults, gaps...)
	}
	found := k.diagnostics(faults)
	if len(faults) == 0 && len(gaps) == 0 {
		if d := k.unmatchedGoal(p); d != nil {
			found = append(found, d)
		}
	}
	return found
}

// checkClause checks a clause of a procedure without parameters.
func (k *Checker) checkClause(p *procedure, written *frontend.Clause) []*fault {
	k.budget.renew()
	k.provisional = false
	c := k.newClause(p.Module, written, nil)
	defer c.release()
	c.recording = k.Record != nil
	c.check(p.Edges)
	c.publish(p.Edges)
	if k.provisional {
		p.pending = append(p.pending, written)
	} else {
		p.demands.add(c.demands)
	}
	return c.faults
}

// CheckProgram checks again what was provisional, and refuses the procedures
// that need an instance and have no call.
func (k *Checker) CheckProgram(kept []Procedure) frontend.Diagnostics {
	k.flat = true
	k.forgetProvisional()
	var (
		faults   []*fault
		all      demands
		doubtful []*procedure
		seen     = make(map[*frontend.Procedure]bool, len(kept))
	)
	for _, each := range kept {
		if seen[each.Procedure] {
			continue
		}
		seen[each.Procedure] = true
		switch p := k.procedure(each); {
		case p == nil:
			all.excused = append(all.excused, each)
		case !p.checked:
		case !p.hasParameters():
			if more := k.checkPending(p); len(more) > 0 {
				// A refused call still counts as a call.
				faults, all.excused = append(faults, more...), append(all.excused, each)
			}
			all.add(p.demands)
		case k.isParametric(p):
			all.add(k.abstractVerdict(p).demands)
		default:
			doubtful = append(doubtful, p)
		}
	}
	found := k.diagnostics(faults)
	if len(doubtful) > 0 {
		found = append(found, k.refuseUncalled(doubtful, all)...)
	}
	found = append(found, k.u.Diagnostics()...)
	found.Sort()
	return found
}

func (k *Checker) checkPending(p *procedure) (faults []*fault) {
	pending := p.pending
	p.pending = nil
	for _, c := range pending {
		faults = append(faults, k.checkClause(p, c)...)
	}
	return faults
}

// refuseUncalled refuses the procedures, none of them parametric, that the
// demands do not reach.
func (k *Checker) refuseUncalled(doubtful []*procedure, all demands) (found frontend.Diagnostics) {
	called := map[*frontend.Procedure]bool{}
	for i := 0; i < len(all.instances); i++ {
		if v := all.instances[i]; !v.needed {
			v.needed, called[v.procedure.Procedure.Procedure] = true, true
			all.add(v.demands)
		}
	}
	excused := reachedFrom(all.excused)
	for _, p := range doubtful {
		if called[p.Procedure.Procedure] || excused[p.Procedure.Procedure] {
			continue
		}
		// A caller that fails only through its callee repeats the callee's fault.
		reason := k.abstractVerdict(p).fault
		if reason == nil || k.isNew(reason) {
			found = append(found, k.uninstantiated(p, reason))
		}
	}
	return found
}

// reachedFrom returns the roots and all that they call, without passing through
// a typed procedure that has no parameters: its own calls are checked.
func reachedFrom(roots []Procedure) map[*frontend.Procedure]bool {
	reached := map[*frontend.Procedure]bool{}
	for _, p := range roots {
		reached[p.Procedure] = true
	}
	for queue := roots; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		follow := func(goals []*frontend.Goal) {
			for _, g := range goals {
				callee := ProcedureOf(p.Module.Callee(g).Target)
				if callee.Procedure != nil && !reached[callee.Procedure] && callee.Declaration != nil && len(callee.Declaration.Params) > 0 {
					reached[callee.Procedure] = true
					queue = append(queue, callee)
				}
			}
		}
		for _, c := range p.Clauses {
			follow(c.Guards)
			follow(c.Body)
		}
	}
	return reached
}
