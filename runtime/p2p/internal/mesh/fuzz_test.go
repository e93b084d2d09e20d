package mesh

import (
	"slices"
	"testing"

	ma "github.com/multiformats/go-multiaddr"
)

// FuzzAddresses reads what a link or a bearer says of addresses.
func FuzzAddresses(f *testing.F) {
	f.Add(compactAddresses([]ma.Multiaddr{ma.StringCast(onQUIC), ma.StringCast(onTCP + "/p2p/" + idOf(peerOf("bo")).String() + "/p2p-circuit")}, knockRoom))
	f.Fuzz(func(t *testing.T, compact []byte) {
		read := expandAddresses(compact)
		if again := expandAddresses(compactAddresses(read, len(compact))); !slices.EqualFunc(read, again, ma.Multiaddr.Equal) {
			t.Errorf("%v was read again as %v", read, again)
		}
		bestFirst(read)
	})
}
