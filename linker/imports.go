package linker

import (
	"strings"

	"glpc/frontend"
)

// missingImport reports the call g of m. Its export is nil if that module is not taken.
func (l *linker) missingImport(m *module, g *frontend.Goal, export *procedure) *frontend.Diagnostic {
	key := remoteKeyOf(g)
	fault := m.source().Errorf(g.Span, "module/not-imported", "%s is not imported", key)
	if l.suggester.allow() {
		if export == nil {
			export = l.surveyedExport(m, key)
		}
		if export != nil {
			return fault.WithFix("declare what this module expects of it", m.importEdit(key.module, export))
		}
	}
	return fault.WithHelp("a call with # needs a declaration that begins with imported procedure, here or in a self.glp above")
}

// importEdit returns the edit that imports export into m, from the module of the
// given name. It also copies those of its types that m does not see.
func (m *module) importEdit(from string, export *procedure) frontend.Edit {
	reached := typeClosure{lookup: (*module).lookupType}
	reached.addDeclaration(export.declaration())

	names, copied := typeNames{}, map[frontend.Key]bool{}
	var unseen []*typeDef
	for _, def := range reached.items {
		key := def.Key()
		if def.isGoalType() {
			key.Name = def.qualifiedName()
		}
		// The export may come from a survey, which has modules of its own.
		if seen := m.lookupType(key); seen == nil || seen.module.name != def.module.name {
			for m.lookupType(key) != nil || isBuiltinType(key) || copied[key] {
				key.Name += "_"
			}
			copied[key] = true
			unseen = append(unseen, def)
		}
		names[def] = key.Name
	}

	var lines []string
	for _, def := range unseen {
		lines = append(lines, names.definition(def))
	}
	imported := export.Declaration.Renamed(names.in(export.module))
	imported.Exported, imported.Imported, imported.Module = false, true, []frontend.Name{{Text: from}}
	return m.insertAtTop(strings.Join(append(lines, imported.String()), "\n"))
}

// insertAtTop returns the edit that puts lines after the directives, types and
// imports that open m.
func (m *module) insertAtTop(lines string) frontend.Edit {
	at := 0
	for _, item := range m.file.Items {
		_, isClause := item.(*frontend.Clause)
		if d, ok := item.(*frontend.Declaration); isClause || ok && !d.Imported {
			break
		}
		at = item.Extent().End
	}
	if at == 0 {
		return frontend.Edit{Text: lines + "\n"}
	}
	rest, _, _ := strings.Cut(m.source().Text[at:], "\n")
	if comment := strings.TrimSpace(rest); comment == "" || comment[0] == '%' {
		at += len(rest)
	}
	return frontend.Edit{Span: frontend.Span{Start: at, End: at}, Text: "\n" + lines}
}
