// Bench measures glpc beside other systems that run the same algorithms.
//
//	go run ./bench                      # every suite, at full size
//	go run ./bench -suite speed -program nrev,tak -peer swi -runs 3
//	go run ./bench -small               # a quick trial of the harness
//
// The systems take turns on one core, so that a busy machine slows them all
// alike, and a wrong answer stops the run. Compare the ratios, not the times.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
)

// A suite measures one aspect of glpc and prints a table.
type suite struct {
	name string
	run  func(context.Context, *lab) error
}

var suites = []suite{
	{"speed", speedSuite},
	{"std", stdSuite},
	{"memory", memorySuite},
	{"collector", collectorSuite},
	{"startup", startupSuite},
	{"load", loadSuite},
	{"compile", compileSuite},
	{"scale", scaleSuite},
	{"editor", editorSuite},
	{"agents", agentsSuite},
	{"network", networkSuite},
	{"wasm", wasmSuite},
}

// settings are what the command line asks for.
type settings struct {
	suites, programs, peers string // names with commas between; "" is all
	runs                    int
	small                   bool
	core                    int
	glpc                    string
}

func main() {
	var s settings
	flag.StringVar(&s.suites, "suite", "", "run only these `suites`, with commas between")
	flag.StringVar(&s.programs, "program", "", "run only these `programs`")
	flag.StringVar(&s.peers, "peer", "", "compare only with these `peers`, or none")
	flag.IntVar(&s.runs, "runs", 5, "take the median of this many runs")
	flag.BoolVar(&s.small, "small", false, "use the small sizes, which check answers but measure little")
	flag.IntVar(&s.core, "core", lastCore(), "pin every run to this core; -1 does not pin")
	flag.StringVar(&s.glpc, "glpc", "", "measure this `executable` instead of building one")
	flag.Parse()
	if flag.NArg() > 0 || s.runs < 1 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, s)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s settings) (err error) {
	chosen, err := choose("suite", s.suites, suites, func(s suite) string { return s.name })
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "glpc-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	l, err := newLab(ctx, dir, s)
	if err != nil {
		return err
	}
	for _, suite := range chosen {
		if err := suite.run(ctx, l); err != nil {
			return fmt.Errorf("%s: %w", suite.name, err)
		}
	}
	return nil
}

// choose picks the items that list names. An empty list picks them all.
func choose[T any](kind, list string, items []T, nameOf func(T) string) ([]T, error) {
	switch list {
	case "":
		return items, nil
	case "none":
		return nil, nil
	}
	var names []string
	for _, item := range items {
		names = append(names, nameOf(item))
	}
	var chosen []T
	for name := range strings.SplitSeq(list, ",") {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, fmt.Errorf("there is no %s %q; choose from %s", kind, name, strings.Join(names, ", "))
		}
		chosen = append(chosen, items[i])
	}
	return chosen, nil
}
