package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"
)

// under runs glpc in c's directory after a ulimit, and returns its status and the start of its complaints.
func (c capped) under(ulimit string, args ...string) (exitStatus, string) {
	ctx, cancel := context.WithTimeout(c.t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "sh", append([]string{"-c", "ulimit " + ulimit + ` && exec glpc "$@"`, "sh"}, args...)...)
	var complaints strings.Builder
	cmd.Dir, cmd.Env, cmd.Stderr = c.dir, append(os.Environ(), "GLPC_HOME="+c.dir), &complaints
	_ = cmd.Run() // the status says how it went
	return exitStatus(cmd.ProcessState.ExitCode()), fmt.Sprintf("%.500s", complaints.String())
}

func TestSourceTooLargeForTheCapIsRefused(t *testing.T) {
	for name, source := range map[string]string{
		"in many small pieces": strings.Repeat("a.\n", 3_000_000),
		"in one piece":         "l([" + strings.Repeat("0,", 5_000_000) + "0]).",
	} {
		t.Run(name, func(t *testing.T) {
			c := newCapped(t, source)
			for _, command := range []string{"check", "fmt"} {
				status, said := c.under("-d 229376", command, "main.glp")
				if status != statusRefused || !strings.Contains(said, "error[limit/memory]") || !strings.Contains(said, "224 MiB") {
					t.Errorf("%s gave status %d and said:\n%s", command, status, said)
				}
			}
		})
	}
}

// filled repeats format, which is given a number and the next, up to size bytes.
func filled(size int, format string) string {
	var text strings.Builder
	for i := 0; text.Len() < size; i++ {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestSoakLargeSourcesUnderTwoGiB(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("set GLPC_SOAK to run it")
	}
	const source, anInterface = 19_000_000, 7_900_000
	shapes := map[string]struct {
		make     func() string
		accepted bool
	}{
		"facts": {func() string { return filled(source, "f(%d, a%d).\n") }, true},
		"procedures": {func() string {
			return filled(source, "p%[1]d([X|Xs], [X?|Ys?]) :- p%[1]d(Xs?, Ys).\np%[1]d([], [%[2]d]).\n")
		}, true},
		"types":        {func() string { return filled(source, "T%[1]d ::= a%[2]d ; b(T%[1]d, Integer).\n") }, true},
		"a string":     {func() string { return `s("` + strings.Repeat("x", source) + `").` }, true},
		"an interface": {func() string { return "T ::= " + filled(anInterface, "a%[2]d ; ") + "z.\nprocedure p(T?).\np(_)." }, true},
		"tiny clauses": {func() string { return strings.Repeat("a.\n", source/3) }, false},
		"a list":       {func() string { return "l([" + strings.Repeat("0,", source/2) + "0])." }, false},
		"a clause":     {func() string { return "q.\nb :- " + strings.Repeat("q,", source/2) + "q." }, false},
		"errors":       {func() string { return filled(source, "e(X%d, Y%d).\n") }, false},
	}
	refusal := regexp.MustCompile(`(?m)^main\.glp\S* error\[`)
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			c := newCapped(t, "main.\n"+shape.make())
			// Go reserves 1.2 GiB of addresses as it starts, so -v leaves much less room than -d.
			for _, ulimit := range []string{"-d 2097152", "-v 2097152"} {
				for _, args := range [][]string{{"run", "main.glp", "-g", "main"}, {"fmt", "-l", "main.glp"}} {
					status, said := c.under(ulimit, args...)
					refused := status == statusRefused && refusal.MatchString(said)
					mayRefuse := !shape.accepted || strings.HasPrefix(ulimit, "-v")
					if status != statusDone && (!mayRefuse || !refused) {
						t.Errorf("after ulimit %s, %s gave status %d and said:\n%s", ulimit, args[0], status, said)
					}
				}
			}
		})
	}
}
