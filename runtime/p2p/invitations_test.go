package p2p_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/store"
	"glpc/runtime/loader"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

const (
	goldenDir     = "../../testdata/golden"
	onQUIC, onTCP = "/ip4/127.0.0.1/udp/0/quic-v1", "/ip4/127.0.0.1/tcp/0"
)

// A host runs friends.glp, which says friend(Key) of each friend and passes on letters, under closed trust.
type host struct {
	*testing.T
	*node.Node
	key     loader.PublicKey
	state   string
	network p2p.Config
	stop    func()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var friendsProgram = sync.OnceValues(func() (*loader.Module, error) {
	program, err := glpc.Compile(glpc.File(filepath.Join(goldenDir, "friends.glp")))
	if err != nil {
		return nil, err
	}
	return program.Build(key(0))
})

func newHost(t *testing.T, i int, listen string) *host {
	return &host{T: t, key: loader.PublicKeyOf(key(i)), state: t.TempDir(), network: p2p.Config{Key: key(i), Listen: []string{listen}}}
}

func (h *host) start() *host {
	h.Helper()
	network, err := p2p.New(h.network)
	must(h.T, err)
	c := node.Config{Key: h.network.Key, Network: network, State: h.state, Screen: true, Fault: func(f runtime.Fault) { h.Errorf("%+v", f) }}
	if _, err := node.Peek(h.state); err != nil {
		c.Module, err = friendsProgram()
		must(h.T, err)
		plan, err := glpc.PlanAgent(c.Module, "main(UserIn?, UserOut, NetIn?)")
		must(h.T, err)
		c.Goal = plan.Goal
	}
	n, err := node.Open(c)
	must(h.T, err)
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- n.Run(ctx) }()
	h.Node, h.stop = n, sync.OnceFunc(func() {
		cancel()
		must(h.T, <-done)
	})
	h.Cleanup(h.stop)
	return h
}

// kill leaves the agent with what is on disk now, which has no last snapshot.
func (h *host) kill() {
	h.Helper()
	for {
		left := h.TempDir()
		must(h.T, os.CopyFS(left, os.DirFS(h.state)))
		if _, err := store.Read(left); err == nil { // else it was copied during a commit
			h.stop()
			h.state = left
			return
		}
	}
}

func (h *host) invite(name, nickname string) string {
	h.Helper()
	invitation, err := h.Invite(name, nickname)
	must(h.T, err)
	return invitation.Link
}

func (h *host) joins(link string, want error) {
	h.Helper()
	outcome, err := h.Join(link, "")
	if err == nil {
		select {
		case err = <-outcome:
		case <-time.After(time.Minute):
			h.Fatal("no verdict has come")
		}
	}
	if !errors.Is(err, want) {
		h.Fatalf("joining gave %v, want %v", err, want)
	}
}

// awaits returns the program's feed, once that and the people satisfy a condition.
func (h *host) awaits(what string, holds func(feed []string, people node.People) bool) (feed []string) {
	h.Helper()
	ctx, cancel := context.WithTimeout(h.Context(), time.Minute)
	defer cancel()
	var people node.People
	for u := range h.Watch(ctx) {
		for _, pane := range u.Panes {
			for _, e := range pane.Entries {
				if !e.Mine {
					feed = append(feed, e.Term.String()+e.Text)
				}
			}
		}
		if u.People != nil {
			people = *u.People
		}
		if holds(feed, people) {
			return feed
		}
	}
	h.Fatalf("no %s, in %q and %+v", what, feed, people)
	return nil
}

func count(feed []string, text string) int { return strings.Count(strings.Join(feed, "\n"), text) }

func (h *host) sees(text string) []string {
	h.Helper()
	return h.awaits(text, func(feed []string, _ node.People) bool { return count(feed, text) > 0 })
}

func (h *host) has(want node.Contact) {
	h.Helper()
	h.awaits(fmt.Sprintf("%+v", want), func(_ []string, p node.People) bool { return slices.Contains(p.Contacts, want) })
}

func (h *host) writes(to *host, text string) {
	h.Helper()
	must(h.T, h.Input(0, fmt.Sprintf("tell('%s', %s)", to.key, text)))
}

func friendTerm(of *host) string { return fmt.Sprintf(`{"functor":"friend","args":["%s"]}`, of.key) }

// areFriends checks that each program has heard of the other once, and that letters cross.
func areFriends(a, b *host, letter string) {
	a.Helper()
	for _, pair := range [][2]*host{{a, b}, {b, a}} {
		from, to := pair[0], pair[1]
		to.sees(friendTerm(from))
		from.writes(to, letter)
		if feed := to.sees(letter); count(feed, friendTerm(from)) != 1 {
			a.Errorf("the program has not heard of its friend once: %q", feed)
		}
	}
}

func TestAnInvitationAdmitsItsBearerOnce(t *testing.T) {
	for name, listen := range map[string]string{"QUIC": onQUIC, "TCP": onTCP} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ann, bo, cy := newHost(t, 1, listen).start(), newHost(t, 2, listen).start(), newHost(t, 3, listen).start()
			link := ann.invite("Ann", "Bo")
			ann.joins(link, node.ErrInvitationOwn)
			bo.joins(link[:len(link)-3], node.ErrInvitationDamaged)
			bo.joins(link, nil)
			ann.has(node.Contact{Key: bo.key, Nickname: "Bo", Friend: true, Connected: true})
			bo.has(node.Contact{Key: ann.key, Nickname: "Ann", Friend: true, Connected: true})
			areFriends(ann, bo, "first")

			bo.joins(link, nil)
			cy.joins(link, node.ErrInvitationUsed)
			cy.sees("has been used")
			if err := ann.WithdrawInvitation(link); !errors.Is(err, node.ErrInvitationUsed) {
				t.Errorf("withdrawing a used invitation gave %v", err)
			}
			withdrawn := ann.invite("", "")
			must(t, ann.WithdrawInvitation(withdrawn))
			cy.joins(withdrawn, node.ErrInvitationUnknown)
			if a, c := ann.People(), cy.People(); len(a.Contacts) != 1 || len(a.Invitations)+len(c.Contacts) != 0 {
				t.Errorf("a refusal has left %+v and %+v", a, c)
			}

			must(t, bo.Forget(ann.key)) // and the same bearer may come back
			bo.joins(link, nil)
			areFriends(ann, bo, "second")
			must(t, ann.Forget(bo.key))
			must(t, bo.Forget(ann.key))
			bo.joins(link, node.ErrInvitationUsed)
		})
	}
}

func TestAnAgentThatHasLostItsStateDoesNotKnowItsInvitation(t *testing.T) {
	for name, listen := range map[string]string{"QUIC": onQUIC, "TCP": onTCP} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ann := newHost(t, 1, listen)
			ann.network.Listening = func(address string) { ann.network.Listen[0], _, _ = strings.Cut(address, "/p2p/") }
			link := ann.start().invite("", "")
			ann.stop()
			ann.state, ann.network.Listening = t.TempDir(), nil
			ann.start()
			newHost(t, 2, listen).start().joins(link, node.ErrInvitationUnknown)
		})
	}
}

func TestFriendsFindEachOtherAfterCrashes(t *testing.T) {
	t.Parallel()
	ann, bo := newHost(t, 1, onQUIC).start(), newHost(t, 2, onQUIC).start()
	link := ann.invite("Ann", "")
	ann.kill()
	outcome, err := bo.Join(link, "Annie")
	must(t, err)
	bo.has(node.Contact{Key: ann.key, Joining: true})
	bo.kill()
	if <-outcome == nil {
		t.Error("a join was said to be done while its inviter was away")
	}
	bo.start()
	ann.start()
	bo.has(node.Contact{Key: ann.key, Nickname: "Annie", Friend: true, Connected: true})
	areFriends(ann, bo, "first")

	// Each moves in turn, and only it can know where the other is.
	for i, pair := range [][2]*host{{ann, bo}, {bo, ann}} {
		mover, other := pair[0], pair[1]
		mover.kill()
		letter := fmt.Sprint("moved", i)
		other.writes(mover, letter)
		other.awaits("letter that waits", func(_ []string, p node.People) bool {
			return !p.Contacts[0].Connected && p.Contacts[0].Undelivered == 1
		})
		mover.network.Listen = []string{"/ip4/127.0.0.2/udp/0/quic-v1"}
		if goruntime.GOOS != "linux" { // which alone has that address
			mover.network.Listen = []string{onTCP, onQUIC}
		}
		mover.start().sees(letter)
	}
	areFriends(ann, bo, "last")
}

func TestAnInvitationGoesThroughARelay(t *testing.T) {
	t.Parallel()
	addresses := make(chan string, 1)
	relay := newHost(t, 9, onTCP)
	relay.network.OpenTrust, relay.network.ServeRelay, relay.network.Listening = true, true, func(a string) { addresses <- a }
	relay.start()
	ann, bo := newHost(t, 1, onQUIC), newHost(t, 2, onTCP).start()
	ann.network.Relays = []string{<-addresses}
	link := ann.start().invite("", "")
	ann.stop()
	ann.network.Listen = []string{onTCP} // so that the link's other address is dead
	ann.start()
	bo.joins(link, nil)
	areFriends(ann, bo, "hello")
}

func TestUnusedInvitationsAreBounded(t *testing.T) {
	ann := newHost(t, 1, onTCP).start()
	links := map[string]bool{}
	for range 64 {
		links[ann.invite("", "")] = true
	}
	if _, err := ann.Invite("", ""); err == nil || len(links) != 64 {
		t.Fatalf("after %d distinct invitations, another gave %v", len(links), err)
	}
	must(t, ann.WithdrawInvitation(ann.People().Invitations[0].Link))
	ann.invite("", "")
}

func TestALinkOpensTheSite(t *testing.T) {
	const site = "https://example.org/list/?lang=en"
	ann, bo := newHost(t, 1, onQUIC+"/webtransport"), newHost(t, 2, onTCP).start()
	ann.network.Site = site
	link := ann.start().invite("Ann", "Bo")
	if unused := ann.People().Invitations; !strings.HasPrefix(link, site+"#") || len(unused) != 1 || unused[0].Link != link {
		t.Errorf("it has made %s, and lists %v", link, unused)
	}
	bo.joins(link, nil)
	areFriends(ann, bo, "hello")

	for _, bad := range []string{"example.org", "ftp://example.org/", site + "#top", "https://example.org/a b", site + strings.Repeat("a", 200)} {
		if _, err := p2p.New(p2p.Config{Key: key(1), Site: bad}); err == nil || !strings.Contains(err.Error(), "site") {
			t.Errorf("the site %q gave %v", bad, err)
		}
	}
}
