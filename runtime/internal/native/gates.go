package native

// A function is faster than a tree's code for as long as its goals are sequential, and slower if
// it keeps giving up. No analysis could tell which it will be, so each gate has a score. One that
// loses is shut, and tried again after ever longer times, since a program has phases.
const (
	// A gate is shut at worstScore. bestScore is all that past gains count for.
	worstScore, bestScore = -30_000, 1_000_000
	firstBan              = 2_000_000
)

type gates struct {
	scores []int64
	bans   []ban
}

// A ban is how long a gate was last shut for, and when that ends, or 0 while it is open.
type ban struct{ length, end int64 }

func newGates(n int) gates { return gates{scores: make([]int64, n), bans: make([]ban, n)} }

func (fs *functions) reviewGates() {
	for i := range fs.Gates {
		if b := &fs.bans[i]; b.end == 0 {
			fs.judge(i)
		} else if fs.now >= b.end {
			b.end, fs.scores[i] = 0, 0
			fs.section.code.fail(fs.section.code.arena.patch(fs.Gates[i].Open))
		}
	}
}

func (fs *functions) judge(gate int) {
	fs.scores[gate] = min(fs.scores[gate], bestScore)
	if b := &fs.bans[gate]; fs.scores[gate] < worstScore && fs.zeal != Always {
		b.length = max(firstBan, 4*b.length)
		b.end = fs.now + b.length
		fs.section.code.fail(fs.section.code.arena.patch(fs.Gates[gate].Shut))
	}
}
