package frontend_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/frontend"
)

func TestCanonicalPrint(t *testing.T) {
	for _, c := range [][2]string{
		{`p(007, -12, -9223372036854775808, 2.50, 1e3, 25E-2, 1.5e+2, -0.0, 1e-8).`,
			`p(7, -12, -9223372036854775808, 2.5, 1000.0, 0.25, 150.0, -0.0, 0.00000001).`},
		{`p(7-2, 7 -2, 7 - -2, N?-1, -(2), f()).`, `p((7 - 2), (7 - 2), (7 - -2), (N? - 1), -(2), f).`},
		{"p('o''c', \"o'c\", '\\q\\n', 'a\nb', \"ab\", '', '[]', [ ], 'é').", `p('o\'c', 'o\'c', 'q\n', 'a\nb', ab, '', '[]', [], 'é').`},
		{`p([mod, procedure, +, =<, ;], mod(a), a mod b).`, `p(['mod', 'procedure', '+', '=<', ';'], mod(a), (a mod b)).`},
		{`p(1 + 2 * 3, (1 + 2) * 3, 9 - 4 - 2, [a] \ m # k = v, a =?= b).`,
			`p((1 + (2 * 3)), ((1 + 2) * 3), ((9 - 4) - 2), \([a], #(m, (k = v))), =?=(a, b)).`},
		{`p((a, b, c), ','(a, b), ((a)), a + X := b \ c).`, `p((a, (b, c)), (a, b), a, (a + :=(X, \(b, c)))).`},
		{`p([a|[b|[c|T]]], [a|[]], '.'(a, '.'(b, [c])), [a|[b|[c]]+d], '.'(a)).`,
			`p([a, b, c | T], [a], [a, b, c], [a | ([b, c] + d)], '.'(a)).`},
		{`p :- <(~(a), b), ~(a) =?= b, (~(a =?= b)) | true.`, `p :- (~(a) < b), ~(a =?= b), ~(a =?= b) | true.`},
		{`X? = X.`, `'='(X?, X).`},
		{`p() :- D = A? \ B, X + Y := 1, a = b = c, (q), ((m # r(_x)@ann)), true.`,
			`p :- '='(D, \(A?, B)), ':='((X + Y), 1), '='(a, (b = c)), q, m # r(_x)@ann, true.`},
		{`p :- (N? + 1) * 2 =:= 8, ((N? > 0)), ((a) < b), ~(A? =?= B?), (~known(X?)), a @< b | true.`,
			`p :- (((N? + 1) * 2) =:= 8), (N? > 0), (a < b), ~(A? =?= B?), ~known(X?), '@<'(a, b) | true.`},
		{`procedure(a). imported(b). procedure. exported :- procedure. procedure(a) = b.`,
			"'procedure'(a).\nimported(b).\n'procedure'.\nexported :- 'procedure'.\n'='(procedure(a), b)."},
		{`T(X,Y)::=[];[X,Y|T(X,Y)];f(_?,T?(X,a));A\B?;E+E;(a,-1);+ .`,
			`T(X, Y) ::= [] ; [X | [Y | T(X, Y)]] ; f(_?, T(X, a)?) ; A \ B? ; +(E, E) ; ','(a, -1) ; '+'.`},
		{"exported\nprocedure (X)\nid(X?, S(S(X)?), _).", `exported procedure(X) id(X?, S(S(X)?), _).`},
		{`procedure idle. procedure(X) =(X, X?). procedure :=(N, E?).`,
			"procedure idle().\nprocedure(X) '='(X, X?).\nprocedure ':='(N, E?)."},
		{`imported procedure a # 'b c' # p(m#T?).`, `imported procedure a#'b c'#p(m#T?).`},
		{"/* a /* b */ p(% c\n\f\u00a0'50%', \u2003\"/*\").% d", `p('50%', '/*').`},
	} {
		if got := canonical(mustParse(t, c[0])); got != c[1] {
			t.Errorf("%s\ngot  %s\nwant %s", c[0], got, c[1])
		}
		if again := canonical(mustParse(t, c[1])); again != c[1] {
			t.Errorf("%s\nprints again as %s", c[1], again)
		}
	}
}

func TestSyntaxFaults(t *testing.T) {
	runFaultCases(t, []faultCase{
		{"p «syntax/layout»(a).", "p(a)."},
		{"p(f «syntax/layout»(a)).", "p(f(a))."},
		{"p(+ «syntax/layout»(a, b)).", "p(+(a, b))."},
		{"p(V, V «syntax/layout»?).", "p(V, V?)."},
		{"procedure p(Integer «syntax/layout»?).", "procedure p(Integer?)."},
		{"procedure p «syntax/layout»(Integer?).", "procedure p(Integer?)."},
		{"p([a]«syntax/reader-mark»?).", "p([a])."},
		{"p(«syntax/number».5). q.", "p(0.5). q."},
		{"p(1«syntax/unexpected».). q.", "p(1.0). q."},
		{"p(«syntax/number»9223372036854775808). q(«syntax/number»1e999).", ""},
		{"p(N, M?) :- M := «syntax/prefix-minus»-N?.", "p(N, M?) :- M := 0 - N?."},
		{"p(N, M?) :- M := 2 * «syntax/prefix-minus»-N?.", "p(N, M?) :- M := 2 * (0 - N?)."},
		{"p(«syntax/prefix-minus»- 1).", "p(-1)."},
		{"p(a «syntax/unexpected»b).", "p(a, b)."},
		{"p(a,«syntax/unexpected»).", "p(a)."},
		{"p :- otherwise | «syntax/unexpected».", "p :- otherwise | true."},
		{"p :- a | b «syntax/unexpected»| c.", ""},
		{"p(a«syntax/unexpected».\nq([b«syntax/unexpected»)).\nr.", ""},
		{"p(a)«syntax/missing-stop»\np(b) :-\n  q«syntax/missing-stop»", "p(a).\np(b) :-\n  q."},
		{"p.«syntax/unexpected».", ""},
		{"p(G) :- «syntax/goal»G?. q :- «syntax/goal»M # r. s :- «syntax/goal»1 + 2.", ""},
		{"p :- «syntax/goal»m # q | true. r :- «syntax/negation»~s.", ""},
		{"m «syntax/unexpected»# p. q«syntax/unexpected»@a.", ""},
		{"«syntax/capital»Go(a). p(«syntax/capital»Box(a)).", "go(a). p(box(a))."},
		{"«syntax/unexpected»colour ::= red.", ""},
		{"T ::= a «syntax/unexpected»| b.", "T ::= a ; b."},
		{"T(«syntax/unexpected»a) ::= b. U ::= «syntax/unexpected»_x.", ""},
		{"procedure p(«syntax/unexpected»integer). procedure q«syntax/unexpected»/2. exported «syntax/unexpected»r(T).", ""},
		{"procedure «syntax/declaration»m#p.", "imported procedure m#p."},
		{"-«syntax/directive»module(m).p.", "p."},
		{"-mode(«syntax/unexpected»user). -expose(«syntax/unexpected»A).", ""},
		{"p. «syntax/directive»-expose(a).", "-expose(a).\np. "},
		{"p(a). q. «syntax/clauses-apart»p(b).", "p(a).\np(b). q. "},
		{"p(a). p. «syntax/clauses-apart»p(b). p(c).", ""},
		{"p(a). p(«syntax/character»$). p(c).", ""},
		{"p(«syntax/open-quote»'a).\nq(b).", ""},
		{"p(«syntax/open-quote»'a).\nq('b').\nr('c').", ""},
		{"p(«syntax/character»café).", "p('café')."},
		{"p(«syntax/character»“a. b”). q(«syntax/character»−1).", `p("a. b"). q(-1).`},
		{"% caf\xe9\np('caf«syntax/encoding»\xe9'). q(caf«syntax/encoding»\xe9).", ""},
		{"p. % «syntax/bidi»\u202e x \u2066", "p. %  x "},
		{"p. «syntax/open-comment»/* q.", ""},
	})
}

func TestHabitsFromProlog(t *testing.T) {
	runFaultCases(t, []faultCase{
		{"top(A, B, A?) :- A? >= B?, «syntax/foreign»!.", ""},
		{"p:-«syntax/foreign»!.", ""},
		{"p :- (a «syntax/foreign»-> b ; c).", ""},
		{"p(X) :- (X? > 0 «syntax/foreign»-> b ; c).", ""},
		{"p :- (a «syntax/foreign»; b). q :- a «syntax/foreign»; b.", ""},
		{`p :- «syntax/foreign»\+ q. r :- «syntax/foreign»\+(q).`, ""},
		{"p(X, Y?) :- Y «syntax/foreign»is X? + 1.", "p(X, Y?) :- Y := X? + 1."},
		{"p(X) :- X? «syntax/foreign»== a | true.", "p(X) :- X? =?= a | true."},
		{`p(X) :- X? «syntax/foreign»\= a | true.`, `p(X) :- X? =?\= a | true.`},
		{"p(X) :- X? «syntax/foreign»<= 1 | true.", "p(X) :- X? =< 1 | true."},
		{"«syntax/foreign»:- dynamic p/1. «syntax/foreign»?- p. s «syntax/foreign»--> t.", ""},
		{"is(is) :- is(div, rem).", ""},
	})
}

func TestSpansCommentsAndGrouping(t *testing.T) {
	file := mustParse(t, "-mode(system). -expose(a#'b').\nq. % trailing\n% apart\n\n%% Says hi.\n% Twice.\nprocedure p(T?).\n"+
		"p((1 + 2) * X?) :- (~known(X?)) | m # r([a | T])@ann.\n")
	p := file.Procedures[1]
	c := p.Clauses[0]
	var got []string
	for _, span := range []frontend.Span{
		file.Items[1].(*frontend.Directive).Path[1].Span, p.Declaration.Span, c.Head.Args[0].Span, c.Head.Args[0].Args[0].Span,
		c.Head.Args[0].Args[1].Span, c.Guards[0].Span, c.Body[0].Span, c.Body[0].Name.Span, c.Body[0].Args[0].Span, file.Comments[0],
	} {
		got = append(got, file.Source.Slice(span))
	}
	got = append(got, file.Doc(p.Declaration), file.Doc(c))
	want := []string{
		"'b'", "procedure p(T?).", "(1 + 2) * X?", "1 + 2",
		"X?", "(~known(X?))", "m # r([a | T])@ann", "r", "[a | T]", "% trailing",
		"Says hi.\nTwice.", "",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestQueriesAndTerms(t *testing.T) {
	for text, goals := range map[string]int{"p": 1, "?- p(X), X? = +.": 2, "p(_?)@a, q.": 2, "": 0, "p(1": 0, "p. q.": 0, "a | b": 0, "~p": 0} {
		q, faults := frontend.ParseQuery("goal", text)
		if goals == 0 && (q != nil || len(faults) != 1) || goals > 0 && (len(faults) > 0 || len(q.Goals) != goals) {
			t.Errorf("ParseQuery(%q) = %v, %v; want %d goals", text, q, faults, goals)
		}
	}
	if term, faults := frontend.ParseTerm("term", "[1+2|T]."); len(faults) > 0 || term.String() != "[(1 + 2) | T]" {
		t.Errorf("ParseTerm = %v, %v", term, faults)
	}
	if term, faults := frontend.ParseTerm("term", "a, b"); term != nil || len(faults) != 1 {
		t.Errorf("ParseTerm of two terms = %v, %v", term, faults)
	}
}

func TestRenamed(t *testing.T) {
	file := mustParse(t, "T(X) ::= [X | T(X)] ; U? ; _.\nprocedure(X) p(T(X)?, U).\np(X) :- X? < 1 | m # q, true.")
	before := canonical(file)
	types := func(key frontend.Key) string { return key.Name + "__m" }
	calls := func(g *frontend.Goal, inGuard bool) string {
		if inGuard {
			return g.Name.Text
		}
		return "m:" + g.Name.Text
	}
	got := []string{
		file.Items[0].(*frontend.TypeDef).Renamed(types).String(),
		file.Items[1].(*frontend.Declaration).Renamed(types).String(),
		file.Items[2].(*frontend.Clause).Renamed(calls).String(),
		canonical(file),
	}
	want := []string{
		"T__m(X) ::= [X | T__m(X)] ; U__m? ; _.", "procedure(X) p(T__m(X)?, U__m).", "'m:p'(X) :- (X? < 1) | 'm:q', true.", before,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
