package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// pairTimeout ends a conversation that has stalled.
const pairTimeout = 2 * time.Minute

// A pair is a server and a client to measure. The server prints "listening
// ADDRESS" on stderr. The client prints "started" once they are connected, and
// then the answer.
type pair struct {
	server []string
	client func(address string) []string
	answer string
}

// converse gives the time from "started" to the answer. Nothing is pinned,
// since each side should have a core.
func (l *lab) converse(ctx context.Context, p pair) (time.Duration, error) {
	ctx, cancel := context.WithTimeout(ctx, pairTimeout)
	defer cancel()
	server, err := l.launch(ctx, p.server)
	if err != nil {
		return 0, err
	}
	defer server.stop()
	address, err := server.await("listening ")
	if err != nil {
		return 0, err
	}
	client, err := l.launch(ctx, p.client(address))
	if err != nil {
		return 0, err
	}
	defer client.stop()
	if _, err := client.await("started"); err != nil {
		return 0, err
	}
	start := time.Now()
	if rest, err := client.await(p.answer); err != nil || rest != "" {
		return 0, errors.Join(fmt.Errorf("the answer should be %s", p.answer), err)
	}
	return time.Since(start), nil
}

// A process runs in the background, with its stdout and stderr joined.
type process struct {
	cmd    *exec.Cmd
	output io.Reader
	lines  *bufio.Scanner
}

func (l *lab) launch(ctx context.Context, words []string) (*process, error) {
	cmd := l.command(ctx, words)
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	cmd.Stderr = cmd.Stdout
	return &process{cmd, output, bufio.NewScanner(output)}, cmd.Start()
}

// await returns the rest of the next line that starts with prefix.
func (p *process) await(prefix string) (string, error) {
	var others []string
	for p.lines.Scan() {
		if rest, ok := strings.CutPrefix(p.lines.Text(), prefix); ok {
			return rest, nil
		}
		others = append(others, p.lines.Text())
	}
	return "", fmt.Errorf("%s did not print %q, but:\n%s", p.cmd, prefix, strings.Join(others, "\n"))
}

// stop asks the process to end, so that a durable agent takes its last snapshot.
func (p *process) stop() {
	if p.cmd.Process.Signal(syscall.SIGTERM) != nil {
		_ = p.cmd.Process.Kill()
	}
	_, _ = io.Copy(io.Discard, p.output)
	_ = p.cmd.Wait() // it was told to end, so its status says nothing
}
