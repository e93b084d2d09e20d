package seeds

import "context"

// A Meter is told what memory one run takes. A nil one ignores it.
type Meter struct {
	used, kept int64
	claimed    int64 // is more than their sum has ever been
	claim      func(bytes int64)
}

type meterKey struct{}

// MeterOf returns the meter of a run that [Each] has started, and nil for any other.
// It comes by the context so that the simulator's public options need not name it.
func MeterOf(ctx context.Context) *Meter {
	m, _ := ctx.Value(meterKey{}).(*Meter)
	return m
}

// Use says how many bytes the run takes now, apart from its result.
func (m *Meter) Use(bytes int64) {
	if m != nil {
		m.used = bytes
		m.heed()
	}
}

// Keep counts texts that stay in the run's result.
func (m *Meter) Keep(texts ...string) {
	if m == nil {
		return
	}
	const header = 48 // a text's place in a growing list
	for _, text := range texts {
		m.kept += header + int64(len(text))
	}
	m.heed()
}

// heed claims an eighth more than is needed, so that few steps of a run take the crew's lock.
func (m *Meter) heed() {
	if bytes := m.used + m.kept; bytes > m.claimed {
		m.claimed = bytes + bytes/8
		m.claim(m.claimed)
	}
}
