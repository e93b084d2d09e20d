package automaton

import (
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// A reading is what gives the names in a definition or declaration their meaning.
type reading struct {
	source *frontend.Source
	scope  Scope
	params map[string]int
}

func newReading(source *frontend.Source, scope Scope, params []frontend.Name) reading {
	r := reading{source: source, scope: scope}
	if len(params) > 0 {
		r.params = make(map[string]int, len(params))
		for i, param := range slices.Backward(params) {
			r.params[param.Text] = i
		}
	}
	return r
}

func (r *reading) parameter(t *frontend.Term) (index int, ok bool) {
	if t.Kind != frontend.TypeName || len(t.Args) > 0 {
		return 0, false
	}
	index, ok = r.params[t.Text]
	return index, ok
}

// A definition is what is known of a type definition apart from its instances.
type definition struct {
	*frontend.TypeDef
	reading

	mentions             []mention
	index, lowLink       int // of the search for components; 0 before it
	component            *definition
	parameterAlternative bool // in it, or in one that it reaches

	alias   bool
	head    head
	invalid bool

	overlaps  bool                        // whatever its arguments; it has been reported
	constants map[Constant]*frontend.Term // where each is first written; made on demand
}

func (d *definition) place() Mark { return Mark{d.source, d.Name.Span} }

// A mention is a defined type's name in a definition or declaration.
type mention struct {
	term   *frontend.Term
	target *definition
	wraps  bool // a parameter lies strictly inside one of its arguments
}

func (u *Universe) definition(def Definition) *definition {
	d := u.definitions[def.TypeDef]
	if d == nil {
		d = &definition{TypeDef: def.TypeDef, reading: newReading(def.Source, def.Scope, def.Params)}
		u.definitions[def.TypeDef] = d
	}
	return d
}

// lookup finds the definition or else the node that a name stands for. Both
// are nil if it is undefined. The name must not be a parameter.
func (u *Universe) lookup(r *reading, t *frontend.Term) (*definition, *Node) {
	if t.Text == "_" {
		return nil, u.wildcard
	}
	def, ok := r.scope.LookupType(frontend.Key{Name: t.Text, Arity: len(t.Args)})
	switch {
	case ok && def.TypeDef == nil:
		return nil, u.invalid
	case ok:
		return u.definition(def), nil
	case len(t.Args) == 0:
		return nil, u.builtins[t.Text]
	}
	return nil, nil
}

// mentions lists the defined types that terms name, and reports the undefined.
func (u *Universe) mentions(r *reading, terms []*frontend.Term) (found []mention) {
	var visit func(t *frontend.Term) bool
	visit = func(t *frontend.Term) (hasParameter bool) {
		for ; t != nil; t = t.Tail {
			u.earn(&u.buildBudget, budgetPerTerm+2*len(t.Text)/bytesPerUnit)
			u.earn(&u.compareBudget, budgetPerTerm)
			if _, ok := r.parameter(t); ok {
				return true
			}
			wraps := false
			for _, arg := range t.Args {
				if visit(arg) {
					_, bare := r.parameter(arg)
					hasParameter, wraps = true, wraps || !bare
				}
			}
			if t.Kind != frontend.TypeName {
				continue
			}
			if target, node := u.lookup(r, t); target != nil {
				found = append(found, mention{t, target, wraps})
			} else if node == nil {
				u.report(u.undefined(r, t))
			}
		}
		return hasParameter
	}
	for _, t := range terms {
		visit(t)
	}
	return found
}

// analyse checks root and every definition that it reaches. It is Tarjan's
// search for strongly connected components, with its own stack.
func (u *Universe) analyse(root *definition) {
	if root.index != 0 {
		return
	}
	type frame struct {
		*definition
		next int
	}
	var (
		path    []frame
		open    []*definition
		reached []*definition
	)
	enter := func(d *definition) {
		reached = append(reached, d)
		d.index, d.lowLink = len(reached), len(reached)
		d.mentions = u.mentions(&d.reading, d.Alternatives)
		d.alias = u.isAlias(d)
		path, open = append(path, frame{definition: d}), append(open, d)
	}
	for enter(root); len(path) > 0; {
		top := &path[len(path)-1]
		if top.next < len(top.mentions) {
			target := top.mentions[top.next].target
			if target.index == 0 {
				enter(target)
				continue
			}
			top.next++
			if target.component == nil {
				top.lowLink = min(top.lowLink, target.lowLink)
			}
			continue
		}
		if top.lowLink == top.index {
			first := len(open) - 1
			for open[first] != top.definition {
				first--
			}
			u.checkComponent(open[first:])
			open = open[:first]
		}
		path = path[:len(path)-1]
	}
	for _, d := range reached {
		if len(d.Params) > 0 {
			u.instantiate(d, u.placeholdersFor(d), d.place())
		}
	}
}

func (u *Universe) isAlias(d *definition) bool {
	if len(d.Alternatives) != 1 || d.Alternatives[0].Kind != frontend.TypeName {
		return false
	}
	if _, ok := d.parameter(d.Alternatives[0]); ok {
		return true
	}
	_, builtin := u.lookup(&d.reading, d.Alternatives[0])
	return builtin == nil || builtin.Kind != Concrete
}

// checkComponent checks definitions that all lead to one another.
func (u *Universe) checkComponent(members []*definition) {
	parameterAlternative := false
	for _, d := range members {
		d.component = members[0]
		for _, alternative := range d.Alternatives {
			_, isParameter := d.parameter(alternative)
			parameterAlternative = parameterAlternative || isParameter
		}
		for _, m := range d.mentions {
			parameterAlternative = parameterAlternative || m.target.parameterAlternative
		}
	}
	for _, d := range members {
		d.parameterAlternative = parameterAlternative
		grows := func(m mention) bool { return m.wraps && m.target.component == d.component }
		if i := slices.IndexFunc(d.mentions, grows); i >= 0 {
			d.invalid = true
			u.report(infinite(d, d.mentions[i]))
		}
		d.mentions = nil
	}
	for _, d := range members {
		u.aliasHead(d, nil)
	}
}

// A head is where a chain of aliases ends: at a parameter, or else at a node.
type head struct {
	known, seeking bool
	dual           bool
	isParameter    bool
	parameter      int
}

// aliasHead follows the aliases from d, and reports a cycle among them.
func (u *Universe) aliasHead(d *definition, chain []*definition) head {
	switch {
	case !d.alias || d.invalid || d.head.known:
		return d.head
	case d.head.seeking:
		d.invalid = true
		u.report(cycle(chain[slices.Index(chain, d):]))
		return head{}
	case !u.descend(d.place()):
		return head{}
	}
	d.head.seeking, chain = true, append(chain, d)
	h := head{known: true}
	for t := d.Alternatives[0]; t != nil && t.Kind == frontend.TypeName; {
		h.dual = h.dual != t.Dual
		h.parameter, h.isParameter = d.parameter(t)
		if h.isParameter {
			break
		}
		target, _ := u.lookup(&d.reading, t)
		if target == nil {
			break
		}
		inner := u.aliasHead(target, chain)
		h.dual = h.dual != inner.dual
		if !inner.isParameter {
			break
		}
		t = t.Args[inner.parameter]
	}
	u.nesting--
	d.head = h
	return h
}

// placeholdersFor returns the abstract arguments at which d is checked. All
// definitions share them, so that they share their instances too.
func (u *Universe) placeholdersFor(d *definition) []Edge {
	for len(u.placeholders) < len(d.Params) {
		u.placeholders = append(u.placeholders, Edge{Type: Type{Node: u.NewAbstract("_")}})
	}
	return u.placeholders[:len(d.Params)]
}

// maxSuggestions bounds the searches for a near name, each of which reads the whole scope.
const maxSuggestions = 100

func (u *Universe) undefined(r *reading, t *frontend.Term) *frontend.Diagnostic {
	d := r.source.Errorf(t.Span, "type/undefined", "the type %s is not defined", t.Text)
	if strings.Contains(t.Text, "#") {
		return d.WithHelp("a type cannot be named through a module: define it here, or in a self.glp that both modules see")
	}
	u.suggestions++
	if u.suggestions > maxSuggestions {
		return d
	}
	var names []string
	otherArity := -1
	consider := func(key frontend.Key) {
		if key.Name == t.Text && (otherArity < 0 || key.Arity < otherArity) {
			otherArity = key.Arity
		}
		if key.Arity == len(t.Args) {
			names = append(names, key.Name)
		}
	}
	for key := range r.scope.TypeKeys() {
		consider(key)
	}
	for name := range u.builtins {
		consider(frontend.Key{Name: name})
	}
	for name := range r.params {
		consider(frontend.Key{Name: name})
	}
	if otherArity >= 0 {
		return r.source.Errorf(t.Span, "type/undefined", "the type %s takes %s, but is given %d",
			t.Text, count(otherArity, "argument"), len(t.Args))
	}
	if note := r.scope.Elsewhere(frontend.Key{Name: t.Text, Arity: len(t.Args)}); note != "" {
		return d.WithNote(note)
	}
	if near := spelling.Nearest(t.Text, slices.Values(names)); near != "" {
		name := frontend.Span{Start: t.Span.Start, End: t.Span.Start + len(t.Text)}
		return d.WithFix("did you mean "+near+"?", frontend.Edit{Span: name, Text: near})
	}
	if len(t.Text) <= 2 && len(t.Args) == 0 {
		return d.WithHelp("a type parameter must be listed, as in procedure(" + t.Text + ") p(...) or Box(" + t.Text + ") ::= ...")
	}
	return d
}

func infinite(d *definition, m mention) *frontend.Diagnostic {
	return d.source.Errorf(d.Name.Span, "type/infinite", "the type %s is infinite: each unfolding gives it a larger argument", d.Name.Text).
		WithRelated(d.source, m.term.Span, "this leads back to "+d.Name.Text+" with a parameter inside an argument").
		WithHelp("a recursive use may pass the parameters on in any order, but may not wrap them in another type")
}

func cycle(chain []*definition) *frontend.Diagnostic {
	const shown = 6
	first := chain[0]
	var names []string
	for _, d := range chain[:min(len(chain), shown)] {
		names = append(names, d.Name.Text)
	}
	if len(chain) > shown {
		names = append(names, "...")
	}
	return first.source.Errorf(first.Name.Span, "type/cycle", "the type %s is only another name for itself", first.Name.Text).
		WithNote(strings.Join(append(names, first.Name.Text), " is ")).
		WithHelp("give one of these types a constant or a structure as an alternative")
}
