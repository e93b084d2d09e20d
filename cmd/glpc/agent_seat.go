package main

import (
	"context"
	"os"

	"glpc/cmd/glpc/internal/console"
	"glpc/cmd/glpc/internal/person"
	"glpc/cmd/glpc/internal/prompt"
	"glpc/internal/qrcode"
)

// A seat is where an agent's person reads and types: at a line editor, or at plain streams.
type seat struct {
	channel *person.Channel
	input   person.Input
	// release gives the terminal back until the next line is read, and leave does so for good.
	release, leave func()
}

// takeSeat holds the terminal, if there is one, until ctx ends.
func (c *cli) takeSeat(ctx context.Context, json, lines bool) *seat {
	channel := &person.Channel{Screen: c.Console, JSON: json, Lines: lines && !json}
	if json || !prompt.CanEdit(c.Console) {
		return &seat{channel, person.Stream(os.Stdin), func() {}, func() {}}
	}
	config := prompt.Config{Console: c.Console, StopsOnSignal: true}
	if lines {
		config.OtherPrompt, channel.CommandKey = "glpc> ", "Ctrl-O"
		c.Notef("Each line goes to the program. For a command such as :help, press %s first.", channel.CommandKey)
	}
	editor := editedTerminal{prompt.New(config), c.Console}
	context.AfterFunc(ctx, editor.Close) // at once, since a second signal ends the process
	channel.Screen, channel.DrawCode = editor, editor.drawCode
	return &seat{channel, editor, editor.Release, editor.Close}
}

// An editedTerminal shows output above the line that is being typed.
type editedTerminal struct {
	*prompt.Editor
	console *console.Console
}

func (t editedTerminal) Print(texts ...string) {
	t.Above(func() { t.console.Print(texts...) })
}

func (t editedTerminal) Notef(format string, args ...any) {
	t.Above(func() { t.console.Notef(format, args...) })
}

// drawCode draws in white on black, since a camera wants dark modules whatever the terminal's colours are.
func (t editedTerminal) drawCode(link string) {
	const whiteOnBlack, usualColours = "\x1b[97;40m", "\x1b[0m"
	code := qrcode.Of(link)
	if code == nil || code.Width() > t.Width() {
		t.Notef("%% the window is too narrow for the link's QR code")
		return
	}
	t.Above(func() {
		for _, line := range code.Blocks() {
			t.console.Steer([]byte(whiteOnBlack + line + usualColours + "\n"))
		}
	})
}

func (t editedTerminal) ReadLine() (person.Line, error) {
	line, err := t.Read("> ")
	if err != nil {
		t.Release()
		return person.Line{}, err
	}
	t.Remember(line.Text)
	return person.Line{Text: line.Text, IsCommand: line.Other}, nil
}
