//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"unicode"
)

const (
	socialGraph = "../../examples/social/graph"
	chatApp     = "../../examples/chat.glp"
)

func befriend(caller, callee *user, question string) {
	caller.t.Helper()
	caller.types("befriend('%s')", callee.key)
	callee.seesTerm("befriend(%s, "+question+")", caller)
	callee.types("%s = yes", question)
	caller.seesTerm("connected(%s)", callee)
	callee.seesTerm("connected(%s)", caller)
}

// friends starts two agents of the social graph, the second with flags.
func friends(t *testing.T, flags ...string) (ann, bo *user) {
	t.Helper()
	ann, bo = newUser(t, "ann"), newUser(t, "bo")
	ann.start(socialGraph, "--allow", bo.key)
	bo.start(socialGraph, append(flags, "--peer", ann.address)...)
	return ann, bo
}

// TestWalkThrough follows docs/chat.md.
func TestWalkThrough(t *testing.T) {
	t.Parallel()
	ann, bo, cy := newUser(t, "ann"), newUser(t, "bo"), newUser(t, "cy")
	for _, u := range []*user{ann, bo, cy} {
		u.start(socialGraph)
	}
	bo.types(":name me Bo")
	for question, guest := range []*user{ann, cy} {
		name := strings.ToUpper(guest.name[:1]) + guest.name[1:]
		bo.types(":invite %s", name)
		guest.types("%s", bo.sees("% invitation " + linkPattern)[1])
		guest.sees("% joined Bo .*")
		guest.types("befriend(@Bo)")
		bo.seesTerm(fmt.Sprintf("befriend(@%s, ?%d)", name, question+1))
		bo.types("?%d = yes", question+1)
		guest.seesTerm("connected(@Bo)")
		bo.seesTerm("connected(@" + name + ")")
	}
	ann.types("tell(@Bo, 'Hello, Bo')")
	bo.seesTerm("said(@Ann, 'Hello, Bo')")

	bo.types("introduce(@Ann, @Cy)")
	ann.seesTerm("meet(@Bo, %s, ?1)", cy)
	cy.seesTerm("meet(@Bo, %s, ?1)", ann)
	ann.types(":name %s Cy\n?1 = yes", cy.key)
	cy.types(":name %s Ann\n?1 = yes", ann.key)
	ann.seesTerm("connected(@Cy)")
	cy.seesTerm("connected(@Ann)")
	cy.types("tell(@Ann, 'Hello, Ann')")
	ann.seesTerm("said(@Cy, 'Hello, Ann')")
	ann.types("tell(@Cy, 'Hello, Cy')")
	cy.seesTerm("said(@Ann, 'Hello, Cy')")
	bo.stop(os.Interrupt)
	cy.types("tell(@Ann, alone)")
	ann.seesTerm("said(@Cy, alone)")

	ann.types(":offer @Cy %s", chatApp)
	cy.sees("% #1 is an app offered by @Ann")
	cy.sees(`% +root channel +.*Line.*`)
	cy.types(":source 1")
	cy.sees(`% \| .*chatting_with.*`)
	cy.types("?2 = accept")
	cy.sees("% +signer +@Ann")
	cy.sees("% +authority +pure")
	cy.types("?3 = run")
	ann.seesTerm("#1 chatting_with(@Cy)")
	cy.seesTerm("#1 chatting_with(@Ann)")
	ann.types("#1 say('It works')")
	cy.seesTerm("#1 heard('It works')")
	ann.types("#1 ask('Tea?')")
	cy.seesTerm("#1 asked('Tea?', ?4)")
	cy.types("?4 = 'Yes, please'")
	ann.seesTerm("#1 answered('Tea?', 'Yes, please')")
	cy.types("#1 bye")
	ann.seesTerm("#1 left")

	ann.stop(syscall.SIGTERM)
	cy.stop(os.Interrupt)
}

func TestBadLinesChangeNothing(t *testing.T) {
	t.Parallel()
	ann := newUser(t, "ann")
	ann.start(socialGraph)
	for _, c := range [][2]string{
		{"tell(", "not a term"},
		{"tell(Bo, hi)", "Bo is a variable"},
		{"befriend(" + strings.Repeat("1f", 32) + ")", "put quotes around a key"},
		{"frends", "Command"},
		{"tell(bo, 1)", "String"},
		{strings.Repeat("a", 3<<20), "longer than 1 MiB"},
		{strings.Repeat("[", 100_000), "not a term"},
		{"?7 = yes", "7"},
		{"?x", "write an answer"},
		{"#7 hello", "7"},
		{"#1", "write to an app"},
		{":quit", "no command :quit"},
		{":source 1", "no recent offer"},
		{":offer bo app.glp", "64 hex digits"},
		{":offer " + ann.key + " missing.glp", "missing.glp"},
	} {
		ann.types("%s", c[0])
		ann.sees(`stderr: error: line \d+: .*` + c[1] + ".*")
	}
	ann.types("\n%% a comment\nfriends")
	ann.seesTerm("friends([])")
	ann.stop(os.Interrupt)
	if len(ann.unread) > 0 {
		t.Errorf("there was more output: %q", ann.unread)
	}
}

func TestAgentOutlivesItsInput(t *testing.T) {
	t.Parallel()
	program := filepath.Join(t.TempDir(), "end.glp")
	text := `agent(ch([], [closed|Out?]), ch(NetIn, [])) :- show(NetIn?, Out).
		show([msg(_, T)|_], [T?]).
		call(Peer, _) :- send_to_net([msg(Peer?, hello)]).`
	if err := os.WriteFile(program, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	ann, bo := newUser(t, "ann"), newUser(t, "bo")
	ann.start(program, "--trust", "open")
	_ = ann.stdin.Close()
	ann.sees("closed")
	bo.start(program, "--peer", ann.address, "-g", "call('"+ann.key+"', _)")
	ann.sees("hello")
	ann.stop(syscall.SIGTERM)
}

func TestPeersTextIsInert(t *testing.T) {
	t.Parallel()
	ann, bo := friends(t)
	befriend(bo, ann, "?1")
	bo.types(`tell('%s', 'a%s[2J\n\t%sz')`, ann.key, "\x1b", "\u009b\u202e\x7f")
	ann.sees(`said\(.*, 'a.*2J.*z'\)`)
	ann.stop(os.Interrupt)
	if all := strings.Join(ann.history, ""); strings.ContainsFunc(all, unicode.IsControl) || strings.ContainsRune(all, '\u202e') {
		t.Errorf("a control character was printed: %q", all)
	}
}

func TestJSON(t *testing.T) {
	t.Parallel()
	ann, bo := friends(t, "--json")
	bo.sees(`{"kind":"listening","text":"` + bo.address + `"}`)
	bo.types("friends")
	bo.sees(`{"kind":"error","line":1,.*}`)
	bo.types(`{"kind":"input","text":"befriend('%s')"}`, ann.key)
	ann.seesTerm("befriend(%s, ?1)", bo)
	ann.types("?1 = yes")
	bo.seesTerm(`{"kind":"said","text":"connected(%s)","term":{"functor":"connected","args":["%s"]}}`, ann, ann)
	ann.types("tell('%s', 'a\u009b\u202ez')", bo.key)
	bo.sees(`{"kind":"said","text":"said\([ -~]*}`)

	ann.types(":offer %s %s", bo.key, chatApp)
	bo.sees(`{"kind":"offered","app":1,.*"questions":\[1\],"choices":\["accept","decline"\],"adoption":{"peer":"` + ann.key + `".*"has_source":true}}`)
	bo.types(`{"kind":"source","app":1}`)
	bo.sees(`{"kind":"source","app":1,.*chatting_with.*}`)
	bo.types(`{"kind":"answer","question":1,"text":"accept"}`)
	bo.sees(`{"kind":"shipped","app":1,.*"signer":"` + ann.key + `","authority":\["pure"\]}}`)
	bo.types(`{"kind":"answer","question":2,"text":"run"}`)
	bo.seesTerm(`{"kind":"said","app":1,"text":"chatting_with(%s)","term":{"functor":"chatting_with","args":["%s"]}}`, ann, ann)
	bo.types(`{"kind":"input","app":1,"text":"say(hi)"}`)
	ann.seesTerm("#1 heard(hi)")
}

func TestStateResumesFromSource(t *testing.T) {
	t.Parallel()
	state := filepath.Join(t.TempDir(), "state")
	ann, bo := friends(t, "--state", state)
	befriend(bo, ann, "?1")
	bo.stop(os.Interrupt)
	ann.types("tell('%s', meanwhile)", bo.key)
	bo.start(socialGraph, "--state", state, "--peer", ann.address)
	bo.sees("stderr: resumed from .*")
	bo.seesTerm("said(%s, meanwhile)", ann)
}
