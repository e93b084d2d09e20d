package check

import (
	"cmp"
	"slices"
)

// maxFailedPaths is where a search gives up and reports its first failure.
const maxFailedPaths = 4096

// A search finds the bindings of calls that are connected by variables.
type search struct {
	*clause
	calls      []*call
	inferences []*inference

	// frontier heads a ring of the unbound calls that may have a candidate, so
	// that a step along a chain of calls does not look at the whole chain.
	frontier call

	// The same bindings made in another order give the same types, so each
	// state is explored once. It is known by a sum of hashes.
	state    uint64
	explored map[uint64]bool

	failedPaths int
	first       *fault
}

// solve types the calls with parameters and the inferences, and notes one fault
// for each connected group of them that cannot be typed.
func (c *clause) solve() {
	c.settle(c.inferences, false)
	if slices.ContainsFunc(c.variables.all, (*variable).isVague) {
		c.settle(c.inferences, true)
	}
	if c.within == nil {
		c.budget.earn(c.walker.steps)
	}
	c.rankCalls()
	for _, g := range c.calls {
		if c.within != nil && len(c.faults) > 0 && !c.recording {
			return // a verdict needs only the first
		}
		if !g.visited {
			c.connectedTo(g).run()
		}
	}
	for _, in := range c.inferences {
		if !in.visited {
			c.checkInferred(in)
		}
	}
}

func (c *clause) checkInferred(in *inference) {
	for _, o := range in.outputs {
		if !c.checkPairs(o, isAny) {
			// What is computed from it would only repeat the fault.
			c.doubt(o.of)
			c.settle(o.of.watchers, true)
		}
	}
}

func (s *search) run() {
	s.frontier.prev, s.frontier.next = &s.frontier, &s.frontier
	hasPartner := func(at site) bool {
		_, pair := at.of.ends(at.term)
		return len(pair) > 0
	}
	for _, g := range slices.Backward(s.calls) {
		if g.fixed != nil || slices.ContainsFunc(g.sites, hasPartner) || s.calleeMayHint(g) {
			s.admit(g)
		}
	}
	switch {
	case s.step():
	case s.first == nil:
		s.faults = append(s.faults, s.boundFault(s.calls[0]))
	default:
		s.first.gaveUp = s.givenUp()
		s.faults = append(s.faults, s.first)
	}
}

func (s *search) givenUp() bool { return s.failedPaths >= maxFailedPaths || s.budget.spent() }

// fail ends a path. A state that was explored before has no fault of its own.
func (s *search) fail(f *fault) bool {
	s.failedPaths++
	if s.first == nil && !s.budget.spent() {
		s.first = f
	}
	return false
}

// step binds one more call and goes on, and reports whether some path gets through.
// If none does, it leaves the state as it found it.
func (s *search) step() bool {
	if s.explored[s.state] {
		return s.fail(nil)
	}
	var stuck *fault // of the first ready call that no binding serves
	moved := false
	for g := s.frontier.next; g != &s.frontier && !s.givenUp(); g = g.next {
		s.budget.charge(1)
		ch := s.candidates(g)
		if !ch.ready() {
			continue
		}
		solved, refusal := s.try(g, ch)
		if solved {
			return true
		}
		moved = moved || refusal == nil
		if stuck == nil {
			stuck = refusal
		}
		if g.isIsolated() {
			// Its turn makes no difference to it or to the rest.
			stuck = cmp.Or(refusal, stuck)
			break
		}
	}
	switch {
	case s.givenUp():
		return false
	case !moved && stuck == nil:
		return s.finish()
	case !moved:
		s.fail(stuck)
	}
	if s.explored == nil {
		s.explored = map[uint64]bool{}
	}
	s.explored[s.state] = true
	return false
}

// try goes on from each binding that serves g. If none serves, it says why.
func (s *search) try(g *call, ch choices) (solved bool, refusal *fault) {
	var refused refusals
	served, isolated := false, g.isIsolated()
	for binding := range ch.bindings() {
		in, before := s.instance(g.signature, binding), s.mark()
		if f := s.serve(g, in, bound); f != nil {
			refused.add(s.blameMode(g, in, f, before), in)
		} else {
			served = true
			s.bind(g, in)
			if s.step() {
				return true, nil
			}
		}
		s.undo(before)
		if served && isolated || s.givenUp() {
			break
		}
	}
	if served {
		return false, nil
	}
	return false, s.callFault(g, ch, refused)
}

// blameMode looks behind the fault of a parametric callee at a dual binding. That
// binding comes from a variable of the wrong form, which is the better thing to report.
func (s *search) blameMode(g *call, in *instance, f *fault, before mark) *fault {
	if f.inCallee == nil || !in.hasDual() || !s.isParametric(g.callee) {
		return f
	}
	s.undo(before)
	plain := slices.Clone(in.binding)
	for i := range plain {
		plain[i].Dual = false
	}
	return cmp.Or(s.attempt(func() { s.walk(g.goal, inBody, s.instance(g.signature, plain).args) }), f)
}

// bind takes g out of the search, and lets in the calls that it gives a partner.
func (s *search) bind(g *call, in *instance) {
	hash := mix(uint64(g.index)<<32 | uint64(in.id))
	g.bound, s.state = true, s.state+hash
	g.unlink()
	s.trail = append(s.trail, func() {
		g.bound, s.state = false, s.state-hash
		g.relink()
		for _, v := range g.variables {
			v.unbound++
		}
	})
	for _, v := range g.variables {
		// The first call to be bound lets in all the others that hold v.
		v.unbound--
		if v.producer != nil && v.unbound == len(v.calls)-1 {
			for _, other := range slices.Backward(v.calls) {
				s.admit(other)
			}
		}
	}
}

// admit puts g at the front of the frontier, unless it has been there.
func (s *search) admit(g *call) {
	if g.next != nil {
		return
	}
	g.prev, g.next = &s.frontier, s.frontier.next
	g.relink()
	s.trail = append(s.trail, func() {
		g.unlink()
		g.prev, g.next = nil, nil
	})
}

func (g *call) unlink() { g.prev.next, g.next.prev = g.next, g.prev }

func (g *call) relink() { g.prev.next, g.next.prev = g, g }

// finish leaves the unbound calls open, and checks the pairs that remain.
func (s *search) finish() bool {
	before := s.mark()
	f := s.leaveOpen()
	if f == nil {
		f = s.attempt(func() {
			for _, in := range s.inferences {
				s.checkInferred(in)
			}
		})
	}
	if f == nil {
		return true
	}
	s.undo(before)
	s.fail(f)
	return s.guessNumbers()
}

func (s *search) leaveOpen() *fault {
	s.budget.charge(len(s.calls) + len(s.inferences))
	var remaining []*call
	var candidates []choices // taken first, since an open call may sharpen an inference
	for _, g := range s.calls {
		if !g.bound {
			remaining, candidates = append(remaining, g), append(candidates, s.candidates(g))
		}
	}
	for i, g := range remaining {
		if f := s.serveOpen(g, candidates[i]); f != nil {
			return f
		}
	}
	return nil
}

func (s *search) serveOpen(g *call, ch choices) *fault {
	var refused refusals
	for binding := range ch.bindings() {
		in, before := s.instance(g.signature, binding), s.mark()
		f := s.serve(g, in, open)
		if f == nil {
			return nil
		}
		refused.add(s.blameMode(g, in, f, before), in)
		s.undo(before)
		if s.budget.spent() {
			break
		}
	}
	return s.callFault(g, ch, refused)
}

// A mark is a point to which the search can go back.
type mark struct {
	trail    int
	recorded int
	demands  demands
}

func (c *clause) mark() mark { return mark{len(c.trail), len(c.recorded), c.demands} }

func (c *clause) undo(to mark) {
	for _, undo := range slices.Backward(c.trail[to.trail:]) {
		undo()
	}
	c.trail, c.recorded, c.demands = c.trail[:to.trail], c.recorded[:to.recorded], to.demands
}

// mix is the finaliser of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
