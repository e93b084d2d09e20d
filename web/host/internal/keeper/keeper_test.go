//go:build !js

package keeper

import (
	"context"
	"crypto/ed25519"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/linker"
	"glpc/runtime/loader"
)

func TestMain(m *testing.M) {
	listen = []string{"/ip4/127.0.0.1/tcp/0"}
	os.Exit(m.Run())
}

// The versions of a program whose one live goal is private.
const (
	adding = `
		exported procedure main(Stream(Integer)?, Stream(_)).
		main(In, Out?) :- sum(In?, 0, Out).
		procedure sum(Stream(Integer)?, Integer?, Stream(_)).
		sum([N|Ns], Sum, [sum(Next?)|Out?]) :- Next := Sum? + N?, sum(Ns?, Next?, Out).
		sum([], _, []).`
	boxing = `
		Box ::= box(Integer).
		exported procedure main(Stream(Integer)?, Stream(_)).
		main(In, Out?) :- sum(In?, box(0), Out).
		procedure sum(Stream(Integer)?, Box?, Stream(_)).
		sum([N|Ns], box(Sum), [boxed(Next?)|Out?]) :- Next := Sum? + N?, sum(Ns?, box(Next?), Out).
		sum([], _, []).`
	bridge = `sum(In, Sum, Out?) :- sum(In?, box(Sum?), Out).`
)

func need[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sourceOf(text string) glpc.Source {
	return glpc.Source{FS: fstest.MapFS{"app/self.glp": {Data: []byte(text)}}, Path: "app"}
}

// siteOf is what glpc web would write.
func siteOf(text, signer string) Site {
	key := ed25519.NewKeyFromSeed(fmt.Appendf(nil, "%32s", signer))
	flat, _ := linker.LinkPrivate(sourceOf(text))
	var exports []map[string]any
	module := need(need(glpc.Compile(sourceOf(text))).Build(key))
	for _, e := range flat.Exports {
		exports = append(exports, map[string]any{"name": e.Key.Name, "arity": e.Key.Arity, "declaration": e.Declaration})
	}
	return Site{
		ID: "app", Address: "https://site.test/app/?from=mail", Goal: "main(UserIn?, UserOut)",
		Artefact: module.Bytes(), Signer: loader.PublicKeyOf(key).String(),
		Declarations: string(need(json.Marshal(map[string]any{"types": flat.Types, "exports": exports}))),
	}
}

// A profile is a browser whose storage is a directory.
type profile struct {
	*testing.T
	dir      string
	reports  chan Report
	commands chan Command
	leave    func()
}

func newProfile(t *testing.T) *profile { return &profile{T: t, dir: t.TempDir(), leave: func() {}} }

func (p *profile) Report(r Report)        { p.reports <- r }
func (p *profile) Place(id string) string { return filepath.Join(p.dir, id) }
func (*profile) Own(string, func())       {}
func (*profile) Erase(place string) error { return os.RemoveAll(place) }

func (p *profile) visit(start Command) {
	p.leave()
	p.reports, p.commands = make(chan Report, 1000), make(chan Command)
	ctx, cancel := context.WithCancel(p.Context())
	var kept sync.WaitGroup
	kept.Go(func() { Keep(ctx, p, p.commands) })
	p.leave = func() {
		cancel()
		kept.Wait()
	}
	p.Cleanup(p.leave)
	start.Op = "start"
	p.commands <- start
}

// gets waits for a report whose words hold some text. It passes over only the screen and the log.
func (p *profile) gets(op, text string) Report {
	p.Helper()
	for {
		select {
		case r := <-p.reports:
			if r.Op == op && strings.Contains(string(r.Cause)+" "+r.Message+r.Text, text) {
				return r
			}
			if r.Op != "screen" && r.Op != "log" {
				p.Fatalf("got %+v, want %s with %q", r, op, text)
			}
		case <-time.After(time.Minute):
			p.Fatalf("got no %s with %q", op, text)
		}
	}
}

func (p *profile) adds(n int, functor string, sum int) {
	p.Helper()
	p.commands <- Command{Op: "request", Text: fmt.Sprintf(`{"op":"input","id":1,"term":%d}`, n)}
	p.gets("screen", fmt.Sprintf(`{"functor":%q,"args":[%d]}`, functor, sum))
}

// started returns a browser whose agent has a sum of 30, and that agent's key.
func started(t *testing.T) (*profile, string) {
	p := newProfile(t)
	p.visit(Command{Site: siteOf(adding, "ann")})
	key := p.gets("running", "").Key
	p.adds(30, "sum", 30)
	return p, key
}

func TestEachSiteKeepsItsAgent(t *testing.T) {
	p, key := started(t)
	site := siteOf(adding, "ann")
	site.ID = "other"
	p.visit(Command{Site: site})
	if r := p.gets("running", ""); r.Resumed || r.Key == key {
		t.Errorf("another site got %+v", r)
	}
	p.visit(Command{Site: siteOf(adding+" % the same source", "bo"), LastKey: key})
	if r := p.gets("running", ""); !r.Resumed || r.Key != key {
		t.Errorf("the second visit got %+v", r)
	}
	p.adds(12, "sum", 42)
}

func TestABadSiteIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Site){
		"the loader refuses": func(s *Site) { s.Artefact = slices.Concat(s.Artefact[:40], []byte("x"), s.Artefact[41:]) },
		"was expected":       func(s *Site) { s.Signer = siteOf(adding, "bo").Signer },
		"64 hex digits":      func(s *Site) { s.Signer = "ann" },
		"nothing/0":          func(s *Site) { s.Goal = "nothing" },
		"nowhere":            func(s *Site) { s.Relays = []string{"nowhere"} },
	} {
		p, site := newProfile(t), siteOf(adding, "ann")
		spoil(&site)
		p.visit(Command{Site: site})
		if r := p.gets("stopped", want); r.Cause != BadSite || len(need(os.ReadDir(p.dir))) > 0 {
			t.Errorf("got %+v, and something may be stored", r)
		}
	}
	p, _ := started(t)
	p.visit(Command{Site: Site{ID: "app", Artefact: []byte("<html>")}})
	p.gets("running", "")
	p.gets("refused", "the loader refuses")
	p.adds(1, "sum", 31)
}

func TestAnUpgradeWaitsForThePerson(t *testing.T) {
	p, _ := started(t)
	site := siteOf(boxing, "ann")
	offered := func(otherSigner bool, text string) {
		t.Helper()
		p.gets("running", "")
		if r := p.gets("offer", text); r.OtherSigner != otherSigner || r.From.SourceID == r.To.SourceID {
			t.Errorf("the offer is %+v", r)
		}
	}
	p.visit(Command{Site: site})
	offered(false, "another version")
	p.adds(1, "sum", 31)

	p.commands <- Command{Op: "upgrade"}
	offered(false, "")
	if r := p.gets("refused", "does not fit"); len(r.Misfits) != 1 || !strings.Contains(r.Misfits[0].Reason, "Box") {
		t.Errorf("the refusal is %+v", r)
	}
	p.adds(1, "sum", 32)

	site = siteOf(boxing, "bo")
	site.Bridge = need(glpc.BuildBridge(glpc.Source{FS: fstest.MapFS{"b.glp": {Data: []byte(bridge)}}, Path: "b.glp"})).Bytes()
	p.visit(Command{Site: site})
	offered(true, "different signer: "+site.Signer)
	p.commands <- Command{Op: "upgrade"}
	p.gets("running", "")
	p.gets("upgraded", "")
	p.visit(Command{Site: site})
	p.gets("running", "")
	p.adds(1, "boxed", 33)
}

func TestAnAgentMovesToAnotherBrowser(t *testing.T) {
	here, key := started(t)
	here.commands <- Command{Op: "export"}
	here.gets("exported", "")
	here.adds(1, "sum", 31)
	here.commands <- Command{Op: "export", Move: true}
	here.gets("stopped", "moved")
	file := here.gets("exported", "").File
	here.visit(Command{Site: siteOf(adding, "ann")})
	here.gets("stopped", "moved")

	there, _ := started(t)
	there.commands <- Command{Op: "import", File: file[:len(file)-1]}
	there.gets("refused", "cut short")
	there.adds(5, "sum", 35)
	there.commands <- Command{Op: "import", File: file}
	if r := there.gets("running", ""); r.Key != key {
		t.Errorf("got %+v", r)
	}
	there.adds(1, "sum", 32)

	here.commands <- Command{Op: "resume"}
	here.gets("running", "")
	here.adds(2, "sum", 33)
}

func TestLostStorageIsReported(t *testing.T) {
	p, key := started(t)
	p.leave()
	need(0, os.WriteFile(filepath.Join(p.Place("app"), "agent.db"), nil, 0o600))
	p.visit(Command{Site: siteOf(adding, "ann")})
	if r := p.gets("stopped", "storage This app has stopped: its data is damaged"); strings.Contains(r.Message, p.dir) {
		t.Errorf("the message names the place: %s", r.Message)
	}
	need(0, p.Erase(p.Place("app")))
	p.visit(Command{Site: siteOf(adding, "ann"), LastKey: key})
	p.gets("stopped", "cleared")
	p.commands <- Command{Op: "erase"}
	if r := p.gets("running", ""); r.Resumed {
		t.Errorf("got %+v", r)
	}
}

func TestAGreedyProgramIsStopped(t *testing.T) {
	p, site := newProfile(t), siteOf(`
		exported procedure main(_?, _).
		main(In, []) :- grow(In?).
		grow(X) :- grow(f(X?)).`, "ann")
	site.MaxMemory = 4 << 20
	p.visit(Command{Site: site})
	p.gets("running", "")
	p.gets("stopped", "limit This app has stopped, since it needs more than its 4 MiB")
}

func TestALinkOpensTheSiteAndJoins(t *testing.T) {
	ann, _ := started(t)
	ann.commands <- Command{Op: "request", Text: `{"op":"invite","id":2}`}
	link := regexp.MustCompile(`https://site.test/app/#\w+`).FindString(ann.gets("screen", `"link"`).Text)

	bo := newProfile(t)
	bo.visit(Command{Site: siteOf(adding, "ann"), Invitation: link[:len(link)-9]})
	bo.gets("running", "")
	bo.gets("refused", "its end is missing")
	bo.gets("invitationTaken", "")
	bo.visit(Command{Site: siteOf(adding, "ann"), Invitation: link})
	bo.gets("running", "")
	bo.gets("invitationTaken", "")
	ann.gets("screen", `"friend":true`)
	bo.gets("screen", `"friend":true`)
}
