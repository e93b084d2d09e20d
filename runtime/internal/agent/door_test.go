package agent_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"glpc"
	"glpc/frontend"
	"glpc/internal/wire"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/schedule"
)

const typedPeople = people + `
	Note ::= val(Integer) ; slot(Integer?) ; name(String?) ; list(Stream(Integer)) ; asks(Stream(Note)) ; answer(GlobalName, Answer).
	Input ::= Note ; pending_link(GlobalName, Key).
	procedure typed(Stream(Input)?).
	typed(In) :- serve(In?).
	procedure quiet(Stream(Input)?, Done?).
	quiet(_, done).
	procedure counts(Stream(Input)?).
	counts(In) :- length(In?).
	procedure asker(Key?, Stream(NetMsg(Note))).
	asker(Q, [msg(Q?, slot(X))]) :- show(X?).
	procedure show(Integer?).
	show(X) :- integer(X?) | send_to_user([X?]).
	procedure many(Key?, Integer?, Stream(NetMsg(Note))).
	many(Q, N, Out?) :- slots(N?, [], Slots), post(Q?, Slots?, Out).
	slots(N, Slots, All?) :- N? > 0 | M := N? - 1, show(X?), slots(M?, [slot(X)|Slots?], All).
	slots(0, Slots, Slots?).
	post(Q, [S|Slots], [msg(Q?, asks([S?|Slots?]))]).
	spoil([msg(_, asks(Slots))|_]) :- spoil_last(Slots?).
	spoil_last([slot(wrong)]).
	spoil_last([_, S|Slots]) :- spoil_last([S?|Slots?]).`

// bootTyped starts an agent with the types of its goal, and runs it.
func (w *world) bootTyped(name, goal string) {
	w.start(name, goal)
	w.agents[name].Retype(w.module.Interface())
	w.run(name)
}

func (w *world) call(from, to string, element []byte) {
	w.forge(from, to, wire.ValueMessage, writer(to, 0), coldCall(to, element))
}

func integer(i int64) []byte {
	return wire.AppendConstant(nil, wire.Constant{Kind: wire.Integer, Int: i})
}

// withAndWithoutSnapshots runs a test twice. The second time, pause passes each agent through a snapshot.
func withAndWithoutSnapshots(t *testing.T, source string, test func(w *world, pause func())) {
	for _, reload := range []bool{false, true} {
		t.Run(fmt.Sprint("snapshots=", reload), func(t *testing.T) {
			w := newWorld(t, source)
			test(w, func() {
				for name := range w.agents {
					if reload {
						w.reload(name)
					}
				}
			})
		})
	}
}

func TestTheDoorRefusesAndChangesNothing(t *testing.T) {
	withAndWithoutSnapshots(t, typedPeople, func(w *world, pause func()) {
		w.bootTyped("q", "typed(In?)")
		for _, c := range []struct {
			element []byte
			why     string
		}{
			{structure("val", text("a\x1b[2J")), `'a\u{1b}[2J' is not of type Integer`},
			{structure("val", variable(writer("p", 1))), "a writer stands where Integer is consumed, which needs a value or a reader"},
			{structure("slot", variable(reader("p", 1))), "a reader stands where Integer is produced, which needs a writer"},
			{structure("list", structure(".", variable(reader("p", 1)), text("x"))), "x is not of type Stream(Integer), which is [] ; [Integer | Stream(Integer)]"},
		} {
			pause()
			w.call("p", "q", c.element)
			w.said("q: dropped a message from p: in its cold call, " + c.why)
			w.expect("after a refusal")
		}

		w.call("p", "q", structure("val", variable(reader("p", 1))))
		pause()
		w.forge("p", "q", wire.ValueMessage, reader("p", 1), text("x"))
		w.said("q: dropped a message from p: in the value of _r(p,1), x is not of type Integer")
		w.expect("a refused value is not acknowledged", "q: entry 1 _r(p,1) p")
		w.forge("p", "q", wire.ValueMessage, reader("p", 1), integer(5))
		w.said("q: 5")
	})
}

func TestUncheckedPeersIsStoredAndCanBeUndone(t *testing.T) {
	withAndWithoutSnapshots(t, typedPeople, func(w *world, pause func()) {
		w.bootTyped("q", "typed(In?)")
		w.agents["q"].UncheckedPeers(true)
		pause()
		w.call("p", "q", structure("val", text("x")))
		w.call("p", "q", structure("val", variable(reader("p", 1))))
		w.said("q: x")
		w.agents["q"].UncheckedPeers(false)
		pause()
		w.forge("p", "q", wire.ValueMessage, reader("p", 1), text("y"))
		w.said("q: dropped a message from p: in the value of _r(p,1), y is not of type Integer")
	})
}

func TestEarlyAndHeldValuesAreChecked(t *testing.T) {
	withAndWithoutSnapshots(t, typedPeople, func(w *world, pause func()) {
		w.bootTyped("q", "typed(In?)")
		w.forge("p", "q", wire.ValueMessage, reader("p", 1), text("early"))
		pause()
		w.call("p", "q", structure("val", variable(reader("p", 1))))
		w.said("q: dropped a message from p: in the value of _r(p,1), early is not of type Integer")

		w.call("r", "q", structure("val", variable(reader("p", 2))))
		w.said("q: asked('_r'(p, 2), r)")
		pause()
		w.forge("p", "q", wire.ValueMessage, reader("p", 2), text("held"))
		w.said("q: dropped a message from p: in the value of _r(p,2), held is not of type Integer")
		w.forge("p", "q", wire.ValueMessage, reader("p", 2), integer(2))
		pause()
		w.answer("q", reader("p", 2), "authorise")
		w.said("q: 2")
	})
}

func TestAReplyKeepsItsTypeWhoeverAnswers(t *testing.T) {
	withAndWithoutSnapshots(t, typedPeople, func(w *world, pause func()) {
		w.start("p", "typed(In?), asker(q, Out), send_to_net(Out?), ask(q)")
		w.agents["p"].Retype(w.module.Interface())
		pause()
		w.run("p")
		typed, untyped := writer("p", 1), writer("p", 2)
		if !strings.Contains(w.flying[0].String(), "msg(") {
			typed, untyped = untyped, typed
		}
		pause()
		for _, from := range []string{"q", "stranger"} {
			w.forge(from, "p", wire.ValueMessage, typed, text("x"))
			w.said(fmt.Sprintf("p: dropped a message from %s: in the value of _w(p,%d), x is not of type Integer", from, typed.Index))
		}
		w.forge("q", "p", wire.ValueMessage, untyped, text("x"))
		w.forge("q", "p", wire.ValueMessage, typed, integer(1))
		w.said("p: x", "p: 1")
	})
}

var orders = []engine.Tuning{{}, {Hurry: true}, {Order: schedule.FIFO}}

func TestEveryCallOfALongOutletIsTyped(t *testing.T) {
	const calls = 3000
	for _, tuning := range orders {
		w := newWorld(t, typedPeople+`
			procedure flood(Integer?, Stream(NetMsg(Note))).
			flood(N, [msg(q, slot(X)), msg(q, val(0))|Out?]) :- N? > 0 | M := N? - 1, show(X?), to(q, hi), flood(M?, Out).
			flood(0, []).`)
		w.pool = engine.NewPool(tuning)
		w.bootTyped("p", fmt.Sprintf("flood(%d, Out), send_to_net(Out?)", calls))
		for i := range calls {
			w.forge("q", "p", wire.ValueMessage, writer("p", i+1), text("x"))
		}
		if open := w.agents["p"].OpenLinks(); open != calls {
			t.Errorf("%+v: %d of %d wrong replies were refused", tuning, open, calls)
		}
	}
}

func TestANameComesHomeOnlyAtItsType(t *testing.T) {
	withAndWithoutSnapshots(t, typedPeople, func(w *world, pause func()) {
		w.bootTyped("p", "typed(In?), asker(q, Out), send_to_net(Out?)")
		pause()
		w.call("q", "p", structure("name", variable(writer("p", 1))))
		w.said("p: dropped a message from q: in its cold call, _w(p,1) comes home with a writer of type String, but its reader must fit Integer")
		w.call("q", "p", structure("slot", variable(writer("p", 1))))
		w.said("p: 7")
	})
}

func TestPiecesKeepTheirTypes(t *testing.T) {
	w := newWorld(t, typedPeople)
	w.pool = engine.NewPool(engine.Tuning{})
	const length = agent.PieceBytes / 8
	w.bootTyped("q", "counts(In?)")
	w.boot("p", fmt.Sprintf("down(%d, L), whole(q, L?)", length))
	w.drain()
	w.said(fmt.Sprint("q: ", length))

	w.boot("r", "spoil(In?)")
	w.bootTyped("s", fmt.Sprintf("many(r, %d, Out), send_to_net(Out?)", length/2))
	w.drain()
	w.said(fmt.Sprintf("s: dropped a message from r: in the value of _w(s,%d), wrong is not of type Integer", w.lastWriter("s")))
}

// lastWriter returns the highest index among the writers that an agent has given out.
func (w *world) lastWriter(name string) (index int) {
	for _, row := range w.agents[name].Tables() {
		if row.Kind == agent.Entry {
			index = max(index, row.Index)
		}
	}
	return index
}

func TestACallToOneselfIsChecked(t *testing.T) {
	w := newWorld(t, typedPeople)
	w.bootTyped("p", "typed(In?), to(p, val(x)), to(p, val(1))")
	w.said("p: dropped a message from p: in its cold call, x is not of type Integer", "p: 1")
}

func TestAReportArrivesWhateverTheType(t *testing.T) {
	w := newWorld(t, people+`
		Val ::= val(Integer).
		First ::= [Val | Second].
		Second ::= [Done | Stream(Val)].
		procedure strict(First?).
		strict(In) :- serve(In?).`)
	w.bootTyped("q", "strict(In?)")
	w.call("r", "q", structure("val", variable(reader("p", 1))))
	w.said("q: asked('_r'(p, 1), r)")
	w.call("r", "q", structure("val", integer(1)))
	w.said("q: dropped a message from r: in its cold call, val(1) is not of type Done, which is done")
}

// desk is a program whose goals hold every kind of door, at the type T.
func desk(t string) string {
	return strings.ReplaceAll(`
		Ask ::= ask(T?).
		procedure main(Stream(T)?, Stream(Ask), Stream(Ask)?, Stream(NetMsg(Ask))).
		main(Lines, [ask(Answer)|Said?], Calls, [msg(q, ask(Reply))|Out?]) :-
			merge(Lines?, [], Merged), lines(Merged?), keep(Answer?), keep(Reply?), keep(Reply?), idle(Calls?, Said, Out, Never?), never(Never).
		procedure lines(Stream(T)?).
		lines([_|Lines]) :- lines(Lines?).
		lines([]).
		procedure keep(T?).
		keep(X) :- known(X?) | send_to_user([X?]).
		procedure idle(Stream(Ask)?, Stream(Ask), Stream(NetMsg(Ask)), Done?).
		idle(_, [ask(A)], [msg(q, ask(R))], done) :- keep(A?), keep(R?).
		procedure never(Done).
		never(done) :- wait(1) | true.`, "T", t)
}

func TestRetypeFindsEveryDoor(t *testing.T) {
	withAndWithoutSnapshots(t, desk("Integer"), func(w *world, pause func()) {
		w.startDesk()
		pause()
		p := func() *agent.Agent { return w.agents["p"] }
		refused := func(want string, err error) {
			w.Helper()
			if err == nil || err.Error() != want {
				w.Errorf("got the error %v, want %q", err, want)
			}
		}
		refused("x is not of type Integer", p().Input(0, text("x")))
		refused("x is not of type Integer", p().Reply(1, text("x")))

		// The library's merge/3 is copied into the program, where it is private.
		p().Retype(compile(w, desk("String")+`
			procedure(X) merge(Stream(X)?, Stream(X)?, Stream(X)).
			merge(_, _, []).`).Interface())
		pause()
		w.tick("p")
		pause()
		refused("1 is not of type String", p().Input(0, integer(1)))
		for number := 1; number <= 2; number++ {
			refused("1 is not of type String", p().Reply(number, integer(1)))
			w.forge("q", "p", wire.ValueMessage, writer("p", number), integer(1))
			w.said(fmt.Sprintf("p: dropped a message from q: in the value of _w(p,%d), 1 is not of type String", number))
		}
		if err := p().Reply(1, text("x")); err != nil {
			w.Error(err)
		}

		p().Retype(compile(w, "none.").Interface())
		if err := p().Reply(2, structure("f", integer(1))); err != nil {
			w.Errorf("a question that no declared goal holds is still typed: %v", err)
		}
	})
}

// startDesk starts the agent p of [desk], with a person.
func (w *world) startDesk() {
	const goal = "main(UserIn?, UserOut, In?, Out), send_to_net(Out?)"
	parsed, _ := frontend.ParseQuery("goal", goal)
	names := query.Compile(parsed).Names
	started, _ := w.start("p", goal)
	started.Person(slices.Index(names, "UserIn"), slices.Index(names, "UserOut"))
	w.agents["p"].Retype(w.module.Interface())
	w.run("p")
}

func TestRetypePassesOverAGoalThatDoesNotFit(t *testing.T) {
	w := newWorld(t, typedPeople)
	w.bootTyped("q", "quiet(In?, f(Never?))")
	w.lines = nil
	w.call("p", "q", text("anything"))
	w.said()
}

func TestRetypeFindsTheProgramsOwnSendToNet(t *testing.T) {
	w, declared := typedWorld(t, glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(typedPeople + `
		main :- soon(Out), send_to_net(Out?).
		procedure soon(Stream(NetMsg(Note))).
		soon(Out?) :- wait(1) | asker(q, Out).`)}}, Path: "main.glp"})
	w.pool = engine.NewPool(engine.Tuning{})
	w.boot("p", "main")
	w.agents["p"].Retype(declared)
	w.tick("p")
	w.forge("q", "p", wire.ValueMessage, writer("p", 1), text("x"))
	w.said("p: dropped a message from q: in the value of _w(p,1), x is not of type Integer")
}
