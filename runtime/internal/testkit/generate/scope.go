package generate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A scope is a clause or a query under construction. It keeps SRSW by knowing
// which end of each variable has yet to be placed.
type scope struct {
	*generator
	isQuery bool
	named   int
	sources []*variable // the writer is placed, and the reader is to be had
	owed    []*variable // the reader is placed, and some goal must get the writer
	guards  []string
	goals   []string
	budget  int // roughly, the reductions that further calls may cost
}

type variable struct {
	name   string
	sort   *sort
	shared bool // a ground guard lets its reader repeat
}

func (v *variable) reader() string { return v.name + "?" }

func (s *scope) fresh(of *sort) *variable {
	s.named++
	return &variable{name: fmt.Sprint("V", s.named), sort: of}
}

// writer places the writer of a new variable.
func (s *scope) writer(of *sort) string {
	v := s.fresh(of)
	s.sources = append(s.sources, v)
	return v.name
}

// promise places the reader of a new variable.
func (s *scope) promise(of *sort) string {
	v := s.fresh(of)
	s.owed = append(s.owed, v)
	return v.reader()
}

// read places the reader of a source that suits, if there is one.
func (s *scope) read(suits func(*variable) bool) (string, bool) {
	candidates := slices.DeleteFunc(slices.Clone(s.sources), func(v *variable) bool { return !suits(v) })
	if len(candidates) == 0 {
		return "", false
	}
	v := pick(s.generator, candidates)
	if !v.shared {
		s.sources = slices.DeleteFunc(s.sources, func(other *variable) bool { return other == v })
	}
	return v.reader(), true
}

// value is a term of the given sort. Parts of it are left to later goals
// with the chance that lazy gives.
func (s *scope) value(of *sort, depth, lazy int) string {
	if of.kind == counts {
		return s.literal(counts)
	}
	if s.random.IntN(150) == 0 {
		of = pick(s.generator, s.sorts) // a mistake of sort
	}
	if s.chance(75) {
		if reader, ok := s.read(func(v *variable) bool { return v.sort == of }); ok {
			return reader
		}
	}
	switch {
	case s.chance(lazy):
		return s.promise(of)
	case of.forms == nil:
		return s.literal(of.kind)
	case of.kind == list && (depth <= 0 || s.chance(15)):
		return "[]"
	case of.kind == list:
		return s.construct(of.forms[0], depth, lazy)
	}
	return s.construct(pick(s.generator, of.forms), depth, lazy)
}

func (s *scope) construct(f form, depth, lazy int) string {
	var args []string
	for _, field := range f.fields {
		if field.back {
			args = append(args, s.writer(field.sort))
		} else {
			args = append(args, s.value(field.sort, depth-1, lazy))
		}
	}
	return apply(f.functor, args...)
}

// call adds a goal for w. It gives result, if not nil, to an output of that sort.
func (s *scope) call(w *worker, result *variable) {
	s.budget -= w.cost
	args := s.inputs(w.slots)
	s.outputs(w.slots, args, result)
	s.goals = append(s.goals, apply(w.name, args...))
}

func (s *scope) inputs(slots []slot) []string {
	args := make([]string, len(slots))
	for i, slot := range slots {
		switch {
		case slot.back:
		case s.random.IntN(200) == 0:
			args[i] = s.writer(slot.sort) // a mistake of mode
		case s.isQuery && s.budget > 0:
			args[i] = s.value(slot.sort, 5, 20)
		default:
			args[i] = s.value(slot.sort, 2, 0)
		}
	}
	return args
}

// outputs fills in the results among args, paying what is owed where it can.
func (s *scope) outputs(slots []slot, args []string, result *variable) {
	for i, slot := range slots {
		if !slot.back {
			continue
		}
		owed := slices.IndexFunc(s.owed, func(v *variable) bool { return v.sort == slot.sort })
		switch {
		case result != nil && result.sort == slot.sort:
			args[i], result = result.name, nil
		case s.random.IntN(100) == 0:
			args[i] = s.value(slot.sort, 1, 0) // a mistake of mode
		case owed >= 0 && !s.isQuery:
			args[i] = s.owed[owed].name
			s.owed = slices.Delete(s.owed, owed, owed+1)
		default:
			args[i] = s.writer(slot.sort)
		}
	}
}

// affordable lists the workers that fit the budget and, unless output is nil, produce that sort.
func (s *scope) affordable(output *sort) []*worker {
	return slices.DeleteFunc(slices.Clone(s.workers), func(w *worker) bool {
		return w.cost > s.budget || output != nil && !slices.Contains(w.slots, slot{output, true})
	})
}

// settle adds goals until every reader has its writer.
func (s *scope) settle() {
	for len(s.owed) > 0 {
		v := s.owed[0]
		s.owed = s.owed[1:]
		producers := s.affordable(v.sort)
		switch {
		case v.sort.isNumeric() && s.chance(65):
			s.calculate(v)
		case len(producers) > 0 && s.chance(70):
			s.call(pick(s.generator, producers), v)
		case s.chance(30):
			s.assignLater(v.name, s.value(v.sort, 2, 0))
		default:
			s.goals = append(s.goals, v.name+" = "+s.value(v.sort, 2, 0))
		}
	}
}

func (s *scope) assignLater(writer, value string) {
	turns := s.between(0, 3)
	delay := strings.Repeat("s(", turns) + "z" + strings.Repeat(")", turns)
	s.goals = append(s.goals, apply("later", delay, writer, value))
}

func (s *scope) calculate(result *variable) {
	exact := result.sort.kind == integers
	operand := func() string {
		reader, ok := s.read(func(v *variable) bool {
			return v.sort.kind == integers || v.sort.kind == counts || !exact && v.sort.kind == numbers
		})
		switch {
		case ok:
			return reader
		case s.chance(1):
			return s.literal(constants)
		}
		return s.literal(result.sort.kind)
	}
	expression := s.expression(s.between(1, 3), exact, operand)
	if s.chance(8) { // the expression arrives as data
		carrier := s.fresh(nil)
		s.goals = append(s.goals, carrier.name+" = "+expression)
		expression = carrier.reader()
	}
	s.goals = append(s.goals, result.name+" := "+expression)
}

// observe shows some of the values that nothing else reads, and when they arrive.
func (s *scope) observe() {
	for range len(s.sources) {
		if !s.isQuery && !s.chance(15) {
			continue
		}
		reader, _ := s.read(func(*variable) bool { return true })
		if s.chance(60) {
			s.watch(reader)
		} else {
			s.goals = append(s.goals, "send_to_user(["+reader+"])")
		}
	}
}

func (s *scope) watch(reader string) {
	s.goals = append(s.goals, apply("watch", reader, fmt.Sprint("w", s.between(0, 999))))
}

var variableToken = regexp.MustCompile(`V[0-9]+\??`)

// emit writes the finished clause. A writer that was never read becomes anonymous.
func (s *scope) emit(head string) {
	body := "true"
	if len(s.goals) > 0 {
		body = strings.Join(s.goals, ", ")
	}
	clause := head
	if len(s.guards) > 0 {
		s.shuffle(s.guards)
		clause += " :- " + strings.Join(s.guards, ", ") + " | " + body
	} else if len(s.goals) > 0 {
		clause += " :- " + body
	}
	s.source.WriteString(variableToken.ReplaceAllStringFunc(clause, func(token string) string {
		if strings.HasSuffix(token, "?") || strings.Contains(clause, token+"?") {
			return token
		}
		return "_"
	}) + ".\n")
}
