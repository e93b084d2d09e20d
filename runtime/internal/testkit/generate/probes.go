package generate

import (
	"fmt"
	"reflect"
	"slices"
)

// A shape is the outline of an argument. A probe's heads and goals are all
// drawn from the same few shapes, so that they nearly match.
type shape struct {
	functor string // or the text of a constant
	args    []shape
}

func (g *generator) shape(depth int) shape {
	if depth == 0 || g.chance(35) {
		return shape{functor: g.literal(constants)}
	}
	s := shape{functor: g.oneOf("f", "f", "g", ".", ".", "+")}
	arity := 2
	if s.functor == "f" || s.functor == "g" {
		arity = g.between(1, 3)
	}
	for range arity {
		s.args = append(s.args, g.shape(depth-1))
	}
	return s
}

// vary writes out shapes with a few parts changed, and with the given chance
// that a part is what hole makes of it.
func (g *generator) vary(shapes []shape, holes int, hole func(shape) string) []string {
	var terms []string
	for _, s := range shapes {
		if g.chance(7) {
			s = g.shape(1)
		}
		if g.chance(holes) {
			terms = append(terms, hole(s))
		} else {
			terms = append(terms, apply(s.functor, g.vary(s.args, holes, hole)...))
		}
	}
	return terms
}

// addProbe writes a procedure that answers with the number of the clause
// selected, and adds calls of it to the query.
func (s *scope) addProbe(name string) {
	shapes := []shape{s.shape(2)}
	for range s.between(1, 3) {
		if s.chance(40) {
			shapes = append(shapes, pick(s.generator, shapes))
		} else {
			shapes = append(shapes, s.shape(2))
		}
	}
	for i := range s.between(2, 7) {
		clause := &scope{generator: s.generator}
		clause.probeClause(name, i, shapes)
	}
	for range s.between(2, 5) {
		s.probeGoal(name, shapes)
	}
}

func (s *scope) probeClause(name string, number int, shapes []shape) {
	anything := &sort{kind: constants}
	var written []*variable
	head := s.vary(shapes, 35, func(shape) string {
		switch {
		case s.chance(25):
			if reader, ok := s.read(func(*variable) bool { return true }); ok {
				return reader
			}
			return s.promise(anything)
		case len(written) > 0 && s.chance(12):
			repeated := pick(s.generator, written)
			s.guards = append(s.guards, apply("ground", repeated.reader()))
			return repeated.name
		case len(s.owed) > 0 && s.chance(60):
			written, s.owed = append(written, s.owed[0]), s.owed[1:]
		default:
			written = append(written, s.fresh(anything))
			s.sources = append(s.sources, written[len(written)-1])
		}
		return written[len(written)-1].name
	})
	for range s.between(0, 2) {
		s.test(written)
	}
	if s.chance(15) {
		s.guards = append(s.guards, "otherwise")
	}
	s.settle()
	var seen []string
	for _, v := range s.sources {
		if s.chance(70) {
			seen = append(seen, v.reader())
		}
	}
	s.emit(apply(name, append(head, apply(fmt.Sprint("c", number), seen...))...))
}

// probeGoal calls a probe with variables in places: writers that others watch,
// readers whose values come late or never, and both ends of one pair.
func (s *scope) probeGoal(name string, shapes []shape) {
	type end struct {
		*variable
		isWriter bool
		shape    shape
	}
	var open []end // the variables with one end in the goal
	args := s.vary(shapes, s.between(10, 45), func(place shape) string {
		e := end{isWriter: s.chance(45), shape: place}
		i := slices.IndexFunc(open, func(other end) bool { return other.isWriter != e.isWriter })
		if i >= 0 && s.chance(50) {
			e.variable = open[i].variable
			open = slices.Delete(open, i, i+1)
		} else {
			e.variable = s.fresh(nil)
			open = append(open, e)
		}
		if e.isWriter {
			return e.name
		}
		return e.reader()
	})
	if twins := findTwins(shapes); twins != nil && s.chance(50) {
		// One end gets a value from the head just where the other is matched.
		v := s.fresh(nil)
		ends := []string{v.name, v.reader()}
		s.shuffle(ends)
		args, open = s.vary(shapes, 0, nil), nil
		args[twins[0]], args[twins[1]] = ends[0], ends[1]
	}
	for _, e := range open {
		switch {
		case s.chance(15):
		case e.isWriter:
			s.watch(e.reader())
		default:
			s.assignLater(e.name, s.vary([]shape{e.shape}, 0, nil)[0])
		}
	}
	answer := s.fresh(nil)
	s.goals = append(s.goals, apply(name, append(args, answer.name)...))
	if s.chance(50) {
		s.watch(answer.reader())
	}
}

// findTwins gives the positions of two arguments of one shape, if there are any.
func findTwins(shapes []shape) []int {
	for j := range shapes {
		for i := range j {
			if reflect.DeepEqual(shapes[i], shapes[j]) {
				return []int{i, j}
			}
		}
	}
	return nil
}
