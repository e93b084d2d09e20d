package console

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"
)

// patience is how long a write may take once the command is to stop.
const patience = 400 * time.Millisecond

var errUnread = errors.New("nothing is reading it")

// A writer can walk away from a file that nobody reads, such as a pager's pipe or a terminal
// after Ctrl-S. Standard streams are shared with other processes, so they cannot be made
// non-blocking; the write is left behind in a goroutine instead.
type writer struct {
	hurry   sync.Once
	hurried chan struct{}
	stuck   []*os.File
}

// Hurry says that the command is to stop. From then on a stream that takes no text fails.
func (w *writer) Hurry() { w.hurry.Do(func() { close(w.hurried) }) }

func (w *writer) write(f *os.File, text []byte) error {
	if !slices.Contains(w.stuck, f) {
		done := make(chan error, 1)
		go func() {
			_, err := f.Write(text)
			done <- err
		}()
		select {
		case err := <-done:
			return err
		case <-w.hurried:
		}
		select {
		case err := <-done:
			return err
		case <-time.After(patience):
			w.stuck = append(w.stuck, f)
		}
	}
	return fmt.Errorf("write %s: %w", f.Name(), errUnread)
}
