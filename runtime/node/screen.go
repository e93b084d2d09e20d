package node

import (
	"encoding/json"
	"fmt"

	"glpc/runtime"
	"glpc/runtime/loader"
)

// An Update is what has changed on an agent's screen. The first that [Node.Watch] gives
// is the change from nothing. A watcher may keep it, and must not change it.
type Update struct {
	// Panes has the program and the apps for which there is news, in the order of their numbers.
	Panes []Pane
	// Ended has the apps whose panes are gone.
	Ended []int
	// Asked has the questions that have opened, in order, and Closed those that are open no more.
	Asked  []Question
	Closed []int
	// Faults has the latest twenty, the oldest first. It is nil if they have not changed.
	Faults []runtime.Fault
	// People is nil if it has not changed.
	People *People
}

// A Pane is the part of the screen that belongs to the program, or to one running app.
// The fields up to Input are always given, and the rest are changes, to be made in their order.
type Pane struct {
	App  int    // 0 for the program itself
	Name string // of the module, which is its signer's word
	// An app also has these.
	Peer, Signer loader.PublicKey
	Authority    runtime.Authority
	// Input is input_box(W), where the widget W makes a term for [Node.InputTerm]. It is
	// zero if there is no input, or if that takes the submissions to constructs.
	Input Term

	// Withdrawn has the constructs to remove.
	Withdrawn []int64
	// Drawn has constructs that replace those with their IDs in place, or else go last.
	Drawn []Construct
	// Appended extends the list in construct 0's view, output(List).
	Appended []Term
	// Entries go at the end of the feed, of which only the last Keep are then left.
	Entries []Entry
	Keep    int
}

// A Construct is the latest draw(ID, Widget, View) that has not been withdrawn.
type Construct struct {
	ID           int64
	Widget, View Term
}

// An Entry is one item of a feed.
type Entry struct {
	// Term is zero for a notice, and for a term that is too large to keep. Text then stands for it.
	Term Term
	Text string
	// Notice is set for a sentence of the node's own. Only the program's feed has those.
	Notice bool
	// Mine is set for what the person gave: input, or the answer to the question Answers.
	Mine    bool
	Answers int
}

// A Question is a numbered question, a held link or a step of an adoption, for [Node.AnswerTerm].
type Question struct {
	Number int
	// Widget is one of vGLP's, made from the declared type. The answer is one ground term, so
	// a list or a stream is an input_list that is given whole. Where any term will do,
	// the widget is the constant term.
	Widget Term
	// Output is what asked.
	Output Output
}

// Submit gives an app input(construct, path, raw), unless that construct is not open.
// An error means that nothing has changed.
func (n *Node) Submit(app int, construct int64, path []int, raw Term) error {
	steps, _ := json.Marshal(append([]int{}, path...)) // integers cannot fail
	encoded, err := Term{fmt.Sprintf(`{"functor":"input","args":[%d,%s,%s]}`, construct, steps, raw)}.encode()
	if err != nil {
		return err
	}
	return n.whileRunning(func() error {
		if p := n.screen.panes[app]; p == nil || p.constructs[construct] == nil {
			return fmt.Errorf("construct %d is not open", construct)
		}
		return n.vetAndDo(operation{kind: opSubmit, number: int64(app), data: encoded})
	})
}
