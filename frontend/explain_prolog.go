package frontend

import "glpc/frontend/internal/scan"

// A habit is a piece of another language, most often Prolog, that GLP lacks.
type habit struct {
	message     string
	help        string
	replacement string // what to write instead, if it is as simple as that
}

const (
	clausePerCase = "put the test before | and give each case a clause; the last may have the guard otherwise"
	inequalities  = `=\= compares numbers, and =?\= compares terms`
)

var habits = map[string]habit{
	"!":   {message: "GLP has no cut: a clause commits at the bar", help: clausePerCase},
	"->":  {message: "GLP has no if-then-else", help: clausePerCase},
	"*->": {message: "GLP has no if-then-else", help: clausePerCase},
	";":   {message: "GLP has no disjunction", help: "give each case a clause of its own, with its test before |"},
	`\+`: {
		message: "GLP has no negation as failure",
		help:    "negate a test in the guard with ~, as in ~integer(X?), or add a clause with the guard otherwise",
	},
	"-->": {message: "GLP has no grammar rules", help: "write a clause with :-, and pass the input and its rest as arguments"},
	"is":  {"GLP has no operator is", "arithmetic is assigned with :=", ":="},
	"==":  {"GLP has no operator ==", "the guard =?= compares terms, and =:= compares numbers", "=?="},
	`\==`: {`GLP has no operator \==`, inequalities, `=?\=`},
	`\=`:  {`GLP has no operator \=`, inequalities, `=?\=`},
	"!=":  {"GLP has no operator !=", inequalities, `=\=`},
	"/=":  {"GLP has no operator /=", inequalities, `=\=`},
	"=/=": {"GLP has no operator =/=", inequalities, `=?\=`},
	"<>":  {"GLP has no operator <>", inequalities, `=\=`},
	"<=":  {"GLP has no operator <=", "at most is written =<", "=<"},
	"=>":  {"GLP has no operator =>", "at least is written >=", ">="},
	"<-":  {"GLP has no operator <-", "a head is followed by :-", ":-"},
	"div": {"GLP has no operator div", "integer division is written //", "//"},
	"rem": {message: "GLP has no operator rem", help: "mod gives a remainder that is never negative"},
	"**":  {message: "GLP has no operator **", help: "a power is written pow(X, Y)"},
	"^":   {message: "GLP has no operator ^", help: "a power is written pow(X, Y)"},
	"@>":  {message: "GLP has no operator @>", help: "swap the sides and use @<"},
}

// openingHabits are those that begin an item.
var openingHabits = map[string]habit{
	":-": {message: "GLP has no :- directives", help: "the directives are -expose(a#b) and -mode(system); give a goal to glpc run with -g"},
	"?-": {message: "a query cannot stand in a program", help: "give it to glpc run with -g"},
	"//": {"a comment does not begin with //", "it begins with %", "%"},
	"#":  {"a comment does not begin with #", "it begins with %", "%"},
}

// foreignSyntax explains token i if it is part of a habit.
func (p *parser) foreignSyntax(i int) *Diagnostic {
	s := p.sentence
	first, last := i, i
	for isSign(&s[first]) && isSign(s.at(first-1)) && scan.Touch(&s[first-1], &s[first]) {
		first--
	}
	for isSign(&s[last]) && isSign(s.at(last+1)) && scan.Touch(&s[last], &s[last+1]) {
		last++
	}
	if i == 0 && s[0].Value == "?" && s.at(1).Value == "-" {
		last = 1
	}
	// Try the whole run of signs, and then the run without a neighbour such as :-.
	for _, span := range []Span{
		{s[first].Offset, scan.End(&s[last])},
		{s[i].Offset, scan.End(&s[last])},
	} {
		if h, ok := p.habitAt(span, i); ok {
			d := p.src.Errorf(span, "syntax/foreign", "%s", h.message)
			if h.replacement == "" {
				return d.WithHelp(h.help)
			}
			return d.WithFix(h.help, Edit{span, h.replacement})
		}
	}
	return nil
}

func (p *parser) habitAt(span Span, i int) (habit, bool) {
	s, text := p.sentence, p.src.Slice(span)
	if h, ok := openingHabits[text]; ok && i == 0 {
		return h, true
	}
	if s.hasTypes() || s[i].Type == scan.Name && !endsOperand(s.at(i-1)) {
		return habit{}, false
	}
	if text == ";" && s[0].Type == scan.Variable && !s.holds(i, ":-") && (s[1].Value == "=" || s[1].Value == ":=") {
		return habit{message: "; parts the alternatives of a type, but this is no type definition", help: "a type is defined with ::="}, true
	}
	h, ok := habits[text]
	return h, ok
}

func isSign(t *scan.Token) bool { return t.Type == scan.Symbol || t.Value == "!" }
