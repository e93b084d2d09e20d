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

	var ratios []ratio
	for _, ours := range l.tiers {
		for _, p := range l.peers {
			if p.yardstick {
				ratios = append(ratios, ratio{ours.name, p.name})
			}
		}
	}
	table := speedTable{systems, ratios}
	rows := [][]string{table.header()}
	var larger [][]string
	var averaged []cpuSeconds
	for _, p := range l.programs {
		fmt.Fprintf(os.Stderr, "timing %s\n", p.name)
		t, err := timeProgram(ctx, l, p, systems)
		if err != nil {
			return err
		}
		if row := table.row(p.name, l.size(p).n, t); slices.Contains(kernels, p.name) {
			rows, averaged = append(rows, row), append(averaged, t)
		} else {
			larger = append(larger, row)
		}
	}
	if averaged != nil {
		rows = append(rows, table.means(averaged))
	}
	return printTable(fmt.Sprintf("Speed: seconds of CPU, median of %d", l.runs), append(rows, larger...))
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

// A ratio compares the times of two systems, given by name.
type ratio struct{ ours, theirs string }

// A speedTable has a column for each system, and then one for each ratio.
type speedTable struct {
	systems []system
	ratios  []ratio
}

func (s speedTable) header() []string {
	row := []string{"program", "N"}
	for _, system := range s.systems {
		row = append(row, system.name)
	}
	for _, r := range s.ratios {
		row = append(row, r.ours+"/"+r.theirs)
	}
	return row
}

func (s speedTable) row(program string, n int, t cpuSeconds) []string {
	cell := func(system string, value float64) string {
		if _, ran := t[system]; !ran {
			return "-"
		}
		return fmt.Sprintf("%.3f", value)
	}
	row := []string{program, strconv.Itoa(n)}
	for _, system := range s.systems {
		row = append(row, cell(system.name, t[system.name]))
	}
	for _, r := range s.ratios {
		row = append(row, cell(r.theirs, t[r.ours]/t[r.theirs]))
	}
	return row
}

func (s speedTable) means(times []cpuSeconds) []string {
	row := append([]string{"geometric mean", ""}, make([]string, len(s.systems))...)
	for _, r := range s.ratios {
		var values []float64
		for _, t := range times {
			values = append(values, t[r.ours]/t[r.theirs])
		}
		row = append(row, fmt.Sprintf("%.3f", geometricMean(values)))
	}
	return row
}
