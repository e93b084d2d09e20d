package linker

import (
	"strings"

	"glpc/frontend"
	"glpc/types"
)

// LinkPrivate is [Link], but the program's Exports and Types describe every procedure that has a
// declaration, under its flat name. That is for checking goals that are running already, and no
// artefact can be made of it.
func LinkPrivate(src Source) (*Program, frontend.Diagnostics) { return link(src, true) }

// describeAll replaces the interface table of program.
func (f *flattener) describeAll(program *Program) {
	var declared []symbol
	var declarations []*declaration
	for _, s := range f.kept {
		if s.Declaration != nil {
			declared, declarations = append(declared, s), append(declarations, s.declaration())
		}
	}
	names := nameTypes(f.entry, typesReached(declarations).items, declarations)
	var text strings.Builder
	for _, def := range names.inOrder() {
		text.WriteString(names.definition(def) + "\n")
	}
	program.Types, program.Exports = text.String(), nil
	for i, s := range declared {
		flat := declarations[i].Renamed(names.in(declarations[i].module))
		flat.Exported, flat.Name.Text = true, f.keys[s].Name
		program.Exports = append(program.Exports, types.Export{Key: f.keys[s], Declaration: flat.String()})
	}
}
