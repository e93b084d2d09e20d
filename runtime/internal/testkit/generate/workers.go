package generate

import (
	"fmt"
	"slices"
)

// Budgets keep a run to a few thousand reductions.
const (
	clauseBudget = 200
	loopBudget   = 6
	queryBudget  = 600
)

// A worker is a well-moded procedure. It calls only earlier workers and, if it
// is a loop, itself on a smaller count or the tail of a stream.
type worker struct {
	name  string
	slots []slot
	// driver is the slot that a loop recurses on, or -1.
	driver int
	cost   int
}

// A role is what a clause does for its worker.
type role struct {
	recurses bool
	// general clauses test nothing but the driver, so that most goals find a clause.
	general bool
}

func (g *generator) addWorker() {
	w := &worker{name: fmt.Sprint("p", len(g.workers)), driver: -1}
	for range g.between(1, 3) {
		w.slots = append(w.slots, slot{sort: pick(g, g.sorts)})
	}
	for range g.between(1, 2) {
		w.slots = slices.Insert(w.slots, g.between(0, len(w.slots)), slot{pick(g, g.sorts), true})
	}
	isLoop := g.chance(55)
	if isLoop {
		driver := slot{sort: &sort{kind: counts}}
		if g.chance(50) {
			driver.sort = g.sorts[len(g.sorts)-g.between(1, 4)] // the lists come last
		}
		w.driver = g.between(0, len(w.slots))
		w.slots = slices.Insert(w.slots, w.driver, driver)
	}

	for range pick(g, []int{0, 1, 1, 2, 2, 3, 4, 8}) {
		g.addClause(w, role{recurses: isLoop})
	}
	if isLoop {
		g.addClause(w, role{recurses: true, general: true})
	}
	g.addClause(w, role{general: true})
	if isLoop {
		w.cost *= maxCount / 2
	}
	g.workers = append(g.workers, w)
}

func (g *generator) addClause(w *worker, r role) {
	budget := clauseBudget
	if w.driver >= 0 {
		budget = loopBudget
	}
	s := &scope{generator: g, budget: budget}
	head := make([]string, len(w.slots))
	var next string // the driver of the recursive call
	for i, slot := range w.slots {
		switch {
		case i == w.driver:
			head[i], next = s.drive(slot.sort, r)
		case slot.back:
		case r.general:
			head[i] = s.writer(slot.sort)
		default:
			head[i] = s.pattern(slot.sort, 2)
		}
	}
	if !r.general {
		for range s.between(0, 2) {
			s.test(s.sources)
		}
	}
	if r.general && (r.recurses || w.driver < 0) && s.chance(70) || s.chance(5) {
		s.guards = append(s.guards, "otherwise")
	}
	for i, slot := range w.slots {
		if slot.back {
			head[i] = s.result(slot.sort, r.recurses)
		}
	}
	s.body(w, next)
	s.emit(apply(w.name, head...))
	w.cost = max(w.cost, 1+budget-s.budget)
}

// drive gives the pattern for a loop's driver, and the smaller one to go on with.
func (s *scope) drive(of *sort, r role) (pattern, next string) {
	switch {
	case !r.recurses && of.kind == list:
		return "[]", ""
	case !r.recurses:
		return "0", ""
	case of.kind == list:
		rest, element := s.fresh(of), of.forms[0].fields[0].sort
		if r.general {
			return apply(".", s.writer(element), rest.name), rest.reader()
		}
		return apply(".", s.pattern(element, 2), rest.name), rest.reader()
	}
	count, less := s.fresh(s.sorts[0]), s.fresh(of)
	count.shared = true
	s.sources = append(s.sources, count)
	s.guards = append(s.guards, count.reader()+" > 0")
	s.goals = append(s.goals, less.name+" := "+count.reader()+" - 1")
	return count.name, less.reader()
}

// pattern takes a term of the given sort apart.
func (s *scope) pattern(of *sort, depth int) string {
	if i := slices.IndexFunc(s.sources, func(v *variable) bool { return v.sort == of }); i >= 0 && s.chance(8) {
		repeated := s.sources[i]
		repeated.shared = true
		s.guards = append(s.guards, apply("ground", repeated.reader()))
		return repeated.name
	}
	switch {
	case of.forms == nil && s.chance(20):
		return s.literal(of.kind)
	case of.forms == nil || depth == 0 || s.chance(30):
		return s.writer(of)
	}
	f := pick(s.generator, of.forms)
	var args []string
	for _, field := range f.fields {
		if field.back {
			args = append(args, s.value(field.sort, 1, 50))
		} else {
			args = append(args, s.pattern(field.sort, depth-1))
		}
	}
	return apply(f.functor, args...)
}

// result is what a head gives to an output. A loop leaves the most of it to
// its next round.
func (s *scope) result(of *sort, recurses bool) string {
	switch {
	case recurses && of.kind == list && s.chance(75):
		return apply(".", s.value(of.forms[0].fields[0].sort, 2, 40), s.promise(of))
	case recurses || s.chance(30):
		return s.promise(of)
	}
	return s.value(of, 3, 35)
}

// body adds a clause's goals. If next is set, one is w's call of itself.
func (s *scope) body(w *worker, next string) {
	var recursion []string
	if next != "" {
		recursion = make([]string, len(w.slots))
		s.outputs(w.slots, recursion, nil)
	}
	for range s.between(0, 2) {
		if callees := s.affordable(nil); len(callees) > 0 && s.chance(60) {
			s.call(pick(s.generator, callees), nil)
		} else if s.chance(50) {
			v := s.fresh(s.sorts[s.between(0, 2)]) // the numbers come first
			s.calculate(v)
			s.sources = append(s.sources, v)
		}
	}
	for i := range recursion {
		if i == w.driver {
			recursion[i] = next
		} else if !w.slots[i].back {
			recursion[i] = s.value(w.slots[i].sort, 2, 15)
		}
	}
	s.settle()
	s.observe()
	if next != "" {
		s.goals = append(s.goals, apply(w.name, recursion...))
	}
	if s.chance(35) {
		s.shuffle(s.goals)
	}
}
