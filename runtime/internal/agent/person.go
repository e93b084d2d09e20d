package agent

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
)

// Shown is one thing that a program says to the person.
type Shown struct {
	App int // 0 for the program itself
	// Text has ?1, ?2 and so on for the writers in the term.
	Text string
	// Term is the JSON form.
	Term      string
	Questions []int
	// Link is set for a pending_link report, whose one question is not in Text.
	Link bool
	// Drawing is set for a well-formed draw or withdraw. After [Agent.DrawOnly] that has no Text and Term.
	Drawing *Drawing
}

// person is the agent's side of the channels to its person.
type person struct {
	show         func(Shown)
	plain        bool
	drawOnly     bool
	channels     map[int]*channel // by app
	questions    map[int]question
	lastQuestion int
}

type channel struct {
	in  heap.Pin // the writer at the end of what the person says; 0 once that is closed
	out heap.Pin // what the program has yet to say; 0 once it has ended
	// The declared types of those, or nil.
	inType, outType *fit.Type
	// outputs is the list that construct 0 was last drawn with.
	outputs heap.Pin

	// An app also has these.
	account *engine.Account
	// fromPeer is the writer of the root channel's input, until the peer names it.
	fromPeer     heap.Pin
	fromPeerType *fit.Type
	// unconfirmed is at least the bytes of its messages that wait in the network.
	unconfirmed int64
}

// A question is a writer that the person holds, or a held link.
type question struct {
	app    int
	writer heap.Pin
	typ    *fit.Type
	link   wire.Name
}

// questionBytes is about what a question takes outside the heap.
const questionBytes = 192

// dropQuestion forgets an open question, and leaves its writer to the caller.
func (a *Agent) dropQuestion(number int) {
	delete(a.person.questions, number)
	a.Machine.Hold(-questionBytes)
}

// The watch of a channel has a negative number, which no link has.
func watchOf(app int) int { return -1 - app }
func appOf(watch int) int { return -1 - watch }

func (c *channel) pins() []heap.Pin {
	return slices.DeleteFunc([]heap.Pin{c.in, c.out, c.outputs, c.fromPeer}, func(p heap.Pin) bool { return p == 0 })
}

func (p *person) pins(yield func(heap.Pin) bool) {
	for _, app := range slices.Sorted(maps.Keys(p.channels)) {
		for _, pin := range p.channels[app].pins() {
			if !yield(pin) {
				return
			}
		}
	}
	for _, q := range p.questions {
		if q.writer != 0 && !yield(q.writer) {
			return
		}
	}
}

// Person makes the person the writer of one pair of the query, and the reader
// of another; either may be -1. It must come before the agent runs.
func (s *Started) Person(in, out int) {
	pair := func(i int) heap.Word {
		if i < 0 {
			return s.agent.heap.NewVar()
		}
		return s.pairs[i]
	}
	s.agent.openChannel(0, pair(in), pair(out))
}

func (a *Agent) openChannel(app int, in, out heap.Word) *channel {
	if a.person.channels == nil {
		a.person.channels, a.person.questions = map[int]*channel{}, map[int]question{}
	}
	c := &channel{in: a.heap.Pin(in.Writer()), out: a.heap.Pin(out)}
	a.person.channels[app] = c
	a.Machine.Watch(out, watchOf(app))
	return c
}

// NextQuestion returns a number that no question has had.
func (a *Agent) NextQuestion() int {
	a.person.lastQuestion++
	return a.person.lastQuestion
}

// LastQuestion returns the highest number that a question has had.
func (a *Agent) LastQuestion() int { return a.person.lastQuestion }

// Asker returns the app that asks an open question, and the type of the answer.
func (a *Agent) Asker(number int) (app int, t *fit.Type) {
	q := a.person.questions[number]
	return q.app, q.typ
}

// InputType returns the type of the rest of an app's input, if that is open.
func (a *Agent) InputType(app int) (t *fit.Type, ok bool) {
	c := a.person.channels[app]
	if c == nil || c.in == 0 {
		return nil, false
	}
	return c.inType, true
}

// Asks reports whether a question is open.
func (a *Agent) Asks(number int) bool {
	q, ok := a.person.questions[number]
	return ok && (q.writer != 0 || a.reported(q.link) != nil)
}

// listen shows the next thing that an app says, once it has no reader left in it.
func (a *Agent) listen(app int) {
	c := a.person.channels[app]
	if c == nil || c.out == 0 {
		return
	}
	stream := a.heap.Deref(a.heap.Pinned(c.out))
	if stream.Tag() != heap.TagList {
		if stream != heap.Nil {
			a.Machine.Report(engine.Fault{Goal: "the channel to the person", Reason: kernel.Expected(a.heap, "a stream", stream).Error()})
		}
		a.heap.Unpin(c.out)
		c.out = 0
		return
	}
	element := a.heap.Arg(stream, 0)
	reader, hasOthers := a.heap.FirstReader(element)
	if reader != heap.Nil {
		a.Machine.Watch(reader, watchOf(app))
		return
	}
	t, rest, _ := c.outType.Cell()
	c.outType = rest
	var drawing *Drawing
	if !hasOthers {
		drawing = a.drawing(c, element)
	}
	shown := Shown{App: app}
	if drawing == nil || !a.person.drawOnly {
		shown = a.present(app, element)
	}
	shown.Drawing = drawing
	a.typeQuestions(shown.Questions, element, t)
	a.person.show(shown)
	a.heap.Charge(len(shown.Text) / heap.WordSize)
	a.Machine.Spend(1)
	if c.account != nil {
		c.account.Reductions--
	}
	a.heap.Repin(c.out, a.heap.Arg(stream, 1))
	a.Machine.Watch(a.heap.Arg(stream, 1), watchOf(app))
}

func (a *Agent) present(app int, element heap.Word) Shown {
	shown := Shown{App: app}
	ask := func(q question) int {
		number := a.NextQuestion()
		a.Machine.Hold(questionBytes)
		a.person.questions[number], shown.Questions = q, append(shown.Questions, number)
		return number
	}
	numbers := map[heap.Word]int{}
	name := func(writer heap.Word) string {
		if numbers[writer] == 0 {
			return "_"
		}
		return fmt.Sprintf("?%d", numbers[writer])
	}
	shown.Text = a.textForPerson(element, false, func(writer heap.Word) string {
		numbers[writer] = ask(question{app: app, writer: a.heap.Pin(writer)})
		return name(writer)
	})
	shown.Term, _ = a.heap.JSON(element, heap.MaxJSON, numbers)
	if app == 0 && len(shown.Questions) == 0 && !a.mayColdCall(element) {
		if name, err := a.termName(a.heap.Arg(element, 0)); err == nil && a.reported(name) != nil {
			shown.Link = true
			ask(question{link: name})
		}
	}
	// The quoted text has settled which questions are asked, so that a journal
	// replays alike in either style.
	if a.person.plain && !shown.Link {
		shown.Text = a.textForPerson(element, true, name)
	}
	return shown
}

// typeQuestions gives their types to the questions in an element of type t.
func (a *Agent) typeQuestions(numbers []int, element heap.Word, t *fit.Type) {
	if t == nil || len(numbers) == 0 {
		return
	}
	found := a.typesOfEnds(element, t, (*fit.Type).OfSent)
	for _, number := range numbers {
		if q := a.person.questions[number]; q.writer != 0 {
			q.typ = found[a.heap.Pinned(q.writer)]
			a.person.questions[number] = q
		}
	}
}

func (a *Agent) textForPerson(element heap.Word, plain bool, name func(writer heap.Word) string) string {
	text, _ := a.heap.Print(nil, element, heap.Style{Width: heap.MaxText / 4, Plain: plain, Name: name}) // with a width there is no error
	return string(text)
}

// Echo returns the JSON form of an encoded term that the agent has taken, and about width bytes of its text.
func (a *Agent) Echo(term []byte, width int) (json, text string) {
	value, err := a.heap.Decode(term, heap.Decoder{Module: a.Machine.LoadModule})
	if err != nil {
		return "", fmt.Sprintf("<%v>", err)
	}
	json, _ = a.heap.JSON(value, heap.MaxJSON, nil)
	printed, _ := a.heap.Print(nil, value, heap.Style{Width: width}) // with a width there is no error
	return json, string(printed)
}

var errInputClosed = errors.New("the input has been closed")

func (a *Agent) inputOf(app int) (*channel, error) {
	switch c := a.person.channels[app]; {
	case c == nil && app == 0:
		return nil, errors.New("this agent's goal has no channel to the person")
	case c == nil:
		return nil, fmt.Errorf("there is no app %d", app)
	case c.in == 0:
		return nil, errInputClosed
	default:
		return c, nil
	}
}

// Input appends an encoded ground term to what the person says to an app, unless it does not fit its type.
func (a *Agent) Input(app int, term []byte) error {
	if app == 0 {
		if isLine, refusal := a.giveLine(term); isLine {
			return refusal
		}
	}
	c, err := a.inputOf(app)
	if err != nil {
		return err
	}
	value, err := a.heap.Decode(term, heap.Decoder{Module: a.Machine.LoadModule})
	if err != nil {
		return err
	}
	rest, err := a.checkElement(value, c.inType)
	if err != nil && (app == 0 || !a.door.unchecked) {
		return err
	}
	c.inType = rest
	a.Machine.Change(func() { a.heap.Feed(c.in, value) })
	return nil
}

// CloseInput ends what the person says to the program itself.
func (a *Agent) CloseInput() {
	if a.ReadsLines() {
		a.Machine.EndInput()
	}
	if c, err := a.inputOf(0); err == nil {
		a.Machine.Change(func() { a.heap.Settle(c.in, heap.Nil) })
		c.in = 0
	}
}

// Reply answers a question with an encoded ground term. After an error the question is still open.
func (a *Agent) Reply(number int, term []byte) error {
	if !a.Asks(number) {
		return fmt.Errorf("there is no open question ?%d", number)
	}
	value, err := a.heap.Decode(term, heap.Decoder{Module: a.Machine.LoadModule})
	if err != nil {
		return err
	}
	q := a.person.questions[number]
	if q.writer != 0 {
		if err := a.checkOwn(value, q.typ); err != nil && !a.door.unchecked {
			return err
		}
		a.dropQuestion(number)
		a.transact(func() { a.heap.Settle(q.writer, value) })
		return nil
	}
	answer, err := a.choice(value, "authorise", "refuse")
	if err != nil {
		return err
	}
	// Other questions about the link were about this report, not about the next.
	for number, other := range a.person.questions {
		if other.link == q.link {
			a.dropQuestion(number)
		}
	}
	a.transact(func() { a.answerReport(q.link, answer == 0) })
	return nil
}
