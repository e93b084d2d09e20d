// Package tutorial takes the playground's examples from the text of docs/tutorial.md.
package tutorial

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Program is one of the tutorial's files.
type Program struct {
	Name  string `json:"name"`
	Text  string `json:"text"`
	Goals []Goal `json:"goals"`
}

// A Goal is one glpc run or glpc sim of a program.
type Goal struct {
	Section string `json:"section"`
	Command string `json:"command"`
	Goal    string `json:"goal"`
	Seeds   string `json:"seeds"`
	Trace   bool   `json:"trace"`
	Output  string `json:"-"` // as the tutorial shows it, where ... stands for any text
}

var (
	part    = regexp.MustCompile("(?m)^## (?:\\d+\\. )?(.*)$|^```prolog\n(% (\\S+)\n(?s:.*?))```|^\\$ glpc (check|run|sim) (\\S+\\.glp)\\b(.*)\n((?:[^$`].*\n)*)")
	options = regexp.MustCompile(` -g '([^']*)'| --seeds? (\S+)| (--trace)`)
)

// Programs returns the files that the tutorial checks, runs or simulates, in its order.
func Programs(markdown string) ([]*Program, error) {
	var programs []*Program
	var section string
	files := map[string]*Program{}
	for _, m := range part.FindAllStringSubmatch(strings.ReplaceAll(markdown, "\r\n", "\n"), -1) {
		heading, text, saveAs, command, name, flags, output := m[1], m[2], m[3], m[4], m[5], m[6], m[7]
		switch {
		case heading != "":
			section = heading
			continue
		case text != "":
			files[saveAs] = &Program{Name: saveAs, Text: text, Goals: []Goal{}}
			continue
		}
		program := files[name]
		if program == nil {
			return nil, fmt.Errorf("the tutorial uses %s before it gives it", name)
		}
		if !slices.Contains(programs, program) {
			programs = append(programs, program)
		}
		if command == "check" {
			continue
		}
		if rest := options.ReplaceAllString(flags, ""); rest != "" {
			return nil, fmt.Errorf("the playground has nothing for %q, in glpc %s %s", rest, command, name)
		}
		goal := Goal{Section: section, Command: command, Output: output}
		for _, option := range options.FindAllStringSubmatch(flags, -1) {
			goal.Goal += option[1]
			goal.Seeds += option[2]
			goal.Trace = goal.Trace || option[3] != ""
		}
		program.Goals = append(program.Goals, goal)
	}
	return programs, nil
}
