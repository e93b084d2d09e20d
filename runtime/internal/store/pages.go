//go:build !js

package store

import (
	"bytes"
	"encoding/binary"
	"hash/fnv"
	"slices"
)

// bbolt trusts its file: damaged pages can make it fault, recurse without end
// or write over live data, and a damaged meta page makes it go back one commit
// in silence. So the file is read here, with every offset checked, and bbolt
// is given only a file that has passed.

// The layout of a bbolt file, version 2.
const (
	pageSize    = 4096
	headerSize  = 16 // of a page, of each of its elements, and of a bucket
	boltMagic   = 0xED0CDAED
	boltVersion = 2

	branchPage   = 0x01
	leafPage     = 0x02
	metaPage     = 0x04
	freelistPage = 0x10

	longFreelist = 0xFFFF // as a page's count: the true count comes first
	maxDepth     = 64
)

var native = binary.NativeEndian

type meta struct {
	Magic, Version, PageSize, Flags              uint32
	Root, Sequence, Freelist, Pages, Transaction uint64
	Checksum                                     uint64
}

// A page holds a header and what follows it, to the end of its overflow.
type page []byte

func (p page) id() uint64       { return native.Uint64(p) }
func (p page) kind() uint16     { return native.Uint16(p[8:]) }
func (p page) count() int       { return int(native.Uint16(p[10:])) }
func (p page) overflow() uint64 { return uint64(native.Uint32(p[12:])) }

// A walk visits each page of a file once.
type walk struct {
	read     func(offset, size uint64) ([]byte, error) // of a part that is within the file
	seen     []bool
	freePage uint64 // where the list of free pages is
}

// beginWalk returns the entries of the top bucket, in a file of the given size.
func beginWalk(size uint64, read func(offset, size uint64) ([]byte, error)) (*walk, []entry, error) {
	headers, err := read(0, min(size, 2*pageSize))
	if err != nil {
		return nil, nil, err
	}
	m, err := newestMeta(headers)
	if err != nil {
		return nil, nil, err
	}
	if m.Pages < 2 || m.Pages > size/pageSize {
		return nil, nil, damaged("%s is cut short", dataFile)
	}
	w := &walk{read, make([]bool, m.Pages), m.Freelist}
	w.seen[0], w.seen[1] = true, true
	top, err := w.tree(nil, m.Root, 0)
	return w, top, err
}

// readBuckets returns the top buckets of a bbolt file. They share image.
func readBuckets(image []byte) (map[string]bucket, error) {
	w, top, err := beginWalk(uint64(len(image)), func(offset, size uint64) ([]byte, error) { return image[offset:][:size], nil })
	if err != nil {
		return nil, err
	}
	buckets := map[string]bucket{}
	for _, e := range top {
		if buckets[string(e.key)], err = w.bucket(e); err != nil {
			return nil, err
		}
	}
	if err := w.freelist(w.freePage); err != nil {
		return nil, err
	}
	if lost := slices.Index(w.seen, false); lost >= 0 {
		return nil, damaged("page %d is neither used nor free", lost)
	}
	return buckets, nil
}

// newestMeta wants both meta pages sound. A crash cannot tear one, since what
// counts of it is within a sector, and a bad one may have been the newer.
func newestMeta(image []byte) (meta, error) {
	if len(image) < 2*pageSize {
		return meta{}, damaged("%s has only %d bytes", dataFile, len(image))
	}
	var newest meta
	for id := range uint64(2) {
		p := page(image[id*pageSize:])
		var m meta
		size, err := binary.Decode(p[headerSize:], native, &m)
		if err != nil || m.Magic != boltMagic || m.Version != boltVersion || m.PageSize != pageSize {
			return meta{}, damaged("page %d of %s is not a store's header", id, dataFile)
		}
		sum := fnv.New64a()
		sum.Write(p[headerSize:][:size-sum.Size()])
		if m.Checksum != sum.Sum64() || p.id() != id || p.kind() != metaPage {
			return meta{}, damaged("the header in page %d fails its check", id)
		}
		if m.Transaction >= newest.Transaction {
			newest = m
		}
	}
	return newest, nil
}

func (w *walk) claim(id uint64) error {
	if id >= uint64(len(w.seen)) || w.seen[id] {
		return damaged("page %d is out of range or is used twice", id)
	}
	w.seen[id] = true
	return nil
}

func (w *walk) page(id uint64) (page, error) {
	if err := w.claim(id); err != nil {
		return nil, err
	}
	first, err := w.read(id*pageSize, pageSize)
	if err != nil {
		return nil, err
	}
	p := page(first)
	if p.id() != id {
		return nil, damaged("page %d has the wrong number", id)
	}
	for i := range p.overflow() {
		if err := w.claim(id + 1 + i); err != nil {
			return nil, err
		}
	}
	return w.read(id*pageSize, (1+p.overflow())*pageSize)
}

// bucketHeader returns a bucket without its entries.
func bucketHeader(e entry) (bucket, error) {
	if !e.isBucket || len(e.value) < headerSize {
		return bucket{}, damaged("a list has no header")
	}
	return bucket{sequence: native.Uint64(e.value[8:])}, nil
}

func (w *walk) bucket(e entry) (bucket, error) {
	b, err := bucketHeader(e)
	if err != nil {
		return b, err
	}
	if root := native.Uint64(e.value); root != 0 {
		b.entries, err = w.tree(nil, root, 0)
	} else {
		b.entries, err = leafEntries(nil, e.value[headerSize:]) // a small bucket holds its own page
	}
	return b, err
}

// tree appends the entries under a page, in order.
func (w *walk) tree(entries []entry, id uint64, depth int) ([]entry, error) {
	p, err := w.page(id)
	if err != nil {
		return nil, err
	}
	if p.kind() != branchPage {
		return leafEntries(entries, p)
	}
	if depth > maxDepth || p.count() == 0 || headerSize*(1+p.count()) > len(p) {
		return nil, damaged("page %d is not a sound branch", id)
	}
	for i := range p.count() {
		element := p[headerSize*(1+i):]
		first := len(entries)
		if entries, err = w.tree(entries, native.Uint64(element[8:]), depth+1); err != nil {
			return nil, err
		}
		// Nothing is ever deleted, so a branch has the first key of each child.
		key, ok := within(element, field(element, 0), field(element, 1))
		if !ok || first == len(entries) || !bytes.Equal(key, entries[first].key) {
			return nil, damaged("page %d has a wrong key", id)
		}
	}
	return entries, nil
}

func leafEntries(entries []entry, p page) ([]entry, error) {
	if len(p) < headerSize || p.kind() != leafPage || headerSize*(1+p.count()) > len(p) {
		return nil, damaged("a page of records has a bad header")
	}
	for i := range p.count() {
		element := p[headerSize*(1+i):]
		flags, offset, keySize, valueSize := field(element, 0), field(element, 1), field(element, 2), field(element, 3)
		both, ok := within(element, offset, keySize+valueSize)
		if !ok || flags > 1 {
			return nil, damaged("a record lies outside its page")
		}
		entries = append(entries, entry{both[:keySize], both[keySize:], flags == 1})
	}
	return entries, nil
}

func (w *walk) freelist(id uint64) error {
	p, err := w.page(id)
	if err != nil {
		return err
	}
	count, ids := uint64(p.count()), p[headerSize:]
	if count == longFreelist {
		count, ids = native.Uint64(ids), ids[8:]
	}
	if p.kind() != freelistPage || count > uint64(len(ids)/8) {
		return damaged("the list of free pages has a bad header")
	}
	for i := range count {
		if err := w.claim(native.Uint64(ids[8*i:])); err != nil {
			return err
		}
	}
	return nil
}

func field(element []byte, i int) uint64 { return uint64(native.Uint32(element[4*i:])) }

func within(b []byte, offset, size uint64) ([]byte, bool) {
	if offset+size > uint64(len(b)) {
		return nil, false
	}
	return b[offset : offset+size : offset+size], true
}
