// Package diff compares two versions of a program, or of a file.
package diff

import (
	"fmt"
	"strings"

	"glpc"
	"glpc/runtime/loader"
	"glpc/types"
)

// A Difference is how a new version of a program differs from an old one.
type Difference struct {
	// Prints says that Lines compares the canonical prints, as it does when both
	// versions are source. Otherwise it compares the interfaces.
	Prints bool

	// Lines is the hunks of a unified diff. It is empty if the texts are the same.
	Lines string

	// SameSource says that the two have one source identity.
	SameSource bool

	// Mismatches are the old exports that the new version lacks, or cannot serve.
	Mismatches []types.Mismatch
}

// Compatible reports whether the new version can replace the old for every
// caller that keeps to the old one's declarations.
func (d *Difference) Compatible() bool { return len(d.Mismatches) == 0 }

// Compare compares two programs, each of which is source or an artefact.
func Compare(older, newer glpc.Source) (*Difference, error) {
	a, err := openVersion(older)
	if err != nil {
		return nil, err
	}
	b, err := openVersion(newer)
	if err != nil {
		return nil, err
	}
	d := &Difference{
		Prints:     a.program != nil && b.program != nil,
		SameSource: a.module.SourceID() == b.module.SourceID(),
		Mismatches: b.module.Interface().Accepts(a.module.Interface()),
	}
	if d.Prints {
		d.Lines = unifiedDiff(a.program.Flatten(), b.program.Flatten())
	} else {
		d.Lines = unifiedDiff(interfaceText(a.module), interfaceText(b.module))
	}
	return d, nil
}

type version struct {
	program *glpc.Program // nil for an artefact
	module  *loader.Module
}

func openVersion(src glpc.Source) (v version, err error) {
	v.module, v.program, err = glpc.Open(src, nil)
	return v, err
}

// interfaceText shows the types and exports of m, a line each.
func interfaceText(m *loader.Module) string {
	var text strings.Builder
	file := m.File()
	if definitions := strings.TrimSpace(file.Body.Types); definitions != "" {
		fmt.Fprintln(&text, definitions)
	}
	for _, e := range file.Body.Exports {
		if e.Declaration == "" {
			fmt.Fprintf(&text, "%% %s has no declaration\n", e)
		} else {
			fmt.Fprintln(&text, strings.TrimSpace(e.Declaration))
		}
	}
	return text.String()
}
