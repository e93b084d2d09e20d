package frontend

import (
	"slices"
	"strconv"
	"strings"

	"glpc/internal/spelling"
)

// A Key names a procedure by its arity, or a type by its number of parameters.
type Key struct {
	Name  string
	Arity int
}

// String gives the form name/arity.
func (k Key) String() string { return spelling.Functor(k.Name) + "/" + strconv.Itoa(k.Arity) }

// A Name is a name in the source, without quotes or escapes.
type Name struct {
	Span Span
	Text string
}

// A File is one parsed module.
type File struct {
	Source   *Source
	Items    []Item // in source order
	Comments []Span // in source order, with their % or /* */

	// Procedures groups the clauses and the declarations that are not
	// imported, in order of first appearance. No two have the same Key.
	Procedures []*Procedure
}

// An Item is what one full stop ends: a [*Directive], [*TypeDef],
// [*Declaration], [*Clause], [*WidgetDef] or [*Bad].
type Item interface {
	// Extent is the item's span, with its full stop.
	Extent() Span
}

// A DirectiveKind tells the directives apart.
type DirectiveKind uint8

// The directives.
const (
	ModeSystem DirectiveKind = iota // -mode(system).
	Expose                          // -expose(a#b).
)

// A Directive is a line such as -expose(a#b).
type Directive struct {
	Span Span
	Kind DirectiveKind
	Path []Name // of an Expose
}

// A TypeDef is T(Params) ::= Alternatives.
type TypeDef struct {
	Span         Span
	Name         Name
	Params       []Name
	Alternatives []*Term
}

// A WidgetDef is vGLP's Type =::= Widget.
type WidgetDef struct {
	Span   Span
	Type   *Term // a TypeName
	Widget *Term // a name, or a name applied to a list
}

// A Declaration gives the types of a procedure's arguments.
type Declaration struct {
	Span     Span
	Exported bool
	Imported bool
	Params   []Name
	Module   []Name // the steps before each #, in an import
	Name     Name
	Args     []*Term // each a TypeName

	// Volitional says that it is written (T)*p(...). The interactive type T is then
	// the last of Args, and does not count towards the arity.
	Volitional bool
}

// A Clause is Head :- Guards | Body. The body has true wherever the source does.
type Clause struct {
	Span   Span
	Head   *Goal
	Guards []*Goal
	Body   []*Goal
}

// A Goal is a head, a guard or a call in a body or query. An infix goal is
// named by its operator.
type Goal struct {
	Span      Span // with any ~, m # and @agent
	Name      Name
	Args      []*Term
	Negations int    // how many ~ stand before a guard; at most 1 in a checked clause
	Module    []Name // the steps before each #
	Agent     *Name  // what follows @, or nil

	// Volitional says that it is a head written (A)*p(...). The question A is then
	// the last of Args, and does not count towards the arity.
	Volitional bool
}

// A badKind says what a broken item seemed to be.
type badKind uint8

// What a broken item can seem to be.
const (
	badUnknown badKind = iota
	badClause
	badDeclaration
	badImport
	badTypeDef
)

// A Bad is an item that has been reported as broken. It records what the item
// seemed to define, so that uses of that name need not be reported too.
type Bad struct {
	Span  Span
	Name  Name
	Arity int // or the number of parameters of a type; -1 if it cannot be told

	kind badKind
}

// A Procedure is the clauses of one name and arity, with their declaration.
// It may lack either.
type Procedure struct {
	Key         Key
	Declaration *Declaration // the first, wherever it stands
	Clauses     []*Clause
	Broken      bool // a Bad item seems to belong to it, so it may be incomplete
}

// A Query is a conjunction of goals to run.
type Query struct {
	Source *Source
	Goals  []*Goal
}

// Extent implements [Item].
func (d *Directive) Extent() Span { return d.Span }

// Extent implements [Item].
func (d *TypeDef) Extent() Span { return d.Span }

// Extent implements [Item].
func (d *Declaration) Extent() Span { return d.Span }

// Extent implements [Item].
func (d *WidgetDef) Extent() Span { return d.Span }

// Extent implements [Item].
func (c *Clause) Extent() Span { return c.Span }

// Extent implements [Item].
func (b *Bad) Extent() Span { return b.Span }

// Key is the type's name and number of parameters.
func (d *TypeDef) Key() Key { return Key{d.Name.Text, len(d.Params)} }

// Key is the declared procedure's name and arity.
func (d *Declaration) Key() Key { return Key{d.Name.Text, arity(d.Args, d.Volitional)} }

// Key is the called procedure's name and arity.
func (g *Goal) Key() Key { return Key{g.Name.Text, arity(g.Args, g.Volitional)} }

func arity(args []*Term, volitional bool) int {
	if volitional {
		return len(args) - 1
	}
	return len(args)
}

// IsTrue reports whether g is the goal true, which does nothing.
func (g *Goal) IsTrue() bool { return g.Name.Text == "true" && len(g.Args) == 0 && len(g.Module) == 0 }

// Walk applies [Term.Walk] to each argument of g.
func (g *Goal) Walk(visit func(*Term) bool) {
	for _, arg := range g.Args {
		arg.Walk(visit)
	}
}

// Walk applies [Term.Walk] to the arguments of the head, the guards and the body.
func (c *Clause) Walk(visit func(*Term) bool) {
	c.Head.Walk(visit)
	for _, g := range c.Guards {
		g.Walk(visit)
	}
	for _, g := range c.Body {
		g.Walk(visit)
	}
}

// isUnit reports whether c asks nothing, and has no guard, and no body but true.
func (c *Clause) isUnit() bool {
	return !c.Head.Volitional && len(c.Guards) == 0 && !slices.ContainsFunc(c.Body, func(g *Goal) bool { return !g.IsTrue() })
}

// Doc returns the text of the comments that stand on lines of their own
// directly above item, without their comment marks.
func (f *File) Doc(item Item) string {
	text, next := f.Source.Text, item.Extent().Start
	i, _ := slices.BinarySearchFunc(f.Comments, next, func(c Span, at int) int { return c.Start - at })
	var parts []string
	for _, comment := range slices.Backward(f.Comments[:i]) {
		gap := text[comment.End:next]
		before := strings.TrimRight(text[:comment.Start], " \t")
		ownLine := before == "" || strings.HasSuffix(before, "\n")
		if !ownLine || strings.TrimSpace(gap) != "" || strings.Count(gap, "\n") > 1 {
			break
		}
		parts = append(parts, commentText(f.Source.Slice(comment)))
		next = comment.Start
	}
	slices.Reverse(parts)
	return strings.Join(parts, "\n")
}

func commentText(comment string) string {
	if block, ok := strings.CutPrefix(comment, "/*"); ok {
		return strings.TrimSpace(strings.TrimSuffix(block, "*/"))
	}
	return strings.TrimPrefix(strings.TrimLeft(comment, "%"), " ")
}
