package projectgen_test

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/bench/internal/projectgen"
	"glpc/linker"
	"glpc/runtime"
)

func TestProjectIsStrictReachableAndRight(t *testing.T) {
	project, dir := projectgen.GLP(7, 2000), t.TempDir()
	if err := project.Write(dir); err != nil {
		t.Fatal(err)
	}
	program, err := glpc.Compile(glpc.Source{FS: os.DirFS(dir), Path: ".", Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	if warnings := program.Warnings(); len(warnings) > 0 {
		t.Error(warnings.Render(false))
	}

	declared, found := regexp.MustCompile(`(?m)^(?:exported )?procedure\S* (\w+)`), 0
	for path, text := range project.Files {
		module := strings.TrimSuffix(strings.TrimSuffix("app/"+path, ".glp"), "/self")
		for _, match := range declared.FindAllStringSubmatch(text, -1) {
			if found++; !strings.Contains(program.Flatten(), "\n'"+module+":"+match[1]+"'(") {
				t.Errorf("%s of %s is pruned", match[1], path)
			}
		}
	}
	if found < 100 || project.Files["part2/self.glp"] == "" {
		t.Errorf("there are only %d procedures in %d files", found, len(project.Files))
	}

	module, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	result, err := glpc.Run(t.Context(), module, "main(42, R)", runtime.Options{Timeout: time.Minute})
	if err != nil {
		t.Fatal(err)
	}
	if want := strconv.Itoa(project.Answer(42)); result.Status != runtime.Done || result.Answers[0].Text != want {
		t.Errorf("got %+v, want R = %s", result, want)
	}
}

func TestSizeAndSeed(t *testing.T) {
	for name, generate := range map[string]func(uint64, int) *projectgen.Project{"GLP": projectgen.GLP, "Erlang": projectgen.Erlang} {
		project, lines := generate(1, 3000), 0
		for _, text := range project.Files {
			lines += len(strings.FieldsFunc(text, func(r rune) bool { return r == '\n' }))
		}
		if lines != project.Lines || lines < 3000 || lines > 3300 {
			t.Errorf("%s: asked for 3000 lines, was told of %d, and found %d", name, project.Lines, lines)
		}
		if !maps.Equal(project.Files, generate(1, 3000).Files) || maps.Equal(project.Files, generate(2, 3000).Files) {
			t.Errorf("%s: the text does not follow the seed", name)
		}
	}
}

func BenchmarkLink(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			fsys := fstest.MapFS{}
			for name, text := range projectgen.GLP(1, lines).Files {
				fsys["p/"+name] = &fstest.MapFile{Data: []byte(text)}
			}
			for b.Loop() {
				if _, found := linker.Link(linker.Source{FS: fsys, Path: "p", Strict: true}); len(found) > 0 {
					b.Fatal(found)
				}
			}
		})
	}
}
