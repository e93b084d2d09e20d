package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strconv"
)

// cpuSeconds holds one program's median time on each system that runs it.
type cpuSeconds map[string]float64

// speedSuite times every program on every system.
func speedSuite(ctx context.Context, l *lab) error {
	if len(l.programs) == 0 {
		return nil
	}
	if err := l.buildPeers(ctx); err != nil {
		return err
	}
	systems := slices.Clone(l.tiers)
	for _, p := range l.peers {
		systems = append(systems, p.system)
	}

	rows := [][]string{{"program", "N"}}
	var times []cpuSeconds
	for _, p := range l.programs {
		fmt.Fprintf(os.Stderr, "timing %s\n", p.name)
		t, err := timeProgram(ctx, l, p, systems)
		if err != nil {
			return err
		}
		times = append(times, t)
		rows = append(rows, []string{p.name, strconv.Itoa(l.size(p).n)})
	}
	rows = append(rows, []string{"geometric mean", ""})

	for _, s := range systems {
		addColumn(rows, timeColumn(times, s.name))
	}
	for _, ours := range l.tiers {
		for _, p := range l.peers {
			if p.yardstick {
				addColumn(rows, ratioColumn(times, ours.name, p.name))
			}
		}
	}
	return printTable(fmt.Sprintf("Speed: seconds of CPU, median of %d", l.runs), rows)
}

func timeProgram(ctx context.Context, l *lab, p program, systems []system) (cpuSeconds, error) {
	able := slices.DeleteFunc(slices.Clone(systems), func(s system) bool { return !s.runs(p.name) })
	var trials []trial
	for _, s := range able {
		trials = append(trials, trial{s.command(p.name, l.size(p).n), l.size(p).answer()})
	}
	costs, err := l.measure(ctx, l.runs, trials...)
	times := cpuSeconds{}
	for i, c := range costs {
		times[able[i].name] = c.cpu.Seconds()
	}
	return times, err
}

func addColumn(rows [][]string, column []string) {
	for i := range rows {
		rows[i] = append(rows[i], column[i])
	}
}

func timeColumn(times []cpuSeconds, name string) []string {
	column := []string{name}
	for _, t := range times {
		cell := "-"
		if seconds, ok := t[name]; ok {
			cell = fmt.Sprintf("%.3f", seconds)
		}
		column = append(column, cell)
	}
	return append(column, "")
}

func ratioColumn(times []cpuSeconds, ours, theirs string) []string {
	column := []string{ours + "/" + theirs}
	var ratios []float64
	for _, t := range times {
		ratio := t[ours] / t[theirs]
		ratios, column = append(ratios, ratio), append(column, fmt.Sprintf("%.3f", ratio))
	}
	return append(column, fmt.Sprintf("%.3f", geometricMean(ratios)))
}
