package linker

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"glpc/frontend"
	"glpc/types"
)

// vglpSource takes main.vglp and then, as in a txtar archive, any other files. With a self, it is a directory.
func vglpSource(text string) Source {
	archive := txtar.Parse([]byte(text))
	files := fstest.MapFS{"main.vglp": {Data: append([]byte("Reply ::= yes ; no.\n"), archive.Comment...)}}
	src := Source{FS: files, Path: "main.vglp"}
	for _, f := range archive.Files {
		files[f.Name] = &fstest.MapFile{Data: f.Data}
		if stemOf(f.Name) == selfName {
			src.Path = "."
		}
	}
	return src
}

const askReply = "procedure (Reply?)*ask(Reply).\n(R)*ask(R?).\n"

// asking and showing return a procedure whose interactive type is t? or t.
func asking(t string) string  { return fmt.Sprintf("procedure (%[1]s?)*p(%[1]s).\n(A)*p(A?).\n", t) }
func showing(t string) string { return fmt.Sprintf("procedure (%[1]s)*p(%[1]s?).\n(A?)*p(A).\n", t) }

func TestStaticRulesOfVGLP(t *testing.T) {
	// Each fault is its code, the text that it marks, and its message.
	for _, c := range []struct{ rule, source, want string }{
		{"1", "procedure (Reply?)*ask(Reply).\nask(yes).", "vglp/prefix `ask(yes)` ask/1 is volitional, but this clause has no question"},
		{"1", "procedure ask(Reply).\n(R)*ask(R?).", "vglp/prefix `(R)*ask(R?)` this clause asks a question, but ask/1 is declared without one"},
		{"1", "(R)*ask(R?).", "vglp/prefix `(R)*ask(R?)` this clause asks a question, but ask/1 has no declaration to give its type"},
		{"1", askReply + "procedure ask(Reply).", "vglp/prefix `ask` ask/1 is declared both with a question and without one"},
		{"1", askReply + "main :- ask(_, yes).", "vglp/arity `ask(_, yes)` ask/1 is volitional, and this call has one argument too many"},
		{"1", askReply + "ask(_, _).", "vglp/arity `ask` ask/2 cannot be defined beside the volitional ask/1"},
		{
			"1", "imported procedure m#ask(String).\nmain :- m # ask(_).\n-- m.vglp --\nexported procedure (String?)*ask(String).\n(R)*ask(R?).",
			"vglp/prefix `ask` ask/1 is volitional, but its import has no interactive type",
		},
		{
			"1", "main :- m # ask(_, a).\n-- m.vglp --\nexported procedure (String?)*ask(String).\n(R)*ask(R?).",
			"vglp/arity `m # ask(_, a)` ask/1 is volitional, and this call has one argument too many",
		},
		{"2", "procedure (Reply?)*ask.\n(yes)*ask.\n(maybe)*ask.", "type/term `maybe` maybe is not of type Reply"},
		{"2", "procedure (Reply?)*ask.\n(yes)*ask.", "type/coverage `Reply?` no clause of ask/0 accepts no in the question"},
		{"2", "procedure (Reply?)*ask(Reply).\n(R?)*ask(R).", "type/mode `R` R is a writer, but ask/1 produces the Reply here, so its head needs a reader"},
		{"2", "procedure (Reply?)*ask(Reply).\n(R)*ask(yes).", "srsw/no-reader `R` R is never read: there is no R? in this clause"},
		{"2", askReply + "main :- ask(R), again(R?).\nprocedure again(Integer?).\nagain(_) :- ask(_).", ""},
		{
			"2", askReply + "procedure main.\nmain :- ask(R), again(R?).\nprocedure again(Integer?).\nagain(_) :- ask(_).",
			"type/pair `R?` R has type Reply, but R? must fit Integer",
		},
		{"2", askReply + "main(R?) :- ask(R) | true.", "guard/procedure `ask(R)` ask/1 is not a single unit clause, so it cannot be a guard"},
		{"3", "procedure (Reply?)*ask.\n(_)*ask.", "vglp/anonymous `_` the question of ask/0 cannot be the anonymous variable _"},
		{"3", "procedure (Reply)*ask.\n(_Any?)*ask.", "vglp/anonymous `_Any?` the question of ask/0 cannot be the anonymous variable _Any?"},
		{
			"4", "procedure (Reply?)*p(Integer?, Reply).\n(R)*p(0, R?).\n(R)*p(_, R?) :- otherwise | true.",
			"vglp/reading `_` this clause of p/2 does not read argument 1, but an earlier one does",
		},
		{
			"4", "procedure (Reply?)*p(Integer?, Integer).\n(yes)*p(N, 0) :- N? > 0 | true.\n(R)*p(M, M?) :- ground(R?) | true.",
			"vglp/reading `M` this clause of p/2 does not read argument 1, but an earlier one does",
		},
		{"4", "procedure (Reply?)*p(Integer?, Integer).\n(yes)*p(_, 0).\n(R)*p(M, 1) :- ground(R?), known(M?) | true.", ""},
		{"5", askReply + "main :- ask(yes).", "vglp/output-argument `yes` argument 1 of ask/1 is an output, so in vGLP it takes a writer or _"},
		{"5", "main :- merge([], [], []).", "vglp/output-argument `[]` argument 3 of merge/3 is an output, so in vGLP it takes a writer or _"},
		{"6", "T ::= t(_).\n" + asking("T"), "vglp/type `T?` the interactive type T? holds _, which has no widget"},
		{"6", asking("Term"), "vglp/type `Term?` the interactive type Term? holds Term, which has no widget"},
		{"6", "T ::= a ; MutualRef.\n" + showing("T"), "vglp/type `T` the interactive type T holds MutualRef, which has no widget"},
		{"6", asking("DiffList(String)"), "vglp/type `DiffList(String)?` the interactive type DiffList(String)? holds a difference list, which has no widget"},
		{"6", "procedure(X) (List(X)?)*p(List(X)).\n(A)*p(A?).", "vglp/type `List(X)?` the interactive type List(X)? holds the type parameter X"},
		{"6", "T ::= t(B([Reply], _)).\nB(X, Y) ::= b.\n" + asking("T"), ""},
		{"7", "T ::= none ; List(String).\n" + asking("T"), "vglp/list `T?` the interactive type T? has List(String) as an alternative of a union"},
		{"7", "T ::= t(Notes).\nNotes ::= List(String).\n" + asking("Stream(T)"), "vglp/list `Stream(T)?` the interactive type Stream(T)? has Notes inside another list or stream"},
		{"7", "T ::= t(List(T)).\n" + showing("T"), "vglp/list `T` the interactive type T has List(T) inside another list or stream"},
		{"7", asking("Path"), "vglp/list `Path?` the interactive type Path? has a list cell of its own"},
		{"7", showing("Stream(String)"), "vglp/list `Stream(String)` the interactive type Stream(String) has the program write Stream(String), but only the person writes a Stream"},
		{"8", "T ::= end ; more(Reply?, T).\n" + showing("T"), "vglp/recursion `T` the interactive type T has a ? in the recursive type T"},
		{"8", "T ::= t(Reply?, N).\nN ::= z ; s(N).\n" + showing("T"), ""},
		{"9", "Output ::= said(_).\n" + askReply, "vglp/type `Output` the type Output holds _, which has no widget"},
		{"9", "Output ::= sure(Reply?).\n" + askReply, "vglp/output `Output` the type Output holds a question"},
		{"9", "Output ::= said(List(Reply)).\n" + askReply, ""},
		{"9", "Output ::= a.\n" + askReply + "main :- m # p.\nimported procedure m#p.\n-- m.vglp --\nOutput ::= b.\nexported procedure p.\np.", "vglp/output `Output` this Output differs from another, but a program has only one output"},
		{"9", "Output ::= a.\n" + askReply + "main :- m # p.\nimported procedure m#p.\n-- m.vglp --\nOutput ::= a.\nexported procedure p.\np.", ""},
		{
			"10", "A ::= set(Integer).\nB ::= set(String).\nT ::= t(A?, B?).\n" + showing("T"),
			"vglp/answers `T` the answer types A and B each have set/1, with different arguments",
		},
		{"10", "A ::= set(Key) ; yes.\nB ::= set(String) ; yes.\nT ::= t(A?, B?, Number?, Integer?).\n" + showing("T"), ""},
		{"10", "T ::= t_r(Integer).\n" + asking("T"), "vglp/answers `T?` the answer type T has an alternative named t_r, which is the tag of something that the program draws"},
		{"11", "Reply? =::= a.\nReply? =::= b.", "vglp/widget `Reply?` Reply? has two widget declarations in this file"},
		{"11", "Reply? =::= a(b).", "vglp/widget `a(b)` a widget is a name, or a name applied to one list"},
		{"11", "Replies? =::= a.", "type/undefined `Replies?` the type Replies is not defined"},
		{"hole", "T ::= t(U?).\nU ::= u(Reply?).\n" + asking("T"), "vglp/hole `T?` the interactive type T? asks for Reply inside a part of an answer that the program writes"},
		{"hole", asking("Stream(Reply?)"), "vglp/hole `Stream(Reply?)?` the interactive type Stream(Reply?)? has the program write each whole element of what the person adds to"},
		{"hole", "T ::= t(Reply?, List(String)).\n" + asking("T"), "vglp/hole `T?` the interactive type T? has the program write Reply in an answer that also holds List(String)"},
		{"hole", "T ::= t(U?).\nU ::= u(Reply?).\n" + showing("T"), "vglp/hole `T` the interactive type T has the program write Reply inside an answer that is only a part of what is shown"},
		{"old", "p(X?) :- *(X = yes) | true.", "vglp/old-dialect `*(X = yes)` volition guards, *(...), have been removed from vGLP"},
		{"old", "*(yes) p(yes).", "vglp/old-dialect `*(yes)` volition guards, *(...), have been removed from vGLP"},
		{"old", "display p(X) : label(hello).", "vglp/old-dialect `display` display declarations have been removed from vGLP"},
		{"old", "display(X) :- *(X?, 2) > 3 | true.", ""},
		{"syntax", "procedure (reply)*p.", "syntax/unexpected `reply` expected a type, found `reply`"},
		{"syntax", "procedure (Reply?)*p.\n(yes, no)*p.", "syntax/unexpected `,` expected `)`, found `,`"},
		{"a type in error is reported once", asking("Missing"), "type/undefined `Missing` the type Missing is not defined"},
		{"a type in error is reported once", "T ::= U.\nU ::= T.\n" + asking("T"), "type/cycle"},
		{"a type in error is reported once", "T(X) ::= t(T(List(X))).\n" + asking("T(Reply)"), "type/infinite"},
		{"files", "-- self.glp --\nexported procedure p.\np.\n-- self.vglp --\np.", "type/duplicate `p` p/0 is defined in both self.glp and self.vglp, which are one module"},
		{"files", "-- self.glp --\nexported procedure p.\np.\n-- m.glp --\n" + "procedure (String?)*p.", "vglp/plain-file `(String?)*` this is vGLP, which only a file named *.vglp may hold"},
	} {
		_, faults := Link(vglpSource(c.source))
		var got []string
		for _, d := range faults {
			got = append(got, fmt.Sprintf("%s `%s` %s", d.Code, d.Source.Slice(d.Span), d.Message))
		}
		if len(got) > 1 || (len(got) == 0) != (c.want == "") || len(got) == 1 && !strings.HasPrefix(got[0], c.want) {
			t.Errorf("rule %s:\n%s\ngot  %s\nwant %s", c.rule, c.source, strings.Join(got, "\n     "), c.want)
		}
	}
}

// ownClauses returns the lines of a flat program that are not the dispatcher's or the library's, and not types.
func ownClauses(p *Program) (lines []string) {
	for line := range strings.Lines(p.Text) {
		generated := strings.HasPrefix(line, "'.vglp:") || strings.HasPrefix(line, "'$") || strings.HasPrefix(line, "dispatch(")
		if !generated && !strings.HasPrefix(line, "':") && !strings.Contains(line, "::=") && !strings.HasPrefix(line, "exported") {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}

func TestTranslation(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"several calls are merged, under names that the clause leaves free", askReply + `
			main(D1?, B?) :- ask(D1), other, ask(B), ask(_).
			other.`, `
			ask(S1?, [ask('Reply?', reply_r(X)) | D?]) :- ask1(S1, X?, D).
			ask1(R?, R, []).
			main(D1?, B?, D_?) :- ask(D1, D_1), other, ask(B, D_2), ask(_, D_3), '.vglp:merge'(D_1?, D_2?, D_4), '.vglp:merge'(D_4?, D_3?, D_).
			other.`},
		{"a twin hides nothing, and gives way to what stays as it is", askReply + `
			merge(A, R?) :- merge(A?, [], _), ask(R).
			loop :- ask(_).
			loop(done).
			ask1(_, _, _).`, `
			ask(S1?, [ask('Reply?', reply_r(X)) | D?]) :- ask1_2(S1, X?, D).
			ask1(_, _, _).
			ask1_2(R?, R, []).
			loop(done).
			loop_2(D?) :- ask(_, D).
			merge(A, R?, D?) :- ':merge'(A?, [], _), ask(R, D).`},
		{"a question is reached across modules, and types of one name get two tags", `
			imported procedure m#via(String).
			main(S?) :- m # via(S).
			procedure (Reply?)*own(Reply).
			(R)*own(R?).
-- m.vglp --
			Reply ::= String.
			imported procedure (String?)*n#name(String).
			exported procedure via(String).
			via(S?) :- n # name(S), again(_).
			procedure (Reply?)*again(Reply).
			(R)*again(R?).
-- n.vglp --
			exported procedure (String?)*name(String).
			(S)*name(S?).`, `
			'app/m:again'(S1?, [ask('Reply?', reply_r_2(X)) | D?]) :- 'app/m:again1'(S1, X?, D).
			'app/m:again1'(R?, R, []).
			'app/m:via'(S?, D?) :- 'app/n:name'(S, D1), 'app/m:again'(_, D2), '.vglp:merge'(D1?, D2?, D).
			'app/n:name'(S1?, [ask('String?', string_r(X)) | D?]) :- 'app/n:name1'(S1, X?, D).
			'app/n:name1'(S?, S, []).
			main(S?, D?) :- 'app/m:via'(S, D).
			own(S1?, [ask('Reply?', reply_r(X)) | D?]) :- own1(S1, X?, D).
			own1(R?, R, []).`},
		{"a plain file wins", `
			imported procedure m#p(String).
			main(S?) :- m # p(S).
-- m.vglp --
			this is never read
-- m.glp --
			exported procedure p(String).
			p(plain).`, `
			'app/m:p'(plain).
			main(S?) :- 'app/m:p'(S).`},
		{"self.vglp joins self.glp, and an overridden file is left out", `
-- self.glp --
			Name ::= String.
			exported procedure main(Name).
			main(N?) :- name(N).
			keep(N, N?).
-- self.vglp --
			procedure (Name?)*name(Name).
			(N)*name(M?) :- keep(N?, M).
-- main.glp --
-- sub/self.vglp --`, `
			'app:keep'(N, N?).
			'app:main'(N?, D?) :- 'app:name'(N, D).
			'app:name'(S1?, [ask('Name?', name_r(X)) | D?]) :- 'app:name1'(S1, X?, D).
			'app:name1'(M?, N, []) :- 'app:keep'(N?, M).
			main(V0?, V1?) :- 'app:main'(V0, V1).`},
		{"plain GLP may define the supplied names, as older programs do", `
-- self.glp --
			Question ::= string_r(String?).
			Ask(Q) ::= ask(Constant, Q).
			Drawn ::= string_r(_) ; String.
			imported procedure m#name(String, Stream(Ask(Question))).
			imported procedure m#dispatch(Stream(Ask(Question))?, PersonChannel(Drawn)?, Channel(Stream(Input(Drawn)), Stream(Draw(Drawn)))).
			exported procedure start(PersonChannel(Drawn)?, String).
			start(Person, N?) :- m # name(N, Asks), m # dispatch(Asks?, Person?, _).
-- m.vglp --
			exported procedure (String?)*name(String).
			(S)*name(S?).`, `
			'app/m:name'(S1?, [ask('String?', string_r(X)) | D?]) :- 'app/m:name1'(S1, X?, D).
			'app/m:name1'(S?, S, []).
			'app:start'(Person, N?) :- 'app/m:name'(N, Asks), '.vglp:dispatch'(Asks?, Person?, _).
			start(V0, V1?) :- 'app:start'(V0?, V1).`},
	} {
		program, faults := Link(vglpSource(c.source))
		if len(faults) > 0 {
			t.Errorf("%s:\n%s", c.name, faults.Render(false))
			continue
		}
		if diff := cmp.Diff(strings.Split(c.want, "\n\t\t\t")[1:], ownClauses(program)); diff != "" {
			t.Errorf("%s:\n%s", c.name, diff)
		}
	}
}

func TestIdentityIgnoresTheOrderOfQuestions(t *testing.T) {
	parts := []string{askReply, "A ::= a(Reply).\nprocedure (A?)*b(A).\n(X)*b(X?).\n", "procedure (Reply?)*c(Reply).\n(X)*c(X?).\n"}
	one, _ := Link(vglpSource(parts[0] + parts[1] + parts[2]))
	other, _ := Link(vglpSource(parts[2] + parts[1] + parts[0]))
	if diff := cmp.Diff(one.Text+one.Types, other.Text+other.Types); diff != "" {
		t.Error(diff)
	}
}

// Only what is written is checked when a program is compiled, so this checks that the twins are right too.
func TestTwinsAreWellTyped(t *testing.T) {
	l := newLinker(newTree(vglpSource(askReply + `
		Form ::= form(Integer, Reply?).
		Name ::= Key?.
		procedure(X) (Form)*both(X?, X, Name, Reply).
		(form(1, R))*both(X, X?, _, R?) :- ask(_), ask(_), ask(_).
		procedure serve(Channel(Stream(Reply), Stream(Reply))?).
		serve(Ch) :- receive(R, Ch?, Rest) | both(R?, _, name, S), send(S?, Rest?, Next), serve(Next?).
		serve(Ch) :- close(Ch?) | true.`)))
	if program, faults := l.discoverAndLink(); program == nil {
		t.Fatal(faults.Render(false))
	}
	var twins []*frontend.Procedure
	for _, p := range l.translation.reaching {
		twins = append(twins, l.translation.twins[p].Procedure)
		if body := l.translation.bodies[p]; body != nil {
			twins = append(twins, body.Procedure)
		}
	}
	checker := types.NewChecker(types.Options{Strict: true})
	if faults := checker.CheckModule(l.entry.typed, twins); faults.HasErrors() || len(twins) != 5 {
		t.Errorf("of %d procedures:\n%s", len(twins), faults.Render(false))
	}
}

func TestAnAppGetsItsStartUpCode(t *testing.T) {
	const types = "Output ::= said(Reply).\nLine ::= ch(Stream(Reply), Stream(Reply)?).\n"
	for _, c := range []struct{ second, term, want string }{
		{"Stream(Output)", "[said(R?)]", "app(Side, ch(In, Out?), Line) :- app(Side?, Own, Line?, D), '.vglp:$attach'(D?, In?, Out, Own?)."},
		{"Channel(Stream(_), Stream(Output))?", "ch(_, [said(R?)])", "app(Side, Person, Line) :- app(Side?, Own?, Line?, D), '.vglp:dispatch'(D?, Person?, Own)."},
		{"Reply", "R?", ""},
	} {
		program, faults := Link(vglpSource(types + "procedure (Reply?)*app(Key?, " + c.second + ", Line?).\n(R)*app(_, " + c.term + ", ch(_, []))."))
		if len(faults) > 0 {
			t.Fatal(faults.Render(false))
		}
		got := ""
		for _, line := range ownClauses(program) {
			if strings.HasPrefix(line, "app(Side") {
				got = line
			}
		}
		if declared := strings.Contains(program.Text, "procedure app(Key?, PersonChannel(Drawn)?, Line?)."); got != c.want || declared != (got != "") {
			t.Errorf("with %s, got %q, and declared is %t", c.second, got, declared)
		}
	}
}

// No text makes the translation panic, generate a dispatcher that is refused, or be lost by the formatter.
func FuzzVGLP(f *testing.F) {
	f.Add(askReply + "main(A?, B?) :- ask(A), ask(B).")
	f.Add("Output ::= o(List(Key), 1) ; [].\nStream(Output) =::= s([label(o, 1, x)]).\nT ::= t(Reply?, Real) ; 2.5 ; Module.\n" + asking("Stream(T)"))
	f.Add("B(X) ::= b(X, f(X?, [])) ; Reply.\nN ::= z ; s(N, List(Peer)).\nPeer ::= a ; b.\nT ::= t(B(Number), N?).\nN? =::= n.\n" + showing("T"))
	f.Add("imported procedure (String?)*m#p.\nq :- m # p.\n-- m.vglp --\nexported procedure(X) (String?)*p.\n(S)*p :- ground(S?) | true.\n-- self.glp --\nexported procedure r.\nr.")
	f.Fuzz(func(t *testing.T, text string) {
		src := vglpSource(text)
		_, faults := Link(src)
		_, unformatted := frontend.Format("main.vglp", []byte(text))
		for _, d := range append(faults, unformatted...) {
			if d.Code == frontend.CodeInternal || d.Source != nil && d.Source.Path == dispatcherFile {
				t.Fatal(d.Render(false))
			}
		}
		analysis := Analyse(src, nil)
		for _, name := range analysis.Names() {
			_, _ = analysis.CheckFile(name)
			analysis.Uses(name)
		}
	})
}
