//go:build !unix

package atomicfile

import "io/fs"

// standIn has nothing to do where a file takes its rights from its directory.
func standIn(string, fs.FileInfo) error { return nil }
