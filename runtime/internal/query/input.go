package query

import (
	"errors"
	"fmt"
	"slices"

	"glpc/frontend"
	"glpc/runtime/internal/module"
	"glpc/types"
)

// CheckInput checks that text is a ground term of the type that the program
// declares, if it does, for the elements of UserIn.
func (q Query) CheckInput(text string) error {
	if q.source == nil {
		return errors.New("there is no goal to take the input")
	}
	term, faults := frontend.ParseTerm("<input>", text)
	if faults.Err() != nil {
		return fmt.Errorf("this is not a term: %s", faults[0].Message)
	}
	var variable *frontend.Term
	term.Walk(func(t *frontend.Term) bool {
		if variable == nil && t.IsVariable() {
			variable = t
		}
		return variable == nil
	})
	if variable != nil {
		return fmt.Errorf("%s is a variable, and input must be ground: put quotes around text", variable)
	}
	_, faults = types.CheckQuery(withInput(q.source, term), q.module.Interface(), module.Library().Interface)
	if faults.Err() == nil {
		return nil
	}
	if help := faults[0].Help; help != "" {
		return fmt.Errorf("%s; %s", faults[0].Message, help)
	}
	return errors.New(faults[0].Message)
}

// withInput returns q as it stands once element has joined the stream UserIn.
func withInput(q *frontend.Query, element *frontend.Term) *frontend.Query {
	extended := &frontend.Query{Source: q.Source}
	for _, g := range q.Goals {
		changed := *g
		changed.Args = prependInAll(g.Args, element)
		extended.Goals = append(extended.Goals, &changed)
	}
	return extended
}

func prependInAll(terms []*frontend.Term, element *frontend.Term) []*frontend.Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		terms[i] = prependIn(t, element)
	}
	return terms
}

func prependIn(t, element *frontend.Term) *frontend.Term {
	if t.Kind == frontend.Reader && t.Text == userIn {
		return &frontend.Term{Kind: frontend.List, Span: t.Span, Args: []*frontend.Term{element}, Tail: t}
	}
	changed := *t
	changed.Args = prependInAll(t.Args, element)
	if t.Tail != nil {
		changed.Tail = prependIn(t.Tail, element)
	}
	return &changed
}
