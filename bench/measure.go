package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// A trial is a command to measure.
type trial struct {
	command []string
	answer  string // all that it must print, but for space at the ends
}

// anyAnswer is the answer of a command whose work another trial checks.
const anyAnswer = "*"

// A cost is what a whole process used, start-up included.
type cost struct {
	cpu, wall time.Duration
	peak      int64 // resident bytes; 0 where the system does not say

	running, collecting time.Duration // as glpc's --stats gives them, or 0
}

// measure runs the trials in turn, runs times over, and gives the medians of each.
func (l *lab) measure(ctx context.Context, runs int, trials ...trial) ([]cost, error) {
	samples := make([][]cost, len(trials))
	for range runs {
		for i, t := range trials {
			c, err := l.measureOnce(ctx, t)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", strings.Join(t.command, " "), err)
			}
			samples[i] = append(samples[i], c)
		}
	}
	medians := make([]cost, len(trials))
	for i, s := range samples {
		medians[i] = cost{
			cpu:  median(s, func(c cost) time.Duration { return c.cpu }),
			wall: median(s, func(c cost) time.Duration { return c.wall }),
			peak: median(s, func(c cost) int64 { return c.peak }),

			running:    median(s, func(c cost) time.Duration { return c.running }),
			collecting: median(s, func(c cost) time.Duration { return c.collecting }),
		}
	}
	return medians, nil
}

func (l *lab) measureOnce(ctx context.Context, t trial) (cost, error) {
	cmd := l.command(ctx, slices.Concat(l.pin, t.command))
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return cost{}, fmt.Errorf("%w\n%s", err, &stderr)
	}
	wall := time.Since(start)
	if got := strings.TrimSpace(stdout.String()); got != t.answer && t.answer != anyAnswer {
		return cost{}, fmt.Errorf("the answer is %q, but should be %q", got, t.answer)
	}
	state := cmd.ProcessState
	return cost{
		cpu: state.UserTime() + state.SystemTime(), wall: wall, peak: peakResident(state),
		running: statedTime(stderr.String(), "time"), collecting: statedTime(stderr.String(), "collection time"),
	}, nil
}

func median[T ~int64](samples []cost, field func(cost) T) T {
	values := make([]T, len(samples))
	for i, c := range samples {
		values[i] = field(c)
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func geometricMean(ratios []float64) float64 {
	var sum float64
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}
