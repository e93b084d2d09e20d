package codegen_test

import (
	"encoding/hex"
	"errors"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/artefact"
	"glpc/codegen"
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// flat takes source text as a flat program, with its procedures in source order.
func flat(t failer, source string) *codegen.Program {
	t.Helper()
	file, diagnostics := frontend.Parse("test.glp", []byte(source))
	if err := diagnostics.Err(); err != nil {
		t.Fatalf("%v", err)
	}
	p := &codegen.Program{Name: "test"}
	p.Procedures = file.Procedures
	return p
}

func compile(t failer, source string) (*artefact.Body, []isa.Procedure) {
	t.Helper()
	body, err := codegen.Generate(flat(t, source))
	if err != nil {
		t.Fatalf("%v", err)
	}
	procedures, err := readBack(body)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return body, procedures
}

func TestBytes(t *testing.T) {
	body, _ := compile(t, "marks([_|Xs], [x|Ms?]) :- marks(Xs?, Ms).\nmarks([], []).")
	want := "01 12012e0200 20000a 200000 12012e0201 21030178 200101 04 30010000 30000101 510002 01 1100 1101 04 05 03"
	if got := hex.EncodeToString(body.Code); got != strings.ReplaceAll(want, " ", "") {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// Each listing is that of the first procedure, less its no_more_clauses.
var listings = []struct{ name, source, want string }{
	{
		"nested structures",
		`ship(order(item(Id, N), Rush), Out?) :- ground(Id?), 2 * (N? + 1) > 9 | log(bulk([Id?, N?], Rush?), Out).
		log(_, _).`,
		`clause_try; get_variable w, 10, 0; head_structure order, 2, 10
		push 11; unify_structure item, 2; unify_variable w, 0; unify_variable w, 1; pop 11; unify_variable w, 11
		unify_variable w, 2; get_variable r, 3, 1; ground 0, 0
		put_structure '*', 2, 0; unify_constant 2; put_structure '+', 2, 12; set_variable r, 1; set_constant 1
		put_bound_const 9, 1; guard '>'/2, 2, 0; commit
		put_structure bulk, 2, 0; put_structure '.', 2, 13; set_variable r, 0
		put_structure '.', 2, 14; set_variable r, 1; set_constant []; unify_variable r, 2
		put_variable w, 3, 1; requeue log/2, 2`,
	},
	{
		"guards and a kernel",
		`bump(N, M?) :- integer(N?) | '_add'(N?, 1, M).
		bump(X, X?) :- ~ground(X?) | true.
		bump(_, none) :- otherwise | true.`,
		`clause_try; get_variable w, 0, 0; get_variable r, 1, 1; put_variable r, 0, 0; guard integer/1, 1, 0; commit
		put_variable r, 0, 0; put_bound_const 1, 1; put_variable w, 1, 2; spawn '_add'/3, 3; proceed
		clause_try; get_variable w, 0, 0; get_value r, 0, 1; ground 0, 1; commit; proceed
		clause_try; get_variable w, 10, 0; head_constant none, 1; otherwise; commit; proceed`,
	},
	{
		"get_value only after a whole argument",
		`p([X], X?).`,
		`clause_try; head_structure '.', 2, 0; unify_variable w, 0; unify_constant []; get_variable r, 0, 1; commit; proceed`,
	},
	{
		"a guard has its own instruction only for readers of the head",
		`p(A, B) :- A? =?= B?, A? =?= a, known(A), unknown(B?), no_readers(C?) | true.`,
		`clause_try; get_variable w, 0, 0; get_variable w, 1, 1; ground_equal 0, 1, 0
		put_variable r, 0, 0; put_bound_const a, 1; guard '=?='/2, 2, 0; put_variable w, 0, 0; guard known/1, 1, 0
		put_variable r, 1, 0; guard unknown/1, 1, 0; put_variable r, 2, 0; guard no_readers/1, 1, 0; commit; proceed`,
	},
	{
		"true does not take the tail goal's place",
		`p(_) :- true, p([]), p([_, _X | _X]), true.`,
		`clause_try; get_variable w, 10, 0; commit; put_bound_nil 0; spawn p/1, 1
		put_structure '.', 2, 0; unify_variable w, 11; put_structure '.', 2, 12; set_variable w, 13; set_variable w, 14; requeue p/1, 1`,
	},
	{
		"temporaries start above the arity",
		`p([], [], [], [], [], [], [], [], [], [], _).`,
		`clause_try; head_nil 0; head_nil 1; head_nil 2; head_nil 3; head_nil 4; head_nil 5; head_nil 6; head_nil 7
		head_nil 8; head_nil 9; get_variable w, 11, 10; commit; proceed`,
	},
}

func TestListings(t *testing.T) {
	for _, c := range listings {
		t.Run(c.name, func(t *testing.T) {
			body, _ := compile(t, c.source)
			var listing strings.Builder
			if err := body.Disassemble(&listing); err != nil {
				t.Fatal(err)
			}
			var got, want []string
			for _, line := range strings.Split(listing.String(), "\n")[1:] {
				_, text, _ := strings.Cut(strings.TrimSpace(line), " ")
				if text = strings.TrimSpace(text); text == "no_more_clauses" {
					break
				}
				got = append(got, text)
			}
			for text := range strings.SplitSeq(strings.ReplaceAll(c.want, "\n", ";"), ";") {
				want = append(want, strings.TrimSpace(text))
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestSymbolOrder(t *testing.T) {
	body, procedures := compile(t, `
		z(X) :- number(X?), X? =< 1, X? < 1, ground(X?), wait_until(1), wait(1) | '_now'(_), number(X?).
		number(_).`)
	var got []string
	for _, s := range body.Symbols {
		got = append(got, s.String())
	}
	want := []string{"z/1", "number/1", "'<'/2", "'=<'/2", "'_now'/1", "number/1", "wait/1", "wait_until/1"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if c := procedures[0].Clauses[0]; c.Guards[0].Callee != isa.Codeless || c.Body[1].Callee != 1 {
		t.Errorf("the guard number/1 and the procedure number/1 are confused: %+v", c)
	}
}

func wantRefusal(t *testing.T, p *codegen.Program, rule artefact.Rule) {
	t.Helper()
	_, err := codegen.Generate(p)
	if refusal, ok := errors.AsType[*artefact.Error](err); !ok || refusal.Rule != rule {
		t.Errorf("got %v, want a refusal under %s", err, rule)
	}
}

func TestUnlinkedProgramsAreRefused(t *testing.T) {
	wantRefusal(t, flat(t, "p :- q."), wire.RuleNames)
	wantRefusal(t, flat(t, "p :- q | true.\nq."), wire.RuleNames)
	wantRefusal(t, flat(t, "'_now'(0)."), wire.RuleTables)
}

func TestSharedTermsCannotOutgrowTheLimit(t *testing.T) {
	for doublings, text := range map[int]string{60: "a", 7: strings.Repeat("a", 1<<20)} {
		term := &frontend.Term{Kind: frontend.String, Text: text}
		for range doublings {
			term = &frontend.Term{Kind: frontend.Structure, Text: "f", Args: []*frontend.Term{term, term}}
		}
		p := flat(t, "p(_).")
		p.Procedures[0].Clauses[0].Head.Args[0] = term
		wantRefusal(t, p, wire.RuleLimit)
	}
}

func length(list isa.Pattern) (n int) {
	for ; list.IsCell(); list = list.Args[1] {
		n++
	}
	return n
}

func TestLongListsCostNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const elements = 500_000
	goal := "p([" + strings.Repeat("a,", elements-1) + "a])"
	_, procedures := compile(t, goal+" :- "+goal+".")
	c := procedures[0].Clauses[0]
	for _, list := range []isa.Pattern{c.Head[0], c.Body[0].Args[0]} {
		if n := length(list); n != elements {
			t.Errorf("got %d elements, want %d", n, elements)
		}
	}
}
