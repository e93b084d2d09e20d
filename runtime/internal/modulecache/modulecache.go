// Package modulecache spares the loader from checking the same code twice.
package modulecache

import (
	"bytes"
	"maps"
	"weak"

	"glpc/artefact"
	"glpc/internal/loaded"
	"glpc/internal/opaque"
	"glpc/runtime/loader"
)

// A Cache loads artefacts, and checks the code of each compiled identity only
// once for as long as some module has it. The certificate is checked every time.
//
// The zero Cache is ready for use by one goroutine at a time.
type Cache struct {
	modules map[artefact.Hash]weak.Pointer[loader.Module]
	pruneAt int
}

// Load is as [loader.Load], with nothing expected.
func (c *Cache) Load(data []byte) (*loader.Module, error) {
	file, err := artefact.Decode(data)
	if err != nil {
		return nil, err
	}
	known := c.modules[file.Certificate.Compiled].Value()
	switch {
	case known == nil:
		return c.loadNew(data)
	case bytes.Equal(known.Bytes(), data):
		return known, nil
	}

	signed := *loaded.Of(known)
	signed.Bytes = bytes.Clone(data)
	if signed.File, err = artefact.Decode(signed.Bytes); err == nil {
		err = signed.File.Verify()
	}
	if err != nil {
		return nil, err
	}
	return new(opaque.Wrap[loader.Module](&signed)), nil
}

func (c *Cache) loadNew(data []byte) (*loader.Module, error) {
	m, err := loader.Load(data, loader.Expect{})
	if err != nil {
		return nil, err
	}
	if len(c.modules) >= c.pruneAt {
		if c.modules == nil {
			c.modules = map[artefact.Hash]weak.Pointer[loader.Module]{}
		}
		maps.DeleteFunc(c.modules, func(_ artefact.Hash, p weak.Pointer[loader.Module]) bool { return p.Value() == nil })
		c.pruneAt = 2*len(c.modules) + 16
	}
	c.modules[m.CompiledID()] = weak.Make(m)
	return m, nil
}
