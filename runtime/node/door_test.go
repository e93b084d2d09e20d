package node_test

import (
	"strings"
	"testing"

	"glpc"
)

// quiz is an app whose types are kept only by its door: its clauses pass on whatever they get.
const quiz = `
	Side ::= offered(Key) ; adopted(Key).
	Shown ::= Side ; heard(Integer) ; guess(Integer?).
	Order ::= say(Term) ; quiz.
	Talk ::= ch(Stream(Integer), Stream(Integer)?).
	procedure app(Side?, Channel(Stream(Order), Stream(Shown))?, Talk?).
	app(Side, ch(In, [Side?|Out?]), ch(FromPeer, ToPeer?)) :- obey(In?, FromPeer?, Out, ToPeer).
	obey([say(X)|In], FromPeer, Out?, [X?|ToPeer?]) :- obey(In?, FromPeer?, Out, ToPeer).
	obey([quiz|In], FromPeer, [guess(X)|Out?], [X?|ToPeer?]) :- obey(In?, FromPeer?, Out, ToPeer).
	obey(In, [X|FromPeer], [heard(X?)|Out?], ToPeer?) :- ground(X?) | obey(In?, FromPeer?, Out, ToPeer).`

func (p *person) isRefused(err error, reason string) {
	p.Helper()
	if err == nil || !strings.Contains(err.Error(), reason) {
		p.Fatalf("got the error %v, want %q", err, reason)
	}
}

func TestAnAppHasADoorThatOutlivesACrash(t *testing.T) {
	ann, bo, _ := offering(t, quiz, func(ann, bo *person) { ann.config.State, bo.config.State = t.TempDir(), t.TempDir() })
	bo.answers("offers", "accept")
	bo.answers("shipped", "run")
	annsApp, _ := ann.skipTo("offered("), bo.skipTo("adopted(")

	ann.isRefused(ann.Input(annsApp.App, "quizz"), "quizz is not of type Order, which is quiz ; say(Term) (quiz has a similar name)")
	ann.must(ann.Input(annsApp.App, "quiz"))
	question := ann.sees("guess(").Questions[0]
	ann.crash()
	bo.stop()
	bo.start()
	ann.isRefused(ann.Answer(question, "seven"), "seven is not of type Integer")
	ann.must(ann.Answer(question, "7"))
	bo.skipTo("heard(7)")

	ann.must(ann.Input(annsApp.App, "say(eight)"))
	if line := bo.skipTo("eight").Text; !strings.Contains(line, "dropped a message from "+ann.key.String()) {
		t.Errorf("Bo saw %q", line)
	}
}

func TestAnUpgradeTypesTheInputFromAPrivateGoal(t *testing.T) {
	project := func(echo string) glpc.Source {
		return files("self.glp", `
			exported procedure main(_?, _, _?).
			main(In, Out?, _) :- start(In?, Out).
			start(In, Out?) :- merge(In?, Later?, All), later(Later), echo(All?, Out).
			later([]) :- wait(1000000) | true.
			`+echo+`
			echo([X|In], [X?|Out?]) :- echo(In?, Out).`)
	}
	p := durable(t, project(""), "1")
	p.upgrade(project("procedure echo(Stream(Integer)?, Stream(Integer)).\necho([], [])."), "")
	p.isRefused(p.Input(0, "two"), "two is not of type Integer")
	p.says("2")
	p.skipTo("2")
}
