package workbench

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"testing/fstest"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/sim"
)

// A phone gives a tab far less than the 4 GiB that WebAssembly can address.
const maxMemory = 256 << 20

// pageBudget is what a page can lay out without a pause.
var pageBudget = Budget{Lines: 2000, Bytes: 200_000}

// A File is the text in the editor, with LF line ends.
type File struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// Source returns the program that is f alone.
func (f File) Source() glpc.Source {
	return glpc.Source{FS: fstest.MapFS{f.Name: {Data: []byte(f.Text)}}, Path: f.Name}
}

// A Request is what the page asks for. src/protocol.ts has the other side of it.
type Request struct {
	Command string `json:"command"` // check, format, run or sim
	File    File   `json:"file"`
	Goal    string `json:"goal"`
	Input   string `json:"input"` // for run
	Seeds   string `json:"seeds"` // for sim: one, or a range
	Trace   bool   `json:"trace"` // for sim
}

// A Reply ends a request.
type Reply struct {
	Status    Status    `json:"status"`
	Problems  []Problem `json:"problems,omitempty"`
	Formatted string    `json:"formatted,omitempty"`
	Chart     string    `json:"chart,omitempty"` // a page of HTML
}

// Serve does what r asks, and gives show the transcript as it is made.
func Serve(ctx context.Context, r Request, show func(Piece)) Reply {
	out := NewTranscript(pageBudget, show)
	switch r.Command {
	case "check":
		return Reply{Status: Done, Problems: Check(r.File)}
	case "format":
		if text, ok := Format(r.File); ok {
			return Reply{Status: Done, Formatted: text}
		}
		return Reply{Status: Refused}
	case "run":
		options := runtime.Options{MaxMemory: maxMemory, IO: runtime.IO{Input: strings.NewReader(r.Input)}}
		return Reply{Status: Run(ctx, r.File.Source(), r.Goal, options, out)}
	case "sim":
		return serveSim(ctx, r, out)
	}
	return Reply{Status: out.refuse(errors.New("there is no command " + strconv.Quote(r.Command)))}
}

func serveSim(ctx context.Context, r Request, out *Transcript) Reply {
	first, last, err := parseSeeds(r.Seeds)
	if err != nil {
		return Reply{Status: out.refuse(err)}
	}
	s := Simulation{Source: r.File.Source(), Goals: r.Goal, Trace: r.Trace, Options: sim.Options{Seed: first, MaxMemory: maxMemory}}
	if last > first {
		return Reply{Status: s.Explore(ctx, last, out)}
	}
	status, chart := s.Run(ctx, out)
	return Reply{Status: status, Chart: chart}
}

// parseSeeds reads "3" or "0-99". No text at all is seed 0.
func parseSeeds(text string) (first, last uint64, err error) {
	if strings.TrimSpace(text) == "" {
		return 0, 0, nil
	}
	a, b, isRange := strings.Cut(text, "-")
	if !isRange {
		b = a
	}
	first, errFirst := strconv.ParseUint(strings.TrimSpace(a), 10, 64)
	last, errLast := strconv.ParseUint(strings.TrimSpace(b), 10, 64)
	if errFirst != nil || errLast != nil || last < first {
		return 0, 0, errors.New("the seed must be a number such as 3, or a range such as 0-99")
	}
	return first, last, nil
}
