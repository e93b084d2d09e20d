package node

import (
	"cmp"
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"glpc/artefact"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/store"
	"glpc/runtime/loader"
)

// These are wrapped by the errors of [Open], [Peek] and [Inspect].
var (
	// ErrNoState is for a directory that must hold an agent, and does not.
	ErrNoState = errors.New("it holds no agent")
	// ErrOtherProgram is for a module that is neither the stored agent's nor given as an upgrade.
	ErrOtherProgram = errors.New("it belongs to a different program")
)

// Open makes a node, or resumes the one in c.State. Run must follow, since it
// alone gives back the network and the directory. A new agent that cannot
// start leaves nothing in c.State.
func Open(c Config) (*Node, error) {
	if c.Module == nil && (c.State == "" || c.Upgrade != nil) || c.Network == nil || len(c.Key) != ed25519.PrivateKeySize {
		return nil, errors.New("a node needs a module, a network and an Ed25519 key")
	}
	n := newNode(c)
	isNew, err := n.open()
	if err == nil {
		err = n.network.Start()
	}
	if err == nil {
		return n, nil
	}
	if isNew && n.store != nil {
		err = errors.Join(err, n.store.Discard())
	}
	return nil, errors.Join(err, n.close())
}

func newNode(c Config) *Node {
	return &Node{
		config: c, network: seam.Unseal(c.Network), pool: engine.NewPool(engine.Tuning{Order: c.Order, Tier: c.Engine}),
		wake: make(chan struct{}, 1), asked: map[int]Output{}, pace: newPace(&c),
		done: make(chan struct{}), screen: screen{panes: map[int]*pane{}},
	}
}

// open reports whether the agent is a new one, even if it fails.
func (n *Node) open() (isNew bool, err error) {
	c := &n.config
	var stored store.Contents
	if c.State != "" {
		if n.store, stored, err = store.Open(c.State, store.Owner{Key: artefact.PublicKeyOf(c.Key)}); err != nil {
			return false, err
		}
	}
	isNew = !stored.HasSnapshot
	switch {
	case stored.Moved:
		err = fmt.Errorf("cannot open the state in %s: %w", c.State, ErrMoved)
	case !isNew:
		err = n.resume(stored.Owner, stored.Snapshot(), stored.Journal)
	case c.Module == nil || c.Upgrade != nil:
		err = noState(c.State)
	default:
		err = n.start()
	}
	if err != nil {
		return isNew, err
	}
	n.configure()
	n.askAgain()
	return isNew, n.snapshot()
}

func noState(dir string) error { return fmt.Errorf("cannot open the state in %q: %w", dir, ErrNoState) }

// resume rebuilds a stored agent, and upgrades it if that is asked for. It writes nothing.
func (n *Node) resume(owner store.Owner, snapshot []byte, journal [][]byte) error {
	c := &n.config
	isOther := c.Module != nil && c.Module.SourceID() != owner.Source
	if isOther && c.Upgrade == nil {
		return fmt.Errorf("cannot open the state in %s: %w: its source identity is %s, not %s", c.State, ErrOtherProgram, owner.Source, c.Module.SourceID())
	}
	if err := n.rebuild(snapshot, journal); err != nil {
		return fmt.Errorf("cannot resume the agent in %s, which is left as it is: %w", c.State, err)
	}
	n.resumed = true
	switch err := n.agent.Machine.Err(); {
	case err != nil:
		return err // a journal that has not been replayed whole must not be replaced
	case isOther:
		return n.upgrade()
	case c.Upgrade != nil: // private declarations are no part of a source identity
		n.agent.Retype(n.declared())
	}
	return nil
}

// configure applies the settings of this run. The journal that follows is replayed
// under those in the snapshot that is taken next.
func (n *Node) configure() {
	c, a := &n.config, n.agent
	a.BeginEra(n.network.NewEra())
	a.AuthoriseLinks(c.AuthoriseLinks)
	a.UncheckedPeers(c.UncheckedPeers)
	n.turnScreen(c.Screen)
	a.Machine.Reorder(c.Order)
	a.Machine.SetTrace(c.Trace)
	n.budget = Budget{cmp.Or(c.Budget.Reductions, defaultReductions), cmp.Or(c.Budget.Memory, defaultMemory)}
	if n.store == nil {
		return
	}
	n.journal.on = true
	n.store.Relabel(n.owner(), c.label())
}

func (n *Node) owner() store.Owner {
	m := n.agent.Module()
	return store.Owner{Key: artefact.PublicKeyOf(n.config.Key), Source: m.SourceID(), Compiled: m.CompiledID()}
}

func (c *Config) label() (label []byte) {
	if c.Notes != nil {
		label, _ = json.Marshal(c.Notes) // strings cannot fail
	}
	return label
}

// Resumed reports whether the agent came from Config.State.
func (n *Node) Resumed() bool { return n.resumed }

// Module returns the program that the agent runs. That of a resumed agent is the stored artefact.
func (n *Node) Module() *loader.Module { return (*loader.Module)(n.agent.Module()) }

// Stored is what can be known of a stored agent without opening it.
type Stored struct {
	Key      loader.PublicKey
	SourceID loader.Hash
	Notes    map[string]string // as in [Config]
	Moved    bool              // as by [MarkMoved]
}

// Peek looks at the agent in a directory, which may be in use. It does not read or check the agent's state.
func Peek(dir string) (Stored, error) {
	cover, err := store.Peek(dir)
	if err := noStateIn(dir, cover, err); err != nil {
		return Stored{}, err
	}
	stored := Stored{Key: cover.Owner.Key, SourceID: cover.Owner.Source, Moved: cover.Moved}
	if len(cover.Label) > 0 {
		err = json.Unmarshal(cover.Label, &stored.Notes)
	}
	return stored, err
}

// noStateIn returns the error from reading a store, or that of one with no agent in it.
func noStateIn(dir string, cover store.Cover, err error) error {
	if errors.Is(err, fs.ErrNotExist) || err == nil && !cover.HasSnapshot {
		return noState(dir)
	}
	return err
}
