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
	{"clauses called before their key", 10_000, lateKeys},
	{"modules", 100, manyModules},
}

// waits are the entry points of waitSource, by what is waited for.
var waits = []struct{ name, entry string }{
	{"ground on a list that grows at its end", "waits"},
	{"ground on a list that grows inside a structure", "wrapped"},
	{"ground on a list that grows at its front", "accumulates"},
	{"ground on a list that is taken apart", "descends"},
	{"ground on a list of replies", "replies"},
	{"=?= on lists that grow", "equals"},
	{"a repeated writer on lists that grow", "repeats"},
	{"a comparison on a sum that grows", "compares"},
	{":= on a sum whose innermost operand is late", "assigns"},
	{"goals that wait on widowed", "widows"},
}

// With when_idle, the guard is tried again after every part.
const waitSource = `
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

replies(N, R?) :- asks(N?, Asks, Replies), whole(Replies?, R), serve(Asks?).
asks(0, [], []).
asks(N, [ask(X)|Asks?], [X?|Xs?]) :- N? > 0 | M := N? - 1, asks(M?, Asks, Xs).
serve([]).
serve([ask(a)|Asks]) :- when_idle | serve(Asks?).

equals(N, R?) :- integer(N?) | equal(Xs?, Ys?, R), grow(N?, Xs), grow(N?, Ys).
equal(Xs, Ys, done) :- Xs? =?= Ys? | true.

repeats(N, R?) :- integer(N?) | same(Xs?, Ys?, R), grow(N?, Xs), grow(N?, Ys).
same(Xs, Xs, done) :- ground(Xs?) | true.

compares(N, R?) :- positive(E?, R), ones(N?, E).
positive(E, done) :- E? > 0 | true.
ones(0, 0).
ones(N, 1 + E?) :- N? > 0, when_idle | M := N? - 1, ones(M?, E).

assigns(N, R?) :- sum(N?, Late?, R), ones(1, Late).
sum(0, E, R?) :- V := E?, positive(V?, R).
sum(N, E, R?) :- N? > 0 | M := N? - 1, sum(M?, E? + 1, R).

widows(N, R?) :- unread_all(N?, Gone), whole(Gone?, R).
unread_all(0, []).
unread_all(N, [G?|Gone?]) :- N? > 0 | unread(X, G), drop(X?), M := N? - 1, unread_all(M?, Gone).
unread(X?, gone) :- widowed(X) | true.
drop(_).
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

	if err := os.WriteFile(filepath.Join(l.dir, "waits.glp"), []byte(waitSource), 0o600); err != nil {
		return err
	}
	n := l.scaled(50_000, 500)
	for _, wait := range waits {
		for _, engine := range []string{"auto", "interp"} {
			run := func(n int) trial {
				goal := fmt.Sprintf("%s(%d, R)", wait.entry, n)
				return trial{[]string{l.glpc, "run", "waits.glp", "--engine", engine, "-g", goal}, "R = done"}
			}
			if err := grown(wait.name+": "+engine, n, run(n), run(10*n)); err != nil {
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

// lateKeys gives a table of n clauses, each of which is called before its key is known.
func lateKeys(n int) map[string]string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "next(%d, %d).\n", i, i+1)
	}
	fmt.Fprintf(&text, `follow(%[1]d, %[1]d).
follow(X, R?) :- X? < %[1]d | next(Key?, Y), later(X?, Key), follow(Y?, R).
later(X, X?) :- when_idle | true.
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
