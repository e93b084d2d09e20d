// Package store keeps a durable agent: a snapshot, and a journal of what has happened since.
//
// A store is at a place, which is a directory (bolt.go), or in a browser the name of an
// IndexedDB database (indexed_js.go). Both hold the same records, which format.go describes.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
)

// A backEnd keeps the lists at one place. Each change is made whole or not at all, and has reached the
// disk when it returns. Only read, peek and close may be called before hold.
type backEnd interface {
	// hold takes the place for this process alone, or returns ErrInUse.
	hold() error
	// read returns the buckets by name, or an error that wraps [fs.ErrNotExist] if there is no store.
	read() (map[string]bucket, error)
	// peek is read, but it may leave out all entries but the owner's.
	peek() (map[string]bucket, error)
	// goOn prepares to append to lists that have passed their checks.
	goOn() error
	append(list string, records ...[]byte) error
	// replace puts these lists in place of whatever there was.
	replace(lists []list) error
	// discard closes the store and removes it.
	discard() error
	close() error
}

// chunkSize is the most of a snapshot that goes in one record.
const chunkSize = 1 << 20

// The reasons for which a store is refused.
var (
	ErrInUse    = errors.New("another process is using it")
	ErrDamaged  = errors.New("it is damaged, and has been left as it is")
	ErrNewer    = errors.New("it was written by a newer glpc")
	ErrOtherKey = errors.New("it belongs to a different key")
	ErrOccupied = errors.New("it holds an agent already")
)

// A Store is a place that this process holds. It is for one goroutine at a time.
type Store struct {
	place       string
	back        backEnd
	owner       Owner
	label       []byte
	journalSize int64
	// failed is the first failure to write. What the disk holds is then
	// unknown, so nothing more is written.
	failed error
}

// Open takes hold of the store at a place, and makes it if there is none. It returns what that holds.
// A store that is refused is not changed. Of the owner, only the key must be the stored one.
func Open(place string, owner Owner) (*Store, Contents, error) {
	s := &Store{place: place, back: backEndAt(place), owner: owner}
	stored, err := s.open()
	if err != nil {
		return nil, Contents{}, errors.Join(s.failure("open", err), s.Close())
	}
	return s, stored, nil
}

func (s *Store) open() (Contents, error) {
	if err := s.back.hold(); err != nil {
		return Contents{}, err
	}
	stored, err := read(s.back)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return Contents{Cover: Cover{Owner: s.owner}}, s.back.replace(listsOf(s.owner, nil, nil, nil))
	case err != nil:
		return Contents{}, err
	case stored.Owner.Key != s.owner.Key:
		return Contents{}, fmt.Errorf("%w: %s, not %s", ErrOtherKey, stored.Owner.Key, s.owner.Key)
	}
	s.owner, s.label = stored.Owner, stored.Label
	for _, batch := range stored.Journal {
		s.journalSize += int64(len(batch))
	}
	return stored, s.back.goOn()
}

func read(back backEnd) (Contents, error) {
	buckets, err := back.read()
	if err != nil {
		return Contents{}, err
	}
	return readContents(buckets)
}

func peek(back backEnd) (Cover, error) {
	buckets, err := back.peek()
	if err != nil {
		return Cover{}, err
	}
	return readCover(buckets)
}

// Read returns what the store at a place holds, without taking hold of it or changing it.
func Read(place string) (Contents, error) { return readInUse(place, read) }

// Peek is [Read] for the cover alone, which is all that it checks.
func Peek(place string) (Cover, error) { return readInUse(place, peek) }

// readInUse tries again, since a running agent may commit while a file is being read, which looks like damage.
func readInUse[T Cover | Contents](place string, read func(backEnd) (T, error)) (found T, err error) {
	back := backEndAt(place)
	for range readAttempts {
		if found, err = read(back); !errors.Is(err, ErrDamaged) {
			break
		}
	}
	if err := errors.Join(err, back.close()); err != nil {
		return *new(T), fmt.Errorf("cannot read the state in %s: %w", place, err)
	}
	return found, nil
}

const readAttempts = 8

// Put makes a whole store at a place, in one step. Unless told to overwrite, it refuses a
// place that holds anything but the same agent, marked as moved.
func Put(place string, owner Owner, label, snapshot []byte, journal [][]byte, overwrite bool) error {
	s := &Store{place: place, back: backEndAt(place), owner: owner}
	err := s.write(func() error {
		if err := s.back.hold(); err != nil {
			return err
		}
		if !overwrite {
			if err := s.checkVacant(); err != nil {
				return err
			}
		}
		return s.back.replace(listsOf(owner, label, chunksOf(snapshot), journal))
	})
	return errors.Join(err, s.Close())
}

func (s *Store) checkVacant() error {
	switch old, err := peek(s.back); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case old.HasSnapshot && (!old.Moved || old.Owner.Key != s.owner.Key):
		return ErrOccupied
	}
	return nil
}

// Relabel changes the owner's program, and the label unless that is nil, with the next snapshot.
func (s *Store) Relabel(owner Owner, label []byte) {
	s.owner = owner
	if label != nil {
		s.label = label
	}
}

// MarkMoved sets or clears the Moved of the cover, until the next snapshot.
func (s *Store) MarkMoved(moved bool) error {
	var mark []byte
	if moved {
		mark = []byte(movedMark)
	}
	// The first release wrote no label, whose place the first of these then fills.
	return s.write(func() error { return s.back.append(ownerList, nil, mark) })
}

// Discard closes the store and removes it, with its directory if Open made that.
func (s *Store) Discard() error { return errors.Join(s.back.discard(), s.Close()) }

// Append adds a batch to the journal, and returns when it is on disk.
func (s *Store) Append(batch []byte) error {
	return s.write(func() error {
		if err := s.back.append(journalList, batch); err != nil {
			return err
		}
		s.journalSize += int64(len(batch))
		return nil
	})
}

// Snapshot replaces the snapshot and empties the journal, both or neither.
// It is given in parts, so that the caller need not join them.
func (s *Store) Snapshot(parts ...[]byte) error {
	return s.write(func() error {
		if err := s.back.replace(listsOf(s.owner, s.label, chunksOf(parts...), nil)); err != nil {
			return err
		}
		s.journalSize = 0
		return nil
	})
}

func chunksOf(parts ...[]byte) (chunks [][]byte) {
	for _, part := range parts {
		chunks = slices.AppendSeq(chunks, slices.Chunk(part, chunkSize))
	}
	if len(chunks) == 0 {
		return [][]byte{nil}
	}
	return chunks
}

// JournalSize returns the number of bytes in the journal's batches.
func (s *Store) JournalSize() int64 { return s.journalSize }

// Close lets go of the place. It writes nothing.
func (s *Store) Close() error {
	s.failed = s.failure("write", fs.ErrClosed)
	return s.back.close()
}

func (s *Store) write(change func() error) error {
	if s.failed == nil {
		if err := change(); err != nil {
			s.failed = s.failure("write", err)
		}
	}
	return s.failed
}

func (s *Store) failure(verb string, err error) error {
	return fmt.Errorf("cannot %s the state in %s: %w", verb, s.place, err)
}
