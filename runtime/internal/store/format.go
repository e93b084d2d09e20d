package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"

	"glpc/artefact"
)

// version is that of the format. Every later format must keep it where it is:
// in the first four bytes of the owner's record.
const version = 1

// A store holds three lists, each a bucket. A record's key is its number from
// 1, and its value starts with a checksum. The bucket's sequence is the length
// of the list, so a record cannot go missing unseen, even from the end.
const (
	ownerList    = "owner"
	snapshotList = "snapshot"
	journalList  = "journal"
)

type bucket struct {
	sequence uint64
	entries  []entry
}

type entry struct {
	key, value []byte
	isBucket   bool
}

// An Owner is the agent that a store is for, and the program that it runs.
type Owner struct {
	Key              artefact.PublicKey
	Source, Compiled artefact.Hash
}

// A Cover is what a store says of itself.
type Cover struct {
	Owner Owner
	// Label is what the host wants to know of the agent before it opens it. It may be empty.
	Label       []byte
	HasSnapshot bool
	// Moved is set if the agent has been exported to run elsewhere.
	Moved bool
}

// Contents is all that a store holds.
type Contents struct {
	Cover
	// Journal has the batches that were appended after the snapshot.
	Journal [][]byte
	chunks  [][]byte
}

// Snapshot returns nil if there has been none.
func (c Contents) Snapshot() []byte {
	if !c.HasSnapshot {
		return nil
	}
	return bytes.Join(append(c.chunks, nil), nil) // not nil, even if empty
}

type ownerRecord struct {
	Version uint32
	Owner
}

// A list is the records of one bucket, without their checksums.
type list struct {
	name    string
	records [][]byte
}

// listsOf returns all that a back end is to keep. Any records of the owner after
// these two are marks, of which the last says whether the agent has moved.
func listsOf(owner Owner, label []byte, chunks, journal [][]byte) []list {
	record, _ := binary.Append(nil, binary.BigEndian, ownerRecord{version, owner}) // its size is fixed
	return []list{{ownerList, [][]byte{record, label}}, {snapshotList, chunks}, {journalList, journal}}
}

const movedMark = "moved"

func sealRecord(list string, n uint64, data []byte) []byte {
	return slices.Concat(checksum(list, recordKey(n), data), data)
}

func recordKey(n uint64) []byte { return binary.BigEndian.AppendUint64(nil, n) }

func checksum(list string, key, data []byte) []byte {
	sum := crc32.ChecksumIEEE(append([]byte(list), key...))
	return binary.BigEndian.AppendUint32(nil, crc32.Update(sum, crc32.IEEETable, data))
}

// readContents checks every record.
func readContents(buckets map[string]bucket) (c Contents, err error) {
	if c.Cover, err = readCover(buckets); err != nil {
		return c, err
	}
	if c.chunks, err = records(buckets, snapshotList); err != nil {
		return c, err
	}
	c.Journal, err = records(buckets, journalList)
	for i, batch := range c.Journal {
		c.Journal[i] = bytes.Clone(batch) // so that it does not keep the whole file
	}
	return c, err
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
	c.Moved = len(owners) > 2 && string(owners[len(owners)-1]) == movedMark
	snapshot, ok := buckets[snapshotList]
	if !ok {
		return c, damaged("it has no %s", snapshotList)
	}
	c.HasSnapshot = snapshot.sequence > 0
	return c, nil
}

func records(buckets map[string]bucket, list string) ([][]byte, error) {
	b, ok := buckets[list]
	if !ok {
		return nil, damaged("it has no %s", list)
	}
	if b.sequence != uint64(len(b.entries)) {
		return nil, damaged("the %s has %d records of %d", list, len(b.entries), b.sequence)
	}
	var all [][]byte
	for i, e := range b.entries {
		if e.isBucket || !slices.Equal(e.key, recordKey(uint64(i+1))) || len(e.value) < crc32.Size {
			return nil, damaged("record %d of the %s is missing", i+1, list)
		}
		sum, data := e.value[:crc32.Size], e.value[crc32.Size:]
		if !slices.Equal(sum, checksum(list, e.key, data)) {
			return nil, damaged("record %d of the %s fails its checksum", i+1, list)
		}
		all = append(all, data)
	}
	return all, nil
}

func readOwner(records [][]byte) (Owner, error) {
	if len(records) == 0 || len(records[0]) < 4 {
		return Owner{}, damaged("it names no owner")
	}
	if v := binary.BigEndian.Uint32(records[0]); v > version {
		return Owner{}, fmt.Errorf("%w: its format is version %d, and this one reads up to %d", ErrNewer, v, version)
	}
	var stored ownerRecord
	if _, err := binary.Decode(records[0], binary.BigEndian, &stored); err != nil {
		return Owner{}, damaged("its owner's record is cut short")
	}
	return stored.Owner, nil
}

func damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
}
