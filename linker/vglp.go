package linker

import (
	"cmp"
	"slices"
	"strconv"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/linker/internal/vglp"
)

// vGLP is resolved and checked as it is written, so its errors are in its author's names
// and arities. Only then is it translated: each procedure that reaches a question gives
// way to a twin, which has an ask stream. Plain GLP may call the twins and the
// dispatcher, so those are declared before any check.

// A translation is what vGLP adds to a program. A program that has none has a nil one.
type translation struct {
	*vglp.Program
	dispatcher *module // nil if there is no question that can be asked

	reaching []*procedure // those that reach a question, in a fixed order
	twins    map[*procedure]*procedure
	written  map[*procedure]*procedure // the reverse of twins
	bodies   map[*procedure]*procedure // a volitional procedure's own clauses, which its twin calls
	bound    map[*frontend.Goal]*procedure
}

func (m *module) isVGLP() bool { return isVGLPName(m.name) }

func (p *procedure) isVolitional() bool {
	return p != nil && p.Declaration != nil && p.Declaration.Volitional
}

// declareTranslation ends discovery, for a program that has a vGLP file.
func (l *linker) declareTranslation() {
	modules := slices.DeleteFunc(slices.Clone(l.modules), func(m *module) bool { return !m.isVGLP() })
	if len(modules) == 0 {
		return
	}
	slices.SortFunc(modules, func(a, b *module) int { return cmp.Compare(a.path, b.path) })
	var described []vglp.Module
	for _, m := range modules {
		described = append(described, vglp.Module{Module: m.typed, Styles: m.styles()})
	}
	t := &translation{
		Program: vglp.NewProgram(described),
		twins:   map[*procedure]*procedure{}, written: map[*procedure]*procedure{}, bodies: map[*procedure]*procedure{},
		bound: map[*frontend.Goal]*procedure{},
	}
	l.translation = t
	t.dispatcher = l.generateDispatcher(modules)
	l.report(t.Faults...)
	for _, m := range l.modules {
		m.translation = t
	}
	t.reaching = l.findReaching()
	t.declareTwins(l.modules, l.entries)
}

// findReaching returns the least set that has each volitional procedure, and each caller of a member.
func (l *linker) findReaching() []*procedure {
	var reaching orderedSet[*procedure]
	callers := map[*procedure][]*procedure{}
	for _, m := range l.modules {
		for _, p := range m.ownProcedures() {
			if p.isVolitional() {
				reaching.add(p)
			}
			for _, c := range p.Clauses {
				for _, g := range c.Body {
					callee := l.writtenCallee(m, g)
					callers[callee] = append(callers[callee], p)
				}
			}
		}
	}
	for i := 0; i < len(reaching.items); i++ { // the list grows
		for _, caller := range callers[reaching.items[i]] {
			reaching.add(caller)
		}
	}
	return slices.SortedFunc(slices.Values(reaching.items), func(a, b *procedure) int {
		return cmp.Or(cmp.Compare(a.module.path, b.module.path), compareKeys(a.Key, b.Key))
	})
}

// writtenCallee returns what g calls among the procedures that are written, before m is resolved.
func (l *linker) writtenCallee(m *module, g *frontend.Goal) *procedure {
	if len(g.Module) == 0 {
		return m.lookup(g.Key())
	}
	if target := l.target(m, g); target != nil && len(g.Module) == 1 {
		return target.byKey[g.Key()]
	}
	return nil
}

// declareTwins gives each procedure that reaches a question a twin with no clauses yet. The
// twin keeps the name, unless a procedure that stays as it is has it with that arity.
func (t *translation) declareTwins(modules []*module, entries []*procedure) {
	type place struct {
		path string
		frontend.Key
	}
	isEntry := map[*procedure]bool{}
	for _, p := range entries {
		isEntry[p] = true
	}
	places := func(p *procedure, key frontend.Key) []place {
		if isEntry[p] { // those also share the plain names
			return []place{{p.module.path, key}, {singleFilePath, key}}
		}
		return []place{{p.module.path, key}}
	}
	taken := map[place]bool{}
	take := func(p *procedure, key frontend.Key) frontend.Key {
		name := key.Name
		for n := 2; slices.ContainsFunc(places(p, key), func(at place) bool { return taken[at] }); n++ {
			key.Name = name + "_" + strconv.Itoa(n)
		}
		for _, at := range places(p, key) {
			taken[at] = true
		}
		return key
	}
	for _, p := range t.reaching {
		t.twins[p] = nil
	}
	for _, m := range modules {
		for _, p := range m.ownProcedures() {
			if !t.reaches(p) {
				for _, at := range places(p, p.Key) {
					taken[at] = true
				}
			}
		}
	}
	for _, p := range t.reaching {
		twin := p.withAsks(take(p, frontend.Key{Name: p.Key.Name, Arity: p.Key.Arity + 1}))
		t.twins[p], t.written[twin] = twin, p
	}
	for _, p := range t.reaching {
		if p.isVolitional() {
			t.bodies[p] = p.withAsks(take(p, frontend.Key{Name: p.Key.Name + "1", Arity: p.Key.Arity + 2}))
		}
	}
}

func (t *translation) reaches(p *procedure) bool {
	_, reaches := t.twins[p]
	return reaches
}

// withAsks returns a procedure like p under key, whose last argument is an ask stream.
func (p *procedure) withAsks(key frontend.Key) *procedure {
	twin := &procedure{Procedure: &frontend.Procedure{Key: key}, module: p.module}
	if p.Declaration != nil {
		twin.Declaration = vglp.WithAsks(p.Declaration, key.Name, key.Arity-1)
	}
	return twin
}

var dispatchKey = frontend.Key{Name: "dispatch", Arity: 3}

// translatedCallee returns what m may call by key although nothing is written so: the
// dispatcher or, from plain GLP, a twin. find looks up what is written.
func (m *module) translatedCallee(key frontend.Key, find func(frontend.Key) *procedure) *procedure {
	t := m.translation
	if t == nil {
		return nil
	}
	if twin := t.twins[find(withoutAsks(key))]; twin != nil && !m.isVGLP() {
		return twin
	}
	if key == dispatchKey && t.dispatcher != nil {
		return t.dispatcher.byKey[key]
	}
	return nil
}

func withoutAsks(key frontend.Key) frontend.Key {
	return frontend.Key{Name: key.Name, Arity: key.Arity - 1}
}

// export returns the procedure that m exports to caller under key, or nil.
func (m *module) export(caller *module, key frontend.Key) *procedure {
	p := m.byKey[key]
	if p == nil && (key != dispatchKey || m.isVGLP() && m != m.dir.self) {
		p = caller.translatedCallee(key, m.ownProcedure)
	}
	if p == nil || !p.isExported() {
		return nil
	}
	return p
}

// asWritten returns the procedure that p is the twin of, or else p.
func (t *translation) asWritten(p *procedure) *procedure {
	if t == nil {
		return p
	}
	return cmp.Or(t.written[p], p)
}

// translated returns the twin of p, or else p.
func (t *translation) translated(p *procedure) *procedure {
	if t == nil {
		return p
	}
	return cmp.Or(t.twins[p], p)
}

// boundCallee returns what a goal calls that the translation made, or nil.
func (t *translation) boundCallee(g *frontend.Goal) *procedure {
	if t == nil {
		return nil
	}
	return t.bound[g]
}

// keptAsWritten returns what the entry points reach, before any translation.
func (l *linker) keptAsWritten() []symbol {
	return reachable(l.entries, func(m *module, g *frontend.Goal) *procedure { return l.translation.asWritten(m.callee(g)) })
}

// flattenTranslated is [linker.flatten] for a program that has a translation.
func (l *linker) flattenTranslated() *Program {
	t := l.translation
	if !l.diagnostics.HasErrors() {
		l.report(t.Echoes...)
	}
	if !l.diagnostics.HasErrors() && t.dispatcher != nil {
		l.checkDispatcher()
	}
	if l.diagnostics.HasErrors() {
		return nil
	}
	for _, p := range t.reaching {
		l.translate(p)
	}
	written := l.entries
	defer func() { l.entries = written }()
	l.entries = l.translatedEntries(written)
	return l.flatten(reachable(l.entries, (*module).callee))
}

// translatedEntries returns the entry points of the translated program. If any reaches a question,
// those of the dispatcher join them.
func (l *linker) translatedEntries(written []*procedure) (entries []*procedure) {
	t := l.translation
	for _, p := range written {
		entries = append(entries, t.translated(p))
		if starter := l.appStarter(p); starter != nil {
			entries = append(entries, starter)
		}
	}
	if !slices.ContainsFunc(written, t.reaches) {
		return entries
	}
	for _, own := range t.dispatcher.exports() {
		if !slices.ContainsFunc(entries, func(p *procedure) bool { return p.Key == own.Key }) {
			entries = append(entries, own)
		}
	}
	return entries
}

// translate gives the twin of p its clauses.
func (l *linker) translate(p *procedure) {
	t, m := l.translation, p.module
	twin := t.twins[p]
	body := cmp.Or(t.bodies[p], twin)
	for _, c := range p.Clauses {
		threaded := t.thread(m, c, c, body)
		m.unfolded[threaded] = threaded
		if unfolded := m.unfolded[c]; unfolded != c {
			m.unfolded[threaded] = t.thread(m, unfolded, c, body)
		}
		body.Clauses = append(body.Clauses, threaded)
	}
	if body != twin {
		consumes := func(i int) bool { return l.checker.Consumes(p.declaration().forTypes(), i) }
		asker := t.Asker(p.Declaration, twin.Key.Name, body.Key.Name, consumes)
		twin.Clauses, m.unfolded[asker], t.bound[asker.Body[0]] = []*frontend.Clause{asker}, asker, body
	}
	if d := body.Declaration; d != nil {
		l.resolveTypes(m, d.Args, d.Params)
	}
}

// thread returns c, which is the clause named or its unfolding, as a clause of into.
func (t *translation) thread(m *module, c, named *frontend.Clause, into *procedure) *frontend.Clause {
	var asking []int
	for i, g := range c.Body {
		if t.reaches(m.callee(g)) {
			asking = append(asking, i)
		}
	}
	threaded := vglp.Thread(c, named, into.Key.Name, asking)
	for _, i := range asking {
		t.bound[threaded.Body[i]] = t.twins[m.callee(c.Body[i])]
	}
	for _, merge := range threaded.Body[len(c.Body):] {
		t.bound[merge] = t.dispatcher.byKey[merge.Key()]
	}
	return threaded
}

// table returns the line of the interface that [isa.Translation] describes, or "".
func (t *translation) table(f *flattener) string {
	if t == nil {
		return ""
	}
	authors := map[*procedure]*procedure{}
	for _, p := range t.reaching {
		authors[t.twins[p]], authors[t.bodies[p]] = p, p
	}
	def := &frontend.TypeDef{Name: frontend.Name{Text: isa.Translation}}
	for _, s := range f.kept {
		if p := authors[s.procedure]; p != nil {
			flat, written := f.keys[s], symbol{p, s.form}.flatKey()
			def.Alternatives = append(def.Alternatives, &frontend.Term{
				Kind: frontend.Structure, Text: flat.Name + "/" + strconv.Itoa(flat.Arity),
				Args: []*frontend.Term{{Kind: frontend.String, Text: written.Name}, {Kind: frontend.Integer, Int: int64(written.Arity)}},
			})
		}
	}
	if def.Alternatives == nil {
		return ""
	}
	return def.String() + "\n"
}
