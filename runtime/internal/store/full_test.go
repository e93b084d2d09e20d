//go:build linux || js

package store

import "testing"

// quota is the room that the suite has in a browser.
const quota = 24 << 20

func TestFullDiskLosesNothing(t *testing.T) {
	for _, write := range []func(*Store, []byte) error{(*Store).Append, func(s *Store, data []byte) error { return s.Snapshot(data) }} {
		s := open(t, newPlace(t))
		must(t, s.Snapshot(noise(1)))
		must(t, s.Append(noise(2)))
		wantNoRoom(t, func() error { return write(s, noise(quota+1)) })
		if s.Append(noise(3)) == nil {
			t.Error("the journal went on after a batch was lost")
		}
		must(t, s.Close())
		wantContents(t, open(t, s.place), noise(1), noise(2))
	}
}
