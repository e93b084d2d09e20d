package fit

import "fmt"

// A Ref is a type's place in a [Saved], counted from 1. The nil Type is 0.
type Ref int

// Saved is some types, with all that they lead to, and so needs no declarations to be restored.
// It is stored as JSON, and is part of a store's format.
type Saved []savedType

type savedType struct {
	traits
	Constants []constant     `json:"constants,omitempty"`
	Functors  []savedFunctor `json:"functors,omitempty"`
}

type savedFunctor struct {
	Name string `json:"name"`
	Args []Ref  `json:"args"`
}

// A Saver numbers the types that a snapshot mentions.
type Saver struct {
	refs  map[*Type]Ref
	types []*Type
}

// Ref returns the number under which t will be saved.
func (s *Saver) Ref(t *Type) Ref {
	if t != nil && s.refs[t] == 0 {
		if s.refs == nil {
			s.refs = map[*Type]Ref{}
		}
		s.types = append(s.types, t)
		s.refs[t] = Ref(len(s.types))
	}
	return s.refs[t]
}

// Finish returns the types that have been numbered.
func (s *Saver) Finish() (saved Saved) {
	for len(saved) < len(s.types) {
		t := s.types[len(saved)]
		next := savedType{traits: t.traits, Constants: t.constants}
		for _, f := range t.functors {
			args := make([]Ref, len(f.args))
			for i, arg := range f.args {
				args[i] = s.Ref(arg)
			}
			next.Functors = append(next.Functors, savedFunctor{f.name, args})
		}
		saved = append(saved, next)
	}
	return saved
}

// A Restorer gives back the types of a snapshot.
type Restorer struct {
	// Err is the first reference that was to no type.
	Err   error
	types []Type
}

// Restore rebuilds the types that were saved.
func Restore(saved Saved) *Restorer {
	r := &Restorer{types: make([]Type, len(saved))}
	for i, s := range saved {
		t := &r.types[i]
		t.traits, t.constants = s.traits, s.Constants
		for _, f := range s.Functors {
			args := make([]*Type, len(f.Args))
			for j, arg := range f.Args {
				args[j] = r.Type(arg)
			}
			t.functors = append(t.functors, functor{f.Name, args})
		}
		t.index()
	}
	return r
}

// Type returns the type that was saved as ref.
func (r *Restorer) Type(ref Ref) *Type {
	if ref > 0 && int(ref) <= len(r.types) {
		return &r.types[ref-1]
	}
	if ref != 0 && r.Err == nil {
		r.Err = fmt.Errorf("it mentions type %d, and has %d types", ref, len(r.types))
	}
	return nil
}
