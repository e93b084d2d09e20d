//go:build unix

package main

import (
	"context"
	"fmt"
	"net"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/coder/websocket"
)

const linkPattern = `(glpc:join#\w+)`

func TestFriendsByInvitation(t *testing.T) {
	t.Parallel()
	ann, bo, cy := newUser(t, "ann"), newUser(t, "bo"), newUser(t, "cy")
	ann.start(socialGraph, "--state", ann.state())
	ann.types(":name me Ann\n:invite Bo Li")
	link := ann.sees("% invitation " + linkPattern)[1]
	bo.start(socialGraph, "--join", link)
	bo.sees("% joined Ann .*")
	ann.sees("% Bo Li .* has used an invitation.*")

	bo.types("befriend(@Ann)")
	ann.seesTerm("befriend(@'Bo Li', ?1)")
	ann.types("?1 = yes\n:name @'Bo Li' Bo")
	bo.seesTerm("connected(@Ann)")
	bo.types("tell(@Ann, '@Ann')")
	ann.seesTerm("said(@Bo, '@Ann')")
	ann.types("tell(@Cy, hi)")
	ann.sees("stderr: error: .*nobody has the nickname @Cy.*")
	ann.types(":offer @Bo %s", chatApp)
	bo.sees("% #1 is an app offered by @Ann")

	cy.start(socialGraph)
	cy.types("%s", link[:len(link)-9])
	cy.sees("stderr: error: line 1: the invitation is damaged.*")
	cy.types("%s", link)
	cy.sees("% cannot join .*: the invitation has been used")

	bo.stop(os.Interrupt)
	ann.stop(os.Interrupt)
	ann.start(socialGraph, "--state", ann.state(), "--invite")
	unused := ann.sees("% invitation " + linkPattern)[1]
	ann.types(":friends")
	ann.sees("% you are @Ann " + ann.key)
	ann.sees("% @Bo " + bo.key + ": friend, away.*")
	ann.sees("% unused invitation: " + unused)
	ann.types(":revoke %s\n:forget @Bo\nfriends", unused)
	ann.seesTerm("friends([%s])", bo)
	cy.types(":join %s", unused)
	cy.sees("% cannot join .*: the invitation has been withdrawn.*")
}

func TestInvitationsThatCannotStart(t *testing.T) {
	t.Parallel()
	ann := newUser(t, "ann")
	ann.start(socialGraph, "--invite")
	link := ann.sees("% invitation " + linkPattern)[1]
	ann.stop(os.Interrupt)
	agent := []string{"agent", socialGraph, "--key", ann.keyPath, "--listen", loopback, "--join"}
	glpcGives(t, statusRefused, "cannot join: the invitation is damaged", append(agent, link[:30])...)
	glpcGives(t, statusRefused, "cannot join: the invitation is this agent's own", append(agent, link)...)
}

func TestFriendsAsJSON(t *testing.T) {
	t.Parallel()
	ann, bo := newUser(t, "ann"), newUser(t, "bo")
	ann.start(socialGraph, "--json")
	bo.start(socialGraph, "--json")
	ann.types(`{"kind":"invite"}`)
	bo.types(`{"kind":"join","link":%q,"nickname":"Ann"}`, ann.sees(`{"kind":"invitation","text":"` + linkPattern + `"}`)[1])
	bo.sees(`{"kind":"joined","text":"","key":"` + ann.key + `"}`)
	bo.types(`{"kind":"input","text":"befriend('%s')"}`, ann.key)
	ann.sees(`{"kind":"said","text":"befriend.*`)
	ann.types(`{"kind":"name","key":%q,"nickname":"Bo"}`+"\n"+`{"kind":"friends"}`, bo.key)
	ann.sees(`{"kind":"friends","text":"","key":"` + ann.key + `","people":\[{"key":"` + bo.key + `","nickname":"Bo","friend":true,"connected":true,"undelivered":0}\],"invitations":\[\]}`)
	ann.types(`{"kind":"answer","question":1,"term":"yes"}`)
	bo.seesTerm(`{"kind":"said","text":"connected(%s)","term":{"functor":"connected","args":["%s"]}}`, ann, ann)
}

// A browserTab speaks the page's protocol to an agent's screen.
type browserTab struct {
	t      *testing.T
	conn   *websocket.Conn
	unread string
}

func (u *user) screenURL() string { return u.sees(`stderr: screen (http://127\.0\.0\.1:\d+/\w+/)`)[1] }

func openScreen(t *testing.T, address string) *browserTab {
	t.Helper()
	conn, _, err := websocket.Dial(t.Context(), address+"socket", nil) //nolint:bodyclose // Dial does that
	if err != nil {
		t.Fatal(err)
	}
	conn.SetReadLimit(-1)
	t.Cleanup(func() { _ = conn.CloseNow() })
	return &browserTab{t: t, conn: conn}
}

func (b *browserTab) asks(format string, args ...any) {
	b.t.Helper()
	if err := b.conn.Write(b.t.Context(), websocket.MessageText, fmt.Appendf(nil, format, args...)); err != nil {
		b.t.Fatal(err)
	}
}

// sees waits for a text, and passes over all before it.
func (b *browserTab) sees(text string) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.t.Context(), patience)
	defer cancel()
	for !strings.Contains(b.unread, text) {
		_, message, err := b.conn.Read(ctx)
		if err != nil {
			b.t.Fatalf("did not see %s in %s: %v", text, b.unread, err)
		}
		b.unread += string(message)
	}
	_, b.unread, _ = strings.Cut(b.unread, text)
}

func TestScreenIsFoundAgainAfterAKill(t *testing.T) {
	t.Parallel()
	ann, parrot := newUser(t, "ann"), writeParrot(t)
	ann.start(parrot, "--screen", "--state", ann.state())
	address := ann.screenURL()
	_ = ann.stdin.Close()
	tab := openScreen(t, address)
	tab.asks(`{"op":"input","id":1,"term":"ask"}`)
	tab.sees(`"op":"ask"`)
	kill := func() {
		_ = ann.cmd.Process.Kill() // Wait says how it went
		_ = ann.cmd.Wait()
	}
	kill()

	ann.start(parrot, "--state", ann.state())
	if again := ann.screenURL(); again != address {
		t.Fatalf("the screen has moved from %s to %s", address, again)
	}
	tab = openScreen(t, address)
	tab.sees(`"op":"ask"`)
	tab.asks(`{"op":"answer","id":1,"question":1,"term":"yes"}`)
	tab.asks(`{"op":"input","id":2,"term":"still_open"}`)
	ann.sees("still_open")
	kill()

	parts, _ := url.Parse(address) // it has been dialled
	squatter, err := net.Listen("tcp", parts.Host)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = squatter.Close() })
	ann.start(parrot, "--state", ann.state())
	ann.sees("stderr: the screen's last port is taken.*")
	openScreen(t, ann.screenURL()).sees("still_open")
}

func TestAnAppIsAdoptedOnTheScreen(t *testing.T) {
	t.Parallel()
	ann, bo := friends(t, "--screen")
	address := bo.screenURL()
	tab := openScreen(t, address)
	tab.asks(`{"op":"nickname","id":1,"key":%q,"nickname":"Ann"}`, ann.key)
	tab.sees(`{"op":"reply","id":1}`)
	ann.types(":offer %s %s", bo.key, chatApp)
	bo.sees("% #1 is an app offered by @Ann")
	tab.sees(`"offers":[{"question":1,"app":1,"step":"offered","peer":"` + ann.key)
	tab.asks(`{"op":"answer","id":2,"question":1,"term":"accept"}`)
	tab.sees(`"offers":[{"question":2,"app":1,"step":"shipped"`)
	tab.asks(`{"op":"answer","id":3,"question":2,"term":"run"}`)
	tab.sees(`"offers":[]`)
	ann.seesTerm("#1 chatting_with(%s)", bo)
	ann.types("#1 say(hi)")
	tab.sees(`{"functor":"heard","args":["hi"]}`)
	openScreen(t, address).sees(`"peer":"` + ann.key + `","signer":"` + ann.key + `","authority":"pure"`)
}
