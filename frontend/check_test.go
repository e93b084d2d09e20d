package frontend_test

import (
	"testing"

	"glpc/frontend"
)

func TestSRSWAccepts(t *testing.T) {
	runFaultCases(t, []faultCase{
		{annotated: "p(_, _Same, _Same, X, X?)."},
		{annotated: "p(X, [X?, X?]) :- ground(f([X?])) | true."},
		{annotated: "p(X, Y, [X?, X?, Y?, Y?]) :- X? + 2 * Y? > 0 | true."},
		{annotated: "p(X, X) :- ground(X?) | q(X)."},
		{annotated: "p(X) :- known(X?), list(X?) | q(X?)."},
		{annotated: "p(X) :- is_mutual_ref(X?) | q(X?), q(X?)."},
		{annotated: "p(Const, Const?, Const?)."},
		{annotated: "boot :- p(_?)@ann."},
		{annotated: "p(X?, gone) :- widowed(X) | true. q(X) :- widowed(X?) | true."},
		{annotated: "list(a). p :- list(a), m # known(a)."},
	})
}

func TestSRSWFaults(t *testing.T) {
	runFaultCases(t, []faultCase{
		{"fan(J) :- note(J?), work(«srsw/reader-twice»J?).", "fan(J) :- ground(J?) | note(J?), work(J?)."},
		{"p(X, [X?, «srsw/reader-twice»X?]).", "p(X, [X?, X?]) :- ground(X?) | true."},
		{"p(X, X?) :- (~ground(X?)) | q(«srsw/reader-twice»X?).", "p(X, X?) :- ground(X?), (~ground(X?)) | q(X?)."},
		{`p(X, X?) :- X? =?\= a | q(«srsw/reader-twice»X?).`, `p(X, X?) :- ground(X?), X? =?\= a | q(X?).`},
		{"p :- make(X), q(X?), q(«srsw/reader-twice»X?).", ""},
		{"ground(_). p(X, X?) :- ground(X?) | q(«srsw/reader-twice»X?).", ""},
		{"double(N, R) :- R := «srsw/writer-twice»N * 2.", "double(N, R?) :- R := N? * 2."},
		{"app([X|Xs], Ys, [«srsw/writer-twice»X|Zs]) :- app(Xs, Ys, Zs).", "app([X|Xs], Ys, [X?|Zs?]) :- app(Xs?, Ys?, Zs)."},
		{"procedure p(T, T?). p(A, B) :- p(«srsw/writer-twice»A, B).", "procedure p(T, T?). p(A?, B) :- p(A, B?)."},
		{"p(X) :- q(«srsw/writer-twice»X), r(X).", "p(X) :- ground(X?) | q(X?), r(X?)."},
		{"p(N) :- «srsw/writer-twice»N > 0 | q(N), r(N).", "p(N) :- N? > 0 | q(N?), r(N?)."},
		{"copy(X, Y) :- «srsw/writer-twice»Y = X?.", "copy(X, Y?) :- Y = X?."},
		{"p(X, X?) :- known(«srsw/writer-twice»X) | true.", "p(X, X?) :- known(X?) | true."},
		{"p(A, «srsw/writer-twice»A, [A?]).", "p(A, A, [A?]) :- ground(A?) | true."},
		{"p(Const, «srsw/writer-twice»Const, Const?).", "p(Const, Const?, Const?)."},
		{"relay(«srsw/no-writer»M?) :- work(M?).", "relay(M) :- work(M?)."},
		{"one(«srsw/no-writer»R?) :- R? := 1.", "one(R?) :- R := 1."},
		{"p(«srsw/no-writer»B?).", ""},
		{"p(Result) :- q(«srsw/no-writer»Reslut?).", "p(Result) :- q(Result?)."},
		{"drop(«srsw/no-reader»X, «srsw/no-reader»Y).", "drop(_, _)."},
		{"p :- known(«srsw/guard-reads-body»X?) | make(X).", ""},
		{"p(«srsw/anonymous-reader»_?) :- q(_Out?).", "p(_) :- q(_Out)."},
		{"p(X) :- widowed(«srsw/widowed»X?) | q(X?). r :- widowed(«srsw/widowed»a) | true.", ""},
	})
}

func TestGuardFaults(t *testing.T) {
	runFaultCases(t, []faultCase{
		{"p :- «guard/true»true | q.", "p :- q."},
		{"v(a). v(e). p(L) :- «guard/procedure»v(L?) | true.", ""},
		{"v(_) :- q. p(L) :- «guard/procedure»v(L?) | true.", ""},
		{"p(X?) :- «guard/kernel»'_now'(X) | true.", ""},
		{"p(X, X?, X?) :- «guard/unknown»grond(X?) | true.", "p(X, X?, X?) :- ground(X?) | true."},
		{"p(X) :- «guard/unknown»nonvar(X?) | true.", "p(X) :- known(X?) | true."},
		{"p(N) :- «guard/negation»~(N? < 9), «guard/negation»~otherwise, «guard/negation»~ ~known(N?) | true.", ""},
		{"red(red). p(C) :- «guard/negation»~red(C?) | true.", ""},
		{"p(N) :- «guard/in-body»N? > 0.", "p(N) :- N? > 0 | true."},
		{"p(N) :- known(N?) | «guard/in-body»N? > 0, N? < 9, q(N?).", "p(N) :- known(N?), N? > 0, N? < 9 | q(N?)."},
		{"p :- q(N), «guard/in-body»N? > 0.", ""},
		{"v(a). p :- «guard/never»v(b) | true.", ""},
		{"id(X, X?). p :- «guard/never»id(1, 1) | true.", ""},
		{"v(_). p(W?) :- «guard/never»v(W) | true.", ""},
		{"ab(a, b). p :- «guard/never»ab(V?, V) | true.", ""},
		{"p(X) :- «guard/never»X? = a | true.", "p(X) :- X? =?= a | true."},
		{"p :- «guard/cyclic»X = f(X?) | true. q :- «guard/cyclic»X = X? | true.", ""},
		{"p(C) :- «srsw/unfolded-writer»receive(_, C?, C1) | use(C1?), use(C?).", ""},
		// A fault in a defined guard's own clause is not reported again where it is used.
		{"v(«syntax/character»$). p(L) :- v(L?) | true.", ""},
		{"v(X, «srsw/writer-twice»X). p(A, B?) :- v(A?, B) | true.", "v(X, X?). p(A, B?) :- v(A?, B) | true."},
	})
}

func TestUnfolding(t *testing.T) {
	for _, c := range [][2]string{
		{"w(box(V), V?). peek(B, Out?) :- w(B?, N), N? > 0 | Out = N?.", "peek(box(V), Out?) :- (V? > 0) | '='(Out, V?)."},
		{"r(rect(_W, _H)). keep(S, kept(S?)) :- r(S?) | true.", "keep(rect(_W, _H), kept(rect(_W?, _H?))) :- true."},
		{"p(C) :- receive(M, C?, C1) | use(M?, C1?).", "p(ch([X | In], Out?)) :- use(X?, ch(In?, Out))."},
		{"p(M, C) :- send(M?, C?, C1) | use(C1?).", "p(M, ch(In, [M? | Out?])) :- use(ch(In?, Out))."},
		{"p(A?, B?) :- new_channel(A, B) | true.", "p(ch(Xs?, Ys), ch(Ys?, Xs)) :- true."},
		{"l([A, 1 | T], A?, T?). p(X?, Y?) :- l([a | [1.0, b, c]], X, Y) | true.", "p(a, [b, c]) :- true."},
		{"aa(a, a). p :- aa(V?, V) | true.", "p :- true."},
		{"f(f(_A)). g(f(1)). p(X) :- f(X?), g(X?) | q(X?).", "p(f(1)) :- q(f(1))."},
		{"v(a). p :- v(X?) | q(X).", "p :- q(a)."},
		{"f(f(_A)). p(X, X) :- ground(X?), f(X?) | true.", "p(f(_A), f(_A)) :- ground(f(_A?)) | true."},
	} {
		got, faults := check(c[0])
		if len(faults) > 0 || got.String() != c[1] {
			t.Errorf("%s\ngot  %v %v\nwant %s", c[0], got, faults, c[1])
		}
	}
}

func TestUnfoldingKeepsVariablesApartAndRecordsTheGuard(t *testing.T) {
	file := mustParse(t, "w(box(V), V?). p(V, A, B) :- w(A?, X), w(B?, Y) | q(V?, X?, Y?).")
	c := file.Procedures[1].Clauses[0]
	written := c.String()
	unfolded, _ := frontend.Unfold(file.Source, c, scopeOf(file))
	if c.String() != written {
		t.Errorf("the original became %s", c)
	}
	own, first, second := unfolded.Body[0].Args[0], unfolded.Body[0].Args[1], unfolded.Body[0].Args[2]
	if own.Text == first.Text || first.Text == second.Text || first.SourceName() != "V" {
		t.Errorf("variables are %q, %q and %q", own.Text, first.Text, second.Text)
	}
	if first.Text != unfolded.Head.Args[1].Args[0].Text {
		t.Errorf("%q is not paired with the head's variable", first.Text)
	}
	if own.Via != nil || first.Via != c.Guards[0] || second.Via != c.Guards[1] || second.Span != c.Guards[1].Span {
		t.Errorf("guards are %v, %v and %v", own.Via, first.Via, second.Via)
	}
}

func TestCheckQuery(t *testing.T) {
	for _, want := range []string{
		"p(A, B?, _?, Const?, Const?)",
		"make(A), make(«srsw/writer-twice»A)",
		"make(A), p(A?), p(«srsw/reader-twice»A?)",
		"«guard/in-body»1 < 2",
	} {
		text := unannotated(want)
		q, _ := frontend.ParseQuery("goal", text)
		if got := annotate(text, frontend.CheckQuery(q, frontend.Builtins, map[string]bool{"Const": true})); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
