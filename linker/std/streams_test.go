package std_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"glpc/runtime"
)

const paced = `
	-expose(std#stream).
	% It stamps each element with the time at which it was made.
	produce(N, [done|Credits], [Now?|Xs?]) :- N? > 0 | now(Now), Left := N? - 1, produce(Left?, Credits?, Xs).
	produce(0, _, []).
	source(Parcels?) :- produce(20, Credits?, Xs), credit_buffer(Xs?, 3, Parcels, Credits).

	% It takes a second over each, and gives how long the oldest had waited.
	consume([parcel(Made, done)|Parcels], Longest, R?) :-
		wait(1000) | now(Now), Age := (Now? - Made?) // 1000, longer(Age?, Longest?, L), consume(Parcels?, L?, R).
	consume([], R, R?).
	longer(A, B, A?) :- A? > B? | true.
	longer(_, B, B?) :- otherwise | true.

	later(Ms, X, [X?]) :- wait(Ms?) | true.`

func TestCreditHoldsAProducerToARemoteConsumer(t *testing.T) {
	m := compile(paced)
	for seed := range uint64(10) {
		got := simulated(t, m, "source(Parcels)@ann, consume(Parcels?, 0, R)@bo", seed)
		if !strings.Contains(got, "bo: R = 3\n") {
			t.Errorf("seed %d: %s", seed, got)
		}
	}
}

func TestClocks(t *testing.T) {
	m := compile(paced)
	for goals, want := range map[string]string{
		"ticker(100, Stop?, R)@a, sleep(350, Stop)@a":                     "a: R = [1, 2, 3]\n",
		"later(250, tea, Xs)@a, stream_timeout(Xs?, 100, R)@a":            "a: R = [none, none, some(tea)]\n",
		"later(50, tea, Xs)@a, timeout(Xs?, 100, R)@a":                    "a: R = some([tea])\n",
		"later(9, a, A)@a, later(5, b, B)@a, stream_merge([A?, B?], R)@a": "a: R = [b, a]\n",
	} {
		if got := simulated(t, m, goals, 0); !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s", goals, got)
		}
	}
}

func TestASinkForkedForEverNeedsLittleMemory(t *testing.T) {
	m := compile(`
		-expose(std#list).
		-expose(std#stream).
		serve(0, Sink) :- sink_close(Sink?).
		serve(N, Sink) :- N? > 0 | sink_fork(Sink?, A, B), sink_all([N?], A?), M := N? - 1, serve(M?, B?).
		count(N?) :- sink_open(Sink, Xs), serve(300000, Sink?), length(Xs?, N).`)
	if result := run(t, m, "count(N)", runtime.Options{MaxMemory: 16 << 20}); result.Status != runtime.Done || result.Answers[0].Text != "300000" {
		t.Errorf("%+v", result)
	}
}

// endless gives one line for ever.
type endless struct{}

func (endless) Read(buffer []byte) (int, error) { return copy(buffer, "yes\n"), nil }

const reading = `
	-expose(std#io).
	-expose(std#list).
	head(R?) :- read_lines(Lines), take(Lines?, 2, R).
	count(R?) :- read_lines(Lines), length(Lines?, R).
	busy(R?) :- read_lines(Lines), spin(Lines?, R).
	spin([Line|_], Line?).
	spin(Lines, R?) :- unknown(Lines?) | spin(Lines?, R).`

func TestLinesAreReadAsTheyAreNeeded(t *testing.T) {
	m := compile(reading)
	for _, c := range []struct {
		goal  string
		input io.Reader
		want  string
	}{
		{"head(R)", endless{}, "[yes, yes]"},
		{"count(R)", io.LimitReader(endless{}, 2<<20), "524288"},
		{"busy(R)", endless{}, "yes"},
		{"read_lines(R)", iotest.OneByteReader(strings.NewReader("\uFEFFa\r\n\nb\rc")), "[a, '', b, c]"},
		{"read_lines(R)", strings.NewReader("\xFF\xFEa\x00\r\x00\n\x00\xE9\x00"), "[a, 'é']"},
		{"read_lines(R)", strings.NewReader(strings.Repeat("a", 200_000)), "[" + strings.Repeat("a", 200_000) + "]"},
		{"read_lines(R)", nil, "[]"},
	} {
		result := run(t, m, c.goal, runtime.Options{MaxMemory: 8 << 20, IO: runtime.IO{Input: c.input}})
		if result.Status != runtime.Done || result.Answers[0].Text != c.want {
			t.Errorf("%s: %v, %.300v", c.goal, result.Cause, result.Answers)
		}
	}
}

func TestInputThatIsNotTextEndsTheRun(t *testing.T) {
	for want, input := range map[string]io.Reader{
		"line 2, column 3: the byte 0xE9 is not UTF-8": strings.NewReader("a\nèt\xE9\n"),
		"line 2 has a zero byte":                       strings.NewReader("a\n\x00"),
		"disk on fire":                                 io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(errors.New("disk on fire"))),
	} {
		result := run(t, whole(), "read_lines(R)", runtime.Options{IO: runtime.IO{Input: input}})
		exit, ok := errors.AsType[*runtime.ExitError](result.Cause)
		if !ok || exit.Status != 1 || !strings.Contains(exit.Message, want) || result.Answers[0].Text != "[a | _?]" {
			t.Errorf("%s: %+v", want, result)
		}
	}
}
