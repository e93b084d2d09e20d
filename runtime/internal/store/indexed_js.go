package store

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"syscall/js"
	"time"

	"glpc/internal/jsvalue"
)

// A database keeps the lists in one object store of IndexedDB. The key [list, n] has
// record n, and [list, 0] the length of the list. Each change is one transaction.
type database struct {
	name    string
	release func()   // of the lock, if that is held
	db      js.Value // undefined until it is needed
	// present ends, by lose, once the browser has taken the database away.
	present context.Context
	lose    func()
	onGone  js.Func
	lengths map[string]uint64
}

const objectStore = "records"

const (
	// openPatience is generous, since it is only there to end a hang.
	openPatience = 30 * time.Second
	// closePatience is how long after failing a transaction a browser may say that it has cleared the storage.
	closePatience = time.Second
)

func backEndAt(name string) backEnd { return &database{name: name} }

func (d *database) hold() (err error) {
	d.release, err = takeLock(d.name)
	return err
}

func (d *database) connect() (err error) {
	if d.db.Truthy() {
		return nil
	}
	defer jsvalue.Catch(&err, errorOf)
	factory := global("indexedDB")
	if !factory.Truthy() {
		return errDenied
	}
	request := factory.Call("open", d.name)
	create := callback(func() { request.Get("result").Call("createObjectStore", objectStore) })
	defer create.Release()
	request.Set("onupgradeneeded", create)
	defer request.Set("onupgradeneeded", nil)
	ctx, cancel := context.WithTimeoutCause(context.Background(), openPatience, errSilent)
	defer cancel()
	if err := await(ctx, request, "onsuccess", "onerror"); err != nil {
		return err
	}
	d.present, d.lose = context.WithCancel(context.Background())
	d.db = request.Get("result")
	d.onGone = callback(func() {
		d.lose()
		d.db.Call("close") // or whoever deletes it would wait for ever
	})
	d.db.Set("onclose", d.onGone)
	d.db.Set("onversionchange", d.onGone)
	return nil
}

// transact makes some requests in one transaction, and waits for its end.
func (d *database) transact(mode string, requests func(records js.Value)) error {
	if err := d.connect(); err != nil {
		return err
	}
	err := d.tryTransaction(mode, requests)
	if err == nil || errors.Is(err, errFull) {
		return err
	}
	select {
	case <-d.present.Done():
		return errCleared
	case <-time.After(closePatience):
		return err
	}
}

func (d *database) tryTransaction(mode string, requests func(records js.Value)) (err error) {
	defer jsvalue.Catch(&err, errorOf)
	tx := d.db.Call("transaction", objectStore, mode, map[string]any{"durability": "strict"})
	if err := try(func() { requests(tx.Call("objectStore", objectStore)) }); err != nil {
		tx.Call("abort") // or the requests before the bad one would be committed
		return err
	}
	return await(d.present, tx, "oncomplete", "onabort")
}

func (d *database) read() (map[string]bucket, error) { return d.fetch(math.MaxInt32) }
func (d *database) peek() (map[string]bucket, error) { return d.fetch(0) }

// fetch reads the owner's list whole, and the others up to a record.
func (d *database) fetch(last int) (map[string]bucket, error) {
	requests := map[string]js.Value{}
	err := d.transact("readonly", func(records js.Value) {
		for name, last := range map[string]int{ownerList: math.MaxInt32, snapshotList: last, journalList: last} {
			requests[name] = records.Call("getAll", js.Global().Get("IDBKeyRange").Call("bound", []any{name, 0}, []any{name, last}))
		}
	})
	if err != nil {
		return nil, err
	}
	buckets := map[string]bucket{}
	d.lengths = map[string]uint64{}
	for name, request := range requests {
		values := request.Get("result")
		if values.Length() == 0 {
			continue
		}
		if buckets[name], err = bucketOf(name, values); err != nil {
			return nil, err
		}
		d.lengths[name] = buckets[name].sequence
	}
	if len(buckets) == 0 {
		return nil, fs.ErrNotExist
	}
	return buckets, nil
}

// bucketOf numbers the records by their order. Their checksums then show whether that is right.
func bucketOf(name string, values js.Value) (bucket, error) {
	if values.Index(0).Type() != js.TypeNumber {
		return bucket{}, damaged("the %s has no length", name)
	}
	b := bucket{sequence: uint64(values.Index(0).Int())}
	for n := 1; n < values.Length(); n++ {
		b.entries = append(b.entries, entry{key: recordKey(uint64(n)), value: jsvalue.Bytes(values.Index(n))})
	}
	return b, nil
}

func (d *database) goOn() error { return nil }

// append checks the list's length in the same transaction, since the records can be wiped under an open database.
func (d *database) append(name string, added ...[]byte) error {
	length := d.lengths[name]
	var check js.Func
	defer func() { check.Release() }()
	err := d.transact("readwrite", func(records js.Value) {
		stored := records.Call("get", []any{name, 0})
		check = callback(func() {
			if !stored.Get("result").Equal(js.ValueOf(length)) {
				d.lose()
				records.Get("transaction").Call("abort")
			}
		})
		stored.Set("onsuccess", check)
		putRecords(records, list{name, added}, length)
	})
	if err == nil {
		d.lengths[name] += uint64(len(added))
	}
	return err
}

func (d *database) replace(lists []list) error {
	d.lengths = map[string]uint64{}
	return d.transact("readwrite", func(records js.Value) {
		records.Call("clear")
		for _, l := range lists {
			putRecords(records, l, 0)
			d.lengths[l.name] = uint64(len(l.records))
		}
	})
}

// putRecords adds to a list that has n records.
func putRecords(records js.Value, l list, n uint64) {
	for _, data := range l.records {
		n++
		records.Call("put", jsvalue.Array(sealRecord(l.name, n, data)), []any{l.name, n})
	}
	records.Call("put", n, []any{l.name, 0})
}

func (d *database) discard() error {
	err := d.replace(nil)
	_ = d.close() // it never fails
	return err
}

func (d *database) close() error {
	if d.db.Truthy() {
		d.db.Set("onclose", nil)
		d.db.Set("onversionchange", nil)
		d.db.Call("close")
		d.onGone.Release()
		d.db = js.Undefined()
	}
	if d.release != nil {
		d.release()
		d.release = nil
	}
	return nil
}
