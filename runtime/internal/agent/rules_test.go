package agent_test

import (
	"errors"
	"strings"
	"testing"

	"glpc/internal/builtin"
	"glpc/internal/wire"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
)

const people = `
	to(Q, T) :- ground(Q?) | global_send(T?, '_w'(Q?, 0), Q?).
	% offer gives away a reader, and assigns it at the time 1.
	offer(Q, V) :- to(Q?, val(X?)), later(V?, X).
	later(V, V?) :- wait(1) | true.
	ask(Q) :- to(Q?, slot(X)), send_to_user([X?]).
	relay([Q|Qs], [val(X)|In]) :- to(Q?, val(X?)), relay(Qs?, In?).
	relay([Q|Qs], [slot(X?)|In]) :- to(Q?, slot(X)), relay(Qs?, In?).
	relay(Qs, [pending_link(_, _)|In]) :- relay(Qs?, In?).
	relay([], In) :- serve(In?).
	serve([val(X)|In]) :- send_to_user([X?]), serve(In?).
	serve([slot(7)|In]) :- serve(In?).
	serve([pending_link(G, S)|In]) :- send_to_user([asked(G?, S?)]), serve(In?).
	serve([answer(G, A)|In]) :- authorise_link(G?, A?), serve(In?).
	down(0, []).
	down(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, down(M?, Ns).
	whole(Q, L) :- ground(L?) | to(Q?, list(L?)).
	length([list(L)|_]) :- length(L?, 0).
	length([_|T], N) :- M := N? + 1, length(T?, M?).
	length([], N) :- send_to_user([N?]).
	double(0, T, T?).
	double(N, T, R?) :- N? > 0, ground(T?) | M := N? - 1, double(M?, T? + T?, R).
	knot(Q) :- tie(f(T?), T, L), to(Q?, L?).
	tie(L, L?, L?) :- ground(L?) | true.`

func (w *world) tick(names ...string) {
	w.now++
	for _, name := range names {
		w.run(name)
	}
}

// answer has an agent that runs serve answer a report.
func (w *world) answer(at string, name wire.Name, answer string) {
	index := wire.AppendConstant(nil, wire.Constant{Kind: wire.Integer, Int: int64(name.Index)})
	link := structure(map[bool]string{true: "_r", false: "_w"}[name.Reader], text(name.Agent), index)
	w.forge("person", at, wire.ValueMessage, writer(at, 0), coldCall(at, structure("answer", link, text(answer))))
}

func TestRefusedMessagesChangeNothing(t *testing.T) {
	w := newWorld(t, people)
	w.boot("p", "offer(q, 1), ask(q)", "q", "true", "r", "offer(p, 2)")
	w.flying = w.flying[2:]
	w.drain()
	w.tick("p")
	before := w.state()

	const value, request, ack = wire.ValueMessage, wire.RequestMessage, wire.AcknowledgementMessage
	own, fresh := writer("p", 0), variable(reader("q", 9))
	for _, c := range []struct {
		from   string
		kind   wire.MessageKind
		name   wire.Name
		term   []byte
		reason string
	}{
		{"q", 7, own, nil, "kind 7"},
		{"q", value, own, coldCall("p", text("a"))[:6], "cut short"},
		{"q", value, own, append(coldCall("p", fresh), 0), "left over"},
		{"q", value, reader("r", 1), text("a"), "only the anchor"},
		{"r", ack, reader("p", 1), nil, "was not sent"},
		{"q", request, reader("r", 1), nil, "not anchored here"},
		{"q", request, reader("p", 0), nil, "index 0"},
		{"q", value, writer("r", 0), coldCall("r", text("a")), "not anchored here"},
		{"q", value, own, text("a"), "not a list cell"},
		{"q", value, own, structure(".", text("a"), fresh), "not a list cell"},
		{"q", value, own, structure(".", text("a"), structure("f", variable(own))), "not a list cell"},
		{"q", value, own, coldCall("p", fresh), "cannot be a variable"},
		{"q", value, own, coldCall("p", structure("pending_link", text("a"), text("b"))), "pending_link"},
		{"q", value, own, coldCall("p", structure("f", fresh, fresh)), "twice"},
		{"q", value, writer("p", 2), structure("f", variable(writer("p", 2))), "twice"},
		{"q", value, writer("p", 2), fresh, "is a variable"},
		{"q", value, own, coldCall("p", structure("f", fresh, variable(reader("r", 1)))), "holds already"},
		{"q", value, own, coldCall("p", structure("f", variable(writer("q", 0)))), "index 0"},
		{"q", value, own, coldCall("p", structure("f", fresh, variable(writer("p", 99)))), "not an open link"},
		{"q", value, own, coldCall("p", structure("f", variable(writer("\xff", 1)))), "cannot be an agent"},
		{"q", value, own, coldCall("p", wire.AppendConstant(nil, wire.Constant{Kind: wire.Bytes})), "bytes constant"},
		{"q", value, own, coldCall("p", wire.AppendConstant(nil, wire.Constant{Kind: wire.Module, Text: "GLPW"})), "version"},
	} {
		w.forge(c.from, "p", c.kind, c.name, c.term)
		if len(w.lines) != 1 || !strings.Contains(w.lines[0], c.reason) {
			t.Errorf("got %q, want one line about %q", w.lines, c.reason)
		}
		w.lines = nil
		w.expect(c.reason, before...)
	}
}

func TestEarlyValuesAreKeptAndStaleOnesDropped(t *testing.T) {
	w := newWorld(t, people)
	w.authorise = true
	w.boot("p", "offer(q, 5)", "q", "relay([r], In?)", "r", "serve(In?)")
	w.tick("p")
	w.deliver("p -> q: _r(p,1)")
	w.expect("early", "p -> q: _w(q,0) := [val(_r(p,1)) | _w(q,0)]", "p: pending _r(p,1) q", "q: early _r(p,1) p")
	w.drain()
	w.said("r: 5")

	// Here the reader goes q, r, q: it needs again the value that q has dropped.
	w.boot("p", "offer(q, 6)", "q", "relay([r], In?)", "r", "relay([q], In?)")
	w.deliver("p -> q")
	w.tick("p")
	w.deliver("p -> q: _r(p,1) := 6", "q -> r", "r -> q", "q -> p: req", "p -> q: _r(p,1) := 6")
	w.drain()
	w.expect("the end")
	w.said("q: 6")
}

func TestEachClaimIsReportedInItsTurn(t *testing.T) {
	w := newWorld(t, people)
	w.boot("p", "offer(q, 5), serve(In?)")
	w.flying = nil
	w.tick("p")
	w.flying = nil
	for _, stranger := range []string{"x", "y", "x"} {
		w.forge(stranger, "p", wire.RequestMessage, reader("p", 1))
	}
	w.said("p: asked('_r'(p, 1), x)")
	w.answer("p", reader("p", 1), "authorise")
	w.said("p: asked('_r'(p, 1), y)")
	w.expect("x is let in", "p -> x: _r(p,1) := 5", "p: pending _r(p,1) q, x", "p: held _r(p,1) y")
	w.flying = nil
	w.answer("p", reader("p", 1), "refuse")
	w.expect("a refusal drops the link")
}

func TestANameMayComeHome(t *testing.T) {
	w := newWorld(t, people)
	w.boot("p", "offer(q, f(Y?)), ask(q), serve(In?), later(2, Y)", "q", "relay([p, p], In?)")
	w.deliver("p -> q", "p -> q")
	w.tick("p") // the value is pending by the time its reader is back
	w.drain()
	w.expect("both are local pairs")
	w.said("p: f(2)", "p: 7")

	w.boot("p", "ask(q), serve(In?), to(p, val(self))")
	w.flying = nil
	w.forge("x", "p", wire.ValueMessage, writer("p", 0), coldCall("p", structure("slot", variable(writer("p", 1)))))
	w.said("p: self", "p: asked('_w'(p, 1), x)")
	w.answer("p", writer("p", 1), "authorise")
	w.said("p: 7")
	w.expect("the stranger's is joined once it is authorised")
}

func TestOnlyTheRootProgramAnswersReports(t *testing.T) {
	guest := compile(t, "allow(G) :- authorise_link(G?, authorise).")
	w := newWorld(t, people+`
		delegate([pending_link(G, _)|_]) :- load_file(guest, M), run(allow(G?), M?).`)
	config := w.config("p")
	config.Machine.ReadFile = func(string) ([]byte, error) { return guest.Bytes(), nil }
	config.Machine.Grant = func(*module.Module) builtin.Authority { return builtin.Full }
	w.startWith(config, "ask(q), delegate(In?)")
	w.run("p")
	w.flying = nil
	w.forge("x", "p", wire.ValueMessage, writer("p", 1), text("mine"))
	w.said()
	w.expect("still held", "p: entry 1 _w(p,1) q", "p: held _w(p,1) x")
}

func TestAPeerOverItsQuotaIsCutOff(t *testing.T) {
	w := newWorld(t, people)
	w.pool = engine.NewPool(engine.Tuning{})
	w.boot("p", "serve(In?)", "q", "offer(p, 5)")
	w.tick("q")
	w.deliver("q -> p: _r(q,1)")
	for i := range agent.QuotaCount + 1 {
		w.forge("x", "p", wire.ValueMessage, reader("x", 1+i), text("a"))
	}
	w.drain()
	w.said("p: cut off x: 65537 of its messages, of 262148 bytes, are early or held, which is over its quota", "p: 5")
	w.expect("nothing is left")
	if accounts, spent := w.agents["p"].Accounts(), w.agents["p"].SpentNames(); accounts+spent > 0 {
		t.Errorf("%d accounts and %d spent names are left", accounts, spent)
	}
}

func TestALargeValueGoesInPieces(t *testing.T) {
	w := newWorld(t, people)
	w.pool = engine.NewPool(engine.Tuning{})
	w.boot("p", "down(100000, L), whole(q, L?)", "q", "length(In?)")
	if size := len(w.flying[0].payload); size > agent.PieceBytes+1024 {
		t.Errorf("the first message has %d bytes", size)
	}
	w.drain()
	w.said("q: 100000")
	w.expect("the end")
}

func TestWhatCannotBeSentAborts(t *testing.T) {
	for goal, reason := range map[string]string{
		"knot(q)": "the term is cyclic",
		"allocate_mutual_reference(R, _), to(q, f(_, R?))": "the term holds a mutual reference",
		"double(60, a, T), to(q, T?)":                      "the term is too large to send",
		"to(q, pending_link(a, b))":                        "a cold call cannot be a variable or a pending_link report",
	} {
		w := newWorld(t, people)
		w.boot("p", goal)
		w.said("p: " + reason)
		w.expect(goal)
	}
}

func TestIndicesNeverWrap(t *testing.T) {
	w := newWorld(t, people)
	w.start("p", "ask(q), ask(q)")
	w.agents["p"].LeaveIndices(1)
	w.run("p")
	if err := w.agents["p"].Machine.Err(); !errors.Is(err, engine.ErrLimit) || len(w.flying) != 1 {
		t.Errorf("got %v after sending %v", err, w.flying)
	}
}

func TestARestartedPeerLosesItsLinks(t *testing.T) {
	w := newWorld(t, people)
	w.boot("p", "ask(q), ask(r), serve(In?)", "q", "offer(p, 1)")
	w.flying = w.flying[2:]
	w.drain()
	w.agents["p"].Handle(seam.Event{Kind: seam.Restarted, Peer: "q"})
	delete(w.agents, "q")
	w.said("p: q has restarted without its state; links dropped: 2")
	w.expect("the other peer's is left", "p: entry 2 _w(p,2) r")
}
