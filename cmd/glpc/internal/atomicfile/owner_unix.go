//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// standIn gives draft the owner and group of a file. It fails if draft cannot
// take that file's place unnoticed.
func standIn(draft string, file fs.FileInfo) error {
	stat, ok := file.Sys().(*syscall.Stat_t)
	if !ok || stat.Nlink > 1 {
		return errors.ErrUnsupported
	}
	return os.Chown(draft, int(stat.Uid), int(stat.Gid))
}
