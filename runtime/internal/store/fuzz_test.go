//go:build !js

package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// FuzzOpen damages a store that has pages of every kind. It must be refused and
// left alone, or else hold what was written and take more.
//
// Each four bytes of the input are a page, an offset in it and a mask to flip.
func FuzzOpen(f *testing.F) {
	dir, snapshot, journal := filled(f)
	sound := imageOf(f, dir)
	m, err := newestMeta(sound)
	must(f, err)
	sound = sound[:m.Pages*pageSize]
	f.Add([]byte{}, uint16(0))
	f.Add([]byte{}, uint16(1))
	for page := range byte(m.Pages) {
		f.Add([]byte{page, 10, 0, 1, page, 20, 0, 4}, uint16(0))
	}
	f.Fuzz(func(t *testing.T, flips []byte, cut uint16) {
		image := slices.Clone(sound)
		for ; len(flips) >= 4; flips = flips[4:] {
			image[int(flips[0])%int(m.Pages)*pageSize+int(binary.LittleEndian.Uint16(flips[1:]))%pageSize] ^= flips[3]
		}
		image = image[:max(0, len(image)-int(cut))]
		must(t, os.WriteFile(filepath.Join(dir, dataFile), image, 0o600))
		if cover, err := Peek(dir); err == nil && cover.Owner != owner {
			t.Fatalf("Peek gives %+v", cover)
		}
		s, _, err := Open(dir, owner)
		if errors.Is(err, ErrDamaged) {
			if !bytes.Equal(imageOf(t, dir), image) {
				t.Fatal("the file was refused, but changed")
			}
			return
		}
		must(t, err)
		defer func() { must(t, s.Close()) }()
		wantContents(t, s, snapshot, journal...)
		boltOf(s).NoSync = true
		must(t, s.Append(noise(pageSize)))
		wantContents(t, s, snapshot, slices.Concat(journal, [][]byte{noise(pageSize)})...)
	})
}
