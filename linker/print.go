package linker

import (
	"bytes"
	"slices"
	"strings"

	"glpc/internal/memory"
	"glpc/types"
)

// printInterface fills in the interface table of program, and returns the first
// two parts of the canonical print: the kept types, and the entry points'
// declarations. The kept clauses follow. The print's bytes are hashed, so they
// must never change.
func (f *flattener) printInterface(program *Program) []byte {
	entries := slices.SortedFunc(slices.Values(f.entries), func(a, b *procedure) int { return compareKeys(a.Key, b.Key) })
	templates := make([]*declaration, len(entries))
	var shown []*declaration
	for i, p := range entries {
		if p.Declaration == nil {
			continue
		}
		shown = append(shown, p.declaration())
		templates[i] = f.templateOf(p)
		if templates[i] != nil {
			shown = append(shown, templates[i])
		}
	}
	kept := slices.Clone(shown)
	for _, s := range f.kept {
		if s.Declaration != nil {
			kept = append(kept, s.declaration())
		}
	}
	names := nameTypes(f.entry, typesReached(kept).items, shown)

	var text bytes.Buffer
	var interfaceTypes strings.Builder
	inInterface := typesReached(shown).has
	for _, def := range names.inOrder() {
		line := names.definition(def) + "\n"
		text.WriteString(line)
		if inInterface[def] {
			interfaceTypes.WriteString(line)
		}
	}
	program.Types = interfaceTypes.String() + f.translation.table(f)

	for i, p := range entries {
		export := types.Export{Key: p.Key}
		if p.Declaration != nil {
			export.Declaration = names.declaration(p.declaration(), true)
			if templates[i] != nil {
				export.Declaration += "\n" + names.declaration(templates[i], false)
			}
			text.WriteString(export.Declaration + "\n")
		}
		program.Exports = append(memory.Doubled(program.Exports), export)
	}
	return text.Bytes()
}

// templateOf returns the declaration with parameters, in a self.glp above the
// entry point p or in the root library, that p shadows and is an instance of.
func (f *flattener) templateOf(p *procedure) *declaration {
	outer := p.module.shadowed(p.Key)
	if outer == nil || outer.builtin || outer.module != outer.module.dir.self || outer.Declaration == nil || len(outer.Declaration.Params) == 0 {
		return nil
	}
	if template := outer.declaration(); f.checker.HasTemplate(p.declaration().forTypes(), template.forTypes()) {
		return template
	}
	return nil
}

func (names typeNames) definition(def *typeDef) string {
	renamed := def.Renamed(names.in(def.module))
	renamed.Name.Text = names[def] // a module need not see the type of its own goals
	return renamed.String()
}

func (names typeNames) declaration(d *declaration, exported bool) string {
	renamed := d.Renamed(names.in(d.module))
	renamed.Exported = exported
	return renamed.String()
}
