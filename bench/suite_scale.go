package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing/fstest"
)

// A shape is a kind of program that can be made at any size.
type shape struct {
	name string
	size int // the usual one; the suite measures ten times that too
	// files gives a project whose main(R) answers R = n.
	files func(n int) map[string]string
}

var shapes = []shape{
	{"list elements in a fact", 50_000, longFact},
	{"untyped clauses", 10_000, func(n int) map[string]string { return manyClauses("", n) }},
	{"typed clauses", 10_000, func(n int) map[string]string { return manyClauses("procedure next(Integer?, Integer).\n", n) }},
	{"modules", 100, manyModules},
}

// groundLoops are the entry points of groundSource, by what happens to the list.
var groundLoops = []struct{ name, entry string }{
	{"grows at its end", "waits"},
	{"grows inside a structure", "wrapped"},
	{"grows at its front", "accumulates"},
	{"is taken apart", "descends"},
}

// With when_idle, the guard is tried again after every cell.
const groundSource = `
grow(0, []).
grow(N, [a|Xs?]) :- N? > 0, when_idle | M := N? - 1, grow(M?, Xs).

waits(N, R?) :- whole(Xs?, R), grow(N?, Xs).
whole(Xs, done) :- ground(Xs?) | true.

wrapped(N, R?) :- inside(Xs?, R), grow(N?, Xs).
inside(Xs, done) :- ground(box(Xs?)) | true.

accumulates(N, R?) :- push(N?, [], R).
push(0, _, done).
push(N, Xs, R?) :- N? > 0, ground(Xs?) | M := N? - 1, push(M?, [item(N?)|Xs?], R).

descends(N, R?) :- pop(Xs?, R), grow(N?, Xs).
pop([], done).
pop([_|Xs], R?) :- ground(Xs?) | pop(Xs?, R).
`

// scaleSuite gives programs of two sizes, ten times apart, to each command. A
// cost that is linear grows about ten times, or less where start-up is much of it.
func scaleSuite(ctx context.Context, l *lab) error {
	rows := [][]string{{"", "N", "seconds of CPU at N", "at 10 N", "ratio", "peak MiB"}}
	grown := func(name string, n int, small, large trial) error {
		costs, err := l.measure(ctx, l.runs, small, large)
		if err == nil {
			rows = append(rows, []string{
				name, fmt.Sprint(n), fmt.Sprintf("%.2f", costs[0].cpu.Seconds()), fmt.Sprintf("%.2f", costs[1].cpu.Seconds()),
				quotient(costs[1].cpu, costs[0].cpu), fmt.Sprint(costs[1].peak >> 20),
			})
		}
		return err
	}
	for i, s := range shapes {
		n := l.scaled(s.size, s.size/100)
		small, err := l.commandsOn(fmt.Sprint("shape", i), s, n)
		if err != nil {
			return err
		}
		large, err := l.commandsOn(fmt.Sprint("tenfold", i), s, 10*n)
		if err != nil {
			return err
		}
		for j := range small {
			if err := grown(s.name+": "+small[j].command[1], n, small[j], large[j]); err != nil {
				return err
			}
		}
	}

	if err := os.WriteFile(filepath.Join(l.dir, "ground.glp"), []byte(groundSource), 0o600); err != nil {
		return err
	}
	n := l.scaled(50_000, 500)
	for _, loop := range groundLoops {
		for _, engine := range []string{"auto", "interp"} {
			run := func(n int) trial {
				goal := fmt.Sprintf("%s(%d, R)", loop.entry, n)
				return trial{[]string{l.glpc, "run", "ground.glp", "--engine", engine, "-g", goal}, "R = done"}
			}
			if err := grown("ground on a list that "+loop.name+": "+engine, n, run(n), run(10*n)); err != nil {
				return err
			}
		}
	}
	return printTable(fmt.Sprintf("Growth with size: median of %d", l.runs), rows)
}

// commandsOn writes a shape into dir, and gives the commands to measure on it, in order.
func (l *lab) commandsOn(dir string, s shape, n int) ([]trial, error) {
	artefact := dir + ".glpw"
	return []trial{
		{[]string{l.glpc, "check", dir}, anyAnswer},
		{[]string{l.glpc, "build", dir, "-o", artefact}, anyAnswer},
		{[]string{l.glpc, "run", artefact, "-g", "main(R)"}, fmt.Sprint("R = ", n)},
		{[]string{l.glpc, "fmt", dir}, anyAnswer},
	}, os.CopyFS(filepath.Join(l.dir, dir), s.project(n))
}

func (s shape) project(n int) fstest.MapFS {
	project := fstest.MapFS{}
	for name, text := range s.files(n) {
		project[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return project
}

func longFact(n int) map[string]string {
	var text strings.Builder
	text.WriteString("procedure numbers(Stream(Integer)).\nnumbers([1")
	for i := 2; i <= n; i++ {
		fmt.Fprint(&text, ", ", i)
	}
	text.WriteString(`]).
exported procedure main(Integer).
main(R?) :- numbers(Xs), last(Xs?, 0, R).
procedure last(Stream(Integer)?, Integer?, Integer).
last([], X, X?).
last([X|Xs], _, R?) :- last(Xs?, X?, R).
`)
	return map[string]string{"self.glp": text.String()}
}

// manyClauses gives a table of n clauses, each of which is looked up once.
func manyClauses(declaration string, n int) map[string]string {
	var text strings.Builder
	text.WriteString(declaration)
	for i := range n {
		fmt.Fprintf(&text, "next(%d, %d).\n", i, i+1)
	}
	if declaration != "" {
		text.WriteString("procedure follow(Integer?, Integer).\n")
	}
	fmt.Fprintf(&text, `follow(%[1]d, %[1]d).
follow(X, R?) :- X? < %[1]d | next(X?, Y), follow(Y?, R).
exported procedure main(Integer).
main(R?) :- follow(0, R).
`, n)
	return map[string]string{"self.glp": text.String()}
}

// manyModules gives a chain of n modules, each of which adds one and calls the next.
func manyModules(n int) map[string]string {
	const link = "imported procedure m%[1]d#count(Integer?, Integer).\n"
	files := map[string]string{
		"self.glp": fmt.Sprintf(link+"exported procedure main(Integer).\nmain(R?) :- m%[1]d # count(1, R).\n", 1),
	}
	const declaration = "exported procedure count(Integer?, Integer).\n"
	for i := 1; i < n; i++ {
		files[fmt.Sprintf("m%d.glp", i)] = fmt.Sprintf(link+declaration+"count(X, R?) :- Y := X? + 1, m%[1]d # count(Y?, R).\n", i+1)
	}
	files[fmt.Sprintf("m%d.glp", n)] = declaration + "count(X, X?).\n"
	return files
}
