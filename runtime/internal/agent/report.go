package agent

import (
	"errors"
	"fmt"

	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
)

// AppOf returns the number of the app that a goal belongs to, or 0.
func (a *Agent) AppOf(c engine.Call) int {
	for app, channel := range a.person.channels {
		if channel.account == c.Account() {
			return app
		}
	}
	return 0
}

// TakesInput reports whether the program has the person's input, and that has not ended.
func (a *Agent) TakesInput() bool {
	c := a.person.channels[0]
	return c != nil && c.in != 0 || a.ReadsLines() && !a.Machine.InputHasEnded()
}

// InputIsClosed reports whether the program had the person's input, and that has ended.
func (a *Agent) InputIsClosed() bool {
	c := a.person.channels[0]
	return c != nil && c.in == 0
}

// Unread returns why nothing can read what the person says to an app any more, or nil. It may
// take time in proportion to the heap.
func (a *Agent) Unread(app int) error {
	c := a.person.channels[app]
	if c == nil || c.in == 0 || app == 0 && a.ReadsLines() {
		return nil // Input says what is wrong
	}
	end := a.heap.Pinned(c.in).Reader()
	if a.Machine.IsHeld(end) {
		return nil
	}
	if f, ok := a.Machine.FailedWith(end); ok {
		return fmt.Errorf("nothing reads the input any more, since %s has failed: %s; an upgrade tries it again", f.Goal, f.Reason)
	}
	return errUnread
}

var errUnread = errors.New("nothing reads the input any more: the goal that did has ended")

// MessageText spells a payload of this agent's for a person: a cold call's element, or a value.
// It reports false for a request or an acknowledgement, which say nothing.
func (a *Agent) MessageText(payload []byte, width int) (string, bool) {
	var about wire.Node
	_, message := wire.CutStamp(payload)
	kind, encoded, err := wire.ScanMessageHeader(message, &about)
	if err != nil || kind != wire.ValueMessage {
		return "", false
	}
	term, err := a.heap.Decode(encoded, heap.Decoder{Module: a.Machine.LoadModule, Variable: func(n *wire.Node) heap.Word {
		if n.Reader {
			return a.heap.NewVar()
		}
		return a.heap.NewVar().Writer()
	}})
	if err != nil {
		return fmt.Sprintf("<%v>", err), true
	}
	if about.Index == 0 && term.Tag() == heap.TagList {
		term = a.heap.Arg(term, 0)
	}
	text, _ := a.heap.Print(nil, term, heap.Style{Width: width}) // with a width there is no error
	return string(text), true
}
