package native

// A function is faster than a tree's code for as long as its goals are sequential, and slower if
// it keeps giving up. No analysis could tell which it will be, so each ramp has a score. One that
// loses is shut, and tried again after ever longer times, since a program has phases.
const (
	// A ramp is shut at worstScore. bestScore is all that past gains count for.
	worstScore, bestScore = -30_000, 1_000_000
	firstBan              = 2_000_000
)

type ramps struct {
	scores []int64
	bans   []ban
}

// A ban is how long a ramp was last shut for, and when that ends, or 0 while it is open.
type ban struct{ length, end int64 }

func newRamps(n int) ramps { return ramps{scores: make([]int64, n), bans: make([]ban, n)} }

func (fs *functions) reviewRamps() {
	for i := range fs.Ramps {
		if b := &fs.bans[i]; b.end == 0 {
			fs.judge(i)
		} else if fs.now >= b.end {
			b.end, fs.scores[i] = 0, 0
			fs.section.code.fail(fs.section.code.arena.patch(fs.Ramps[i].Open))
		}
	}
}

func (fs *functions) judge(ramp int) {
	fs.scores[ramp] = min(fs.scores[ramp], bestScore)
	if b := &fs.bans[ramp]; fs.scores[ramp] < worstScore && fs.zeal != Always {
		b.length = max(firstBan, 4*b.length)
		b.end = fs.now + b.length
		fs.section.code.fail(fs.section.code.arena.patch(fs.Ramps[ramp].Shut))
	}
}
