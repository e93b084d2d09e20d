package node

import (
	"fmt"
	"maps"
	"slices"

	"glpc/runtime"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/heap"
)

// A telling is an output, a fault or a line of the log, which waits until its
// cause is on disk.
type telling struct {
	Output *Output
	Fault  *runtime.Fault
	Log    string
}

// outputBytes is about what an output takes besides its text.
const outputBytes = 128

func (o *Output) weight() int64 {
	return outputBytes + int64(len(o.Text)+len(o.Term.json)+8*len(o.Questions))
}

func (t telling) weight() int64 {
	switch {
	case t.Output != nil:
		return t.Output.weight()
	case t.Fault != nil:
		return outputBytes + int64(len(t.Fault.Goal)+len(t.Fault.Reason))
	}
	return outputBytes + int64(len(t.Log))
}

func (t telling) giveTo(c *Config) {
	switch {
	case t.Output != nil && c.Show != nil:
		c.Show(*t.Output)
	case t.Fault != nil && c.Fault != nil:
		c.Fault(*t.Fault)
	case t.Log != "" && c.Log != nil:
		c.Log(t.Log)
	}
}

func (n *Node) tell(t telling) {
	n.unshown = append(n.unshown, t)
	n.agent.Machine.Hold(t.weight())
}

func (n *Node) log(line string) { n.tell(telling{Log: line}) }

// hear takes what the program or an app says on its channel.
func (n *Node) hear(s agent.Shown) {
	o := Output{Kind: Said, App: s.App, Text: s.Text, Term: Term{s.Term}, Questions: s.Questions}
	if s.Link {
		o.Kind = Link
	}
	if s.Drawing == nil {
		n.output(o)
		return
	}
	n.draw(s.App, s.Drawing)
	if !n.screen.on {
		n.tell(telling{Output: &o})
	}
}

// hearKernel takes a ground term that the program shows by send_to_user/1.
func (n *Node) hearKernel(term heap.Word, text string) {
	json, _ := n.agent.Machine.Heap().JSON(term, heap.MaxJSON, nil)
	n.output(Output{Kind: Said, Text: text, Term: Term{json}})
}

func (n *Node) output(o Output) {
	switch {
	case o.Kind == Said:
		n.enter(o.App, Entry{Term: o.Term}, o.Text)
	case o.Kind == Notice && o.App == 0:
		n.enter(0, Entry{Notice: true}, o.Text)
	case o.Kind == Notice:
		n.enter(0, Entry{Notice: true}, fmt.Sprintf("app %d: %s", o.App, o.Text))
	}
	if len(o.Questions) > 0 {
		if n.askedBytes >= n.pruneAskedAt {
			n.pruneAsked()
		}
		n.keepAsked(o)
	}
	n.tell(telling{Output: &o})
}

// show passes on the outputs, whose causes are on disk. It lets go of the lock
// meanwhile, so that the person's code can answer at once.
func (n *Node) show() error {
	outputs, remarks := n.unshown, n.remarks
	if len(outputs)+len(remarks) == 0 {
		return nil
	}
	n.remarks = nil
	if err := n.give(outputs, remarks); err != nil {
		return fmt.Errorf("the agent has stopped, since its output could not be written: %w", err)
	}
	n.dropShown(len(outputs))
	n.journal.record(operation{kind: opShown, number: int64(len(outputs))})
	return nil
}

func (n *Node) give(outputs []telling, remarks []string) error {
	n.mu.Unlock()
	defer n.mu.Lock()
	for _, t := range outputs {
		t.giveTo(&n.config)
	}
	for _, line := range remarks {
		telling{Log: line}.giveTo(&n.config)
	}
	if n.config.Flush == nil {
		return nil
	}
	return n.config.Flush()
}

func (n *Node) dropShown(count int) {
	for _, t := range n.unshown[:count] {
		n.agent.Machine.Hold(-t.weight())
	}
	n.unshown = slices.Delete(n.unshown, 0, count)
}

// keepAsked keeps an output with questions, to show it again after a restart.
func (n *Node) keepAsked(o Output) {
	n.asked[o.Questions[0]] = o
	n.askedBytes += o.weight()
	n.agent.Machine.Hold(o.weight())
}

func (n *Node) isOpen(question int) bool {
	return n.agent.Asks(question) || n.adoptions.asking(question) != nil
}

// pruneAsked forgets the outputs whose questions have all been answered.
func (n *Node) pruneAsked() {
	for first, o := range n.asked {
		if !slices.ContainsFunc(o.Questions, n.isOpen) {
			delete(n.asked, first)
			n.askedBytes -= o.weight()
			n.agent.Machine.Hold(-o.weight())
		}
	}
	n.pruneAskedAt = 2*n.askedBytes + 16*outputBytes
}

// openQuestions returns the outputs that still have a question open, in order.
func (n *Node) openQuestions() (open []Output) {
	n.pruneAsked()
	for _, first := range slices.Sorted(maps.Keys(n.asked)) {
		open = append(open, n.asked[first])
	}
	return open
}

// askAgain shows the open questions, unless they are about to be shown anyway.
func (n *Node) askAgain() {
	due := map[int]bool{}
	for _, t := range n.unshown {
		if t.Output != nil && len(t.Output.Questions) > 0 {
			due[t.Output.Questions[0]] = true
		}
	}
	for _, o := range n.openQuestions() {
		if !due[o.Questions[0]] {
			n.tell(telling{Output: &o})
		}
	}
}

// keptFor returns the bytes of an app's pane and open questions.
func (n *Node) keptFor(app int) (bytes int64) {
	if p := n.screen.panes[app]; p != nil {
		bytes = p.bytes
	}
	for _, o := range n.asked {
		if o.App == app {
			bytes += o.weight()
		}
	}
	return bytes
}
