package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// agentsSuite measures agents on the simulated network.
func agentsSuite(ctx context.Context, l *lab) error {
	for _, part := range []func(context.Context, *lab) error{pingpongSpeed, pingpongMemory, gossipScale} {
		if err := part(ctx, l); err != nil {
			return err
		}
	}
	return nil
}

// scaled gives the full size, or the small one if that was asked for.
func (l *lab) scaled(full, small int) int {
	if l.small {
		return small
	}
	return full
}

// pingpongApart has the client and the monitor of pingpong at two agents.
func (l *lab) pingpongApart(n int) trial {
	goal := fmt.Sprintf("client(%d, 1, Requests, R)@p, monitor(Requests?, 1)@q", n)
	return trial{[]string{l.glpc, "sim", programPath("pingpong"), "-g", goal}, "p: " + pingpongSize(n).answer()}
}

func pingpongSize(n int) size {
	request, state := 1, 1
	for range n {
		request, state = state, (state*31+request)%65521
	}
	return size{n, request}
}

func pingpongSpeed(ctx context.Context, l *lab) error {
	s := pingpongSize(l.scaled(1_500_000, 1000))
	names, trials := []string{"glpc sim"}, []trial{l.pingpongApart(s.n)}
	if i := slices.IndexFunc(l.peers, func(p peer) bool { return p.name == "erlang" }); i >= 0 {
		if err := l.buildPeer(ctx, l.peers[i]); err != nil {
			return err
		}
		names, trials = append(names, "erlang"), append(trials, trial{l.peers[i].command("pingpong", s.n), s.answer()})
	}
	costs, err := l.measure(ctx, l.runs, trials...)
	if err != nil {
		return err
	}
	var rows [][]string
	for i, c := range costs {
		rows = append(rows, []string{names[i], fmt.Sprintf("%.3f", c.cpu.Seconds())})
	}
	if len(costs) == 2 {
		rows = append(rows, []string{"glpc/erlang", fmt.Sprintf("%.2f", costs[0].cpu.Seconds()/costs[1].cpu.Seconds())})
	}
	return printTable(fmt.Sprintf("Two agents, %d requests and replies: seconds of CPU, median of %d", s.n, l.runs), rows)
}

func pingpongMemory(ctx context.Context, l *lab) error {
	n := l.scaled(1_000_000, 1000)
	costs, err := l.measure(ctx, 1, l.pingpongApart(n), l.pingpongApart(10*n), trial{command: []string{"true"}})
	if err != nil {
		return err
	}
	floor := costs[2].peak // as in memorySuite
	return printTable("Two agents: peak resident MiB", [][]string{
		{"requests", "MiB"},
		{strconv.Itoa(n), mebibytes(costs[0].peak, floor)},
		{strconv.Itoa(10 * n), mebibytes(costs[1].peak, floor)},
	})
}

func gossipScale(ctx context.Context, l *lab) error {
	fewer := l.scaled(1000, 10)
	crowds := []int{fewer, 10 * fewer}
	var trials []trial
	for _, agents := range crowds {
		source, answer, err := gossip(agents)
		if err != nil {
			return err
		}
		path := fmt.Sprintf("gossip%d.glp", agents)
		if err := os.WriteFile(filepath.Join(l.dir, path), []byte(source), 0o600); err != nil {
			return err
		}
		trials = append(trials, trial{[]string{l.glpc, "sim", path}, answer})
	}
	costs, err := l.measure(ctx, l.runs, trials...)
	if err != nil {
		return err
	}
	rows := [][]string{{"agents", "messages", "seconds of CPU", "µs a message", "peak MiB"}}
	var each []float64
	for i, c := range costs {
		messages, err := l.countMessages(ctx, trials[i])
		if err != nil {
			return err
		}
		each = append(each, float64(c.cpu.Microseconds())/float64(messages))
		rows = append(rows, []string{
			strconv.Itoa(crowds[i]), strconv.Itoa(messages),
			fmt.Sprintf("%.3f", c.cpu.Seconds()), fmt.Sprintf("%.2f", each[i]), mebibytes(c.peak, 0),
		})
	}
	rows = append(rows, []string{"larger/smaller", "", "", fmt.Sprintf("%.2f", each[1]/each[0]), ""})
	return printTable(fmt.Sprintf("Gossip, %d rounds: median of %d", gossipRounds, l.runs), rows)
}

// countMessages repeats a simulation, which sends the same messages every time.
func (l *lab) countMessages(ctx context.Context, t trial) (int, error) {
	output, err := l.command(ctx, slices.Concat(t.command, []string{"--stats"})).CombinedOutput()
	if err != nil {
		return 0, fmt.Errorf("%w\n%s", err, output)
	}
	for line := range strings.Lines(string(output)) {
		if count, ok := strings.CutPrefix(line, "messages: "); ok {
			return strconv.Atoi(strings.TrimSpace(count))
		}
	}
	return 0, fmt.Errorf("--stats gave no count of messages:\n%s", output)
}

const (
	gossipRounds = 50
	gossipFanOut = 4 // as in gossip.glp
)

// gossip gives a boot file for that many agents, and what it must print.
func gossip(agents int) (source, answer string, err error) {
	program, err := sources.ReadFile(programPath("gossip"))
	if err != nil {
		return "", "", err
	}
	// Each random ring gives every agent one listener and one speaker.
	random := rand.New(rand.NewPCG(1, 1))
	listeners := make([][]int, agents)
	for range gossipFanOut {
		ring := random.Perm(agents)
		for i, speaker := range ring {
			listeners[speaker] = append(listeners[speaker], ring[(i+1)%agents])
		}
	}
	goals := make([]string, agents)
	for i, l := range listeners {
		role := "silent"
		if i == 0 {
			role = "witness"
		}
		goals[i] = fmt.Sprintf("gossip(%d, %d, [a%d, a%d, a%d, a%d], %s, _)@a%[1]d", i, gossipRounds, l[0], l[1], l[2], l[3], role)
	}
	source = fmt.Sprintf("%s\nboot :-\n    %s.\n", program, strings.Join(goals, ",\n    "))
	return source, fmt.Sprint("a0: ", gossipNumbers(listeners)[0]), nil
}

// gossipNumbers works out each agent's number after the last round.
func gossipNumbers(listeners [][]int) []int {
	numbers := make([]int, len(listeners))
	for i := range numbers {
		numbers[i] = i
	}
	for range gossipRounds {
		heard := make([]int, len(numbers))
		for speaker, x := range numbers {
			for _, listener := range listeners[speaker] {
				heard[listener] += x
			}
		}
		for i, x := range numbers {
			numbers[i] = (x*31 + heard[i]) % 65521
		}
	}
	return numbers
}
