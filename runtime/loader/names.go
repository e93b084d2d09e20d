package loader

import (
	"cmp"
	"iter"
	"slices"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/loaded"
)

// bindNames checks that every codeless symbol, used or not, means something
// here, and works out what those names let the module reach.
func bindNames(m *loaded.Module, library func() (*Module, error)) error {
	var reached reach
	for _, s := range m.File.Symbols {
		if s.Compiled || reached.addBuiltin(s.Name, s.Arity) {
			continue
		}
		lib, err := library()
		if err != nil {
			return err
		}
		entry, ok := loaded.Of(lib).Export(s.Name, s.Arity)
		if !ok {
			return refuse(artefact.RuleNames, "there is no kernel, builtin guard or library procedure %s", s)
		}
		reached.addLibrary(loaded.Of(lib), entry)
	}
	slices.SortFunc(reached.kernels, func(a, b builtin.Kernel) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
	})
	m.Authority, m.Kernels = reached.authority, reached.kernels
	return refuseSpawnedGuards(m)
}

func refuseSpawnedGuards(m *loaded.Module) error {
	for _, p := range m.Procedures {
		for _, clause := range p.Clauses {
			for _, goal := range clause.Body {
				if goal.Callee != artefact.Codeless {
					continue
				}
				if _, isGuard := builtin.LookupGuard(goal.Name, len(goal.Args)); isGuard {
					return refuse(artefact.RuleNames, "%s spawns %s, which is a builtin guard and cannot be a goal",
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
func (r *reach) addLibrary(lib *loaded.Module, procedure int) {
	if r.visited == nil {
		r.visited = make([]bool, len(lib.Procedures))
	}
	if r.visited[procedure] {
		return
	}
	r.visited[procedure] = true
	for call := range calls(&lib.Procedures[procedure]) {
		if call.Callee == artefact.Codeless {
			r.addBuiltin(call.Name, len(call.Args))
		} else {
			r.addLibrary(lib, call.Callee)
		}
	}
}

// calls yields the guards and goals of p.
func calls(p *artefact.Procedure) iter.Seq[artefact.Call] {
	return func(yield func(artefact.Call) bool) {
		for _, clause := range p.Clauses {
			for _, call := range slices.Concat(clause.Guards, clause.Body) {
				if !yield(call) {
					return
				}
			}
		}
	}
}
