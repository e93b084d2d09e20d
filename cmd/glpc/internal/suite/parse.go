package suite

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/runtime"
)

// A Test is a goal, and what is expected of it.
type Test struct {
	Name string
	Line int

	goal      string
	start     int // where the goal stands in the file
	status    runtime.Status
	hasOutput bool
	unordered bool
	output    []string
}

// A line is a comment that has a line to itself.
type line struct {
	text       string // without the % and the space around it
	start, end int    // of text
}

// testsOf returns the tests of a file, in the order written.
func testsOf(file *frontend.File) ([]*Test, error) {
	var tests []*Test
	written := map[string]bool{}
	for _, block := range commentBlocks(file) {
		found, err := parseBlock(file.Source, block)
		if err != nil {
			return nil, err
		}
		for _, t := range found {
			tests, written[t.goal] = append(tests, t), true
		}
	}
	for _, p := range file.Procedures {
		name, goal := p.Key.Name, spelling.Functor(p.Key.Name)
		if (strings.HasPrefix(name, "test_") || name == "boot") && p.Key.Arity == 0 && len(p.Clauses) > 0 && !written[goal] {
			tests = append(tests, &Test{Name: name, goal: goal, start: p.Clauses[0].Span.Start, status: runtime.Done})
		}
	}
	for _, t := range tests {
		t.Line = file.Source.Position(t.start).Line
	}
	slices.SortStableFunc(tests, func(a, b *Test) int { return a.start - b.start })
	return tests, nil
}

// commentBlocks returns the runs of % comments on consecutive lines of their own.
func commentBlocks(file *frontend.File) [][]line {
	var blocks [][]line
	src, previous := file.Source, -1
	for _, span := range file.Comments {
		comment, number := src.Slice(span), src.Position(span.Start).Line
		if comment[0] != '%' || strings.TrimSpace(src.Text[src.Line(number).Start:span.Start]) != "" {
			continue
		}
		if number != previous+1 {
			blocks = append(blocks, nil)
		}
		previous = number
		text := strings.TrimLeft(strings.TrimLeft(comment, "%"), " \t")
		start := span.End - len(text)
		text = strings.TrimSpace(text)
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], line{text, start, start + len(text)})
	}
	return blocks
}

var statuses = map[string]runtime.Status{"done": runtime.Done, "failed": runtime.Failed, "suspended": runtime.Suspended}

// parseBlock reads the tests in one block of comments. Whatever could hide an
// expectation from its goal is an error, since the test would pass unchecked.
func parseBlock(src *frontend.Source, block []line) ([]*Test, error) {
	var (
		tests    []*Test
		current  *Test
		name     string
		inOutput bool
	)
	for i := 0; i < len(block); i++ {
		l := block[i]
		malformed := func(message string) error {
			return fmt.Errorf("%s:%d: %s", src.Path, src.Position(l.start).Line, message)
		}
		heading, rest := headingOf(l.text)
		switch {
		case strings.HasPrefix(l.text, "?-"):
			first := i
			for !strings.HasSuffix(block[i].text, ".") {
				i++
				if i == len(block) || isDirective(block[i].text) {
					return nil, malformed("this goal needs a full stop at its end")
				}
			}
			current, inOutput = goalTest(block[first:i+1]), false
			current.Name, name = cmp.Or(name, current.Name), ""
			tests = append(tests, current)
		case heading == "":
			if inOutput && l.text != "" {
				current.output = append(current.output, l.text)
			}
		case heading == "test":
			if i+1 == len(block) || !strings.HasPrefix(block[i+1].text, "?-") {
				return nil, malformed("Test: needs a goal on the next line, as in % ?- main(X).")
			}
			name = rest
		case current == nil:
			return nil, malformed("this needs a goal above it, as in % ?- main(X). with no empty line between")
		case heading == "status":
			status, ok := statuses[rest]
			if !ok {
				return nil, malformed("the status must be done, failed or suspended")
			}
			current.status, inOutput = status, false
		case current.hasOutput:
			return nil, malformed("this goal has its output already")
		default:
			current.hasOutput, current.unordered, inOutput = true, heading != "output", true
			if rest != "" {
				current.output = append(current.output, rest)
			}
		}
	}
	return tests, nil
}

// headingOf splits a line such as "Output: X = 1". A heading has a capital,
// which tells it from the name of an agent.
func headingOf(text string) (heading, rest string) {
	for _, heading := range []string{"Test", "Status", "Output", "Unordered output"} {
		if rest, ok := strings.CutPrefix(text, heading+":"); ok {
			return strings.ToLower(heading), strings.TrimSpace(rest)
		}
	}
	return "", text
}

func isDirective(text string) bool {
	heading, _ := headingOf(text)
	return heading != "" || strings.HasPrefix(text, "?-")
}

// goalTest makes a test of the lines from ?- to the full stop. Its goal has
// spaces for the comment marks, so that its offsets follow the file's.
func goalTest(lines []line) *Test {
	var b strings.Builder
	end := lines[0].start
	for _, l := range lines {
		b.WriteString(strings.Repeat(" ", l.start-end) + l.text)
		end = l.end
	}
	goal := strings.TrimLeft(b.String()[len("?-"):], " \t")
	start := end - len(goal)
	goal = strings.TrimSpace(strings.TrimSuffix(goal, "."))
	return &Test{Name: strings.Join(strings.Fields(goal), " "), goal: goal, start: start, status: runtime.Done}
}
