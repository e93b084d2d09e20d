package engine

import (
	"fmt"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
)

// goalWidth is about the longest that an argument is shown in a report.
const goalWidth = 72

// A namer gives the unassigned variables of one report their names: those of
// the query where they have one, and otherwise numbers.
type namer struct {
	machine *Machine
	heap    *heap.Heap
	given   map[heap.Word]string
	count   int
	width   int
}

func (m *Machine) namer() *namer {
	n := &namer{machine: m, heap: m.heap, given: map[heap.Word]string{}, width: goalWidth}
	for _, v := range m.names {
		if w := m.heap.Deref(m.heap.Pinned(v.Reader)); w.IsVar() && n.given[w] == "" {
			n.given[w] = v.Name
		}
	}
	return n
}

func (n *namer) name(v heap.Word) string {
	if n.given[v.Reader()] == "" {
		n.count++
		n.given[v.Reader()] = fmt.Sprintf("_%d", n.count)
	}
	return n.given[v.Reader()]
}

func (n *namer) term(w heap.Word) string {
	text, _ := n.heap.Print(nil, w, heap.Style{Width: n.width, Name: n.name}) // with a width there is no error
	return string(text)
}

// leaves returns the variables and the mutual references in some terms.
func (n *namer) leaves(terms ...heap.Word) (leaves []heap.Word) {
	for _, t := range terms {
		leaves = n.heap.Unfinished(leaves, t)
	}
	return leaves
}

// call spells a goal of the given instance, without any alarm among its arguments.
func (n *namer) call(in *Instance, proc int, args []heap.Word) string {
	p := in.code.program.Procedure(proc)
	return n.written(in.code, p.Name, args[:p.Arity])
}

func (n *namer) spell(name string, args []heap.Word) string {
	texts := make([]string, len(args))
	for i := range texts {
		texts[i] = n.term(args[i])
	}
	switch {
	case len(args) == 0:
		return procedureName(name)
	case len(args) == 2 && spelling.IsSymbol(name):
		return texts[0] + " " + name + " " + texts[1]
	}
	return procedureName(name) + "(" + strings.Join(texts, ", ") + ")"
}

func (n *namer) goal(g heap.Goal) string {
	header := n.heap.Header(g)
	return n.call(n.machine.instances[header.Instance()], header.Proc(), n.heap.GoalArgs(g))
}

// procedureName spells a flat name such as app/geo:area without quotes.
func procedureName(name string) string {
	if _, own, found := strings.Cut(name, ":"); found && spelling.IsName(own) {
		return name
	}
	return spelling.Functor(name)
}

// CountSuspended returns the count that Suspended does, and needs no memory for it.
func (m *Machine) CountSuspended() (count int) {
	_, count, _ = m.oldestSuspended(0)
	return count
}
