package artefact

import (
	"fmt"
	"strconv"
	"strings"

	"glpc/internal/spelling"
)

// A Rule is one of the things required of bytes before they are trusted.
type Rule string

// The rules, in about the order in which they are checked.
const (
	RuleVersion     Rule = "version"     // the magic, code format and instruction set are ours
	RuleFraming     Rule = "framing"     // every field is whole, canonical and inside its section
	RuleCertificate Rule = "certificate" // the signature and the identities hold
	RuleTables      Rule = "tables"      // symbols, exports and code agree
	RuleInterface   Rule = "interface"   // the declarations are well formed
	RuleOpcode      Rule = "opcode"      // every opcode is assigned
	RuleShape       Rule = "shape"       // the instructions spell out clauses
	RuleRegisters   Rule = "registers"   // a register is a variable or one temporary
	RuleCalls       Rule = "calls"       // each call fits its symbol
	RuleWriters     Rule = "writers"     // no clause duplicates a writer
	RuleNames       Rule = "names"       // every codeless symbol binds
	RuleLimit       Rule = "limit"       // size, arity and nesting are within bounds
)

// An Error says why bytes were refused.
type Error struct {
	Rule   Rule
	Reason string // one line, safe to show on a terminal
}

func (e *Error) Error() string { return e.Reason }

// Code is the error's diagnostic code, such as "artefact/framing".
func (e *Error) Code() string { return "artefact/" + string(e.Rule) }

func refuse(rule Rule, format string, args ...any) *Error {
	return &Error{Rule: rule, Reason: fmt.Sprintf(format, args...)}
}

// label spells name/arity for people.
func label(name string, arity int) string {
	return brief(name) + "/" + strconv.Itoa(arity)
}

// brief spells a stranger's string so that it can neither flood nor steer a terminal.
func brief(s string) string {
	const longest = 200
	if len(s) > longest {
		s = strings.ToValidUTF8(s[:longest], "") + "..."
	}
	return spelling.Inert(spelling.String(s))
}
