package module

import (
	"cmp"
	"iter"
	"slices"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

// bindNames checks that every codeless symbol, used or not, means something
// here, and works out what those names let the module reach.
func bindNames(m *Module, library func() (*Module, error)) error {
	var reached reach
	for _, s := range m.file.Body.Symbols {
		if s.Compiled || reached.addBuiltin(s.Name, s.Arity) {
			continue
		}
		lib, err := library()
		if err != nil {
			return err
		}
		entry, ok := lib.Export(s.Name, s.Arity)
		if !ok {
			return wire.Refuse(wire.RuleNames, "there is no kernel, builtin guard or library procedure %s", s)
		}
		reached.addLibrary(lib, entry)
	}
	slices.SortFunc(reached.kernels, func(a, b builtin.Kernel) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
	})
	m.authority, m.kernels = reached.authority, reached.kernels
	return refuseSpawnedGuards(m)
}

func refuseSpawnedGuards(m *Module) error {
	for _, p := range m.procedures {
		for _, clause := range p.Clauses {
			for _, goal := range clause.Body {
				if goal.Callee != isa.Codeless {
					continue
				}
				if _, isGuard := builtin.LookupGuard(goal.Name, len(goal.Args)); isGuard {
					return wire.Refuse(wire.RuleNames, "%s spawns %s, which is a builtin guard and cannot be a goal",
						artefact.Symbol{Name: p.Name, Arity: p.Arity}, artefact.Symbol{Name: goal.Name, Arity: len(goal.Args)})
				}
			}
		}
	}
	return nil
}

// A reach gathers what a module can get at beyond its own code.
type reach struct {
	authority builtin.Authority
	kernels   []builtin.Kernel
	visited   []bool // for each procedure of the library
}

// addBuiltin adds name/arity and reports true, if it is a guard or a kernel.
func (r *reach) addBuiltin(name string, arity int) bool {
	if guard, ok := builtin.LookupGuard(name, arity); ok {
		r.authority |= guard.Authority()
		return true
	}
	kernel, ok := builtin.LookupKernel(name, arity)
	if ok && !slices.Contains(r.kernels, kernel) {
		r.authority |= kernel.Authority
		r.kernels = append(r.kernels, kernel)
	}
	return ok
}

// addLibrary adds all that a procedure of the library can call.
func (r *reach) addLibrary(lib *Module, procedure int) {
	if r.visited == nil {
		r.visited = make([]bool, len(lib.procedures))
	}
	if r.visited[procedure] {
		return
	}
	r.visited[procedure] = true
	for call := range calls(&lib.procedures[procedure]) {
		if call.Callee == isa.Codeless {
			r.addBuiltin(call.Name, len(call.Args))
		} else {
			r.addLibrary(lib, call.Callee)
		}
	}
}

// calls yields the guards and goals of p.
func calls(p *isa.Procedure) iter.Seq[isa.Call] {
	return func(yield func(isa.Call) bool) {
		for _, clause := range p.Clauses {
			for _, call := range slices.Concat(clause.Guards, clause.Body) {
				if !yield(call) {
					return
				}
			}
		}
	}
}
