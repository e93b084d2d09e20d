// Package std_test runs the standard library.
package std_test

import (
	"context"
	"errors"
	"flag"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/loader"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "300"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// helpers bring text in through the arguments, which may hold any character.
const helpers = `
	-expose(std#io).
	argument(S?) :- arguments(Words), first(Words?, S).
	first([S|_], S?).
	value(ok(X), X?).`

var whole = sync.OnceValue(func() *loader.Module { return compile(helpers) })

func compile(text string) *loader.Module {
	src := glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(text)}}, Path: "main.glp", Std: true}
	program, err := glpc.Compile(src)
	if err != nil {
		panic(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		panic(err)
	}
	return module
}

// A failer is a testing.T or a rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func run(t failer, m *loader.Module, goal string, options runtime.Options) *runtime.Result {
	t.Helper()
	options.Timeout = time.Minute
	if options.Fault == nil {
		options.Fault = func(f runtime.Fault) { t.Fatalf("%.200s: %+v", goal, f) }
	}
	query, err := glpc.PlanQuery(m, goal)
	if err != nil {
		t.Fatalf("%.200s: %v", goal, err)
	}
	result, err := runtime.Run(context.Background(), m, query, options)
	if err != nil {
		t.Fatalf("%.200s: %v", goal, err)
	}
	return result
}

// answer returns the value of R in a goal that runs to its end.
func answer(t failer, goal string, arguments ...string) string {
	t.Helper()
	result := run(t, whole(), goal, runtime.Options{IO: runtime.IO{Arguments: arguments}})
	for _, a := range result.Answers {
		if a.Name == "R" && result.Status == runtime.Done {
			return a.Text
		}
	}
	t.Fatalf("%.200s: %+v", goal, result)
	return ""
}

func expect(t failer, want, goal string, arguments ...string) {
	t.Helper()
	if got := answer(t, goal, arguments...); got != want {
		t.Fatalf("%.300s %.300q\n got %.300s\nwant %.300s", goal, arguments, got, want)
	}
}

func list[T any](items []T, spell func(T) string) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, spell(item))
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func stringList(texts []string) string { return list(texts, spelling.String) }
