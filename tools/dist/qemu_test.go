package main

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var qemu = flag.Bool("qemu", false, "compare the amd64 build with the arm64 build under qemu-aarch64")

// A machine is the command line that starts one build of glpc.
type machine []string

func buildFor(t *testing.T, arch string, emulator ...string) machine {
	dir := t.TempDir()
	built, err := release{version: "test"}.executable(target{"linux", arch}, dir)
	if err != nil {
		t.Fatal(err)
	}
	return append(emulator, filepath.Join(dir, built.name))
}

// glpc returns all that a command, which must succeed, prints.
func (m machine) glpc(t *testing.T, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), m[0], slices.Concat(m[1:], args)...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	return string(out)
}

func TestArm64AgreesWithAmd64(t *testing.T) {
	if !*qemu {
		t.Skip("needs -qemu, on linux/amd64")
	}
	t.Chdir("../..")
	amd, arm := buildFor(t, "amd64"), buildFor(t, "arm64", "qemu-aarch64")
	t.Setenv("GLPC_HOME", t.TempDir())
	amd.glpc(t, "key", "new")

	agree := func(args ...string) {
		t.Helper()
		want, got := strings.Split(amd.glpc(t, args...), "\n"), strings.Split(arm.glpc(t, args...), "\n")
		if len(want) < 2 || len(got) != len(want) {
			t.Fatalf("%q printed %d lines on amd64 and %d on arm64", args, len(want)-1, len(got)-1)
		}
		for i := range want {
			if got[i] != want[i] {
				t.Errorf("%q\namd64: %s\narm64: %s", args, want[i], got[i])
			}
		}
		t.Logf("%s %s: %d lines", args[0], args[1], len(want)-1)
	}
	reals := filepath.Join(t.TempDir(), "reals.glp")
	if err := os.WriteFile(reals, []byte(realsProgram()), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, args := range slices.Concat(exampleCommands(t), benchCommands(), [][]string{{"run", reals, "-g", "main"}}) {
		agree(args...)
		if !bytes.Equal(amd.artefact(t, args[1]), arm.artefact(t, args[1])) {
			t.Errorf("the artefacts of %s differ", args[1])
		}
	}
	agree("run", reals, "-g", "main", "--no-inline")
	if stats := arm.glpc(t, "run", "examples/primes.glp", "-g", "primes(9, Ps)", "--stats"); !strings.Contains(stats, "interp") {
		t.Errorf("arm64 does not say that it interprets:\n%s", stats)
	}
}

func (m machine) artefact(t *testing.T, program string) []byte {
	name := filepath.Join(t.TempDir(), "out.glpw")
	m.glpc(t, "build", program, "-o", name)
	return must(os.ReadFile(name))
}

// exampleCommands returns the commands in the examples' transcripts.
func exampleCommands(t *testing.T) (commands [][]string) {
	row := regexp.MustCompile(`(?m)^\$ glpc (run|sim) (\S+) (-g|--boot) '?([^'\n]+)'?$`)
	for _, match := range row.FindAllStringSubmatch(string(must(os.ReadFile("examples/README.md"))), -1) {
		commands = append(commands, match[1:])
	}
	if len(commands) == 0 {
		t.Fatal("found no examples")
	}
	return commands
}

// benchCommands runs each benchmark at its small size.
func benchCommands() (commands [][]string) {
	for _, line := range slices.Collect(strings.Lines(string(must(os.ReadFile("bench/programs/cases.tsv")))))[1:] {
		fields := strings.Fields(line)
		commands = append(commands, []string{"run", "bench/programs/" + fields[0] + ".glp", "-g", "bench(" + fields[3] + ", R)"})
	}
	return commands
}

// realsProgram prints every function of awkward numbers, and of a sweep of
// ordinary ones. The guard skips what lies outside a function's domain.
func realsProgram() string {
	functions := []string{
		"X? + Y?", "X? - Y?", "X? * Y?", "X? / Y?", "pow(X?, Y?)",
		"X? * Y? + X?", "X? - Y? * Y?", // arm64 could fuse these, and round once
	}
	for name := range strings.FieldsSeq("abs sqrt sin cos tan asin acos atan exp ln log real integer round floor ceil") {
		functions = append(functions, name+"(X?)", name+"(X? * Y?)")
	}
	var text strings.Builder
	var calls []string
	for i, f := range functions {
		fmt.Fprintf(&text, "f%d(X, Y, Z?) :- number(X?), number(Y?), %s =:= %[2]s | Z := %[2]s.\n", i, f)
		fmt.Fprintf(&text, "f%d(_, _, none) :- otherwise | true.\n", i)
		calls = append(calls, fmt.Sprintf("f%d(X?, Y?, Z%[1]d)", i))
	}
	results := regexp.MustCompile(`Z\d+`).FindAllString(strings.Join(calls, " "), -1)
	fmt.Fprintf(&text, "all(X, Y, r(X?, Y?, %s?)) :- number(X?), number(Y?) | %s.\n", strings.Join(results, "?, "), strings.Join(calls, ", "))
	return text.String() + `
main :- Inf := 1.0e308 * 10, special(Inf?).
special(Inf) :- number(Inf?) | NaN := Inf? - Inf?, Low := 0 - Inf?, start([Inf?, Low?, NaN?,
	0, 1, -1, 3, 9007199254740993, 9223372036854775807, -9223372036854775808,
	0.0, -0.0, 0.1, 0.5, -0.5, 0.49999999999999994, 0.9999999999999999, 1.0, 1.0000000000000002, 2.5, -2.5,
	1.5707963267948966, 3.141592653589793, 709.782712893384, -745.13, 1000.0, 1.0e22, -1.0e19,
	9.223372036854775808e18, 1.7976931348623157e308, 2.2250738585072014e-308, 5.0e-324]).
start(Xs) :- ground(Xs?) | rows(Xs?, Xs?, Out), send_to_user(Out?).
rows([X|Xs], Ys, Out?) :- ground(X?), ground(Ys?) | row(X?, Ys?, Rest?, Out), rows(Xs?, Ys?, Rest).
rows([], _, Out?) :- sweep(1000, Out).
row(X, [Y|Ys], Rest, [R?|Out?]) :- ground(X?) | all(X?, Y?, R), row(X?, Ys?, Rest?, Out).
row(_, [], Rest, Rest?).
sweep(N, [R?|Out?]) :- N? > 0 | X := N? / 997 - 0.3, Y := N? * 0.731, M := N? - 1, all(X?, Y?, R), sweep(M?, Out).
sweep(0, []).
`
}
