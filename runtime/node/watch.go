package node

import (
	"context"
	"iter"
	"maps"
	"slices"
	"time"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/fit"
)

// Watch yields the whole screen, and then what changes, until ctx ends or the node stops.
// All that it gives is on disk. It gives nothing before [Node.Run] is called.
//
// The agent never waits for a watcher. One that is slow gets many changes as one.
func (n *Node) Watch(ctx context.Context) iter.Seq[Update] {
	return func(yield func(Update) bool) {
		w := &watcher{updates: make(chan Update, 1), panes: map[int]*paneSeen{}, open: map[int]bool{}, fickle: map[int]bool{}, lacksFaults: true}
		n.locked(func() { n.screen.watchers = append(n.screen.watchers, w) })
		defer n.locked(func() {
			n.screen.watchers = slices.DeleteFunc(n.screen.watchers, func(other *watcher) bool { return other == w })
		})
		for ctx.Err() == nil {
			n.locked(func() { w.waits = true })
			n.nudge()
			select {
			case u := <-w.updates:
				if !yield(u) {
					return
				}
			case <-n.done:
				return
			case <-ctx.Done():
			}
		}
	}
}

// A watcher has no queue. It remembers what it has been given, and when it asks for more, the
// next turn works out the difference. So it takes no more memory than a screen, however slow it is.
type watcher struct {
	updates chan Update
	waits   bool

	panes       map[int]*paneSeen
	lacksFaults bool

	// open has the questions that it has been given, up to lastQuestion. Of those, answered has the ones
	// that the person has closed, and fickle the ones that can close by themselves.
	open, fickle map[int]bool
	answered     []int
	lastQuestion int

	people *People
	// peopleDue is when to ask the network again how things stand with them.
	peopleDue time.Time
}

type paneSeen struct {
	input      Term
	constructs map[int64]constructSeen
	drawn      map[int64]bool // since the last update
	added      int
}

type constructSeen struct {
	opened, changed uint64
	elements        int
}

// peoplePeriod is how often a watcher may hear of connections and deliveries, which can change at any rate.
const peoplePeriod = 200 * time.Millisecond

func (w *watcher) noteDrawing(app int, d *agent.Drawing) {
	seen := w.panes[app]
	if seen == nil {
		return
	}
	if _, has := seen.constructs[d.ID]; d.Withdrawn && !has {
		delete(seen.drawn, d.ID)
	} else {
		seen.drawn[d.ID] = true
	}
}

func (s *screen) noteAnswer(question int) {
	for _, w := range s.watchers {
		if w.open[question] {
			w.answered = append(w.answered, question)
		}
	}
}

// notePeople has a change of the person's own making shown at once.
func (s *screen) notePeople() {
	for _, w := range s.watchers {
		w.peopleDue = time.Time{}
	}
}

func (s *screen) isAwaited() bool {
	return slices.ContainsFunc(s.watchers, func(w *watcher) bool { return w.waits })
}

// publish makes an update for each watcher that waits and has news.
func (n *Node) publish() {
	for _, w := range n.screen.watchers {
		if !w.waits {
			continue
		}
		var u Update
		n.updatePanes(w, &u)
		n.updateQuestions(w, &u)
		n.updatePeople(w, &u)
		if w.lacksFaults && len(n.screen.faults) > 0 {
			u.Faults, w.lacksFaults = slices.Clone(n.screen.faults), false
		}
		if len(u.Panes)+len(u.Ended)+len(u.Asked)+len(u.Closed)+len(u.Faults) > 0 || u.People != nil {
			w.waits = false
			n.onceStored(func() { w.updates <- u })
		}
	}
}

func (n *Node) updatePanes(w *watcher, u *Update) {
	n.updatePane(w, u, Pane{Name: n.agent.Module().Name()})
	shown := 1
	for _, d := range n.adoptions.All {
		if d.runs() {
			n.updatePane(w, u, Pane{App: d.App, Name: d.Name, Peer: d.Peer, Signer: d.Signer, Authority: d.Authority})
			shown++
		}
	}
	if shown == len(w.panes) {
		return
	}
	for _, app := range slices.Sorted(maps.Keys(w.panes)) {
		if n.screen.panes[app] == nil {
			delete(w.panes, app)
			u.Ended = append(u.Ended, app)
		}
	}
}

// updatePane completes the description of a pane, and adds it to u if there is news.
func (n *Node) updatePane(w *watcher, u *Update, news Pane) {
	p, seen := n.screen.pane(news.App), w.panes[news.App]
	if t, ok := n.agent.InputType(news.App); ok {
		news.Input = widgetOf(&n.screen.inputWidgets, t, (*fit.Type).InputWidget)
	}
	isNew := seen == nil
	if isNew {
		seen = &paneSeen{constructs: map[int64]constructSeen{}, drawn: map[int64]bool{}}
		w.panes[news.App] = seen
		for id := range p.constructs {
			seen.drawn[id] = true
		}
	}
	seen.updateConstructs(p, &news)
	news.Entries, news.Keep = slices.Clone(p.feed[max(0, len(p.feed)-(p.added-seen.added)):]), len(p.feed)
	if isNew || news.Input != seen.input || len(news.Withdrawn)+len(news.Drawn)+len(news.Appended)+len(news.Entries) > 0 {
		u.Panes = append(u.Panes, news)
	}
	seen.input, seen.added = news.Input, p.added
}

func (seen *paneSeen) updateConstructs(p *pane, news *Pane) {
	if len(seen.drawn) == 0 {
		return
	}
	var open []int64
	for _, id := range slices.Sorted(maps.Keys(seen.drawn)) {
		c := p.constructs[id]
		if old, had := seen.constructs[id]; had && (c == nil || c.opened != old.opened) {
			news.Withdrawn = append(news.Withdrawn, id)
			delete(seen.constructs, id)
		}
		if c != nil {
			open = append(open, id)
		}
	}
	seen.drawn = map[int64]bool{} // a map that is cleared costs its old size for ever
	for _, id := range p.inOrder(open) {
		c := p.constructs[id]
		if old, had := seen.constructs[id]; had && old.changed == c.changed {
			news.Appended = append(news.Appended, c.elements[old.elements:]...)
		} else {
			news.Drawn = append(news.Drawn, Construct{id, c.widget, c.wholeView()})
		}
		seen.constructs[id] = constructSeen{c.opened, c.changed, len(c.elements)}
	}
}

func (n *Node) updateQuestions(w *watcher, u *Update) {
	doubtful := slices.AppendSeq(w.answered, maps.Keys(w.fickle))
	if len(u.Ended) > 0 {
		doubtful = slices.AppendSeq(doubtful, maps.Keys(w.open))
	}
	for _, q := range doubtful {
		if w.open[q] && !n.isOpen(q) {
			delete(w.open, q)
			delete(w.fickle, q)
			u.Closed = append(u.Closed, q)
		}
	}
	slices.Sort(u.Closed)
	for _, o := range n.askedAfter(w.lastQuestion) {
		for _, q := range o.Questions {
			if !n.isOpen(q) {
				continue
			}
			w.open[q] = true
			if o.Kind != Said {
				w.fickle[q] = true
			}
			u.Asked = append(u.Asked, Question{q, n.widgetFor(o.Kind, q), o})
		}
	}
	w.answered, w.lastQuestion = nil, n.agent.LastQuestion()
}

// askedAfter returns the outputs whose questions come after a given one, in order.
func (n *Node) askedAfter(question int) (outputs []Output) {
	last := n.agent.LastQuestion()
	if last-question > len(n.asked) {
		return slices.DeleteFunc(n.openQuestions(), func(o Output) bool { return o.Questions[0] <= question })
	}
	for q := question + 1; q <= last; q++ {
		if o, ok := n.asked[q]; ok {
			outputs = append(outputs, o)
		}
	}
	return outputs
}

var choices = map[OutputKind]string{Link: `"authorise","refuse"`, Offered: `"accept","decline"`, Shipped: `"run","decline"`}

func (n *Node) widgetFor(kind OutputKind, question int) Term {
	if kind != Said {
		return Term{`{"functor":"buttons","args":[[` + choices[kind] + `]]}`}
	}
	_, t := n.agent.Asker(question)
	return widgetOf(&n.screen.widgets, t, (*fit.Type).Widget)
}

// maxWidgets bounds a cache of widgets.
const maxWidgets = 256

func widgetOf(cache *map[*fit.Type]Term, t *fit.Type, widget func(*fit.Type) string) Term {
	if _, ok := (*cache)[t]; !ok {
		if *cache == nil || len(*cache) == maxWidgets {
			*cache = map[*fit.Type]Term{}
		}
		(*cache)[t] = Term{widget(t)}
	}
	return (*cache)[t]
}

func (n *Node) updatePeople(w *watcher, u *Update) {
	now := time.Now()
	if now.Before(w.peopleDue) {
		return
	}
	w.peopleDue = now.Add(peoplePeriod)
	if p := n.describePeople(); w.people == nil || !slices.Equal(p.Contacts, w.people.Contacts) || !slices.Equal(p.Invitations, w.people.Invitations) {
		u.People, w.people = &p, &p
	}
}
