package mesh

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"glpc/internal/spelling"
)

// A topic has its own allowance of lines, so that one kind of abuse cannot hide another.
type topic uint8

const (
	stranger topic = iota
	garbage
	oversized
	flood
	unreachable
	unsendable
	undiscovering
	crowded
	relaying
	addressing
	clocks
	history
	twin
	topics
)

// In one period, a topic gets a line for each of its first few subjects.
const (
	logPeriod      = time.Minute
	linesPerPeriod = 8
)

type logger struct {
	line, address func(string)

	mu     sync.Mutex
	topics [topics]struct {
		since    time.Time
		subjects map[string]bool
		omitted  int
	}
}

func (l *logger) printf(about topic, subject, format string, args ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	t := &l.topics[about]
	if time.Since(t.since) > logPeriod {
		t.since, t.subjects = time.Now(), map[string]bool{}
	}
	if l.line == nil || t.subjects[subject] || len(t.subjects) == linesPerPeriod {
		t.omitted++
		return
	}
	line := strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", " ")
	if t.omitted > 0 {
		line += fmt.Sprintf(" (%d such lines were left out)", t.omitted)
	}
	t.subjects[subject], t.omitted = true, 0
	l.line(spelling.Inert(line)) // an error may quote a peer
}

func (l *logger) listening(address string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.address != nil {
		l.address(address)
	}
}
