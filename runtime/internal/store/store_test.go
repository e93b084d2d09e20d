package store

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"go.etcd.io/bbolt"

	"glpc/artefact"
)

var owner = Owner{artefact.PublicKey{1}, artefact.Hash{2}, artefact.Hash{3}}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, dir string) *Store {
	t.Helper()
	s, _, err := Open(dir, owner)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func noise(size int) []byte {
	b := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{byte(size)}).Read(b)
	return b
}

func wantContents(t *testing.T, s *Store, snapshot []byte, journal ...[]byte) {
	t.Helper()
	got, err := Read(s.dir)
	must(t, err)
	gotSnapshot, gotJournal := got.Snapshot(), got.Journal
	cover, err := Peek(s.dir)
	if err != nil || !reflect.DeepEqual(cover, got.Cover) {
		t.Fatalf("Peek gives %+v, %v; want %+v", cover, err, got.Cover)
	}
	if !bytes.Equal(gotSnapshot, snapshot) || (gotSnapshot == nil) != (snapshot == nil) {
		t.Fatalf("the snapshot differs: %d bytes, want %d", len(gotSnapshot), len(snapshot))
	}
	if !slices.EqualFunc(gotJournal, journal, bytes.Equal) {
		t.Fatalf("the journal differs: %d batches, want %d", len(gotJournal), len(journal))
	}
	if got, want := s.JournalSize(), len(slices.Concat(journal...)); got != int64(want) {
		t.Fatalf("JournalSize is %d, want %d", got, want)
	}
}

func imageOf(t testing.TB, dir string) []byte {
	t.Helper()
	image, err := os.ReadFile(filepath.Join(dir, dataFile))
	must(t, err)
	return image
}

// wantRefusal also checks that the file is left alone.
func wantRefusal(t *testing.T, dir string, o Owner, want error) {
	t.Helper()
	before := imageOf(t, dir)
	if _, _, err := Open(dir, o); !errors.Is(err, want) {
		t.Errorf("got %v, want %v", err, want)
	}
	if !bytes.Equal(imageOf(t, dir), before) {
		t.Error("the file was changed")
	}
}

func TestContentsOutlastTheProcess(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a", "b")
	s := open(t, dir)
	wantContents(t, s, nil)
	for _, size := range []int{0, 10, (chunksPerCommit+1)*chunkSize + 1} {
		must(t, s.Snapshot(noise(size)))
		wantContents(t, s, noise(size))
		journal := [][]byte{noise(5), {}, noise(70_000), noise(300)}
		for _, batch := range journal {
			must(t, s.Append(batch))
		}
		must(t, s.Close())
		if s.Append(nil) == nil {
			t.Error("a closed store took a batch")
		}
		s = open(t, dir)
		wantContents(t, s, noise(size), journal...)
	}
}

func TestJournalWithSeveralLevelsOfPages(t *testing.T) {
	s := open(t, t.TempDir())
	s.db.NoSync = true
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
	if size := len(imageOf(t, s.dir)); size > 64<<10 {
		t.Errorf("100 bytes take %d", size)
	}
}

func TestOthersAreRefused(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, s.Snapshot(noise(1)))
	wantRefusal(t, s.dir, owner, ErrInUse)
	must(t, s.Close())
	wantRefusal(t, s.dir, Owner{Source: owner.Source, Compiled: owner.Compiled}, ErrOtherKey)
	wantContents(t, open(t, s.dir), noise(1))
}

func TestNewerFormatIsRefused(t *testing.T) {
	dir := t.TempDir()
	db, err := openBolt(filepath.Join(dir, dataFile))
	must(t, err)
	must(t, appendRecords(db, ownerList, []byte{0, 0, 0, version + 1}))
	must(t, db.Close())
	wantRefusal(t, dir, owner, ErrNewer)
}

func TestDraftLeftByACrashIsIgnored(t *testing.T) {
	dir := t.TempDir()
	var snapshot []byte // none, the first time
	for range 2 {
		must(t, os.WriteFile(filepath.Join(dir, draftFile), noise(5000), 0o600))
		s := open(t, dir)
		wantContents(t, s, snapshot)
		if _, err := os.Stat(s.path(draftFile)); err == nil {
			t.Error("the draft is still there")
		}
		snapshot = noise(9)
		must(t, s.Snapshot(snapshot))
		must(t, s.Close())
	}
}

func TestGapInTheJournalIsDamage(t *testing.T) {
	for n := range uint64(3) {
		s := open(t, t.TempDir())
		must(t, appendRecords(s.db, journalList, noise(1), noise(2), noise(3)))
		must(t, s.db.Update(func(tx *bbolt.Tx) error { return tx.Bucket([]byte(journalList)).Delete(recordKey(n + 1)) }))
		must(t, s.Close())
		wantRefusal(t, s.dir, owner, ErrDamaged)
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
	return s.dir, snapshot, journal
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
		s.db.NoSync = true
		must(t, s.Append(noise(7)))
		wantContents(t, s, snapshot, append(journal, noise(7))...)
		must(t, s.Close())
	}
}

func BenchmarkAppend(b *testing.B) {
	s, batch := open(b, b.TempDir()), noise(100)
	for b.Loop() {
		must(b, s.Append(batch))
	}
}
