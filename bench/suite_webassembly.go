package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// wasmSuite times the interpreter as WebAssembly under Node, beside the same interpreter built natively.
func wasmSuite(ctx context.Context, l *lab) error {
	if _, err := exec.LookPath("node"); err != nil {
		fmt.Println("There is no node, so WebAssembly is not measured.")
		return nil
	}
	underNode, err := l.buildWasm(ctx)
	if err != nil {
		return err
	}
	interp := tier("interp", l.glpc, "--engine", "interp")
	wasm := system{name: "wasm", command: func(program string, n int) []string {
		return slices.Concat(underNode, []string{programPath(program), benchGoal(n)})
	}}
	rows := [][]string{{"program", "N", "interp", "wasm", "wasm/interp", "wasm at the small N"}}
	var ratios []float64
	for _, p := range l.programs {
		if !slices.Contains(kernels, p.name) && !slices.Contains(naturals, p.name) {
			continue
		}
		fmt.Fprintf(os.Stderr, "timing %s\n", p.name)
		at := func(s system, size size) trial { return trial{s.command(p.name, size.n), size.answer()} }
		costs, err := l.measure(ctx, l.runs, at(interp, l.size(p)), at(interp, p.small), at(wasm, l.size(p)), at(wasm, p.small))
		if err != nil {
			return err
		}
		native, inWasm := l.lessStart(costs[0], costs[1]), l.lessStart(costs[2], costs[3])
		start, ratio := costs[3].cpu.Seconds(), "-"
		if inWasm >= start { // anything shorter is lost in the noise of starting
			ratios = append(ratios, inWasm/native)
			ratio = fmt.Sprintf("%.1f", inWasm/native)
		}
		rows = append(rows, []string{
			p.name, strconv.Itoa(l.size(p).n), fmt.Sprintf("%.3f", native), fmt.Sprintf("%.3f", inWasm), ratio, fmt.Sprintf("%.3f", start),
		})
	}
	if ratios != nil {
		rows = append(rows, []string{"geometric mean", "", "", "", fmt.Sprintf("%.1f", geometricMean(ratios)), ""})
	}
	return printTable(fmt.Sprintf("WebAssembly: seconds of CPU, median of %d", l.runs), rows)
}

// lessStart takes off what the small size costs, which is nearly all start-up.
func (l *lab) lessStart(measured, small cost) float64 {
	if l.small {
		return measured.cpu.Seconds()
	}
	return (measured.cpu - small.cpu).Seconds()
}

// buildWasm builds bench/wasm, and returns the words that run it.
func (l *lab) buildWasm(ctx context.Context) ([]string, error) {
	wasm := filepath.Join(l.dir, "run.wasm")
	build := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", wasm, "glpc/bench/wasm")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building for js/wasm: %w\n%s", err, output)
	}
	root, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("go env GOROOT: %w", err)
	}
	launcher := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js")
	// Go's WebAssembly has room for only a few kilobytes of environment.
	return []string{"node", "-e", "process.env = {}; require(process.argv[1])", launcher, wasm}, nil
}
