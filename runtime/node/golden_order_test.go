package node_test

import (
	"os"
	"path/filepath"
	"testing"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/loader"
)

// These are what race(50000) gives in the orders tail and auto.
const (
	wonInTail = "won(6699)"
	wonInAuto = "won(44185)"
)

func racerIn(t *testing.T, state string) *person {
	p, _ := pairOn(t, need(glpc.Load(glpc.File(golden("race.glpw")), loader.Expect{}))(t))
	p.config.State = state
	return p
}

func (p *person) says(term string) {
	p.Helper()
	p.must(p.Input(0, term))
	p.must(p.Settle())
}

// The journal of race1 has a whole race, which the first release ran. The snapshot
// of race2 is from the middle of one, and its journal has some more.
func TestAStoreGoesOnInTheOrderThatWroteIt(t *testing.T) {
	for store, want := range map[string]string{"race1": wonInTail, "race2": wonInAuto} {
		for _, tier := range enginetest.Tiers() {
			state := filepath.Join(t.TempDir(), store)
			if err := os.CopyFS(state, os.DirFS(golden(store))); err != nil {
				t.Fatal(err)
			}
			p := racerIn(t, state)
			p.hasSnapshotAndJournal()
			p.config.Engine = tier.Engine
			p.open()
			p.says("tell")
			p.sees(want)
			p.says("race(50000)")
			p.says("tell")
			p.sees(wonInAuto)
			p.abandon()
		}
	}
}

func TestAnAgentMayBeResumedInAnotherOrder(t *testing.T) {
	p := racerIn(t, t.TempDir())
	p.open()
	p.must(p.Input(0, "race(50000)"))
	p.must(p.TakeTurns(40))
	p.abandon()
	p.config.Order = runtime.TailOrder
	p.open()
	p.says("tell")
	p.sees(wonInAuto)
	p.says("race(50000)")
	p.says("tell")
	p.sees(wonInTail)
	p.abandon()
}

// TestRecordARace is how race2 was made.
func TestRecordARace(t *testing.T) {
	dir := *recordIn
	if dir == "" {
		dir = t.TempDir()
	}
	p := racerIn(t, filepath.Join(dir, "race2"))
	p.open()
	p.must(p.Input(0, "race(50000)"))
	for range 2 {
		p.must(p.TakeTurns(3))
		p.abandon()
		p.hasSnapshotAndJournal()
		if !p.Resumed() {
			p.open() // which takes a snapshot
		}
	}
}
