package main

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"

	"glpc/bench/internal/projectgen"
)

const (
	projectSeed  = 1
	projectInput = 42
)

// A build is a generated project, with the commands that compile and run it.
type build struct {
	compiler     string
	project      *projectgen.Project
	dir          string
	compile, run trial
}

// compileSuite builds typed projects of two sizes, beside erlc on the smaller.
func compileSuite(ctx context.Context, l *lab) error {
	lines := 10_000
	if l.small {
		lines = 500
	}
	builds := []build{glpBuild(l.glpc, lines), glpBuild(l.glpc, 10*lines)}
	if slices.ContainsFunc(l.peers, func(p peer) bool { return p.tool == "erlc" }) {
		builds = append(builds, erlangBuild(lines))
	}
	var compiles, runs []trial
	for _, b := range builds {
		if err := b.project.Write(filepath.Join(l.dir, b.dir)); err != nil {
			return err
		}
		compiles, runs = append(compiles, b.compile), append(runs, b.run)
	}
	// The last command shows the floor of the peaks, as in the memory suite.
	costs, err := l.measure(ctx, l.runs, append(compiles, trial{command: []string{"true"}})...)
	if err != nil {
		return err
	}
	if _, err := l.measure(ctx, 1, runs...); err != nil {
		return err
	}

	rows := [][]string{{"", "lines", "seconds of CPU", "peak MiB"}}
	for i, b := range builds {
		rows = append(rows, []string{
			b.compiler, strconv.Itoa(b.project.Lines),
			fmt.Sprintf("%.2f", costs[i].cpu.Seconds()), mebibytes(costs[i].peak, costs[len(builds)].peak),
		})
	}
	ratios := func(name string, a, b int) []string {
		return []string{
			name, quotient(builds[a].project.Lines, builds[b].project.Lines),
			quotient(costs[a].cpu, costs[b].cpu), quotient(costs[a].peak, costs[b].peak),
		}
	}
	rows = append(rows, ratios("larger/smaller", 1, 0))
	if len(builds) > 2 {
		rows = append(rows, ratios("larger/erlc", 1, 2))
	}
	return printTable(fmt.Sprintf("Compiling: median of %d", l.runs), rows)
}

func glpBuild(glpc string, lines int) build {
	project, dir := projectgen.GLP(projectSeed, lines), fmt.Sprint("glp", lines)
	artefact := dir + ".glpw"
	return build{
		compiler: "glpc build", project: project, dir: dir,
		compile: trial{[]string{glpc, "build", "--strict", dir, "-o", artefact}, anyAnswer},
		run: trial{
			[]string{glpc, "run", artefact, "-g", fmt.Sprintf("main(%d, R)", projectInput)},
			fmt.Sprint("R = ", project.Answer(projectInput)),
		},
	}
}

func erlangBuild(lines int) build {
	project, dir := projectgen.Erlang(projectSeed, lines), fmt.Sprint("erlang", lines)
	compile := []string{"env", "ERL_FLAGS=" + erlangFlags, "erlc", "-o", dir}
	for _, name := range slices.Sorted(maps.Keys(project.Files)) {
		compile = append(compile, filepath.Join(dir, name))
	}
	return build{
		compiler: "erlc", project: project, dir: dir,
		compile: trial{command: compile},
		run: trial{
			[]string{"erl", "-noshell", "-pa", dir, "-eval", fmt.Sprintf("io:write(top:main(%d)), halt().", projectInput)},
			strconv.Itoa(project.Answer(projectInput)),
		},
	}
}

func quotient[T ~int | ~int64](a, b T) string {
	if b == 0 {
		return "unknown"
	}
	return fmt.Sprintf("%.2f", float64(a)/float64(b))
}
