package node_test

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"glpc/runtime/node"
)

const host = `
	main(In, Out?, Net) :- merge(In?, Net?, All), serve(All?, 0, Out).
	serve([add(N)|In], Sum, Out?) :- S := Sum? + N?, serve(In?, S?, Out).
	serve([total|In], Sum, [Sum?|Out?]) :- integer(Sum?) | serve(In?, Sum?, Out).
	serve([ask(Q)|In], Sum, [heard(A?)|Out?]) :- send_to_net([msg(Q?, name(A))]), serve(In?, Sum?, Out).
	serve([msg(_, name(A?))|In], Sum, [name(A)|Out?]) :- serve(In?, Sum?, Out).
	serve([keep|In], Sum, Out?) :- now(T), load_file(note, N), kept(In?, T?, N?, Sum?, Out).
	serve([], _, [bye]).
	kept(In, T, N, Sum, [kept(T?, N?)|Out?]) :- ground(T?), ground(N?) | again(In?, kept(T?, N?), Sum?, Out).
	again([again|In], K, Sum, [K?|Out?]) :- serve(In?, Sum?, Out).`

func TestThePersonsChannel(t *testing.T) {
	ann, bo := pair(t, host)
	ann.start()
	bo.start()
	ann.must(ann.Input(0, "ask('"+bo.key.String()+"')."))
	question := bo.sees("name(?1)")
	for text, reason := range map[string]string{"f(": "syntax", "f(X)": "X is a variable"} {
		if err := bo.Answer(question.Questions[0], text); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("answering %s gives %v, want %q", text, err, reason)
		}
	}
	bo.must(bo.Answer(1, "['Bo', 2.5]"))
	ann.sees("heard(['Bo', 2.5])")
	if bo.Answer(1, "again") == nil || bo.Input(3, "a") == nil {
		t.Error("a question was answered twice, or an app that is not there took input")
	}
	bo.must(bo.CloseInput())
	if err := bo.Input(0, "total"); err == nil {
		t.Error("input was taken after its end")
	}
}

// crash leaves p's state as a kill would have, and starts p from it.
func (p *person) crash() {
	p.Helper()
	left := p.TempDir()
	// The node is quiet, and the lock keeps it so while the files are copied.
	p.Quietly(func() { p.must(os.CopyFS(left, os.DirFS(p.config.State))) })
	p.stop()
	p.config.State = left
	p.start()
}

// skipTo passes over what is shown again after a crash.
func (p *person) skipTo(text string) node.Output {
	for {
		if o := p.sees(""); strings.Contains(o.Text, text) {
			return o
		}
	}
}

func TestResuming(t *testing.T) {
	for name, restart := range map[string]func(*person){
		"after a stop":  func(p *person) { p.stop(); p.start() },
		"after a crash": (*person).crash,
	} {
		t.Run(name, func(t *testing.T) {
			ann, bo := pair(t, host)
			files := fstest.MapFS{"note": {Data: []byte("first")}}
			ann.config.State, bo.config.State, ann.config.Files = t.TempDir(), t.TempDir(), files
			ann.start()
			bo.start()
			ann.must(ann.Input(0, "add(5)"))
			ann.must(ann.Input(0, "keep"))
			kept := ann.sees("first").Text

			ann.config.Files = fstest.MapFS{"note": {Data: []byte("second")}}
			restart(ann)
			ann.must(ann.Input(0, "again"))
			ann.must(ann.Input(0, "ask('"+bo.key.String()+"')"))
			ann.sees(kept) // with the same time and the same text
			bo.sees("name(?1)")

			restart(ann)
			restart(bo)
			bo.answers("name(?1)", "bo")
			ann.must(ann.Input(0, "total"))
			ann.skipTo("heard(bo)")
			if ann.sees("5"); !ann.Resumed() {
				t.Error("the node does not say that it has resumed")
			}
		})
	}
}
