package mesh

import (
	"fmt"
	"slices"

	ma "github.com/multiformats/go-multiaddr"
)

const hostPart, portPart = 0, 1

// bind opens the agent's ports, and returns them in the order asked for. Where
// the choice is free it takes the last run's port, since peers will look there.
func (m *Mesh) bind(h *host, last []ma.Multiaddr) (bound []ma.Multiaddr, err error) {
	wanted, needed := m.listen, len(m.listen)
	if needed == 0 && !m.portless {
		wanted, needed = defaultPorts(), 2 // a machine may have no IPv6
	}
	for i, former := range formerPorts(wanted, last) {
		if shared := besideQUIC(wanted[i], bound); shared != nil {
			former = shared
		}
		if former == nil || h.swarm.AddListenAddr(former) != nil {
			err := h.swarm.AddListenAddr(wanted[i])
			switch {
			case err != nil && i < needed:
				return nil, fmt.Errorf("cannot listen on %s: %w", wanted[i], err)
			case err == nil && former != nil:
				m.log.printf(addressing, former.String(), "cannot listen on %s as before, so another port is used", former)
			}
		}
		for _, a := range h.swarm.ListenAddresses() {
			if listenable(a) && !ma.Contains(bound, a) {
				bound = append(bound, a)
			}
		}
	}
	return bound, nil
}

// defaultPorts has those for browsers last, since scripts take the first that are printed.
func defaultPorts() (ports []ma.Multiaddr) {
	for _, pair := range [][2]string{{"/udp/0/quic-v1", "/tcp/0"}, {"/udp/0/quic-v1/webtransport", "/tcp/0/ws"}} {
		for _, everywhere := range []string{"/ip4/0.0.0.0", "/ip6/::"} {
			ports = append(ports, ma.StringCast(everywhere+pair[0]), ma.StringCast(everywhere+pair[1]))
		}
	}
	return ports
}

// besideQUIC puts WebTransport, where its port is free to choose, on that of QUIC, so that one hole in a firewall serves both.
func besideQUIC(wanted ma.Multiaddr, bound []ma.Multiaddr) ma.Multiaddr {
	if carriageOf(wanted) != byWebTransport || wanted[portPart].Value() != "0" {
		return nil
	}
	for _, a := range bound {
		if isQUIC(a) && a[hostPart].Equal(&wanted[hostPart]) {
			return slices.Concat(a, wanted[len(a):])
		}
	}
	return nil
}

// formerPorts gives each wanted address whose port is 0 a port that the last run
// had, of the same transport and family, or nil. No port is given twice, or is
// one that is wanted by number.
//
//	wanted  /ip4/0.0.0.0/tcp/0     /ip4/0.0.0.0/udp/0/quic-v1  /ip6/::/tcp/0
//	last    /ip4/127.0.0.1/tcp/71  /ip4/127.0.0.1/udp/72/quic-v1
//	gives   /ip4/0.0.0.0/tcp/71    /ip4/0.0.0.0/udp/72/quic-v1  nil
func formerPorts(wanted, last []ma.Multiaddr) []ma.Multiaddr {
	free := slices.DeleteFunc(slices.Clone(last), func(a ma.Multiaddr) bool {
		return !listenable(a) || slices.ContainsFunc(wanted, func(w ma.Multiaddr) bool { return w[portPart].Equal(&a[portPart]) })
	})
	sameHost := func(a, w ma.Multiaddr) bool { return a[hostPart].Equal(&w[hostPart]) }
	sameFamily := func(a, w ma.Multiaddr) bool { return a[hostPart].Code() == w[hostPart].Code() }
	former := make([]ma.Multiaddr, len(wanted))
	for _, alike := range []func(a, w ma.Multiaddr) bool{sameHost, sameFamily} {
		for i, w := range wanted {
			found := slices.IndexFunc(free, func(a ma.Multiaddr) bool { return alike(a, w) && carriageOf(a) == carriageOf(w) })
			if found >= 0 && former[i] == nil && w[portPart].Value() == "0" {
				former[i] = slices.Clone(w)
				former[i][portPart] = free[found][portPart]
				free = slices.Delete(free, found, found+1)
			}
		}
	}
	return former
}
