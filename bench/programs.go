package main

import (
	"embed"
	"fmt"
	"strings"
)

//go:embed programs peers
var sources embed.FS

// A program is one benchmark. Its entry is bench(N, R).
type program struct {
	name        string
	full, small size
}

// kernels are seven small programs that every peer has. The naturals are written with no
// thought for the order of goals. Each group has a geometric mean, and so have both together.
// Only Erlang has a version of the naturals, and of the programs that are in neither.
var (
	kernels  = []string{"nrev", "tak", "qsort", "primes", "queens", "ring", "pingpong"}
	naturals = []string{"coins", "msort", "words", "while", "mandelbrot", "server"}
)

// A size is a value of N, and the checksum R that it must give.
type size struct{ n, checksum int }

func (s size) answer() string { return fmt.Sprint("R = ", s.checksum) }

func programPath(name string) string { return "programs/" + name + ".glp" }

func benchGoal(n int) string { return fmt.Sprintf("bench(%d, R)", n) }

func readPrograms() ([]program, error) {
	table, err := sources.ReadFile("programs/cases.tsv")
	if err != nil {
		return nil, err
	}
	_, rows, _ := strings.Cut(string(table), "\n")
	var programs []program
	for row := range strings.Lines(rows) {
		var p program
		if _, err := fmt.Sscan(row, &p.name, &p.full.n, &p.full.checksum, &p.small.n, &p.small.checksum); err != nil {
			return nil, fmt.Errorf("cases.tsv: row %q: %w", row, err)
		}
		programs = append(programs, p)
	}
	return programs, nil
}
