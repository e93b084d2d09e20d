package vglp

import (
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

// unfold gives t its shape. The types in its arguments are left folded.
func (u *universe) unfold(t *typ) *shape {
	if t.shape == nil {
		t.shape = withFlaw(&flaw{problem: "is defined by itself"}) // seen only by a cycle of names
		t.shape = u.shapeOf(t)
	}
	return t.shape
}

func withFlaw(f *flaw) *shape { return &shape{kind: flawed, flaw: f} }

func (u *universe) shapeOf(t *typ) *shape {
	switch {
	case u.count > maxTypes || len(t.text) > maxTypeText:
		return withFlaw(&flaw{problem: "is too large"})
	case t.written == nil:
		return builtinShape(t.name)
	case t.name == "Stream" && isSequence(t.def):
		return &shape{kind: stream, inner: t.args[0]}
	case t.name == "List" && isSequence(t.def):
		return &shape{kind: list, inner: t.args[0]}
	case len(t.written) == 1 && t.written[0].Kind == frontend.TypeName:
		inner := u.resolve(t.written[0], t.scope)
		if s := u.unfold(inner.typ); s.kind == flawed {
			return withFlaw(s.flaw.placed(inner))
		}
		if _, isParameter := t.scope.params[t.written[0].Text]; !isParameter && inner.written == nil {
			inner.dual = false // T ::= String? is a union of one primitive, on which a ? does nothing
		}
		return &shape{kind: alias, inner: inner}
	}
	s := &shape{kind: union}
	for _, written := range t.written {
		if f := u.addAlternative(s, written, t.scope); f != nil {
			return withFlaw(f)
		}
	}
	return s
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

func (u *universe) addAlternative(s *shape, t *frontend.Term, in scope) *flaw {
	at := frontend.Label{Source: in.module.File.Source, Span: t.Span}
	switch {
	case t.Kind == frontend.TypeName:
		return u.addMember(s, u.resolve(t, in))
	case t.Kind == frontend.List:
		return &flaw{"vglp/list", "has a list cell of its own", "write List(E), or Stream(E) for what the person may add to for ever", at}
	case t.Kind != frontend.Structure:
		s.add(alternative{constant: t})
	case t.Text == `\` && len(t.Args) == 2:
		return &flaw{"vglp/type", "holds a difference list, which has no widget", plainData, at}
	default:
		s.add(alternative{functor: t.Text, args: mapped(t.Args, func(arg *frontend.Term) position { return u.resolve(arg, in) })})
	}
	return nil
}

// addMember takes in the alternatives of a type that a union names.
func (u *universe) addMember(s *shape, member position) *flaw {
	if inner := u.unfold(member.typ); inner.kind == flawed {
		return inner.flaw.placed(member)
	}
	named := member.followed()
	if named.isSequence() {
		return &flaw{"vglp/list", "has " + member.text + " as an alternative of a union", "wrap it in a structure, as in items(" + member.text + ")", member.at}
	}
	for _, a := range named.shape.alternatives {
		a.args = mapped(a.args, func(arg position) position { return arg.turned(named.dual) })
		if own := member.ownWidget(); own != "" {
			a.widget = own
		}
		s.add(a)
	}
	return nil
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
