package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// Each test here has passed or failed compiled, or both behind an instruction if what is known
// of the term leaves the outcome open.

func (a *attempt) testKind(s *tree.Step, passed, failed func()) {
	t := a.slot(s.A)
	switch s.Op {
	case tree.IsKnown:
		a.testTags(t, valueTags, Instruction{Op: IsKnown}, passed, failed)
	case tree.IsWord:
		a.testWord(t, s.K, passed, failed)
	case tree.IsList:
		a.testTag(t, heap.TagList, func() {
			a.set(s.B, a.head(t))
			a.set(s.D, a.tail(t))
			passed()
		}, failed)
	case tree.IsFunctor, tree.IsReal, tree.IsBigInt, tree.IsBox:
		a.testTag(t, s.Op.Tag(), func() { a.testKey(t, s.K, tree.Equal, passed, failed) }, failed)
	default:
		a.testTag(t, s.Op.Tag(), func() { a.exclude(t, s.Except, passed, failed) }, failed)
	}
}

// mayBeAssigned reports whether the word of t may be a reader with a value.
func (a *attempt) mayBeAssigned(t *term) bool {
	return t.placed && t.tags&readerTag != 0 && t.followedBy != a
}

// possible returns the tags that t may have once it has been followed.
func (a *attempt) possible(t *term) tags {
	switch {
	case !a.mayBeAssigned(t):
		return t.tags
	case t.ground:
		return valueTags
	}
	return t.tags | valueTags
}

// followed notes that the code has followed t, and found one of some tags.
func (a *attempt) followed(t *term, found tags) {
	if a.change(t); a.mayBeAssigned(t) {
		t.isNot = nil
	}
	t.tags, t.followedBy = found, a
	t.ground = t.ground || found&^atomicTags == 0
}

// subject returns a temp of t's own, in which a test may follow it.
func (a *attempt) subject(t *term) Operand {
	a.change(t).word = a.inTemp(t.word)
	return t.word
}

func (a *attempt) testTag(t *term, tag heap.Word, passed, failed func()) {
	if tag == heap.TagWriter { // no reader leads to a writer
		a.testWriter(t, passed, failed)
		return
	}
	a.testTags(t, only(tag), Instruction{Op: HasTag, Cond: tree.Equal, B: Operand{K: tag}}, passed, failed)
}

func (a *attempt) testTags(t *term, wanted tags, test Instruction, passed, failed func()) {
	possible := a.possible(t)
	switch {
	case possible&wanted == 0:
		failed()
		return
	case possible&^wanted == 0 && (test.Op == IsKnown || !a.mayBeAssigned(t)):
		passed()
		return
	}
	test.A, test.Follows = a.subject(t), a.mayBeAssigned(t)
	if test.Follows && wanted == readerTag {
		a.emit(Instruction{Op: Follow, A: test.A})
		test.Follows = false
	}
	a.branch(test, func() {
		a.followed(t, possible&wanted)
		passed()
	}, func() {
		a.followed(t, possible&^wanted)
		failed()
	})
}

func (a *attempt) testWriter(t *term, passed, failed func()) {
	switch {
	case t.tags&writerTag == 0:
		failed()
	case t.tags == writerTag:
		passed()
	default:
		a.branch(Instruction{Op: HasTag, A: t.word, Cond: tree.Equal, B: Operand{K: heap.TagWriter}}, func() {
			a.change(t).tags = writerTag
			passed()
		}, func() {
			a.change(t).tags &^= writerTag
			failed()
		})
	}
}

// testWord needs no test of the tag.
func (a *attempt) testWord(t *term, w heap.Word, passed, failed func()) {
	possible := a.possible(t)
	switch {
	case possible&only(w.Tag()) == 0:
		failed()
	case !a.mayBeAssigned(t):
		a.testKey(t, w, tree.Equal, passed, failed)
	default:
		a.branch(Instruction{Op: Compare, A: a.subject(t), Cond: tree.Equal, B: Operand{K: w}, Follows: true}, func() {
			a.change(t).become(w)
			passed()
		}, func() {
			a.followed(t, possible)
			t.isNot = []heap.Word{w}
			failed()
		})
	}
}

// testKey compares t, which has been followed, with a constant, or its header with a header.
func (a *attempt) testKey(t *term, key heap.Word, cond tree.Cond, passed, failed func()) {
	equal, unequal := passed, failed
	if cond == tree.Unequal {
		equal, unequal = failed, passed
	}
	isHeader := key.Tag() == heap.TagMark
	switch {
	case t.header == key && isHeader, t.isConstant() && t.word.K == key:
		equal()
		return
	case t.header != 0, t.isConstant(), slices.Contains(t.isNot, key):
		unequal()
		return
	}

	test := Instruction{Op: Compare, A: t.word, Cond: cond, B: Operand{K: key}}
	if isHeader {
		test.Op, test.A = HasWord, t.word.plus(-t.tags.tag())
	}
	ifEqual, ifUnequal := func() {
		if isHeader {
			a.change(t).header = key
			t.ground = t.ground || key == heap.BoxReal || key == heap.BoxInt
		} else {
			a.change(t).become(key)
		}
		equal()
	}, func() {
		a.change(t).isNot = append(slices.Clip(t.isNot), key)
		unequal()
	}
	if cond == tree.Unequal {
		ifEqual, ifUnequal = ifUnequal, ifEqual
	}
	a.branch(test, ifEqual, ifUnequal)
}

func (a *attempt) exclude(t *term, keys []heap.Word, passed, failed func()) {
	if len(keys) == 0 {
		passed()
		return
	}
	a.testKey(t, keys[0], tree.Unequal, func() { a.exclude(t, keys[1:], passed, failed) }, failed)
}

func (a *attempt) compare(s *tree.Step, passed, failed func()) {
	if s.Op == tree.CompareReals {
		x, y := a.realIn(a.slot(s.A)), a.realIn(a.slot(s.B))
		test := Instruction{Op: CompareReals, A: x, Cond: s.Cond, B: y}
		if a.clearDoubt(x.Temp, y.Temp) {
			test.Exit = a.exit
		}
		a.branch(test, passed, failed)
		return
	}
	x, cond, y := a.slot(s.A).word, s.Cond, a.second(s)
	if x.Temp == Zero {
		x, cond, y = y, cond.Swapped(), x
	}
	switch {
	case x.Temp != Zero:
		a.branch(Instruction{Op: Compare, A: x, Cond: cond, B: y}, passed, failed)
	case cond.Holds(int64(x.K), int64(y.K)):
		passed()
	default:
		failed()
	}
}

// second returns the operand B + K of a step.
func (a *attempt) second(s *tree.Step) Operand {
	if s.B == tree.Zero {
		return Operand{K: s.K}
	}
	return a.slot(s.B).word
}
