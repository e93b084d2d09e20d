package mesh

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"
)

// An operator runs three agents, and now and then slips.
type operator struct {
	*world
	*rand.Rand
	running map[string]*process
	backups map[string][]past
	// careful operators only suffer kills and partitions, which must lose nothing.
	careful bool
}

const (
	steps = 24
	// calm is longer than it takes to give up a silent session and then to redial.
	calm = 30 * time.Second

	parting = `links dropped`
)

func TestNoSlipLosesAMessageInSilence(t *testing.T) { trySlips(t, 60) }

func TestSoakOfSlips(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("make soak runs this")
	}
	trySlips(t, 10_000)
}

// trySlips makes a run of each seed. The seed chooses what happens and when; the order
// of goroutines within one instant is Go's, so a failure prints the whole story.
func trySlips(t *testing.T, runs uint64) {
	for seed := range runs {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 13))
			inWorld(t, time.Duration(1+random.IntN(8))*time.Millisecond, func(w *world) {
				o := &operator{w, random, map[string]*process{}, map[string][]past{}, seed%4 == 0}
				o.play()
			})
		})
	}
}

func (o *operator) play() {
	for _, name := range people {
		o.restart(name, newPast(o.newDir()))
	}
	for range steps {
		o.step(o.running[people[o.IntN(len(people))]])
		o.pass()
	}
	o.ether.heal()
	o.wait(calm)
	for _, name := range people {
		for p := o.running[name]; len(p.questions) > 0; {
			o.giveOne(p)
		}
	}
	o.everyPairTalks()
	for number, e := range o.errands {
		o.accountFor(number, e)
	}
	if o.careful && o.logged("dropped", people...) > 0 {
		o.t.Error("a kill or a partition lost something")
	}
}

// pass waits for no time, for part of a greeting, or for things to settle.
func (o *operator) pass() {
	most := []time.Duration{1, 20 * time.Millisecond, 100 * time.Millisecond, 500 * time.Millisecond, 3 * time.Second}[o.IntN(5)]
	o.wait(time.Duration(o.Int64N(int64(most))))
}

func (o *operator) step(p *process) {
	switch roll := o.IntN(20); {
	case roll < 7:
		o.sendOne(p)
	case roll < 9:
		o.giveOne(p)
	case roll < 12:
		o.restart(p.name, o.end(p))
	case roll < 13:
		other := o.others(p)[0]
		o.tell("%s and %s are parted", p.name, other)
		o.ether.partition(p.socket.id, idOf(peerOf(other)))
	case roll < 14 || o.careful:
		o.tell("the network heals")
		o.ether.heal()
	case roll < 16 || roll < 18 && len(o.backups[p.name]) == 0:
		o.tell("%s makes backup %d", p.name, len(o.backups[p.name]))
		o.backups[p.name] = append(o.backups[p.name], o.copyOf(p.past))
		o.sendOne(p)
	case roll < 18:
		which := o.IntN(len(o.backups[p.name]))
		o.end(p)
		o.tell("%s restores backup %d", p.name, which)
		o.sendOne(o.restart(p.name, o.copyOf(o.backups[p.name][which])))
	case roll < 19:
		o.runWithoutState(p)
	default:
		o.runTwin(p)
	}
}

func (o *operator) others(p *process) []string {
	others := slices.DeleteFunc(slices.Clone(people), func(name string) bool { return name == p.name })
	o.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	return others
}

func (o *operator) sendOne(p *process) {
	p.send([]string{"note", "ask", "promise"}[o.IntN(3)], o.others(p)[:1+o.IntN(2)]...)
}

func (o *operator) giveOne(p *process) {
	if owed := slices.Sorted(maps.Keys(p.questions)); len(owed) > 0 {
		p.give(owed[o.IntN(len(owed))])
	}
}

func (o *operator) end(p *process) past {
	how := o.IntN(3)
	o.tell("%s %s", p.name, []string{"stops", "is killed", "loses power"}[how])
	if how > 0 {
		return p.kill(how == 1)
	}
	p.stop()
	return p.past
}

func (o *operator) restart(name string, from past) *process {
	o.tell("%s starts", name)
	o.running[name] = o.start(name, from, homeOf(name))
	return o.running[name]
}

func (o *operator) runWithoutState(p *process) {
	kept := o.end(p)
	o.tell("%s forgets --state", p.name)
	p = o.restart(p.name, newPast(""))
	o.pass()
	o.sendOne(p)
	o.pass()
	o.end(p)
	if o.IntN(4) == 0 {
		o.tell("%s has lost the state for good", p.name)
		kept = newPast(o.newDir())
	}
	o.restart(p.name, kept)
}

// runTwin starts a second process with p's key. After a while, either of them is the one that goes on.
func (o *operator) runTwin(p *process) {
	from, partings := newPast(o.newDir()), o.logged(parting, people...)
	if o.IntN(2) == 0 {
		from = o.copyOf(p.past)
	}
	o.tell("%s gets a twin, with %d facts", p.name, len(from.facts))
	twin := o.start(p.name, from, fmt.Sprintf("/ip4/127.0.0.1/tcp/%d", 2000+o.copies))
	for range 2 {
		o.sendOne([]*process{p, twin}[o.IntN(2)])
		o.pass()
		o.wait(time.Second)
	}
	// Each pair may have had one parting due, and may part again when one twin takes the other's place.
	if o.logged(parting, people...) > partings+2*3+2*2 {
		o.t.Fatal("flapping: twins take the session from each other")
	}
	if o.IntN(3) > 0 {
		o.tell("the twin ends")
		o.end(twin)
		return
	}
	o.tell("the twin takes over")
	o.end(p)
	o.restart(p.name, o.end(twin))
}

func (o *operator) everyPairTalks() {
	var due []fact
	for _, from := range people {
		for _, to := range o.others(o.running[from]) {
			due = append(due, fact{to, "arrived", o.running[from].send("note", to)})
		}
	}
	o.wait(time.Second)
	for _, f := range due {
		if !o.shown[f] {
			o.t.Errorf("blocked: %s cannot reach %s at the end", o.errands[f.errand].route[0], f.agent)
		}
	}
}

// accountFor checks each message that a surviving history has sent for an errand. One that
// only an abandoned history sent is lost with it, and nobody is left to say so.
func (o *operator) accountFor(number int, e errand) {
	knows := func(name, what string) bool {
		_, ok := o.running[name].facts[fact{name, what, number}]
		return ok
	}
	for i, from := range e.route[:len(e.route)-1] {
		to := e.route[i+1]
		sent := knows(from, "began") || knows(from, "passes")
		arrived := o.shown[fact{to, "passes", number}] || o.shown[fact{to, "arrived", number}]
		if sent && !arrived && o.logged(fmt.Sprintf(`may not have arrived.*%s\(%d\b`, e.kind, number), from) == 0 &&
			o.logged(`more messages .* may not have arrived`, from) == 0 && o.logged("dropped a message from", to) == 0 {
			o.t.Errorf("silent loss: %s %d from %s to %s", e.kind, number, from, to)
		}
	}
	giver, taker := e.route[0], e.route[len(e.route)-1]
	if e.kind == "ask" {
		giver, taker = taker, giver
	}
	reported := o.logged(`links dropped: [1-9]|dropped a message from|is dropped`, giver, taker) > 0
	if knows(giver, "gave") && knows(taker, "awaits") && !o.shown[fact{taker, "got", number}] && !reported {
		o.t.Errorf("silent loss: the value of %s %d from %s to %s", e.kind, number, giver, taker)
	}
}
