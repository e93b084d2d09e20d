package module

import (
	"bytes"
	"maps"
	"weak"

	"glpc/artefact"
)

// A Cache loads artefacts, and checks the code of each compiled identity only
// once for as long as some module has it. The certificate is checked every time.
//
// The zero Cache is ready for use by one goroutine at a time.
type Cache struct {
	modules map[artefact.Hash]weak.Pointer[Module]
	pruneAt int
}

// Load is as [Load], with nothing expected.
func (c *Cache) Load(data []byte) (*Module, error) {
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

	signed := *known
	signed.bytes = bytes.Clone(data)
	signed.file, err = artefact.Decode(signed.bytes)
	if err != nil {
		return nil, err
	}
	if err := signed.file.Verify(); err != nil {
		return nil, err
	}
	return &signed, nil
}

func (c *Cache) loadNew(data []byte) (*Module, error) {
	m, err := Load(data, Expect{})
	if err != nil {
		return nil, err
	}
	if len(c.modules) >= c.pruneAt {
		if c.modules == nil {
			c.modules = map[artefact.Hash]weak.Pointer[Module]{}
		}
		maps.DeleteFunc(c.modules, func(_ artefact.Hash, p weak.Pointer[Module]) bool { return p.Value() == nil })
		c.pruneAt = 2*len(c.modules) + 16
	}
	c.modules[m.CompiledID()] = weak.Make(m)
	return m, nil
}
