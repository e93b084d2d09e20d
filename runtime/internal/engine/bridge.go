package engine

import (
	"errors"
	"fmt"
	"slices"

	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/tree"
)

// A bridge is a module whose heads are goals of the old program, and whose bodies call the new:
//
//	main(In, Sum, Out?) :- main(In?, tally(Sum?, 0), Out).
//
// The main/3 of the body is the new program's, as is any name there that the new program has.
// A bridge runs as an instance of its own, by the general try, until its last goal has crossed.
type bridge struct {
	// heads has the procedures that have clauses in the bridge's source. The others stand in for
	// procedures of the new program, or are the library's.
	heads map[procedureKey]int
	// crossings gives the root's procedure for each of the bridge's that a call is to cross to.
	crossings map[int]int
}

var errNotABridge = errors.New("the module was not built as a bridge")

func (m *Machine) startBridge(module *module.Module) (*Instance, error) {
	list, ok := module.Export(isa.BridgeHeads, 0)
	if !ok {
		return nil, errNotABridge
	}
	in := m.instantiate(&Instance{Module: module, Authority: builtin.Full, bridge: &bridge{heads: map[procedureKey]int{}}})
	for _, g := range in.code.program.Procedure(list).Clauses[0].Body {
		in.bridge.heads[in.keyOf(g.Proc)] = g.Proc
	}
	return in, m.anchorBridge(in)
}

// anchorBridge finds in the root's present module each procedure that a bridge's clauses call.
func (m *Machine) anchorBridge(in *Instance) error {
	b, root := in.bridge, directoryOf(m.root().Module)
	b.crossings = map[int]int{}
	var faults []string
	for _, head := range b.heads {
		for _, c := range in.code.program.Procedure(head).Clauses {
			for _, g := range c.Body {
				if g.Kernel != "" {
					continue
				}
				if fault := b.anchor(g.Proc, in.keyOf(g.Proc), root); fault != "" {
					faults = append(faults, fault)
				}
			}
		}
	}
	if len(faults) > 0 {
		return errors.New(slices.Min(faults))
	}
	return nil
}

func (b *bridge) anchor(proc int, called procedureKey, root *directory) (fault string) {
	name := called
	if called.inLibrary() {
		name = called.own() // the new program may have a procedure that hides the library's
	}
	if to, ok := root.exact[name]; ok {
		b.crossings[proc] = to
		return ""
	}
	_, isOwn := b.heads[called]
	ofRoot, inRoot := root.exact[procedureKey{":" + name.Name, name.Arity}] // of a project's own root
	switch candidates := root.qualified[name]; {
	case len(candidates) == 1:
		b.crossings[proc] = root.exact[candidates[0]]
	case len(candidates) > 1:
		return fmt.Sprintf("the bridge calls %s, which may be %s or %s; write the whole name in quotes", called, candidates[0], candidates[1])
	case isOwn || called.inLibrary():
	case inRoot:
		b.crossings[proc] = ofRoot
	default:
		return fmt.Sprintf("the bridge calls %s, which is not in the new program, or is reached by none of its entry points", called)
	}
	return ""
}

// crosses starts a body goal in the new program, if that is where it belongs.
func (m *Machine) crosses(callee int) bool {
	to, ok := m.current.bridge.crossings[callee]
	if !ok || m.current.keyOf(m.proc).inLibrary() {
		return false
	}
	m.traced.bodyGoal(callee, m.next)
	m.startGoal(m.scheduler.Mode(), m.heap.NewGoal(tree.GoalHeader(m.root().id, to, len(m.next)), m.next...))
	return true
}
