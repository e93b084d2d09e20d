// Package manual gathers the declarations of modules, with their comments, and
// finds them by name.
package manual

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/linker"
)

// A Module is what one file defines.
type Module struct {
	Name    string // as a # would name it
	Path    string
	Comment string // the one that opens the file, unless that is an entry's
	Entries []Entry
}

// An Entry is a type or a procedure.
type Entry struct {
	Key     frontend.Key
	Text    string // its definition or declaration as written, or else its first head
	Comment string
	Place   string

	exported bool
	private  bool // it is a procedure, and is not exported
}

// Library returns the root library.
func Library() Module {
	m := describe(linker.LibraryFile(), func(int) string { return "the library" })
	m.Name, m.Path = "library", ""
	return m
}

// StdPrefix begins the name of each module of the standard library.
const StdPrefix = "std#"

// Std returns what the modules of the standard library offer. The last, std itself,
// has the types that they share.
func Std() []Module {
	var modules []Module
	var shared Module
	for _, file := range linker.StdFiles() {
		name := StdPrefix + strings.TrimSuffix(path.Base(file.Source.Path), ".glp")
		place := name + "; say -expose(" + name + ")."
		if name == StdPrefix+"self" {
			shared = describe(file, func(int) string { return "every module of std" })
			continue
		}
		m := describe(file, func(int) string { return place })
		m.Name, m.Entries = name, slices.DeleteFunc(m.Entries, func(e Entry) bool { return e.private })
		modules = append(modules, m)
	}
	shared.Name, shared.Comment = "std", "The standard library. These are its modules, and the types that come with each.\n"
	for _, m := range modules {
		summary, _, _ := strings.Cut(m.Comment, "\n")
		shared.Comment += fmt.Sprintf("\n%-12s %s", m.Name, summary)
	}
	return append(modules, shared)
}

// Describe returns what file defines.
func Describe(file *frontend.File) Module {
	src := file.Source
	m := describe(file, func(at int) string { return src.Path + ":" + strconv.Itoa(src.Position(at).Line) })
	m.Path = src.Path
	m.Name = strings.TrimSuffix(filepath.Base(m.Path), filepath.Ext(m.Path))
	if dir, err := filepath.Abs(filepath.Dir(m.Path)); m.Name == "self" && err == nil {
		m.Name = filepath.Base(dir)
	}
	return m
}

func describe(file *frontend.File, place func(offset int) string) Module {
	m := Module{Comment: opening(file)}
	add := func(item frontend.Item, key frontend.Key, text string) {
		d, isDeclaration := item.(*frontend.Declaration)
		_, isType := item.(*frontend.TypeDef)
		exported := isDeclaration && d.Exported
		m.Entries = append(m.Entries, Entry{key, text, file.Doc(item), place(item.Extent().Start), exported, !exported && !isType})
	}
	for _, item := range file.Items {
		if def, ok := item.(*frontend.TypeDef); ok {
			add(def, def.Key(), file.Source.Slice(def.Span))
		}
	}
	for _, p := range file.Procedures {
		switch {
		case strings.HasPrefix(p.Key.Name, "_"): // no program can call it
		case p.Declaration != nil:
			add(p.Declaration, p.Key, file.Source.Slice(p.Declaration.Span))
		case len(p.Clauses) > 0:
			add(p.Clauses[0], p.Key, file.Source.Slice(p.Clauses[0].Head.Span))
		}
	}
	return m
}

// opening returns the comment lines that open a file, if an empty line follows them.
func opening(file *frontend.File) string {
	var lines []string
	for line := range strings.Lines(file.Source.Text) {
		switch line = strings.TrimSpace(line); {
		case line == "":
			return strings.Join(lines, "\n")
		case line[0] != '%':
			return ""
		}
		lines = append(lines, strings.TrimPrefix(strings.TrimLeft(line, "%"), " "))
	}
	return strings.Join(lines, "\n")
}

// Summary returns the first line of e's text.
func (e Entry) Summary() string {
	if first, _, cut := strings.Cut(e.Text, "\n"); cut {
		return strings.TrimSpace(first) + " ..."
	}
	return e.Text
}

// Aliases returns the ways to ask for m: std#list is also list.
func (m Module) Aliases() []string {
	return slices.Compact([]string{m.Name, strings.TrimPrefix(m.Name, StdPrefix)})
}

// Names returns the ways to ask for e, which m defines.
func (m Module) Names(e Entry) []string {
	name := e.Key.Name
	names := []string{name, name + "/" + strconv.Itoa(e.Key.Arity), e.Key.String()}
	for _, plain := range names {
		for _, module := range m.Aliases() {
			names = append(names, module+"#"+plain)
		}
	}
	return names
}

// Find returns the entries that name means: p, p/2, m#p or m#p/2. For
// m#Procedure they are the exports of m, whose goals make up that type.
func Find(modules []Module, name string) []Entry {
	if module, rest, ok := strings.Cut(name, "#"); ok {
		name = strings.TrimSpace(module) + "#" + strings.TrimSpace(rest)
	}
	var found []Entry
	for _, m := range modules {
		for _, e := range m.Entries {
			if slices.Contains(m.Names(e), name) || e.exported && name == m.Name+"#Procedure" {
				found = append(found, e)
			}
		}
	}
	return found
}

// Nearest returns the name that was most likely meant by one that means nothing, or "".
func Nearest(modules []Module, name string) string {
	var names []string
	for _, m := range modules {
		names = append(names, m.Name)
		for _, e := range m.Entries {
			names = append(names, m.Names(e)...)
		}
	}
	if bare := name[strings.LastIndex(name, "#")+1:]; slices.Contains(names, bare) {
		return bare // it is in another module
	}
	return spelling.Nearest(name, slices.Values(names))
}
