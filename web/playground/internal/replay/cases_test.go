package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"glpc/linker"
	"glpc/web/playground/internal/workbench"
)

const repository = "../../../.."

// A trial is a script, and what its own source says of each step. That keeps
// the two sides from agreeing only because replay has got a step wrong on both.
type trial struct {
	script
	wants []want
}

type want struct {
	exit   string  // a status, "!" for any but 0, or "" if the source does not say
	stdout *string // if the source has all of it
	varies bool    // the answer is left to chance
}

var exitStatus = map[workbench.Status]string{
	workbench.Done: "0", workbench.Refused: "1", workbench.Failed: "3", workbench.Suspended: "4", workbench.Stopped: "5",
}

func (tr *trial) add(exit string, words ...string) {
	tr.Steps = append(tr.Steps, words)
	tr.wants = append(tr.wants, want{exit: exit})
}

// conformance reads the scripts of one directory of testdata/conformance.
func conformance(t *testing.T, dir string) (trials []*trial) {
	names, err := filepath.Glob(filepath.Join(repository, "testdata/conformance", dir, "*.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		tr := &trial{script: script{Name: dir + "/" + filepath.Base(name), Files: map[string][]byte{}}}
		for _, file := range archive.Files {
			tr.Files[file.Name] = file.Data
		}
		for line := range strings.Lines(string(archive.Comment)) {
			if !tr.read(strings.TrimSpace(line)) {
				t.Errorf("%s has a line that cannot be replayed: %s", tr.Name, line)
			}
		}
		trials = append(trials, tr)
	}
	return trials
}

var (
	// A quote inside a quoted word is doubled. The shell's words here have only double quotes.
	scriptWord = regexp.MustCompile(`(?:'[^']*')+|\S+`)
	shellWord  = regexp.MustCompile(`"[^"]*"|\S+`)
	shellLine  = regexp.MustCompile(`^(glpc [^$\\]*); test \$\? = (\d)$`)
)

// read takes a line of testscript, and reports whether it has understood it.
func (tr *trial) read(line string) bool {
	exit := "0"
	if rest, negated := strings.CutPrefix(line, "! "); negated {
		exit, line = "!", rest
	}
	words := scriptWord.FindAllString(line, -1)
	for i, word := range words {
		if len(word) > 1 && word[0] == '\'' {
			words[i] = strings.ReplaceAll(word[1:len(word)-1], "''", "'")
		}
	}
	switch {
	case line == "" || line[0] == '#' || words[0] == "stdout" || words[0] == "stderr" || strings.HasPrefix(line, "cp stdout "):
	case words[0] == "cmp":
		if text, ok := tr.Files[words[2]]; ok && words[1] == "stdout" && exit == "0" && tr.lastRuns() {
			tr.wants[len(tr.wants)-1].stdout = new(string(text))
		}
	case words[0] == "cp" || words[0] == "repeat":
		tr.add("", words...)
	case words[0] == "exits":
		return tr.command(words[1], words[2:])
	case words[0] == "exec":
		return tr.command(exit, words[1:])
	default:
		return false
	}
	return true
}

func (tr *trial) lastRuns() bool { return len(tr.Steps) > 0 && isGoal(tr.Steps[len(tr.Steps)-1]) }

func isGoal(step []string) bool { return step[0] == "glpc" && (step[1] == "run" || step[1] == "sim") }

func (tr *trial) command(exit string, words []string) bool {
	switch {
	case words[0] == "glpc" && (words[1] == "verify" || words[1] == "inspect"): // they only read what build has written
	case words[0] == "glpc":
		tr.add(exit, words...)
	case words[0] == "sh" && words[1] == "seeds.sh":
		tr.add(exit, slices.Concat([]string{"glpc", "sim", "--last-seed"}, words[2:])...)
		tr.add(exit, slices.Concat([]string{"glpc", "sim", "--seed"}, words[2:])...) // for its chart, which has every step
	case words[0] == "sh" && words[1] == "-c" && shellLine.MatchString(words[2]):
		parts := shellLine.FindStringSubmatch(words[2])
		words = shellWord.FindAllString(parts[1], -1)
		for i, word := range words {
			words[i] = strings.Trim(word, `"`)
		}
		tr.add(parts[2], words...)
	default:
		return false
	}
	return true
}

var stdExample = regexp.MustCompile(`(?m)^    > (.*)$`)

// stdExamples takes the goal of each example in the standard library's comments.
func stdExamples() *trial {
	tr := &trial{script: script{Name: "std", Files: map[string][]byte{"main.glp": nil}}}
	for _, file := range linker.StdFiles() {
		for _, p := range file.Procedures {
			if p.Declaration == nil {
				continue
			}
			for _, example := range stdExample.FindAllStringSubmatch(file.Doc(p.Declaration), -1) {
				command, exit := "run", "0"
				if strings.Contains(example[1], "@") {
					command = "sim"
				}
				if strings.Contains(example[1], "exit_with(") {
					exit = ""
				}
				tr.add(exit, "glpc", command, "--std", "main.glp", "-g", example[1])
				tr.wants[len(tr.wants)-1].varies = strings.Contains(example[1], "entropy(")
			}
		}
	}
	return tr
}

// vglpExample builds examples/list.
func vglpExample(t *testing.T) *trial {
	tr := &trial{script: script{Name: "examples/list", Files: map[string][]byte{}}}
	examples := os.DirFS(filepath.Join(repository, "examples"))
	names, err := fs.Glob(examples, "list/*glp")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		tr.Files[name], err = fs.ReadFile(examples, name)
		if err != nil {
			t.Fatal(err)
		}
	}
	tr.add("0", "glpc", "build", "list")
	return tr
}

// deepData reads what a peer might send, as deep as is allowed. A browser's stack is far shallower.
func deepData() *trial {
	nested := func(before, after string) []byte {
		return []byte(strings.Repeat(before, 9_999) + "1" + strings.Repeat(after, 9_999))
	}
	tr := &trial{script: script{Name: "deep data", Files: map[string][]byte{
		"term.txt": nested("f(", ")"), "json.txt": nested("[", "]"),
		"deep.glp": []byte(`-expose(std#json).
			term(T?) :- load_file("term.txt", Text), string_to_term(Text?, T).
			json(J?) :- load_file("json.txt", Text), json_parse(Text?, J).`),
	}}}
	tr.add("0", "glpc", "run", "deep.glp", "-g", "term(T), json(J)")
	return tr
}
