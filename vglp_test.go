package glpc_test

import (
	"context"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/loader"
)

// pacer is a person who gives one input each time that all is quiet. It has no
// declaration, so it can give what no type would allow.
const pacer = `
pacer(Script, ch(Draws, Inputs?)) :- send_to_user(Draws?), pace(Script?, Inputs).
pace([Input|Script], [Input?|Inputs?]) :- when_idle | pace(Script?, Inputs).
pace([], []).
`

// A table is a vGLP program with a person at it.
type table struct{ module *loader.Module }

func seat(t rapid.TB, name, source string) table {
	t.Helper()
	return seatAt(t, glpc.Source{FS: fstest.MapFS{name: {Data: []byte(source + pacer)}}, Path: name})
}

func seatAt(t rapid.TB, src glpc.Source) table {
	t.Helper()
	module, _, err := glpc.Open(src, nil)
	if err != nil {
		t.Fatal(err)
	}
	return table{module}
}

var unassigned = regexp.MustCompile(`\b_\w*\??`)

// exchange runs a goal with the given inputs, and returns what the person was shown and the answers.
func (at table) exchange(t rapid.TB, goal string, inputs ...string) (shown []string, answers map[string]string) {
	t.Helper()
	result, err := glpc.Run(context.Background(), at.module, goal+", pacer(["+strings.Join(inputs, ", ")+"], ch(_?, _))", runtime.Options{
		Timeout: time.Minute,
		Output:  func(term string) { shown = append(shown, term) },
		Fault:   func(f runtime.Fault) { t.Errorf("%s failed: %s", f.Goal, f.Reason) },
	})
	if err != nil || result.Cause != nil {
		t.Fatalf("%s: %v, %v", goal, err, result)
	}
	answers = map[string]string{}
	for _, answer := range result.Answers {
		answers[answer.Name] = unassigned.ReplaceAllString(answer.Text, "_")
	}
	return shown, answers
}

func cafe(t *testing.T) string {
	t.Helper()
	source, err := os.ReadFile("testdata/vglp/cafe.vglp")
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func TestCafeExchange(t *testing.T) {
	got, _ := seat(t, "cafe.vglp", cafe(t)).exchange(t, "table(Output)",
		"input(1, [], order(soup, two))", "input(1, [], order(soup, 2))", "input(2, [2], pay)")
	want := []string{
		"draw(0, thread(form(settled, [field('Verdict', shown)])), output([]))",
		"draw(1, input_box(menu([form(order, [field('Dish', buttons([soup, salad])), field('Plates', number)]), button(leave)])), stream_wish_r(input([])))",
		"draw(2, form(bill, [field('Plates', shown), field('Verdict', buttons([pay, dispute]))]), bill_w(bill(2, input([2]))))",
		"withdraw(2)",
		"draw(0, thread(form(settled, [field('Verdict', shown)])), output([settled(pay)]))",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// A change here changes the identity of every program that has a question.
func TestCafeIdentity(t *testing.T) {
	program, err := glpc.Compile(glpc.Source{FS: os.DirFS("testdata/vglp"), Path: "cafe.vglp", Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := program.SourceID().String(), "89df48d09f1e92424d935cf2e8d982ab4ad5b448ea6089c8c5570b2d5648d367"; got != want {
		t.Errorf("the source identity is %s, want %s", got, want)
	}
	for _, line := range []string{
		"table(S1?, [ask('Stream(Wish)?', stream_wish_r(X)) | D?]) :- table1(S1, X?, D).",
		"table1(Out?, Ws, D?) :- waiter(Ws?, Out, D).",
		"waiter([leave | _], [], []).",
		"settle(S1, S2?, [ask('Bill', bill_w(X?)) | D?]) :- settle1(S1?, S2, X, D).",
		"settle1(N, V?, bill(N?, V), []).",
		"Question ::= bill_w(Bill) ; stream_wish_r(Stream(Wish)?).",
	} {
		if !strings.Contains(program.Flatten(), "\n"+line+"\n") {
			t.Errorf("the flat program lacks %s", line)
		}
	}
	if module, err := program.Build(nil); err != nil || module.Authority().String() != "pure" {
		t.Errorf("the program needs %v, and building it gave %v", module.Authority(), err)
	}
}

func TestWidgets(t *testing.T) {
	const types = `
Peer ::= String.  Friend ::= Key.  YesNo ::= yes ; no.  Only ::= ok.
Maybe ::= none ; Number.  Who ::= nobody ; Key.  Notes ::= List(String).
Chat ::= chat(Friend, Notes).  Tree ::= leaf ; node(Tree, Integer).
Pick ::= pick(YesNo?, List(YesNo)).  Row ::= row(String, YesNo?).
Ring ::= a ; Link.  Link ::= Rest.  Rest ::= b ; Ring.
Word ::= String?.  Said ::= said(Word).
Page ::= blank ; page(List(Integer), Stream(String)?).
Box(X) ::= box(X, at(Real, home)).  Note ::= note(String, Integer?).
`
	for _, c := range []struct{ declarations, moded, value, want string }{
		{"", "Key?", "", "peer"},
		{"", "Friend?", "", "peer"},
		{"", "Peer?", "", "peer"},
		{"", "Constant?", "", "text"},
		{"", "Number?", "", "number"},
		{"", "Only?", "", "button(ok)"},
		{"", "Maybe?", "", "menu([button(none), number])"},
		{"", "Who?", "", "menu([button(nobody), peer])"},
		{"", "Notes?", "", "input_list(text)"},
		{"", "Chat?", "", "form(chat, [field('Friend', peer), question('Notes', input_list(text))])"},
		{"", "Tree?", "", "rec('Tree', menu([button(leaf), form(node, [field('Tree', ref('Tree')), field('Integer', number)])]))"},
		{"", "Note?", "", "form(note, [field('String', text), field('Integer', shown)])"},
		{"", "Box(Key)?", "", "form(box, [field('Key', peer), field('at(Real, home)', form(at, [field('Real', number), field(home, button(home))]))])"},
		{"", "Said?", "", "form(said, [field('Word', text)])"},
		{"", "Link?", "", "buttons([b, a])"},
		{"", "Pick", "pick(_, [yes])", "picker"},
		{"", "List(Row)", "[row(a, _)]", "thread(form(row, [field('String', shown), field('YesNo', buttons([yes, no]))]))"},
		{"", "Page", "page([1], _)", "menu([shown, form(page, [field('List(Integer)', thread), field('Stream(String)', input_box(text))])])"},
		{"YesNo? =::= switch.", "YesNo?", "", "named(switch, buttons([yes, no]))"},
		{"YesNo =::= switch([label(no, 'Not now'), colour(red)]).", "YesNo?", "", "named(switch, buttons([yes, label('Not now', no)]))"},
		{"YesNo =::= a. YesNo? =::= b.", "YesNo?", "", "named(b, buttons([yes, no]))"},
		{"String? =::= memo.", "Notes?", "", "input_list(named(memo, text))"},
		{"Friend? =::= face.", "Key?", "", "peer"},
		{"Key? =::= face.", "Friend?", "", "named(face, peer)"},
		{"String? =::= memo.", "Row", "row(a, _)", "form(row, [field('String', shown), field('YesNo', buttons([yes, no]))])"},
		{"Maybe? =::= m([label(none, 'Skip')]).", "Maybe?", "", "named(m, menu([label('Skip', button(none)), number]))"},
		{
			"Row =::= r([label(row, 'Task'), label(row, 2, 'Done?')]).", "Row", "row(a, _)",
			"named(r, label('Task', form(row, [field('String', shown), field('Done?', buttons([yes, no]))])))",
		},
	} {
		procedure, goal := "procedure ("+c.moded+")*ask("+c.moded+"?).\n(X?)*ask(X).", "ask("+c.value+")"
		if c.value == "" {
			procedure, goal = "procedure ("+c.moded+")*ask("+strings.TrimSuffix(c.moded, "?")+").\n(X)*ask(X?).", "ask(X)"
		}
		shown, _ := seat(t, "main.vglp", types+c.declarations+"\n"+procedure).exchange(t, goal)
		if got := parsed(t, shown[0]).Args[1].String(); got != c.want {
			t.Errorf("%s %s\ngot  %s\nwant %s", c.declarations, c.moded, got, c.want)
		}
	}
}

// views returns what was shown without the widgets.
func views(t *testing.T, shown []string) (short []string) {
	t.Helper()
	for _, text := range shown {
		if term := parsed(t, text); term.Text == "draw" {
			text = term.Args[0].String() + " " + term.Args[2].String()
		}
		short = append(short, text)
	}
	return short
}

func TestExchanges(t *testing.T) {
	const source = `
YesNo ::= yes ; no.
Row ::= row(String, YesNo?).
Chat ::= chat(String, List(Integer)) ; quit.
Both ::= both(YesNo?, Chat?).
Note ::= note(String, Integer?).
Level ::= 1 ; 2.5.

procedure (List(Row))*rows(List(Row)?).
(Rows?)*rows(Rows).

procedure (Both)*both(YesNo, Chat).
(both(A, B))*both(A?, B?).

procedure (Stream(Note)?)*notes(Integer?).
(Notes)*notes(Late) :- receipts(Notes?, Late?).

procedure receipts(Stream(Note)?, Integer?).
receipts([note(now, 1)|Notes], Late) :- receipts(Notes?, Late?).
receipts([note(_, Late?)|Notes], Late) :- otherwise | receipts(Notes?, Late?).
receipts([], _).

procedure (Note?)*note.
(note(_, 1))*note.

procedure (Level?)*level(Level).
(L)*level(L?).

procedure (YesNo?)*go(String).
(yes)*go(later).
(no)*go(never).

procedure (YesNo?)*count(Integer).
(yes)*count(5).
(no)*count(0).
`
	at := seat(t, "main.vglp", source)
	for _, c := range []struct {
		name, goal    string
		inputs, shown []string
		answers       map[string]string
	}{
		{
			"one question of several draws nothing", "rows([row(a, A), row(b, B)])",
			[]string{"input(1, [2, 1, 2], no)", "input(1, [2, 1, 2], yes)", "input(1, [1], yes)", "input(9, [], yes)", "refresh", "input(1, [1, 2], yes)"},
			[]string{"1 list_row_w([row(a, input([1, 2])), row(b, input([2, 1, 2]))])", "withdraw(1)"},
			map[string]string{"A": "yes", "B": "no"},
		},
		{"no question, so no draw", "rows([])", nil, []string{"withdraw(1)"}, map[string]string{}},
		{
			"an early submission waits", "go(S), rows([row(S?, A)])",
			[]string{"input(2, [1, 2], no)", "input(1, [], yes)"},
			[]string{"1 yesNo_r(input([]))", "withdraw(1)", "2 list_row_w([row(later, input([1, 2]))])", "withdraw(2)"},
			map[string]string{"S": "later", "A": "no"},
		},
		{
			"a list inside an answer", "both(A, B)",
			[]string{"input(1, [1], no)", "input(1, [2], chat(hi, [1]))", "input(1, [2], chat(hi, []))", "input(1, [2, 2], 4)", "input(1, [2, 2], [end])"},
			[]string{"1 both_w(both(input([1]), input([2])))", "1 both_w(both(no, chat(hi, input([2, 2]))))", "withdraw(1)"},
			map[string]string{"A": "no", "B": "chat(hi, [4])"},
		},
		{
			"holes in a stream", "count(N), notes(N?)",
			[]string{"input(2, [], note(slow, hole))", "input(2, [], note(now, 3))", "input(2, [], note(now, hole))", "input(1, [], yes)"},
			[]string{
				"1 yesNo_r(input([]))", "2 stream_note_r(input([]))",
				"2 stream_note_r([note(slow, pending([1, 2])) | input([])])",
				"2 stream_note_r([note(slow, pending([1, 2])), note(now, pending([2, 1, 2])) | input([])])",
				"2 stream_note_r([note(slow, pending([1, 2])), note(now, 1) | input([])])",
				"withdraw(1)",
				"2 stream_note_r([note(slow, 5), note(now, 1) | input([])])",
			},
			map[string]string{"N": "5"},
		},
		{"a hole does not delay withdrawal", "note", []string{"input(1, [], note(a, hole))"}, []string{"1 note_r(input([]))", "withdraw(1)"}, map[string]string{}},
		{
			"an integer is not a real", "level(L)", []string{"input(1, [], 1.0)", "input(1, [], 2.5)"},
			[]string{"1 level_r(input([]))", "withdraw(1)"}, map[string]string{"L": "2.5"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			shown, answers := at.exchange(t, c.goal, c.inputs...)
			if diff := cmp.Diff(c.shown, views(t, shown)) + cmp.Diff(c.answers, answers); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestRefreshNeedsARootThatHasIt(t *testing.T) {
	library, err := os.ReadFile("linker/library.glp")
	if err != nil {
		t.Fatal(err)
	}
	root := strings.NewReplacer(
		"input(Integer, Path, T).", "input(Integer, Path, T) ; refresh.",
		"Widget ::=", "Widget(T) ::=", "(Widget)", "(Widget(T))", ", Widget)", ", Widget(T))", ", Widget, T)", ", Widget(T), T)",
		"WidgetField ::=", "WidgetField(T) ::=", "(WidgetField)", "(WidgetField(T))",
	).Replace(string(library))
	at := seatAt(t, glpc.Source{Root: ".", Path: "cafe.vglp", FS: fstest.MapFS{
		"self.glp": {Data: []byte(root)}, "cafe.vglp": {Data: []byte(cafe(t) + pacer)},
	}})
	shown, _ := at.exchange(t, "table(Output)", "input(1, [], order(soup, 1))", "input(2, [2], pay)", "input(1, [], order(soup, 3))", "refresh")
	again := views(t, shown[len(shown)-3:])
	slices.Sort(again)
	if diff := cmp.Diff([]string{"0 output([settled(pay)])", "1 stream_wish_r(input([]))", "3 bill_w(bill(3, input([2])))"}, again); diff != "" || len(shown) != 9 {
		t.Errorf("%d terms were shown: %s", len(shown), diff)
	}
}

// An endless output and endless asks leave the person their turn.
func TestDispatcherIsFair(t *testing.T) {
	at := seat(t, "main.vglp", `
Output ::= tick.
Stop ::= stop.
Nothing ::= nothing.
procedure (Stop?)*main(Stream(Output), Stop).
(Stop)*main(Out?, Seen?) :- flood(Stop?, Out, Seen).

procedure flood(Stop?, Stream(Output), Stop).
flood(stop, [], stop).
flood(Stop, [tick|Out?], Seen?) :- unknown(Stop?) | idle, flood(Stop?, Out, Seen).

procedure (Nothing)*idle.
(nothing)*idle.

stopper(ch([draw(Id, _, stop_r(_))|_], [input(Id?, [], stop)])).
stopper(ch([_|Draws], Inputs?)) :- otherwise | stopper(ch(Draws?, Inputs)).
`)
	result, err := glpc.Run(t.Context(), at.module, "main(Output, Seen), stopper(ch(_?, _))", runtime.Options{MaxReductions: 5_000_000})
	if err != nil || result.Cause != nil || result.Answers[0].Text != "stop" {
		t.Errorf("got %+v, %v", result, err)
	}
}

// A draw builds a cell for each element, but must do no more for it than that.
func TestOutputCostsAnEighthOfAStepForEachElementDrawn(t *testing.T) {
	const elements = 2000
	at := seat(t, "main.vglp", `
Output ::= line(Integer, String).
procedure (String?)*main(Integer?, Stream(Output)).
(Name)*main(N, Out?) :- lines(N?, Out), ignore(Name?).
ignore(_).
lines(N, [line(N?, text)|Out?]) :- N? > 0 | M := N? - 1, lines(M?, Out).
lines(0, []).
count(ch(Draws, []), N?) :- count(Draws?, 0, N).
count([draw(0, _, _)|Draws], N, All?) :- M := N? + 1, count(Draws?, M?, All).
count([_|Draws], N, All?) :- otherwise | count(Draws?, N?, All).
count(_, N, N?) :- when_idle | true.
`)
	result, err := glpc.Run(t.Context(), at.module, "main(2000, Output), count(ch(UserOut?, UserIn), N)", runtime.Options{})
	if err != nil || result.Answers[0].Text != "2001" {
		t.Fatalf("got %+v, %v", result, err)
	}
	if most := int64(elements*elements/2/8 + 30*elements); result.Stats.Reductions > most {
		t.Errorf("%d elements took %d reductions, want at most %d", elements, result.Stats.Reductions, most)
	}
}

func TestAnAgentThatAsksGetsThePersonsChannel(t *testing.T) {
	at := seat(t, "main.vglp", `
Output ::= hello(String).
procedure (String?)*agent(Stream(Output), Stream(NetMsg(String))?).
(Name)*agent([hello(Name?)], _).
procedure (Integer?)*count(Integer).
(N)*count(N?).
`)
	for goal, wantNetIn := range map[string]string{"": "NetIn", "agent(Output, _)": "NetIn", "agent(_, NetIn?), count(_)": "NetIn", "count(_)": ""} {
		plan, err := glpc.PlanAgent(at.module, goal)
		if err != nil {
			t.Fatalf("%q: %v", goal, err)
		}
		if g := plan.Goal; g.NetIn != wantNetIn || g.UserIn != "UserIn" || g.UserOut != "UserOut" {
			t.Errorf("%q has the ends %q, %q and %q", goal, g.NetIn, g.UserIn, g.UserOut)
		}
		if good, bad := plan.CheckInput("input(1, [], ann)"), plan.CheckInput("input(1, [], f(1))"); good != nil || bad == nil {
			t.Errorf("%q: a good input gives %v, and a bad one %v", goal, good, bad)
		}
	}
	if _, err := glpc.PlanAgent(at.module, "agent(UserOut, UserIn?)"); err == nil || !strings.Contains(err.Error(), "vglp/person") {
		t.Errorf("taking the person's channel gave %v", err)
	}
}
