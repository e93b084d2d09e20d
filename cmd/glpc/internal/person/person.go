// Package person is the channel between an agent and the person at a terminal:
// lines in and lines out, as text or as JSON.
//
// Much of what is shown was written by a peer. So every control character is
// escaped wherever the output goes, and no text can start a line of its own.
// Only the plain style lets a term keep its tabs and line feeds.
package person

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"glpc/artefact"
	"glpc/cmd/glpc/internal/console"
	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/node"
)

const (
	maxLine = 1 << 20
	// maxSources bounds what a peer can make us keep by offering again and again.
	maxSources = 16
)

var errOverlong = errors.New("the line is longer than 1 MiB")

// An Agent is the part of a [node.Node] that a person drives.
type Agent interface {
	Input(app int, term string) error
	Answer(question int, term string) error
	CloseInput() error
	Offer(node.Offer) error
	Report() (*node.Report, error)
}

// A Screen is standard output and standard error.
type Screen interface {
	Print(texts ...string)
	Notef(format string, args ...any)
}

// A Channel shows what an agent says, and gives it what the person types. Its
// methods are safe for concurrent use once its fields are set.
type Channel struct {
	Screen Screen
	JSON   bool
	// Plain says that the agent shows its strings unquoted.
	Plain bool
	// Check vets a term for the program's own input.
	Check func(term string) error
	// Load reads the program at path, for an offer that has yet to be addressed.
	Load func(path string) (node.Offer, error)

	mu      sync.Mutex
	sources []source // the latest last
}

type source struct {
	app  int
	text string
}

// Show shows one output of the agent.
func (c *Channel) Show(o node.Output) {
	if o.Adoption != nil && o.Adoption.Source != "" {
		c.keepSource(o.App, o.Adoption.Source)
	}
	switch {
	case c.JSON:
		c.emit(eventOf(o))
	case c.Plain && o.Kind == node.Said:
		c.printPlain(o)
	default:
		c.printLines(linesOf(o)...)
	}
}

// printPlain puts an app's number on each of its lines, so that none can pass
// for the program's or the runtime's.
func (c *Channel) printPlain(o node.Output) {
	margin := marginOf(o)
	c.Screen.Print(margin, strings.ReplaceAll(spelling.Inert(o.Text), "\n", "\n"+margin), "\n")
}

// Listening announces an address of the agent.
func (c *Channel) Listening(address string) {
	c.Screen.Notef("listening %s", address)
	if c.JSON {
		c.emit(event{Kind: "listening", Text: address})
	}
}

// Log shows a line about the network or the store.
func (c *Channel) Log(line string) {
	if c.JSON {
		c.emit(event{Kind: "log", Text: line})
		return
	}
	c.Screen.Notef("%s", oneLine(line))
}

// Fault shows a goal that failed or aborted.
func (c *Channel) Fault(f runtime.Fault) {
	outcome, why := console.DescribeFault(f)
	text := outcome + ": " + f.Goal
	if why != "" {
		text += ": " + why
	}
	if c.JSON {
		c.emit(event{Kind: "fault", Text: text})
		return
	}
	c.Screen.Notef("%s", oneLine(text))
}

// Serve obeys each line of in, and reports whether it came to the end. A line
// that is refused gets a message, and changes nothing.
func (c *Channel) Serve(in io.Reader, agent Agent) (ended bool) {
	lines := bufio.NewReaderSize(in, maxLine+len("\n"))
	for number := 1; ; number++ {
		line, err := readLine(lines)
		switch {
		case errors.Is(err, io.EOF):
			return true
		case errors.Is(err, errOverlong):
		case err != nil:
			c.Log(fmt.Sprintf("cannot read any more input: %v", err))
			return false
		default:
			err = c.obey(line, agent)
		}
		if err != nil {
			c.refuse(number, err)
		}
	}
}

// readLine returns the next line. It skips one that does not fit the buffer.
func readLine(r *bufio.Reader) (string, error) {
	line, err := r.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		for errors.Is(err, bufio.ErrBufferFull) {
			_, err = r.ReadSlice('\n')
		}
		return "", errOverlong
	}
	if errors.Is(err, io.EOF) && len(line) > 0 {
		err = nil
	}
	return strings.TrimSpace(string(line)), err
}

func (c *Channel) refuse(line int, err error) {
	if c.JSON {
		c.emit(event{Kind: "error", Line: line, Text: err.Error()})
		return
	}
	c.Screen.Notef("error: line %d: %s", line, oneLine(err.Error()))
}

func (c *Channel) obey(line string, agent Agent) error {
	if line == "" || !c.JSON && line[0] == '%' {
		return nil
	}
	parse := parseText
	if c.JSON {
		parse = parseJSON
	}
	r, err := parse(line)
	if err != nil {
		return err
	}
	switch r.Kind {
	case "input":
		if r.App == 0 {
			if err := c.Check(r.Text); err != nil {
				return withKeyHint(r.Text, err)
			}
		}
		return agent.Input(r.App, r.Text)
	case "answer":
		return agent.Answer(r.Question, r.Text)
	case "offer":
		return c.offer(r, agent)
	case "source":
		return c.showSource(r.App)
	case "close":
		return agent.CloseInput()
	case "goals":
		report, err := agent.Report()
		if err == nil {
			c.showGoals(report)
		}
		return err
	case "help":
		c.showText(event{Kind: "help", Text: help})
		return nil
	}
	return fmt.Errorf("the kind must be input, answer, offer, source, goals, close or help, not %q", r.Kind)
}

func (c *Channel) offer(r request, agent Agent) error {
	var to artefact.PublicKey
	if err := parseKey(&to, r.To); err != nil {
		return err
	}
	if r.Program == "" {
		return errors.New("an offer needs a program")
	}
	offer, err := c.Load(r.Program)
	if err != nil {
		return err
	}
	offer.To = to
	return agent.Offer(offer)
}

func (c *Channel) keepSource(app int, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sources = append(slices.DeleteFunc(c.sources, func(s source) bool { return s.app == app }), source{app, text})
	c.sources = slices.Delete(c.sources, 0, max(0, len(c.sources)-maxSources))
}

func (c *Channel) showSource(app int) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.sources {
		if s.app == app {
			c.showText(event{Kind: "source", App: app, Text: s.text})
			return nil
		}
	}
	return fmt.Errorf("no recent offer brought the source of an app #%d", app)
}

// showText shows a text of many lines, each behind a margin.
func (c *Channel) showText(e event) {
	if c.JSON {
		c.emit(e)
		return
	}
	var lines []string
	for line := range strings.Lines(e.Text) {
		lines = append(lines, "% | "+strings.TrimSuffix(line, "\n"))
	}
	c.printLines(lines...)
}

func (c *Channel) printLines(lines ...string) {
	texts := make([]string, 0, 2*len(lines))
	for _, line := range lines {
		texts = append(texts, oneLine(line), "\n")
	}
	c.Screen.Print(texts...)
}
