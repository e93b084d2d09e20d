package main

import (
	"context"
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// The transports, each with an address on loopback.
var transports = []struct{ name, listen string }{
	{"QUIC", "/ip4/127.0.0.1/udp/0/quic-v1"},
	{"TCP", "/ip4/127.0.0.1/tcp/0"},
}

// A network is a lab with what two real agents need.
type network struct {
	*lab
	bare                 string // the executable
	clientKey, serverKey string
}

// networkSuite measures two processes of glpc agent on loopback.
func networkSuite(ctx context.Context, l *lab) (err error) {
	n := network{lab: l}
	if n.bare, err = buildCommand(ctx, l.dir, "glpc/bench/internal/bare"); err != nil {
		return err
	}
	if n.clientKey, err = n.newKey(ctx, "client.pem"); err != nil {
		return err
	}
	if n.serverKey, err = n.newKey(ctx, "server.pem"); err != nil {
		return err
	}
	for _, part := range []func(context.Context) error{n.roundTrips, n.streams, n.storeSizes} {
		if err := part(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (n network) newKey(ctx context.Context, file string) (string, error) {
	key, err := n.command(ctx, []string{n.glpc, "key", "new", "-o", file}).Output()
	return strings.TrimSpace(string(key)), err
}

// A workload is a kind of conversation in network.glp, at some size.
type workload struct {
	kind   string
	n      int
	answer string
}

func requests(n int) workload { return workload{"requests", n, strconv.Itoa(pingpongSize(n).checksum)} }
func stream(n int) workload   { return workload{"stream", n, fmt.Sprint(int64(n) * int64(n+1) / 2)} }

// states holds the stores of the latest conversation.
const states = "states"

func (n network) agents(w workload, listen string, durable bool) pair {
	agent := func(name, goal string, flags ...string) []string {
		if durable {
			flags = append(flags, "--state", filepath.Join(states, name))
		}
		return append([]string{n.glpc, "agent", programPath("network"), "-g", goal, "--key", name + ".pem", "--listen", listen}, flags...)
	}
	return pair{
		server: agent("server", "server(_)", "--allow", n.clientKey),
		client: func(address string) []string {
			return agent("client", fmt.Sprintf("client(%q, %s, %d)", n.serverKey, w.kind, w.n), "--peer", address)
		},
		answer: w.answer,
	}
}

// seconds runs the pairs in turn, runs times over, and gives the median of each.
func (n network) seconds(ctx context.Context, runs int, pairs ...pair) ([]float64, error) {
	samples := make([][]cost, len(pairs))
	for range runs {
		for i, p := range pairs {
			if err := os.RemoveAll(filepath.Join(n.dir, states)); err != nil {
				return nil, err
			}
			wall, err := n.converse(ctx, p)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], cost{wall: wall})
		}
	}
	var medians []float64
	for _, s := range samples {
		medians = append(medians, median(s, func(c cost) time.Duration { return c.wall }).Seconds())
	}
	return medians, nil
}

func (n network) roundTrips(ctx context.Context) error {
	w, fewer := requests(n.scaled(20_000, 200)), requests(n.scaled(1000, 20))
	rows := [][]string{{"", "bare stream", "glpc", "ratio", "--state", "ratio"}}
	for _, t := range transports {
		bare := pair{
			server: []string{n.bare, t.listen},
			client: func(address string) []string { return []string{n.bare, t.listen, address, strconv.Itoa(w.n)} },
			answer: w.answer,
		}
		s, err := n.seconds(ctx, n.runs, bare, n.agents(w, t.listen, false), n.agents(fewer, t.listen, true))
		if err != nil {
			return err
		}
		floor, plain, durable := 1e6*s[0]/float64(w.n), 1e6*s[1]/float64(w.n), 1e6*s[2]/float64(fewer.n)
		rows = append(rows, figures(t.name, floor, plain, plain/floor, durable, durable/floor))
	}
	return printTable(fmt.Sprintf("A request and its reply: elapsed µs, median of %d", n.runs), rows)
}

func (n network) streams(ctx context.Context) error {
	w := stream(n.scaled(2_000_000, 10_000))
	var names []string
	var pairs []pair
	for _, t := range transports {
		names = append(names, t.name, t.name+" --state")
		pairs = append(pairs, n.agents(w, t.listen, false), n.agents(w, t.listen, true))
	}
	header := []string{"", "seconds"}
	withErlang := slices.ContainsFunc(n.peers, func(p peer) bool { return p.name == "erlang" })
	if withErlang {
		nodes, err := n.erlangNodes(ctx, w)
		if err != nil {
			return err
		}
		names, pairs, header = append(names, "erlang"), append(pairs, nodes), append(header, "/erlang")
	}
	s, err := n.seconds(ctx, n.runs, pairs...)
	if err != nil {
		return err
	}
	rows := [][]string{header}
	for i, name := range names {
		rows = append(rows, figures(name, s[i], s[i]/s[len(s)-1])[:len(header)])
	}
	return printTable(fmt.Sprintf("A one-way stream of %d integers: elapsed, median of %d", w.n, n.runs), rows)
}

// erlangNodes meet at a fixed port on loopback, and so need no epmd.
func (n network) erlangNodes(ctx context.Context, w workload) (pair, error) {
	if err := n.buildPeer(ctx, peer{build: "erlc peers/network.erl"}); err != nil {
		return pair{}, err
	}
	free, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return pair{}, err
	}
	erl := fmt.Sprintf("erl -noshell -setcookie %s -start_epmd false -erl_epmd_port %d -kernel inet_dist_use_interface {127,0,0,1}",
		rand.Text(), free.Addr().(*net.TCPAddr).Port)
	return pair{
		server: strings.Fields(erl + " -name server@127.0.0.1 -run network server"),
		client: func(node string) []string {
			return strings.Fields(fmt.Sprintf("%s -name client@127.0.0.1 -dist_listen false -run network client %s %d", erl, node, w.n))
		},
		answer: w.answer,
	}, free.Close()
}

func (n network) storeSizes(ctx context.Context) error {
	short := n.scaled(2_000_000, 10_000)
	rows := [][]string{{"integers", "at most", "after a clean stop"}}
	for _, length := range []int{short / 100, short, 10 * short} {
		watching, stop := context.WithCancel(ctx)
		peak := make(chan int64)
		if err := os.RemoveAll(filepath.Join(n.dir, states)); err != nil {
			stop()
			return err
		}
		go func() { peak <- n.watchStores(watching) }()
		_, err := n.converse(ctx, n.agents(stream(length), transports[0].listen, true))
		stop()
		most := <-peak
		if err != nil {
			return err
		}
		rows = append(rows, []string{strconv.Itoa(length), fmt.Sprint(most >> 10), fmt.Sprint(n.largerStore() >> 10)})
	}
	return printTable("The larger of the two stores: KiB", rows)
}

// watchStores samples their size until ctx ends, and gives the greatest.
func (n network) watchStores(ctx context.Context) (peak int64) {
	for ctx.Err() == nil {
		time.Sleep(2 * time.Millisecond)
		peak = max(peak, n.largerStore())
	}
	return peak
}

// largerStore ignores errors, since files come and go under a running agent.
func (n network) largerStore() (larger int64) {
	for _, name := range []string{"client", "server"} {
		var size int64
		files, _ := os.ReadDir(filepath.Join(n.dir, states, name))
		for _, file := range files {
			if info, err := file.Info(); err == nil {
				size += info.Size()
			}
		}
		larger = max(larger, size)
	}
	return larger
}

func figures(name string, values ...float64) []string {
	row := []string{name}
	for _, v := range values {
		row = append(row, fmt.Sprintf("%.2f", v))
	}
	return row
}
