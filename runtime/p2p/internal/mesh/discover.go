package mesh

import (
	"context"
	"fmt"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/libp2p/zeroconf/v2"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

const (
	mdnsService = "_glpc._udp"
	mdnsDomain  = "local"
	mdnsPrefix  = "dnsaddr="
	// missesToGo is how many queries in a row an agent leaves unanswered before it is gone.
	missesToGo = 3
	maxNearby  = 1024
)

// A sighting is what mDNS says of an agent. No one has vouched for it.
type sighting struct {
	addresses []ma.Multiaddr
	at        time.Time
}

// discover announces the agent and looks for others. The service in libp2p
// reports an agent once and never its going, so this uses the library beneath.
func (m *Mesh) discover(addresses []ma.Multiaddr) error {
	var ips, records []string
	for _, address := range addresses {
		ips = append(ips, address[0].Value())
		records = append(records, mdnsPrefix+fullAddress(address, m.host.ID()))
	}
	slices.Sort(ips)
	instance := fmt.Sprintf("glpc-%016x", m.boot)
	const unusedPort = 4001 // the records hold the real ones
	server, err := zeroconf.RegisterProxy(instance, mdnsService, mdnsDomain, unusedPort, instance, slices.Compact(ips), records, nil)
	if err != nil {
		return fmt.Errorf("starting discovery on the local network: %w", err)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.spawn(func() {
		defer server.Shutdown()
		for m.ctx.Err() == nil {
			m.browse()
			m.forgetSilent()
		}
	})
	return nil
}

// browse asks once who is there, and listens until it is time to ask again.
func (m *Mesh) browse() {
	ctx, cancel := context.WithTimeout(m.ctx, m.timing.browse)
	defer cancel()
	local, _ := net.InterfaceAddrs() // without them no address is believed
	entries, failure := make(chan *zeroconf.ServiceEntry), make(chan error, 1)
	go func() { failure <- zeroconf.Browse(ctx, mdnsService, mdnsDomain, entries) }()
	for {
		select {
		case entry, open := <-entries:
			if open {
				m.sight(entry.Text, local)
			} else {
				entries = nil
			}
		case err := <-failure:
			if err != nil && ctx.Err() == nil {
				m.log.printf(undiscovering, "", "cannot look for agents on the local network: %v", err)
			}
			<-ctx.Done()
			return
		}
	}
}

// sight takes the records of one announcement.
func (m *Mesh) sight(records []string, local []net.Addr) {
	var agent string
	var addresses []ma.Multiaddr
	for _, record := range records {
		name, address, err := m.parseOther(strings.TrimPrefix(record, mdnsPrefix))
		if err == nil && (agent == "" || agent == name) && onLink(address, local) {
			agent, addresses = name, append(addresses, address)
		}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	old := m.nearby[agent]
	if agent == "" || old == nil && len(m.nearby) >= maxNearby {
		return
	}
	m.nearby[agent] = &sighting{firstDistinct(addresses), time.Now()}
	if old == nil {
		m.noteChange(agent)
	}
	if p := m.peers[agent]; p != nil {
		m.hurry(p)
	}
}

// onLink keeps an announcement from pointing this agent beyond its own networks.
func onLink(address ma.Multiaddr, local []net.Addr) bool {
	ip, err := manet.ToIP(address)
	return err == nil && direct(address) && slices.ContainsFunc(local, func(a net.Addr) bool {
		subnet, ok := a.(*net.IPNet)
		return ok && subnet.Contains(ip)
	})
}

func (m *Mesh) forgetSilent() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for name, seen := range m.nearby {
		if time.Since(seen.at) > missesToGo*m.timing.browse {
			delete(m.nearby, name)
			m.noteChange(name)
		}
	}
}
