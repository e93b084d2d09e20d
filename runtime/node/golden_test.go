package node_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/store"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// The golden files stand for those that users have kept. If a test here fails,
// mend the code: the files and these identities never change.
const (
	goldenDir      = "../../testdata/golden"
	goldenSource   = "305f59b5cb7a8136f5f6d8f86dd5a2e64d3ba2324ba0ebffb92078a313a6390c"
	goldenCompiled = "6d095b3a9a24d5e11a690f602b16f74d347f054da49627b15d610432a0c5f0d4"
	goldenSigner   = "7229120c5148f35249b21b4755d7cbbf109beda49ee158d19fac0c91f21f089b"
)

var recordIn = flag.String("record", "", "write a new set of golden files, in today's formats, to this new `directory`")

func need[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func golden(name string) string { return filepath.Join(goldenDir, name) }

func goldenModule(t *testing.T) *loader.Module {
	t.Helper()
	return need(glpc.Load(glpc.File(golden("ask.glpw")), loader.Expect{}))(t)
}

func TestGoldenKey(t *testing.T) {
	file := need(os.ReadFile(golden("ann.key")))(t)
	key := need(glpc.ParseKey(file))(t)
	if got := loader.PublicKeyOf(key).String(); got != goldenSigner {
		t.Errorf("the public key is %s, want %s", got, goldenSigner)
	}
	if written := need(glpc.MarshalKey(key))(t); !bytes.Equal(written, file) {
		t.Errorf("the key is now written as:\n%s", written)
	}
}

func TestGoldenSourceKeepsItsIdentity(t *testing.T) {
	program := need(glpc.Compile(glpc.File(golden("ask.glp"))))(t)
	if got := program.SourceID().String(); got != goldenSource {
		t.Errorf("the source identity is %s, want %s; the print is:\n%s", got, goldenSource, program.Flatten())
	}
}

func TestGoldenArtefactRuns(t *testing.T) {
	m := goldenModule(t)
	got := []string{m.Name(), m.SourceID().String(), m.CompiledID().String(), m.Signer().String()}
	if want := []string{"ask", goldenSource, goldenCompiled, goldenSigner}; !slices.Equal(got, want) {
		t.Errorf("the artefact is %q, want %q", got, want)
	}
	for _, tier := range enginetest.Tiers() {
		result := need(glpc.Run(t.Context(), m, "agree(yes, no, Both)", runtime.Options{Engine: tier.Engine}))(t)
		if result.Status != runtime.Done || !slices.Equal(result.Answers, []runtime.Answer{{Name: "Both", Text: "no"}}) {
			t.Errorf("on %s: got %+v", tier.Name, result)
		}
	}
	if _, err := glpc.PlanQuery(m, "agree(yes, perhaps, Both)"); err == nil {
		t.Error("the artefact's types let an ill-typed goal pass")
	}
}

func TestGoldenAgentsGoOn(t *testing.T) {
	for _, tier := range enginetest.Tiers() {
		t.Run(tier.Name, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(goldenDir)); err != nil {
				t.Fatal(err)
			}
			ann, bo := keptIn(t, dir, goldenModule(t))
			for _, p := range []*person{ann, bo} {
				p.hasSnapshotAndJournal()
				p.config.Engine = tier.Engine
				if p.open(); !p.Resumed() {
					t.Fatal("the agent started afresh")
				}
				t.Cleanup(p.abandon)
				p.link.in.payloads = make([][]byte, p.link.taken) // what crossed before the files were kept
			}
			settle(ann, bo)
			tea, cake := bo.sees("question(1, 'Tea?', ?1)"), bo.sees("question(2, 'Cake?', ?2)")
			bo.must(bo.Answer(tea.Questions[0], "yes"))
			settle(ann, bo)
			ann.sees("reply(1, yes)")
			bo.must(bo.Answer(cake.Questions[0], "no"))
			settle(ann, bo)
			ann.sees("reply(2, no)")
			ask(ann, bo, "More?")
			bo.sees("question(3, 'More?', ?3)")
		})
	}
}

// TestRecordGoldenFiles is how the golden files were made. Each store's snapshot
// has the open link of one question, and its journal opens that of another.
func TestRecordGoldenFiles(t *testing.T) {
	dir := *recordIn
	if dir == "" {
		dir = filepath.Join(t.TempDir(), "golden")
	}
	key := keyOf("ann")
	module := need(need(glpc.Compile(glpc.File(golden("ask.glp"))))(t).Build(key))(t)
	ann, bo := keptIn(t, dir, module)
	ann.must(os.Mkdir(dir, 0o755))
	ann.must(os.WriteFile(filepath.Join(dir, "ask.glpw"), module.Bytes(), 0o644))
	ann.must(os.WriteFile(filepath.Join(dir, "ann.key"), need(glpc.MarshalKey(key))(t), 0o600))
	for _, text := range []string{"Tea?", "Cake?"} {
		ann.open() // which takes a snapshot
		bo.open()
		ask(ann, bo, text)
		ann.abandon()
		bo.abandon()
	}
	ann.hasSnapshotAndJournal()
	bo.hasSnapshotAndJournal()
}

// keptIn returns two people who run module, with their stores in dir.
func keptIn(t *testing.T, dir string, module *loader.Module) (ann, bo *person) {
	ann, bo = pairOn(t, module)
	ann.config.State, bo.config.State = filepath.Join(dir, "ann"), filepath.Join(dir, "bo")
	return ann, bo
}

// open opens a node that moves only when it is told to settle.
func (p *person) open() {
	p.Helper()
	p.link = end{peer: p.link.peer, in: p.link.in, out: p.link.out}
	p.config.Network, p.outputs = seam.Seal(&p.link), make(chan node.Output, 10)
	p.Node = need(node.Open(p.config))(p.T)
}

// abandon stops as a crash would, with no last snapshot.
func (p *person) abandon() {
	_, _, err := p.Abandon()
	p.must(err)
}

func (p *person) hasSnapshotAndJournal() {
	p.Helper()
	stored := need(store.Read(p.config.State))(p.T)
	snapshot, journal := stored.Snapshot(), stored.Journal
	if len(snapshot) == 0 || len(journal) == 0 {
		p.Fatalf("the store has a snapshot of %d bytes, and %d batches after it", len(snapshot), len(journal))
	}
}

func ask(from, to *person, text string) {
	from.must(from.Input(0, "ask('"+to.key.String()+"', '"+text+"')"))
	settle(from, to)
}

// settle gives a message, its reply and their acknowledgements the time to cross.
func settle(a, b *person) {
	for range 4 {
		a.must(a.Settle())
		b.must(b.Settle())
	}
}
