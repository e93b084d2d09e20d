package node

import (
	"cmp"
	"slices"
	"strings"

	"glpc/runtime"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
)

const (
	// A feed keeps its latest entries, up to both of these.
	maxEntries   = 10_000
	maxFeedBytes = 32 << 20
	// Of an entry that is larger than maxEntryBytes, only shortText bytes of its text are kept.
	maxEntryBytes = 1 << 20
	shortText     = 4 << 10
	maxFaults     = 20

	// These are about what each takes besides its text.
	entryBytes, constructBytes, elementBytes = 64, 192, 16
)

// screen is what the person sees, besides the open questions and the people.
// It changes only in operations, so a journal rebuilds it.
type screen struct {
	on     bool          // as [Config.Screen]
	panes  map[int]*pane // by app; each is made when it is first needed
	faults []runtime.Fault
	// clock orders the changes to constructs.
	clock uint64

	watchers []*watcher
	// These spare making the same widget again.
	widgets, inputWidgets map[*fit.Type]Term
}

type pane struct {
	constructs map[int64]*construct
	feed       []Entry
	added      int // counts the entries of this run, with those that have been dropped
	// feedBytes is a part of bytes, all of which the machine holds.
	bytes, feedBytes int64
}

type construct struct {
	widget, view Term
	// elements has the list of a view output(List) of construct 0. The field view is then zero.
	elements []Term
	// The times of its first draw, and of the last change that was more than new elements.
	opened, changed uint64
}

func (c *construct) wholeView() Term {
	if !c.view.IsZero() {
		return c.view
	}
	var text strings.Builder
	text.WriteString(`{"functor":"output","args":[[`)
	for i, element := range c.elements {
		if i > 0 {
			text.WriteByte(',')
		}
		text.WriteString(element.json)
	}
	text.WriteString("]]}")
	return Term{text.String()}
}

func (c *construct) weight() int64 {
	return constructBytes + int64(len(c.widget.json)+len(c.view.json)) + weightOf(c.elements)
}

func weightOf(elements []Term) (bytes int64) {
	for _, element := range elements {
		bytes += elementBytes + int64(len(element.json))
	}
	return bytes
}

func (e *Entry) weight() int64 { return entryBytes + int64(len(e.Term.json)+len(e.Text)) }

func (s *screen) pane(app int) *pane {
	if s.panes[app] == nil {
		s.panes[app] = &pane{constructs: map[int64]*construct{}}
	}
	return s.panes[app]
}

func (s *screen) tick() uint64 {
	s.clock++
	return s.clock
}

func (n *Node) holdFor(p *pane, bytes int64) {
	p.bytes += bytes
	n.agent.Machine.Hold(bytes)
}

// draw puts up, replaces, extends or withdraws a construct.
func (n *Node) draw(app int, d *agent.Drawing) {
	p := n.screen.pane(app)
	old := p.constructs[d.ID]
	next := &construct{widget: Term{d.Widget}, view: Term{d.View}}
	for _, element := range d.Elements {
		next.elements = append(next.elements, Term{element})
	}
	switch {
	case d.Withdrawn && old == nil: // as vGLP does to a construct that asks nothing
		return
	case d.Withdrawn:
		delete(p.constructs, d.ID)
		n.holdFor(p, -old.weight())
	case old == nil:
		n.openConstruct(p, d.ID, next)
	case next.widget == old.widget && next.view == old.view && d.Kept == len(old.elements):
		old.elements = append(old.elements, next.elements...)
		n.holdFor(p, weightOf(next.elements))
	default:
		next.elements = slices.Concat(old.elements[:min(d.Kept, len(old.elements))], next.elements)
		next.opened, next.changed = old.opened, n.screen.tick()
		p.constructs[d.ID] = next
		n.holdFor(p, next.weight()-old.weight())
	}
	for _, w := range n.screen.watchers {
		w.noteDrawing(app, d)
	}
}

func (n *Node) openConstruct(p *pane, id int64, c *construct) {
	c.opened = n.screen.tick()
	p.constructs[id] = c
	n.holdFor(p, c.weight())
}

// inOrder sorts the IDs of open constructs by their first draws.
func (p *pane) inOrder(ids []int64) []int64 {
	slices.SortFunc(ids, func(a, b int64) int { return cmp.Compare(p.constructs[a].opened, p.constructs[b].opened) })
	return ids
}

// enter adds to a feed, if there is a screen. text stands for an entry that has no term, or too large a one.
func (n *Node) enter(app int, e Entry, text string) {
	if !n.screen.on {
		return
	}
	room := n.feedRoom(app)
	if e.Term.IsZero() {
		e.Text = text
	}
	if e.weight() > min(maxEntryBytes, room/2) {
		e.Term, e.Text = Term{}, strings.ToValidUTF8(text[:min(len(text), shortText)], "")+"…"
	}
	p := n.screen.pane(app)
	for len(p.feed) >= maxEntries || len(p.feed) > 0 && p.feedBytes+e.weight() > room {
		n.dropOldest(p)
	}
	n.keepEntry(p, e)
}

func (n *Node) keepEntry(p *pane, e Entry) {
	p.feed, p.added, p.feedBytes = append(p.feed, e), p.added+1, p.feedBytes+e.weight()
	n.holdFor(p, e.weight())
}

func (n *Node) dropOldest(p *pane) {
	bytes := p.feed[0].weight()
	p.feed[0] = Entry{}
	p.feed, p.feedBytes = p.feed[1:], p.feedBytes-bytes
	n.holdFor(p, -bytes)
}

// feedRoom is small enough that no program or app runs out of memory by talking.
func (n *Node) feedRoom(app int) int64 {
	room := min(maxFeedBytes, cmp.Or(n.config.MaxMemory, engine.DefaultMaxMemory)/16)
	if app != 0 {
		room = min(room, n.budget.Memory/4)
	}
	return room
}

// enterMine adds an encoded term that the person has given to a feed.
func (n *Node) enterMine(app, question int, encoded []byte) {
	if n.screen.on {
		term, text := n.agent.Echo(encoded, shortText)
		n.enter(app, Entry{Term: Term{term}, Mine: true, Answers: question}, text)
	}
}

func (n *Node) fault(f runtime.Fault) {
	n.tell(telling{Fault: &f})
	if s := &n.screen; s.on {
		s.faults = append(s.faults[max(0, len(s.faults)+1-maxFaults):], f)
		for _, w := range s.watchers {
			w.lacksFaults = true
		}
	}
}

// closePane drops all that an app has on the screen.
func (n *Node) closePane(app int) {
	s := &n.screen
	if p := s.panes[app]; p != nil {
		n.holdFor(p, -p.bytes)
		delete(s.panes, app)
	}
	s.widgets, s.inputWidgets = nil, nil
}

// turnScreen applies [Config.Screen].
func (n *Node) turnScreen(on bool) {
	n.screen.on = on
	n.agent.DrawOnly(on)
}
