package agent

// What the tests need from inside. They are in a package of their own, since
// they compile their programs with the root package, which imports this one.
const (
	QuotaCount = quotaCount
	PieceBytes = pieceBytes
)

// LeaveIndices leaves the agent only n more indices.
func (a *Agent) LeaveIndices(n int) { a.lastIndex = maxIndex - n }

// Accounts counts the peers for which something is kept.
func (a *Agent) Accounts() int { return len(a.usage) }

// SpentNames counts what is remembered to tell stale values from early ones.
func (a *Agent) SpentNames() int { return len(a.spent.recent) + len(a.spent.older) }
