package linker

import (
	"slices"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/linker/internal/vglp"
	"glpc/types"
)

// dispatcherFile stands for the dispatcher's path, should a diagnostic need one.
const dispatcherFile = "<dispatcher>"

// suppliedTypes are the dispatcher's types that a module may name, unless it sees others of those names.
var suppliedTypes = []frontend.Key{{Name: "Question"}, {Name: "Ask", Arity: 1}, {Name: "Drawn"}}

// generateDispatcher returns the dispatcher for the questions of the given modules. It sees
// only the root library in force, and the types that it borrows.
func (l *linker) generateDispatcher(modules []*module) *module {
	if !l.translation.HasQuestions() {
		return nil
	}
	root := l.embedded
	if own := l.ownRoot(); own != nil {
		root = own
	}
	generated := l.translation.Dispatcher(takesRefresh(root))
	m := &module{name: dispatcherFile, path: isa.DispatcherPath, dir: &directory{name: dispatcherFile, parent: root.dir}}
	file, faults := frontend.Parse(dispatcherFile, []byte(generated.Text))
	m.file = file
	apart := newLinker(l.tree)
	apart.define(m, faults)
	l.translation.Echoes = append(l.translation.Echoes, l.dispatcherFaults(apart.diagnostics)...)

	known := askedTypes(modules)
	for key, def := range generated.Borrowed {
		m.types[key] = known[def]
	}
	return m
}

// takesRefresh reports whether the root's Input(T) has the alternative refresh.
func takesRefresh(root *module) bool {
	input := root.lookupType(frontend.Key{Name: "Input", Arity: 1})
	return input != nil && slices.ContainsFunc(input.Alternatives, func(t *frontend.Term) bool {
		return t.Kind == frontend.String && t.Text == "refresh"
	})
}

// askedTypes returns the definitions that the interactive types and the Output of modules reach.
func askedTypes(modules []*module) map[*frontend.TypeDef]*typeDef {
	reached := typeClosure{lookup: (*module).lookupType}
	output := &frontend.Declaration{Args: []*frontend.Term{{Kind: frontend.TypeName, Text: "Output"}}}
	for _, m := range modules {
		reached.addDeclaration(&declaration{output, m})
		for _, p := range m.procedures {
			if p.isVolitional() {
				reached.addDeclaration(p.declaration())
			}
		}
	}
	known := map[*frontend.TypeDef]*typeDef{}
	for _, def := range reached.items {
		known[def.TypeDef] = def
	}
	return known
}

// checkDispatcher checks it as any module is checked under --strict. It holds procedures
// that are meant to fail on some terms, so its warnings are dropped.
func (l *linker) checkDispatcher() {
	apart := newLinker(l.tree)
	apart.checker = types.NewChecker(types.Options{Strict: true})
	m := l.translation.dispatcher
	apart.resolve(m)
	apart.checkClauses(m)
	apart.checkTypes(m)
	l.report(l.dispatcherFaults(apart.diagnostics)...)
}

// dispatcherFaults turns the first error in generated code into one that its reader can act on.
func (l *linker) dispatcherFaults(faults frontend.Diagnostics) frontend.Diagnostics {
	i := slices.IndexFunc(faults, func(d *frontend.Diagnostic) bool { return d.Severity == frontend.Error })
	if i < 0 {
		return nil
	}
	if root := l.ownRoot(); root != nil {
		return frontend.Diagnostics{l.fileError(root.name, "vglp/root", "this root library lacks something that vGLP needs: %s", faults[i].Message).
			WithHelp("give it the types of the person's channel, the type tests, =?=, :=, =.. and ..=, as the built-in library has them")}
	}
	return frontend.Diagnostics{l.fileError(l.Path, frontend.CodeInternal, "the dispatcher that was generated for this program is wrong: %s", faults[i].Message).
		WithHelp("this is a bug in glpc")}
}

// suppliedType returns the type that the translation gives to key, or nil.
func (t *translation) suppliedType(key frontend.Key) *typeDef {
	if t == nil || t.dispatcher == nil {
		return nil
	}
	if own, ok := vglp.OwnName(key); ok {
		return t.dispatcher.lookupType(own)
	}
	if slices.Contains(suppliedTypes, key) {
		return t.dispatcher.types[key]
	}
	return nil
}

// maySupply reports whether name would be the dispatcher's, but for a fault in every question.
func (t *translation) maySupply(name string) bool {
	isSupplied := name == dispatchKey.Name || slices.ContainsFunc(suppliedTypes, func(key frontend.Key) bool { return key.Name == name })
	return t != nil && t.dispatcher == nil && len(t.reaching) > 0 && isSupplied
}

// isGenerated reports whether t is one of the dispatcher's private types.
func (t *typeDef) isGenerated() bool {
	return t.module.path == isa.DispatcherPath && !slices.Contains(suppliedTypes, t.Key())
}
