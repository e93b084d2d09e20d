// Package store keeps a durable agent on disk: a snapshot, and a journal of
// what has happened since.
//
// Both are in one bbolt file. Each snapshot starts a new file, which takes the
// old one's name once it is whole. So a crash leaves one or the other, and the
// size on disk follows the live state.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"go.etcd.io/bbolt"
)

// The files in a store's directory.
const (
	dataFile  = "agent.db"
	draftFile = "agent.db.new"
	lockFile  = "lock"
)

const (
	chunkSize       = 1 << 20 // of a snapshot, in one record
	chunksPerCommit = 8       // bbolt holds a whole transaction in memory
	growth          = 1 << 20 // each growth of the file costs a sync
)

// The reasons for which a store is refused.
var (
	ErrInUse    = errors.New("another process is using it")
	ErrDamaged  = errors.New("it is damaged, and has been left as it is")
	ErrNewer    = errors.New("it was written by a newer glpc")
	ErrOtherKey = errors.New("it belongs to a different key")
)

// A Store is a directory that this process holds. It is for one goroutine at a time.
type Store struct {
	dir         string
	owner       Owner
	label       []byte
	madeDir     bool
	lock        *os.File
	db          *bbolt.DB
	journalSize int64
	// failed is the first failure to write. What the disk holds is then
	// unknown, so nothing more is written.
	failed error
}

// Open takes hold of the store in dir, and makes it if there is none. It returns what that holds.
// A store that is refused is not changed. Of the owner, only the key must be the stored one.
func Open(dir string, owner Owner) (*Store, Contents, error) {
	s := &Store{dir: dir, owner: owner}
	stored, err := s.open()
	if err != nil {
		return nil, Contents{}, errors.Join(s.failure("open", err), s.Close())
	}
	return s, stored, nil
}

func (s *Store) open() (Contents, error) {
	if err := s.hold(); err != nil {
		return Contents{}, err
	}
	stored, err := read(s.path(dataFile))
	if errors.Is(err, fs.ErrNotExist) {
		return Contents{Cover: Cover{Owner: s.owner}}, s.replace(nil)
	} else if err != nil {
		return Contents{}, err
	}
	return stored, s.goOnFrom(stored)
}

// hold makes and locks the directory.
func (s *Store) hold() error {
	_, err := os.Stat(s.dir)
	s.madeDir = errors.Is(err, fs.ErrNotExist)
	if err := makeDir(s.dir); err != nil {
		return err
	}
	if s.lock, err = os.OpenFile(s.path(lockFile), os.O_RDWR|os.O_CREATE, 0o600); err != nil {
		return err
	}
	return lock(s.lock)
}

// goOnFrom opens for writing a file that has passed its checks.
func (s *Store) goOnFrom(stored Contents) (err error) {
	if stored.Owner.Key != s.owner.Key {
		return fmt.Errorf("%w: %s, not %s", ErrOtherKey, stored.Owner.Key, s.owner.Key)
	}
	s.owner, s.label = stored.Owner, stored.Label
	for _, batch := range stored.Journal {
		s.journalSize += int64(len(batch))
	}
	if err := s.removeDraft(); err != nil {
		return err
	}
	if s.db, err = openBolt(s.path(dataFile)); err != nil {
		return err
	}
	// A process that was killed may have written what it had not yet synced.
	return errors.Join(s.db.Sync(), syncDir(s.dir))
}

// Read returns what the store in dir holds, without taking hold of it or changing it.
func Read(dir string) (Contents, error) {
	return readInUse(dir, func() (Contents, error) { return read(filepath.Join(dir, dataFile)) })
}

// readInUse tries again, since a running agent may commit while the file is being read, which looks like damage.
func readInUse[T Cover | Contents](dir string, read func() (T, error)) (found T, err error) {
	for range readAttempts {
		if found, err = read(); !errors.Is(err, ErrDamaged) {
			break
		}
	}
	if err != nil {
		return *new(T), fmt.Errorf("cannot read the state in %s: %w", dir, err)
	}
	return found, nil
}

const readAttempts = 8

// Relabel changes the owner's program, and the label unless that is nil, with the next snapshot.
func (s *Store) Relabel(owner Owner, label []byte) {
	s.owner = owner
	if label != nil {
		s.label = label
	}
}

// Discard closes the store and removes it, with its directory if Open made that.
func (s *Store) Discard() error {
	err := errors.Join(s.closeBolt(), s.removeDraft(), os.Remove(s.path(dataFile)), s.Close(), os.Remove(s.path(lockFile)))
	if err == nil && s.madeDir {
		err = os.Remove(s.dir)
	}
	return err
}

// Append adds a batch to the journal, and returns when it is on disk.
func (s *Store) Append(batch []byte) error {
	return s.write(func() error {
		if err := appendRecords(s.db, journalList, batch); err != nil {
			return err
		}
		s.journalSize += int64(len(batch))
		return nil
	})
}

// Snapshot replaces the snapshot and empties the journal, both or neither.
// It is given in parts, so that the caller need not join them.
func (s *Store) Snapshot(parts ...[]byte) error {
	var chunks [][]byte
	for _, part := range parts {
		chunks = slices.AppendSeq(chunks, slices.Chunk(part, chunkSize))
	}
	if len(chunks) == 0 {
		chunks = [][]byte{nil}
	}
	return s.write(func() error { return s.replace(chunks) })
}

// JournalSize returns the number of bytes in the journal's batches.
func (s *Store) JournalSize() int64 { return s.journalSize }

// Close lets go of the directory. It writes nothing.
func (s *Store) Close() error {
	err := s.closeBolt()
	if s.lock != nil {
		err = errors.Join(err, s.lock.Close())
		s.lock, s.failed = nil, s.failure("write", fs.ErrClosed)
	}
	return err
}

func (s *Store) write(change func() error) error {
	if s.failed == nil {
		if err := change(); err != nil {
			s.failed = s.failure("write", err)
		}
	}
	return s.failed
}

// replace puts a new file, with this snapshot and no journal, in place of the old.
func (s *Store) replace(chunks [][]byte) (err error) {
	if err := s.writeDraft(chunks); err != nil {
		return errors.Join(err, s.removeDraft())
	}
	// Windows cannot rename over a file that is open.
	if err := s.closeBolt(); err != nil {
		return err
	}
	if err := os.Rename(s.path(draftFile), s.path(dataFile)); err != nil {
		return err
	}
	if err := syncDir(s.dir); err != nil {
		return err
	}
	s.journalSize = 0
	s.db, err = openBolt(s.path(dataFile))
	return err
}

func (s *Store) writeDraft(chunks [][]byte) (err error) {
	if err := s.removeDraft(); err != nil {
		return err
	}
	db, err := openBolt(s.path(draftFile))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	db.NoSync, db.NoGrowSync = true, true // a draft counts for nothing until it is renamed

	if err := createLists(db, s.owner, s.label); err != nil {
		return err
	}
	for some := range slices.Chunk(chunks, chunksPerCommit) {
		if err := appendRecords(db, snapshotList, some...); err != nil {
			return err
		}
	}
	return db.Sync()
}

func (s *Store) removeDraft() error {
	if err := os.Remove(s.path(draftFile)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func openBolt(path string) (*bbolt.DB, error) {
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{PageSize: pageSize, Timeout: time.Second, NoStatistics: true})
	if err != nil {
		return nil, err
	}
	db.AllocSize = growth
	return db, nil
}

func (s *Store) closeBolt() error {
	db := s.db
	if db == nil {
		return nil
	}
	s.db = nil
	return db.Close()
}

// makeDir makes dir and its missing parents so that they outlast a loss of power.
func makeDir(dir string) error {
	parent := filepath.Dir(filepath.Clean(dir))
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || parent == dir {
		return err
	}
	if err := makeDir(parent); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	return syncDir(parent)
}

func (s *Store) path(name string) string { return filepath.Join(s.dir, name) }

func (s *Store) failure(verb string, err error) error {
	return fmt.Errorf("cannot %s the state in %s: %w", verb, s.dir, err)
}
