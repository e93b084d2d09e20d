// Package vglp translates volition-guarded GLP to plain GLP.
//
// A volitional procedure asks its person a question, whose type says what is shown
// and what may be answered. The translation has two halves. Each procedure that
// reaches a question gains a stream on which it sends its asks (clause.go). One
// generated module, the dispatcher, turns the asks into draws and the person's
// submissions into answers (dispatcher.glp, and the files that complete it).
//
// All that is generated is part of a program's source identity, so it must
// depend on nothing but the program's meaning, and must never change.
package vglp

// Where each part is:
//
//   - types.go and shape.go resolve an interactive type and unfold it.
//   - rules.go refuses the types that no screen could ask for.
//   - widget.go gives each position its widget.
//   - program.go gathers the questions, and drawn.go their answers.
//   - generate.go, view.go and answer.go write the dispatcher.
