package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"text/tabwriter"
)

// A lab is a scratch directory that holds the programs, and the systems that
// are there to run them.
type lab struct {
	dir      string
	runs     int
	small    bool
	pin      []string // the words that pin a command to one core
	programs []program
	glpc     string   // the executable
	tiers    []system // the default engine first
	peers    []peer   // those that are chosen and installed
}

func newLab(ctx context.Context, dir string, s settings) (*lab, error) {
	l := &lab{dir: dir, runs: s.runs, small: s.small, pin: pinning(s.core)}
	programs, err := readPrograms()
	if err != nil {
		return nil, err
	}
	if l.programs, err = choose("program", s.programs, programs, func(p program) string { return p.name }); err != nil {
		return nil, err
	}
	wanted, err := choose("peer", s.peers, peers, func(p peer) string { return p.name })
	if err != nil {
		return nil, err
	}
	l.peers = installed(wanted)
	if err := os.CopyFS(dir, sources); err != nil {
		return nil, err
	}
	if s.glpc == "" {
		l.glpc, err = buildCommand(ctx, dir, "glpc/cmd/glpc")
	} else {
		l.glpc, err = filepath.Abs(s.glpc)
	}
	l.tiers = []system{tier("glpc", l.glpc), tier("interp", l.glpc, "--engine", "interp")}
	return l, err
}

func pinning(core int) []string {
	if core < 0 {
		return nil
	}
	if _, err := exec.LookPath("taskset"); err != nil {
		fmt.Println("There is no taskset, so runs are not pinned to one core.")
		return nil
	}
	return []string{"taskset", "-c", strconv.Itoa(core)}
}

// installed keeps the peers that this machine has, and says how to get the rest.
func installed(wanted []peer) []peer {
	var found []peer
	var missing, packages []string
	for _, p := range wanted {
		if _, err := exec.LookPath(p.tool); err == nil {
			found = append(found, p)
		} else {
			missing, packages = append(missing, p.tool), append(packages, p.debian)
		}
	}
	if missing != nil {
		fmt.Printf("Not installed, so left out: %s. On Debian:\n    sudo apt-get install %s\n",
			strings.Join(missing, ", "), strings.Join(packages, " "))
	}
	return found
}

// buildCommand builds a command of this module as glpc is released.
func buildCommand(ctx context.Context, dir, pkg string) (string, error) {
	executable := filepath.Join(dir, filepath.Base(pkg)+".exe") // Windows needs the suffix, and others ignore it
	cmd := exec.CommandContext(ctx, "go", "build", "-trimpath", "-o", executable, pkg)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", pkg, err, output)
	}
	return executable, nil
}

func (l *lab) buildPeers(ctx context.Context) error {
	for _, p := range l.peers {
		if err := l.buildPeer(ctx, p); err != nil {
			return err
		}
	}
	return nil
}

func (l *lab) buildPeer(ctx context.Context, p peer) error {
	if p.build == "" {
		return nil
	}
	if output, err := l.command(ctx, strings.Fields(p.build)).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", p.build, err, output)
	}
	return nil
}

func (l *lab) command(ctx context.Context, words []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Dir = l.dir
	cmd.Env = append(os.Environ(), "GLPC_HOME="+l.dir) // leave the user's key alone
	return cmd
}

func (l *lab) size(p program) size {
	if l.small {
		return p.small
	}
	return p.full
}

func printTable(title string, rows [][]string) error {
	fmt.Printf("\n%s\n", title)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t")+"\t")
	}
	return table.Flush()
}
