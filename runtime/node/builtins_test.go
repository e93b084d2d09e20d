package node_test

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"glpc"
	"glpc/internal/builtin"
	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/internal/simnet"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// A strain is the worst that an app can do with one guard or kernel.
type strain struct {
	// args are its arguments, in which A? and B? are made by the procedures a and b of inputs.
	args, a, b string
	// aborts is set if no input lets an app's call succeed, and fills if it aborts once it
	// has used up the app's memory.
	aborts, fills bool
}

// inputs makes terms of about N words.
const inputs = `
	small(_, 0).
	list(0, []).
	list(N, [N?|Xs?]) :- N? > 0 | M := N? - 1, list(M?, Xs).
	sum(0, 1000000000).
	sum(N, E? + 1) :- N? > 0 | M := N? - 1, sum(M?, E).
	parts(N, [f|Xs?]) :- list(N?, Xs).
	wide(N, F?) :- parts(N?, Xs), F =.. Xs? .
	repeat(1, S, S?).
	repeat(N, S, R?) :- N? > 1, string(S?) | M := N? // 2, string_concat([S?, S?], T), repeat(M?, T?, R).
	text(N, S?) :- repeat(N?, 'a b c d ', S).
	longer(N, S?) :- text(N?, T), string_concat([T?, z], S).
	texts(0, []).
	texts(N, [ab|Xs?]) :- N? > 0 | M := N? - 1, texts(M?, Xs).
	codes(0, []).
	codes(N, [97|Xs?]) :- N? > 0 | M := N? - 1, codes(M?, Xs).
	values(0, []).
	values(N, [number(N?)|Xs?]) :- N? > 0 | M := N? - 1, values(M?, Xs).
	blanks(N, S?) :- repeat(N?, '        ', S).
	digits(N, S?) :- repeat(N?, '12345678', S).
	source(N, S?) :- M := N? // 16, repeat(M?, '1,', T), string_concat(['[', T?, '1]'], S).
	declaration(N, S?) :- M := N? // 16, repeat(M?, '% comment\n', T), string_concat([T?, 'procedure p(Integer?).'], S).
	key(_, K?) :- self_key(K).
	signed(N, S?) :- M := N? // 4, list(M?, Xs), self_key(K), sign(Xs?, K?, S).
	own(_, M?) :- self_module(M).
	identity(_, T?) :- find_type(sink/1, T).
	peer(_, '0000000000000000000000000000000000000000000000000000000000000001').
	procedure sink(Integer?).
	sink(_).
	procedure carry(Stream(Integer)?).
	carry(_).`

func strains() map[string]strain {
	all := map[string]strain{
		"=?=/2": {args: "A?, B?", a: "list", b: "list"}, `=?\=/2`: {args: "A?, B?", a: "list", b: "list"},
		"@</2": {args: "A?, B?", a: "text", b: "longer"},

		"_random/4": {args: "1, 10, _, _"}, "_split_random_seed/3": {args: "1, _, _"},
		"_list_to_tuple/2": {args: "A?, _", a: "parts"}, "_tuple_to_list/2": {args: "A?, _", a: "wide"},
		"_string_concat/2": {args: "[A?, B?], _", a: "text", b: "text"}, "_term_to_string/2": {args: "A?, _", a: "list"},
		"_hash/2": {args: "A?, _", a: "text"}, "_string_to_term/2": {args: "A?, _", a: "source"},
		"_allocate_mutual_reference/2": {args: "_, _"},
		"_stream_append/3":             {args: "Ref?, A?, _", a: "list"}, "_close_mutual_reference/1": {args: "Ref?"},

		"precedes/2":    {args: "A?, B?", a: "list", b: "list"},
		"_text_slice/4": {args: "A?, 1, 1000000000, _", a: "text"}, "_text_find/3": {args: "A?, B?, _", a: "text", b: "longer"},
		"_text_split/3": {args: "A?, ' ', _", a: "text"}, "_text_join/3": {args: "A?, ', ', _", a: "texts"},
		"_text_replace/4": {args: "A?, a, bc, _", a: "text"}, "_text_strip/3": {args: "A?, B?, _", a: "text", b: "text"},
		"_text_from_codes/2": {args: "A?, _", a: "codes"}, "_text_fixed/3": {args: "0.1, 20, _"},
		"_json_parse/2": {args: "A?, _", a: "source"}, "_json_print/3": {args: "array(A?), 2, _", a: "values"},
		"_csv_parse/3": {args: "A?, ',', _", a: "source"}, "_csv_print/3": {args: "[A?], ',', _", a: "texts"},
		"_time_from_date/2": {args: "date(2000, 1, 1, 0, 0, 0), _"},

		"_now/1": {args: "_"}, "_set_clock/1": {args: "0", aborts: true},
		"_start_clock/1": {args: "1"}, "_rated/2": {args: "1, _", fills: true}, "_step_clock/2": {args: "1, _"},
		"_output/1":   {args: "A?", a: "list"},
		"_self_key/1": {args: "_"}, "_sign/3": {args: "A?, B?, _", a: "list", b: "key"}, "_signature/2": {args: "A?, _", a: "signed"},

		"_self_module/1": {args: "_"}, "_decompose_module/4": {args: "A?, _, _, _", a: "own"},
		"_run/2": {args: "carry(A?), B?", a: "list", b: "own"}, "_run/3": {args: "sink(1), A?, B?", a: "identity", b: "own"},
		"_find_type/2": {args: "A?, _", a: "declaration"}, "_find_type/3": {args: "A?, [], _", a: "declaration", aborts: true},
		"_opaque_type/3": {args: "A?/1, B?, _", a: "text", b: "own", aborts: true},
		"_load_file/2":   {args: "A?, _", a: "text", aborts: true},

		"_send/3":           {args: "A?, '_w'(B?, 0), B?", a: "list", b: "peer"},
		"_authorise_link/2": {args: "'_w'(B?, 1), A?", a: "text", b: "peer", aborts: true},
		"_declare/1":        {args: "address(B?, A?)", a: "text", b: "peer"},
		"_remove/1":         {args: "place(A?)", a: "text"},
		"_peer_address/2":   {args: "A?, _", a: "text", aborts: true}, "_peer_app/2": {args: "A?, _", a: "text", aborts: true},
		"_punch_udp/1": {args: "A?", a: "text"}, "_self_app/2": {args: "_, _"},
		"_place_declare/3": {args: "A?, 10, _", a: "text"}, "_place_remove/1": {args: "A?", a: "text"},
		"_trust_declare/2": {args: "A?, B?", a: "text", b: "text", aborts: true},
		"_peer_declare/1":  {args: "A?", a: "peer"}, "_address_declare/2": {args: "B?, A?", a: "text", b: "peer"},
	}
	for names, s := range map[string]strain{
		"integer real number string module constant compound list is_mutual_ref known unknown ground no_readers": {args: "A?", a: "list"},
		`< > =< >= =:= =\=`: {args: "A?, B?", a: "sum", b: "sum"},
		"wait wait_until":   {args: "A?", a: "sum"},
		"_text_length _text_chars _text_words _text_tokens _text_lower _text_upper _text_normalize _text_to_codes": {args: "A?, _", a: "text"},
		"_text_trim _text_trim_start _text_trim_end":                                                               {args: "A?, _", a: "blanks"},
		"_text_to_number _time_parse":                                                                              {args: "A?, _", a: "digits"},
		"_time_print _time_to_date":                                                                                {args: "0, _"},
		"otherwise when_idle":                                                                                      {a: "list"},
		"widowed widowed_reader":                                                                                   {args: "In?", a: "list"},
		"widowed_writer":                                                                                           {args: "Out", a: "list"},
		"_add _sub _mul _div _idiv _mod _pow":                                                                      {args: "4611686018427387904, 3, _"},
		"_abs _sqrt _exp _ln _log10 _sin _cos _tan _asin _acos _atan _real _integer _round _floor _ceil": {args: "0.5, _"},
	} {
		arity := 0
		if s.args != "" {
			arity = 1 + strings.Count(s.args, ",")
		}
		for name := range strings.FieldsSeq(names) {
			all[fmt.Sprintf("%s/%d", name, arity)] = s
		}
	}
	return all
}

// source is an app that makes its inputs when its person gives it a size, and then tries
// the guard or the kernel for ever.
func (s strain) source(name string, isGuard bool) string {
	call := spelling.Quote(name)
	if s.args != "" {
		call += "(" + s.args + ")"
	}
	ends, ref := "_, _", ""
	switch s.args {
	case "In?":
		ends = "In, _"
	case "Out":
		ends = "_, Out?"
	}
	if strings.Contains(s.args, "Ref?") {
		ref = "'_allocate_mutual_reference'(Ref, _), "
	}
	try := fmt.Sprintf("try(A, B, %s) :- ground(A?), ground(B?) | %s%s.", ends, ref, call)
	if isGuard {
		try = fmt.Sprintf("try(A, B, %s) :- ground(A?), ground(B?), %s | true.\ntry(_, _, _, _) :- otherwise | true.", ends, call)
	}
	loop := "try(A?, B?, none, none)"
	if ends != "_, _" {
		loop = map[string]string{"In?": "try(A?, B?, X?, none), keep(X)", "Out": "try(A?, B?, none, X), hold(X?)"}[s.args]
	}
	return fmt.Sprintf(`-mode(system).
		Side ::= offered(Key) ; adopted(Key).
		Talk ::= ch(Stream(Term), Stream(Term)?).
		procedure app(Side?, Talk?, Talk?).
		app(_, ch(In, Out?), ch(_, [])) :- begin(In?, Out).
		begin([N|_], Out?) :- integer(N?) | start_clock(1), %s(N?, A), %s(N?, B), ready(A?, B?, Out).
		ready(A, B, [ready]) :- ground(A?), ground(B?) | loop(A?, B?).
		loop(A, B) :- ground(A?), ground(B?) | %s, loop(A?, B?).
		keep(X?) :- wait(1000000000) | X = 1.
		hold(_) :- wait(1000000000) | true.
		%s
		%s`, cmp.Or(s.a, "small"), cmp.Or(s.b, "small"), loop, try, inputs)
}

// compileSystem compiles a module that may call kernels.
func compileSystem(t *testing.T, source string) *loader.Module {
	t.Helper()
	library, err := os.ReadFile("../../linker/library.glp")
	if err != nil {
		t.Fatal(err)
	}
	files := fstest.MapFS{"self.glp": {Data: library}, "system/app.glp": {Data: []byte(source)}}
	program, err := glpc.Compile(glpc.Source{FS: files, Root: ".", Path: "system/app.glp"})
	if err != nil {
		t.Fatal(err)
	}
	module, err := program.Build(keyOf("signer"))
	if err != nil {
		t.Fatal(err)
	}
	return module
}

// A strained person has an app under strain, of whose own output and faults only a count is kept.
type strained struct {
	*person
	fault atomic.Pointer[runtime.Fault] // the latest
	// The node's own goroutine puts the next question as soon as it has an answer.
	questions       int
	askedAt, wait   int64 // in slices
	memory, largest int64
}

func underStrain(p *person, budget node.Budget) *strained {
	s := &strained{person: p, questions: 4, memory: 8 * budget.Memory}
	p.link.Network = simnet.New([]string{"alone"}, nil).Node(0)
	p.config.Budget, p.config.MaxMemory = budget, s.memory
	p.config.Grant = func(*loader.Module) runtime.Authority { return builtin.Full }
	p.config.Fault = func(f runtime.Fault) { s.fault.Store(&f) }
	p.config.Show = s.show
	return s
}

func (s *strained) show(o node.Output) {
	runs, bytes := s.Meters()
	s.largest = max(s.largest, bytes)
	switch {
	case o.Kind != node.Said:
		s.outputs <- o
		return
	case o.Text == "pong":
		s.wait = max(s.wait, runs-s.askedAt)
	case o.Text != "ready":
		return
	}
	if s.questions == 0 {
		s.outputs <- node.Output{Text: "all answered"}
		return
	}
	s.questions--
	s.askedAt = runs
	if err := s.Input(0, "ping"); err != nil {
		s.Log(err) // the node has been stopped
	}
}

const pinged = `
	main([ping|In], [pong|Out?], Net) :- main(In?, Out, Net?).
	main([], [], _).`

// The app runs at both ends. At ann's its work has no bound, and she must still get answers
// within a few slices. At bo's it must be ended, which takes hours unless its work is charged.
func (s strain) try(t *testing.T, name string, isGuard bool, words int64) {
	if s.a == "" {
		words = 1 // it has no large input
	}
	first, second := pair(t, pinged)
	memory := max(128*words, 4<<20)
	ann := underStrain(first, node.Budget{Reductions: 1 << 60, Memory: memory})
	bo := underStrain(second, node.Budget{Reductions: 60*words + 200_000, Memory: memory})
	ann.start()
	bo.start()
	ann.must(ann.Offer(node.Offer{To: bo.key, Module: compileSystem(t, s.source(name, isGuard))}))
	bo.answers("offers", "accept")
	bo.answers("shipped", "run")
	bo.sees("started")
	ann.skipTo("started")

	ann.must(ann.Input(1, fmt.Sprint(words)))
	ann.skipTo("all answered")
	_ = bo.Input(1, fmt.Sprint(words)) // ann's may have used up its memory by now, which ends both
	bo.skipTo("ended")
	for _, p := range []*strained{ann, bo} {
		p.stop() // this fails if the host has reached its own limit
		if p.wait > 8 || p.largest > p.memory {
			t.Errorf("the host answered after %d slices, and took %d bytes of %d", p.wait, p.largest, p.memory)
		}
	}
	switch fault := cmp.Or(ann.fault.Load(), bo.fault.Load()); {
	case fault != nil && (!s.aborts && !s.fills || !strings.HasPrefix(fault.Kernel, name)):
		t.Errorf("the app has the fault %.300v", *fault)
	case fault == nil && s.aborts:
		t.Error("the kernel does not abort")
	}
}

func tryEveryStrain(t *testing.T, words int64) {
	all := strains()
	each := func(name string, arity int, isGuard bool) {
		row := fmt.Sprintf("%s/%d", name, arity)
		t.Run(row, func(t *testing.T) {
			s, ok := all[row]
			if !ok {
				t.Fatal("it has no case in strains")
			}
			s.try(t, name, isGuard, words)
		})
	}
	for _, g := range builtin.Guards() {
		each(g.Name(), g.Arity(), true)
	}
	for _, k := range builtin.Kernels() {
		if k.Authority != builtin.IO {
			each(k.Name, k.Arity, false)
		}
	}
}

func TestNoAppIsGivenTheAuthorityForIO(t *testing.T) {
	first, bo := pair(t, pinged)
	ann := underStrain(first, node.Budget{})
	ann.start()
	err := ann.Offer(node.Offer{To: bo.key, Module: compileSystem(t, strain{args: "_"}.source("_entropy", false))})
	if err == nil || !strings.Contains(err.Error(), "not given: io") {
		t.Errorf("got %v", err)
	}
}

func TestNoGuardOrKernelLetsAnAppHoldUpItsHost(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a minute under the race detector")
	}
	tryEveryStrain(t, 1<<12)
}

// These inputs fill much of an app's usual 256 MiB.
func TestSoakNoGuardOrKernelLetsAnAppHoldUpItsHost(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("set GLPC_SOAK to run it")
	}
	tryEveryStrain(t, 1<<21)
}
