package isa

import "strings"

// What an artefact that was compiled from vGLP has, so that a goal can be started and
// shown as it was written.
const (
	// DispatcherPath is the module path of the generated procedures. No file has it.
	DispatcherPath = ".vglp"

	// Attach names the export that starts the dispatcher, given an ask stream, the two
	// streams of the person's channel, and the output.
	Attach = "$attach"
	// Rehearse names the export that starts it for an ask stream and a script of answers.
	// It gives the answers that have been taken.
	Rehearse = "$rehearse"
	// JoinAsks names the export that merges two ask streams.
	JoinAsks = "$join"
	// Script names the goal that gives that script, and the answer that lists what was taken.
	Script = "person"

	// Translation names a type of the interface that is a table. Each alternative is
	// 'Flat/Arity'(Name, Arity): a procedure, and what its author called it. One argument
	// more than was written is the ask stream, and two more are the question and that.
	Translation = "Translation__"
)

// IsGenerated reports whether a flat name is that of a part of the dispatcher.
func IsGenerated(name string) bool {
	return strings.HasPrefix(name, DispatcherPath+":") || name == Attach || name == Rehearse || name == JoinAsks
}
