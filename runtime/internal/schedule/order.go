package schedule

// An Order is a rule for which goal is tried next. Its value is part of a store's format.
type Order uint8

// The orders.
const (
	// Auto is Tail until the agent has been busy for long, and then depth first.
	Auto Order = iota
	// Tail is dGLP's queue, in which a few tail goals follow each goal.
	Tail
	// FIFO is the plain queue.
	FIFO
)

// A Mode says what a reduction does with the goals of its body, and with those that
// it wakes. Each has decision trees of its own.
type Mode uint8

// The modes.
const (
	// Chained queues the body and then the woken goals. The tail goal runs next.
	Chained Mode = iota
	// ChainedExactly is Chained with every := a goal.
	ChainedExactly
	// Plain queues the woken goals and then the body. Every := is a goal.
	Plain
	// DepthFirst stacks the body, and the woken goals under its first goal.
	DepthFirst

	Modes = iota
)

// Inlines reports whether a := whose operands are there is done in place.
func (m Mode) Inlines() bool { return m == Chained || m == DepthFirst }

// Chains reports whether a body's tail goal runs ahead of the queue.
func (m Mode) Chains() bool { return m == Chained || m == ChainedExactly }

// A Pace holds the numbers of the order Auto. All but Backlog and Crowd count reductions.
type Pace struct {
	// Breadth is how long an agent is busy before it goes depth first.
	Breadth int64
	// Turn is how long one stack runs while others wait.
	Turn int64
	// A stack is looked through whenever it has run for some period. That starts at
	// QuickLook, and grows by a sixteenth, up to Look, for as long as no goal lags.
	Look, QuickLook int64
	// Spacing is how long a stack runs, at least, for each step of the last look through
	// it. That keeps looking to a small share of the time.
	Spacing int64
	// Backlog is how many unread elements of an open stream make a goal lag.
	Backlog int
	// Crowd is how many goals, or unread elements, may be held up by a goal before it
	// lags too. It is more than can pile up before the agent goes depth first.
	// A stack is also looked through after a turn, if that many more goals have suspended.
	Crowd int
	// Patience is how long the oldest goals of a stack wait for one of them to be taken.
	Patience int64
}

// Usual is the pace of every agent. Its numbers are in the manual, and journals
// are replayed by them, so they are part of a store's format.
//
// They are large on purpose. A list that is read before it is whole, or a round of a loop
// that starts early, often costs far more memory than the wait would have.
var Usual = Pace{Breadth: 20_000, Turn: 20_000, Look: 125_000, QuickLook: 4_000, Spacing: 64, Backlog: 64, Crowd: 32_768, Patience: 10_000_000}

// Hurried makes the smallest programs meet every rule, for tests.
var Hurried = Pace{Breadth: 3, Turn: 7, Look: 5, QuickLook: 2, Spacing: 1, Backlog: 2, Crowd: 3, Patience: 23}
