package node

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"

	"glpc/artefact"
	"glpc/runtime/internal/store"
	"glpc/runtime/internal/varint"
)

// An exported agent is one file, in which a length or a count is in LEB128:
//
//	GLPA  version (1)  key's seed (32)  notes  snapshot  count  batches  SHA-256 of all that (32)
//
// Every version keeps the first two fields and the last, so a newer file is told from a damaged one.
const (
	exportMagic   = "GLPA"
	exportVersion = 1
)

// ErrMoved is wrapped by the error of [Open] for an agent that [MarkMoved] has marked.
var ErrMoved = errors.New("the agent has been exported to run elsewhere")

// Export returns the stored agent and its key as one file, with some notes for whoever imports it.
// The agent may be running. Unless it is marked as moved first, the file is only a backup.
func Export(state string, key ed25519.PrivateKey, notes map[string]string) ([]byte, error) {
	stored, err := store.Read(state)
	if err := noStateIn(state, stored.Cover, err); err != nil {
		return nil, err
	}
	if err := checkKey(state, stored.Owner, key); err != nil {
		return nil, err
	}
	label, _ := json.Marshal(notes) // strings cannot fail
	file := append(append([]byte(exportMagic), exportVersion), key.Seed()...)
	file = varint.AppendBytes(file, label)
	file = varint.AppendBytes(file, stored.Snapshot())
	file = binary.AppendUvarint(file, uint64(len(stored.Journal)))
	for _, batch := range stored.Journal {
		file = varint.AppendBytes(file, batch)
	}
	sum := sha256.Sum256(file)
	return append(file, sum[:]...), nil
}

func checkKey(state string, owner store.Owner, key ed25519.PrivateKey) error {
	if len(key) != ed25519.PrivateKeySize || artefact.PublicKeyOf(key) != owner.Key {
		return fmt.Errorf("cannot read the state in %s: %w: %s", state, store.ErrOtherKey, owner.Key)
	}
	return nil
}

// MarkMoved has [Open] refuse a stored agent, since two copies of one must not both run, or takes the mark off again.
// It fails if the agent is running.
func MarkMoved(state string, moved bool) error {
	stored, err := Peek(state)
	if err != nil {
		return err
	}
	s, _, err := store.Open(state, store.Owner{Key: stored.Key})
	if err != nil {
		return err
	}
	return errors.Join(s.MarkMoved(moved), s.Close())
}

// Exported is the content of a file that [Export] has made.
type Exported struct {
	Key   ed25519.PrivateKey
	Notes map[string]string

	snapshot []byte
	journal  [][]byte
}

// ReadExported checks that a file is whole. The result shares its bytes.
func ReadExported(file []byte) (*Exported, error) {
	if !bytes.HasPrefix(file, []byte(exportMagic)) {
		return nil, errors.New("it is not an exported agent")
	}
	end := len(file) - sha256.Size
	if end <= len(exportMagic) || sha256.Sum256(file[:end]) != [sha256.Size]byte(file[end:]) {
		return nil, errors.New("it is damaged or cut short, since it fails its checksum")
	}
	r := varint.Reader{Data: file[len(exportMagic):end]}
	switch version := r.Byte(); {
	case version > exportVersion:
		return nil, fmt.Errorf("%w: its format is version %d, and this one reads up to %d", store.ErrNewer, version, exportVersion)
	case version == 0:
		return nil, varint.Malformed("its format is version 0")
	case len(r.Data) < ed25519.SeedSize:
		return nil, varint.Malformed("it has no key")
	}
	e := &Exported{Key: ed25519.NewKeyFromSeed(r.Data[:ed25519.SeedSize])}
	r.Data = r.Data[ed25519.SeedSize:]
	label := r.Bytes()
	e.snapshot = r.Bytes()
	for range r.Count() {
		e.journal = append(e.journal, r.Bytes())
	}
	if len(r.Data) > 0 {
		r.Refuse("%d bytes follow its journal", len(r.Data))
	}
	if json.Unmarshal(label, &e.Notes) != nil {
		r.Refuse("its notes are not strings in JSON")
	}
	if r.Err != nil {
		return nil, r.Err
	}
	return e, nil
}

// Import stores the agent in c.State, with c.Notes, once it has been rebuilt in memory as by [Inspect].
// Unless told to overwrite, it refuses a place that holds any agent but this one, marked as moved.
// An error means that nothing has changed.
func (e *Exported) Import(c Config, overwrite bool) error {
	if c.Network == nil || c.State == "" {
		return errors.New("an import needs a network and a place for the state")
	}
	c.Key, c.Module = e.Key, nil
	n := newNode(c)
	defer func() { _ = n.close() }() // nothing has been opened
	err := n.rebuild(e.snapshot, e.journal)
	if err == nil {
		err = n.agent.Machine.Err()
	}
	if err != nil {
		return fmt.Errorf("its agent cannot be resumed: %w", err)
	}
	return store.Put(c.State, n.owner(), c.label(), e.snapshot, e.journal, overwrite)
}
