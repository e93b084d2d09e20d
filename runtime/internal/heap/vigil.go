package heap

import (
	"cmp"
	"slices"
)

// A Vigil follows the variables at which a long walk has stopped, its leaves, and tells
// which of them have changed. A goal can suspend on all its readers in one step.
//
// A goal that waits for ground([R1?, …, Rn?]) is woken by each reply, and would have to look
// at all the others and suspend on them again. Instead each variable gets a post, once: a
// record among its waiters that stands for whichever goals sleep on the vigil at the time.
// An assignment fires the post, which wakes those goals and notes the leaf as changed.
//
// Goals must wake just as if they had suspended on each reader. Waiters are in order of age
// unless two variables have been linked, so AppendWaiters sorts a post's goals in by age,
// and a link first replaces the posts of both variables by their goals.
//
// A leaf that soon changes is not worth a post. So a leaf is fresh at first, and is polled.
type Vigil struct {
	heap   *Heap
	number int // its place in progress.posted, if it has posts
	leaves []leaf
	fresh  []int32
	fired  []int32
	// posts counts for ever. The others count the leaves that are not past.
	posts, readers, others, repeats int32
	sleepers                        []sleeper
	// polled counts the looks at fresh leaves that found no change. Many make posts due.
	polled int
	due    bool
	// abandoned is set if the walk has been given up, so that the leaves say nothing.
	abandoned bool
}

// A leaf is a variable, or a box that the walk could not accept.
type leaf struct {
	term  Word
	post  int32 // which of the vigil's posts it has, counting from 1
	state leafState
	// repeat is set if another leaf had a post on the same variable.
	repeat bool
}

type leafState uint8

const (
	current leafState = iota
	fired
	past
)

// A sleeper is a goal that has suspended on the posts that a vigil had made by then.
type sleeper struct {
	goal  Goal
	posts int32
}

// About what a vigil takes, and what a leaf does with the walk's notes on it.
const vigilBytes, leafBytes = 256, 40

// Waits reports whether any leaf is a reader.
func (v *Vigil) Waits() bool { return v.readers > 0 }

// HasOthers reports whether any leaf is not a reader.
func (v *Vigil) HasOthers() bool { return v.others > 0 }

func (v *Vigil) isEmpty() bool { return !v.Waits() && !v.HasOthers() }

func (v *Vigil) count(term Word, by int32) {
	if term.Tag() == TagReader {
		v.readers += by
	} else {
		v.others += by
	}
}

// add makes a dereferenced term a leaf, and returns its number.
func (v *Vigil) add(term Word) int32 {
	i := int32(len(v.leaves))
	v.leaves = append(v.leaves, leaf{term: term})
	if term.IsVar() {
		v.fresh = append(v.fresh, i)
	}
	v.count(term, 1)
	v.heap.keep(leafBytes)
	return i
}

// update calls goOn with each leaf that has changed, and what that is now. The leaf is then
// past, and goOn adds any that take its place. The heap must hold no tentative assignment.
func (v *Vigil) update(goOn func(leaf int32, now Word)) {
	h := v.heap
	h.noticeWoken()
	h.Charge(1 + len(v.fresh) + len(v.fired))
	v.fresh = slices.DeleteFunc(v.fresh, func(i int32) bool {
		changed := h.Deref(v.leaves[i].term) != v.leaves[i].term
		if changed {
			v.fire(i)
		}
		return changed
	})
	v.polled += len(v.fresh)
	for _, i := range v.fired {
		l := &v.leaves[i]
		l.state = past
		v.count(l.term, -1)
		if l.repeat {
			v.repeats--
		}
		goOn(i, h.Deref(l.term))
	}
	v.fired = v.fired[:0]
	const stepsPerPoll = 16
	if !v.due && h.IsLong(stepsPerPoll*v.polled) {
		v.due, h.progress.due = true, append(h.progress.due, v)
	}
}

func (v *Vigil) fire(i int32) {
	if v.leaves[i].state == current {
		v.leaves[i].state, v.fired = fired, append(v.fired, i)
	}
}

// Post gives posts to the vigils that have polled their fresh leaves too often.
// It allocates, so it must not be called during a try.
func (h *Heap) Post() {
	for _, v := range h.progress.due {
		h.Charge(len(v.fresh))
		v.due, v.polled, v.fresh = false, 0, slices.DeleteFunc(v.fresh, v.post)
	}
	h.progress.due = h.progress.due[:0]
}

// post gives a fresh leaf its post, and reports whether it could: the leaf may have changed.
func (v *Vigil) post(i int32) bool {
	h, l := v.heap, &v.leaves[i]
	if h.Deref(l.term) != l.term {
		return false
	}
	if v.posts == 0 {
		v.number, h.progress.posted = len(h.progress.posted), append(h.progress.posted, v)
	}
	l.repeat = v.hasPostOn(l.term)
	if l.repeat {
		v.repeats++
	}
	v.posts++
	l.post = v.posts
	h.addWaiters(l.term, markAt(Unassigned, h.pair(markPost|Word(v.number)<<markBits, Integer(int(i)))))
	return true
}

// postAt returns the vigil and the leaf of the post at an offset.
func (h *Heap) postAt(at Word) (*Vigil, int32) {
	return h.progress.posted[h.At(at)>>markBits], int32(h.At(at + WordSize).Int())
}

// posts calls visit with each post in a set of waiters, the newest first, until it returns false.
func (h *Heap) posts(waiters Word, visit func(v *Vigil, leaf int32) bool) {
	if len(h.progress.posted) == 0 {
		return
	}
	var buffer [8]Word
	for todo := append(buffer[:0], waiters); len(todo) > 0; h.Charge(1) {
		waiters, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch at := waiters.Target(); {
		case at == 0 || waiters.mark() != Unassigned:
		case h.At(at) == Fork:
			todo = append(todo, h.At(at+WordSize), h.At(at+2*WordSize))
		case h.At(at).mark() == markPost && !visit(h.postAt(at)):
			return
		}
	}
}

func (v *Vigil) hasPostOn(variable Word) (has bool) {
	v.heap.posts(v.heap.At(variable), func(owner *Vigil, _ int32) bool {
		has = owner == v
		return !has
	})
	return has
}

// firePosts fires the posts in a set of waiters, and reports whether there are any.
func (h *Heap) firePosts(waiters Word) (found bool) {
	h.posts(waiters, func(v *Vigil, leaf int32) bool {
		v.fire(leaf)
		found = true
		return true
	})
	return found
}

// noticeWoken fires the posts of the variables that have been assigned.
func (h *Heap) noticeWoken() {
	for _, waiters := range h.woken[h.progress.noticed:] {
		h.firePosts(waiters)
	}
	h.progress.noticed = len(h.woken)
}

// AwaitVigil makes g, which has just suspended, wait on each reader of v.
func (h *Heap) AwaitVigil(g Goal, v *Vigil) {
	for _, i := range v.fresh {
		if term := v.leaves[i].term; term.Tag() == TagReader {
			h.Await(g, term)
		}
	}
	for len(v.sleepers) > 0 && !h.Header(v.sleepers[0].goal).Suspended() {
		v.sleepers = v.sleepers[1:]
	}
	if v.posts > 0 {
		v.sleepers = append(v.sleepers, sleeper{g, v.posts})
	}
}

// appendSleepers appends the goals for which the post at an offset stands.
func (h *Heap) appendSleepers(goals []Goal, at Word) []Goal {
	v, i := h.postAt(at)
	if l := &v.leaves[i]; l.term.Tag() == TagReader {
		h.Charge(len(v.sleepers))
		for _, s := range v.sleepers {
			if l.post <= s.posts && h.Header(s.goal).Suspended() {
				goals = append(goals, s.goal)
			}
		}
	}
	return goals
}

func (h *Heap) sortByAge(goals []Goal) {
	slices.SortFunc(goals, func(a, b Goal) int { return cmp.Compare(h.At(a.link()), h.At(b.link())) })
}

// removePosts replaces the posts on an unassigned variable by the goals for which they
// stand. Their vigils will look at the variable again.
func (h *Heap) removePosts(variable Word) {
	if waiters := h.At(variable); h.firePosts(waiters) {
		h.Set(variable, Unassigned)
		var buffer [4]Goal
		for _, g := range h.AppendWaiters(buffer[:0], waiters) {
			h.Await(g, variable)
		}
	}
}

// dissolve removes the posts of v, of which the collector knows nothing.
func (v *Vigil) dissolve() {
	v.heap.Charge(len(v.leaves))
	for i := range v.leaves {
		if l := &v.leaves[i]; l.post > 0 && l.state == current {
			v.heap.removePosts(v.heap.Deref(l.term))
		}
	}
}

// Touches reports whether a leaf is an end of any of some unassigned variables,
// whose readers are given in order.
func (v *Vigil) Touches(readers []Word) bool {
	v.heap.Charge(len(readers))
	return slices.ContainsFunc(readers, v.hasPostOn) || slices.ContainsFunc(v.fresh, func(i int32) bool {
		_, found := slices.BinarySearch(readers, v.leaves[i].term.Reader())
		return found
	})
}

// hasRepeats reports whether two leaves may be of one variable.
func (v *Vigil) hasRepeats() bool {
	defer v.heap.marks.clear()
	return v.repeats > 0 || slices.ContainsFunc(v.fresh, func(i int32) bool {
		return !v.heap.marks.mark(v.leaves[i].term) || v.hasPostOn(v.leaves[i].term)
	})
}

// AppendReaders appends the leaves that are readers.
func (v *Vigil) AppendReaders(readers []Word) []Word {
	v.heap.Charge(len(v.leaves))
	for _, l := range v.leaves {
		if l.state != past && l.term.Tag() == TagReader {
			readers = append(readers, v.heap.Deref(l.term))
		}
	}
	return readers
}
