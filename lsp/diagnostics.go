package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"glpc/frontend"
)

// A report is the faults of one file.
type report struct {
	faults      frontend.Diagnostics
	diagnostics []protocol.Diagnostic
}

// A reporter converts the faults of one program.
type reporter struct {
	snapshot *snapshot
	program  program
	texts    map[*frontend.Source]*text
}

func (s *snapshot) reporter(p program) *reporter {
	return &reporter{s, p, map[*frontend.Source]*text{}}
}

func (r *reporter) text(src *frontend.Source) *text {
	if r.texts[src] == nil {
		r.texts[src] = r.snapshot.text(r.program, src)
	}
	return r.texts[src]
}

// byPath sorts faults into their files.
func (r *reporter) byPath(faults frontend.Diagnostics) map[string]report {
	reports := map[string]report{}
	for _, fault := range faults {
		name := fault.Path
		if fault.Source != nil {
			name = fault.Source.Path
		}
		path := r.snapshot.pathIn(r.program, name)
		reports[path] = report{append(reports[path].faults, fault), append(reports[path].diagnostics, r.convert(fault))}
	}
	return reports
}

func (r *reporter) convert(fault *frontend.Diagnostic) protocol.Diagnostic {
	lines := []string{fault.Message}
	if fault.Label != "" {
		lines = append(lines, fault.Label)
	}
	if fault.Help != "" {
		lines = append(lines, "help: "+fault.Help)
	}
	if fault.Fix != nil {
		lines = append(lines, "fix: "+fault.Fix.Title)
	}
	for _, note := range fault.Notes {
		lines = append(lines, "note: "+note)
	}
	d := protocol.Diagnostic{
		Severity: protocol.DiagnosticSeverityError,
		Code:     protocol.String(fault.Code),
		Source:   protocol.NewOptional("glpc"),
		Message:  protocol.String(shown(strings.Join(lines, "\n"))),
	}
	if fault.Severity == frontend.Warning {
		d.Severity = protocol.DiagnosticSeverityWarning
	}
	if fault.Source != nil {
		d.Range = r.text(fault.Source).rangeOf(fault.Span)
	}
	for _, label := range fault.Related {
		if label.Source == nil || r.snapshot.library.has(label.Source.Path) && r.snapshot.library.save() != nil {
			continue
		}
		d.RelatedInformation = append(d.RelatedInformation,
			protocol.DiagnosticRelatedInformation{Location: r.text(label.Source).location(label.Span), Message: shown(label.Text)})
	}
	return d
}

// quickFixes offers the fix of each fault on the lines of a range.
func (s *server) quickFixes(_ context.Context, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	v, err := s.view(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	actions := []protocol.CodeAction{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions, nil
	}
	faults, _ := v.analysis.CheckFile(v.name)
	r := s.snapshot.reporter(v.program)
	offered := map[string]bool{}
	for _, fault := range slices.Concat(faults, s.publisher.faults(v.program, v.path)) {
		if fault.Fix == nil || fault.Source != v.Source { // the latter is of an older text
			continue
		}
		at, id := v.rangeOf(fault.Span), fault.Error()+fault.Fix.Title
		if at.End.Line < params.Range.Start.Line || at.Start.Line > params.Range.End.Line || offered[id] {
			continue
		}
		offered[id] = true
		actions = append(actions, protocol.CodeAction{
			Title:       shown(fault.Fix.Title),
			Kind:        new(protocol.CodeActionKindQuickFix),
			Diagnostics: []protocol.Diagnostic{r.convert(fault)},
			IsPreferred: new(true),
			Edit:        &protocol.WorkspaceEdit{Changes: changes{v.uri: v.edits(fault.Fix.Edits)}},
		})
	}
	return actions, nil
}
