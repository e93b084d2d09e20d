package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"syscall/js"
	"testing"

	"glpc/internal/jsvalue"
)

// newPlace skips the test unless TestInChromium has started it.
func newPlace(t testing.TB) string {
	if !global("clearSiteData").Truthy() {
		t.Skip("there is no browser")
	}
	return rand.Text()
}

// clearSiteData has TestInChromium do what a person can do in the browser's settings.
func clearSiteData(string) {
	done := make(chan struct{})
	js.Global().Call("clearSiteData").Call("then", callback(func() { close(done) }))
	<-done
}

func behindTheBack(t testing.TB, place string, requests func(records js.Value)) {
	d := &database{name: place}
	must(t, errors.Join(d.transact("readwrite", requests), d.close()))
}

func imageOf(t testing.TB, place string) []byte {
	d := &database{name: place}
	buckets, err := d.read()
	must(t, errors.Join(err, d.close()))
	return fmt.Append(nil, buckets)
}

func tamper(t *testing.T, place, list string, n uint64, value []byte) {
	behindTheBack(t, place, func(records js.Value) {
		if value == nil {
			records.Call("delete", []any{list, n})
		} else {
			records.Call("put", jsvalue.Array(value), []any{list, n})
		}
	})
}

func wantNoRoom(t *testing.T, write func() error) {
	if err := write(); !errors.Is(err, errFull) {
		t.Fatalf("got %v", err)
	}
}

func TestClearedStorageTakesNothing(t *testing.T) {
	for name, wipe := range map[string]func(place string){
		"by the person": clearSiteData,
		"by a script": func(place string) {
			must(t, await(t.Context(), global("indexedDB").Call("deleteDatabase", place), "onsuccess", "onerror"))
		},
		"of its records": func(place string) {
			behindTheBack(t, place, func(records js.Value) { records.Call("clear") })
		},
	} {
		s := open(t, newPlace(t))
		must(t, s.Snapshot(noise(1)))
		wipe(s.place)
		if err := s.Append(noise(2)); !errors.Is(err, errCleared) {
			t.Errorf("cleared %s: got %v", name, err)
		}
		must(t, s.Close())
		wantContents(t, open(t, s.place), nil)
	}
}

func TestDeniedStorageIsRefused(t *testing.T) {
	place := newPlace(t)
	js.Global().Call("eval", `Object.defineProperty(self, "indexedDB", {configurable: true, get() { throw new DOMException("no", "SecurityError") }})`)
	defer js.Global().Call("eval", `delete self.indexedDB`)
	if _, _, err := Open(place, owner); !errors.Is(err, errDenied) {
		t.Errorf("got %v", err)
	}
}

func TestCommitIsOneStrictTransaction(t *testing.T) {
	s := open(t, newPlace(t))
	made := js.Global().Call("eval", `(db) => {
		const made = [], transaction = db.transaction.bind(db);
		db.transaction = (...args) => { const t = transaction(...args); made.push(t.durability); return t };
		return made;
	}`).Invoke(s.back.(*database).db)
	must(t, errors.Join(s.Append(noise(1)), s.Snapshot(noise(3*chunkSize), noise(2))))
	if got := made.Call("join").String(); got != "strict,strict" {
		t.Errorf("the transactions were %q", got)
	}
}
