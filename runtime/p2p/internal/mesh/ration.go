package mesh

import (
	"maps"
	"slices"
	"sync"
	"time"
)

// Chromium holds each failed WebTransport handshake against a page for 5 minutes, and with each one doubles
// its delay before the next, to any address. At the usual pace of dialling, one friend who is away would soon
// put all the others out of reach. So an address that has failed waits, the longer the more failures there
// have been in all: 1 second after one, 2 after two, and about a minute once one address stays silent.
const (
	grudge    = 5 * time.Minute
	firstWait = time.Second
)

// A ration says when an address may be tried.
type ration struct {
	mu       sync.Mutex
	failures []time.Time          // within the grudge
	failed   map[string]time.Time // the last of each address
	underWay []string
}

// begin reports whether an attempt may be made. If so, end must follow.
func (r *ration) begin(address string, now time.Time) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	isOld := func(t time.Time) bool { return now.Sub(t).Abs() >= grudge }
	r.failures = slices.DeleteFunc(r.failures, isOld)
	maps.DeleteFunc(r.failed, func(_ string, t time.Time) bool { return isOld(t) })
	last, hasFailed := r.failed[address]
	if hasFailed && now.Sub(last) < firstWait<<min(len(r.failures), 10)/2 || slices.Contains(r.underWay, address) {
		return false
	}
	r.underWay = append(r.underWay, address)
	return true
}

func (r *ration) end(address string, now time.Time, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.underWay = slices.DeleteFunc(r.underWay, func(other string) bool { return other == address })
	if err == nil {
		delete(r.failed, address)
		return
	}
	if r.failed == nil {
		r.failed = map[string]time.Time{}
	}
	r.failures, r.failed[address] = append(r.failures, now), now
}

// relent lets every address be tried once more.
func (r *ration) relent() {
	r.mu.Lock()
	defer r.mu.Unlock()
	clear(r.failed)
}
