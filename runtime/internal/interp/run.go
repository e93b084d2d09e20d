package interp

import (
	"math"
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// Run is as in [tree.BackEnd].
//
// It is one function of gotos, with few calls, because that is the form in which
// the Go compiler keeps its variables in the processor's registers. The commonest
// instructions have labels, so that one can go to the next without a dispatch.
func (c *Code) Run(r *tree.Registers, h *heap.Heap) tree.Exit {
	var (
		m      = memory{unsafe.Pointer(unsafe.SliceData(h.Words))}
		s      = &r.Slots
		in     *instruction
		result heap.Word
	)
	_ = s[0] // the one check for nil
	if r.Proc == tree.NoTail {
		goto dequeue
	}

	if r.Proc >= int64(len(c.procs)) || c.procs[r.Proc] == nil {
		return tree.NeedPath
	}
	in = c.procs[r.Proc].entry

dispatch:
	switch in.op {
	case opNeedPath:
		goto needPath
	case opGeneral:
		goto general

	case opIsInt:
		if s[in.a].Tag() != heap.TagInt {
			s[in.a] = m.deref(s[in.a])
			if s[in.a].Tag() != heap.TagInt {
				goto miss
			}
		}
		in = in.next()
		goto dispatch
	case opIsInt2:
		goto isInt2
	case opIsTagged:
		s[in.a] = m.deref(s[in.a])
		if s[in.a].Tag() != in.k0 {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opIsList:
		goto isList
	case opIsBox:
		w := m.deref(s[in.a])
		s[in.a] = w
		if w.Tag() != heap.TagBox || *m.at(w - heap.TagBox) != in.k0 {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opIsReader:
		goto isReader
	case opIsWriter:
		goto isWriter
	case opIsKnown:
		s[in.a] = m.deref(s[in.a])
		if s[in.a].IsVar() {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opIsGround:
		s[in.a] = m.deref(s[in.a])
		if s[in.a].IsVar() {
			goto miss
		}
		if !m.ground(s[in.a], h) && !r.Ask(in.step, h) {
			goto general
		}
		in = in.next()
		goto dispatch
	case opIsWord:
		if s[in.a] != in.k0 {
			s[in.a] = m.deref(s[in.a])
			if s[in.a] != in.k0 {
				goto miss
			}
		}
		in = in.next()
		goto dispatch
	case opIsFunctor:
		w := m.deref(s[in.a])
		s[in.a] = w
		if w.Tag() != heap.TagStruct || *m.at(w - heap.TagStruct) != in.k0 {
			goto miss
		}
		w -= heap.TagStruct
		if in.n > 0 {
			s[in.b] = *m.at(w + heap.WordSize)
			if in.n > 1 {
				s[in.c] = *m.at(w + 2*heap.WordSize)
				if in.n > 2 {
					s[in.d] = *m.at(w + 3*heap.WordSize)
				}
			}
		}
		in = in.next()
		goto dispatch
	case opNotWord:
		if s[in.a] == in.k0 {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opNotFunctor:
		if *m.at(s[in.a] - heap.TagStruct) == in.k0 {
			goto miss
		}
		in = in.next()
		goto dispatch

	case opLess:
		if int64(s[in.a]+in.k0) >= int64(s[in.b]+in.k1) {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opAtMost:
		if int64(s[in.a]+in.k0) > int64(s[in.b]+in.k1) {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opEqual:
		if s[in.a] != s[in.b]+in.k1 {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opUnequal:
		if s[in.a] == s[in.b]+in.k1 {
			goto miss
		}
		in = in.next()
		goto dispatch
	case opCompareReals:
		x, y, cond := asReal(s[in.a]), asReal(s[in.b]), tree.Cond(in.n)
		if x < y && cond&tree.Less == 0 || x == y && cond&tree.Equal == 0 || x > y && cond&tree.Greater == 0 {
			goto miss
		}
		in = in.next()
		goto dispatch

	case opNotWriters:
		if s[in.a].Tag() == heap.TagWriter || in.holdsWriter(s) {
			goto general
		}
		in = in.next()
		if in.op == opApart {
			goto apart
		}
		if in.op == opPut2Bind {
			goto put2Bind
		}
		goto dispatch
	case opApart:
		goto apart
	case opGround:
		if !m.ground(s[in.a], h) && !r.Ask(in.step, h) {
			goto general
		}
		in = in.next()
		goto dispatch
	case opCanLink:
		if *m.at(s[in.b] - heap.TagWriter) != heap.Unassigned && !m.vacant(*m.at(s[in.a] - heap.TagReader)) {
			goto general
		}
		in = in.next()
		goto dispatch
	case opRoom:
		if s[tree.Top]+in.k0 > r.Limit {
			goto general
		}
		in = in.next()
		goto dispatch

	case opField:
		s[in.c] = *m.at(s[in.a] + in.k0)
		in = in.next()
		goto dispatch
	case opAdd:
		x, y := s[in.a], s[in.b]+in.k0
		sum := x + y
		if int64((x^sum)&(y^sum)) < 0 {
			goto general
		}
		s[in.c] = sum
		in = in.next()
		goto dispatch
	case opSub:
		x, y := s[in.a], s[in.b]+in.k0
		difference := x - y
		if int64((x^y)&(x^difference)) < 0 {
			goto general
		}
		s[in.c] = difference
		in = in.next()
		goto dispatch
	case opAbs:
		size := max(int64(s[in.a]), -int64(s[in.a]))
		if size < 0 {
			goto general
		}
		s[in.c] = heap.Word(size)
		in = in.next()
		goto dispatch
	case opWideAdd:
		result = heap.Word(in.left(s) + in.right(s))
		goto wide
	case opWideSub:
		result = heap.Word(in.left(s) - in.right(s))
		goto wide
	case opWideMul:
		result = heap.Word(in.left(s) * in.right(s))
		goto wide
	case opWideDiv:
		divisor := in.right(s)
		if divisor <= 0 {
			goto general
		}
		result = heap.Word(in.left(s) / divisor)
		goto wide
	case opWideMod:
		divisor := in.right(s)
		if divisor <= 0 {
			goto general
		}
		remainder := in.left(s) % divisor
		result = heap.Word(remainder + remainder>>63&divisor)
		goto wide
	case opUnbox:
		result = *m.at(s[in.a] - heap.TagBox + heap.WordSize)
		goto unboxed
	case opToReal:
		s[in.c] = fromReal(float64(in.left(s)))
		in = in.next()
		goto dispatch
	case opRealAdd:
		result = fromReal(asReal(s[in.a]) + asReal(s[in.b]))
		goto unboxed
	case opRealSub:
		result = fromReal(asReal(s[in.a]) - asReal(s[in.b]))
		goto unboxed
	case opRealMul:
		result = fromReal(asReal(s[in.a]) * asReal(s[in.b]))
		goto unboxed
	case opRealDiv:
		if asReal(s[in.b]) == 0 {
			goto general
		}
		result = fromReal(asReal(s[in.a]) / asReal(s[in.b]))
		goto unboxed
	case opRealSqrt:
		result = fromReal(math.Sqrt(asReal(s[in.a])))
		goto unboxed
	case opAnswer:
		if !r.Ask(in.step, h) {
			goto general
		}
		in = in.next()
		goto dispatch
	case opTally:
		r.Counts[in.k0]++
		in = in.next()
		goto dispatch

	case opPut1:
		*m.at(s[tree.Top] + heap.Word(in.n)) = s[in.a] + in.k0
		in = in.next()
		goto dispatch
	case opPut2:
		to := m.record(s[tree.Top] + heap.Word(in.n))
		to[0], to[1] = s[in.a]+in.k0, s[in.b]+in.k1
		in = in.next()
		goto dispatch
	case opPut3:
		to := m.record(s[tree.Top] + heap.Word(in.n))
		to[0], to[1], to[2] = s[in.a]+in.k0, s[in.b]+in.k1, s[in.c]+in.k2
		in = in.next()
		goto dispatch
	case opPutGoal:
		// Words past the goal's end are free, or are written after this.
		to := m.record(s[tree.Top] + heap.Word(in.n))
		to[0], to[1] = s[tree.Instance]+in.k0, s[in.g]+in.k1
		to[2], to[3], to[4], to[5], to[6] = s[in.a], s[in.b], s[in.c], s[in.d], s[in.e]
		to[(in.f-1)&7] += in.k2
		in = in.next()
		goto dispatch
	case opGate:
		m.suspendGate(r, s[tree.Top]+in.k0)
		in = in.next()
		goto dispatch
	case opPut2Bind:
		goto put2Bind
	case opBind:
		goto bind
	case opLink:
		cell := m.at(s[in.d] - heap.TagWriter)
		if waiters := *cell; waiters != heap.Unassigned {
			*m.at(s[in.c] - heap.TagReader) = waiters
		}
		*cell = s[in.c]
		in = in.next()
		goto dispatch
	case opEnqueue:
		*m.at(r.Back + heap.GoalLink*heap.WordSize) = s[tree.Top] + in.k0
		r.Back = s[tree.Top] + in.k1
		in = in.next()
		goto dispatch
	case opMove:
		s[in.d] = s[in.a] + in.k0
		s[in.e] = s[in.b] + in.k1
		s[in.f] = s[in.c] + in.k2
		in = in.next()
		goto dispatch
	case opTail:
		goto tail
	case opProceed:
		s[tree.Top] += heap.Word(in.n)
		r.Reductions++
		goto proceed
	case opDescend:
		goto descend
	case opReturn:
		s[tree.Top] += heap.Word(in.n)
		r.Reductions++
		if r.WokenCount != 0 && !m.stackOne(r) && !m.stackWoken(r) {
			r.Proc = tree.NoTail
			return tree.NeedWake
		}
		goto pop
	case opYield:
		first, last := s[tree.Top]+in.k0, s[tree.Top]+in.k1
		s[tree.Top] += heap.Word(in.n)
		r.Reductions++
		if r.WokenCount != 0 && !m.wake(r) {
			r.Proc, r.FirstHeld, r.LastHeld = tree.NoTail, first, last
			return tree.NeedWake
		}
		*m.at(r.Back + heap.GoalLink*heap.WordSize) = first
		r.Back = last
		goto dequeue
	case opSuspend:
		goto suspend
	case opDelegate:
		r.Proc, r.Delegated = int64(in.proc), in.leaf
		return tree.NeedBody
	}

isList:
	{
		w := s[in.a]
		if w.Tag() != heap.TagList {
			w = m.deref(w)
			s[in.a] = w
			if w.Tag() != heap.TagList {
				goto miss
			}
		}
		tail := *m.at(w - heap.TagList + heap.WordSize)
		if tail.Tag() == heap.TagMark {
			tail = w - heap.TagList + heap.WordSize + heap.TagReader
		}
		s[in.b], s[in.c] = *m.at(w - heap.TagList), tail
		in = in.next()
		if in.op == opIsWriter {
			goto isWriter
		}
		if in.op == opIsInt2 {
			goto isInt2
		}
		goto dispatch
	}

isInt2:
	{
		if (s[in.a] | s[in.b]).Tag() != heap.TagInt {
			s[in.a] = m.deref(s[in.a])
			if s[in.a].Tag() != heap.TagInt {
				goto miss
			}
			s[in.b] = m.deref(s[in.b])
			if s[in.b].Tag() != heap.TagInt {
				if in.miss2 == nil {
					goto needPath
				}
				in = in.miss2
				goto dispatch
			}
		}
		in = in.next()
		goto dispatch
	}

isWriter:
	{
		if s[in.a].Tag() != heap.TagWriter {
			goto miss
		}
		if in.holdsWriter(s) {
			goto general
		}
		in = in.next()
		if in.op == opPut2Bind {
			goto put2Bind
		}
		if in.op == opApart {
			goto apart
		}
		if in.op == opIsInt2 {
			goto isInt2
		}
		goto dispatch
	}

put2Bind:
	{
		to := m.record(s[tree.Top] + heap.Word(in.n))
		to[0], to[1] = s[in.a]+in.k0, s[in.b]+in.k1
	}

bind:
	{
		cell := m.at(s[in.d] - heap.TagWriter)
		if waiters := *cell; waiters != heap.Unassigned {
			r.Woken[r.WokenCount&(tree.MaxBinds-1)] = waiters
			r.WokenCount++
		}
		*cell = s[in.c] + in.k2
		in = in.next()
		if in.op == opTail {
			goto tail
		}
		if in.op != opDescend {
			goto dispatch
		}
	}

descend:
	{
		s[in.d] = s[in.a] + in.k0
		s[in.e] = s[in.b] + in.k1
		s[in.f] = s[in.c] + in.k2
		s[tree.Top] += heap.Word(in.n)
		r.Reductions++
		if r.WokenCount != 0 && !m.stackOne(r) && !m.stackWoken(r) {
			r.Proc = int64(heap.Header(in.callee.header).Proc())
			return tree.NeedWake
		}
		if r.Reductions >= r.Until || s[tree.Top] > r.Limit {
			r.Proc = int64(heap.Header(in.callee.header).Proc())
			return tree.Paused
		}
		in = in.callee.entry
		if in.op == opIsList {
			goto isList
		}
		goto dispatch
	}

tail:
	{
		s[in.d] = s[in.a] + in.k0
		s[in.e] = s[in.b] + in.k1
		s[in.f] = s[in.c] + in.k2
		s[tree.Top] += heap.Word(in.n)
		r.Reductions++
		if r.Reductions == r.ChainEnd {
			goal := m.newGoal(s, in.callee, 0, 0)
			m.finishGoal(s, in.callee, goal)
			*m.at(r.Back + heap.GoalLink*heap.WordSize) = goal
			r.Back = goal
			goto proceed
		}
		if r.WokenCount != 0 && !m.wakeOne(r) && !m.wake(r) {
			r.Proc = int64(heap.Header(in.callee.header).Proc())
			return tree.NeedWake
		}
		in = in.callee.entry
		if in.op == opIsList {
			goto isList
		}
		goto dispatch
	}

miss:
	if in.miss == nil {
		goto needPath
	}
	in = in.miss
	if in.op == opIsList {
		goto isList
	}
	if in.op != opIsReader {
		goto dispatch
	}

isReader:
	{
		w := m.deref(s[in.a])
		s[in.a] = w
		if w.Tag() != heap.TagReader {
			goto miss
		}
		in = in.next()
		if in.op == opIsWriter {
			goto isWriter
		}
		goto dispatch
	}

apart:
	if own := s[in.a] ^ (heap.TagReader ^ heap.TagWriter); s[in.b] == own || s[in.c] == own || s[in.d] == own {
		goto general
	}
	in = in.next()
	if in.op != opSuspend {
		goto dispatch
	}

suspend:
	{
		r.Suspensions++
		goal := m.newGoal(s, in.callee, heap.FlagSuspended, heap.Word(r.Suspensions)<<heap.TagBits)
		m.finishGoal(s, in.callee, goal)
		waiter := heap.Goal(goal).Waiter()
		m.await(s, m.at(s[in.a]-heap.TagReader), waiter)
		if in.leaf != nil {
			for _, slot := range in.leaf.Waits[1:] {
				m.await(s, m.at(s[slot]-heap.TagReader), waiter)
			}
		}
		goto dequeue
	}

wide:
	if in.f != 0 {
		var small bool
		result, small = heap.SmallInt(int64(result))
		if !small {
			goto general
		}
	}
	s[in.c] = result
	in = in.next()
	goto dispatch

unboxed:
	if isNaN(result) {
		goto general
	}
	s[in.c] = result
	in = in.next()
	goto dispatch

needPath:
	r.Proc = int64(in.proc)
	return tree.NeedPath

general:
	r.Proc = int64(in.proc)
	return tree.NeedGeneral

proceed:
	if r.WokenCount != 0 && !m.wakeOne(r) && !m.wake(r) {
		r.Proc = tree.NoTail
		return tree.NeedWake
	}

dequeue:
	if c.mode == schedule.DepthFirst {
		goto pop
	}
	if r.Front == r.Back || s[tree.Top] > r.Limit || r.Reductions >= r.Until {
		goto betweenGoals
	}
	result = *m.at(r.Front + heap.GoalLink*heap.WordSize)
	if *m.at(result)&heap.Word(heap.InstanceMask) != s[tree.Instance] {
		goto betweenGoals
	}
	if r.Front == r.PassEnd {
		r.PassEnd = r.Back
	}
	r.Front, r.ChainEnd = result, r.Reductions+schedule.ChainLength
	goto take

pop:
	result = s[tree.Stack]
	if result == 0 || s[tree.Top] > r.Limit || r.Reductions >= r.Until || *m.at(result)&heap.Word(heap.InstanceMask) != s[tree.Instance] {
		goto betweenGoals
	}
	s[tree.Stack] = *m.at(result + heap.GoalLink*heap.WordSize)

take:
	{
		// Copying a few words too many is faster than a loop.
		record := m.record(result)
		header := heap.Header(record[0])
		s[0], s[1], s[2], s[3] = record[2], record[3], record[4], record[5]
		for i := 4; i < header.Arity(); i++ {
			s[tree.Slot(i)] = *m.at(result + heap.Bytes(heap.GoalArgs+i))
		}
		if proc := header.Proc(); proc < len(c.procs) && c.procs[proc] != nil {
			in = c.procs[proc].entry
			if in.op == opIsList {
				goto isList
			}
			goto dispatch
		}
		r.Proc = int64(header.Proc())
		return tree.NeedPath
	}

betweenGoals:
	r.Proc = tree.NoTail
	return tree.BetweenGoals
}
