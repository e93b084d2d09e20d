// Package sample gives tests of the engine's parts a program, and goals of it in a heap.
package sample

import (
	"testing"
	"testing/fstest"

	"glpc"
	"glpc/frontend"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/program"
)

// A Program is some source, loaded, and a heap that shares its strings.
type Program struct {
	*program.Program
	Heap *heap.Heap
	t    testing.TB
}

// Load compiles a single file.
func Load(t testing.TB, source string) *Program {
	t.Helper()
	compiled, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(source)}}, Path: "main.glp"})
	if err != nil {
		t.Fatal(err)
	}
	built, err := compiled.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	atoms := heap.NewAtoms()
	return &Program{Program: program.New((*module.Module)(built), atoms), Heap: heap.New(atoms), t: t}
}

// Goal builds the arguments of a goal such as "merge([1|Xs?], [], Zs)".
func (p *Program) Goal(text string) (proc int, args []heap.Word) {
	p.t.Helper()
	goal, faults := frontend.ParseTerm("goal", text)
	if len(faults) > 0 {
		p.t.Fatal(faults)
	}
	proc, ok := p.Entry(goal.Text, len(goal.Args))
	if !ok {
		p.t.Fatalf("there is no procedure for %s", text)
	}
	return proc, p.terms(goal.Args, map[string]heap.Word{})
}

func (p *Program) terms(terms []*frontend.Term, pairs map[string]heap.Word) (words []heap.Word) {
	for _, t := range terms {
		words = append(words, p.term(t, pairs))
	}
	return words
}

func (p *Program) term(t *frontend.Term, pairs map[string]heap.Word) heap.Word {
	h := p.Heap
	switch t.Kind {
	case frontend.Integer:
		return h.Int(t.Int)
	case frontend.Real:
		return h.Real(t.Real)
	case frontend.String:
		return h.Atom(t.Text)
	case frontend.Structure:
		return h.Struct(h.Atom(t.Text), p.terms(t.Args, pairs)...)
	case frontend.List:
		list := heap.Nil
		if t.Tail != nil {
			list = p.term(t.Tail, pairs)
		}
		for i := len(t.Args) - 1; i >= 0; i-- {
			list = h.Cons(p.term(t.Args[i], pairs), list)
		}
		return list
	case frontend.Reader, frontend.Writer:
		if _, seen := pairs[t.Text]; !seen || t.Text == "_" {
			pairs[t.Text] = h.NewVar()
		}
		if t.Kind == frontend.Writer {
			return pairs[t.Text].Writer()
		}
		return pairs[t.Text]
	default:
		return heap.Nil
	}
}
