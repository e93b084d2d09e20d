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
	interp := tier("interp", l.glpc, "--engine", "interp", "--stats")
	rows := [][]string{{"program", "N", "interp", "wasm", "wasm/interp", "wasm's start"}}
	var ratios []float64
	for _, p := range l.programs {
		if !slices.Contains(kernels, p.name) && !slices.Contains(naturals, p.name) {
			continue
		}
		fmt.Fprintf(os.Stderr, "timing %s\n", p.name)
		size := l.size(p)
		costs, err := l.measure(ctx, l.runs,
			trial{interp.command(p.name, size.n), size.answer()},
			trial{slices.Concat(underNode, []string{programPath(p.name), benchGoal(size.n)}), size.answer()})
		if err != nil {
			return err
		}
		native, wasm := costs[0].running.Seconds(), costs[1].running.Seconds()
		ratios = append(ratios, wasm/native)
		rows = append(rows, []string{
			p.name, strconv.Itoa(size.n), fmt.Sprintf("%.3f", native), fmt.Sprintf("%.3f", wasm),
			fmt.Sprintf("%.1f", wasm/native), fmt.Sprintf("%.3f", costs[1].wall.Seconds()-wasm),
		})
	}
	if ratios == nil {
		return nil
	}
	rows = append(rows, []string{"geometric mean", "", "", "", fmt.Sprintf("%.1f", geometricMean(ratios)), ""})
	return printTable(fmt.Sprintf("WebAssembly: seconds of running, median of %d", l.runs), rows)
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
