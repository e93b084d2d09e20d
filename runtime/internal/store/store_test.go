package store

import (
	"bytes"
	"errors"
	"io/fs"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"glpc/artefact"
)

// These tests are for every back end, whose own file has newPlace, imageOf and tamper.

var owner = Owner{artefact.PublicKey{1}, artefact.Hash{2}, artefact.Hash{3}}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, place string) *Store {
	t.Helper()
	s, _, err := Open(place, owner)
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
	got, err := Read(s.place)
	must(t, err)
	gotSnapshot, gotJournal := got.Snapshot(), got.Journal
	cover, err := Peek(s.place)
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

// wantRefusal also checks that the store is left alone.
func wantRefusal(t *testing.T, place string, o Owner, want error) {
	t.Helper()
	before := imageOf(t, place)
	if _, _, err := Open(place, o); !errors.Is(err, want) {
		t.Errorf("got %v, want %v", err, want)
	}
	if !bytes.Equal(imageOf(t, place), before) {
		t.Error("the store was changed")
	}
}

func TestContentsOutlastTheProcess(t *testing.T) {
	place := newPlace(t)
	s := open(t, place)
	wantContents(t, s, nil)
	for _, size := range []int{0, 10, 9*chunkSize + 1} {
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
		s = open(t, place)
		wantContents(t, s, noise(size), journal...)
	}
}

func TestOthersAreRefused(t *testing.T) {
	s := open(t, newPlace(t))
	must(t, s.Snapshot(noise(1)))
	wantRefusal(t, s.place, owner, ErrInUse)
	must(t, s.Close())
	wantRefusal(t, s.place, Owner{Source: owner.Source, Compiled: owner.Compiled}, ErrOtherKey)
	wantContents(t, open(t, s.place), noise(1))
}

func TestNewerFormatIsRefused(t *testing.T) {
	s := open(t, newPlace(t))
	must(t, s.Close())
	tamper(t, s.place, ownerList, 1, sealRecord(ownerList, 1, []byte{0, 0, 0, version + 1}))
	wantRefusal(t, s.place, owner, ErrNewer)
}

func TestMissingOrChangedRecordIsDamage(t *testing.T) {
	for n := range uint64(3) {
		for _, value := range [][]byte{nil, noise(2), noise(9), sealRecord(journalList, n+2, noise(1))} {
			place := newPlace(t)
			must(t, Put(place, owner, nil, noise(1), [][]byte{noise(1), noise(2), noise(3)}, false))
			tamper(t, place, journalList, n+1, value)
			wantRefusal(t, place, owner, ErrDamaged)
		}
	}
}

func TestPlacesKeepApart(t *testing.T) {
	one, two := open(t, newPlace(t)), open(t, newPlace(t))
	must(t, errors.Join(one.Snapshot(noise(1)), two.Snapshot(noise(2)), two.Append(noise(3))))
	wantContents(t, one, noise(1))
	must(t, one.Discard())
	if _, err := Peek(one.place); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a discarded store gives %v", err)
	}
	wantContents(t, two, noise(2), noise(3))
}

func TestCoverChangesWithTheSnapshot(t *testing.T) {
	s, other := open(t, newPlace(t)), Owner{Key: owner.Key}
	wantCover := func(want Cover) {
		t.Helper()
		if got, err := Peek(s.place); err != nil || got.Owner != want.Owner || !bytes.Equal(got.Label, want.Label) || got.Moved != want.Moved {
			t.Fatalf("got %+v, %v; want %+v", got, err, want)
		}
	}
	s.Relabel(other, []byte("label"))
	wantCover(Cover{Owner: owner})
	must(t, s.Snapshot(noise(1)))
	for _, moved := range []bool{true, false, true} {
		must(t, s.MarkMoved(moved))
		wantCover(Cover{Owner: other, Label: []byte("label"), Moved: moved})
	}
}

func TestPutReplacesOnlyWhatItMay(t *testing.T) {
	place, stranger := newPlace(t), Owner{Key: artefact.PublicKey{9}}
	put := func(o Owner, size int, overwrite bool, want error) {
		t.Helper()
		if err := Put(place, o, nil, noise(size), [][]byte{noise(size + 1)}, overwrite); !errors.Is(err, want) {
			t.Fatalf("got %v, want %v", err, want)
		}
	}
	put(stranger, 1, false, nil)
	put(owner, 2, false, ErrOccupied)
	tamper(t, place, ownerList, 1, noise(5))
	put(owner, 3, false, ErrDamaged)
	put(owner, 4, true, nil)
	put(owner, 5, false, ErrOccupied)

	s := open(t, place)
	put(owner, 6, true, ErrInUse)
	wantContents(t, s, noise(4), noise(5))
	must(t, errors.Join(s.MarkMoved(true), s.Close()))
	put(stranger, 7, false, ErrOccupied)
	put(owner, 8, false, nil)
	wantContents(t, open(t, place), noise(8), noise(9))
}

func BenchmarkAppend(b *testing.B) {
	s, batch := open(b, newPlace(b)), noise(100)
	for b.Loop() {
		must(b, s.Append(batch))
	}
}
