package artefact

import "glpc/internal/wire"

// An Error says why bytes were refused. It has the [Rule] that was broken, and a
// Reason of one line that is safe to show on a terminal. Its Code method gives
// the code that glpc explain takes, such as "artefact/framing".
type Error = wire.Error

// A Rule is one of the things required of bytes before they are trusted. The
// rules, in about the order in which they are checked, are:
//
//	version      the magic, code format and instruction set are ours
//	framing      every field is whole, canonical and inside its section
//	certificate  the signature and the identities hold
//	tables       symbols, exports and code agree
//	interface    the declarations are well formed
//	opcode       every opcode is assigned
//	shape        the instructions spell out clauses
//	registers    a register is a variable or one temporary
//	calls        each call fits its symbol
//	writers      no clause duplicates a writer
//	names        every codeless symbol binds
//	limit        size, arity and nesting are within bounds
type Rule = wire.Rule
