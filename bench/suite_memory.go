package main

import (
	"context"
	"fmt"
	"strconv"
)

// tenfold holds the checksums at ten times the full and the small size, for
// the programs whose live data does not grow with N.
var tenfold = map[string]struct{ full, small int }{
	"nrev":     {18550, 51844},
	"ring":     {64385, 41647},
	"pingpong": {24293, 43746},
}

// memorySuite shows whether a long run holds on to what it has consumed.
func memorySuite(ctx context.Context, l *lab) error {
	rows := [][]string{{"program", "system", "N", "at N", "at 10 N"}}
	for _, p := range l.programs {
		checksums, ok := tenfold[p.name]
		if !ok {
			continue
		}
		usual := l.size(p)
		large := size{10 * usual.n, checksums.full}
		if l.small {
			large.checksum = checksums.small
		}
		for _, ours := range l.tiers {
			// Linux starts a child's peak at its parent's. A command that does
			// nothing shows that floor, below which a figure is only a bound.
			costs, err := l.measure(ctx, 1,
				trial{ours.command(p.name, usual.n), usual.answer()},
				trial{ours.command(p.name, large.n), large.answer()},
				trial{command: []string{"true"}})
			if err != nil {
				return err
			}
			floor := costs[2].peak
			rows = append(rows, []string{
				p.name, ours.name, strconv.Itoa(usual.n), mebibytes(costs[0].peak, floor), mebibytes(costs[1].peak, floor),
			})
		}
	}
	if len(rows) == 1 {
		return nil
	}
	return printTable("Memory: peak resident MiB", rows)
}

func mebibytes(peak, floor int64) string {
	switch {
	case peak == 0:
		return "unknown"
	case peak <= floor:
		return fmt.Sprintf("at most %.1f", float64(peak)/(1<<20))
	}
	return fmt.Sprintf("%.1f", float64(peak)/(1<<20))
}
