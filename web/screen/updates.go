package screen

import (
	"slices"

	"glpc/internal/qrcode"
	"glpc/runtime"
	"glpc/runtime/node"
)

// A translator puts the node's updates in the page's terms. It remembers what
// one tab has been told, since the page takes some things whole that the node gives as changes.
type translator struct {
	apps   map[int]description
	askers map[int]int // the app of each open numbered question
	offers []offer
	links  []heldLink
	codes  map[string]qrcode.Code // of the unused invitations, by link

	batch []update
}

func newTranslator() *translator {
	return &translator{
		apps: map[int]description{}, askers: map[int]int{}, offers: []offer{}, links: []heldLink{},
		batch: []update{{Op: "reset"}},
	}
}

func (t *translator) translate(u node.Update) (batch []update) {
	if u.People != nil {
		t.people(u.People)
	}
	for _, p := range u.Panes {
		t.pane(p)
	}
	t.questions(u.Asked, u.Closed)
	for _, app := range u.Ended {
		ended := t.apps[app]
		ended.Input, ended.Ended = node.Term{}, true
		t.add(update{Op: "app", App: app, description: ended})
		delete(t.apps, app)
	}
	if u.Faults != nil {
		t.add(update{Op: "host", host: host{Faults: faultsOf(u.Faults)}})
	}
	batch, t.batch = t.batch, nil
	return batch
}

func (t *translator) add(u update) { t.batch = append(t.batch, u) }

func (t *translator) pane(p node.Pane) {
	about := description{Name: p.Name, Input: p.Input}
	if p.App != 0 {
		about.Peer, about.Signer, about.Authority = p.Peer.String(), p.Signer.String(), p.Authority.String()
	}
	if old, known := t.apps[p.App]; !known || old != about {
		t.apps[p.App] = about
		t.add(update{Op: "app", App: p.App, description: about})
	}
	for _, id := range p.Withdrawn {
		t.add(update{Op: "withdraw", App: p.App, ID: id})
	}
	for _, c := range p.Drawn {
		t.add(update{Op: "draw", App: p.App, ID: c.ID, Widget: c.Widget, View: c.View})
	}
	if len(p.Appended) > 0 {
		t.add(update{Op: "extend", App: p.App, Elements: p.Appended})
	}
	t.feed(p)
}

// feed has an answer shown in its question's place, and not as an entry.
func (t *translator) feed(p node.Pane) {
	var entries []entry
	for _, e := range p.Entries {
		switch {
		case e.Notice:
			entries = append(entries, entry{Notice: e.Text})
		case e.Answers != 0:
			t.add(update{Op: "answered", App: p.App, Question: e.Answers, Answer: termOr(e.Term, e.Text)})
			delete(t.askers, e.Answers)
		default:
			entries = append(entries, entry{Term: termOr(e.Term, e.Text), Mine: e.Mine})
		}
	}
	if entries != nil {
		t.add(update{Op: "feed", App: p.App, Entries: entries, Keep: p.Keep})
	}
}

// termOr returns a term, or if there is none, what its text reads as. The last resort is the text as a string.
func termOr(term node.Term, text string) node.Term {
	if !term.IsZero() {
		return term
	}
	if read, err := node.ParseTerm(text); err == nil {
		return read
	}
	return node.StringTerm(text)
}

// questions leaves the program's and the apps' in their panes, and gives the node's own to the host.
func (t *translator) questions(asked []node.Question, closed []int) {
	offers, links := len(t.offers), len(t.links)
	t.offers = slices.DeleteFunc(t.offers, func(o offer) bool { return isAmong(closed, o.Question) })
	t.links = slices.DeleteFunc(t.links, func(l heldLink) bool { return isAmong(closed, l.Question) })
	changed := len(t.offers) != offers || len(t.links) != links
	for _, number := range closed {
		if app, open := t.askers[number]; open {
			t.add(update{Op: "answered", App: app, Question: number})
			delete(t.askers, number)
		}
	}
	for _, q := range asked {
		switch o := q.Output; o.Kind {
		case node.Said:
			t.askers[q.Number] = o.App
			t.add(update{Op: "ask", App: o.App, Question: q.Number, Widget: q.Widget, About: aboutOf(q)})
		case node.Link:
			t.links, changed = append(t.links, heldLink{q.Number, termOr(o.Term, o.Text)}), true
		case node.Offered, node.Shipped:
			t.offers, changed = append(t.offers, offerOf(q)), true
		case node.Notice:
		}
	}
	if changed {
		t.add(update{Op: "host", host: host{Offers: slices.Clone(t.offers), Links: slices.Clone(t.links)}})
	}
}

func isAmong(sorted []int, number int) bool {
	_, found := slices.BinarySearch(sorted, number)
	return found
}

// maxRepeated bounds the bytes that go in sending one term again with each of its questions.
const maxRepeated = 64 << 10

func aboutOf(q node.Question) node.Term {
	o := q.Output
	about := termOr(o.Term, o.Text)
	if q.Number != o.Questions[0] && len(about.String()) > maxRepeated/len(o.Questions) {
		return node.Term{}
	}
	return about
}

func offerOf(q node.Question) offer {
	a := q.Output.Adoption
	o := offer{
		Question: q.Number, App: q.Output.App, Step: "offered",
		Peer: a.Peer.String(), SourceID: a.SourceID.String(), ChannelType: a.ChannelType, Source: a.Source,
	}
	if q.Output.Kind == node.Shipped {
		o.Step, o.Signer, o.Authority = "shipped", a.Signer.String(), a.Authority.String()
	}
	return o
}

func (t *translator) people(p *node.People) {
	h := host{Key: p.Self.String(), People: []person{}, Invitations: []invitation{}}
	for _, c := range p.Contacts {
		h.People = append(h.People, person{c.Key.String(), c.Nickname, c.Friend, c.Joining, c.Connected, c.Undelivered})
	}
	codes := map[string]qrcode.Code{}
	for _, unused := range p.Invitations {
		code, made := t.codes[unused.Link]
		if !made {
			code = qrcode.Of(unused.Link)
		}
		codes[unused.Link] = code
		h.Invitations = append(h.Invitations, invitation{unused.Link, code, unused.Nickname})
	}
	t.codes = codes
	t.add(update{Op: "host", host: h})
}

func faultsOf(faults []runtime.Fault) []fault {
	shown := make([]fault, len(faults))
	for i, f := range faults {
		shown[i] = fault{f.Goal, f.Reason}
		if f.Kernel != "" {
			shown[i].Reason = f.Kernel + ": " + f.Reason
		}
	}
	return shown
}
