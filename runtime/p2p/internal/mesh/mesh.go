// Package mesh is the transport behind package p2p.
//
// Two agents share one stream, their session. Payloads are numbered, and kept
// until the peer confirms that it has stored them, so a session may end at any
// byte and the next one carries on. Each session has a goroutine that reads and
// one that writes, and each peer that is away may have one that dials. One
// mutex guards all state, and is never held across input or output.
package mesh

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/transport"
	"github.com/libp2p/go-libp2p/p2p/protocol/identify"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/artefact"
	"glpc/internal/curve"
	"glpc/runtime/internal/seam"
)

// Config is described in package p2p.
type Config struct {
	Key        ed25519.PrivateKey
	Listen     []string
	Peers      []string
	Allow      []artefact.PublicKey
	OpenTrust  bool
	Discover   bool
	Relays     []string
	ServeRelay bool
	Site       string
	Listening  func(address string)
	Log        func(line string)
}

const (
	confirmDelay = 20 * time.Millisecond // how long a confirmation waits for a payload to ride with
	firstRetry   = 25 * time.Millisecond
	closeGrace   = 700 * time.Millisecond // for the last payloads of a session that is ending
)

// timing holds the delays that tests shorten.
type timing struct {
	tick      time.Duration // between heartbeats; also how long a peer may confirm nothing before it has stalled
	silence   time.Duration // before a session or a greeting is given up
	lastRetry time.Duration // the longest back-off
	browse    time.Duration // between mDNS queries
}

// A Mesh is a transport on libp2p.
type Mesh struct {
	config Config
	self   seam.Peer
	listen []ma.Multiaddr
	timing timing
	limits limits
	// now and validFrom, the first date of the certificate, let a test have a wrong clock.
	now       func() time.Time
	validFrom time.Time
	// medium, if a test sets it, takes the place of every other transport.
	medium transport.Transport
	// portless is true of an agent that listens nowhere, as in a browser.
	portless bool
	ration   ration // of a browser's attempts at WebTransport
	log      logger
	ready    chan struct{}

	ctx     context.Context
	cancel  context.CancelFunc
	workers sync.WaitGroup

	mu         sync.Mutex
	host       *host // nil until Start
	closing    bool
	trust      *bool // as the program has declared it
	peers      map[seam.Peer]*remote
	sessions   map[*session]bool // the current one of each peer
	unreleased []*remote         // changed since the last Release
	waiting    []*remote         // with events in their inboxes
	relays     map[seam.Peer]*relay
	shortcuts  map[*remote]chan struct{} // wakes the goroutine that seeks a way round a relay
	punches    int
	own        whereabouts
	// listened is where the agent listens, or until Start where its last run did.
	listened     []ma.Multiaddr
	listenedAnew bool // the journal has yet to hear of it
	bearers      bearers
	presenting
	life
	presence
	places
	gauges
}

var _ seam.Transport = (*Mesh)(nil)

// New checks a configuration.
func New(c Config) (*Mesh, error) {
	if len(c.Key) != ed25519.PrivateKeySize {
		return nil, errors.New("an agent needs an Ed25519 key")
	}
	if inBrowser && (len(c.Listen) > 0 || c.Discover || c.ServeRelay) {
		return nil, errors.New("an agent in a browser cannot listen, discover others or serve as a relay")
	}
	if err := checkSite(c.Site); err != nil {
		return nil, err
	}
	self := artefact.PublicKeyOf(c.Key)
	m := &Mesh{
		config: c, self: string(self[:]), life: newLife(),
		timing: timing{tick: 2 * time.Second, silence: 10 * time.Second, lastRetry: 15 * time.Second, browse: 5 * time.Second},
		limits: standardLimits(), now: time.Now, validFrom: earliestDate, portless: inBrowser,
		log:   logger{line: c.Log, address: c.Listening},
		ready: make(chan struct{}, 1),
		peers: map[seam.Peer]*remote{}, sessions: map[*session]bool{}, relays: map[seam.Peer]*relay{},
		presenting: presenting{presentations: map[seam.Peer]*presentation{}},
		shortcuts:  map[*remote]chan struct{}{},
		own:        whereabouts{stale: make(chan struct{}, 1), rediscover: make(chan struct{}, 1)},
		presence:   presence{nearby: map[seam.Peer]*sighting{}, changed: map[seam.Peer]bool{}},
		gauges:     gauges{readings: map[seam.Subject]string{}, seenAs: map[network.Conn]ma.Multiaddr{}},
	}
	m.ctx, m.cancel = context.WithCancel(context.Background())
	for _, text := range c.Listen {
		address, err := parseListen(text)
		if err != nil {
			return nil, err
		}
		if address[1].Code() != ma.P_UDP || !ma.Contains(m.listen, address) { // libp2p panics at a QUIC address that is given twice
			m.listen = append(m.listen, address)
		}
	}
	for _, key := range c.Allow {
		if curve.SmallOrder(key[:]) {
			return nil, fmt.Errorf("cannot allow the key %x: %w", key[:], curve.ErrSmallOrder)
		}
		m.remote(string(key[:])).named = true
	}
	for _, text := range c.Peers {
		name, address, err := m.parseOther(text)
		if err != nil {
			return nil, err
		}
		p := m.remote(name)
		p.named, p.configured = true, append(p.configured, address)
	}
	for _, text := range c.Relays {
		name, address, err := m.parseOther(text)
		if err != nil {
			return nil, err
		}
		r := m.relay(name)
		r.configured = append(r.configured, address)
	}
	return m, nil
}

// Start implements [seam.Transport].
func (m *Mesh) Start() error {
	if m.host != nil || m.closing {
		return errors.New("a network can be started only once")
	}
	h, err := m.newHost()
	if err != nil {
		return fmt.Errorf("starting the network: %w", err)
	}
	m.mu.Lock()
	m.host = h
	m.mu.Unlock()
	if err := m.open(h); err != nil {
		return errors.Join(err, m.Close())
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	for _, r := range m.relays {
		m.keep(r)
	}
	for _, p := range m.peers {
		m.seek(p)
	}
	for _, p := range m.presentations {
		m.startPresenting(p)
	}
	if m.config.Discover {
		m.spawn(m.discover)
	}
	m.startPlaces()
	m.spawn(m.watchSessions)
	m.signal()
	return nil
}

// open begins to take connections.
func (m *Mesh) open(h *host) error {
	if err := m.startGauges(h); err != nil {
		return err
	}
	h.swarm.Notify(&network.NotifyBundle{ConnectedF: m.noteConnection})
	h.SetStreamHandler(identify.IDPush, m.takePush)
	h.SetStreamHandler(clockProtocol, m.exchangeTime)
	h.SetStreamHandler(joinProtocol, m.hearKnock)
	m.takeStreams(h)
	if m.config.ServeRelay {
		if err := m.serveRelay(h); err != nil {
			return err
		}
	}
	bound, err := m.bind(h, m.listened)
	if err != nil {
		return err
	}
	return m.startWhereabouts(bound)
}

// Close implements [seam.Transport].
func (m *Mesh) Close() error {
	m.mu.Lock()
	if m.closing {
		m.mu.Unlock()
		return nil
	}
	m.closing = true
	var ends []chan struct{}
	for s := range m.sessions {
		ends = append(ends, s.done)
		s.wake()
	}
	m.mu.Unlock()

	grace, cancel := context.WithTimeout(m.ctx, closeGrace)
	defer cancel()
	for _, end := range ends {
		select {
		case <-end:
		case <-grace.Done():
		}
	}
	m.cancel()
	var err error
	if m.host != nil {
		err = m.host.close()
	}
	m.workers.Wait()
	return err
}

// running reports whether new work may begin. The caller holds the lock.
func (m *Mesh) running() bool { return m.host != nil && !m.closing }

// spawn runs work that Close waits for. The caller holds the lock.
func (m *Mesh) spawn(work func()) {
	if m.running() {
		m.workers.Go(work)
	}
}

// Ready implements [seam.Transport].
func (m *Mesh) Ready() <-chan struct{} { return m.ready }

func (m *Mesh) signal() { nudge(m.ready) }

// nudge leaves a signal in a channel that has room for one.
func nudge(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// pause waits for a delay or a nudge, and reports whether ctx is still live.
func pause(ctx context.Context, delay time.Duration, early <-chan struct{}) bool {
	timer := time.NewTimer(delay)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-early:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
