package native

import (
	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// Calls is the code of a [direct.Program].
type Calls struct {
	Code []byte
	// Resume is the routine that goes on from the site at which a function has stopped.
	Resume int
	// Ramps has one for each root.
	Ramps []Ramp
	Sites []*Site
	Parts []Part
}

// A Ramp is an instruction at the start of a procedure's depth-first code. While it is open it
// leads to the procedure's root. The code keeps its score: one for each reduction behind it,
// less EntryCost for each goal, and less HandOverCost for each that it hands back.
type Ramp struct{ Open, Shut Patch }

// What things cost in a ramp's score. A point is about what a direct call saves on one reduction.
const (
	EntryCost    = 2
	HandOverCost = 3
	giveUpCost   = 100
	frameCost    = 10
)

// A Site is a place in a function whose address a call has left on the stack: either that of a
// function, or that of the routine which saves the registers and returns AtSite.
type Site struct {
	Offset int
	Reason Reason
	// Recipe is nil at the bottom of the stack.
	Recipe *direct.Recipe
	// Inputs says where the recipe's inputs are, and Caller where the address of the next site is.
	// They count words from this site's address.
	Inputs []int32
	Caller int32

	// Step is what is asked, and Operands says where its first slots are. The answer goes to its own.
	Step     *tree.Step
	Operands []int32
}

// A Reason says why a function is at a site.
type Reason uint8

// The reasons.
const (
	Called    Reason = iota
	GaveUp           // on a goal
	OutOfRoom        // in the heap or on the stack
	OutOfFuel
	Asks
)

// install puts new code in the place of the old, with all its ramps open.
func (fs *functions) install(calls Calls, p *direct.Program) error {
	arena, stack := fs.section.code.arena, fs.section.code.stack
	if err := stack.prepare(); err != nil {
		return err
	}
	fs.stack = stack.words
	var patches []Patch
	for _, g := range fs.Ramps {
		patches = append(patches, g.Shut)
	}
	for _, g := range calls.Ramps {
		patches = append(patches, g.Open)
	}
	if err := arena.patch(Patch{callsOrigin, calls.Code}); err != nil {
		return err
	}

	fs.Calls, fs.ramps = calls, newRamps(len(calls.Ramps))
	fs.siteIndex = make([]int32, len(calls.Code)/siteSpacing+1)
	for i, site := range calls.Sites {
		fs.siteIndex[(site.Offset-callsOrigin)/siteSpacing] = int32(i)
	}
	temps := direct.Zero
	for _, f := range p.Functions {
		temps = max(temps, f.Temps)
	}
	fs.unwinder.Values = make([]heap.Word, temps)
	fs.section.code.news.Bytes += int64(p.Work)*workBytes - fs.size
	fs.size = int64(p.Work) * workBytes
	return arena.patch(patches...)
}
