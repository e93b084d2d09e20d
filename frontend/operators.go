package frontend

import "glpc/frontend/internal/scan"

// The levels of the infix operators, loosest first. All group to the left.
const (
	notInfix = iota
	differenceLevel
	moduleLevel
	relationLevel
	sumLevel
	productLevel
)

// infixLevel goes by the text as written, so a quoted name is no operator.
func infixLevel(t *scan.Token) int {
	switch t.Value {
	case "*", "/", "//", "mod":
		return productLevel
	case "+", "-":
		return sumLevel
	case "<", ">", "=<", ">=", "=", "=:=", `=\=`, "=?=", `=?\=`, "@<", "=..", "..=":
		return relationLevel
	case "#":
		return moduleLevel
	case `\`:
		return differenceLevel
	}
	return notInfix
}

// splitsGoal reports whether t can be the operator of an infix goal.
func splitsGoal(t *scan.Token) bool { return t.Value == ":=" || infixLevel(t) == relationLevel }

// continuesGoal reports whether an operand before t begins an infix goal.
func continuesGoal(t *scan.Token) bool { return splitsGoal(t) || infixLevel(t) >= sumLevel }

func endsTerm(t *scan.Token) bool {
	switch t.Value {
	case ",", ")", "]", "|", ".", ";":
		return true
	}
	return false
}

func beginsOperand(t *scan.Token) bool {
	return scan.IsName(t) && t.Value != "mod" || scan.IsVariable(t) || scan.IsNumber(t) || t.Value == "["
}

func endsOperand(t *scan.Token) bool {
	return beginsOperand(t) && t.Value != "[" || t.Value == ")" || t.Value == "]" || t.Value == "?"
}

// bracketStep is the change in depth at t.
func bracketStep(t *scan.Token) int {
	switch t.Value {
	case "(", "[":
		return 1
	case ")", "]":
		return -1
	}
	return 0
}

func spanOf(t *scan.Token) Span { return Span{t.Offset, scan.End(t)} }

func nameOf(t *scan.Token) Name { return Name{spanOf(t), scan.Text(t)} }
