package node_test

import (
	"encoding/json"
	"strings"
	"testing"

	"glpc/runtime/node"
)

const mirror = `
main([X|In], [X?|Out?], Net) :- main(In?, Out, Net?).
`

func termOf(t testing.TB, text string) (term node.Term) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &term); err != nil {
		t.Fatalf("%.100s: %v", text, err)
	}
	return term
}

func TestTermsCrossAsJSON(t *testing.T) {
	ann, _ := pair(t, mirror)
	ann.start()
	for _, c := range []struct{ given, text, shown string }{
		{given: `"tea"`, text: "tea"},
		{given: `"[]"`, text: "'[]'"},
		{given: `"a\"b\\\n\u0001é"`, text: `é'`},
		{given: `-9223372036854775808`, text: "-9223372036854775808"},
		{given: `3.0`, text: "3.0"},
		{given: `-0.0`, text: "-0.0"},
		{given: `1E2`, text: "100.0", shown: `100.0`},
		{given: `1e+300`, text: "300"},
		{given: `{"real":"-inf"}`},
		{given: `{"real":"nan"}`},
		{given: `[]`, text: "[]"},
		{given: `[true,false]`},
		{given: `[1,[2,[]],"x"]`, text: "[1, [2, []], x]"},
		{given: `{"list":[{"list":[1],"tail":2},3],"tail":"b"}`, text: "[[1 | 2], 3 | b]"},
		{given: `{"list":[1],"tail":[2]}`, text: "[1, 2]", shown: `[1,2]`},
		{given: `{"functor":".","args":[1,[]]}`, text: "[1]", shown: `[1]`},
		{given: `{ "args": [1, "x"], "functor": "f g" }`, text: "'f g'(1, x)", shown: `{"functor":"f g","args":[1,"x"]}`},
		{given: `[{"glp":"f([a])"}]`, text: "[f([a])]", shown: `[{"functor":"f","args":[["a"]]}]`},
	} {
		if c.shown == "" {
			c.shown = c.given
		}
		ann.must(ann.InputTerm(0, termOf(t, c.given)))
		if got := ann.sees(c.text).Term.String(); got != c.shown {
			t.Errorf("%s came back as %s, want %s", c.given, got, c.shown)
		}
	}
	ann.must(ann.InputTerm(0, node.StringTerm("it's X \xff")))
	if got, ok := ann.sees("X").Term.AsString(); !ok || got != "it's X \uFFFD" {
		t.Errorf("a plain string came back as %q, %v", got, ok)
	}
}

func TestWhatIsNoTermIsRefused(t *testing.T) {
	for text, why := range map[string]string{
		`[null]`:                           "null is no term",
		`9223372036854775808`:              "does not fit",
		`1e999`:                            "does not fit",
		`{}`:                               "is no term",
		`{"functor":"f","args":[]}`:        "at least one argument",
		`{"functor":"f","args":[1],"x":1}`: "is no term",
		`{"list":[],"tail":1}`:             "is no term",
		`{"real":"3"}`:                     "is no term",
		`{"glp":"f(X)"}`:                   "X is a variable",
		`[{"question":1},{}]`:              "is no term",
		strings.Repeat("[", 2001) + "1" + strings.Repeat("]", 2001): "deeper than 2000",
	} {
		var term node.Term
		if err := json.Unmarshal([]byte(text), &term); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("%.60s gave %v, want %q", text, err, why)
		}
	}
	ann, _ := pair(t, mirror)
	ann.start()
	for _, text := range []string{`null`, `{"question":1}`, `[{"reader":true}]`, `{"module":"m"}`, `{"cut":true}`, `{"mutual_ref":true}`} {
		if err := ann.InputTerm(0, termOf(t, text)); err == nil {
			t.Errorf("%s was given to the program", text)
		}
	}
}

func TestQuestionsAreAnsweredAsJSON(t *testing.T) {
	ann, _ := pair(t, `main(_, [ask(A, [B]), got(A?, B?)], _).`)
	ann.start()
	if got, want := ann.sees("ask").Term.String(), `{"functor":"ask","args":[{"question":1},[{"question":2}]]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	ann.must(ann.AnswerTerm(2, termOf(t, `[1.5]`)))
	ann.must(ann.AnswerTerm(1, node.StringTerm("Yes")))
	ann.sees("got('Yes', [1.5])")
}

func TestSendToUserGivesATermToo(t *testing.T) {
	ann, _ := pair(t, `main(In, [], _) :- send_to_user(In?).`)
	ann.config.Plain = true
	ann.start()
	ann.must(ann.Input(0, "f('A, b')"))
	if got, want := ann.sees("f(A, b)").Term.String(), `{"functor":"f","args":["A, b"]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestUnrulyTermsAreCut(t *testing.T) {
	ann, _ := pair(t, `
main([deep|In], [T?|Out?], Net) :- nest(100000, z, T), main(In?, Out, Net?).
main([wide|In], [T?|Out?], Net) :- double(200, 'a long string that fills the room sooner, and so keeps this test short', T), main(In?, Out, Net?).
nest(0, T, T?).
nest(N, T, U?) :- N? > 0 | M := N? - 1, nest(M?, s(T?), U).
double(0, T, T?).
double(N, T, U?) :- N? > 0, ground(T?) | M := N? - 1, double(M?, [T?, T?], U).
`)
	ann.start()
	for _, shape := range []string{"deep", "wide"} {
		ann.must(ann.Input(0, shape))
		data, err := json.Marshal(ann.sees("").Term)
		if err != nil || len(data) > 17<<20 || strings.Count(string(data), `{"cut":true}`) != 1 {
			t.Errorf("the %s term has %d bytes of JSON that end in %q: %v", shape, len(data), data[max(0, len(data)-40):], err)
		}
	}
}
