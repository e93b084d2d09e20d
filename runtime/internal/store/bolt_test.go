//go:build !js

package store

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"go.etcd.io/bbolt"
)

func newPlace(t testing.TB) string { return filepath.Join(t.TempDir(), "a", "b") }

func boltOf(s *Store) *bbolt.DB { return s.back.(*directory).db }

func imageOf(t testing.TB, dir string) []byte {
	t.Helper()
	image, err := os.ReadFile(filepath.Join(dir, dataFile))
	must(t, err)
	return image
}

// tamper changes a record of a closed store, or with nil removes it.
func tamper(t *testing.T, dir, list string, n uint64, value []byte) {
	db, err := openBolt(filepath.Join(dir, dataFile))
	must(t, err)
	must(t, db.Update(func(tx *bbolt.Tx) error {
		if value == nil {
			return tx.Bucket([]byte(list)).Delete(recordKey(n))
		}
		return tx.Bucket([]byte(list)).Put(recordKey(n), value)
	}))
	must(t, db.Close())
}

func TestJournalWithSeveralLevelsOfPages(t *testing.T) {
	s := open(t, t.TempDir())
	boltOf(s).NoSync = true
	var journal [][]byte
	for i := range 1500 {
		journal = append(journal, noise(i*37%3000))
		must(t, s.Append(journal[i]))
	}
	wantContents(t, s, nil, journal...)
}

func TestSizeFollowsTheLiveState(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, s.Snapshot(noise(4<<20)))
	must(t, s.Append(noise(1<<20)))
	must(t, s.Snapshot(noise(100)))
	if size := len(imageOf(t, s.place)); size > 64<<10 {
		t.Errorf("100 bytes take %d", size)
	}
}

func TestDraftLeftByACrashIsIgnored(t *testing.T) {
	dir := t.TempDir()
	var snapshot []byte // none, the first time
	for range 2 {
		must(t, os.WriteFile(filepath.Join(dir, draftFile), noise(5000), 0o600))
		s := open(t, dir)
		wantContents(t, s, snapshot)
		if _, err := os.Stat(filepath.Join(dir, draftFile)); err == nil {
			t.Error("the draft is still there")
		}
		snapshot = noise(9)
		must(t, s.Snapshot(snapshot))
		must(t, s.Close())
	}
}

// filled gives a closed store that has pages of every kind.
func filled(t testing.TB) (dir string, snapshot []byte, journal [][]byte) {
	s := open(t, t.TempDir())
	snapshot = noise(5000)
	must(t, s.Snapshot(snapshot))
	for i := range 20 {
		journal = append(journal, noise(400+i))
		must(t, s.Append(journal[i]))
	}
	must(t, s.Close())
	return s.place, snapshot, journal
}

func TestDamageIsReported(t *testing.T) {
	dir, snapshot, journal := filled(t)
	sound := imageOf(t, dir)
	flipped := func(at int) []byte {
		image := slices.Clone(sound)
		image[at] ^= 1
		return image
	}
	for name, image := range map[string][]byte{
		"empty":         nil,
		"not bbolt":     noise(len(sound)),
		"zeroed":        make([]byte, len(sound)),
		"zeroed body":   slices.Concat(sound[:2*pageSize], make([]byte, len(sound))),
		"truncated":     sound[:5*pageSize],
		"first header":  flipped(64),
		"second header": flipped(pageSize + 64),
		"snapshot":      flipped(bytes.Index(sound, snapshot)),
		"last batch":    flipped(bytes.Index(sound, journal[len(journal)-1])),
	} {
		t.Run(name, func(t *testing.T) {
			must(t, os.WriteFile(filepath.Join(dir, dataFile), image, 0o600))
			wantRefusal(t, dir, owner, ErrDamaged)
		})
	}
}

// The structure is at the start of each page. A flip there is either reported,
// or is in unused space and leaves a store that works.
func TestFlippedBitNeverChangesTheContents(t *testing.T) {
	dir, snapshot, journal := filled(t)
	sound := imageOf(t, dir)
	m, err := newestMeta(sound)
	must(t, err)
	random := rand.New(rand.NewPCG(1, 1))
	for range 600 {
		image := slices.Clone(sound)
		image[random.IntN(int(m.Pages))*pageSize+random.IntN(16<<random.IntN(5))] ^= 1 << random.IntN(8)
		must(t, os.WriteFile(filepath.Join(dir, dataFile), image, 0o600))
		s, _, err := Open(dir, owner)
		if errors.Is(err, ErrDamaged) {
			continue
		}
		must(t, err)
		boltOf(s).NoSync = true
		must(t, s.Append(noise(7)))
		wantContents(t, s, snapshot, append(journal, noise(7))...)
		must(t, s.Close())
	}
}
