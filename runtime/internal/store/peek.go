package store

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// A Cover is what a store says of itself.
type Cover struct {
	Owner Owner
	// Label is what the host wants to know of the agent before it opens it. It may be empty.
	Label       []byte
	HasSnapshot bool
}

// Peek is [Read] for the cover alone. It reads and checks only the few pages that hold that.
func Peek(dir string) (Cover, error) {
	return readInUse(dir, func() (Cover, error) { return peek(filepath.Join(dir, dataFile)) })
}

func peek(path string) (c Cover, err error) {
	file, err := os.Open(path)
	if err != nil {
		return c, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	info, err := file.Stat()
	if err != nil {
		return c, err
	}
	w, top, err := beginWalk(uint64(info.Size()), func(offset, size uint64) ([]byte, error) {
		part := make([]byte, size)
		_, err := io.ReadFull(io.NewSectionReader(file, int64(offset), int64(size)), part)
		return part, err
	})
	if err != nil {
		return c, err
	}
	buckets := map[string]bucket{}
	for _, e := range top {
		if name := string(e.key); name == ownerList {
			buckets[name], err = w.bucket(e)
		} else {
			buckets[name], err = bucketHeader(e)
		}
		if err != nil {
			return c, err
		}
	}
	return readCover(buckets)
}

func readCover(buckets map[string]bucket) (c Cover, err error) {
	owners, err := records(buckets, ownerList)
	if err != nil {
		return c, err
	}
	if c.Owner, err = readOwner(owners); err != nil {
		return c, err
	}
	if len(owners) > 1 {
		c.Label = bytes.Clone(owners[1])
	}
	snapshot, ok := buckets[snapshotList]
	if !ok {
		return c, damaged("it has no %s", snapshotList)
	}
	c.HasSnapshot = snapshot.sequence > 0
	return c, nil
}
