//go:build !js

package store

import (
	"errors"
	"io"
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
	chunksPerCommit = 8       // bbolt holds a whole transaction in memory
	growth          = 1 << 20 // each growth of the file costs a sync
)

// A directory keeps the lists in one bbolt file. Each snapshot starts a new file, which takes the old
// one's name once it is whole. So a crash leaves one or the other, and the size on disk follows the live state.
type directory struct {
	dir     string
	madeDir bool
	lock    *os.File
	db      *bbolt.DB
}

func backEndAt(dir string) backEnd { return &directory{dir: dir} }

// hold makes and locks the directory.
func (d *directory) hold() error {
	_, err := os.Stat(d.dir)
	d.madeDir = errors.Is(err, fs.ErrNotExist)
	if err := makeDir(d.dir); err != nil {
		return err
	}
	if d.lock, err = os.OpenFile(d.path(lockFile), os.O_RDWR|os.O_CREATE, 0o600); err != nil {
		return err
	}
	return lock(d.lock)
}

func (d *directory) read() (map[string]bucket, error) {
	image, err := os.ReadFile(d.path(dataFile))
	if err != nil {
		return nil, err
	}
	return readBuckets(image)
}

// peek reads and checks only the few pages that hold the cover.
func (d *directory) peek() (buckets map[string]bucket, err error) {
	file, err := os.Open(d.path(dataFile))
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	w, top, err := beginWalk(uint64(info.Size()), func(offset, size uint64) ([]byte, error) {
		part := make([]byte, size)
		_, err := io.ReadFull(io.NewSectionReader(file, int64(offset), int64(size)), part)
		return part, err
	})
	if err != nil {
		return nil, err
	}
	buckets = map[string]bucket{}
	for _, e := range top {
		if name := string(e.key); name == ownerList {
			buckets[name], err = w.bucket(e)
		} else {
			buckets[name], err = bucketHeader(e)
		}
		if err != nil {
			return nil, err
		}
	}
	return buckets, nil
}

func (d *directory) goOn() (err error) {
	if err := d.removeDraft(); err != nil {
		return err
	}
	if d.db, err = openBolt(d.path(dataFile)); err != nil {
		return err
	}
	// A process that was killed may have written what it had not yet synced.
	return errors.Join(d.db.Sync(), syncDir(d.dir))
}

func (d *directory) append(list string, records ...[]byte) error {
	return appendRecords(d.db, list, records...)
}

func (d *directory) replace(lists []list) (err error) {
	if err := d.writeDraft(lists); err != nil {
		return errors.Join(err, d.removeDraft())
	}
	// Windows cannot rename over a file that is open.
	if err := d.closeBolt(); err != nil {
		return err
	}
	if err := os.Rename(d.path(draftFile), d.path(dataFile)); err != nil {
		return err
	}
	if err := syncDir(d.dir); err != nil {
		return err
	}
	d.db, err = openBolt(d.path(dataFile))
	return err
}

func (d *directory) writeDraft(lists []list) (err error) {
	if err := d.removeDraft(); err != nil {
		return err
	}
	db, err := openBolt(d.path(draftFile))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	db.NoSync, db.NoGrowSync = true, true // a draft counts for nothing until it is renamed

	for _, l := range lists {
		commits := slices.Collect(slices.Chunk(l.records, chunksPerCommit))
		if commits == nil {
			commits = append(commits, nil) // an empty list has its bucket too
		}
		for _, some := range commits {
			if err := appendRecords(db, l.name, some...); err != nil {
				return err
			}
		}
	}
	return db.Sync()
}

// appendRecords adds to a list in one transaction.
func appendRecords(db *bbolt.DB, list string, records ...[]byte) error {
	return db.Update(func(tx *bbolt.Tx) error {
		b, err := tx.CreateBucketIfNotExists([]byte(list))
		if err != nil {
			return err
		}
		b.FillPercent = 1 // nothing is ever put between two records
		for _, data := range records {
			n, err := b.NextSequence()
			if err != nil {
				return err
			}
			if err := b.Put(recordKey(n), sealRecord(list, n, data)); err != nil {
				return err
			}
		}
		return nil
	})
}

// discard removes the directory too, if hold made it.
func (d *directory) discard() error {
	err := errors.Join(d.closeBolt(), d.removeDraft(), os.Remove(d.path(dataFile)), d.close(), os.Remove(d.path(lockFile)))
	if err == nil && d.madeDir {
		err = os.Remove(d.dir)
	}
	return err
}

func (d *directory) close() error {
	err := d.closeBolt()
	if d.lock != nil {
		err = errors.Join(err, d.lock.Close())
		d.lock = nil
	}
	return err
}

func (d *directory) removeDraft() error {
	if err := os.Remove(d.path(draftFile)); !errors.Is(err, fs.ErrNotExist) {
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

func (d *directory) closeBolt() error {
	db := d.db
	if db == nil {
		return nil
	}
	d.db = nil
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

func (d *directory) path(name string) string { return filepath.Join(d.dir, name) }
