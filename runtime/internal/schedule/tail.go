package schedule

// TailBound is the paper's bound on tail goals. A body's last goal is tried at once, ahead of
// the queue, so a loop such as
//
//	count(N) :- N? > 0 | M := N? - 1, count(M?).
//
// needs no record and no turn in the queue. But an endless loop would then starve every other
// goal, so a goal from the queue is followed by at most this many tail goals. The next one
// joins the queue like any other.
const TailBound = 26

// ChainLength is the most reductions in a row: that of a goal from the queue, and those of its tail goals.
const ChainLength = 1 + TailBound
