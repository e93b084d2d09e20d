package mesh

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"sync"
	"time"

	"github.com/libp2p/go-libp2p/core/network"

	"glpc/runtime/internal/seam"
)

const (
	// On a stream of clockProtocol each side sends its Unix time, in 8 bytes big-endian.
	clockProtocol = "/glpc/clock/1"
	// clockTolerance is how far two clocks may differ before the log says so.
	clockTolerance = 10 * time.Minute
	// backdating is how long before it was made a certificate of libp2p's own is valid.
	backdating = time.Hour
)

// askTime compares clocks with a peer that has been dialled, if it knows how.
func (m *Mesh) askTime(conn network.Conn) {
	ctx, cancel := context.WithTimeout(m.ctx, m.timing.silence)
	defer cancel()
	if stream, err := propose(ctx, conn, clockProtocol); err == nil {
		m.exchangeTime(stream)
	}
}

func (m *Mesh) exchangeTime(stream network.Stream) {
	defer func() { _ = stream.Close() }()
	_ = stream.SetDeadline(time.Now().Add(m.timing.silence)) // only a dead stream refuses, and the write reports that
	stamp := binary.BigEndian.AppendUint64(nil, uint64(m.now().Unix()))
	_, err := stream.Write(stamp)
	if err == nil {
		_, err = io.ReadFull(stream, stamp)
	}
	if err == nil {
		name, _ := nameOf(stream.Conn().RemotePeer())
		m.compareClock(name, time.Unix(int64(binary.BigEndian.Uint64(stamp)), 0))
	}
}

// compareClock tells the person if a peer's clock is far from this one. Neither side can tell which is right.
func (m *Mesh) compareClock(name seam.Peer, theirs time.Time) {
	lead, way := theirs.Sub(m.now()), "ahead of"
	if lead < 0 {
		way = "behind"
	}
	if lead.Abs() > clockTolerance {
		m.log.printf(clocks, name, "the clock of %x is %s %s this machine's: one of the two is wrong", name, roughly(lead.Abs()), way)
	}
}

// libp2p keeps only the text of the error from crypto/x509.
var notYetValid = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`current time (\S+) is before ([-+:0-9TZ]+)`) })

// clockFault explains a handshake that failed because the peer's certificate is
// dated in the future. The peer made it when it started, so its lead may be greater.
func clockFault(err error) (string, bool) {
	dates := notYetValid().FindStringSubmatch(err.Error())
	if dates == nil {
		return "", false
	}
	now, errNow := time.Parse(time.RFC3339, dates[1])
	from, errFrom := time.Parse(time.RFC3339, dates[2])
	if errNow != nil || errFrom != nil {
		return "", false
	}
	lead := from.Add(backdating).Sub(now)
	return fmt.Sprintf("its clock is %s or more ahead of this machine's, so its certificate is not valid yet: set the one that is wrong", roughly(lead)), true
}

func roughly(d time.Duration) string {
	const day, year = 24 * time.Hour, 8766 * time.Hour
	unit, units := time.Minute, "minutes"
	switch {
	case d >= 2*year:
		unit, units = year, "years"
	case d >= 2*day:
		unit, units = day, "days"
	case d >= 100*time.Minute:
		unit, units = time.Hour, "hours"
	}
	return fmt.Sprintf("about %d %s", d.Round(unit)/unit, units)
}
