package agent_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
)

// misfits lists the goals of the agent p that do not fit the declarations of source.
func (w *world) misfits(source string) (lines []string) {
	w.agents["p"].Misfits(compile(w, source).Interface(), func(call engine.Call, why string) bool {
		lines = append(lines, call.Name+": "+why)
		return true
	})
	return lines
}

// holder declares hold/2, which keeps its first argument for as long as its second is unassigned.
func holder(argument string) string {
	clause := "hold(_, go)."
	if !strings.HasSuffix(argument, "?") {
		clause = "hold(X?, go) :- make(X).\nmake(_)."
	}
	parameters := ""
	if strings.Contains(argument, "X") {
		parameters = "(X)"
	}
	return fmt.Sprintf(`
		Go ::= go.
		Request ::= get(String, Integer?) ; clear ; 0 ; 1.5.
		Loose ::= pair(Integer, Integer) ; _.
		procedure%s hold(%s, Go?).
		%s`, parameters, argument, clause)
}

func TestMisfitsNameWhatIsWrong(t *testing.T) {
	const request = ", which is clear ; 0 ; 1.5 ; get(String, Integer?)"
	for _, c := range []struct{ term, declared, want string }{
		{"[clear, get(a, R), 0, 1.5 | More?]", "Stream(Request)?", ""},
		{"[clear, claer]", "Stream(Request)?", "claer is not of type Request" + request + " (clear has a similar name)"},
		{"[0.0]", "Stream(Request)?", "0.0 is not of type Request" + request},
		{"[get(a)]", "Stream(Request)?", "get(a) is not of type Request" + request + " (get(String, Integer?) has another number of arguments)"},
		{"[clear, get(1, R)]", "Stream(Request)?", "1 is not of type String"},
		{"[get(a, R?)]", "Stream(Request)?", "a reader stands where Integer is produced, which needs a writer"},
		{"[get(K, R)]", "Stream(Request)?", "a writer stands where String is consumed, which needs a value or a reader"},
		{"[1 | end]", "Stream(Integer)?", "end is not of type Stream(Integer), which is [] ; [Integer | Stream(Integer)]"},
		{"W", "Stream(Integer)", ""},
		{"W?", "Stream(Integer)", "a reader stands where Stream(Integer) is produced, which needs a writer"},
		{"W", "_?", "a writer stands where _ is consumed, which needs a value or a reader"},
		{"f(W, R?)", "_?", ""},
		{"[W, R?, f(x)]", "Stream(X)?", ""},
		{"f(x)", "Stream(X)?", "f(x) is not of type Stream(X), which is [] ; [X | Stream(X)]"},
		{"f([1, 2.0, R?], [])", "Term?", ""},
		{"f([g(W)])", "Term?", "a writer stands where Term is consumed, which needs a value or a reader"},
		{"other(W)", "Loose?", ""},
		{"pair(1, b)", "Loose?", "b is not of type Integer"},
		{"[]", "String?", ""},
		{"9223372036854775807", "Integer?", ""},
		{"1", "Real?", "1 is not of type Real (a real has a point)"},
		{"1 + 2 * N?", "Exp?", ""},
		{"[pending_link('_r'(a, 1), b)]", "Stream(Integer)?", ""},
	} {
		w := newWorld(t, "hold(_, go).")
		w.start("p", "hold("+c.term+", Go?)")
		var want []string
		if c.want != "" {
			want = []string{"hold: in argument 1, " + c.want}
		}
		if diff := cmp.Diff(want, w.misfits(holder(c.declared))); diff != "" {
			t.Errorf("%s at %s (-want +got):\n%s", c.term, c.declared, diff)
		}
	}
}

func TestMisfitsAreLinearInSharedTerms(t *testing.T) {
	const goals, length = 500, 20_000
	w := newWorld(t, `
		main(N, Length) :- count(Length?, List), spread(N?, List?).
		count(N, [N?|Ns?]) :- N? > 0 | N1 := N? - 1, count(N1?, Ns).
		count(0, [last]).
		spread(N, [X|Xs]) :- N? > 0, ground(Xs?) | N1 := N? - 1, hold([X?|Xs?], Go?), later(Go), spread(N1?, Xs?).
		spread(0, _).
		later(go) :- wait(1000) | true.
		hold(_, go).`)
	w.pool = engine.NewPool(engine.Tuning{})
	w.boot("p", fmt.Sprintf("main(%d, %d)", goals, length))
	h := w.agents["p"].Machine.Heap()
	for declared, want := range map[string]int{"Stream(Constant)?": 0, "Stream(Integer)?": goals} {
		before := h.Work
		if got := len(w.misfits(holder(declared))); got != want {
			t.Errorf("%d goals do not fit %s, want %d", got, declared, want)
		}
		if steps := h.Work - before; steps > 50*length {
			t.Errorf("%s took %d steps", declared, steps)
		}
	}
}

func TestMisfitsInACycleAreAllFound(t *testing.T) {
	w := newWorld(t, "hold(_, go).")
	w.start("p", "hold([a, 1 | End?], Go?), hold(Tail?, Go2?)")
	var lists []heap.Word
	for call := range w.agents["p"].Machine.Calls {
		lists = append(lists, call.Args[0])
	}
	h := w.agents["p"].Machine.Heap()
	tail := h.Arg(lists[0], 1)
	h.Bind(h.Arg(tail, 1), lists[0])
	h.Bind(lists[1], tail)

	if got := w.misfits(holder("Stream(Constant)?")); got != nil {
		t.Errorf("a cycle of constants gave %q", got)
	}
	want := "hold: in argument 1, a is not of type Integer"
	if diff := cmp.Diff([]string{want, want}, w.misfits(holder("Stream(Integer)?"))); diff != "" {
		t.Error(diff)
	}
}
