package agent_test

import "testing"

// These are the three worked traces of the paper that defines madGLP. A timer
// holds each assignment back until its stage.

func TestClientAndMonitor(t *testing.T) {
	w := newWorld(t, `
		client([add|Xs?]) :- later(Xs).
		later([value(V)|Xs?]) :- wait(1) | send_to_user([V?]), last(Xs).
		last([]) :- wait(1) | true.
		monitor([add|Xs], N) :- M := N? + 1, monitor(Xs?, M?).
		monitor([value(N?)|Xs], N) :- integer(N?) | monitor(Xs?, N?).
		monitor([], _).`)
	p, _ := w.start("p", "client(Xs)", "q")
	q, xs := w.start("q", "monitor(Xs?, 0)")
	q.Import(xs, p.Names[0])
	w.expect("stage 0", "p: global_send _r(p,1) q", "q: entry 1 _r(p,1) p")

	w.run("p")
	w.expect("stage 1a", "p -> q: _r(p,1) := [add | _r(p,2)]",
		"p: pending _r(p,1) q", "p: global_send _r(p,2) q", "q: entry 1 _r(p,1) p")
	w.deliver("p -> q")
	w.expect("stage 1b", "q -> p: ack(_r(p,1))",
		"p: pending _r(p,1) q", "p: global_send _r(p,2) q", "q: entry 2 _r(p,2) p")
	w.deliver("q -> p")
	w.expect("stage 1b, acknowledged", "p: global_send _r(p,2) q", "q: entry 2 _r(p,2) p")

	w.now++
	w.run("p")
	w.expect("stage 2a", "p -> q: _r(p,2) := [value(_w(p,3)) | _r(p,4)]",
		"p: pending _r(p,2) q", "p: entry 3 _w(p,3) q", "p: global_send _r(p,4) q", "q: entry 2 _r(p,2) p")
	w.hand("p -> q")
	w.deliver("q -> p: ack(_r(p,2))")
	w.expect("stage 2b", "p: entry 3 _w(p,3) q", "p: global_send _r(p,4) q",
		"q: entry 3 _r(p,4) p", "q: record _w(p,3) p", "q: global_send _w(p,3) p")

	w.run("q")
	w.deliver("q -> p: _w(p,3) := 1")
	w.now++
	w.run("p")
	w.deliver("p -> q: _r(p,4) := []", "q -> p: ack(_r(p,4))")
	w.expect("the end")
	w.said("p: 1")
}

func TestIntroduction(t *testing.T) {
	w := newWorld(t, `
		bob :- global_send(hear(X?), '_w'(a, 0), a), second(X).
		second(X?) :- wait(1) | global_send(say(X), '_w'(c, 0), c).
		alice([hear([Word|Rest]), pending_link(G, _)|_]) :- send_to_user([Word?|Rest?]), authorise_link(G?, authorise).
		charlie([say(X?)|In]) :- speak(X, In?).
		speak([hello|Rest?], In) :- wait(1) | again(In?, Rest).
		again([pending_link(G, _)|_], Rest?) :- authorise_link(G?, authorise), bye(Rest).
		bye([bye]) :- wait(1) | true.`)
	w.boot("a", "alice(In?)", "c", "charlie(In?)")
	w.expect("stage 0")

	w.boot("b", "bob")
	w.deliver("b -> a: _w(a,0) := [hear(_r(b,1)) | _w(a,0)]")
	w.expect("stage 1", "a: entry 1 _r(b,1) b", "b: global_send _r(b,1) a")

	w.now++
	w.run("b")
	w.deliver("b -> c: _w(c,0) := [say(_w(b,2)) | _w(c,0)]")
	w.expect("stage 2", "a: entry 1 _r(b,1) b", "b: global_send _r(b,1) a", "b: entry 2 _w(b,2) c",
		"c: record _w(b,2) b", "c: global_send _w(b,2) b")

	w.now++
	w.run("c")
	w.expect("stage 3", "c -> b: _w(b,2) := [hello | _r(c,1)]",
		"a: entry 1 _r(b,1) b", "b: global_send _r(b,1) a", "b: entry 2 _w(b,2) c", "c: global_send _r(c,1) b")

	w.deliver("c -> b")
	w.expect("stage 4", "b -> a: _r(b,1) := [hello | _r(c,1)]",
		"a: entry 1 _r(b,1) b", "b: pending _r(b,1) a", "c: global_send _r(c,1) b")

	w.deliver("b -> a", "a -> b: ack(_r(b,1))")
	w.expect("stage 5", "a -> c: req(_r(c,1))", "a: entry 2 _r(c,1) c", "c: global_send _r(c,1) b")

	w.deliver("a -> c")
	w.now++
	w.run("c")
	w.deliver("c -> a: _r(c,1) := [bye]", "a -> c: ack(_r(c,1))", "c -> b: _r(c,1) := [bye]")
	w.expect("the stream has gone on directly, and bob has dropped his stale copy")
	w.said("a: hello", "a: bye")
}

func TestBothEndsToOneAgent(t *testing.T) {
	w := newWorld(t, `
		bob :- global_send([X, X?], '_w'(a, 0), a).
		alice([[Y?, Z]|_]) :- assign(Y), send_to_user([Z?]).
		assign(t) :- wait(1) | true.`)
	w.boot("a", "alice(In?)", "b", "bob")
	w.deliver("b -> a: _w(a,0) := [[_w(b,1), _r(b,2)] | _w(a,0)]")
	w.expect("stage 1", "a: entry 1 _r(b,2) b", "a: record _w(b,1) b", "a: global_send _w(b,1) b",
		"b: entry 1 _w(b,1) a", "b: global_send _r(b,2) a")

	w.now++
	w.run("a")
	w.expect("stage 2", "a -> b: _w(b,1) := t", "a: entry 1 _r(b,2) b", "b: entry 1 _w(b,1) a", "b: global_send _r(b,2) a")
	w.deliver("a -> b")
	w.expect("stage 3", "b -> a: _r(b,2) := t", "a: entry 1 _r(b,2) b", "b: pending _r(b,2) a")
	w.deliver("b -> a", "a -> b: ack(_r(b,2))")
	w.expect("stage 4")
	w.said("a: t")
}
