package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"glpc/internal/spelling"
	"glpc/runtime"
)

// A command is a line that begins with a colon.
type command struct {
	name     string
	argument string // as :help shows it: in brackets if it may be left out
	help     string
	do       func(argument string) error
}

// commands is in the order of :help, which also settles what a prefix means.
func (r *repl) commands() []command {
	return []command{
		{":load", "PATH", "use this file, directory or artefact as the program", r.load},
		{":reload", "", "read the program again", r.reload},
		{":goals", "", "show the suspended goals, and what they wait on", r.goals},
		{":reset", "", "drop every goal and variable, and keep the program", r.reset},
		{":type", "NAME", "show a procedure's declaration or a type's definition", r.showType},
		{":code", "NAME", "show a procedure's instructions", r.showCode},
		{":trace", "[on|off]", "show each reduction, suspension and failure, or stop", r.trace},
		{":help", "", "show this list", r.help},
		{":quit", "", "leave", r.quit},
	}
}

func (r *repl) commandNames() (names []string) {
	for _, c := range r.commands() {
		names = append(names, c.name)
	}
	return names
}

// isCommand tells a command from the rest of a goal, which may begin with :=.
func isCommand(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, ":") && !strings.HasPrefix(line, ":=") && !strings.HasPrefix(line, ":-")
}

// lookUp finds the first command that begins with name.
func (r *repl) lookUp(name string) (command, bool) {
	for _, c := range r.commands() {
		if len(name) > 1 && strings.HasPrefix(c.name, name) {
			return c, true
		}
	}
	return command{}, false
}

func (r *repl) command(line string) error {
	name, argument := strings.TrimSpace(line), ""
	if i := strings.IndexFunc(name, unicode.IsSpace); i >= 0 {
		name, argument = name[:i], strings.TrimSpace(name[i:])
	}
	c, ok := r.lookUp(strings.TrimSuffix(name, "."))
	switch {
	case !ok:
		if nearest := spelling.Nearest(name, slices.Values(r.commandNames())); nearest != "" {
			return fmt.Errorf("there is no command %s; did you mean %s?", name, nearest)
		}
		return fmt.Errorf("there is no command %s; :help lists them", name)
	case c.argument == "" && argument != "":
		return fmt.Errorf("%s takes no argument", c.name)
	case c.argument != "" && c.argument[0] != '[' && argument == "":
		return fmt.Errorf("%s needs a %s", c.name, c.argument)
	}
	return c.do(argument)
}

func (r *repl) load(path string) error { return r.use(unquote(path)) }

func (r *repl) reload(string) error {
	if r.Path == "" {
		return errors.New("no program is loaded; use :load PATH")
	}
	return r.use(r.Path)
}

// use changes the program for later goals. Suspended ones keep the code they have.
func (r *repl) use(path string) error {
	module, err := r.Open(path)
	if err != nil {
		r.complain(err)
		if r.Path != "" {
			r.Console.Notef("the program stays as it was")
		}
		return nil
	}
	r.Path, r.module = path, module
	r.Console.Notef("loaded %s", path)
	return nil
}

func (r *repl) goals(string) error {
	if described, count := r.session.Waiting(); count > 0 {
		r.ReportWaiting(described, count)
	} else {
		r.Console.Notef("no goal is suspended")
	}
	return nil
}

func (r *repl) reset(string) error {
	r.session.Close()
	r.session = runtime.NewSession(r.Options)
	r.Console.Notef("every goal and variable is dropped")
	return nil
}

func (r *repl) trace(state string) error {
	switch state {
	case "on", "off":
	case "":
		state = "on"
		if r.Trace {
			state = "off"
		}
	default:
		return fmt.Errorf(":trace takes on or off, not %s", state)
	}
	r.Trace = state == "on"
	r.Console.Notef("trace is %s", state)
	return nil
}

func (r *repl) help(string) error {
	r.Console.Print("Type a goal, or several joined by commas. A goal that waits on X? resumes\n",
		"when a later line assigns X.\n\n")
	for _, c := range r.commands() {
		r.Console.Printf("  %-16s %s\n", c.name+" "+c.argument, c.help)
	}
	r.Console.Print("\nTab completes. Ctrl-C stops a goal or clears the line. Ctrl-D leaves.\n")
	return nil
}

func (r *repl) quit(string) error {
	r.done = true
	return nil
}

// unquote takes off the quotes that people put around a path or a name.
func unquote(text string) string {
	if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '\'' || text[0] == '"') {
		return text[1:last]
	}
	return text
}
