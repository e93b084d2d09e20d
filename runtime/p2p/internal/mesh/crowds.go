package mesh

import (
	"fmt"
	"net/netip"
	"sync"
	"time"

	"github.com/libp2p/go-libp2p/x/rate"
)

// crowds keeps one address from taking all the room. The resource manager's own
// count would not do: it includes this agent's dials, and cannot tell friends,
// of whom any number may be behind one address, from strangers.
type crowds struct {
	limits addressLimits
	pace   rate.SubnetLimiter

	mu         sync.Mutex
	handshakes tally
	strangers  tally
}

// A subscriber is commonly given a whole /56 of IPv6.
const ipv4Bits, ipv6Bits = 32, 56

func newCrowds(l addressLimits) *crowds {
	return &crowds{
		limits: l, handshakes: tally{}, strangers: tally{},
		pace: rate.SubnetLimiter{
			IPv4SubnetLimits: []rate.SubnetLimit{{PrefixLength: ipv4Bits, Limit: l.pace}},
			IPv6SubnetLimits: []rate.SubnetLimit{{PrefixLength: ipv6Bits, Limit: l.pace}},
		},
	}
}

// A tally counts connections by where they come from.
type tally map[netip.Prefix]int

func sourceOf(ip netip.Addr) netip.Prefix {
	if ip.Is4() {
		return netip.PrefixFrom(ip, ipv4Bits)
	}
	return netip.PrefixFrom(ip, ipv6Bits).Masked()
}

// exempt is true of the agent's own machine.
func exempt(ip netip.Addr) bool { return !ip.IsValid() || ip.IsLoopback() }

// join adds one to a tally that has room. The function that it returns takes it off again, once.
func (c *crowds) join(t tally, ip netip.Addr, limit int) (leave func(), ok bool) {
	if exempt(ip) {
		return func() {}, true
	}
	source := sourceOf(ip)
	c.mu.Lock()
	defer c.mu.Unlock()
	if t[source] >= limit {
		return nil, false
	}
	t[source]++
	return sync.OnceFunc(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		t[source]--
		if t[source] == 0 {
			delete(t, source)
		}
	}), true
}

func (c *crowds) beginHandshake(ip netip.Addr) (end func(), err error) {
	end, ok := c.join(c.handshakes, ip, c.limits.handshakes)
	if !ok {
		return nil, fmt.Errorf("that address has %d handshakes under way", c.limits.handshakes)
	}
	if !exempt(ip) && !c.pace.Allow(ip, time.Now()) {
		end()
		return nil, fmt.Errorf("that address makes more than %g a second", c.limits.pace.RPS)
	}
	return end, nil
}

func (c *crowds) admitStranger(ip netip.Addr) (leave func(), err error) {
	leave, ok := c.join(c.strangers, ip, c.limits.strangers)
	if !ok {
		return nil, fmt.Errorf("strangers at that address have %d already", c.limits.strangers)
	}
	return leave, nil
}

// busy reports whether an address has used half of its room for handshakes.
func (c *crowds) busy(ip netip.Addr) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return 2*c.handshakes[sourceOf(ip)] >= c.limits.handshakes
}
