package node

import (
	"maps"
	"slices"

	"glpc/runtime"
)

// In a snapshot a term is a string that holds its JSON form, which is then not parsed on the way back.

type savedOutput struct {
	Output
	Term string `json:",omitempty"`
}

func saveOutput(o Output) savedOutput { return savedOutput{o, o.Term.json} }

func (s savedOutput) restore() Output {
	s.Output.Term = Term{s.Term}
	return s.Output
}

type savedTelling struct {
	Output *savedOutput   `json:"output,omitempty"`
	Fault  *runtime.Fault `json:"fault,omitempty"`
	Log    string         `json:"log,omitempty"`
}

func saveTelling(t telling) savedTelling {
	s := savedTelling{Fault: t.Fault, Log: t.Log}
	if t.Output != nil {
		s.Output = new(saveOutput(*t.Output))
	}
	return s
}

func (s savedTelling) restore() telling {
	t := telling{Fault: s.Fault, Log: s.Log}
	if s.Output != nil {
		t.Output = new(s.Output.restore())
	}
	return t
}

type savedScreen struct {
	On     bool              `json:"on,omitempty"`
	Panes  map[int]savedPane `json:"panes,omitempty"`
	Faults []runtime.Fault   `json:"faults,omitempty"`
}

type savedPane struct {
	Constructs []savedConstruct `json:"constructs,omitempty"` // in order
	Feed       []savedEntry     `json:"feed,omitempty"`
}

type savedConstruct struct {
	ID       int64    `json:"id"`
	Widget   string   `json:"widget"`
	View     string   `json:"view,omitempty"`
	Elements []string `json:"elements,omitempty"`
}

type savedEntry struct {
	Term    string `json:"term,omitempty"`
	Text    string `json:"text,omitempty"`
	Notice  bool   `json:"notice,omitempty"`
	Mine    bool   `json:"mine,omitempty"`
	Answers int    `json:"answers,omitempty"`
}

func (s *screen) save() savedScreen {
	saved := savedScreen{On: s.on, Panes: map[int]savedPane{}, Faults: s.faults}
	for app, p := range s.panes {
		saved.Panes[app] = p.save()
	}
	return saved
}

func (p *pane) save() (saved savedPane) {
	for _, id := range p.inOrder(slices.Collect(maps.Keys(p.constructs))) {
		c := p.constructs[id]
		next := savedConstruct{ID: id, Widget: c.widget.json, View: c.view.json}
		for _, element := range c.elements {
			next.Elements = append(next.Elements, element.json)
		}
		saved.Constructs = append(saved.Constructs, next)
	}
	for _, e := range p.feed {
		saved.Feed = append(saved.Feed, savedEntry{e.Term.json, e.Text, e.Notice, e.Mine, e.Answers})
	}
	return saved
}

func (n *Node) restoreScreen(saved savedScreen) {
	n.turnScreen(saved.On)
	n.screen.faults = saved.Faults
	for app, s := range saved.Panes {
		p := n.screen.pane(app)
		for _, c := range s.Constructs {
			next := &construct{widget: Term{c.Widget}, view: Term{c.View}}
			for _, element := range c.Elements {
				next.elements = append(next.elements, Term{element})
			}
			n.openConstruct(p, c.ID, next)
		}
		for _, e := range s.Feed {
			n.keepEntry(p, Entry{Term{e.Term}, e.Text, e.Notice, e.Mine, e.Answers})
		}
	}
}
