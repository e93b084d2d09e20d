package vglp

import (
	"cmp"
	"slices"

	"glpc/frontend"
)

// A shape is what a type holds, with its unions flattened through their names.
type shape struct {
	kind         kind
	inner        position      // the element of a sequence, or what an alias names
	alternatives []alternative // of a union
	flaw         *flaw         // of a flawed type
}

type kind uint8

const (
	union kind = iota
	alias
	stream
	list
	flawed
)

// An alternative is a constant, a primitive or a structure.
type alternative struct {
	constant  *frontend.Term
	primitive string
	functor   string
	args      []position

	// widget is set if the alternative came in by a name that has a widget of its own.
	widget string
}

func (a alternative) key() frontend.Key { return frontend.Key{Name: a.functor, Arity: len(a.args)} }

func (a alternative) isStructure() bool { return len(a.args) > 0 }

// leaf spells a constant or a primitive.
func (a alternative) leaf() string {
	if a.constant != nil {
		return a.constant.String()
	}
	return a.primitive
}

// A flaw is why no question can have a type.
type flaw struct {
	code    string // "" if the type is itself in error, which the type checker reports
	problem string // completes "the interactive type T ..."
	help    string
	at      frontend.Label
}

var primitives = []string{"Integer", "Real", "String", "Module"}

// unfold gives t its shape. The types in its arguments are left folded. An alias or a
// union has its shape before it looks at the types that it names, which may name it.
func (u *universe) unfold(t *typ) *shape {
	var f *flaw
	switch {
	case t.shape != nil:
	case u.count > maxTypes || len(t.text) > maxTypeText:
		f = &flaw{problem: "is too large"}
	case t.written == nil:
		t.shape = builtinShape(t.name)
	case t.name == "Stream" && isSequence(t.def):
		t.shape = &shape{kind: stream, inner: t.args[0]}
	case t.name == "List" && isSequence(t.def):
		t.shape = &shape{kind: list, inner: t.args[0]}
	case len(t.written) == 1 && t.written[0].Kind == frontend.TypeName:
		f = u.unfoldAlias(t)
	default:
		t.shape = &shape{kind: union}
		f = (&flattener{u, t.shape, map[*typ]bool{}}).addAll(t, false, "")
	}
	if f != nil {
		t.shape = withFlaw(f)
	}
	return t.shape
}

func withFlaw(f *flaw) *shape { return &shape{kind: flawed, flaw: f} }

func (u *universe) unfoldAlias(t *typ) *flaw {
	inner := u.resolve(t.written[0], t.scope)
	if _, isParameter := t.scope.params[t.written[0].Text]; !isParameter && inner.written == nil {
		inner.dual = false // T ::= String? is a union of one primitive, on which a ? does nothing
	}
	t.shape = &shape{kind: alias, inner: inner}
	if s := u.unfold(inner.typ); s.kind == flawed {
		return s.flaw.placed(inner)
	}
	for next := inner.typ; next.shape.kind == alias; next = next.shape.inner.typ {
		if next == t {
			return &flaw{problem: "is a name for itself"}
		}
	}
	return nil
}

const plainData = "a screen can show and ask for constants, strings, numbers, structures, unions, List and Stream"

func builtinShape(name string) *shape {
	switch {
	case slices.Contains(primitives, name):
		return &shape{kind: union, alternatives: []alternative{{primitive: name}}}
	case slices.Contains([]string{"_", "Term", "Opaque", "MutualRef"}, name):
		return withFlaw(&flaw{code: "vglp/type", problem: "holds " + name + ", which has no widget", help: plainData})
	}
	return withFlaw(&flaw{problem: "is not defined"})
}

// placed returns f with a place, which is p if it has none yet.
func (f flaw) placed(p position) *flaw {
	if f.at.Source == nil {
		f.at = p.at
	}
	return &f
}

// isSequence reports whether def is T(X) ::= [] ; [X | T(X)].
func isSequence(def *frontend.TypeDef) bool {
	if len(def.Params) != 1 || len(def.Alternatives) != 2 {
		return false
	}
	element := def.Params[0].Text
	has := mapped(def.Alternatives, (*frontend.Term).String)
	return slices.Contains(has, "[]") && slices.Contains(has, "["+element+" | "+applied(def.Name.Text, []string{element})+"]")
}

// A flattener gathers the alternatives of one union, and of each type that it names.
type flattener struct {
	*universe
	into *shape
	seen map[*typ]bool
}

// addAll takes in the alternatives of t. They were reached through a ? if turned is set,
// and through a name that has a widget of its own unless widget is "".
func (f *flattener) addAll(t *typ, turned bool, widget string) *flaw {
	if f.seen[t] {
		return nil
	}
	f.seen[t] = true
	if t.written == nil {
		f.into.add(alternative{primitive: t.name, widget: widget})
	}
	for _, written := range t.written {
		at := frontend.Label{Source: t.scope.module.File.Source, Span: written.Span}
		switch {
		case written.Kind == frontend.TypeName:
			if broken := f.addMember(f.resolve(written, t.scope).turned(turned), widget); broken != nil {
				return broken
			}
		case written.Kind == frontend.List:
			return &flaw{"vglp/list", "has a list cell of its own", "write List(E), or Stream(E) for what the person may add to for ever", at}
		case written.Kind != frontend.Structure:
			f.into.add(alternative{constant: written, widget: widget})
		case written.Text == `\` && len(written.Args) == 2:
			return &flaw{"vglp/type", "holds a difference list, which has no widget", plainData, at}
		default:
			args := mapped(written.Args, func(arg *frontend.Term) position { return f.resolve(arg, t.scope).turned(turned) })
			f.into.add(alternative{functor: written.Text, args: args, widget: widget})
		}
	}
	return nil
}

func (f *flattener) addMember(member position, widget string) *flaw {
	if s := f.unfold(member.typ); s.kind == flawed {
		return s.flaw.placed(member)
	}
	named := member.followed()
	if named.isSequence() {
		return &flaw{"vglp/list", "has " + member.text + " as an alternative of a union", "wrap it in a structure, as in items(" + member.text + ")", member.at}
	}
	return f.addAll(named.typ, named.dual, cmp.Or(widget, member.ownWidget()))
}

func (s *shape) add(a alternative) {
	repeats := func(b alternative) bool { return !b.isStructure() && b.leaf() == a.leaf() }
	if a.isStructure() || !slices.ContainsFunc(s.alternatives, repeats) {
		s.alternatives = append(s.alternatives, a)
	}
}

// followed returns p with its aliases followed. Its type must be unfolded.
func (p position) followed() position {
	for p.shape.kind == alias {
		p.typ, p.dual = p.shape.inner.typ, p.dual != p.shape.inner.dual
	}
	return p
}

func (t *typ) isSequence() bool { return t.shape.kind == stream || t.shape.kind == list }

// parts returns the positions one step below t, which is no alias.
func (t *typ) parts() (parts []position) {
	if t.isSequence() {
		return []position{t.shape.inner}
	}
	for _, a := range t.shape.alternatives {
		parts = append(parts, a.args...)
	}
	return parts
}

// find returns the first position below t, with its aliases followed, that is sought.
func (t *typ) find(sought func(position) bool) (position, bool) {
	seen := map[*typ]bool{}
	for queue := t.parts(); len(queue) > 0; queue = queue[1:] {
		p := queue[0].followed()
		if sought(p) {
			return p, true
		}
		if !seen[p.typ] {
			seen[p.typ] = true
			queue = append(queue, p.parts()...)
		}
	}
	return position{}, false
}

func isTurned(p position) bool { return p.dual }

// turns reports whether some position below t has another author.
func (t *typ) turns() bool {
	_, found := t.find(isTurned)
	return found
}

// isPlain reports whether a person who writes t gives all of it in one submission.
func (t *typ) isPlain() bool {
	_, found := t.find(func(p position) bool { return p.dual || p.isSequence() })
	return !found
}
