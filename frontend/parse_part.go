package frontend

import "glpc/frontend/internal/scan"

// The parts that the rules of the grammar hand to the term parser.

func (p *termParser) head() (*Goal, error) {
	return p.atom("a clause, a declaration or a type definition")
}

func (p *termParser) conjunction() ([]*Goal, error) {
	return separated(p, &p.goalLists, ",", p.goal)
}

func (p *termParser) alternatives() ([]*Term, error) {
	p.inType = true
	defer func() { p.inType = false }()
	return separated(p, &p.termLists, ";", p.term)
}

func (p *termParser) argumentTypes() ([]*Term, error) {
	if p.peek().Value == ")" {
		return nil, nil
	}
	return separated(p, &p.termLists, ",", p.declaredType)
}

func (p *termParser) params() ([]Name, error) {
	return p.names(",", func(t *scan.Token) bool { return t.Type == scan.Variable })
}

func (p *termParser) modules() ([]Name, error) { return p.names("#", scan.IsName) }

func (p *termParser) callee() ([]Name, error) {
	return p.names("#", func(t *scan.Token) bool { return scan.IsName(t) || t.Type == scan.Symbol })
}

func (p *termParser) names(separator string, fits func(*scan.Token) bool) ([]Name, error) {
	return separated(p, &p.nameLists, separator, func() (Name, error) {
		if !fits(p.peek()) {
			return Name{}, p.expected(whatTheRuleWants)
		}
		return nameOf(p.next()), nil
	})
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
		if lists.push(e); !p.take(separator) {
			return nil
		}
	}
}
