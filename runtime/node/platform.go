//go:build !js

package node

import "time"

const (
	// A journal may grow to twice its snapshot, and always to minJournal bytes,
	// which makes the cost of snapshots proportional to that of the journal.
	minJournal = 1 << 20
	// A restart may likewise repeat four times the work of a snapshot, and always minReplay. Here maxReplay is bound enough.
	minReplay = time.Hour
)

// yield does nothing, since Go pre-empts the agent here.
func yield() {}
