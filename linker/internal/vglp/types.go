package vglp

import (
	"fmt"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/types"
)

// A typ is a type with all its arguments. The type checker compares types by
// structure, but what a person sees depends on their names, so these keep them.
// There is one for each name and arguments.
type typ struct {
	id   int
	name string // "" for a structure or a constant that stands in place of a name
	args []position
	text string // as written, with its parameters filled in

	def     *frontend.TypeDef // nil if it is built in, or has no name
	written []*frontend.Term  // its alternatives
	scope   scope             // in which those are read

	shape *shape // once it has been unfolded
}

// A position is a place where a type is used.
type position struct {
	*typ
	dual bool // it is written with ?, which changes the author
	at   frontend.Label
}

func (p position) moded() string {
	if p.dual {
		return p.text + "?"
	}
	return p.text
}

func (p position) turned(turn bool) position {
	p.dual = p.dual != turn
	return p
}

// A scope says what the names in a definition mean.
type scope struct {
	module *types.Module
	params map[string]position
}

// A universe holds the types that one program's questions reach.
type universe struct {
	named map[typeKey]*typ
	count int
}

type typeKey struct {
	def        *frontend.TypeDef
	name, args string
}

// Bounds on a program's types. Only one that grows without end should meet them.
const (
	maxTypes    = 3000
	maxTypeText = 1 << 14
)

// resolve returns the position that t is, without unfolding its type.
func (u *universe) resolve(t *frontend.Term, in scope) position {
	p := position{dual: t.Dual, at: frontend.Label{Source: in.module.File.Source, Span: t.Span}}
	if t.Kind != frontend.TypeName {
		p.typ = u.add(&typ{text: t.String(), written: []*frontend.Term{t}, scope: in})
		return p
	}
	if given, isParameter := in.params[t.Text]; isParameter && len(t.Args) == 0 {
		return given.turned(t.Dual)
	}
	var args []position
	for _, arg := range t.Args {
		args = append(args, u.resolve(arg, in))
	}
	def, home := in.module.Type(frontend.Key{Name: t.Text, Arity: len(args)})
	p.typ = u.instance(t.Text, args, def, home)
	return p
}

func (u *universe) instance(name string, args []position, def *frontend.TypeDef, home *types.Module) *typ {
	key := typeKey{def, name, joined(args, func(arg position) string { return fmt.Sprint(arg.id, arg.dual) })}
	if t := u.named[key]; t != nil {
		return t
	}
	t := u.add(&typ{name: name, args: args, text: applied(name, mapped(args, position.moded)), def: def})
	if def != nil {
		t.written, t.scope = def.Alternatives, scope{home, map[string]position{}}
		for i, param := range def.Params {
			t.scope.params[param.Text] = args[i]
		}
	}
	u.named[key] = t
	return t
}

func (u *universe) add(t *typ) *typ {
	u.count++
	t.id = u.count
	return t
}

// isLibrary reports whether t is the root library's type of that name.
func (t *typ) isLibrary(name string) bool {
	return t.name == name && t.def != nil && t.scope.module.Library
}

// words returns the names in t, outermost first, as a tag has them: stream_wish.
func (t *typ) words() string {
	name := t.name[strings.LastIndexByte(t.name, '#')+1:]
	if name == "" {
		return "part"
	}
	own := strings.ToLower(name[:1]) + name[1:]
	return strings.Join(slices.Insert(mapped(t.args, position.words), 0, own), "_")
}

// applied spells name(args), or the name alone.
func applied(name string, args []string) string {
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func joined[T any](items []T, spell func(T) string) string {
	return strings.Join(mapped(items, spell), ", ")
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	out := make([]To, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}
