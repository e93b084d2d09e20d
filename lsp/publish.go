package lsp

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"glpc/frontend"
)

// pause is how long typing must stop before whole programs are checked.
const pause = 150 * time.Millisecond

// A publisher keeps the editor's diagnostics true, for each program that has a
// file open. Every change begins a round, and cancels the one before. A round
// checks and publishes the edited files, and then the programs that they bear on.
type publisher struct {
	ctx  context.Context
	wire *wire

	// Cancelled rounds wait here in turn, so fast typing piles up no work.
	checkingFiles, checkingPrograms sync.Mutex

	mu      sync.Mutex
	cancel  context.CancelFunc
	edited  map[string]bool               // the paths whose own check is still due
	current map[program]bool              // no change has touched their reports
	reports map[program]map[string]report // by path
	sent    map[string]publication        // by path; none is empty
}

type publication struct {
	uri         uri.URI
	diagnostics []protocol.Diagnostic
}

func newPublisher(ctx context.Context, w *wire) *publisher {
	return &publisher{
		ctx: ctx, wire: w, cancel: func() {},
		edited: map[string]bool{}, current: map[program]bool{},
		reports: map[program]map[string]report{}, sent: map[string]publication{},
	}
}

func (p *publisher) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.cancel()
}

func (p *publisher) restart(s *snapshot, changed []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.cancel()
	for _, path := range changed {
		p.edited[path] = true
		maps.DeleteFunc(p.current, func(prog program, _ bool) bool { return prog.reads(path) })
	}
	maps.DeleteFunc(p.edited, func(path string, _ bool) bool { return s.documents[path] == nil })
	r := &round{publisher: p, snapshot: s, due: slices.Sorted(maps.Keys(p.edited))}
	r.ctx, p.cancel = context.WithCancel(p.ctx)
	go r.run()
}

// faults returns those that were last found in a file.
func (p *publisher) faults(prog program, path string) frontend.Diagnostics {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.reports[prog][path].faults
}

type round struct {
	*publisher
	ctx      context.Context
	snapshot *snapshot
	due      []string           // the edited paths
	owners   map[string]program // of the open documents, by path
}

func (r *round) run() {
	r.step(&r.checkingFiles, r.findPrograms)
	for _, path := range r.due {
		r.step(&r.checkingFiles, func() { r.checkFile(path) })
	}
	select {
	case <-r.ctx.Done():
		return
	case <-time.After(pause):
	}
	for _, prog := range r.owners {
		r.step(&r.checkingPrograms, func() { r.checkProgram(prog) })
	}
}

func (r *round) step(turn *sync.Mutex, do func()) {
	turn.Lock()
	defer turn.Unlock()
	if r.ctx.Err() != nil {
		return
	}
	if err := safely(func() error { do(); return nil }); err != nil {
		r.wire.complain(err)
	}
}

// commit changes the publisher's state, unless the round has been overtaken.
func (r *round) commit(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ctx.Err() == nil {
		change()
	}
}

// findPrograms also lets go of the programs that have no file open.
func (r *round) findPrograms() {
	r.owners = map[string]program{}
	for path := range r.snapshot.documents {
		if r.snapshot.library.nameAt(path) == "" {
			r.owners[path], _ = r.snapshot.programOf(path)
		}
	}
	open := slices.Collect(maps.Values(r.owners))
	r.commit(func() {
		for prog := range r.reports {
			if slices.Contains(open, prog) {
				continue
			}
			delete(r.reports, prog)
			delete(r.current, prog)
			r.snapshot.parsed.forgetAll(func(path string) bool {
				return !slices.ContainsFunc(open, func(prog program) bool { return prog.reads(path) })
			})
			r.publish("")
		}
	})
}

func (r *round) checkFile(path string) {
	if _, ok := r.owners[path]; !ok {
		return
	}
	prog, name := r.snapshot.programOf(path)
	faults, _ := r.snapshot.analyse(prog).CheckFile(name)
	found := r.snapshot.reporter(prog).byPath(faults)[path]
	r.commit(func() {
		if r.reports[prog] == nil {
			r.reports[prog] = map[string]report{}
		}
		r.reports[prog][path] = found
		delete(r.edited, path)
		r.publish(path)
	})
}

func (r *round) checkProgram(prog program) {
	due := false
	r.commit(func() { due = !r.current[prog] })
	if !due {
		return
	}
	faults, err := r.snapshot.analyse(prog).CheckAll(r.ctx)
	if err != nil {
		return
	}
	found := r.snapshot.reporter(prog).byPath(faults)
	r.commit(func() {
		r.reports[prog], r.current[prog] = found, true
		r.publish("")
	})
}

// publish sends what has changed, and the diagnostics of the edited path even if they have not.
func (r *round) publish(edited string) {
	wanted := r.merged()
	paths := slices.Concat(slices.Collect(maps.Keys(wanted)), slices.Collect(maps.Keys(r.sent)))
	if edited != "" {
		paths = append(paths, edited)
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		old, next := r.sent[path], publication{r.snapshot.uriOf(path), wanted[path]}
		if path != edited && reflect.DeepEqual(old.diagnostics, next.diagnostics) {
			continue
		}
		params := protocol.PublishDiagnosticsParams{URI: next.uri, Diagnostics: append([]protocol.Diagnostic{}, next.diagnostics...)}
		if d := r.snapshot.documents[path]; d != nil {
			params.Version = protocol.NewOptional(d.version)
		} else if old.uri != "" {
			params.URI, next.uri = old.uri, old.uri
		}
		r.sent[path] = next
		if len(next.diagnostics) == 0 {
			delete(r.sent, path)
		}
		if encoded, err := protocol.Marshal(&params); err != nil {
			r.wire.complain(err)
		} else {
			r.wire.notify("textDocument/publishDiagnostics", encoded)
		}
	}
}

// merged picks a report for each path, since several programs may take one
// file. An open file has that of its own program, and another has the longest.
func (r *round) merged() map[string][]protocol.Diagnostic {
	merged := map[string][]protocol.Diagnostic{}
	for prog, reports := range r.reports {
		for path, found := range reports {
			if owner, open := r.owners[path]; (!open || owner == prog) && len(found.diagnostics) > len(merged[path]) {
				merged[path] = found.diagnostics
			}
		}
	}
	return merged
}
