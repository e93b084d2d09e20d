package scatter

import (
	"fmt"
	"math/rand/v2"
	"strconv"
)

// maxUnassigned bounds the pairs in play, so that each is moved about often.
const maxUnassigned = 16

// A play is the one run by which the actors' steps are chosen.
type play struct {
	random     *rand.Rand
	actors     []*actor
	pace       []string
	pairs      int
	unassigned int
	written    int
}

// The ways to pause. An idle agent has sent all that it can, and under
// simulation a timer fires only when every message has been delivered.
const (
	noPause   = ""
	untilSent = "when_idle"
	untilCalm = "wait(1)"
)

// paces are the mixes of pauses, of which each program has one.
var paces = [][]string{
	{noPause, noPause, untilSent},
	{noPause, untilSent, untilSent},
	{noPause, noPause, noPause, noPause, untilSent, untilSent, untilSent, untilCalm},
}

func (p *play) oneIn(n int) bool { return p.random.IntN(n) == 0 }

func (p *play) newPair() (writer, reader *end) {
	p.pairs++
	p.unassigned++
	shared, name := &pair{}, fmt.Sprint("V", p.pairs)
	shared.reader = &end{id: p.pairs, pair: shared, name: name}
	return &end{id: p.pairs, pair: shared, name: name, writer: true}, shared.reader
}

func (p *play) connect(from, to *actor) {
	writer, reader := p.newPair()
	from.ends = append(from.ends, writer)
	to.ends = append(to.ends, reader)
}

// move has the actor do something, if it can.
func (p *play) move(a *actor) {
	writers, readable := a.holding(isWriter), a.holding(isReadable)
	switch {
	case len(readable) > 0 && (len(writers) == 0 || !p.oneIn(3)):
		p.read(a, pick(p.random, readable))
	case len(writers) == 0:
		return
	case p.oneIn(12):
		p.splice(a, pick(p.random, writers))
	case p.unassigned > maxUnassigned:
		p.finish(a, pick(p.random, writers))
	case p.oneIn(5):
		p.reply(a, pick(p.random, writers))
	default:
		p.stream(a, pick(p.random, writers))
	}
	p.pause(a)
}

// windDown assigns every writer that is left, and reads every value.
func (p *play) windDown() {
	for {
		var busy []*actor
		for _, a := range p.actors {
			if len(a.holding(isWriter))+len(a.holding(isReadable)) > 0 {
				busy = append(busy, a)
			}
		}
		if busy == nil {
			return
		}
		a := pick(p.random, busy)
		if readable := a.holding(isReadable); len(readable) > 0 {
			p.read(a, pick(p.random, readable))
		} else {
			p.finish(a, pick(p.random, a.holding(isWriter)))
			p.pause(a)
		}
	}
}

func (p *play) pause(a *actor) {
	if guard := pick(p.random, p.pace); guard != noPause {
		a.perform(step{guard: guard})
	}
}

func (p *play) read(a *actor, reader *end) {
	v := reader.pair.value
	for _, e := range v.ends {
		e.inside = nil
	}
	nameApart(v.ends)
	a.perform(step{on: reader, term: v.text("N", takes(v.ends)), reads: true, gained: v.ends})
}

// finish assigns the writer a term with no variable in it.
func (p *play) finish(a *actor, writer *end) { p.write(a, writer, draft{value: value{form: "[%s]"}}) }

// reply assigns the writer one message.
func (p *play) reply(a *actor, writer *end) { p.write(a, writer, p.message(a, writer)) }

// stream adds a few messages to a stream, slowly or in a burst.
func (p *play) stream(a *actor, writer *end) {
	for {
		d := p.message(a, writer)
		next, tail := p.newPair()
		d.form, d.ends, d.kept = "["+d.form+"|%s]", append(d.ends, tail), append(d.kept, next)
		p.write(a, writer, d)
		if p.oneIn(2) {
			return
		}
		p.pause(a)
		writer = next
	}
}

// splice assigns the writer a reader, which joins two pairs into one.
func (p *play) splice(a *actor, writer *end) {
	readers := a.holding(func(e *end) bool { return !e.writer && mayTravel(e, writer) })
	if len(readers) == 0 {
		return
	}
	source, heir := pick(p.random, readers), writer.pair.reader
	a.perform(step{on: writer, term: source.use(), given: []*end{source}})
	heir.pair, source.pair.reader = source.pair, heir
	p.unassigned--
}

// mayTravel reports whether e can go in the writer's value and still be reached.
func mayTravel(e, writer *end) bool { return e != writer && e != writer.pair.reader.outermost() }

// A draft is a value that an actor is about to write.
type draft struct {
	value
	given []*end // those of its ends that the actor holds
	kept  []*end // the other ends of its fresh pairs
}

// message drafts a term that carries some of the actor's ends, and perhaps fresh ones.
func (p *play) message(a *actor, writer *end) draft {
	d := draft{value: value{form: "m(%s"}}
	add := func(form string, ends ...*end) { d.form, d.ends = d.form+", "+form, append(d.ends, ends...) }
	for _, e := range a.holding(func(e *end) bool { return mayTravel(e, writer) }) {
		if p.oneIn(4) && len(d.given) < 3 {
			add("%s", e)
			d.given = append(d.given, e)
		}
	}
	if p.unassigned < maxUnassigned && p.oneIn(2) {
		w, r := p.newPair()
		switch p.random.IntN(4) {
		case 0:
			add("ask(%s)", w)
			d.kept = []*end{r}
		case 1:
			add("later(%s)", r)
			d.kept = []*end{w}
		case 2:
			add("both(%s, %s)", r, w)
		case 3:
			back, answers := p.newPair()
			add("ch(%s, %s)", r, back)
			d.kept = []*end{w, answers}
		}
	}
	d.form += ")"
	return d
}

func (p *play) write(a *actor, writer *end, d draft) {
	p.written++
	p.unassigned--
	writer.pair.value = &d.value
	for _, e := range d.ends {
		e.inside = writer.pair
	}
	a.perform(step{on: writer, term: d.text(strconv.Itoa(p.written), uses(d.ends)), given: d.given, gained: d.kept})
}
