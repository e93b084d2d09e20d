package node_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/runtime/internal/seam"
	"glpc/runtime/node"
)

// files makes a program: the first text is main.glp, or with more they are names and texts in a directory.
func files(texts ...string) glpc.Source {
	if len(texts) == 1 {
		return glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(texts[0])}}, Path: "main.glp"}
	}
	tree := fstest.MapFS{}
	for i := 0; i < len(texts); i += 2 {
		tree["p/"+texts[i]] = &fstest.MapFile{Data: []byte(texts[i+1])}
	}
	return glpc.Source{FS: tree, Path: "p"}
}

// durable returns a stored agent that has been given some lines, and has then crashed.
func durable(t *testing.T, src glpc.Source, lines ...string) *person {
	t.Helper()
	p, _ := pairOn(t, need(need(glpc.Compile(src))(t).Build(nil))(t))
	p.config.State = t.TempDir()
	p.open()
	p.must(p.Settle())
	for _, line := range lines {
		p.says(line)
	}
	p.must(p.TakeTurns(1))
	p.abandon()
	return p
}

func upgradeOf(tb testing.TB, c node.Config, src glpc.Source, bridge string) node.Config {
	tb.Helper()
	program, err := glpc.Compile(src)
	if err != nil {
		tb.Fatal(err)
	}
	c.Upgrade = &node.Upgrade{}
	if c.Module, err = program.Build(nil); err == nil {
		c.Upgrade.Declared, err = program.Declarations()
	}
	if err == nil && bridge != "" {
		c.Upgrade.Bridge, err = glpc.BuildBridge(files(bridge))
	}
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

// upgrade also crashes afterwards, so that what goes on has come from the store.
func (p *person) upgrade(src glpc.Source, bridge string) {
	p.Helper()
	p.config = upgradeOf(p, p.config, src, bridge)
	p.open()
	p.abandon()
	p.config.Module, p.config.Upgrade = nil, nil
	p.open()
	p.Cleanup(func() { _, _, _ = p.Abandon() })
	p.must(p.Settle())
}

func (p *person) refuses(src glpc.Source, bridge string) error {
	p.Helper()
	path := filepath.Join(p.config.State, "agent.db")
	before := need(os.ReadFile(path))(p.T)
	c := upgradeOf(p, p.config, src, bridge)
	c.Network = seam.Seal(&end{peer: p.link.peer, in: p.link.in, out: p.link.out})
	_, err := node.Open(c)
	if err == nil || string(before) != string(need(os.ReadFile(path))(p.T)) {
		p.Fatalf("the upgrade gave %v, or changed the store", err)
	}
	return err
}

const notes = `
	main(In, Out?, _) :- keep(In?, [], Out).
	keep([tell|In], Notes, [Notes?|Out?]) :- ground(Notes?) | keep(In?, Notes?, Out).
	keep([note(N)|In], Notes, Out?) :- keep(In?, [N?|Notes?], Out).`

const taggedNotes = `
	Note ::= tagged(Integer).
	main(In, Out?, _) :- keep(In?, [], Out).
	procedure keep(Stream(_)?, Stream(Note)?, Stream(_)).
	keep([tell|In], Notes, [Notes?|Out?]) :- ground(Notes?) | keep(In?, Notes?, Out).
	keep([_|In], Notes, Out?) :- otherwise | keep(In?, Notes?, Out).
	keep([], _, []).`

const tagAll = `
	tag([N|Ns], [tagged(N?)|Ts?]) :- tag(Ns?, Ts).
	tag([], []).`

func TestABridgeMayHaveHelpersAndUseTheLibrary(t *testing.T) {
	p := durable(t, files(notes), "note(1)", "note(2)")
	p.upgrade(files(taggedNotes), "keep(In, Ns, Out?) :- X := 1 + 2, merge([X?], Ns?, All), tag(All?, Ts), keep(In?, Ts?, Out)."+tagAll)
	p.says("tell")
	p.sees("[tagged(3), tagged(2), tagged(1)]")
}

func TestABridgeThatWaitsOutlivesARestart(t *testing.T) {
	p := durable(t, files(notes), "note(1)")
	p.upgrade(files(taggedNotes), "keep([Line|In], Ns, Out?) :- tag(Ns?, Ts), keep([Line?|In?], Ts?, Out)."+tagAll)
	if goals := need(p.Report())(t).Goals; len(goals) != 1 || !goals[0].InBridge {
		t.Errorf("the goals are %+v", goals)
	}
	p.says("tell")
	p.sees("[tagged(1)]")
}

func TestAnUpgradeIsRefusedWithItsReason(t *testing.T) {
	p := durable(t, files(notes), "note(1)")
	for bridge, want := range map[string]string{
		"": "Note",
		"keep(In, [], Out?) :- keep(In?, [], Out).":                      "no clause of the bridge matches",
		"keep(In, Ns, Out?) :- keep(In?, [wrong|Ns?], Out).":             "wrong",
		"keep(In, _, Out?) :- tag(a, Ts), keep(In?, Ts?, Out)." + tagAll: "the bridge fails at tag(a",
		"keep(In, _, Out?) :- kept(In?, Out).":                           "calls kept/2, which is not in the new program",
		"keep(_, _, []) :- spin.\nspin :- spin.":                         "does not come to an end",
	} {
		err := p.refuses(files(taggedNotes), bridge)
		text := err.Error()
		if refusal, ok := errors.AsType[*node.MisfitError](err); ok {
			text = fmt.Sprint(refusal.Misfits)
			need(glpc.BuildBridge(files(refusal.Bridge)))(t)
		}
		if !strings.Contains(text, want) {
			t.Errorf("with the bridge %q: got %s, want %q", bridge, text, want)
		}
	}
}

func TestEveryMisfitIsNamed(t *testing.T) {
	p := durable(t, files(`main(In, [], _) :- hold(1, A?), hold(two, B?), gone(C?), own(In?, A, B, C).
		hold(_, go). gone(go). own([_|_], go, go, go).`))
	refusal, _ := errors.AsType[*node.MisfitError](p.refuses(files(`procedure hold(Integer?, _?).
		hold(_, _). own(_, go, go, go).`), ""))
	if refusal == nil || len(refusal.Misfits) != 2 || refusal.Misfits[0].Procedure != "gone/1" || !strings.HasPrefix(refusal.Misfits[1].Goal, "hold(two") {
		t.Errorf("the refusal is %#v", refusal)
	}
}

func TestPrivateProceduresAreCheckedAndBridged(t *testing.T) {
	project := func(module, text string) glpc.Source {
		return files("self.glp", `
			imported procedure `+module+`#start(Stream(_)?, Stream(_)).
			exported procedure main(Stream(_)?, Stream(_), _?).
			main(In, Out?, _) :- `+module+` # start(In?, Out).`,
			module+".glp", strings.Replace(text, "main(In, Out?, _)", "exported procedure start(Stream(_)?, Stream(_)).\nstart(In, Out?)", 1))
	}
	p := durable(t, files(notes), "note(1)")
	p.upgrade(project("book", notes), "") // keep/3 moves into a module
	p.says("note(2)")
	p.abandon()
	if err := p.refuses(project("book", taggedNotes), ""); !strings.Contains(err.Error(), "does not fit") {
		t.Error(err)
	}
	p.upgrade(project("book", taggedNotes), "'app/book:keep'(In, Ns, Out?) :- tag(Ns?, Ts), keep(In?, Ts?, Out)."+tagAll)
	p.says("tell")
	p.sees("[tagged(2), tagged(1)]")
}

func TestATimerKeepsItsDeadline(t *testing.T) {
	const old = "main(_, Out?, _) :- nap(Out).\nnap([old]) :- wait(1500) | true."
	const next = "nap(never).\nnap(Out?, _) :- nap(Out).\nsleep(stop, []).\nsleep(_, [new]) :- wait(3600000) | true."
	for bridge, source := range map[string]string{
		"":                             "nap([]) :- 1 > 2 | true.\nnap([new]) :- 1 < 2, wait(3600000) | true.",
		"nap(Out?) :- sleep(on, Out).": next,
	} {
		p := durable(t, files(old))
		p.upgrade(files(source), bridge)
		time.Sleep(1500 * time.Millisecond)
		p.must(p.Settle())
		p.sees("new")
	}
}

func TestAGoalOfTheLibraryOutlivesItsCaller(t *testing.T) {
	p := durable(t, files("main(In, Out?, Net) :- merge(In?, Net?, Out)."))
	p.upgrade(files("idle."), "")
	p.says("echo")
	p.sees("echo")
}

func TestReleasedStoresAreUpgradedWithTheirLinksAndQuestions(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(goldenDir)); err != nil {
		t.Fatal(err)
	}
	ann, bo := keptIn(t, dir, goldenModule(t))
	source := strings.ReplaceAll(string(need(os.ReadFile(golden("ask.glp")))(t)), "reply(", "answered(")
	for _, p := range []*person{ann, bo} {
		p.upgrade(files(source), "")
		p.link.in.payloads = make([][]byte, p.link.taken)
	}
	bo.answers("question(1, 'Tea?', ?1)", "yes")
	settle(ann, bo)
	ann.sees("answered(1, yes)")
}

const picky = `
	main([N|In], [N?|Out?], Net) :- integer(N?) | main(In?, Out, Net?).
	main([both(To)|In], [shown|Out?], Net) :- send_to_net([msg(To?, sent)]), main([bad|In?], Out, Net?).
	main([quit|_], [], _).`

func TestAFailedGoalIsKeptAndTriedAgain(t *testing.T) {
	p := durable(t, files(picky), "word")
	p.open()
	if err := p.Input(0, "1"); p.CountFailed() != 1 || err == nil || !strings.Contains(err.Error(), "main([word") {
		t.Errorf("%d goals have failed, and a line gave %v", p.CountFailed(), err)
	}
	p.abandon()
	p.upgrade(files("other."), "") // which has no place for it
	p.abandon()
	p.upgrade(files(picky+"\nmain([word|In], [mended|Out?], Net) :- main(In?, Out, Net?)."), "")
	p.sees("mended")
	p.says("quit")
	if err := p.Input(0, "1"); p.CountFailed() != 0 || err == nil || !strings.Contains(err.Error(), "has ended") {
		t.Errorf("%d goals have failed, and a line gave %v", p.CountFailed(), err)
	}
}

func TestAFailedGoalGivesUpItsDataBeforeMemoryRunsOut(t *testing.T) {
	p, _ := pair(t, `main(_, Out?, _) :- count(0, S, Out), wrong(S?).
		wrong([]).
		count(N, [N?|S?], Out?) :- N? < 3000000 | M := N? + 1, count(M?, S, Out).
		count(_, [], [done]) :- otherwise | true.`)
	p.config.State, p.config.MaxMemory = t.TempDir(), 8<<20
	p.open()
	defer p.abandon()
	p.must(p.Settle())
	p.sees("no clause of wrong/1")
	p.sees("done")
}

func TestALineThatWouldFailIsUndone(t *testing.T) {
	p, bo := pair(t, picky)
	p.config.State, p.config.UndoFailures = t.TempDir(), true
	p.open()
	defer p.abandon()
	if err := p.Input(0, "both('"+bo.key.String()+"')"); err == nil || !strings.Contains(err.Error(), "main([bad") {
		t.Errorf("the line gave %v", err)
	}
	p.says("7")
	p.sees("7")
	if p.link.sent != 0 || p.CountFailed() != 0 {
		t.Errorf("%d messages were sent, and %d goals failed", p.link.sent, p.CountFailed())
	}
}

func TestAStateIsReadWithoutItsKeyUnlessItHasSigned(t *testing.T) {
	p := durable(t, files(`main(In, Out?, _) :- self_key(K), hold(In?, K?, Out).
		hold([T|_], K, [S?]) :- sign(T?, K?, S).`))
	inspect := func() (*node.Report, error) {
		return node.Inspect(node.Config{State: p.config.State, Network: seam.Seal(&end{})})
	}
	if goals := need(inspect())(t).Goals; len(goals) != 1 || !strings.Contains(goals[0].Text, p.key.String()) {
		t.Errorf("the goals are %+v", goals)
	}
	p.open()
	p.says("deed")
	p.abandon()
	if _, err := inspect(); err == nil || !strings.Contains(err.Error(), "key must be given") {
		t.Errorf("got %v", err)
	}
}

func TestAProjectsOwnRootIsBridged(t *testing.T) {
	rooted := func(text string) glpc.Source {
		src := files("self.glp", strings.Replace(text, "main(In, Out?, _) :-", "exported procedure main(_?, _, _?).\nmain(In, Out?, _) :-", 1))
		src.Root = src.Path
		return src
	}
	p := durable(t, rooted(notes), "note(1)")
	p.upgrade(rooted(strings.ReplaceAll(notes, "keep", "hold")), "keep(In, Ns, Out?) :- hold(In?, [more|Ns?], Out).")
	p.says("tell")
	p.sees("[more, 1]")
}

func TestTheSameSourceBringsItsPrivateDeclarations(t *testing.T) {
	project := func(declaration string) glpc.Source {
		return files("self.glp", `
			exported procedure main(_?, Stream(_), _?).
			main(In, [], _) :- begin(In?).
			begin(In) :- take(In?).
			`+declaration+`
			take([_|In]) :- take(In?).
			take([]).`)
	}
	p := durable(t, project(""), "anything")
	before := p.config.Module.SourceID()
	p.upgrade(project("procedure take(Stream(Integer)?)."), "take(_).")
	if err := p.Input(0, "word"); p.Module().SourceID() != before || err == nil || !strings.Contains(err.Error(), "not of type Integer") {
		t.Errorf("the line gave %v", err)
	}
}
