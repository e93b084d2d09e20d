package mesh

import (
	"os"
	"testing"

	"glpc/runtime/internal/seam"
)

func TestChangesOfLocalNetworkAreReported(t *testing.T) {
	if os.Getenv(roleVariable) == "" {
		l := newLab(t, "attach", "ann", "hub")
		l.wire("ann", "10.77.4.2", "hub", "10.77.4.1")
		l.run("ann")
		return
	}
	a := briskAgent(t, "ann", Config{Listen: []string{onQUIC}}).start()
	await(t, "the link to come up", func() bool { return a.Read(seam.LocalNetwork) != "" }, a)
	home := a.gauge(seam.LocalNetwork, 2)
	for i, command := range []string{
		"address flush dev to-hub", "address add 10.77.5.2/24 dev to-hub", "address flush dev to-hub", "address add 10.77.4.9/24 dev to-hub", "link set to-hub down",
	} {
		ip(t, command)
		a.awaitChanges(2, i+1)
	}
	got := a.awaitChanges(2, 5)
	if len(got) != 5 || got[0]+got[2]+got[4] != "" || got[1] == "" || got[1] == home || got[3] != home {
		t.Errorf("after %q the stream got %q, want none, another, none, the first again and none", home, got)
	}
}
