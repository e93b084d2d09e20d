package mesh

import (
	"fmt"
	"maps"
	"net"
	"slices"

	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

// whereabouts follows the addresses at which this agent can be dialled. libp2p
// would look at the interfaces only once a minute, and tell only its peers.
type whereabouts struct {
	stale      chan struct{} // a reservation has come or gone
	rediscover chan struct{} // the interfaces have changed

	// These are guarded by the mesh's lock.
	local []ma.Multiaddr // each port on each interface that is up
	all   []ma.Multiaddr // those, and the circuits at relays
}

// startWhereabouts gives the first addresses before it returns.
func (m *Mesh) startWhereabouts(bound []ma.Multiaddr) error {
	emitter, err := m.host.EventBus().Emitter(new(readdressed))
	if err != nil {
		return err
	}
	m.host.own(emitter)
	publish := func(local []ma.Multiaddr) {
		if m.readdress(local) {
			_ = emitter.Emit(readdressed{}) // it fails only once closed
		}
	}
	survey := interfaceState
	if m.medium != nil || !m.config.Discover && !slices.ContainsFunc(bound, manet.IsIPUnspecified) { // they do not matter
		survey = func() string { return "" }
	}
	state, local := survey(), spellOut(bound)
	if len(local) == 0 && !m.portless {
		m.log.printf(addressing, "", "no network interface is up, so the agent has no address yet")
	}
	publish(local)

	m.mu.Lock()
	defer m.mu.Unlock()
	m.chose(bound)
	m.spawn(func() {
		for pause(m.ctx, m.timing.tick, m.own.stale) {
			before := state
			state = survey()
			if state != before {
				local = spellOut(bound)
			}
			publish(local)
			if state != before {
				m.noteNewNetwork()
			}
		}
	})
	return nil
}

// readdress tells the person of each new address, and reports whether there is any change.
func (m *Mesh) readdress(local []ma.Multiaddr) bool {
	m.mu.Lock()
	before, all := m.own.all, slices.Clone(local)
	for _, name := range slices.Sorted(maps.Keys(m.relays)) {
		all = append(all, m.relays[name].reserved...)
	}
	m.own.local, m.own.all = local, all
	m.mu.Unlock()
	for _, address := range all {
		if !ma.Contains(before, address) {
			m.log.listening(fullAddress(address, m.host.ID()))
		}
	}
	return !slices.EqualFunc(before, all, ma.Multiaddr.Equal)
}

// noteNewNetwork tries again whatever could not be reached from the old one.
func (m *Mesh) noteNewNetwork() {
	m.mu.Lock()
	defer m.mu.Unlock()
	nudge(m.own.rediscover)
	for _, r := range m.relays {
		nudge(r.retry)
	}
	m.hurryAll()
}

// Redial is for when connections may have died unnoticed, and those that failed may now succeed.
func (m *Mesh) Redial() {
	m.ration.relent()
	m.noteNewNetwork()
	m.mu.Lock()
	defer m.mu.Unlock()
	if !m.running() {
		return
	}
	for _, conn := range m.host.swarm.Conns() {
		if !carries(conn, isRollCall) {
			m.spawn(func() { closeIfDead(m.ctx, conn, m.timing.silence/4) })
		}
	}
}

// advertised is what peers are told: the agent's addresses, and those at which several of them see it.
func (m *Mesh) advertised(h *host) []ma.Multiaddr {
	observed := h.observedAddresses()
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Concat(m.own.all, observed)
}

// interfaceState changes when an interface or an address does. It asks the
// system twice, where spellOut asks once for each interface.
func interfaceState() string {
	links, _ := net.Interfaces()
	addresses, _ := net.InterfaceAddrs()
	return fmt.Sprint(links, addresses)
}

// spellOut replaces 0.0.0.0 and :: with each address of that family that can be dialled.
func spellOut(bound []ma.Multiaddr) (addresses []ma.Multiaddr) {
	if !slices.ContainsFunc(bound, manet.IsIPUnspecified) {
		return bound
	}
	hosts := interfaceHosts()
	for _, address := range bound {
		resolved, _ := manet.ResolveUnspecifiedAddress(address, hosts) // it fails if there are none
		addresses = append(addresses, resolved...)
	}
	return addresses
}

// interfaceHosts lists the addresses of the interfaces that are up. What cannot be listed counts as absent.
func interfaceHosts() (hosts []ma.Multiaddr) {
	links, _ := net.Interfaces()
	for _, link := range links {
		if link.Flags&net.FlagUp == 0 {
			continue
		}
		addresses, _ := link.Addrs()
		for _, address := range addresses {
			if host, err := manet.FromNetAddr(address); err == nil && !manet.IsIP6LinkLocal(host) {
				hosts = append(hosts, host)
			}
		}
	}
	return hosts
}
