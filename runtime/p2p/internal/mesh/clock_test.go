package mesh

import (
	"crypto/x509"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/libp2p/go-libp2p/core/crypto"
	libp2ptls "github.com/libp2p/go-libp2p/p2p/security/tls"
)

func TestAWrongClockIsReportedOnBothSides(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		for lead, want := range map[time.Duration]string{
			30 * time.Minute: "about 30 minutes", 5 * time.Hour: "about 5 hours", 50 * 8766 * time.Hour: "about 50 years",
		} {
			ann := newAgent(t, "ann", Config{Listen: []string{listen}, OpenTrust: true})
			ann.now = func() time.Time { return time.Now().Add(lead) }
			bo := openAgent(t, "bo", listen, ann.start())
			bo.awaitSession(ann)
			await(t, want, func() bool { return bo.logged(want+" ahead of") == 1 && ann.logged(want+" behind") == 1 }, ann, bo)
		}
	})
}

func TestCertificatesSuitAnyClock(t *testing.T) {
	key, err := crypto.UnmarshalEd25519PrivateKey(keyOf("ann"))
	must(t, err)
	identity, err := libp2ptls.NewIdentity(key, newAgent(t, "ann", Config{}).certificate())
	must(t, err)
	config, _ := identity.ConfigForPeer("")
	certificate, err := x509.ParseCertificate(config.Certificates[0].Certificate[0])
	must(t, err)
	synctest.Test(t, func(t *testing.T) { // where the year is 2000
		for range 2 {
			_, err := libp2ptls.PubKeyFromCertChain([]*x509.Certificate{certificate})
			must(t, err)
			time.Sleep(200 * 8766 * time.Hour)
		}
	})
}

// The peer dates its certificate as libp2p does by default.
func TestACertificateFromTheFutureIsExplained(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		t.Parallel()
		const why = "its clock is about 3 hours or more ahead of this machine's"
		ann := openAgent(t, "ann", listen)
		bo := newAgent(t, "bo", Config{Listen: []string{listen}, Peers: []string{ann.address()}})
		bo.validFrom = time.Now().Add(3*time.Hour - backdating)
		bo.start()
		await(t, "a line about the caller", func() bool { return ann.logged("from 127.0.0.1: "+why) == 1 }, ann)
		if err := ann.dial(bo.self, bo.ports()); err == nil || !strings.Contains(explain(err), why) {
			t.Errorf("dialling gave %v", err)
		}
	})
}
