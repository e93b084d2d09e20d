//go:build !js

package node

const (
	// A journal may grow to twice its snapshot, and always to minJournal bytes,
	// which makes the cost of snapshots proportional to that of the journal.
	minJournal = 1 << 20
	// maxReplay bounds the reductions that a restart repeats to a few seconds' worth.
	maxReplay = 200_000_000
	// replayPerByte lets a large snapshot raise that bound.
	replayPerByte = 0
)

// yield does nothing, since Go pre-empts the agent here.
func yield() {}
