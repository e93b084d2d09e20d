package mesh

import (
	"io"
	"testing"

	"github.com/libp2p/go-libp2p/core/network"

	"glpc/runtime/internal/seam"
)

// BenchmarkRoundTrip sets a request and its reply beside a bare libp2p stream
// between the same hosts.
func BenchmarkRoundTrip(b *testing.B) {
	for _, over := range [][2]string{{"quic", onQUIC}, {"tcp", onTCP}} {
		ann := openAgent(b, "ann", over[1])
		bo := openAgent(b, "bo", over[1], ann)
		bo.sendNumbers("ann", 0, 1)
		ann.expectNumbers("bo", 0, 1, bo)
		go ann.echo()
		ann.host.SetStreamHandler("/echo", func(s network.Stream) { _, _ = io.Copy(s, s) })
		request := make([]byte, 64)

		b.Run(over[0]+"/bare", func(b *testing.B) {
			stream, err := bo.host.NewStream(b.Context(), idOf(ann.self), "/echo")
			must(b, err)
			for b.Loop() {
				if _, err = stream.Write(request); err == nil {
					_, err = io.ReadFull(stream, request)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
			must(b, stream.Close())
		})
		b.Run(over[0]+"/mesh", func(b *testing.B) {
			var events []seam.Event
			for b.Loop() {
				bo.Send(ann.self, request)
				bo.Release()
				for events = events[:0]; len(events) == 0; events = bo.Events(events) {
					<-bo.Ready()
				}
				bo.Take(events[0])
			}
		})
	}
}

func (a *testAgent) echo() {
	var events []seam.Event
	for {
		select {
		case <-a.Ready():
		case <-a.ctx.Done():
			return
		}
		events = a.Events(events[:0])
		for _, e := range events {
			a.Take(e)
			a.Send(e.Peer, e.Payload)
		}
		a.Release()
	}
}
