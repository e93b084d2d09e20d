package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
)

// A timing is what one program cost.
type timing struct {
	n       int
	seconds map[string]float64 // the median on each system that runs it
	peak    int64              // bytes, on the default engine
}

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
	results := map[string]timing{}
	for _, p := range l.programs {
		fmt.Fprintf(os.Stderr, "timing %s\n", p.name)
		t, err := timeProgram(ctx, l, p, systems)
		if err != nil {
			return err
		}
		results[p.name] = t
	}

	for _, group := range [][]string{kernels, naturals} {
		rows = append(rows, table.rows(group, results)...)
		rows = append(rows, table.means("geometric mean", group, results)...)
	}
	both := slices.Concat(kernels, naturals)
	rows = append(rows, table.means("of both groups", both, results)...)
	for _, p := range l.programs {
		if !slices.Contains(both, p.name) {
			rows = append(rows, table.row(p.name, results[p.name]))
		}
	}
	return printTable(fmt.Sprintf("Speed: seconds of CPU, median of %d", l.runs), rows)
}

func timeProgram(ctx context.Context, l *lab, p program, systems []system) (timing, error) {
	able := slices.DeleteFunc(slices.Clone(systems), func(s system) bool { return !s.runs(p.name) })
	var trials []trial
	for _, s := range able {
		trials = append(trials, trial{s.command(p.name, l.size(p).n), l.size(p).answer()})
	}
	costs, err := l.measure(ctx, l.runs, trials...)
	if err != nil {
		return timing{}, err
	}
	t := timing{n: l.size(p).n, seconds: map[string]float64{}, peak: costs[0].peak}
	for i, c := range costs {
		t.seconds[able[i].name] = c.cpu.Seconds()
	}
	return t, nil
}

// A ratio compares the times of two systems, given by name.
type ratio struct{ ours, theirs string }

// A speedTable has a column for each system, and then one for each ratio.
type speedTable struct {
	systems []system
	ratios  []ratio
}

func (s speedTable) header() []string {
	row := []string{"program", "N", "peak MiB"}
	for _, system := range s.systems {
		row = append(row, system.name)
	}
	for _, r := range s.ratios {
		row = append(row, r.ours+"/"+r.theirs)
	}
	return row
}

// rows has a row for each of the programs that was timed.
func (s speedTable) rows(programs []string, results map[string]timing) (rows [][]string) {
	for _, name := range programs {
		if t, timed := results[name]; timed {
			rows = append(rows, s.row(name, t))
		}
	}
	return rows
}

func (s speedTable) row(program string, t timing) []string {
	cell := func(system string, value float64) string {
		if _, ran := t.seconds[system]; !ran {
			return "-"
		}
		return fmt.Sprintf("%.3f", value)
	}
	row := []string{program, strconv.Itoa(t.n), strconv.FormatInt(t.peak>>20, 10)}
	for _, system := range s.systems {
		row = append(row, cell(system.name, t.seconds[system.name]))
	}
	for _, r := range s.ratios {
		row = append(row, cell(r.theirs, t.seconds[r.ours]/t.seconds[r.theirs]))
	}
	return row
}

// means has the row of a group's means, unless none of its programs was timed. A peer
// that lacks one of them has no mean.
func (s speedTable) means(title string, programs []string, results map[string]timing) [][]string {
	if len(s.rows(programs, results)) == 0 {
		return nil
	}
	row := append([]string{title, "", ""}, make([]string, len(s.systems))...)
	for _, r := range s.ratios {
		var ratios []float64
		for _, name := range programs {
			if t, timed := results[name]; timed {
				ratios = append(ratios, t.seconds[r.ours]/t.seconds[r.theirs])
			}
		}
		cell := "-"
		if mean := geometricMean(ratios); !math.IsInf(mean, 0) {
			cell = fmt.Sprintf("%.3f", mean)
		}
		row = append(row, cell)
	}
	return [][]string{row}
}
