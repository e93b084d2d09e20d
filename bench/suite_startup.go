package main

import (
	"context"
	"fmt"
	"slices"
)

// startupRepeats multiplies the number of runs, since each is short and noisy.
const startupRepeats = 10

// startupSuite times a three-line program from source to answer, beside the
// interpreter and SWI-Prolog doing nothing.
func startupSuite(ctx context.Context, l *lab) error {
	run := func(flags ...string) trial {
		return trial{append([]string{l.glpc, "run", programPath("startup"), "-g", "app([1], [2], R)"}, flags...), "R = [1, 2]"}
	}
	names := []string{"glpc", "interp"}
	trials := []trial{run(), run("--engine", "interp")}
	if slices.ContainsFunc(l.peers, func(p peer) bool { return p.tool == "swipl" }) {
		names = append(names, "swi")
		trials = append(trials, trial{command: []string{"swipl", "-g", "halt"}})
	}
	runs := l.runs * startupRepeats
	costs, err := l.measure(ctx, runs, trials...)
	if err != nil {
		return err
	}

	row := func(name string, cpu, wall float64) []string {
		return []string{name, fmt.Sprintf("%.2f", cpu), fmt.Sprintf("%.2f", wall)}
	}
	rows := [][]string{{"", "CPU", "elapsed"}}
	for i, c := range costs {
		rows = append(rows, row(names[i], 1000*c.cpu.Seconds(), 1000*c.wall.Seconds()))
	}
	for i := 1; i < len(costs); i++ {
		ours, theirs := costs[0], costs[i]
		rows = append(rows, row("glpc/"+names[i], ours.cpu.Seconds()/theirs.cpu.Seconds(), ours.wall.Seconds()/theirs.wall.Seconds()))
	}
	return printTable(fmt.Sprintf("Start-up: milliseconds, median of %d", runs), rows)
}
