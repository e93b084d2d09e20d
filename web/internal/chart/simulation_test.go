package chart

import (
	"crypto/ed25519"
	"encoding/json"
	"flag"
	"os"
	"testing"

	"glpc"
	"glpc/runtime/sim"
)

var picture = flag.String("picture", "", "write a screenshot of the introduction to this `file`, as for docs/chart.png")

func introduction(t *testing.T) *Recorder {
	program, err := glpc.Compile(glpc.Paths{Program: "testdata/introduction.glp"}.Source())
	must(t, err)
	module, err := program.Build(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)))
	must(t, err)
	plan, err := glpc.PlanBoot(module, program)
	must(t, err)
	r := New("introduction.glp, seed 0", plan.Agents()...)
	_, err = sim.Run(t.Context(), plan, sim.Options{AuthoriseLinks: true, Observe: r.Observe})
	must(t, err)
	return r
}

func checkIntroduction(b browser) {
	b.expect(".row") // every link is closed at the end
	b.expect(".mark text", "▸ [2, 1]")
	if n := b.count(".arrow.cold"); n != 2 {
		b.t.Errorf("%d cold calls are drawn, want 2", n)
	}
	b.click(".label text", "req(")
	b.expect("#selection pre", "req(_r(cy,1))")
	b.expect(".label.carrier text", "_w(bo,2) := [2 | _r(cy,1)]", "_r(bo,1) := [2 | _r(cy,1)]")
	b.press("ArrowRight")
	b.expect(".row.removed", "_r(cy,1) to bo")
	b.expect(".row.added.linked", "_r(cy,1) to bo, ann")
	if *picture != "" {
		var shot struct{ Data []byte }
		must(b.t, json.Unmarshal(b.call("Page.captureScreenshot", params{}), &shot))
		must(b.t, os.WriteFile(*picture, shot.Data, 0o666))
	}
}
