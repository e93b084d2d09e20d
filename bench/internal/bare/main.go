// Bare holds the requests and replies of network.glp on one libp2p stream, with
// nothing above it.
//
//	bare LISTEN             # the server
//	bare LISTEN SERVER N    # the client
package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"log"
	"os"
	"strconv"

	"github.com/libp2p/go-libp2p"
	"github.com/libp2p/go-libp2p/core/host"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
)

const protocol = "/glpc/bench/bare"

func main() {
	if len(os.Args) != 2 && len(os.Args) != 4 {
		log.Fatal("usage: bare LISTEN [SERVER N]")
	}
	h, err := libp2p.New(libp2p.ListenAddrStrings(os.Args[1]), libp2p.DisableRelay(), libp2p.DisableMetrics())
	if err != nil {
		log.Fatal(err)
	}
	if len(os.Args) == 2 {
		h.SetStreamHandler(protocol, monitor)
		fmt.Fprintf(os.Stderr, "listening %s/p2p/%s\n", h.Addrs()[0], h.ID())
		select {}
	}
	if err := ask(h, os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func monitor(s network.Stream) {
	state, request := uint32(1), uint32(0)
	for binary.Read(s, binary.BigEndian, &request) == nil && binary.Write(s, binary.BigEndian, state) == nil {
		state = (state*31 + request) % 65521
	}
}

func ask(h host.Host, address, size string) error {
	n, err := strconv.Atoi(size)
	if err != nil {
		return err
	}
	server, err := peer.AddrInfoFromString(address)
	if err != nil {
		return err
	}
	if err := h.Connect(context.Background(), *server); err != nil {
		return err
	}
	s, err := h.NewStream(context.Background(), server.ID, protocol)
	if err != nil {
		return err
	}
	fmt.Println("started")
	x := uint32(1)
	for range n {
		if err := binary.Write(s, binary.BigEndian, x); err != nil {
			return err
		}
		if err := binary.Read(s, binary.BigEndian, &x); err != nil {
			return err
		}
	}
	fmt.Println(x)
	return nil
}
