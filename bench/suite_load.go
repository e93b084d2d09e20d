package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// loadSuite runs artefacts of two sizes, ten times apart. The goal passes once
// through all of the code, so the time is that of loading and first use.
func loadSuite(ctx context.Context, l *lab) error {
	lines := l.scaled(10_000, 500)
	var runs []trial
	var sizes []int64
	for _, b := range []build{glpBuild(l.glpc, lines), glpBuild(l.glpc, 10*lines)} {
		dir := filepath.Join(l.dir, b.dir)
		if err := b.project.Write(dir); err != nil {
			return err
		}
		if _, err := l.measure(ctx, 1, b.compile); err != nil {
			return err
		}
		artefact, err := os.Stat(dir + ".glpw")
		if err != nil {
			return err
		}
		runs, sizes = append(runs, b.run), append(sizes, artefact.Size())
	}
	costs, err := l.measure(ctx, l.runs, runs...)
	if err != nil {
		return err
	}
	rows := [][]string{{"", "KiB", "milliseconds of CPU"}}
	for i, name := range []string{"smaller", "larger"} {
		rows = append(rows, figures(name, float64(sizes[i])/(1<<10), 1000*costs[i].cpu.Seconds()))
	}
	rows = append(rows, []string{"larger/smaller", quotient(sizes[1], sizes[0]), quotient(costs[1].cpu, costs[0].cpu)})
	return printTable(fmt.Sprintf("Loading and running an artefact: median of %d", l.runs), rows)
}
