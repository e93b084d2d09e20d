package main

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func peakResident(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	return int64(usage.Maxrss) << 10 //nolint:unconvert // it is an int32 on 32-bit machines
}

// lastCore is the highest core that this process may use. Core 0 tends to
// serve the interrupts.
func lastCore() int {
	var allowed unix.CPUSet
	if unix.SchedGetaffinity(0, &allowed) != nil {
		return -1
	}
	core := -1
	for left := allowed.Count(); left > 0; {
		core++
		if allowed.IsSet(core) {
			left--
		}
	}
	return core
}
