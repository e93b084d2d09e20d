package frontend

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"glpc/frontend/internal/scan"
	"glpc/internal/hoststack"
)

// A termParser reads terms by operator precedence. Its errors are a [*surprise]
// or a [*Diagnostic] that has no source yet.
type termParser struct {
	tokens  []scan.Token // the last is an EOF
	at      int          // the index of the next token
	end     int          // of the last token taken
	nesting int          // terms that are open
	inType  bool         // a capital letter begins a type, not a variable

	terms     slab[Term]
	goals     slab[Goal]
	termLists stack[*Term]
	goalLists stack[*Goal]
}

// begin starts on a sentence, and drops what a fault left of the one before.
func (p *termParser) begin(tokens []scan.Token) {
	p.tokens, p.nesting = tokens, 0
	p.termLists.items, p.goalLists.items = p.termLists.items[:0], p.goalLists.items[:0]
}

// A surprise is a token that cannot stand where it does.
type surprise struct {
	offset   int
	expected string
}

// whatTheRuleWants is expected where only the rule being read can say what is.
const whatTheRuleWants = ""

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

func (p *termParser) peek() *scan.Token { return &p.tokens[p.at] }

func (p *termParser) peekSecond() *scan.Token { return &p.tokens[min(p.at+1, len(p.tokens)-1)] }

// next takes a token that the caller has looked at, and so is not the EOF.
func (p *termParser) next() *scan.Token {
	t := p.peek()
	p.at++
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
func (p *termParser) takeMark() bool { return p.peek().Offset == p.end && p.take("?") }

func (p *termParser) expected(what string) error { return &surprise{p.peek().Offset, what} }

// term = primary { infix primary }
func (p *termParser) term() (*Term, error) {
	hoststack.Spare()
	p.nesting++
	if p.nesting > maxNesting {
		return nil, tooDeep(unplaced, spanOf(p.peek()))
	}
	t, err := p.operation(differenceLevel, true)
	p.nesting--
	return t, err
}

// alternative reads a term of a type definition.
func (p *termParser) alternative() (*Term, error) {
	p.inType = true
	t, err := p.term()
	p.inType = false
	return t, err
}

// operation reads a term whose operators are at level or tighter. Unless
// assignable, it stops before a := as well.
func (p *termParser) operation(level int, assignable bool) (*Term, error) {
	start := p.peek().Offset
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
		left = p.pair(operator.Value, left, right, Span{start, p.end})
	}
	return left, nil
}

func (p *termParser) newTerm(kind TermKind, span Span) *Term {
	t := p.terms.next()
	t.Kind, t.Span = kind, span
	return t
}

func (p *termParser) both(left, right *Term) []*Term {
	args := p.termLists.lists.take(2)
	args[0], args[1] = left, right
	return args
}

func (p *termParser) pair(functor string, left, right *Term, span Span) *Term {
	t := p.newTerm(Structure, span)
	t.Text, t.Args = functor, p.both(left, right)
	return t
}

func (p *termParser) primary(assignable bool) (*Term, error) {
	switch t := p.peek(); {
	case scan.IsVariable(t) && p.inType:
		return p.typeName(t.Offset, "", p.term)
	case scan.IsVariable(t):
		return p.variable(assignable)
	case scan.IsNumber(t), t.Value == "-" && scan.IsNumber(p.peekSecond()) && scan.Touch(t, p.peekSecond()):
		return p.number()
	case p.atNamed(), t.Type == scan.Symbol && endsTerm(p.peekSecond()):
		name, args, err := p.named()
		return p.namedTerm(name, args), err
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
	kind := Writer
	if p.takeMark() {
		kind = Reader
	}
	v := p.newTerm(kind, Span{name.Offset, p.end})
	v.Text = name.Value
	if !assignable || !p.take(":=") {
		return v, nil
	}
	value, err := p.term()
	return p.pair(":=", v, value, Span{v.Span.Start, p.end}), err
}

// typeName reads T, T?, T(A), T(A)? or T?(A), with each A read by argument.
func (p *termParser) typeName(start int, module string, argument func() (*Term, error)) (*Term, error) {
	name := p.next()
	if name.Type == scan.Anonymous && (name.Value != "_" || module != "") {
		return nil, &surprise{name.Offset, "a type"}
	}
	t := p.newTerm(TypeName, Span{Start: start})
	t.Text, t.Dual = module+name.Value, p.takeMark()
	if name.Type == scan.Variable && p.peek().Type == scan.Attached {
		p.next()
		var err error
		if t.Args, err = p.enclosed(argument); err != nil {
			return nil, err
		}
		t.Dual = t.Dual || p.takeMark()
	}
	t.Span.End = p.end
	return t, nil
}

// type = ( { name "#" } Var [ "(" type { "," type } ")" ] | "_" ) [ "?" ]
func (p *termParser) declaredType() (*Term, error) {
	hoststack.Spare()
	p.nesting++
	if p.nesting > maxNesting {
		return nil, tooDeep(unplaced, spanOf(p.peek()))
	}
	defer func() { p.nesting-- }()
	start := p.peek().Offset
	module := strings.Join(mapped(p.modulePath(), func(step Name) string { return canonicalString(step.Text) + "#" }), "")
	if !scan.IsVariable(p.peek()) {
		return nil, p.expected("a type")
	}
	return p.typeName(start, module, p.declaredType)
}

func (p *termParser) modulePath() (steps []Name) {
	for scan.IsName(p.peek()) && p.peekSecond().Value == "#" {
		steps = append(steps, nameOf(p.next()))
		p.next()
	}
	return steps
}

func (p *termParser) number() (*Term, error) {
	start, sign := p.peek().Offset, ""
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
		t := p.newTerm(Integer, span)
		t.Int = n
		return t, nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return nil, unplaced.Errorf(span, "syntax/number", "%s is too large for a real", excerpt(text)).
			WithHelp("the largest is " + strconv.FormatFloat(math.MaxFloat64, 'e', -1, 64))
	}
	t := p.newTerm(Real, span)
	t.Real = x
	return t, nil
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
		p.next()
		if !p.take(")") {
			args, err = p.enclosed(p.term)
		}
	}
	return name, args, err
}

// namedTerm makes a term of what [termParser.named] has just read.
func (p *termParser) namedTerm(name Name, args []*Term) *Term {
	t := p.newTerm(Structure, Span{name.Span.Start, p.end})
	switch {
	case len(args) == 0:
		t.Kind, t.Text = String, name.Text
	case len(args) == 2 && name.Text == ".":
		t.Kind, t.Args, t.Tail = List, args[:1:1], args[1]
	default:
		t.Text, t.Args = name.Text, args
	}
	return t
}

// enclosed reads what follows an opening parenthesis.
func (p *termParser) enclosed(element func() (*Term, error)) ([]*Term, error) {
	list, err := separated(p, &p.termLists, ",", element)
	if err == nil && !p.take(")") {
		return nil, p.expected("`,` or `)`")
	}
	return list, err
}

// separated reads one or more elements.
func separated[T any](p *termParser, lists *stack[T], separator string, element func() (T, error)) ([]T, error) {
	height := lists.height()
	if err := pushSeparated(p, lists, separator, element); err != nil {
		return nil, err
	}
	return lists.popTo(height), nil
}

func pushSeparated[T any](p *termParser, lists *stack[T], separator string, element func() (T, error)) error {
	for {
		e, err := element()
		if err != nil {
			return err
		}
		lists.push(e)
		if !p.take(separator) {
			return nil
		}
	}
}

func (p *termParser) tuple() (*Term, error) {
	open := p.next().Offset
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
		t = p.pair(",", member, t, span)
	}
	return t, nil
}

// list reads [a | [b | T]] as [a, b | T], in a loop, since a list that is
// written cell by cell is no deeper for it.
func (p *termParser) list() (*Term, error) {
	type opening struct{ offset, firstElement int }
	var (
		open = make([]opening, 0, 4) // on the stack, for all but odd lists
		tail *Term
		err  error
	)
	for {
		open = append(open, opening{p.next().Offset, p.termLists.height()})
		if p.peek().Value == "]" {
			break
		}
		if err = pushSeparated(p, &p.termLists, ",", p.term); err != nil {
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
		list := p.listTerm(p.termLists.popTo(inner.firstElement), tail, Span{inner.offset, p.end})
		if len(open) == 1 {
			return list, nil
		}
		// This list is not the tail itself, but the tail's first operand.
		if tail, err = p.operators(list, inner.offset, differenceLevel, true); err != nil {
			return nil, err
		}
	}
	return nil, p.expected("`]`")
}

func (p *termParser) listTerm(elements []*Term, tail *Term, span Span) *Term {
	if len(elements) == 0 {
		return p.newTerm(Nil, span)
	}
	t := p.newTerm(List, span)
	t.Args, t.Tail = elements, tail
	return t
}
