package main

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"time"
)

// The sizes of ledger, whose live data grows with N, ten times apart.
var (
	fullLedgers  = []size{{100_000, 59344}, {1_000_000, 44271}}
	smallLedgers = []size{{300, 7053}, {3000, 5204}}
)

// collectorSuite shows whether the collector's share of the time grows with the
// live data.
func collectorSuite(ctx context.Context, l *lab) error {
	sizes := fullLedgers
	if l.small {
		sizes = smallLedgers
	}
	runs := min(l.runs, 3) // the larger run is long
	rows := [][]string{{"N", "seconds", "collecting", "share, %"}}
	var shares []float64
	for _, s := range sizes {
		command := append(l.tiers[0].command("ledger", s.n), "--stats")
		costs, err := l.measure(ctx, runs, trial{command, s.answer()})
		if err != nil {
			return err
		}
		running, collecting := costs[0].running.Seconds(), costs[0].collecting.Seconds()
		if running == 0 {
			return fmt.Errorf("--stats gave no time for N = %d", s.n)
		}
		shares = append(shares, collecting/running)
		rows = append(rows, figures(strconv.Itoa(s.n), running, collecting, 100*collecting/running))
	}
	rows = append(rows, []string{"larger/smaller", "", "", fmt.Sprintf("%.2f", shares[1]/shares[0])})
	return printTable(fmt.Sprintf("The collector, on ledger: median of %d", runs), rows)
}

// statedTime reads a time that --stats printed, or gives 0 if there is none.
func statedTime(stderr, name string) time.Duration {
	line := regexp.MustCompile(`(?m)^` + name + `: (\S+)$`).FindStringSubmatch(stderr)
	if line == nil {
		return 0
	}
	stated, _ := time.ParseDuration(line[1])
	return stated
}
