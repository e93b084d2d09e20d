package check

import (
	"errors"
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// CheckImport returns an error if imported does not agree with exported.
func (k *Checker) CheckImport(imported, exported Declaration) *frontend.Diagnostic {
	if imported.Volitional != exported.Volitional {
		return prefixDiffers(imported, exported)
	}
	_, err := k.u.Agree(k.signature(imported).Signature, k.signature(exported).Signature)
	if err == nil {
		return nil
	}
	here, there := imported.Name.Span, exported.Name.Span
	if at, ok := errors.AsType[*automaton.ArgumentError](err); ok && at.Index < min(len(imported.Args), len(exported.Args)) {
		here, there = imported.Args[at.Index].Span, exported.Args[at.Index].Span
	}
	return imported.Module.File.Source.Errorf(here, "module/disagree", "the import of %s does not agree with its export: %v", imported.Key(), err).
		WithRelated(exported.Module.File.Source, there, "the export is declared here").
		WithHelp("an import must have the export's types and modes exactly, though the names of the types may differ")
}

func prefixDiffers(imported, exported Declaration) *frontend.Diagnostic {
	format := "%s is volitional, but its import has no interactive type"
	if imported.Volitional {
		format = "%s is imported with an interactive type, but it is not volitional"
	}
	return imported.Module.File.Source.Errorf(imported.Name.Span, "vglp/prefix", format, imported.Key()).
		WithRelated(exported.Module.File.Source, exported.Name.Span, "the export is declared here").
		WithHelp("an import has the prefix (T)* exactly when its export does")
}

// HasTemplate reports whether entry is template with a type for each parameter.
func (k *Checker) HasTemplate(entry, template Declaration) bool {
	if len(entry.Params) > 0 || len(template.Params) == 0 {
		return false
	}
	binding, err := k.u.Agree(k.signature(entry).Signature, k.signature(template).Signature)
	return err == nil && !slices.ContainsFunc(binding, func(t state) bool { return t.Node == nil })
}

// Consumes reports whether d consumes its argument i.
func (k *Checker) Consumes(d Declaration, i int) bool { return k.signature(d).Edges[i].Dual }
