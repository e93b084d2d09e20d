package mesh

import (
	"errors"
	"net"
	"strings"
	"testing"

	"github.com/libp2p/go-libp2p/core/network"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/artefact"
	"glpc/internal/curve"
	"glpc/runtime/internal/seam"
)

var nobody = strings.Repeat("\x00", keySize)

const nowhere = "/ip4/127.0.0.1/tcp/1"

func TestAKeyOfSmallOrderCannotBeConfigured(t *testing.T) {
	address := fullAddress(ma.StringCast(nowhere), idOf(nobody))
	for _, c := range []Config{
		{Peers: []string{address}},
		{Relays: []string{address}},
		{Peers: []string{address + "/p2p-circuit/p2p/" + idOf(peerOf("bo")).String()}},
		{Allow: []artefact.PublicKey{{}}},
	} {
		c.Key = keyOf("ann")
		if _, err := New(c); !errors.Is(err, curve.ErrSmallOrder) {
			t.Errorf("%q %q %x gave %v", c.Peers, c.Relays, c.Allow, err)
		}
	}
}

type callerAt struct{ network.ConnMultiaddrs }

func (callerAt) RemoteMultiaddr() ma.Multiaddr { return ma.StringCast(nowhere) }

func TestAKeyOfSmallOrderIsNeverAPeer(t *testing.T) {
	ann := newAgent(t, "ann", Config{Listen: []string{onTCP}, OpenTrust: true})
	stored := ann.Ledger()
	stored.Peers = []seam.PeerLedger{{Peer: []byte(nobody), Known: true, Sent: 1, Unconfirmed: [][]byte{{1}}, Addresses: []string{nowhere}}}
	for _, subject := range []seam.Subject{seam.PeerAddress, seam.Rendezvous} {
		stored.Declarations = append(stored.Declarations, seam.StoredDeclaration{Subject: subject, Peer: []byte(nobody), Address: nowhere})
	}
	must(t, ann.Restore(stored))
	ann.start().Send(nobody, nil)
	must(t, ann.Declare(seam.Declaration{Subject: seam.PeerAddress, Peer: nobody, Address: nowhere}))
	local, err := net.InterfaceAddrs()
	must(t, err)
	ann.sight([]string{mdnsPrefix + fullAddress(ma.StringCast(nowhere), idOf(nobody))}, local)

	g := guard{ann.Mesh}
	if g.InterceptSecured(network.DirInbound, idOf(nobody), callerAt{}) || g.InterceptPeerDial(idOf(nobody)) {
		t.Error("a connection would be made")
	}
	if ann.unconfirmed() != 2 || ann.logged("small order") == 0 {
		t.Errorf("%d messages wait, and the log has %q", ann.unconfirmed(), ann.lines)
	}
	ann.mu.Lock()
	defer ann.mu.Unlock()
	if routes := ann.routes(ann.remote(nobody)); len(routes)+len(ann.relays)+len(ann.nearby) > 0 {
		t.Errorf("it has the routes %v, the relays %v and the neighbours %v", routes, ann.relays, ann.nearby)
	}
}
