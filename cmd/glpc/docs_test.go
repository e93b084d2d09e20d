//go:build unix

package main

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"glpc/frontend"
)

// The manual is tested by its fenced blocks. Each page is followed from top to
// bottom, in a scratch directory that starts with a copy of examples/.
//
//	prolog   Must parse, as a file or a goal. If its first line is a comment that
//	         holds only a path, as in "% shop/self.glp", it is written there.
//	console  A transcript. Each "$ " line is run by sh, and must print the lines
//	         below it, in which "..." stands for any text, or alone for any lines.
//	         Lines that start with "?- " are its input. It must succeed, unless
//	         "$ echo $?" comes next. An agent runs alone on loopback: see followAgent.
//	go       Must be an excerpt of a Go file that is compiled by the tests.
//	others   Not run, so they may not have a prompt. Commands that install, need
//	         other machines or never end go in sh blocks.

const repository = "../.."

var (
	fenced      = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileComment = regexp.MustCompile(`^% (\S+\.v?glp)\n`)
	shellPrompt = regexp.MustCompile(`(?m)^\$ `)
	replInput   = regexp.MustCompile(`(?m)^\?- .*\n`)
	localTool   = regexp.MustCompile(`^(glpc|cat|cp|echo|head|mkdir|od|printf) `)
	loneAgent   = regexp.MustCompile(`^glpc agent `)
	namesOthers = regexp.MustCompile(`--(listen|peer|relay|discover)\b`)
	networked   = regexp.MustCompile(`glpc agent\b`)
)

// forEachPage runs a test on each page, with its path and its text.
func forEachPage(t *testing.T, test func(t *testing.T, path, text string)) {
	docs, _ := filepath.Glob(repository + "/docs/*.md") // the pattern is well formed
	if len(docs) == 0 {
		t.Fatal("docs/ has no pages")
	}
	for _, path := range append(docs, repository+"/README.md", repository+"/examples/README.md") {
		t.Run(strings.TrimPrefix(path, repository+"/"), func(t *testing.T) {
			t.Parallel()
			test(t, path, readText(t, path))
		})
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestManualExamples(t *testing.T) {
	forEachPage(t, func(t *testing.T, _, text string) {
		dir := t.TempDir()
		if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(repository+"/examples")); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(fenced.ReplaceAllString(text, ""), "```") {
			t.Error("a fence is indented, left open, or has more than a language after it")
		}
		for _, block := range fenced.FindAllStringSubmatch(text, -1) {
			switch language, body := block[1], block[2]; {
			case language == "console":
				followTranscript(t, dir, body)
			case language == "prolog":
				takeGLPBlock(t, dir, body)
			case language == "go":
				findGoExcerpt(t, body)
			case shellPrompt.MatchString(body) || replInput.MatchString(body):
				t.Errorf("this looks like a transcript, but is not a console block:\n%s", body)
			}
		}
	})
}

func takeGLPBlock(t *testing.T, dir, source string) {
	if _, faults := frontend.Parse("block.vglp", []byte(source)); len(faults) > 0 {
		if _, asGoal := frontend.ParseQuery("block", source); len(asGoal) > 0 {
			t.Errorf("a block does not parse:\n%s", faults.Render(false))
		}
	}
	if name := fileComment.FindStringSubmatch(source); name != nil {
		path := filepath.Join(dir, name[1])
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func followTranscript(t *testing.T, dir, transcript string) {
	steps := shellPrompt.Split(transcript, -1)
	if steps[0] != "" {
		t.Errorf("a transcript must start with a command:\n%s", transcript)
	}
	for i := 1; i < len(steps); i++ {
		command, shown, _ := strings.Cut(steps[i], "\n")
		wantStatus := "0"
		if i+1 < len(steps) && strings.HasPrefix(steps[i+1], "echo $?\n") {
			i++
			wantStatus = strings.TrimSpace(strings.TrimPrefix(steps[i], "echo $?"))
		}
		if loneAgent.MatchString(command) && !namesOthers.MatchString(command) {
			followAgent(t, dir, command, shown)
			continue
		}
		if !localTool.MatchString(command) || networked.MatchString(command) {
			t.Errorf("%q is not for a test to run; put it in an sh block", command)
			continue
		}
		input := strings.Join(replInput.FindAllString(shown, -1), "")
		want := replInput.ReplaceAllString(shown, "")
		got, status := runInShell(t, dir, command, input)
		if !showsOutput(want, got) || strconv.Itoa(status) != wantStatus {
			t.Errorf("$ %s\ngave status %d and:\n%s\nbut the page has status %s and:\n%s", command, status, got, wantStatus, want)
		}
	}
}

// runInShell returns stdout and stderr together, as a terminal shows them.
func runInShell(t *testing.T, dir, command, input string) (output string, status int) {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var both bytes.Buffer
	cmd := exec.CommandContext(ctx, "sh", "-c", command)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, strings.NewReader(input), &both, &both
	cmd.Env = append(cmd.Environ(), "GLPC_HOME="+filepath.Join(dir, ".glpc"), "GLPC_DEBUG=")
	cmd.WaitDelay = patience
	status = exitCode(cmd.Run())
	return both.String(), status
}

// showsOutput reports whether output is what a transcript shows.
func showsOutput(shown, output string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(shown) {
		if line == "...\n" {
			pattern.WriteString(`(.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`))
		}
	}
	return regexp.MustCompile(`^` + pattern.String() + `$`).MatchString(output)
}

func TestManualElisions(t *testing.T) {
	for _, c := range []struct {
		shown, output string
		want          bool
	}{
		{"a\n", "a\n", true},
		{"a\n", "a\nb\n", false},
		{"", "a\n", false},
		{"[a].\n", "ab\n", false},
		{"key ...\n", "key 1f\n", true},
		{"key ...\n", "key 1f\nmore\n", false},
		{"a\n...\nd\n", "a\nb\nc\nd\n", true},
		{"a\n...\nd\n", "a\nb\nc\n", false},
	} {
		if got := showsOutput(c.shown, c.output); got != c.want {
			t.Errorf("showsOutput(%q, %q) = %v", c.shown, c.output, got)
		}
	}
}

func findGoExcerpt(t *testing.T, excerpt string) {
	withoutLayout := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	for _, pattern := range []string{"*_test.go", "testdata/*/*.go", "examples/*/*.go"} {
		files, _ := filepath.Glob(filepath.Join(repository, pattern)) // the patterns are well formed
		for _, path := range files {
			if strings.Contains(withoutLayout(readText(t, path)), withoutLayout(excerpt)) {
				return
			}
		}
	}
	t.Errorf("no tested Go file holds this:\n%s", excerpt)
}

var (
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	linkTarget  = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	headingLine = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)
)

func TestManualLinks(t *testing.T) {
	index := readText(t, repository+"/README.md")
	forEachPage(t, func(t *testing.T, path, text string) {
		if name := filepath.Base(path); name != "README.md" && !strings.Contains(index, "(docs/"+name+")") {
			t.Error("the README does not list this page")
		}
		prose := codeSpan.ReplaceAllString(fenced.ReplaceAllString(text, ""), "")
		for _, link := range linkTarget.FindAllStringSubmatch(prose, -1) {
			if strings.Contains(link[1], "://") {
				continue
			}
			target := path
			file, anchor, _ := strings.Cut(link[1], "#")
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("the link to %s is broken", link[1])
			} else if anchor != "" && !hasAnchor(readText(t, target), anchor) {
				t.Errorf("the link to %s names no heading", link[1])
			}
		}
	})
}

func hasAnchor(page, anchor string) bool {
	for _, heading := range headingLine.FindAllStringSubmatch(page, -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(heading[1]), "")
		if strings.ReplaceAll(words, " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestManualCoversTheLibrary(t *testing.T) {
	page := readText(t, repository+"/docs/library.md")
	public := regexp.MustCompile(`(?m)^procedure(?:\([^)]*\))? ([^'].*)\.$`)
	declarations := public.FindAllStringSubmatch(readText(t, repository+"/linker/library.glp"), -1)
	if len(declarations) == 0 {
		t.Fatal("found no declaration in the library")
	}
	for _, declaration := range declarations {
		if !strings.Contains(page, "`"+declaration[1]+"`") {
			t.Errorf("docs/library.md lacks %s", declaration[1])
		}
	}
}
