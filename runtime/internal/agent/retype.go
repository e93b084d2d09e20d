package agent

import (
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/types"
)

// Misfits yields each goal of the program whose arguments, as far as they are assigned, do not
// fit the declaration of its procedure in declared. One with no declaration there takes anything.
func (a *Agent) Misfits(declared *types.Interface, yield func(call engine.Call, why string) bool) {
	program := fit.NewProgram(declared, fit.OwnRoom)
	var calls []engine.Call
	var goals []fit.Goal
	for call := range a.Machine.Calls {
		if g, ok := a.declaredGoal(program, call); ok {
			calls, goals = append(calls, call), append(goals, g)
		}
	}
	fit.NewSurvey(a.heap, program, a.isReport).Misfits(goals, func(i int, why string) bool { return yield(calls[i], why) })
}

// declaredGoal reports whether call is of a procedure of the program that has a declaration.
func (a *Agent) declaredGoal(program *fit.Program, call engine.Call) (fit.Goal, bool) {
	if call.Instance != a.root || call.InLibrary {
		return fit.Goal{}, false
	}
	signature := program.Signature(call.Name, len(call.Args))
	return fit.Goal{Signature: signature, Terms: call.Args}, signature != nil
}

// isReport reports whether w is a pending_link report. The runtime puts those on the
// network input whatever its type, so the program is not to blame for one.
func (a *Agent) isReport(w heap.Word) bool {
	return w.Tag() == heap.TagStruct && a.heap.At(w).Arity() == 2 && a.heap.Text(a.heap.At(w).Name()) == "pending_link"
}

// Retype gives the program's network input, its channel to the person, its questions and its links
// their types in declared. Each is found from where a goal holds the other end, so one that no
// declared goal holds has none. Goals that do not fit are passed over.
func (a *Agent) Retype(declared *types.Interface) { a.TypeDoors(fit.NewProgram(declared, fit.OwnRoom)) }

// TypeDoors is [Agent.Retype] with types that other agents may share.
func (a *Agent) TypeDoors(program *fit.Program) {
	var goals []fit.Goal
	var sent []heap.Word
	for call := range a.Machine.Calls {
		if g, ok := a.declaredGoal(program, call); ok {
			goals = append(goals, g)
		}
		if call.Instance == a.root && isSendToNet(call) {
			sent = append(sent, call.Args[0])
		}
	}
	f := finder{a, fit.NewSurvey(a.heap, program, a.isReport)}
	f.survey.Locate(goals)

	a.door.installed, a.door.input = true, f.incoming(a.input)
	for _, o := range a.door.outlets {
		a.heap.Unpin(o.unsent)
	}
	a.door.outlets = nil
	for _, stream := range sent {
		if t := f.produced(stream); t != nil && len(a.door.outlets) < mostOutlets {
			a.door.outlets = append(a.door.outlets, outlet{a.heap.Pin(stream), t})
		}
	}
	if c := a.person.channels[0]; c != nil {
		c.inType, c.outType = f.incoming(c.in), f.outgoing(c.out)
	}
	for number, q := range a.person.questions {
		if q.app == 0 {
			q.typ = f.incoming(q.writer)
			a.person.questions[number] = q
		}
	}
	for l := range a.links.all {
		if l.app == 0 {
			f.retypeLink(l)
		}
	}
}

// isSendToNet reports whether call is of the library's send_to_net/1, or of the program's copy of it.
func isSendToNet(call engine.Call) bool {
	return len(call.Args) == 1 && (call.InLibrary && call.Name == "send_to_net" || call.Name == ":send_to_net")
}

// A finder finds the types of what the outside holds, from a survey of the goals.
type finder struct {
	agent  *Agent
	survey *fit.Survey
}

func (f finder) retypeLink(l *link) {
	ofTerm, ofFresh := f.outgoing, f.incoming
	if l.role == anchoredWriter || l.role == importedReader {
		ofTerm, ofFresh = ofFresh, ofTerm
	}
	l.typ = ofTerm(l.term)
	for i := range l.claims {
		l.claims[i].typ = ofFresh(l.claims[i].fresh)
	}
}

// incoming returns the type of what is to be assigned to a writer, if one is pinned.
func (f finder) incoming(writer heap.Pin) *fit.Type {
	if writer == 0 {
		return nil
	}
	h := f.agent.heap
	readers := []heap.Word{h.Deref(h.Pinned(writer))}
	if !readers[0].IsVar() {
		return nil
	}
	readers[0] = readers[0].Reader()
	for i := 0; i < len(readers); i++ {
		if t := f.survey.Held(readers[i]); t != nil {
			return t
		}
		if i == 0 || readers[i] != readers[0] { // gates may wait on each other
			readers = f.agent.Machine.Gated(readers, readers[i])
		}
	}
	return nil
}

// outgoing returns the type of a term that is to be sent or shown, if one is pinned.
func (f finder) outgoing(term heap.Pin) *fit.Type {
	if term == 0 {
		return nil
	}
	return f.produced(f.agent.heap.Pinned(term))
}

// produced returns the type at which a goal is to assign a reader. Of a stream that has
// elements already the goal holds only the end, whose type serves for the whole.
func (f finder) produced(term heap.Word) *fit.Type {
	h := f.agent.heap
	length, end := h.Spine(h.Deref(term))
	if end.Tag() != heap.TagReader {
		return nil
	}
	t := f.survey.Held(end.Writer())
	if _, rest, _ := t.Cell(); length > 0 && rest != t {
		return nil
	}
	return t
}
