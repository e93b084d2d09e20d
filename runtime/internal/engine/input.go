package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// input holds the streams that read_lines has asked for. Each line goes to one of them.
type input struct {
	ends []heap.Pin // the oldest first
	// early has the lines that came before there was a stream.
	early []string
	ended bool
}

// inputBytes is about what the machine keeps for each of those streams and lines.
const inputBytes = 16

func (m *Machine) readLines(writer heap.Word) {
	for _, line := range m.input.early {
		writer = m.heap.Append(writer, m.heap.Atom(line))
		m.Hold(-inputBytes - int64(len(line)))
	}
	m.input.early = nil
	if !m.config.HasInput || m.input.ended {
		m.heap.Bind(writer, heap.Nil)
		return
	}
	m.input.ends = append(m.input.ends, m.heap.Pin(writer))
	m.Hold(inputBytes)
}

// AwaitedInput returns a stream of lines on which a goal waits, the latest first.
func (m *Machine) AwaitedInput() (end heap.Pin, ok bool) {
	for _, end := range slices.Backward(m.input.ends) {
		m.watches = m.heap.AppendWaiters(m.watches[:0], m.heap.At(m.heap.Pinned(end)))
		if len(m.watches) > 0 {
			return end, true
		}
	}
	return 0, false
}

// OpenInput returns a stream of lines that is awaited, or else the latest.
func (m *Machine) OpenInput() (end heap.Pin, ok bool) {
	if end, ok := m.AwaitedInput(); ok || len(m.input.ends) == 0 {
		return end, ok
	}
	return m.input.ends[len(m.input.ends)-1], true
}

// InputIn returns a stream of lines that is part of one of the answers.
func (m *Machine) InputIn(answers []Variable) (end heap.Pin, ok bool) {
	if len(m.input.ends) == 0 {
		return 0, false
	}
	var unfinished []heap.Word
	for _, answer := range answers {
		unfinished = m.heap.Unfinished(unfinished, m.heap.Pinned(answer.Reader))
	}
	for _, end := range m.input.ends {
		if slices.Contains(unfinished, m.heap.Pinned(end).Reader()) {
			return end, true
		}
	}
	return 0, false
}

// FeedLine adds a line to one of the streams.
func (m *Machine) FeedLine(end heap.Pin, line string) {
	m.Change(func() { m.heap.Feed(end, m.heap.Atom(line)) })
}

// GiveLine is FeedLine for a host that cannot wait until a line is wanted.
func (m *Machine) GiveLine(line string) {
	if end, ok := m.OpenInput(); ok {
		m.FeedLine(end, line)
		return
	}
	m.input.early = append(m.input.early, line)
	m.Hold(inputBytes + int64(len(line)))
}

// InputHasEnded reports whether EndInput has been called.
func (m *Machine) InputHasEnded() bool { return m.input.ended }

// EndInput ends every stream of lines, and those that are yet to be asked for.
func (m *Machine) EndInput() {
	m.Change(func() {
		for _, end := range m.input.ends {
			m.heap.Settle(end, heap.Nil)
		}
	})
	m.Hold(-inputBytes * int64(len(m.input.ends)))
	m.input.ends, m.input.ended = nil, true
}

type savedInput struct {
	Ends  []heap.Ref `json:"ends,omitempty"`
	Early []string   `json:"early,omitempty"`
	Ended bool       `json:"ended,omitempty"`
}

func (m *Machine) saveInput(graph *heap.Saver) savedInput {
	s := savedInput{Early: m.input.early, Ended: m.input.ended}
	for _, end := range m.input.ends {
		s.Ends = append(s.Ends, graph.Pin(end))
	}
	return s
}

func (m *Machine) restoreInput(s savedInput, graph *heap.Restorer) {
	for _, line := range s.Early {
		m.GiveLine(line)
	}
	for _, end := range s.Ends {
		m.input.ends = append(m.input.ends, graph.PinWriter(end))
		m.Hold(inputBytes)
	}
	m.input.ended = s.Ended
}
