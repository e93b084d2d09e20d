package mesh

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"glpc"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// arrive starts an agent that has been told of nobody.
func (w *world) arrive(name string, from past, address string) *process {
	return w.startWith(name, from, Config{Listen: []string{address}})
}

func (p *process) isInTouchWith(name, nickname string) bool {
	return slices.Contains(p.node.People().Contacts, node.Contact{Key: loader.PublicKey([]byte(peerOf(name))), Nickname: nickname, Friend: true, Connected: true})
}

// With a latency of 10 ms the two are in session within 200. Either or both die at each step on the way.
func killWhileJoining(t *testing.T, step time.Duration) {
	for _, c := range []struct {
		victims []string
		moves   bool
	}{{[]string{"ann"}, false}, {[]string{"bo"}, true}, {[]string{"ann", "bo"}, false}, {[]string{"ann"}, true}} {
		for at := time.Duration(0); at < 200*time.Millisecond; at += step {
			t.Run(fmt.Sprint(c, at), func(t *testing.T) {
				inWorld(t, 10*time.Millisecond, func(w *world) { w.killWhileJoining(at, c.victims, c.moves) })
			})
		}
	}
}

func (w *world) killWhileJoining(at time.Duration, victims []string, moves bool) {
	all := map[string]*process{}
	for _, name := range []string{"ann", "bo"} {
		all[name] = w.arrive(name, newPast(w.newDir()), homeOf(name))
	}
	invitation, err := all["ann"].node.Invite("Ann", "Bo")
	must(w.t, err)
	_, err = all["bo"].node.Join(invitation.Link, "")
	must(w.t, err)
	w.wait(at)
	// An inviter that moves before it has heard of the bearer leaves neither a way to the other.
	moves = moves && (victims[0] == "bo" || len(all["ann"].node.People().Invitations) == 0)
	left := map[string]past{}
	for _, name := range victims {
		left[name] = all[name].kill(at%(20*time.Millisecond) == 0)
	}
	w.wait(time.Second)
	for _, name := range victims {
		address := homeOf(name)
		if moves {
			address += "0"
		}
		all[name] = w.arrive(name, left[name], address)
	}
	w.wait(time.Minute)
	if ann, bo := all["ann"], all["bo"]; !ann.isInTouchWith("bo", "Bo") || !bo.isInTouchWith("ann", "Ann") {
		w.t.Errorf("Ann has %+v, and Bo %+v", ann.node.People(), bo.node.People())
	}
}

func TestAJoinSurvivesAKillAtAnyStep(t *testing.T) { killWhileJoining(t, 25*time.Millisecond) }

func TestSoakAJoinSurvivesAKillAtAnyStep(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("set GLPC_SOAK to run it")
	}
	killWhileJoining(t, 2*time.Millisecond)
}

func TestFriendsNeverStopLooking(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		ann, bo := w.arrive("ann", newPast(""), homeOf("ann")), w.arrive("bo", newPast(""), homeOf("bo"))
		invitation, err := ann.node.Invite("", "")
		must(w.t, err)
		_, err = bo.node.Join(invitation.Link, "")
		must(w.t, err)
		w.wait(time.Second)
		w.ether.partition(ann.socket.id, bo.socket.id)
		w.wait(2 * patience * ann.mesh.timing.lastRetry)
		w.ether.heal()
		w.wait(time.Minute)
		if !ann.isInTouchWith("bo", "") {
			w.t.Errorf("Ann has %+v", ann.node.People())
		}
	})
}

// startFriend starts or resumes an agent of friends.glp, with a screen.
func (w *world) startFriend(name string, from past, module *loader.Module) *process {
	return w.startWith(name, from, Config{Listen: []string{homeOf(name)}}, func(c *node.Config) {
		c.Module, c.Screen, c.Show = module, true, nil
		if module != nil {
			plan, err := glpc.PlanAgent(module, "main(UserIn?, UserOut, NetIn?)")
			must(w.t, err)
			c.Goal = plan.Goal
		}
	})
}

// TestRecordFriends is how friends4 was made. Each store has a snapshot and a journal. Ann and Bo are friends,
// Ann has a construct of each kind and an unused invitation, and Cy has yet to present that.
func TestRecordFriends(t *testing.T) {
	program, err := glpc.Compile(glpc.File(filepath.Join(goldenDir, "friends.glp")))
	must(t, err)
	module, err := program.Build(keyOf("ann"))
	must(t, err)
	inWorld(t, time.Millisecond, func(w *world) {
		start := func(name string) *process { return w.startFriend(name, newPast(w.newDir()), module) }
		ann, bo, cy := start("ann"), start("bo"), start("cy")
		invite := func(p *process, nickname string) {
			invitation, err := ann.node.Invite("Ann", nickname)
			must(w.t, err)
			_, err = p.node.Join(invitation.Link, "")
			must(w.t, err)
			w.wait(time.Second)
		}
		invite(bo, "Bo")
		must(w.t, ann.node.Input(0, "say(draw(0, thread, output([a])))"))
		must(w.t, bo.node.Input(0, fmt.Sprintf("tell('%x', hello)", peerOf("ann"))))
		w.wait(time.Second)
		ann.stop()
		ann = w.startFriend("ann", ann.past, nil)
		must(w.t, ann.node.Input(0, "say(draw(0, thread, output([a, b])))"))
		must(w.t, ann.node.Input(0, "say(draw(1, text, input([])))"))
		w.ether.partition(ann.socket.id, cy.socket.id)
		invite(cy, "Cy")
		for _, p := range []*process{ann, bo, cy} {
			if left := p.kill(false); *recordIn != "" {
				must(w.t, os.CopyFS(filepath.Join(*recordIn, p.name), os.DirFS(left.dir)))
			}
		}
	})
}

func TestGoldenFriendsGoOn(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		all := map[string]*process{}
		for _, name := range people {
			all[name] = w.startFriend(name, w.copyOf(newPast(filepath.Join(goldenDir, "friends4", name))), nil)
		}
		w.wait(time.Minute)
		if ann := all["ann"]; !ann.isInTouchWith("bo", "Bo") || !ann.isInTouchWith("cy", "Cy") || !all["cy"].isInTouchWith("ann", "Ann") {
			w.t.Errorf("Ann has %+v", ann.node.People())
		}
		var screen string
		for u := range all["ann"].node.Watch(context.Background()) {
			screen = fmt.Sprint(u.Panes[0].Drawn, u.Panes[0].Entries)
			break
		}
		for text, want := range map[string]int{
			`[{0 "thread" {"functor":"output","args":[["a","b"]]}} {1 "text" `: 1, `"functor":"friend"`: 2, `"hello"`: 1, "is now a friend": 2,
		} {
			if got := strings.Count(screen, text); got != want {
				w.t.Errorf("Ann's screen has %s %d times, want %d:\n%s", text, got, want, screen)
			}
		}
	})
}
