package main

import (
	"slices"
	"strconv"
	"strings"
)

// A system is something that runs the programs: a tier of glpc, or a peer.
type system struct {
	name string
	// command runs a program at size n, in the lab's directory.
	command func(program string, n int) []string
	// only lists the programs that it can run, if not all.
	only []string
}

func (s system) runs(program string) bool { return s.only == nil || slices.Contains(s.only, program) }

// tier is glpc, run with the given flags.
func tier(name, executable string, flags ...string) system {
	return system{name: name, command: func(program string, n int) []string {
		return append([]string{executable, "run", programPath(program), "-g", benchGoal(n)}, flags...)
	}}
}

// A peer is another language's system.
type peer struct {
	system
	tool, debian string // the executable that it needs, and the package that has it
	build        string // a command to run first
	yardstick    bool   // ratios to it are printed
}

// erlangFlags stop idle schedulers from spinning, which would count as CPU time.
const erlangFlags = "+S 1 +sbwt none +sbwtdcpu none +sbwtdio none"

var peers = []peer{
	{
		system: system{name: "swi", command: withNameAndSize("swipl -O peers/swi.pl"), only: kernels},
		tool:   "swipl", debian: "swi-prolog-nox", yardstick: true,
	},
	{
		system: system{name: "erlang", command: withNameAndSize("erl -noshell " + erlangFlags + " -run bench main")},
		tool:   "erlc", debian: "erlang-base", yardstick: true,
		build: "erlc peers/bench.erl peers/natural.erl peers/untuned.erl peers/library.erl",
	},
	{
		// GNU Prolog has no coroutines, and no collector either.
		system: system{name: "gnu", command: withNameAndSize("./gnu"), only: []string{"nrev", "tak", "qsort", "queens"}},
		tool:   "gplc", debian: "gprolog",
		build: "gplc --no-top-level --fast-math --global-size 1048576 -o gnu peers/gnu.pl",
	},
	{
		system: system{name: "go", command: withNameAndSize("./bench-go"), only: kernels},
		tool:   "go", debian: "golang-go",
		build: "go build -o bench-go peers/bench.go",
	},
}

func withNameAndSize(command string) func(string, int) []string {
	return func(program string, n int) []string {
		return append(strings.Fields(command), program, strconv.Itoa(n))
	}
}
