//go:build !js

package mesh

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"slices"
	"strings"
	"sync"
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

// discover announces the agent and looks for others, afresh whenever the
// interfaces change. The service in libp2p reports an agent once and never its
// going, so this uses the library beneath.
func (m *Mesh) discover() {
	for m.ctx.Err() == nil {
		ctx, cancel := context.WithCancel(m.ctx)
		var round sync.WaitGroup
		round.Go(func() { m.discoverOn(ctx, multicastLinks()) })
		select {
		case <-m.own.rediscover:
		case <-m.ctx.Done():
		}
		cancel()
		round.Wait()
	}
}

func multicastLinks() []net.Interface {
	const usable = net.FlagUp | net.FlagMulticast
	links, _ := net.Interfaces() // what cannot be listed counts as absent
	return slices.DeleteFunc(links, func(link net.Interface) bool { return link.Flags&usable != usable })
}

func (m *Mesh) discoverOn(ctx context.Context, links []net.Interface) {
	if len(links) == 0 {
		m.log.printf(undiscovering, "waiting", "discovery is waiting for a network")
	}
	var server *zeroconf.Server
	for ctx.Err() == nil {
		period, cancel := context.WithTimeout(ctx, m.timing.browse)
		if len(links) > 0 {
			if server == nil {
				server = m.announce(links)
			}
			m.browse(period, links)
		}
		<-period.Done()
		cancel()
		m.forgetSilent()
	}
	if server != nil {
		server.Shutdown()
	}
}

// announce returns nil if the agent cannot be announced yet.
func (m *Mesh) announce(links []net.Interface) *zeroconf.Server {
	m.mu.Lock()
	addresses := slices.DeleteFunc(slices.Clone(m.own.local), isWeb)
	m.mu.Unlock()
	if len(addresses) == 0 {
		return nil
	}
	var ips, records []string
	for _, address := range addresses {
		ips = append(ips, address[0].Value())
		records = append(records, mdnsPrefix+fullAddress(address, m.host.ID()))
	}
	slices.Sort(ips)
	// A new name each time, since a listener ignores one that it has just heard.
	instance := fmt.Sprintf("glpc-%016x", rand.Uint64())
	const unusedPort = 4001 // the records hold the real ones
	server, err := zeroconf.RegisterProxy(instance, mdnsService, mdnsDomain, unusedPort, instance, slices.Compact(ips), records, links)
	if err != nil {
		m.log.printf(undiscovering, "announcing", "cannot announce this agent on the local network yet: %v", err)
		return nil
	}
	return server
}

// browse asks once who is there, and listens until ctx ends. It asks on IPv4 and
// IPv6 apart, since a network may have only one.
func (m *Mesh) browse(ctx context.Context, links []net.Interface) {
	var on4, on6 error
	var both sync.WaitGroup
	both.Go(func() { on4 = m.browseFamily(ctx, links, zeroconf.IPv4) })
	both.Go(func() { on6 = m.browseFamily(ctx, links, zeroconf.IPv6) })
	both.Wait()
	if on4 != nil && on6 != nil && ctx.Err() == nil {
		m.log.printf(undiscovering, "browsing", "cannot look for agents on the local network yet: %v", on4)
	}
}

func (m *Mesh) browseFamily(ctx context.Context, links []net.Interface, family zeroconf.IPType) error {
	local, _ := net.InterfaceAddrs() // without them no address is believed
	entries, failure := make(chan *zeroconf.ServiceEntry), make(chan error, 1)
	go func() {
		failure <- zeroconf.Browse(ctx, mdnsService, mdnsDomain, entries, zeroconf.SelectIfaces(links), zeroconf.SelectIPTraffic(family))
	}()
	for {
		select {
		case entry, open := <-entries:
			if open {
				m.sight(entry.Text, local)
			} else {
				entries = nil
			}
		case err := <-failure:
			return err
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
	// Loopback addresses come first, and must not crowd out the rest.
	outward := slices.DeleteFunc(slices.Clone(addresses), manet.IsIPLoopback)
	m.nearby[agent] = &sighting{firstDistinct(outward, addresses), time.Now()}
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
