//go:build unix

package mesh

import "syscall"

// openFileLimit is the hard limit too, since Go raises the soft one as it starts.
func openFileLimit() int {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit); err != nil {
		return unlimited
	}
	return int(min(limit.Cur, unlimited))
}
