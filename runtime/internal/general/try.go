// Package general is the general try: it takes one goal through its procedure's
// clauses, step by step as the language defines it.
//
// It is slow, and it is the definition. A decision tree must do exactly what it
// does, and leaves to it whatever is rare.
//
// A try has two phases. Matching the head makes tentative assignments, which are
// kept on a trail and which the guards see. If the clause is selected they are made
// real; if not they are undone, and the next clause starts afresh.
package general

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// unset stands for a term that a variable of the clause does not have yet.
const unset = heap.Unassigned

// A Machine is what a try needs beyond terms.
type Machine interface {
	// Timer returns the goal's timer for a guard of a clause, which is started with the
	// given deadline if it is new, and reports whether it is due.
	Timer(clause, guard int, deadline, now int64) (timer int, due bool)
	// Time reads the machine's clock.
	Time() int64
	// IsIdle reports whether the goal may pass when_idle.
	IsIdle() bool
	// IsGone reports whether the variable v is known to be in no goal but this one.
	IsGone(v heap.Word) bool
	// Share assigns value to writer, now or once it is safe for it to have several readers.
	Share(value, writer heap.Word)
}

// A Try tries one goal at a time.
type Try struct {
	heap    *heap.Heap
	machine Machine
	args    []heap.Word
	waits   Waits // of the clauses so far

	// The rest is about the clause being tried.
	clause    *program.Clause
	index     int
	vars      []variable
	trail     []change
	aside     []aside
	committed bool
	waiting   bool
	top       heap.Word // the heap's top before the try: cells above it are the clause's
	// own lists the goal's readers that nothing can assign now that the clause has
	// their writers, and lent those whose writers a repeated writer may yet assign.
	// awaited lists the readers whose writers lie in patterns put aside.
	// looped lists those that were given to their own writers, and so never have a value.
	own, lent, awaited, looped []heap.Word
	operations                 []operation
	tooLong                    bool
	// A guard waits on the readers in leaves and in vigils.
	leaves []heap.Word
	vigils []*heap.Vigil
	// pairings stand for matches of repeated writers that are put aside, unless
	// forgetful makes the head do without.
	pairings  []*heap.Vigil
	forgetful bool
	// entered lists the places of the structures that the head took apart after its first
	// assignment. literal makes it assign every writer that it meets, and pass none on.
	entered []heap.Word
	literal bool
}

// New returns a Try for the goals of a machine.
func New(h *heap.Heap, m Machine) Try { return Try{heap: h, machine: m} }

// Waits is what a goal that selects no clause will wait for.
type Waits struct {
	Readers       []heap.Word
	Vigils        []*heap.Vigil // which stand for more readers
	Timers        []int
	Idle, Widowed bool
	// Clause is the first that waits.
	Clause int
}

// Any reports whether the goal suspends. If not, it fails.
func (w *Waits) Any() bool {
	return len(w.Readers) > 0 || len(w.Vigils) > 0 || len(w.Timers) > 0 || w.Idle || w.Widowed
}

type variable struct {
	value  heap.Word // what the reader stands for
	first  heap.Word // what a repeated head writer met first
	shared heap.Word // the reader that waits behind the gate, if there is one
}

// A change is one tentative step. Some are seen only at commit.
type change struct {
	kind         changeKind
	at, old, new heap.Word
}

type changeKind uint8

const (
	assignment changeKind = iota // the variable at gets new
	rewrite                      // the structure's field at becomes new
	rewriteNow                   // likewise, but the try sees it
	gate                         // the variable at gets new once that may be shared
)

func (k changeKind) isSeenInTry() bool { return k == assignment || k == rewriteNow }

// An aside is a match that waits for the reader a: against pattern, or if that
// is nil against the term b.
type aside struct {
	pattern *program.Term
	a, b    heap.Word
}

// Choose returns the clause that the goal with the given arguments selects, or -1.
// The clause's assignments are tentative until Commit.
func (t *Try) Choose(p *program.Procedure, args []heap.Word) int {
	t.begin(args)
	candidates := p.Candidates(t.keyAt)
	var (
		sieve  *sieve
		sought bool
	)
	for i, tries := candidates.Next(), 1; i >= 0 && !t.heap.Overrun(); i, tries = candidates.Next(), tries+1 {
		if passedOver := p.Clauses[i].Otherwise && t.waits.Any(); !passedOver && t.tryClause(&p.Clauses[i], i) {
			return i
		}
		if !sought && t.waits.Any() && t.heap.IsLong(tries*stepsPerClause) {
			sieve, sought = t.newSieve(p), true
		}
		if sieve != nil {
			candidates.SkipTo(sieve.next(i+1, t.waits.Readers))
		}
	}
	return -1
}

// Top returns the heap's top before the try in hand. What lies above may yet be taken back.
func (t *Try) Top() heap.Word { return t.top }

// Waits returns what the clauses that Choose passed over wait for.
func (t *Try) Waits() *Waits { return &t.waits }

// WouldWait returns the readers that one clause would make a goal wait for. It assigns nothing.
func (t *Try) WouldWait(c *program.Clause, index int, args []heap.Word) []heap.Word {
	t.begin(args)
	if t.tryClause(c, index) {
		t.undo()
	}
	for _, v := range t.waits.Vigils {
		t.waits.Readers = v.AppendReaders(t.waits.Readers)
	}
	return t.waits.Readers
}

// Assume selects a clause with no try, as for a query. All its variables are new.
func (t *Try) Assume(c *program.Clause) {
	t.beginClause(c, 0)
	t.Commit()
}

func (t *Try) begin(args []heap.Word) {
	t.args, t.waits = args, Waits{Readers: t.waits.Readers[:0], Timers: t.waits.Timers[:0]}
}

func (t *Try) keyAt(at program.Position) (heap.Word, bool) { return program.Key(t.heap, t.partAt(at)) }

func (t *Try) partAt(at program.Position) heap.Word {
	w := t.heap.Deref(t.args[at[0]])
	for _, i := range at[1:] {
		w = t.heap.Arg(w, i)
	}
	return w
}

// tryClause reports whether the goal selects c. If not, it leaves no trace of
// the try but what a waiting clause adds to the goal's waits.
func (t *Try) tryClause(c *program.Clause, index int) bool {
	t.heap.Charge(c.Size)
	earlier := t.waits
	t.beginClause(c, index)
	matches := t.matchHead()
	if len(t.pairings) > 0 && t.touchesPairings() {
		t.restart(earlier)
		matches = t.matchHead()
	}
	if t.enteredTentative() {
		t.restart(earlier)
		t.literal = true
		matches = t.matchHead()
	}
	matches = matches && t.guards()
	if matches && !t.waiting {
		return true
	}
	if !matches {
		t.waits = earlier
	} else if !earlier.Any() {
		t.waits.Clause = index
	}
	t.abandon()
	return false
}

// restart takes back the try of a clause, for another with no help from what the heap remembers.
func (t *Try) restart(earlier Waits) {
	t.abandon()
	t.beginClause(t.clause, t.index)
	t.waits, t.forgetful = earlier, true
}

func (t *Try) abandon() {
	t.undo()
	t.heap.Top = t.top
}

func (t *Try) beginClause(c *program.Clause, index int) {
	t.clause, t.index, t.top = c, index, t.heap.Top
	t.committed, t.waiting, t.lent, t.looped = false, false, t.lent[:0], t.looped[:0]
	t.trail, t.aside, t.own, t.awaited = t.trail[:0], t.aside[:0], t.own[:0], t.awaited[:0]
	t.pairings, t.forgetful = nil, false
	t.entered, t.literal = t.entered[:0], false
	t.vars = slices.Grow(t.vars[:0], len(c.Vars))[:len(c.Vars)]
	for i := range t.vars {
		t.vars[i] = variable{unset, unset, unset}
	}
}

// tentative assigns the unassigned variable v for the rest of the try.
func (t *Try) tentative(v, value heap.Word) {
	if end := t.heap.Deref(value); end.IsVar() && end.Offset() == v.Offset() {
		t.looped = append(t.looped, v.Reader())
		return
	}
	t.change(assignment, v, value)
}

func (t *Try) change(kind changeKind, at, to heap.Word) {
	t.trail = append(t.trail, change{kind: kind, at: at, old: t.heap.At(at), new: to})
	if kind.isSeenInTry() {
		t.heap.Set(at, to)
	}
}

func (t *Try) undo() {
	for _, c := range slices.Backward(t.trail) {
		t.heap.Set(c.at, c.old)
	}
}

// withoutTentative calls f on the heap as it was before the try.
func (t *Try) withoutTentative(f func()) {
	t.heap.Charge(len(t.trail))
	t.undo()
	f()
	for _, c := range t.trail {
		if c.kind.isSeenInTry() {
			t.heap.Set(c.at, c.new)
		}
	}
}

// Commit makes the tentative assignments real, in the order they were made.
func (t *Try) Commit() {
	t.undo()
	for _, c := range t.trail {
		if c.kind == rewrite || c.kind == rewriteNow {
			t.heap.Set(c.at, c.new)
		}
	}
	t.committed = true
	for _, c := range t.trail {
		switch c.kind {
		case assignment:
			t.heap.Bind(c.at, c.new)
		case gate:
			t.machine.Share(c.new, c.at.Writer())
		case rewrite, rewriteNow:
		}
	}
	t.heap.Post()
}

// waitOn makes the clause wait for an unassigned reader. It reports false, for
// failure, if nothing in the goal could assign that.
func (t *Try) waitOn(reader heap.Word) bool {
	if _, awaited := slices.BinarySearch(t.awaited, reader); !awaited {
		if _, own := slices.BinarySearch(t.own, reader); own || reader.Offset() >= t.top {
			return false
		}
		t.waits.Readers = append(t.waits.Readers, reader)
	}
	t.waiting = true
	return true
}

func (t *Try) waitOnAll(readers []heap.Word) bool {
	for _, reader := range readers {
		if !t.waitOn(reader) {
			return false
		}
	}
	return true
}
