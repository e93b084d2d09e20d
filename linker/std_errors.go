package linker

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

func missingStdModule(src *frontend.Source, d *frontend.Directive) *frontend.Diagnostic {
	span := frontend.Span{Start: d.Path[1].Span.Start, End: d.Path[len(d.Path)-1].Span.End}
	fault := src.Errorf(span, "module/missing", "the standard library has no module %s", src.Slice(span))
	if near := spelling.Nearest(d.Path[1].Text, stdNames); near != "" {
		return fault.WithFix(near+" has a similar name", frontend.Edit{Span: span, Text: near})
	}
	return fault.WithHelp("its modules are " + strings.Join(slices.Collect(stdNames), ", "))
}

// explainHiddenStd adds to the fault of a missing file why it was not sought in the standard library.
func (l *linker) explainHiddenStd(fault *frontend.Diagnostic, d *frontend.Directive) {
	if len(d.Path) == 2 && d.Path[0].Text == stdName && slices.Contains(slices.Collect(stdNames), d.Path[1].Text) {
		fault.WithHelp("the directory std hides the standard library; rename it to use both")
	}
}

// offerStdProcedure gives fault a fix, if the standard library has the procedure that m lacks.
func (l *linker) offerStdProcedure(fault *frontend.Diagnostic, m *module, key frontend.Key) bool {
	if l.std == nil || l.hidesStd(m) {
		return false
	}
	p := stdProcedure(l.std.all, key)
	if p != nil {
		fault.WithFix(fmt.Sprintf("%s has it", p.module.path), m.exposeEdit(p.module))
	}
	return p != nil
}

// offerStdType is offerStdProcedure for a type. Any module brings a shared one.
func (l *linker) offerStdType(fault *frontend.Diagnostic, m *module, key frontend.Key) bool {
	if l.std == nil || l.hidesStd(m) {
		return false
	}
	var home *module
	if def := stdType(l.std.all, key); def != nil {
		home = def.module
	} else if l.std.module(selfName).ownType(key) != nil {
		home = l.std.module("list")
	} else {
		return false
	}
	fault.WithFix(fmt.Sprintf("it comes with %s", home.path), m.exposeEdit(home))
	return true
}

// exposeEdit returns the edit by which m exposes a module of the standard library: after
// its last directive, or else after the comment that opens the file.
func (m *module) exposeEdit(exposed *module) frontend.Edit {
	directive := "-expose(" + exposed.path + ")."
	for _, item := range slices.Backward(m.file.Items) {
		if d, ok := item.(*frontend.Directive); ok {
			return frontend.Edit{Span: frontend.Span{Start: d.Span.End, End: d.Span.End}, Text: "\n" + directive}
		}
	}
	at := afterOpeningComment(m.source().Text)
	return frontend.Edit{Span: frontend.Span{Start: at, End: at}, Text: directive + "\n\n"}
}

// afterOpeningComment returns the end of the empty line that follows the first comment of text,
// or 0 if that comment belongs to an item.
func afterOpeningComment(text string) (offset int) {
	for line := range strings.Lines(text) {
		offset += len(line)
		if strings.TrimSpace(line) == "" {
			return offset
		}
		if line[0] != '%' {
			break
		}
	}
	return 0
}

// Unexposed yields the procedures of the standard library that a file could call but for
// an -expose, each with the edit that adds it.
func (a *Analysis) Unexposed(name string) iter.Seq2[Definition, frontend.Edit] {
	return func(yield func(Definition, frontend.Edit) bool) {
		l, m := a.linker, a.byName[name]
		if m == nil || m.std || l.std == nil || l.hidesStd(m) {
			return
		}
		for home := range l.std.all {
			home.readAll()
			expose := m.exposeEdit(home)
			for _, p := range home.exports() {
				if m.lookup(p.Key) == nil && !yield(p.definition(), expose) {
					return
				}
			}
		}
	}
}
