package fit

import (
	"math"
	"strings"

	"glpc/frontend"
	"glpc/types"
)

// A Program is the types of one program's declarations. It builds those that it is asked for, and
// what they lead to. It is not safe for concurrent use.
type Program struct {
	states     func(name string, arity int) []types.State
	signatures map[functorKey]*Signature
	byState    map[types.State]*Type
	all        []*Type       // by number, so the first is nil
	unfilled   []types.State // of the last of all
	room       int
}

// The most that a program's types may come to, counting alternatives and their arguments. Past that
// the types that lie furthest from the declaration take anything.
const (
	// OwnRoom is for the program that the user started. The type checker's own bounds come first.
	OwnRoom = 1 << 24
	// GuestRoom is for a stranger's, and comes to about two megabytes.
	GuestRoom = 1 << 16

	roomPerType  = 12
	bytesPerUnit = 16 // of a name
	longestName  = 160
)

// NewProgram returns the types of the declarations in declared.
func NewProgram(declared *types.Interface, room int) *Program {
	return &Program{
		states: declared.States(), signatures: map[functorKey]*Signature{},
		byState: map[types.State]*Type{}, all: []*Type{nil}, room: room,
	}
}

// A Signature is the types of a procedure's arguments.
type Signature struct {
	Args []*Type
	// through pairs a consumed argument with a produced one of the same generic type, as in
	// merge(Stream(X)?, Stream(X)?, Stream(X)). Whatever X is in a call, the two have one type.
	through [][2]int
}

// Signature returns that of a procedure, or nil if it has no declaration.
func (p *Program) Signature(name string, arity int) *Signature {
	key := functorKey{name, arity}
	s, known := p.signatures[key]
	if !known {
		s = p.sign(p.states(name, arity))
		p.signatures[key] = s
	}
	return s
}

func (p *Program) sign(states []types.State) *Signature {
	if states == nil {
		return nil
	}
	first := len(p.all)
	s := &Signature{Args: p.typesOf(states)}
	for next := first; len(p.unfilled) > 0; next++ {
		p.fill(p.all[next], p.unfilled[0])
		p.unfilled = p.unfilled[1:]
	}
	markGeneric(p.all[first:])

	produced := map[types.State]int{}
	for i, state := range states {
		if t := s.Args[i]; t != nil && t.generic && !t.Consumed {
			produced[state.Dual()] = i
		}
	}
	for i, state := range states {
		if out, ok := produced[state]; ok {
			s.through = append(s.through, [2]int{i, out})
		}
	}
	return s
}

// typesOf leaves the types that are new to be filled.
func (p *Program) typesOf(states []types.State) []*Type {
	found := make([]*Type, len(states))
	for i, state := range states {
		if p.byState[state] == nil && p.room > 0 {
			p.room -= roomPerType
			t := &Type{number: int32(len(p.all))}
			p.byState[state], p.all, p.unfilled = t, append(p.all, t), append(p.unfilled, state)
		}
		found[i] = p.byState[state]
	}
	return found
}

func (p *Program) fill(t *Type, state types.State) {
	t.Name, t.Consumed = shorten(state.String()), state.Consumed()
	for top, args := range state.Alternatives {
		p.room -= 1 + len(args) + len(top.Text)/bytesPerUnit
		if p.room < 0 {
			t.Holds, t.constants, t.functors = parameter, nil, nil
			return
		}
		switch top.Kind {
		case frontend.TypeName:
			t.Holds |= kindsByName[top.Text]
		case frontend.Structure:
			t.functors = append(t.functors, functor{top.Text, p.typesOf(args)})
		case frontend.Integer:
			t.constants = append(t.constants, constant{Kind: integers, Bits: uint64(top.Int)})
		case frontend.Real:
			t.constants = append(t.constants, constant{Kind: reals, Bits: math.Float64bits(top.Real)})
		case frontend.String:
			t.constants = append(t.constants, constant{Kind: texts, Text: top.Text})
		default:
			t.constants = append(t.constants, emptyList)
		}
	}
	t.index()
}

func shorten(text string) string {
	if len(text) <= longestName {
		return text
	}
	return strings.ToValidUTF8(text[:longestName], "") + "..."
}

// markGeneric marks those of the new types that lead to a parameter.
func markGeneric(added []*Type) {
	users := map[*Type][]*Type{}
	var todo []*Type
	for _, t := range added {
		isGeneric := t.Holds&parameter != 0
		for _, f := range t.functors {
			for _, arg := range f.args {
				users[arg] = append(users[arg], t)
				isGeneric = isGeneric || arg != nil && arg.generic
			}
		}
		if isGeneric {
			todo = append(todo, t)
		}
	}
	for len(todo) > 0 {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !t.generic {
			t.generic, todo = true, append(todo, users[t]...)
		}
	}
}
