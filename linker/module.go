package linker

import (
	"path"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/types"
)

// Module paths that name no file.
const (
	libraryPath    = ""
	singleFilePath = "."
)

// A module is one file.
type module struct {
	name string // of the file, in the tree
	path string // what its flat names begin with
	dir  *directory
	file *frontend.File

	library   bool // it is the root library
	std       bool // it is of the standard library
	trusted   bool // it may say -mode(system)
	system    bool // it says so, and may use reserved names
	lost      bool // it could not be read, so it may define anything
	ambiguous bool // another module has its path
	underTest bool // the program is its test file

	// What it defines. This depends on the file alone.
	procedures   []*procedure // in source order, without the builtins that it declares
	byKey        map[frontend.Key]*procedure
	types        map[frontend.Key]*typeDef
	imports      map[remoteKey]*declaration
	brokenByName map[string]bool // names that an item with a syntax error may define
	boot         *frontend.Query // the boot clause, which is set aside
	goalType     *typeDef        // the type of its exports' goals, if a declaration names that

	// lazy is nil unless it is of an embedded library and is not all read. Then the
	// tables above hold only what has been looked up.
	lazy *libraryReader

	joined      *module      // the self.vglp beside a self.glp, whose definitions are in the tables above too
	translation *translation // the program's, if it has one

	// goalTypes has what each m#Procedure in its declarations means.
	goalTypes map[frontend.Key]*typeDef

	// What the names that it uses mean, once it is resolved. A name that is
	// undefined, or built in and undeclared, has no entry.
	callees  map[frontend.Key]*procedure
	remotes  map[remoteKey]remote
	typeUses map[frontend.Key]*typeDef
	unseen   map[frontend.Key]bool // guards that were reported as defined out of its sight

	typed    *types.Module                         // how the type checker sees it
	unfolded map[*frontend.Clause]*frontend.Clause // nil for a clause that is refused
}

func (m *module) source() *frontend.Source { return m.file.Source }

// place is the file without its extension, or the directory of a self.glp.
func (m *module) place() string {
	if m == m.dir.self {
		return m.dir.name
	}
	return stemOf(m.name)
}

// exports returns the procedures that m declares exported, in source order.
func (m *module) exports() []*procedure {
	return slices.DeleteFunc(slices.Clone(m.procedures), func(p *procedure) bool { return !p.isExported() })
}

type procedure struct {
	*frontend.Procedure
	module  *module
	builtin bool // it only declares a builtin guard or a kernel
}

func (p *procedure) isExported() bool { return p.Declaration != nil && p.Declaration.Exported }

// declaration returns that of p, which must have one.
func (p *procedure) declaration() *declaration { return &declaration{p.Declaration, p.module} }

type typeDef struct {
	*frontend.TypeDef
	module *module
}

// A declaration is read in the scope of its own module.
type declaration struct {
	*frontend.Declaration
	module *module
}

// define fills in what m defines, given the faults of parsing it.
func (l *linker) define(m *module, faults frontend.Diagnostics) {
	l.report(faults...)
	m.lost = len(m.file.Items) == 0 && faults.HasErrors()
	m.byKey = make(map[frontend.Key]*procedure, len(m.file.Procedures))
	m.types = map[frontend.Key]*typeDef{}
	m.goalTypes = map[frontend.Key]*typeDef{}
	m.imports = map[remoteKey]*declaration{}
	m.brokenByName = map[string]bool{}
	m.typed = m.describe()
	for _, item := range m.file.Items {
		switch item := item.(type) {
		case *frontend.Directive:
			l.obey(m, item)
		case *frontend.TypeDef:
			l.defineType(m, item)
		case *frontend.Declaration:
			l.defineImport(m, item)
		case *frontend.Bad:
			m.brokenByName[item.Name.Text] = true
			if strings.HasPrefix(m.source().Slice(item.Span), "-expose") {
				m.dir.incomplete = true
			}
		}
	}
	for _, p := range m.file.Procedures {
		if isBoot(p) {
			l.setBootAside(m, p)
		} else {
			l.defineProcedure(m, p)
		}
	}
	l.checkDeclarations(m)
}

func (l *linker) obey(m *module, d *frontend.Directive) {
	if d.Kind == frontend.Expose {
		l.takeExposed(m, d)
		return
	}
	m.system = true // even if it is refused, so that the one fault gives one error
	if m.trusted {
		return
	}
	fault := m.source().Errorf(d.Span, "module/system", "only the root library may say -mode(system)")
	switch {
	case l.Root != "":
		fault.Message = "only the root library and the files below " + l.show(path.Join(l.top, "system")) + " may say -mode(system)"
	case m == m.dir.self && m.dir.name == l.top:
		fault.WithHelp("to use this file as the root library, pass --root " + l.show(l.top))
	default:
		fault.WithHelp("a program reaches the kernels through the library's procedures")
	}
	l.report(fault)
}

func (l *linker) defineType(m *module, d *frontend.TypeDef) {
	if first, ok := m.types[d.Key()]; ok {
		l.report(m.source().Errorf(d.Name.Span, "type/duplicate", "the type %s is defined twice", d.Name.Text).
			WithRelated(m.source(), first.Name.Span, "first defined here"))
		return
	}
	m.types[d.Key()] = &typeDef{d, m}
}

func (l *linker) defineImport(m *module, d *frontend.Declaration) {
	if !d.Imported || len(d.Module) != 1 {
		return // no call can use it
	}
	key := remoteKey{d.Module[0].Text, d.Key()}
	if first, ok := m.imports[key]; !ok {
		m.imports[key] = &declaration{d, m}
	} else if first.String() != d.String() {
		l.report(m.source().Errorf(d.Name.Span, "type/duplicate", "%s is imported twice, with different types", key).
			WithRelated(m.source(), first.Name.Span, "first imported here"))
	}
}

func (l *linker) defineProcedure(m *module, p *frontend.Procedure) {
	defined := &procedure{Procedure: p, module: m}
	m.byKey[p.Key] = defined
	if len(p.Clauses) == 0 && m.system && frontend.Builtins(p.Key).Kind != frontend.Undefined {
		defined.builtin = true
		return
	}
	m.procedures = append(m.procedures, defined)
	if isReserved(p.Key) && !m.system && !p.Broken {
		l.report(reserved(m.source(), nameSpan(p), p.Key))
	}
}

func isReserved(key frontend.Key) bool { return strings.HasPrefix(key.Name, "_") }

// nameSpan is where p is first named, unless that is in a broken item.
func nameSpan(p *frontend.Procedure) frontend.Span {
	switch {
	case p.Declaration != nil:
		return p.Declaration.Name.Span
	case len(p.Clauses) > 0:
		return p.Clauses[0].Head.Name.Span
	}
	return frontend.Span{}
}
