package engine

import (
	"fmt"

	"glpc/internal/isa"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
)

// Reports show a vGLP program as it was written: each procedure under its own name and
// without its ask stream, and all the generated goals as one.

const theDispatcher = "the dispatcher"

func (in *Instance) isGenerated(proc int) bool {
	return isa.IsGenerated(in.code.program.Procedure(proc).Name)
}

func (m *Machine) isGenerated(g heap.Goal) bool {
	header := m.heap.Header(g)
	return header.Instance() != 0 && m.instances[header.Instance()].isGenerated(header.Proc())
}

// translated returns what a procedure was compiled from, if that reaches a question.
func (c *code) translated(name string, arity int) (module.Translated, bool) {
	if c.translation == nil {
		c.translation = map[procedureKey]module.Translated{}
		for _, t := range c.program.Module.Translation() {
			c.translation[procedureKey{t.Flat.Name, t.Flat.Arity}] = t
		}
	}
	t, ok := c.translation[procedureKey{name, arity}]
	return t, ok
}

// title spells the name and arity of a procedure, and returns that arity.
func (c *code) title(name string, arity int) (string, int) {
	if t, ok := c.translated(name, arity); ok {
		name, arity = t.Written.Name, t.Written.Arity
	}
	return fmt.Sprintf("%s/%d", procedureName(name), arity), arity
}

// argumentName names argument i, from 0. The one past the arity is the question.
func argumentName(i, arity int) string {
	if i == arity {
		return "the question"
	}
	return fmt.Sprintf("argument %d", i+1)
}

// written spells a goal of the program c.
func (n *namer) written(c *code, name string, args []heap.Word) string {
	t, ok := c.translated(name, len(args))
	if !ok {
		return n.spell(name, args)
	}
	prefix := ""
	if t.HasQuestion() {
		prefix = "(" + n.term(args[t.Written.Arity]) + ")*"
	}
	return prefix + n.spell(t.Written.Name, args[:t.Written.Arity])
}
