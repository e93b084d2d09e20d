package repl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/internal/spelling"
	"glpc/runtime/loader"
)

// A wanted is the NAME or NAME/ARITY that a command asks about.
type wanted struct {
	name  string
	arity int // or -1 for any
}

func parseWanted(text string) wanted {
	if !strings.HasSuffix(text, "..") {
		text = strings.TrimSuffix(text, ".")
	}
	if i := strings.LastIndexByte(text, '/'); i > 0 {
		if arity, err := strconv.ParseUint(text[i+1:], 10, 31); err == nil {
			return wanted{unquote(text[:i]), int(arity)}
		}
	}
	return wanted{unquote(text), -1}
}

func (w wanted) is(name string, arity int) bool {
	return name == w.name && (w.arity < 0 || arity == w.arity)
}

// scope is where a goal's names are looked for, in order.
func (r *repl) scope() []*loader.Module {
	return slices.Compact([]*loader.Module{r.module, loader.Library()})
}

// A definition is what :type says of a procedure or a type.
type definition struct {
	frontend.Key
	text   string
	isType bool
}

// definitions lists the entry points in scope, and the types that their
// declarations reach. Those of the program hide those of the library.
func (r *repl) definitions() (all []definition) {
	seen := map[definition]bool{}
	add := func(key frontend.Key, isType bool, text string) {
		if d := (definition{Key: key, isType: isType}); !seen[d] {
			seen[d] = true
			all = append(all, definition{key, text, isType})
		}
	}
	for _, m := range r.scope() {
		for _, e := range m.Exports() {
			key, text := frontend.Key{Name: e.Name, Arity: e.Arity}, strings.TrimSpace(e.Declaration)
			if text == "" {
				text = key.String() + " has no declaration"
			}
			add(key, false, strings.ReplaceAll("\n"+text, "\nexported ", "\n")[1:])
		}
		file, _ := frontend.Parse(m.Name(), []byte(m.File().Body.Types)) // the loader has checked them
		for _, item := range file.Items {
			if def, ok := item.(*frontend.TypeDef); ok {
				add(def.Key(), true, def.String())
			}
		}
	}
	return all
}

func (r *repl) showType(argument string) error {
	w, found := parseWanted(argument), false
	var names []string
	for _, d := range r.definitions() {
		names = append(names, d.Name)
		if w.is(d.Name, d.Arity) {
			found = true
			r.Console.Print(d.text, "\n")
		}
	}
	for _, g := range builtin.Guards() {
		if w.is(g.Name(), g.Arity()) {
			found = true
			r.Console.Printf("%s is a builtin guard\n", frontend.Key{Name: g.Name(), Arity: g.Arity()})
		}
	}
	switch {
	case found:
		return nil
	case slices.Contains([]string{"Integer", "Real", "String", "Module", "MutualRef"}, w.name):
		r.Console.Printf("%s is a built-in type\n", w.name)
		return nil
	}
	return notFound("entry point, or type that one uses,", argument, names)
}

// showCode lists the procedures of that name in every module of the program or,
// if it has none, in the library.
func (r *repl) showCode(argument string) error {
	w := parseWanted(argument)
	var names, shown []string
	for _, m := range r.scope() {
		var code strings.Builder
		if err := m.File().Body.Disassemble(&code); err != nil {
			return err
		}
		rest := code.String() // a paragraph for each compiled symbol
		for _, s := range m.File().Body.Symbols {
			if !s.Compiled {
				continue
			}
			var listing string
			listing, rest, _ = strings.Cut(rest, "\n\n")
			_, local, _ := strings.Cut(s.Name, ":") // a flat name is module:name
			names = append(names, s.Name, local)
			if w.is(s.Name, s.Arity) || w.is(local, s.Arity) {
				shown = append(shown, strings.TrimSuffix(listing, "\n"))
			}
		}
		if len(shown) > 0 {
			r.Console.Print(strings.Join(shown, "\n\n"), "\n")
			return nil
		}
	}
	return notFound("procedure", argument, names)
}

func notFound(kind, name string, known []string) error {
	if nearest := spelling.Nearest(name, slices.Values(known)); nearest != "" {
		return fmt.Errorf("no %s is named %s; did you mean %s?", kind, name, nearest)
	}
	return fmt.Errorf("no %s is named %s", kind, name)
}
