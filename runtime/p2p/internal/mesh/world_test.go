package mesh

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/seam"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// A world is real nodes that run errands.glp on an ether, and all that they have shown.
type world struct {
	t      *testing.T
	ether  *ether
	dir    string
	copies int
	began  time.Time

	mu      sync.Mutex
	story   []string
	shown   map[fact]bool       // in any history
	logs    map[string][]string // by agent, in any history
	redone  map[int]bool
	errands []errand // by number
}

// A fact is one thing that an agent has shown or been told about an errand.
type fact struct {
	agent, what string
	errand      int
}

// An errand's route starts with the agent that began it.
type errand struct {
	kind  string
	route []string
}

// A past is one history of an agent. A copy of its state has a copy of it.
type past struct {
	dir       string       // "" if it is not stored
	facts     map[fact]int // with the number of the output, or 0 for what was typed
	questions map[int]int  // of each errand that it owes a value
}

type process struct {
	past
	world  *world
	name   string
	node   *node.Node
	mesh   *Mesh
	socket *socket
	stop   func()
}

const goldenDir = "../../../../testdata/golden"

var people = []string{"ann", "bo", "cy"}

var errands = sync.OnceValues(func() (*loader.Module, node.Goal) {
	module, err := glpc.Load(glpc.File(filepath.Join(goldenDir, "errands.glpw")), loader.Expect{})
	if err != nil {
		panic(err)
	}
	plan, err := glpc.PlanAgent(module, "main(UserIn?, UserOut, NetIn?)")
	if err != nil {
		panic(err)
	}
	return module, plan.Goal
})

func inWorld(t *testing.T, latency time.Duration, play func(*world)) {
	dir, err := os.MkdirTemp("/dev/shm", "glpc-test-") // where a commit does not wait for a disk
	if err != nil {
		dir = t.TempDir()
	}
	defer func() { _ = os.RemoveAll(dir) }()
	errands()
	synctest.Test(t, func(t *testing.T) {
		w := &world{t: t, ether: newEther(latency), dir: dir, began: time.Now(), shown: map[fact]bool{}, redone: map[int]bool{}, logs: map[string][]string{}}
		t.Cleanup(func() {
			w.ether.end()
			time.Sleep(time.Minute) // for libp2p's last timers
			if t.Failed() {
				t.Log("\n" + byName(strings.Join(w.story, "\n")))
			}
		})
		play(w)
	})
}

func byName(text string) string {
	for _, name := range people {
		text = strings.ReplaceAll(text, fmt.Sprintf("%x", peerOf(name)), name)
	}
	return text
}

func (w *world) tell(format string, args ...any) {
	line := fmt.Sprintf(format, args...)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.story = append(w.story, fmt.Sprintf("%8.3f %s", time.Since(w.began).Seconds(), line))
}

func (w *world) wait(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func newPast(dir string) past { return past{dir, map[fact]int{}, map[int]int{}} }

func (w *world) newDir() string {
	w.copies++
	return filepath.Join(w.dir, strconv.Itoa(w.copies))
}

// copyOf copies a state as it is on disk, whether or not it is in use.
func (w *world) copyOf(p past) past {
	synctest.Wait()
	c := past{facts: maps.Clone(p.facts), questions: maps.Clone(p.questions)}
	if p.dir == "" {
		return newPast("")
	}
	c.dir = w.newDir()
	must(w.t, os.CopyFS(c.dir, os.DirFS(p.dir)))
	return c
}

func homeOf(name string) string {
	return fmt.Sprintf("/ip4/127.0.0.1/tcp/%d", 1000+slices.Index(people, name))
}

func (w *world) start(name string, from past, address string) *process {
	c := Config{Listen: []string{address}}
	for _, other := range people {
		if other != name {
			c.Peers = append(c.Peers, homeOf(other)+"/p2p/"+idOf(peerOf(other)).String())
		}
	}
	return w.startWith(name, from, c)
}

func (w *world) startWith(name string, from past, c Config, adjust ...func(*node.Config)) *process {
	p := &process{past: from, world: w, name: name, socket: w.ether.socket(idOf(peerOf(name)))}
	c.Key, c.Log = keyOf(name), p.log
	var err error
	p.mesh, err = New(c)
	must(w.t, err)
	p.mesh.medium = p.socket
	module, goal := errands()
	config := node.Config{
		Module: module, Goal: goal, Key: c.Key, Network: seam.Seal(p.mesh), State: from.dir, AuthoriseLinks: true,
		Show: p.show, Log: p.log, Fault: func(f runtime.Fault) { w.t.Errorf("%s: %+v", name, f) },
	}
	for _, f := range adjust {
		f(&config)
	}
	p.node, err = node.Open(config)
	must(w.t, err)
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- p.node.Run(ctx) }()
	p.stop = sync.OnceFunc(func() {
		cancel()
		must(w.t, <-done)
		w.ether.unplug(p.socket, true)
	})
	w.t.Cleanup(p.stop)
	synctest.Wait()
	return p
}

// kill returns what the process leaves on disk.
func (p *process) kill(peersAreTold bool) past {
	left := p.world.copyOf(p.past)
	p.world.ether.unplug(p.socket, peersAreTold)
	p.stop()
	return left
}

func (p *process) log(line string) {
	w := p.world
	w.tell("    %s logs: %s", p.name, line)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.logs[p.name] = append(w.logs[p.name], line)
}

var output = regexp.MustCompile(`^out\((\d+), (\w+)\((\d+)(?:, (\??\d+))?\)\)$`)

func (p *process) show(o node.Output) {
	w, parts := p.world, output.FindStringSubmatch(o.Text)
	w.tell("    %s shows %s", p.name, o.Text)
	if o.Kind == node.Notice {
		return
	} else if parts == nil {
		w.t.Errorf("%s showed %s", p.name, o.Text)
		return
	}
	place, _ := strconv.Atoi(parts[1])
	number, _ := strconv.Atoi(parts[3])
	f := fact{p.name, parts[2], number}
	w.mu.Lock()
	defer w.mu.Unlock()
	before, known := p.facts[f]
	// An agent that has gone back may get again what its peer had not stored as confirmed.
	// It then passes it on again, as a message of its own.
	w.redone[number] = w.redone[number] || f.what == "passes" && !known && w.shown[f]
	if known && before != place && !w.redone[number] {
		w.t.Errorf("twice: %+v", f)
	}
	if f.what == "got" && parts[4] != parts[3] {
		w.t.Errorf("misdelivered: %s got the answer to %s as the answer to %d", p.name, parts[4], number)
	}
	if _, answered := p.facts[fact{p.name, "gave", number}]; f.what == "owes" && !answered {
		p.questions[number] = o.Questions[0]
	}
	p.facts[f], w.shown[f] = place, true
}

// send begins an errand, and returns its number.
func (p *process) send(kind string, route ...string) int {
	w := p.world
	synctest.Wait()
	number := len(w.errands)
	w.errands = append(w.errands, errand{kind, append([]string{p.name}, route...)})
	p.facts[fact{p.name, "began", number}] = 0
	w.tell("%s sends %s %d by %v", p.name, kind, number, route)
	var keys []string
	for _, name := range route {
		keys = append(keys, fmt.Sprintf("'%x'", peerOf(name)))
	}
	must(w.t, p.node.Input(0, fmt.Sprintf("%s([%s], %d)", kind, strings.Join(keys, ", "), number)))
	synctest.Wait()
	return number
}

// give supplies the value that the process owes for an errand.
func (p *process) give(number int) {
	synctest.Wait()
	question := p.questions[number]
	delete(p.questions, number)
	p.facts[fact{p.name, "gave", number}] = 0
	p.world.tell("%s gives %d", p.name, number)
	must(p.world.t, p.node.Answer(question, strconv.Itoa(number)))
	synctest.Wait()
}

// logged counts the lines of some agents' logs that match a pattern.
func (w *world) logged(pattern string, names ...string) (count int) {
	matches := regexp.MustCompile(pattern).MatchString
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, name := range names {
		for _, line := range w.logs[name] {
			if matches(line) {
				count++
			}
		}
	}
	return count
}
