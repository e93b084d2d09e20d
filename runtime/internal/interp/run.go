package interp

import (
	"math"
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// Run reduces goals until it needs the machine. It starts with the goal in the
// registers, or with the queue if r.Proc is tree.NoTail.
//
// It is one function, with no calls but for a rare test, so that the Go compiler
// keeps its few variables in the processor's registers.
func (c *Code) Run(r *tree.Registers, words []heap.Word) tree.Exit {
	var (
		m      = memory{unsafe.Pointer(unsafe.SliceData(words))}
		s      = &r.Slots
		in     *instruction
		result heap.Word
	)
	if r.Proc == tree.NoTail {
		goto dequeue
	}

start:
	if r.Proc >= int64(len(c.procs)) || c.procs[r.Proc] == nil {
		return tree.NeedPath
	}
	in = c.procs[r.Proc].entry

	for {
		switch in.op {
		case opNeedPath:
			goto needPath
		case opGeneral:
			goto general

		case opIsInt:
			if s[in.a].Tag() != heap.TagInt {
				if s[in.a] = m.deref(s[in.a]); s[in.a].Tag() != heap.TagInt {
					goto miss
				}
			}
		case opIsInt2:
			if (s[in.a] | s[in.b]).Tag() != heap.TagInt {
				if s[in.a] = m.deref(s[in.a]); s[in.a].Tag() != heap.TagInt {
					goto miss
				}
				if s[in.b] = m.deref(s[in.b]); s[in.b].Tag() != heap.TagInt {
					if in.miss2 == nil {
						goto needPath
					}
					in = in.miss2
					continue
				}
			}
		case opIsTagged:
			if s[in.a] = m.deref(s[in.a]); s[in.a].Tag() != in.k0 {
				goto miss
			}
		case opIsList:
			w := s[in.a]
			if w.Tag() != heap.TagList {
				w = m.deref(w)
				if s[in.a] = w; w.Tag() != heap.TagList {
					goto miss
				}
			}
			tail := *m.at(w - heap.TagList + heap.WordSize)
			if tail.Tag() == heap.TagMark {
				tail = w - heap.TagList + heap.WordSize + heap.TagReader
			}
			s[in.b], s[in.c] = *m.at(w - heap.TagList), tail
		case opIsReal, opIsBox:
			w := m.deref(s[in.a])
			if s[in.a] = w; w.Tag() != heap.TagBox || (*m.at(w - heap.TagBox) == heap.BoxReal) != (in.op == opIsReal) {
				goto miss
			}
		case opIsReader:
			if s[in.a] = m.deref(s[in.a]); s[in.a].Tag() != heap.TagReader {
				goto miss
			}
		case opIsWriter:
			if s[in.a].Tag() != heap.TagWriter {
				goto miss
			}
			if s[in.b].Tag() == heap.TagWriter || s[in.c].Tag() == heap.TagWriter || s[in.d].Tag() == heap.TagWriter {
				goto general
			}
		case opIsKnown:
			if s[in.a] = m.deref(s[in.a]); s[in.a].IsVar() {
				goto miss
			}
		case opIsGround:
			if s[in.a] = m.deref(s[in.a]); s[in.a].IsVar() {
				goto miss
			}
			if !m.ground(s[in.a]) {
				goto general
			}
		case opIsWord:
			if s[in.a] != in.k0 {
				if s[in.a] = m.deref(s[in.a]); s[in.a] != in.k0 {
					goto miss
				}
			}
		case opIsFunctor:
			w := m.deref(s[in.a])
			if s[in.a] = w; w.Tag() != heap.TagStruct || *m.at(w - heap.TagStruct) != in.k0 {
				goto miss
			}
			if w -= heap.TagStruct; in.n > 0 {
				if s[in.b] = *m.at(w + heap.WordSize); in.n > 1 {
					if s[in.c] = *m.at(w + 2*heap.WordSize); in.n > 2 {
						s[in.d] = *m.at(w + 3*heap.WordSize)
					}
				}
			}
		case opNotWord:
			if s[in.a] == in.k0 {
				goto miss
			}
		case opNotFunctor:
			if *m.at(s[in.a] - heap.TagStruct) == in.k0 {
				goto miss
			}

		case opLess:
			if int64(s[in.a]+in.k0) >= int64(s[in.b]+in.k1) {
				goto miss
			}
		case opAtMost:
			if int64(s[in.a]+in.k0) > int64(s[in.b]+in.k1) {
				goto miss
			}
		case opEqual:
			if s[in.a] != s[in.b]+in.k1 {
				goto miss
			}
		case opUnequal:
			if s[in.a] == s[in.b]+in.k1 {
				goto miss
			}
		case opCompareReals:
			x, y, cond := asReal(s[in.a]), asReal(s[in.b]), tree.Cond(in.n)
			if x < y && cond&tree.Less == 0 || x == y && cond&tree.Equal == 0 || x > y && cond&tree.Greater == 0 {
				goto miss
			}

		case opNotWriters:
			if s[in.a].Tag() == heap.TagWriter || s[in.b].Tag() == heap.TagWriter ||
				s[in.c].Tag() == heap.TagWriter || s[in.d].Tag() == heap.TagWriter {
				goto general
			}
		case opApart:
			if own := s[in.a] - heap.TagWriter + heap.TagReader; s[in.b] == own || s[in.c] == own || s[in.d] == own {
				goto general
			}
		case opGround:
			if !m.ground(s[in.a]) {
				goto general
			}
		case opCanLink:
			if *m.at(s[in.b] - heap.TagWriter) != heap.Unassigned && !m.vacant(*m.at(s[in.a] - heap.TagReader)) {
				goto general
			}
		case opRoom:
			if s[tree.Top]+in.k0 > r.Limit {
				goto general
			}

		case opField:
			s[in.c] = *m.at(s[in.a] + in.k0)
		case opAdd:
			x, y := s[in.a], s[in.b]+in.k0
			sum := x + y
			if int64((x^sum)&(y^sum)) < 0 {
				goto general
			}
			s[in.c] = sum
		case opSub:
			x, y := s[in.a], s[in.b]+in.k0
			difference := x - y
			if int64((x^y)&(x^difference)) < 0 {
				goto general
			}
			s[in.c] = difference
		case opAbs:
			size := max(int64(s[in.a]), -int64(s[in.a]))
			if size < 0 {
				goto general
			}
			s[in.c] = heap.Word(size)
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

		case opPut1:
			*m.at(s[tree.Top] + heap.Word(in.n)) = s[in.a] + in.k0
		case opPut2:
			to := m.record(s[tree.Top] + heap.Word(in.n))
			to[0], to[1] = s[in.a]+in.k0, s[in.b]+in.k1
		case opPut3:
			to := m.record(s[tree.Top] + heap.Word(in.n))
			to[0], to[1], to[2] = s[in.a]+in.k0, s[in.b]+in.k1, s[in.c]+in.k2
		case opPutGoal:
			// Words past the goal's end are free, or are written after this.
			to := m.record(s[tree.Top] + heap.Word(in.n))
			to[0], to[1] = s[tree.Instance]+in.k0, s[in.g]+in.k1
			to[2], to[3], to[4], to[5], to[6] = s[in.a], s[in.b], s[in.c], s[in.d], s[in.e]
			to[(in.f-1)&7] += in.k2
		case opPut2Bind:
			to := m.record(s[tree.Top] + heap.Word(in.n))
			to[0], to[1] = s[in.a]+in.k0, s[in.b]+in.k1
			fallthrough
		case opBind:
			cell := m.at(s[in.d] - heap.TagWriter)
			if waiters := *cell; waiters != heap.Unassigned {
				r.Woken[r.WokenCount&(tree.MaxBinds-1)] = waiters
				r.WokenCount++
			}
			*cell = s[in.c] + in.k2
		case opLink:
			cell := m.at(s[in.d] - heap.TagWriter)
			if waiters := *cell; waiters != heap.Unassigned {
				*m.at(s[in.c] - heap.TagReader) = waiters
			}
			*cell = s[in.c]
		case opEnqueue:
			*m.at(r.Back + heap.GoalLink*heap.WordSize) = s[tree.Top] + in.k0
			r.Back = s[tree.Top] + in.k1
		case opMove:
			s[in.d] = s[in.a] + in.k0
			s[in.e] = s[in.b] + in.k1
			s[in.f] = s[in.c] + in.k2
		case opTail:
			s[in.d] = s[in.a] + in.k0
			s[in.e] = s[in.b] + in.k1
			s[in.f] = s[in.c] + in.k2
			s[tree.Top] += heap.Word(in.n)
			if r.Reductions++; r.Reductions == r.ChainEnd {
				goal := m.newGoal(s, in.callee, 0, 0)
				*m.at(r.Back + heap.GoalLink*heap.WordSize) = goal
				r.Back = goal
				goto proceed
			}
			if r.WokenCount != 0 && !m.wake(r) {
				r.Proc = int64(heap.Header(in.callee.header).Proc())
				return tree.NeedWake
			}
			in = in.callee.entry
			continue
		case opProceed:
			s[tree.Top] += heap.Word(in.n)
			r.Reductions++
			goto proceed
		case opSuspend:
			r.Suspensions++
			waiter := heap.Goal(m.newGoal(s, in.callee, heap.FlagSuspended, heap.Word(r.Suspensions)<<heap.TagBits)).Waiter()
			for _, slot := range *in.waits {
				m.await(s, m.at(s[slot]-heap.TagReader), waiter)
			}
			goto dequeue
		}
		in = in.next()
		continue

	miss:
		if in.miss == nil {
			goto needPath
		}
		in = in.miss
		continue

	wide:
		if s[in.c] = result << (in.f & 63); int64(s[in.c])>>(in.f&63) != int64(result) {
			goto general
		}
		in = in.next()
		continue

	unboxed:
		if isNaN(result) {
			goto general
		}
		s[in.c] = result
		in = in.next()
	}

needPath:
	r.Proc = int64(in.proc)
	return tree.NeedPath

general:
	r.Proc = int64(in.proc)
	return tree.NeedGeneral

proceed:
	if r.WokenCount != 0 && !m.wake(r) {
		r.Proc = tree.NoTail
		return tree.NeedWake
	}

dequeue:
	if r.Front != r.Back && s[tree.Top] <= r.Limit && r.Reductions < r.Until {
		goal := *m.at(r.Front + heap.GoalLink*heap.WordSize)
		header := heap.Header(*m.at(goal))
		if heap.Word(header&heap.InstanceMask) == s[tree.Instance] {
			r.Front, r.ChainEnd, r.Proc = goal, r.Reductions+tree.ChainLength, int64(header.Proc())
			// Copying a few words too many is faster than a loop.
			record := m.record(goal)
			s[0], s[1], s[2], s[3] = record[2], record[3], record[4], record[5]
			for i := 4; i < header.Arity(); i++ {
				s[tree.Slot(i)] = *m.at(goal + heap.Count(heap.GoalArgs+i))
			}
			goto start
		}
	}
	r.Proc = tree.NoTail
	return tree.BetweenGoals
}

func (in *instruction) left(s *[256]heap.Word) int64 { return int64(s[in.a]) >> (in.d & 63) }

func (in *instruction) right(s *[256]heap.Word) int64 {
	return int64(s[in.b])>>(in.e&63) + int64(in.k0)
}
