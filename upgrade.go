package glpc

import (
	"fmt"
	"slices"
	"strings"
	"testing/fstest"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/spelling"
	"glpc/linker"
	"glpc/runtime/loader"
	"glpc/types"
)

// Declarations returns the declaration of every procedure of p, the private ones too, by flat name.
// An artefact has only its exports', so an upgrade from source can check more. It reads the source again.
func (p *Program) Declarations() (*types.Interface, error) {
	flat, diagnostics := linker.LinkPrivate(p.src)
	if flat == nil {
		return nil, errorOf(diagnostics)
	}
	if flat.SourceID() != p.sourceID {
		return nil, fmt.Errorf("%s has changed while it was being read", p.src)
	}
	return types.ParseInterface(flat.Types, flat.Exports, loader.Library().Interface)
}

// BuildBridge compiles the file of a bridge, for an upgrade. Its heads are goals of the old program.
// Its bodies call the new one, or failing that the bridge's other procedures or the root library.
// The calls are bound when the upgrade is made.
func BuildBridge(src Source) (*loader.Module, error) {
	data, err := src.Read(frontend.MaxFileSize + 1)
	if err != nil {
		return nil, err
	}
	file, diagnostics := frontend.Parse(src.String(), data)
	if err := errorOf(diagnostics); err != nil {
		return nil, err
	}
	if len(file.Procedures) == 0 {
		return nil, fmt.Errorf("the bridge %s has no clauses", src)
	}
	const name = "bridge.glp"
	program, err := Compile(Source{
		FS:   fstest.MapFS{name: {Data: []byte(file.Source.Text + "\n" + bridgeAdditions(file))}},
		Path: name, Show: func(string) string { return src.String() },
	})
	if err != nil {
		return nil, err
	}
	return program.Build(nil)
}

// bridgeAdditions returns the clauses that make a program of a bridge: the list of its heads,
// and a stand-in for each procedure that only the new program can have.
func bridgeAdditions(file *frontend.File) string {
	defined := map[frontend.Key]bool{}
	for _, e := range loader.Library().Exports() {
		defined[frontend.Key{Name: e.Name, Arity: e.Arity}] = true
	}
	var heads []string
	for _, p := range file.Procedures {
		defined[p.Key], heads = true, append(heads, anyCall(p.Key))
	}
	text := spelling.Functor(isa.BridgeHeads) + " :- " + strings.Join(heads, ", ") + ".\n"
	for _, p := range file.Procedures {
		for _, c := range p.Clauses {
			for _, g := range c.Body {
				if key := g.Key(); !defined[key] && !g.IsTrue() && len(g.Module) == 0 && !strings.HasPrefix(key.Name, "_") {
					defined[key] = true
					text += anyCall(key) + " :- " + anyCall(key) + ".\n"
				}
			}
		}
	}
	return text
}

func anyCall(key frontend.Key) string {
	if key.Arity == 0 {
		return spelling.Functor(key.Name)
	}
	return spelling.Functor(key.Name) + "(" + strings.Join(slices.Repeat([]string{"_"}, key.Arity), ", ") + ")"
}
