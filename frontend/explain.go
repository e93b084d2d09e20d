package frontend

import (
	"strings"

	"glpc/frontend/internal/scan"
	"glpc/internal/spelling"
)

// explain reports that token i of the sentence stands where expected should.
// It names the mistake if it is a known one.
func (p *parser) explain(i int, expected string) *Diagnostic {
	for _, recognise := range []func(int) *Diagnostic{p.foreignSyntax, p.faultyText, p.misplacedToken} {
		if d := recognise(i); d != nil {
			return d
		}
	}
	s := p.sentence
	found, before := &s[i], s.at(i-1)
	d := p.src.Errorf(spanOf(found), "syntax/unexpected", "expected %s, found %s", expected, describe(found))
	open := s.unclosed(i)
	switch afterOperand := endsOperand(before); {
	case expected == "a goal" && found.Value == "." && (before.Value == "|" || before.Value == ":-"):
		d.WithFix("a body with nothing to do is true", Edit{Span{scan.End(before), found.Offset}, " true"})
	case expected == "a type" && found.Type == scan.Name:
		d.WithHelp("a type's name begins with a capital letter, as in Integer or Stream(X)")
	case before.Value == "," && endsTerm(found):
		d.WithFix("remove the comma", Edit{Span: spanOf(before)})
	case afterOperand && beginsOperand(found) && !scan.Touch(before, found) && strings.HasPrefix(expected, "`,`"):
		d.WithFix("a comma may be missing", Edit{Span{scan.End(before), scan.End(before)}, ","})
	case found.Value == "|" && s.isTypeDef() && open == nil:
		d.WithFix("a semicolon parts the alternatives of a type", Edit{spanOf(found), ";"})
	case found.Value == "|" && open == nil:
		d.WithHelp("only a clause has a bar, and only one: Head :- Guards | Body.")
	case found.Value == "/" && s.isDeclaration():
		d.WithHelp("give the type of each argument, as in procedure double(Integer?, Integer).")
	case found.Value == "." && before.Type == scan.Integer && scan.Touch(before, found) && i < len(s)-1:
		d.WithFix("a real has a digit after its point", Edit{spanOf(found), ".0"})
	case open != nil && (endsTerm(found) || found.Value == ":-"):
		d.WithRelated(p.src, spanOf(open), "this is still open")
	}
	if before.Type == scan.Quoted && strings.Contains(before.Value, "\n") {
		d.WithRelated(p.src, spanOf(before), "this quote runs over several lines: is its end missing?")
	}
	return d
}

func describe(t *scan.Token) string {
	if t.Type == scan.MissingStop {
		return "nothing"
	}
	return "`" + excerpt(t.Value) + "`"
}

// unclosed returns the innermost bracket that is open at token i, or nil.
func (s sentence) unclosed(i int) *scan.Token {
	for depth := 0; i > 0; {
		i--
		depth += bracketStep(&s[i])
		if depth > 0 {
			return &s[i]
		}
	}
	return nil
}

// misplacedToken recognises breaches of the rules for layout, ? and minus.
func (p *parser) misplacedToken(i int) *Diagnostic {
	s := p.sentence
	found, before, after := &s[i], s.at(i-1), s.at(i+1)
	touching := scan.Touch(before, found)
	gap := Edit{Span: Span{scan.End(before), found.Offset}}
	switch {
	case found.Value == "?" && !touching && (scan.IsVariable(before) || before.Value == ")" && s.hasTypes()):
		return p.src.Errorf(spanOf(found), "syntax/layout", "nothing may stand between %s and its ?", excerpt(before.Value)).
			WithFix("close the gap", gap)
	case found.Value == "?" && endsOperand(before):
		return p.src.Errorf(spanOf(found), "syntax/reader-mark", "only a variable or a type takes a ?, and only one").
			WithFix("remove it", Edit{Span: spanOf(found)})
	case found.Value == "(" && !touching && (scan.IsName(before) || before.Type == scan.Variable && s.hasTypes()):
		return p.gapBeforeArguments(before, found)
	case found.Type == scan.Symbol && after.Value == "(" && !scan.Touch(found, after) && found.Value != "-" && !endsOperand(before):
		return p.gapBeforeArguments(found, after)
	case found.Type == scan.Attached && before.Type == scan.Variable:
		return capitalFunctor(p.src, nameOf(before))
	case found.Value == "-" && i > 0 && !endsOperand(before):
		return p.prefixMinus(i)
	}
	return nil
}

func (s sentence) hasTypes() bool { return s.isDeclaration() || s.isTypeDef() }

func (p *parser) gapBeforeArguments(name, open *scan.Token) *Diagnostic {
	return p.src.Errorf(spanOf(open), "syntax/layout", "nothing may stand between %s and its (", excerpt(name.Value)).
		WithFix("close the gap", Edit{Span: Span{scan.End(name), open.Offset}})
}

func (p *parser) prefixMinus(i int) *Diagnostic {
	s := p.sentence
	minus, operand := &s[i], s.at(i+1)
	d := p.src.Errorf(spanOf(minus), "syntax/prefix-minus", "there is no prefix minus")
	if scan.IsNumber(operand) {
		if scan.End(minus) == operand.Offset {
			return d
		}
		return d.WithFix("a sign stands directly before its digits", Edit{Span: Span{scan.End(minus), operand.Offset}})
	}
	sign := Span{minus.Offset, operand.Offset}
	switch {
	case infixLevel(&s[i-1]) < sumLevel && !endsTerm(operand):
		return d.WithFix("subtract from zero", Edit{sign, "0 - "})
	case scan.IsVariable(operand):
		end := scan.End(operand)
		if s.at(i+2).Value == "?" {
			end = scan.End(&s[i+2])
		}
		return d.WithFix("subtract from zero", Edit{sign, "(0 - "}, Edit{Span{end, end}, ")"})
	}
	return d.WithHelp("subtract from zero, as in (0 - X?)")
}

func capitalFunctor(src *Source, name Name) *Diagnostic {
	lower := strings.ToLower(name.Text[:1]) + name.Text[1:]
	return src.Errorf(name.Span, "syntax/capital", "%s is a variable, so it cannot take arguments", excerpt(name.Text)).
		WithFix("a name begins with a lower-case letter, or is quoted", Edit{name.Span, spelling.String(lower)})
}
