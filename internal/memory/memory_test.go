package memory

import "testing"

func TestBreaches(t *testing.T) {
	resident, addresses := limit{room: 1200 << 20}, limit{room: 1200 << 20, ofAddresses: true}
	for _, c := range []struct {
		usage usage
		limit limit
		extra int64
		want  bool
	}{
		{usage{mapped: 1100 << 20}, resident, 0, false},
		{usage{mapped: 1101 << 20}, resident, 0, true},
		{usage{mapped: 600 << 20}, resident, 600 << 20, true},
		{usage{mapped: 1150 << 20, released: 500 << 20}, resident, 0, false},
		{usage{mapped: 1150 << 20, released: 500 << 20}, addresses, 0, true},
	} {
		if got := c.usage.breaches(c.limit, c.extra); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestTargetYieldsToLiveDataButNotToACap(t *testing.T) {
	large := usage{live: 4 << 30}
	if got := (usage{}).target(nil); got != comfortable {
		t.Errorf("an empty heap has the target %d", got)
	}
	if got := large.target(nil); got != 5<<30 {
		t.Errorf("a large heap has the target %d", got)
	}
	if got := large.target([]limit{{room: 2400 << 20}, {room: 1200 << 20}}); got != 1000<<20 {
		t.Errorf("a capped heap has the target %d", got)
	}
}
