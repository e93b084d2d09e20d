package examples_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/sim"
)

// listPerson knows only the screen. At each time of its script it fills in a form, or
// presses a button on the card of an item. It prints each card that comes and goes.
const listPerson = `
boot :-
    agent(ch(_?, _), ch(_?, _))@ann, sit([at(0, share(bo)), at(0, add(tea)), at(0, add(jam)), at(2000, press(tea, tick_off)), at(2000, add(figs))], ch(_?, _))@ann,
    agent(ch(_?, _), ch(_?, _))@bo, sit([at(0, share(ann)), at(0, share(cy)), at(2000, press(jam, tick_off)), at(2100, press(jam, put_back))], ch(_?, _))@bo,
    agent(ch(_?, _), ch(_?, _))@cy, sit([at(0, share(bo)), at(2000, press(tea, remove)), at(2000, press(jam, tick_off)), at(2000, add(figs)), at(2100, press(figs, tick_off))], ch(_?, _))@cy.

sit(Script, ch(Draws, Inputs?)) :- act(Script?, Draws?, [], Inputs).

act(Script, [draw(Id, _, View)|Draws], Up, Inputs?) :-
    ground(Id?), ground(View?) | send_to_user([up(Id?, View?)]), act(Script?, Draws?, [up(Id?, View?)|Up?], Inputs).
act(Script, [withdraw(Id)|Draws], Up, Inputs?) :- send_to_user([down(Id?)]), act(Script?, Draws?, Up?, Inputs).
act([at(Time, Step)|Script], Draws, Up, [Input?|Inputs?]) :-
    ground(Up?), wait_until(Time?), when_idle | aim(Step?, Up?, Input), act(Script?, Draws?, Up?, Inputs).

aim(share(Key), [up(Id, stream_newFriend_r(_))|_], input(Id?, [], share(Key?))).
aim(add(Item), [up(Id, stream_newItem_r(_))|_], input(Id?, [], add(Item?))).
aim(press(Item, Button), [up(Id, card_w(to_do(On, _)))|_], input(Id?, [2], Button?)) :- On? =?= Item? | true.
aim(press(Item, Button), [up(Id, card_w(done(On, _)))|_], input(Id?, [2], Button?)) :- On? =?= Item? | true.
aim(Step, [_|Up], Input?) :- otherwise | aim(Step?, Up?, Input).
`

// Three friends in a row change the same items while they are apart.
func TestListScreensAgreeAfterAPartition(t *testing.T) {
	src := source(".")
	files := fstest.MapFS{"boot.glp": {Data: []byte(listPerson)}}
	for _, name := range []string{"self.glp", "app.vglp", "copy.glp", "cards.glp"} {
		src.Path = "list/" + name
		data, err := src.Read(frontend.MaxFileSize)
		if err != nil {
			t.Fatal(err)
		}
		files[src.Path] = &fstest.MapFile{Data: data}
	}
	program, module := build(t, glpc.Source{FS: files, Path: "list", Boot: "boot.glp"})
	plan, err := glpc.PlanBoot(module, program)
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(seeds) {
		screens := map[string]map[int64]string{"ann": {}, "bo": {}, "cy": {}}
		gone := map[string]bool{}
		_, err := sim.Run(t.Context(), plan, sim.Options{
			Seed: seed, Timeout: time.Minute,
			Partitions: []sim.Partition{{Groups: [][]string{{"ann"}, {"bo"}}, From: time.Second, Until: 5 * time.Second}},
			Fault:      func(agent string, f runtime.Fault) { t.Errorf("seed %d: %s: %+v", seed, agent, f) },
			Output: func(agent, text string) {
				term, _ := frontend.ParseTerm("", text)
				id := term.Args[0].Int
				if term.Text == "down" {
					gone[fmt.Sprint(agent, id)] = true
					delete(screens[agent], id)
				} else if view := term.Args[1]; view.Text == "card_w" && !gone[fmt.Sprint(agent, id)] {
					screens[agent][id] = view.Args[0].Args[0].Text + " " + view.Args[0].Text
				}
			},
		})
		if err != nil {
			t.Fatal(err)
		}
		for agent, cards := range screens {
			if diff := cmp.Diff([]string{"figs done", "jam to_do"}, slices.Sorted(maps.Values(cards))); diff != "" {
				t.Fatalf("seed %d, the screen of %s:\n%s", seed, agent, diff)
			}
		}
	}
}
