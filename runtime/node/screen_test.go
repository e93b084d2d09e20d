package node_test

import (
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/runtime/node"
)

// A view is a screen as a watcher puts it together.
type view struct {
	Panes     map[int]*paneView
	Questions map[int]string
	Faults    int
	People    node.People
}

type paneView struct {
	Name, Input string
	Constructs  []constructView
	Feed        []string
}

type constructView struct {
	ID           int64
	Widget, View string
}

// spell writes a JSON form as GLP would, but with no quotes.
func spell(t node.Term) string {
	decoder := json.NewDecoder(strings.NewReader(t.String()))
	decoder.UseNumber()
	var value any
	if err := decoder.Decode(&value); err != nil {
		panic(err)
	}
	return spellValue(value)
}

func spellValue(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case []any:
		parts := make([]string, len(v))
		for i := range v {
			parts[i] = spellValue(v[i])
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		if q, ok := v["question"]; ok {
			return fmt.Sprint("?", q)
		}
		args := spellValue(v["args"])
		return fmt.Sprint(v["functor"], "(", args[1:len(args)-1], ")")
	}
	return fmt.Sprint(value)
}

func (v *view) apply(u node.Update) {
	for _, news := range u.Panes {
		if v.Panes[news.App] == nil {
			v.Panes[news.App] = &paneView{}
		}
		v.Panes[news.App].apply(news)
	}
	for _, app := range u.Ended {
		delete(v.Panes, app)
	}
	for _, q := range u.Asked {
		v.Questions[q.Number] += spell(q.Widget) // a repeat would show
	}
	for _, q := range u.Closed {
		delete(v.Questions, q)
	}
	if u.Faults != nil {
		v.Faults = len(u.Faults)
	}
	if u.People != nil {
		v.People = *u.People
	}
}

func (p *paneView) apply(news node.Pane) {
	p.Name, p.Input = news.Name, spell(news.Input)
	find := func(id int64) int {
		return slices.IndexFunc(p.Constructs, func(c constructView) bool { return c.ID == id })
	}
	for _, id := range news.Withdrawn {
		p.Constructs = slices.Delete(p.Constructs, find(id), find(id)+1)
	}
	for _, c := range news.Drawn {
		if find(c.ID) < 0 {
			p.Constructs = append(p.Constructs, constructView{ID: c.ID})
		}
		p.Constructs[find(c.ID)] = constructView{c.ID, spell(c.Widget), spell(c.View)}
	}
	for _, element := range news.Appended {
		shown := &p.Constructs[find(0)].View
		*shown = strings.Replace(strings.TrimSuffix(*shown, "])")+", "+spell(element)+"])", "([, ", "([", 1)
	}
	for _, e := range news.Entries {
		p.Feed = append(p.Feed, map[bool]string{true: "> "}[e.Mine]+map[bool]string{true: "% "}[e.Notice]+spell(e.Term)+e.Text)
	}
	p.Feed = p.Feed[len(p.Feed)-news.Keep:]
}

func (v *view) String() string {
	var text strings.Builder
	for _, app := range slices.Sorted(maps.Keys(v.Panes)) {
		p := v.Panes[app]
		fmt.Fprintf(&text, "app %d: %v %q; ", app, p.Constructs, p.Feed[max(0, len(p.Feed)-8):])
	}
	return fmt.Sprint(text.String(), "asks ", v.Questions)
}

// A viewer watches a node, and takes an update only when it is told to.
type viewer struct {
	*testing.T
	view
	next    func() (node.Update, bool)
	updates []node.Update
}

func (p *person) watch() *viewer {
	ctx, cancel := context.WithTimeout(p.Context(), time.Minute)
	next, stop := iter.Pull(p.Watch(ctx))
	p.Cleanup(func() {
		cancel()
		stop()
	})
	return &viewer{T: p.T, view: view{Panes: map[int]*paneView{}, Questions: map[int]string{}}, next: next}
}

func (v *viewer) until(holds func() bool) *viewer {
	v.Helper()
	for len(v.updates) == 0 || !holds() {
		u, ok := v.next()
		if !ok {
			v.Fatalf("the screen stays at %s", &v.view)
		}
		v.apply(u)
		v.updates = append(v.updates, u)
	}
	return v
}

func (v *viewer) shows(text string) *viewer {
	v.Helper()
	return v.until(func() bool { return strings.Contains(v.String(), text) })
}

// isSeenAgain checks that a new watcher's first update is all of the same screen.
func (v *viewer) isSeenAgain(p *person) {
	v.Helper()
	again := p.watch().shows("")
	if diff := cmp.Diff(v.view, again.view, cmp.Comparer(slices.Equal[[]constructView]), cmp.Comparer(slices.Equal[[]string])); diff != "" {
		v.Errorf("the screen differs (-before +now):\n%s", diff)
	}
}

// puppet says whatever it is told to.
const puppet = `
main([ask|In], [name(X), hello(X?)|Out?], Net) :- main(In?, Out, Net?).
main([fail|In], Out?, Net) :- never(1), main(In?, Out, Net?).
main([count(N)|In], Out?, Net) :- count(1, N?, Out, Rest?), main(In?, Rest, Net?).
main([X|In], [X?|Out?], Net) :- otherwise | main(In?, Out, Net?).
never(0).
count(I, N, [I?|Out?], Rest) :- I? =< N? | J := I? + 1, count(J?, N?, Out, Rest?).
count(I, N, Rest?, Rest) :- I? > N? | true.
`

func withScreen(t *testing.T, source string) *person {
	p, _ := pair(t, source)
	p.config.State, p.config.Screen, p.config.Show = t.TempDir(), true, nil
	return p
}

func (p *person) types(terms ...string) {
	p.Helper()
	for _, term := range terms {
		p.must(p.Input(0, term))
	}
}

func TestConstructsKeepThePlaceOfTheirFirstDraw(t *testing.T) {
	p := withScreen(t, puppet)
	p.start()
	eager, slow := p.watch().shows("app 0"), p.watch().shows("app 0")
	p.types("draw(7, text, a)", "draw(3, number, b)", "draw(5, shown, c)")
	eager.shows("[{7 text a} {3 number b} {5 shown c}]")
	slow.shows("{5 shown c}")
	p.types("draw(7, peer, d)", "withdraw(3)", "withdraw(99)")
	eager.shows("[{7 peer d} {5 shown c}]")
	p.types("draw(8, text, x)", "draw(3, number, b)", "withdraw(8)", "end")
	for _, v := range []*viewer{eager, slow} {
		v.shows(`"end"]`).shows("[{7 peer d} {5 shown c} {3 number b}]").isSeenAgain(p)
	}
}

func TestAMalformedDrawIsAPlainMessage(t *testing.T) {
	p := withScreen(t, puppet)
	p.start()
	v := p.watch()
	for _, term := range []string{"draw(one, text, a)", "draw(1, 2, 3)", "draw(1, dial, a)", "draw(1, text)", "draw(1.0, text, a)", "withdraw(one)"} {
		p.types(term)
		if v.shows(fmt.Sprintf("%q]", term)); len(v.Panes[0].Constructs) > 0 {
			t.Errorf("%s was drawn", term)
		}
	}
	asker := withScreen(t, `main(_, [draw(1, text, f(X)), X?], _).`)
	asker.start()
	asker.watch().shows(`[] ["draw(1, text, f(?1))"]; asks map[1:term]`)
}

func TestOnlyNewOutputIsPassedOn(t *testing.T) {
	p := withScreen(t, puppet)
	p.start()
	p.types("draw(0, thread, output([]))")
	v := p.watch().shows("{0 thread output([])}")
	since := len(v.updates)
	p.types("draw(0, thread, output([f(a)]))")
	v.shows("{0 thread output([f(a)])}")
	p.types("draw(0, thread, output([f(a), b]))", "draw(0, thread, output([f(a), b, c]))")
	v.shows("{0 thread output([f(a), b, c])}")
	var appended int
	for _, u := range v.updates[since:] {
		appended += len(u.Panes[0].Appended)
		if len(u.Panes[0].Drawn) > 0 {
			t.Errorf("construct 0 was given whole again: %v", u.Panes[0].Drawn)
		}
	}
	if appended != 3 {
		t.Errorf("%d elements were passed on, want 3", appended)
	}
	for _, redrawn := range [][2]string{
		{"thread", "output([f(a), x, c])"}, {"thread", "output([f(a)])"}, {"thread(shown)", "output([f(a), b])"},
		{"thread(shown)", "output(none)"}, {"thread(shown)", "output([f(a), b])"}, {"thread(shown)", "output([])"},
	} {
		p.types(fmt.Sprintf("draw(0, %s, %s)", redrawn[0], redrawn[1]))
		v.shows(fmt.Sprintf("{0 %s %s}", redrawn[0], redrawn[1]))
		p.crash()
		v = p.watch().shows(fmt.Sprintf("{0 %s %s}", redrawn[0], redrawn[1]))
	}
}

func TestTheScreenOutlastsTheProcess(t *testing.T) {
	p := withScreen(t, puppet)
	p.start()
	p.must(p.SetNickname(p.key, "Ann"))
	p.types("draw(2, text, a)", "hi", "ask", "draw(0, thread, output([a]))", "fail")
	v := p.watch().shows("name(?1)")
	p.must(p.Answer(1, "bo"))
	p.types("ask")
	v.shows(`"hello(bo)"`).shows("map[2:term]").until(func() bool { return v.Faults == 1 })
	for range 2 {
		p.crash()
		v.isSeenAgain(p)
	}
	p.stop()
	p.start()
	v.isSeenAgain(p)
	p.stop()
	p.config.Module, _ = compile(t, strings.Replace(puppet, "never(0).", "never(0). never(2).", 1))
	p.config.Upgrade = &node.Upgrade{}
	p.start()
	v.isSeenAgain(p)
}

func TestAScreenMayComeLate(t *testing.T) {
	p, _ := pair(t, puppet)
	p.config.State = t.TempDir()
	p.start()
	p.types("hi", "draw(2, text, a)", "draw(0, thread, output([a]))", "ask")
	p.skipTo("draw(2, text, a)")
	p.skipTo("name(?1)")
	p.config.Screen = true
	p.crash()
	p.watch().shows("[{2 text a} {0 thread output([a])}] []; asks map[1:term]")
}

func TestASubmissionNeedsAnOpenConstruct(t *testing.T) {
	p := withScreen(t, puppet)
	p.start()
	p.types("draw(2, text, input([]))")
	v := p.watch().shows("{2 text")
	p.must(p.Submit(0, 2, nil, node.StringTerm("a")))
	p.must(p.Submit(0, 2, []int{2, 1}, termOf(t, "1.0")))
	v.shows(`"input(2, [], a)" "input(2, [2, 1], 1.0)"]`)
	if err := p.Submit(0, 2, nil, node.Term{}); err == nil {
		t.Error("no term was submitted")
	}
	p.types("withdraw(2)")
	v.shows("app 0: []")
	for _, app := range []int{0, 1} {
		if err := p.Submit(app, 2, nil, node.StringTerm("b")); err == nil || !strings.Contains(err.Error(), "not open") {
			t.Errorf("app %d: got %v", app, err)
		}
	}
}

func TestAFeedIsBounded(t *testing.T) {
	p := withScreen(t, puppet)
	p.config.MaxMemory = 32 << 20
	p.start()
	v := p.watch().shows("app 0")
	p.types("count(10500)")
	feed := v.shows(`"10500"]`).Panes[0].Feed
	if len(feed) != 10_000 || feed[0] != "501" {
		t.Errorf("the feed has %d entries, from %s", len(feed), feed[0])
	}
	v.isSeenAgain(p)
	for _, size := range []int{600 << 10, 600 << 10, 2 << 20} {
		p.must(p.InputTerm(0, node.StringTerm(strings.Repeat("x", size))))
	}
	p.types("end")
	feed = v.shows(`"end"]`).Panes[0].Feed
	if bytes := len(strings.Join(feed, "")); bytes > 2<<20 || bytes < 1<<20 || !strings.HasSuffix(feed[len(feed)-2], "…") && !strings.HasSuffix(feed[len(feed)-3], "…") {
		t.Errorf("the feed has %d bytes in %d entries", bytes, len(feed))
	}
}

func TestEachAppHasAPaneOfItsOwn(t *testing.T) {
	ann, bo, _ := offering(t, echo, func(_, bo *person) {
		bo.config.State, bo.config.Screen, bo.config.Budget = t.TempDir(), true, node.Budget{Memory: 1 << 20}
	})
	v := bo.watch().shows("map[1:buttons([accept, decline])]")
	bo.must(bo.AnswerTerm(1, node.StringTerm("accept")))
	v.shows("map[2:buttons([run, decline])]").isSeenAgain(bo)
	bo.must(bo.AnswerTerm(2, node.StringTerm("run")))
	ann.skipTo("offered(")
	ann.must(ann.Input(1, "draw(1, text, a)"))
	v.shows(`app 0: [] ["% app 1: started with ` + ann.key.String() + `"]; app 1: [{1 text a}] ["adopted(`)
	bo.crash()
	v.isSeenAgain(bo)
	v = bo.watch().shows("app 1")
	if pane := v.updates[0].Panes[1]; pane.Peer != ann.key || pane.Signer != ann.Module().Signer() || pane.Name != "main" {
		t.Errorf("the app is described as %+v", pane)
	}

	filler := strings.Repeat("x", 100<<10)
	for range 20 { // talk is no hoarding
		ann.must(ann.Input(1, filler))
	}
	ann.must(ann.Input(1, "end"))
	v.until(func() bool { return slices.Contains(v.Panes[1].Feed, "end") })
	for id := 0; v.Panes[1] != nil && ann.Input(1, fmt.Sprintf("draw(%d, text, %s)", id, filler)) == nil && id < 1000; id++ {
		v.until(func() bool { return v.Panes[1] == nil || len(v.Panes[1].Constructs) > id })
	}
	v.shows("used up its memory\"]; asks")
}

func TestWidgetsFollowFromTypes(t *testing.T) {
	const source = `
	Dish ::= soup ; salad.
	Only ::= 1.5.
	Peer ::= String.
	Friend ::= Key.
	Order ::= order(Dish, Integer) ; leave ; slot(Integer?).
	Tree ::= leaf ; node(List(Tree)).
	Either ::= Integer ; String.
	Ask ::= a(Dish?, Only?, Key?, Peer?, Friend?) ; b(String?, Constant?, Number?, Real?, Either?)
	      ; c(Order?, Tree?, Stream(Dish)?, Term?, _?).
	procedure main(Stream(Dish)?, Stream(Ask), Stream(_)?).
	main(In, [a(A, B, C, D, E), b(F, G, H, I, J), c(K, L, M, N, O)], _) :-
		keep(In?, A?, B?, C?, D?, E?, F?, G?, H?, I?, J?, K?, L?, M?, N?, O?).
	procedure keep(Stream(Dish)?, Dish?, Only?, Key?, Peer?, Friend?, String?, Constant?, Number?, Real?, Either?, Order?, Tree?, Stream(Dish)?, Term?, _?).
	keep([], _, _, _, _, _, _, _, _, _, _, _, _, _, _, _).
	keep([_|_], _, _, _, _, _, _, _, _, _, _, _, _, _, _, _).`
	p := withScreen(t, source)
	p.config.Goal = need(glpc.PlanAgent(p.config.Module, "main(UserIn?, UserOut, NetIn?)"))(t).Goal
	p.start()
	v := p.watch().shows("15:")
	want := []string{
		"buttons([soup, salad])", "button(1.5)", "peer", "peer", "peer",
		"text", "text", "number", "number", "menu([number, text])",
		"menu([button(leave), form(order, [field(Dish, buttons([soup, salad])), field(Integer, number)])])",
		"rec(Tree, menu([button(leaf), form(node, [field(List(Tree), input_list(ref(Tree)))])]))",
		"input_list(buttons([soup, salad]))", "term", "term",
	}
	for i, widget := range want {
		if v.Questions[i+1] != widget {
			t.Errorf("question %d has the widget %s, want %s", i+1, v.Questions[i+1], widget)
		}
	}
	if got := v.Panes[0].Input; got != "input_box(buttons([soup, salad]))" {
		t.Errorf("the input has the widget %s", got)
	}
	p.must(p.CloseInput())
	v.until(func() bool { return v.Panes[0].Input == "" })

	drawer := withScreen(t, `
	procedure main(PersonIn(String)?, PersonOut(String), Stream(_)?).
	main([_|In], Out?, Net) :- main(In?, Out, Net?).`)
	drawer.start()
	if got := drawer.watch().shows("app 0").Panes[0].Input; got != "" {
		t.Errorf("a channel of constructs has the widget %s", got)
	}
}

func TestAWidgetIsBoundedThoughItsTypeDoubles(t *testing.T) {
	source := "T0 ::= a ; b.\n"
	for i := range 60 {
		source += fmt.Sprintf("T%d ::= f(T%d, T%d).\n", i+1, i, i)
	}
	p := withScreen(t, source+`
	procedure main(Stream(T60)?, Stream(_), Stream(_)?).
	main([_|In], Out?, Net) :- main(In?, Out, Net?).
	main([], [], _).`)
	p.start()
	if got := p.watch().shows("app 0").Panes[0].Input; len(got) > 1<<20 || !strings.HasPrefix(got, "input_box(form(f, [field(T59, form(") || !strings.HasSuffix(got, "field(T59, term)]))") {
		t.Errorf("the widget has %d bytes: %.200s", len(got), got)
	}
}
