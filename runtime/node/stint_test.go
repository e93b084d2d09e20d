package node_test

import (
	"strings"
	"testing"

	"glpc/runtime/internal/seam"
	"glpc/runtime/node"
)

// Each of these is one try that would go through two long strings thousands of times.
func TestOneEndlessReductionEndsOnlyItsApp(t *testing.T) {
	many := func(n int, text string) string { return strings.Repeat(text+", ", n-1) + text }
	for name, slow := range map[string]string{
		"guards":  "slow(A, B) :- " + many(20_000, "A? @< B?") + " | true.",
		"clauses": strings.Repeat("slow(A, B) :- B? @< A? | true.\n", 3000),
		"kernels": "slow(A, _) :- ground(A?) | " + many(3000, "'_hash'(A?, _)") + ".",
	} {
		t.Run(name, func(t *testing.T) {
			app := compileSystem(t, `-mode(system).
				Root ::= ch(_, _?).
				exported procedure app(_?, _?, Root?).
				app(adopted(_), _, _) :- double(21, a, S), ends(S?, A, B), start(A?, B?).
				app(_, _, _) :- otherwise | true.
				start(A, B) :- ground(A?), ground(B?) | slow(A?, B?).
				ends(S, A?, B?) :- string(S?) | string_concat([S?, a], A), string_concat([S?, b], B).
				double(0, S, S?).
				double(N, S, R?) :- N? > 0, string(S?) | M := N? - 1, string_concat([S?, S?], T), double(M?, T?, R).
				`+slow)
			ann, bo := pair(t, pinged)
			bo.config.State, bo.config.Budget = t.TempDir(), node.Budget{Memory: 32 << 20}
			ann.start()
			bo.start()
			ann.must(ann.Offer(node.Offer{To: bo.key, Module: app}))
			bo.answers("offers", "accept")
			bo.answers("shipped", "run")
			bo.sees("started")
			bo.sees("one of its reductions took too long")
			bo.must(bo.Input(0, "ping"))
			bo.sees("pong")

			// The journal must not have the run, which a replay would not give up.
			if report := need(node.Inspect(node.Config{State: bo.config.State, Network: seam.Seal(&end{})}))(t); len(report.Goals) > 1 {
				t.Errorf("after a crash the goals would be %.200v", report.Goals)
			}
		})
	}
}
