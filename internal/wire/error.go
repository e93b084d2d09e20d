package wire

import (
	"fmt"
	"strconv"
	"strings"

	"glpc/internal/spelling"
)

// A Rule is one of the things required of bytes before they are trusted.
type Rule string

// The rules. The type artefact.Rule says what each requires.
const (
	RuleVersion     Rule = "version"
	RuleFraming     Rule = "framing"
	RuleCertificate Rule = "certificate"
	RuleTables      Rule = "tables"
	RuleInterface   Rule = "interface"
	RuleOpcode      Rule = "opcode"
	RuleShape       Rule = "shape"
	RuleRegisters   Rule = "registers"
	RuleCalls       Rule = "calls"
	RuleWriters     Rule = "writers"
	RuleNames       Rule = "names"
	RuleLimit       Rule = "limit"
)

// An Error says why bytes were refused.
type Error struct {
	Rule   Rule
	Reason string // one line, safe to show on a terminal
}

func (e *Error) Error() string { return e.Reason }

// Code is the error's diagnostic code, such as "artefact/framing".
func (e *Error) Code() string { return "artefact/" + string(e.Rule) }

// Refuse returns the error for a breach of rule.
func Refuse(rule Rule, format string, args ...any) *Error {
	return &Error{Rule: rule, Reason: fmt.Sprintf(format, args...)}
}

// Label spells name/arity for people.
func Label(name string, arity int) string {
	return Brief(name) + "/" + strconv.Itoa(arity)
}

// Brief spells a stranger's string so that it can neither flood nor steer a terminal.
func Brief(s string) string {
	const longest = 200
	if len(s) > longest {
		s = strings.ToValidUTF8(s[:longest], "") + "..."
	}
	return spelling.Inert(spelling.String(s))
}
