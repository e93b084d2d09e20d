// Package projectgen makes large programs for measuring compilers: a typed GLP
// project of several directories, and one that does the same work in Erlang.
//
// A program passes one integer through a chain of stages, so all of it is
// reachable and its answer depends on every stage. The same seed and size
// always give the same text.
package projectgen

import (
	"embed"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed glp.tmpl erlang.tmpl
var templates embed.FS

const (
	stagesPerModule = 12
	modulesPerPart  = 8
)

// A Project is the source of a program. Its entry point is main, which takes
// an integer that is not negative and gives another.
type Project struct {
	Files map[string]string // by path, with / between the steps
	Lines int               // those that are not empty; there are no comments

	stages []stage
}

// GLP returns a project of at least that many lines, and less than one module
// more. It passes the strict check with no warning. Its entry point is
// main(Integer?, Integer).
func GLP(seed uint64, lines int) *Project {
	return generate(seed, lines, language{
		templates: "glp.tmpl",
		library:   "lists.glp",
		top:       "self.glp",
		part:      func(part string) string { return part + "/self.glp" },
		module:    func(part, module string) string { return part + "/" + module + ".glp" },
	})
}

// Erlang is like [GLP], with the same kinds of stage in the same order. Its
// entry point is top:main/1.
func Erlang(seed uint64, lines int) *Project {
	return generate(seed, lines, language{
		templates: "erlang.tmpl",
		library:   "shared.erl",
		top:       "top.erl",
		part:      func(part string) string { return part + ".erl" },
		module:    func(_, module string) string { return module + ".erl" },
	})
}

// Answer is what the entry point must give for input.
func (p *Project) Answer(input int) int {
	for _, s := range p.stages {
		input = s.apply(input)
	}
	return input
}

// Write saves the files below dir.
func (p *Project) Write(dir string) error {
	for name, text := range p.Files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// A language is a file of templates, and where their results belong.
type language struct {
	templates, library, top string
	part                    func(part string) string
	module                  func(part, module string) string
}

// A unit is a file that calls its members in turn: the top calls the parts, a
// part its modules, and a module its stages.
type unit struct {
	Name    string
	Members []string
	Stages  []stage // of a module
}

type generator struct {
	project   *Project
	random    *rand.Rand
	templates *template.Template
}

func generate(seed uint64, lines int, in language) *Project {
	functions := template.FuncMap{"next": func(i int) int { return i + 1 }, "modulus": func() int { return modulus }}
	g := &generator{
		project:   &Project{Files: map[string]string{}},
		random:    rand.New(rand.NewPCG(seed, 0)), //nolint:gosec // it must be repeatable
		templates: template.Must(template.New("").Funcs(functions).ParseFS(templates, in.templates)),
	}
	g.put(in.library, "library", unit{})
	var top, part unit
	for n := 0; n == 0 || g.project.Lines < lines; n++ {
		if n%modulesPerPart == 0 {
			part = unit{Name: fmt.Sprint("part", len(top.Members)+1)}
			top.Members = append(top.Members, part.Name)
			g.put(in.top, "top", top)
		}
		module := g.module(fmt.Sprint("unit", n+1))
		g.put(in.module(part.Name, module.Name), "module", module)
		part.Members = append(part.Members, module.Name)
		g.put(in.part(part.Name), "part", part)
	}
	return g.project
}

func (g *generator) module(name string) unit {
	module := unit{Name: name}
	for range stagesPerModule {
		s := randomStage(g.random, len(g.project.stages)+1)
		g.project.stages = append(g.project.stages, s)
		module.Stages = append(module.Stages, s)
		module.Members = append(module.Members, fmt.Sprint("stage", s.ID))
	}
	return module
}

// put makes a file, or makes it afresh.
func (g *generator) put(path, templateName string, u unit) {
	var text strings.Builder
	if err := g.templates.ExecuteTemplate(&text, templateName, u); err != nil {
		panic(err) // the templates are our own
	}
	g.project.Lines += countLines(text.String()) - countLines(g.project.Files[path])
	g.project.Files[path] = text.String()
}

func countLines(text string) int {
	n := 0
	for line := range strings.Lines(text) {
		if line != "\n" {
			n++
		}
	}
	return n
}
