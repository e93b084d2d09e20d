package node_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"glpc"
	"glpc/runtime/internal/seam"
	"glpc/runtime/node"
)

const accounts = `
	Account ::= account(Integer, String, Stream(Integer)).
	procedure main(Stream(_)?, Stream(_)).
	main(In, Out?) :- open(100000, In?, Out).

	procedure open(Integer?, Stream(_)?, Stream(_)).
	open(N, In, Out?) :- N? > 0 | M := N? - 1, keep(account(N?, name, [N?, 2, 3]), In?, On), open(M?, On?, Out).
	open(0, In, In?).

	procedure keep(Account?, Stream(_)?, Stream(_)).
	keep(Account, [X|In], [X?|On?]) :- keep(Account?, In?, On).
	keep(_, [], []).`

// BenchmarkUpgrade gives the time to upgrade 100,000 live goals as a ratio to that of resuming
// them. Each is from a store on disk until the agent is idle, with its new snapshot written.
func BenchmarkUpgrade(b *testing.B) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	stored := b.TempDir()
	run := func(c node.Config, dir string) time.Duration {
		c.State, c.Network = dir, seam.Seal(&end{in: &pipe{}, out: &pipe{}})
		began := time.Now()
		n, err := node.Open(c)
		must(err)
		must(n.Settle())
		took := time.Since(began)
		if done := n.Upgraded(); done != nil && done.Goals != 100_000 {
			b.Fatalf("%d goals were upgraded", done.Goals)
		}
		must(n.TakeTurns(1))
		_, _, err = n.Abandon()
		must(err)
		return took
	}
	onCopy := func(c node.Config) time.Duration {
		dir := b.TempDir()
		must(os.CopyFS(dir, os.DirFS(stored)))
		return run(c, dir)
	}
	resume := node.Config{Key: keyOf("ann")}
	resume.Module, _ = compile(b, accounts)
	plan, err := glpc.PlanAgent(resume.Module, "main(UserIn?, UserOut)")
	must(err)
	resume.Goal = plan.Goal
	run(resume, stored)
	run(resume, stored) // which replaces the journal by a snapshot

	next := files(strings.ReplaceAll(accounts, "X", "Item"))
	upgrade := upgradeOf(b, resume, next, "")
	bridged := upgradeOf(b, resume, next, "keep(account(N, _, L), In, On?) :- keep(account(N?, other, L?), In?, On).")
	var resuming, upgrading, bridging time.Duration
	for b.Loop() {
		resuming += onCopy(resume)
		upgrading += onCopy(upgrade)
		bridging += onCopy(bridged)
	}
	b.ReportMetric(float64(resuming.Milliseconds())/float64(b.N), "ms/resume")
	b.ReportMetric(float64(upgrading)/float64(resuming), "upgrade/resume")
	b.ReportMetric(float64(bridging)/float64(resuming), "bridged/resume")
}
