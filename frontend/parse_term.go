package frontend

import (
	"math"
	"slices"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"glpc/frontend/internal/scan"
)

// A termParser reads terms by operator precedence. Its errors are a [*surprise]
// or a [*Diagnostic] that has no source yet.
type termParser struct {
	tokens  *lexer.PeekingLexer
	end     int  // of the last token taken
	nesting int  // terms that are open
	inType  bool // a capital letter begins a type, not a variable
}

// A surprise is a token that cannot stand where it does.
type surprise struct {
	offset   int
	expected string
}

func (s *surprise) Error() string { return "expected " + s.expected }

// unplaced makes diagnostics for code that does not know its source.
var unplaced *Source

// maxNesting bounds the parser's recursion. It leaves room for parentheses
// around every structure of a term that is [MaxDepth] deep.
const maxNesting = 2*MaxDepth + 2

func tooDeep(src *Source, span Span) *Diagnostic {
	return src.Errorf(span, "limit/depth", "this term is nested more than %d deep", MaxDepth).
		WithHelp("each operator of a chain and each comma of a tuple is one level; a list may have any length")
}

func (p *termParser) peek() *scan.Token { return p.tokens.Peek() }

func (p *termParser) peekSecond() *scan.Token {
	here := p.tokens.MakeCheckpoint()
	p.tokens.Next()
	second := p.tokens.Peek()
	p.tokens.LoadCheckpoint(here)
	return second
}

func (p *termParser) next() *scan.Token {
	t := p.tokens.Next()
	p.end = scan.End(t)
	return t
}

func (p *termParser) take(text string) bool {
	if p.peek().Value != text {
		return false
	}
	p.next()
	return true
}

// takeMark takes a ? that directly follows the last token.
func (p *termParser) takeMark() bool { return p.peek().Pos.Offset == p.end && p.take("?") }

func (p *termParser) expected(what string) error { return &surprise{p.peek().Pos.Offset, what} }

// term = primary { infix primary }
func (p *termParser) term() (*Term, error) {
	if p.nesting++; p.nesting > maxNesting {
		return nil, tooDeep(unplaced, spanOf(p.peek()))
	}
	t, err := p.operation(differenceLevel, true)
	p.nesting--
	return t, err
}

// operation reads a term whose operators are at level or tighter. Unless
// assignable, it stops before a := as well.
func (p *termParser) operation(level int, assignable bool) (*Term, error) {
	start := p.peek().Pos.Offset
	left, err := p.primary(assignable)
	if err != nil {
		return nil, err
	}
	return p.operators(left, start, level, assignable)
}

// operators continues an operation whose first operand began at start.
func (p *termParser) operators(left *Term, start, level int, assignable bool) (*Term, error) {
	for infixLevel(p.peek()) >= level {
		operator := p.next()
		right, err := p.operation(infixLevel(operator)+1, assignable)
		if err != nil {
			return nil, err
		}
		left = pair(operator.Value, left, right, Span{start, p.end})
	}
	return left, nil
}

func pair(functor string, left, right *Term, span Span) *Term {
	return &Term{Kind: Structure, Span: span, Text: functor, Args: []*Term{left, right}}
}

func (p *termParser) primary(assignable bool) (*Term, error) {
	switch t := p.peek(); {
	case scan.IsVariable(t) && p.inType:
		return p.typeName(t.Pos.Offset, "", p.term)
	case scan.IsVariable(t):
		return p.variable(assignable)
	case scan.IsNumber(t), t.Value == "-" && scan.IsNumber(p.peekSecond()) && scan.Touch(t, p.peekSecond()):
		return p.number()
	case p.atNamed(), t.Type == scan.Symbol && endsTerm(p.peekSecond()):
		name, args, err := p.named()
		return namedTerm(name, args, p.end), err
	case t.Value == "[":
		return p.list()
	case t.Value == "(":
		return p.tuple()
	case p.inType:
		return nil, p.expected("a type")
	}
	return nil, p.expected("a term")
}

func (p *termParser) variable(assignable bool) (*Term, error) {
	name := p.next()
	v := &Term{Kind: Writer, Text: name.Value}
	if p.takeMark() {
		v.Kind = Reader
	}
	v.Span = Span{name.Pos.Offset, p.end}
	if !assignable || !p.take(":=") {
		return v, nil
	}
	value, err := p.term()
	return pair(":=", v, value, Span{v.Span.Start, p.end}), err
}

// typeName reads T, T?, T(A), T(A)? or T?(A), with each A read by argument.
func (p *termParser) typeName(start int, module string, argument func() (*Term, error)) (*Term, error) {
	name := p.next()
	if name.Type == scan.Anonymous && (name.Value != "_" || module != "") {
		return nil, &surprise{name.Pos.Offset, "a type"}
	}
	t := &Term{Kind: TypeName, Text: module + name.Value, Dual: p.takeMark()}
	if name.Type == scan.Variable && p.peek().Type == scan.Attached {
		p.next()
		var err error
		if t.Args, err = p.enclosed(argument); err != nil {
			return nil, err
		}
		t.Dual = t.Dual || p.takeMark()
	}
	t.Span = Span{start, p.end}
	return t, nil
}

// type = ( { name "#" } Var [ "(" type { "," type } ")" ] | "_" ) [ "?" ]
func (p *termParser) declaredType() (*Term, error) {
	if p.nesting++; p.nesting > maxNesting {
		return nil, tooDeep(unplaced, spanOf(p.peek()))
	}
	defer func() { p.nesting-- }()
	start := p.peek().Pos.Offset
	var module printer
	for _, step := range p.modulePath() {
		module.put(canonicalString(step.Text), "#")
	}
	if !scan.IsVariable(p.peek()) {
		return nil, p.expected("a type")
	}
	return p.typeName(start, module.String(), p.declaredType)
}

func (p *termParser) modulePath() (steps []Name) {
	for scan.IsName(p.peek()) && p.peekSecond().Value == "#" {
		steps = append(steps, nameOf(p.next()))
		p.next()
	}
	return steps
}

func (p *termParser) number() (*Term, error) {
	start, sign := p.peek().Pos.Offset, ""
	if p.take("-") {
		sign = "-"
	}
	digits := p.next()
	text, span := sign+digits.Value, Span{start, p.end}
	if digits.Type == scan.Integer {
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return nil, unplaced.Errorf(span, "syntax/number", "%s does not fit in a 64-bit integer", excerpt(text)).
				WithHelp("integers run from -9223372036854775808 to 9223372036854775807; a real has a point, as in 1.0e19")
		}
		return &Term{Kind: Integer, Span: span, Int: n}, nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return nil, unplaced.Errorf(span, "syntax/number", "%s is too large for a real", excerpt(text)).
			WithHelp("the largest is " + strconv.FormatFloat(math.MaxFloat64, 'e', -1, 64))
	}
	return &Term{Kind: Real, Span: span, Real: x}, nil
}

// atNamed reports whether a name or a structure comes next.
func (p *termParser) atNamed() bool {
	t := p.peek()
	return scan.IsName(t) || t.Type == scan.Symbol && p.peekSecond().Type == scan.Attached
}

// named reads a name or symbol, and its arguments if it has any.
func (p *termParser) named() (name Name, args []*Term, err error) {
	name = nameOf(p.next())
	if p.peek().Type == scan.Attached {
		if p.next(); !p.take(")") {
			args, err = p.enclosed(p.term)
		}
	}
	return name, args, err
}

func namedTerm(name Name, args []*Term, end int) *Term {
	span := Span{name.Span.Start, end}
	switch {
	case len(args) == 0:
		return &Term{Kind: String, Span: span, Text: name.Text}
	case len(args) == 2 && name.Text == ".":
		return &Term{Kind: List, Span: span, Args: args[:1:1], Tail: args[1]}
	}
	return &Term{Kind: Structure, Span: span, Text: name.Text, Args: args}
}

// commaSeparated appends one or more elements to list.
func (p *termParser) commaSeparated(list []*Term, element func() (*Term, error)) ([]*Term, error) {
	for {
		t, err := element()
		if err != nil {
			return nil, err
		}
		if list = append(list, t); !p.take(",") {
			return list, nil
		}
	}
}

// enclosed reads what follows an opening parenthesis.
func (p *termParser) enclosed(element func() (*Term, error)) ([]*Term, error) {
	list, err := p.commaSeparated(make([]*Term, 0, 2), element)
	if err == nil && !p.take(")") {
		return nil, p.expected("`,` or `)`")
	}
	return list, err
}

func (p *termParser) tuple() (*Term, error) {
	open := p.next().Pos.Offset
	members, err := p.enclosed(p.term)
	if err != nil {
		return nil, err
	}
	t := members[len(members)-1]
	for i, member := range slices.Backward(members[:len(members)-1]) {
		span := Span{member.Span.Start, t.Span.End}
		if i == 0 {
			span = Span{open, p.end}
		}
		t = pair(",", member, t, span)
	}
	return t, nil
}

// list reads [a | [b | T]] as [a, b | T], in a loop, since a list that is
// written cell by cell is no deeper for it.
func (p *termParser) list() (*Term, error) {
	type opening struct{ offset, firstElement int }
	var (
		open     []opening
		elements []*Term
		tail     *Term
		err      error
	)
	for {
		open = append(open, opening{p.next().Pos.Offset, len(elements)})
		if p.peek().Value == "]" {
			break
		}
		if elements, err = p.commaSeparated(elements, p.term); err != nil {
			return nil, err
		}
		if p.peek().Value == "]" {
			break
		}
		if !p.take("|") {
			return nil, p.expected("`,`, `|` or `]`")
		}
		if p.peek().Value != "[" || p.peekSecond().Value == "]" {
			if tail, err = p.term(); err != nil {
				return nil, err
			}
			break
		}
	}
	for ; p.take("]"); open = open[:len(open)-1] {
		inner := open[len(open)-1]
		if len(open) > 1 && infixLevel(p.peek()) == notInfix {
			continue
		}
		list := listTerm(elements[inner.firstElement:], tail, Span{inner.offset, p.end})
		if len(open) == 1 {
			return list, nil
		}
		// This list is not the tail itself, but the tail's first operand.
		elements = elements[:inner.firstElement]
		if tail, err = p.operators(list, inner.offset, differenceLevel, true); err != nil {
			return nil, err
		}
	}
	return nil, p.expected("`]`")
}

func listTerm(elements []*Term, tail *Term, span Span) *Term {
	if len(elements) == 0 {
		return &Term{Kind: Nil, Span: span}
	}
	return &Term{Kind: List, Span: span, Args: slices.Clip(elements), Tail: tail}
}
