package mesh

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"sync"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	rcmgr "github.com/libp2p/go-libp2p/p2p/host/resource-manager"
	"github.com/libp2p/go-libp2p/x/rate"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

// resources is libp2p's resource manager, with a log line when it refuses.
type resources struct {
	network.ResourceManager
	limits limits
	crowds *crowds
	guard  doorkeeper
	log    *logger
}

// A doorkeeper knows what trust says of a peer.
type doorkeeper interface {
	isStranger(peer.ID) bool
	allowsStream(peer.ID, protocol.ID) bool
}

func newResources(l limits, g doorkeeper, log *logger) (*resources, error) {
	none := []rcmgr.ConnLimitPerSubnet{} // crowds does this
	manager, err := rcmgr.NewResourceManager(l, rcmgr.WithMetricsDisabled(), rcmgr.WithTraceReporter(memoryLog{log}),
		rcmgr.WithLimitPerSubnet(none, none), rcmgr.WithConnRateLimiters(&rate.Limiter{}))
	return &resources{manager, l, newCrowds(l.address), g, log}, err
}

func (r *resources) OpenConnection(way network.Direction, descriptor bool, far ma.Multiaddr) (network.ConnManagementScope, error) {
	c := &connScope{resources: r, inbound: way == network.DirInbound, far: far, leave: func() {}}
	if c.inbound {
		end, err := r.crowds.beginHandshake(ipOf(far))
		if err != nil {
			return nil, c.refuse(err)
		}
		c.leave = end
	}
	var err error
	c.ConnManagementScope, err = r.ResourceManager.OpenConnection(way, descriptor && !isRelayed(far), far)
	if err != nil {
		c.leave()
		return nil, c.refuse(r.whichLimit(err, c.inbound))
	}
	return c, nil
}

// whichLimit puts the manager's refusal of a connection in the words of docs/limits.md.
func (r *resources) whichLimit(err error, inbound bool) error {
	switch text := err.Error(); {
	case strings.Contains(text, "file descriptor"):
		return fmt.Errorf("the limit on open files leaves room for %d on TCP; raise it with ulimit -n", r.limits.descriptors)
	case strings.Contains(text, "transient"):
		return fmt.Errorf("%d handshakes are under way", r.limits.handshakes)
	case inbound:
		return fmt.Errorf("this agent has %d inbound connections", r.limits.inbound)
	}
	return fmt.Errorf("this agent has %d outbound connections", r.limits.outbound)
}

// VerifySourceAddress has a QUIC caller prove its address, at the cost of a round
// trip, once half the room for handshakes is taken. So forged packets cannot take it all.
func (r *resources) VerifySourceAddress(far net.Addr) bool {
	var underWay int
	_ = r.ViewTransient(func(s network.ResourceScope) error {
		underWay = s.Stat().NumConnsInbound
		return nil
	})
	udp, ok := far.(*net.UDPAddr)
	return !ok || 2*underWay >= r.limits.handshakes || r.crowds.busy(udp.AddrPort().Addr().Unmap())
}

// ipOf gives the zero address if there is none.
func ipOf(address ma.Multiaddr) netip.Addr {
	bytes, _ := manet.ToIP(address)
	ip, _ := netip.AddrFromSlice(bytes)
	return ip.Unmap()
}

// A connScope also holds a connection's place in its address's crowd.
type connScope struct {
	network.ConnManagementScope
	resources *resources
	inbound   bool
	far       ma.Multiaddr

	mu    sync.Mutex
	leave func()
	done  bool
}

// SetPeer ends an inbound handshake.
func (c *connScope) SetPeer(id peer.ID) error {
	counted := c.inbound && c.resources.guard.isStranger(id)
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.done {
		return network.ErrResourceScopeClosed
	}
	c.leave()
	if counted {
		leave, err := c.resources.crowds.admitStranger(ipOf(c.far))
		if err != nil {
			return c.refuse(err)
		}
		c.leave = leave
	}
	err := c.ConnManagementScope.SetPeer(id)
	if errors.Is(err, network.ErrResourceLimitExceeded) {
		name, _ := nameOf(id)
		return c.refuse(fmt.Errorf("%x has %d already", name, peerConnections))
	}
	return err
}

func (c *connScope) Done() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.done = true
	c.leave()
	c.ConnManagementScope.Done()
}

func (c *connScope) refuse(why error) error {
	way, where := "to", ipOf(c.far).String()
	if c.inbound {
		way = "from"
	}
	c.resources.log.printf(crowded, where, "refused a connection %s %s: %v", way, where, why)
	return why
}

func (r *resources) OpenStream(id peer.ID, way network.Direction) (network.StreamManagementScope, error) {
	scope, err := r.ResourceManager.OpenStream(id, way)
	s := streamScope{scope, r.log, r.guard, id, way}
	if err != nil {
		s.refused(err)
		return nil, err
	}
	return s, nil
}

type streamScope struct {
	network.StreamManagementScope
	log   *logger
	guard doorkeeper
	id    peer.ID
	way   network.Direction
}

var errOnlyKnock = errors.New("a stranger may only present an invitation")

func (s streamScope) SetProtocol(p protocol.ID) error {
	if !s.guard.allowsStream(s.id, p) {
		return errOnlyKnock
	}
	err := s.StreamManagementScope.SetProtocol(p)
	if errors.Is(err, network.ErrResourceLimitExceeded) {
		s.refused(fmt.Errorf("too many are of %s", p))
	}
	return err
}

func (s streamScope) refused(why error) {
	name, _ := nameOf(s.id)
	if s.way == network.DirInbound {
		s.log.printf(flood, name, "refused a flood of streams from %x: %v", name, why)
	} else {
		s.log.printf(crowded, name, "cannot open another stream to %x: %v", name, why)
	}
}

// A memoryLog reports the buffers that are refused, but not a window that merely cannot grow.
type memoryLog struct{ log *logger }

func (l memoryLog) ConsumeEvent(e rcmgr.TraceEvt) {
	if e.Type == rcmgr.TraceBlockReserveMemoryEvt && e.Priority >= network.ReservationPriorityHigh {
		l.log.printf(crowded, e.Name, "refused a stream: the buffers of %s are full at %d MiB", e.Name, e.Memory>>20)
	}
}
