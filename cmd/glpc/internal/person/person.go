// Package person is the channel between an agent and the person at a terminal:
// lines in and lines out, as text or as JSON.
//
// Much of what is shown was written by a peer. So every control character is
// escaped wherever the output goes, and no text can start a line of its own.
// Only the plain style lets a term keep its tabs and line feeds, and only the
// program's own strings are ever written exactly, by a channel of Lines.
package person

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"glpc/internal/report"
	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/node"
)

// maxSources bounds what a peer can make us keep by offering again and again.
const maxSources = 16

// A Screen is standard output and standard error.
type Screen interface {
	Print(texts ...string)
	Notef(format string, args ...any)
}

// A Channel shows what an agent says, and gives it what the person types. Its
// methods are safe for concurrent use once its fields are set.
type Channel struct {
	Screen Screen
	// Agent is needed for all but the lines that the network logs as it starts.
	Agent *node.Node
	JSON  bool
	// Plain says that the agent shows its strings unquoted.
	Plain bool
	// Lines makes each line a string, in both directions. Stdout is then the programs'
	// alone, and what the runtime says goes to stderr.
	Lines bool
	// CommandKey says how a person gets to type a command among Lines, or is "" if they cannot.
	CommandKey string
	// Check checks a term for the program's own input as a goal is checked, which explains more than
	// the agent's own refusal does. It is asked only about a term that was refused, unless CheckFirst is set.
	Check      func(term string) error
	CheckFirst bool
	// Load reads the program at path, for an offer that has yet to be addressed.
	Load func(path string) (node.Offer, error)
	// DrawCode, if set, draws the QR code of a link.
	DrawCode func(link string)

	nicknames atomic.Pointer[nicknames]
	reading   sync.Mutex // keeps an older copy of those from replacing a newer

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
	if c.JSON {
		c.emit(eventOf(o))
		return
	}
	if o.Kind == node.Notice && o.App == 0 { // a new friend may have come with a nickname
		c.ReadNicknames()
	}
	if o.Kind != node.Said {
		c.sayOwn(c.linesOf(o)...)
		return
	}
	switch text, isString := o.Term.AsString(); {
	case c.Lines && isString && o.App == 0:
		c.Screen.Print(text, "\n")
	case c.Lines && isString:
		c.printPlain(marginOf(o), text)
	case c.Plain: // where any string could pass for a nickname
		c.printPlain(marginOf(o), o.Text)
	default:
		c.printLines(marginOf(o) + c.names().inTerm(o.Text))
	}
}

// printPlain puts an app's number on each of its lines, so that none can pass
// for the program's or the runtime's.
func (c *Channel) printPlain(margin, text string) {
	c.Screen.Print(margin, strings.ReplaceAll(spelling.Inert(text), "\n", "\n"+margin), "\n")
}

// Listening announces an address of the agent.
func (c *Channel) Listening(address string) { c.announce("listening", address) }

// Serving announces the address of the agent's screen.
func (c *Channel) Serving(url string) { c.announce("screen", url) }

func (c *Channel) announce(kind, address string) {
	c.Screen.Notef("%s %s", kind, address)
	if c.JSON {
		c.emit(event{Kind: kind, Text: address})
	}
}

// Log shows a line about the network or the store.
func (c *Channel) Log(line string) {
	if c.JSON {
		c.emit(event{Kind: "log", Text: line})
		return
	}
	c.Screen.Notef("%s", oneLine(c.names().inProse(line)))
}

// Fault shows a goal that failed or aborted.
func (c *Channel) Fault(f runtime.Fault) {
	outcome, why := report.DescribeFault(f)
	text := outcome + ": " + c.names().inTerm(f.Goal)
	if why != "" {
		text += ": " + c.names().inProse(why)
	}
	if c.JSON {
		c.emit(event{Kind: "fault", Text: text})
		return
	}
	c.Screen.Notef("%s", oneLine(text))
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
	c.sayOwn(lines...)
}

// sayOwn shows lines of the runtime's own.
func (c *Channel) sayOwn(lines ...string) {
	if !c.Lines {
		c.printLines(lines...)
		return
	}
	for _, line := range lines {
		c.Screen.Notef("%s", oneLine(line))
	}
}

func (c *Channel) printLines(lines ...string) {
	texts := make([]string, 0, 2*len(lines))
	for _, line := range lines {
		texts = append(texts, oneLine(line), "\n")
	}
	c.Screen.Print(texts...)
}
