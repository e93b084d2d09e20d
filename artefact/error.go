package artefact

import "glpc/internal/wire"

// An Error says why bytes were refused. It has the [Rule] that was broken, and a
// Reason of one line that is safe to show on a terminal. Its Code method gives
// the code that glpc explain takes, such as "artefact/framing".
type Error = wire.Error

// A Rule is one of the things required of bytes before they are trusted.
type Rule = wire.Rule

// The rules, in about the order in which they are checked.
const (
	RuleVersion     = wire.RuleVersion     // the magic, code format and instruction set are ours
	RuleFraming     = wire.RuleFraming     // every field is whole, canonical and inside its section
	RuleCertificate = wire.RuleCertificate // the signature and the identities hold
	RuleTables      = wire.RuleTables      // symbols, exports and code agree
	RuleInterface   = wire.RuleInterface   // the declarations are well formed
	RuleOpcode      = wire.RuleOpcode      // every opcode is assigned
	RuleShape       = wire.RuleShape       // the instructions spell out clauses
	RuleRegisters   = wire.RuleRegisters   // a register is a variable or one temporary
	RuleCalls       = wire.RuleCalls       // each call fits its symbol
	RuleWriters     = wire.RuleWriters     // no clause duplicates a writer
	RuleNames       = wire.RuleNames       // every codeless symbol binds
	RuleLimit       = wire.RuleLimit       // size, arity and nesting are within bounds
)
