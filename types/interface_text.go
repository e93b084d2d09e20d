package types

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A typeText is text that holds nothing but type definitions and declarations.
type typeText struct {
	source       *frontend.Source
	scope        *textScope
	declarations []*frontend.Declaration
	hasComments  bool
}

func parseText(text string, library func() *Interface) (*typeText, error) {
	t := &typeText{scope: &textScope{library: library}}
	if text == "" {
		return t, nil
	}
	if len(text) > maxInterfaceSize {
		return nil, errTooLong
	}
	file, diagnostics := frontend.Parse("", []byte(text))
	if err := firstFault(diagnostics); err != nil {
		return nil, err
	}
	t.source, t.hasComments = file.Source, len(file.Comments) > 0
	for _, item := range file.Items {
		switch item := item.(type) {
		case *frontend.Declaration:
			t.declarations = append(t.declarations, item)
		case *frontend.TypeDef:
			if !t.scope.define(file.Source, item) {
				return nil, faultAt(file.Source, item.Span, "the type "+item.Name.Text+" is defined twice")
			}
		default:
			return nil, faultAt(file.Source, item.Extent(), "this is neither a type definition nor a declaration")
		}
	}
	return t, nil
}

// refuseComments keeps an artefact from showing people text that means nothing to the loader.
func (t *typeText) refuseComments() error {
	if t.hasComments {
		return errors.New("an interface may not hold a comment")
	}
	return nil
}

// declare checks all of t, and returns its declarations.
func (t *typeText) declare() ([]*Declared, error) {
	u, err := t.scope.check()
	if err != nil {
		return nil, err
	}
	declared := make([]*Declared, len(t.declarations))
	for i, d := range t.declarations {
		declared[i] = &Declared{declaration: automaton.Declaration{Declaration: d, Source: t.source, Scope: t.scope}}
		u.Declare(declared[i].declaration)
	}
	return declared, firstFault(u.Diagnostics())
}

func firstFault(diagnostics frontend.Diagnostics) error {
	for _, d := range diagnostics {
		if d.Severity == frontend.Error {
			return faultAt(d.Source, d.Span, d.Message)
		}
	}
	return nil
}

func faultAt(source *frontend.Source, span frontend.Span, message string) error {
	if source == nil {
		return errors.New(brief(message))
	}
	at := source.Position(span.Start)
	return fmt.Errorf("line %d, column %d: %s", at.Line, at.Column, brief(message))
}

// A textScope is the definitions of one text, over those of the library. It
// does not change once the text is read.
type textScope struct {
	definitions []automaton.Definition
	byKey       map[frontend.Key]automaton.Definition
	library     func() *Interface
}

func (s *textScope) define(source *frontend.Source, def *frontend.TypeDef) bool {
	if _, taken := s.byKey[def.Key()]; taken {
		return false
	}
	if s.byKey == nil {
		s.byKey = map[frontend.Key]automaton.Definition{}
	}
	d := automaton.Definition{TypeDef: def, Source: source, Scope: s}
	s.definitions, s.byKey[def.Key()] = append(s.definitions, d), d
	return true
}

// check builds every definition, used or not.
func (s *textScope) check() (*automaton.Universe, error) {
	u := automaton.NewBounded()
	for _, def := range s.definitions {
		u.Define(def)
		if err := firstFault(u.Diagnostics()); err != nil {
			return nil, err
		}
	}
	return u, nil
}

// LookupType implements [automaton.Scope].
func (s *textScope) LookupType(key frontend.Key) (automaton.Definition, bool) {
	def, ok := s.byKey[key]
	if ok || s.library == nil || automaton.IsBuiltin(key) {
		return def, ok
	}
	return s.library().scope.LookupType(key)
}

// TypeKeys implements [automaton.Scope].
func (s *textScope) TypeKeys() iter.Seq[frontend.Key] { return maps.Keys(s.byKey) }

// Elsewhere implements [automaton.Scope].
func (s *textScope) Elsewhere(frontend.Key) string { return "" }

// withUnlistedParameters returns d with every undefined name as one more parameter.
func (s *textScope) withUnlistedParameters(d *frontend.Declaration) *frontend.Declaration {
	listed := map[string]bool{}
	for _, param := range d.Params {
		listed[param.Text] = true
	}
	var unlisted []frontend.Name
	for _, arg := range d.Args {
		arg.Walk(func(t *frontend.Term) bool {
			key := frontend.Key{Name: t.Text}
			if len(t.Args) > 0 || listed[t.Text] || automaton.IsBuiltin(key) || strings.Contains(t.Text, "#") {
				return true
			}
			if _, defined := s.LookupType(key); !defined {
				listed[t.Text], unlisted = true, append(unlisted, frontend.Name{Span: t.Span, Text: t.Text})
			}
			return true
		})
	}
	if unlisted == nil {
		return d
	}
	completed := *d
	completed.Params = slices.Concat(d.Params, unlisted)
	return &completed
}
