package mesh

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"
)

var recordIn = flag.String("record", "", "write new golden stores, in today's format, to this new `directory`")

func (w *world) startAll() (ann, bo, cy *process) {
	start := func(name string) *process { return w.start(name, newPast(w.newDir()), homeOf(name)) }
	ann, bo, cy = start("ann"), start("bo"), start("cy")
	w.wait(time.Second)
	return ann, bo, cy
}

func (w *world) expect(want bool, agent, what string, errand int) {
	w.t.Helper()
	w.wait(time.Second)
	if f := (fact{agent, what, errand}); w.shown[f] != want {
		w.t.Errorf("%+v is %t", f, !want)
	}
}

// Cy gets the old name from Bo, so her own history with Ann has not parted.
func TestAnOldNameLandsOnNoNewLinkAtAThirdAgent(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		ann, _, cy := w.startAll()
		backup := w.copyOf(ann.past)
		old := ann.send("ask", "bo", "cy")
		w.expect(true, "cy", "owes", old)
		ann.stop()
		ann = w.start("ann", backup, homeOf("ann"))
		w.wait(time.Second)

		anew := ann.send("ask", "cy") // under the same index
		w.expect(true, "cy", "owes", anew)
		cy.give(old)
		w.expect(false, "ann", "got", anew)
		cy.give(anew)
		w.expect(true, "ann", "got", anew)
		if w.logged("history that this agent does not have", "ann") != 1 || w.logged(parting, "cy") != 0 {
			w.t.Error("Ann did not report the old answer, or Cy parted from her")
		}
	})
}

// One of these kills falls after Bo has stored the new conversation, and before Ann has.
func TestACrashInMidGreetingLosesNothing(t *testing.T) {
	for delay := range 24 {
		inWorld(t, 2*time.Millisecond, func(w *world) {
			bo := w.start("bo", newPast(w.newDir()), homeOf("bo"))
			there := bo.send("note", "ann")
			ann := w.start("ann", newPast(w.newDir()), homeOf("ann"))
			back := ann.send("note", "bo")
			w.wait(time.Duration(delay) * time.Millisecond)
			w.start("ann", ann.kill(true), homeOf("ann"))
			w.wait(calm)
			w.expect(true, "ann", "arrived", there)
			w.expect(true, "bo", "arrived", back)
			if w.logged("dropped", people...) > 0 {
				w.t.Errorf("a kill after %d ms passed for a slip", delay)
			}
		})
	}
}

func TestAPeerThatWentBackIsNoticedAfterACrash(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		ann, bo, _ := w.startAll()
		backup := w.copyOf(bo.past)
		ann.send("note", "bo")
		w.wait(3 * time.Second)
		left := ann.kill(true)
		bo.stop()
		w.start("ann", left, homeOf("ann"))
		w.start("bo", backup, homeOf("bo"))
		w.wait(time.Second)
		if w.logged("old copy", "ann") != 1 || w.logged("old copy", "bo") != 1 || w.logged("is dropped", "ann") != 0 {
			w.t.Error("the two did not each notice, or Ann took a confirmed message for lost")
		}
	})
}

func TestWhatATwinHasDeliveredIsNotSentAgain(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		ann := w.start("ann", newPast(w.newDir()), homeOf("ann"))
		note := ann.send("note", "bo")
		twin := w.start("ann", w.copyOf(ann.past), homeOf("ann")) // which takes her address
		bo := w.start("bo", newPast(w.newDir()), "/ip4/127.0.0.1/tcp/2000")
		w.expect(true, "bo", "arrived", note)
		twin.stop()
		bo.stop()
		w.start("bo", bo.past, homeOf("bo"))
		w.wait(calm)
		if w.logged(`is dropped.*note`, "ann") != 1 {
			w.t.Error("Ann did not report the message that she kept back")
		}
	})
}

// TestRecordErrands is how errands3 was made. Ann and Bo have parted once, Cy has
// a forwarded name from each side of that, and Ann has a message that is not sent.
func TestRecordErrands(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		ann, bo, cy := w.startAll()
		backup := w.copyOf(ann.past)
		ann.send("ask", "bo", "cy")
		w.wait(time.Second)
		ann.stop()
		ann = w.start("ann", backup, homeOf("ann"))
		w.wait(time.Second)
		ann.send("ask", "bo", "cy")
		w.wait(time.Second)
		cy.stop()
		cy = w.start("cy", cy.past, homeOf("cy"))
		w.wait(time.Second)
		w.ether.partition(ann.socket.id, bo.socket.id)
		ann.send("note", "bo")
		if *recordIn == "" {
			return
		}
		for _, p := range []*process{ann, bo, cy} {
			must(w.t, os.CopyFS(filepath.Join(*recordIn, p.name), os.DirFS(p.kill(false).dir)))
		}
	})
}

func TestGoldenErrandsGoOn(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		var cy *process
		for _, name := range people {
			cy = w.start(name, w.copyOf(newPast(filepath.Join(goldenDir, "errands3", name))), homeOf(name))
		}
		w.expect(true, "bo", "arrived", 2)
		cy.give(0)
		w.expect(false, "ann", "got", 1)
		cy.give(1)
		w.expect(true, "ann", "got", 1)
		if w.logged(parting, people...) != 0 {
			w.t.Error("the stores do not remember one past")
		}
	})
}
