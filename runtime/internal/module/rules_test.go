package module

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

// The codeless symbols of the clauses below, from 1.
var codeless = []string{"integer/1", "known/1", "</2", "_now/1"}

// Each is the one clause of p/2. An empty reason means that it is accepted.
var clausesByRule = map[artefact.Rule][]struct{ clause, reason string }{
	wire.RuleFraming: {
		{"get_variable 2 0 0; commit; proceed", "polarity is 2"},
		{"get_variable w #8005 0; commit; proceed", "shortest form"},
		{"head_constant #07 0; commit; proceed", "constant tag 7"},
		{"head_constant #0301ff 0; commit; proceed", "UTF-8"},
		{"head_constant #01", "cut short"},
	},
	wire.RuleOpcode: {
		{"0x00; commit; proceed", "0x00"},
		{"commit; 0x54 0 2", "0x54"},
	},
	wire.RuleShape: {
		{"nop; get_variable w 9 0; nop; head_structure f 1 9; nop; unify_void 1; commit; nop; halt; nop", ""},
		{"commit; put_nil 0; put_constant [] 1; requeue 0 2; proceed", ""},
		{"head_structure f 300 0; unify_void 255; unify_void 45; commit; proceed", ""},
		{"clause_next 0; commit; proceed", "clause_next has no place"},
		{"commit; put_list 0", "put_list has no place"},
		{"commit; allocate 1; proceed", "allocate has no place"},
		{"commit; deallocate; proceed", "deallocate has no place"},
		{"proceed", "expected a guard or commit"},
		{"commit", "expected a goal or proceed"},
		{"commit; otherwise; proceed", "found otherwise"},
		{"otherwise; head_nil 0; commit; proceed", "found head_nil"},
		{"commit; proceed; proceed", "clause_try or no_more_clauses"},
		{"commit; proceed; no_more_clauses", "nothing after no_more_clauses"},
		{"commit; put_nil 0; put_nil 1; requeue 0 2; put_nil 0", "found put_nil"},
		{"commit; put_nil 0; proceed", "spawn or requeue"},
		{"commit; put_nil 1; put_nil 0; spawn 0 2; proceed", "next argument is 0"},
		{"head_nil 1; head_nil 0; commit; proceed", "must rise"},
		{"head_nil 0; head_nil 0; commit; proceed", "must rise"},
		{"head_nil 2; commit; proceed", "slot 2"},
		{"get_variable r 9 0; head_structure f 1 9; unify_void 1; commit; proceed", "slot 9"},
		{"get_variable w 8 0; head_structure f 1 9; unify_void 1; commit; proceed", "slot 9"},
		{"head_structure f 0 0; commit; proceed", "no arguments"},
		{"head_structure f 1073741823 0; unify_void 1; commit; proceed", "an element of f/1073741823"},
		{"head_list 0; unify_void 0; unify_void 2; commit; proceed", "fills 0"},
		{"head_list 0; unify_void 3; commit; proceed", "fills 3"},
		{"head_structure f 300 0; unify_void 300; commit; proceed", "1 to 255"},
		{"head_list 0; set_constant []; set_constant []; commit; proceed", "found set_constant"},
		{"commit; put_structure f 1 0; head_variable w 0", "found head_variable"},
		{"head_structure f 1 0; push 9; unify_void 1", "unify_structure after push"},
		{"head_structure f 1 0; push 9; unify_structure g 1; unify_void 1; pop 8", "pop 9"},
		{"head_structure f 1 0; push 9; unify_structure g 1; unify_void 1; pop 9; unify_variable r 9", "unify_variable w, 9"},
		{"head_constant #0500 0; commit; proceed", "bytes or module"},
		{"commit; put_constant #0600 0", "bytes or module"},
	},
	wire.RuleRegisters: {
		{"get_variable w 1073741823 0; get_value r 1073741823 1; commit; proceed", ""},
		{"get_value w 0 0; commit; proceed", "register 0"},
		{"ground 3 0; commit; proceed", "register 3"},
		{"put_variable r 3 0; guard 1 1 0; known 3 0; commit; proceed", "register 3"},
		{"get_variable w 0 0; ground_equal 0 1 0; commit; proceed", "register 1"},
		{"get_variable w 9 0; head_structure f 1 9; unify_void 1; unknown 9; commit; proceed", "register 9"},
		{"get_variable w 9 0; head_structure f 1 9; unify_variable r 9; commit; proceed", "used as a variable"},
		{"head_list 0; unify_variable w 9; push 9", "another use"},
		{"commit; put_structure f 1 0; put_structure g 1 9; put_structure h 1 9", "another use"},
	},
	wire.RuleCalls: {
		{"put_nil 0; guard 1 1 1; commit; proceed", ""},
		{"commit; spawn 5 0; proceed", "symbol 5"},
		{"commit; put_nil 0; spawn 0 1; proceed", "arity 1"},
		{"commit; put_nil 0; spawn 0 2; proceed", "after 1 argument"},
		{"put_nil 0; put_nil 1; guard 0 2 0; commit; proceed", "compiled procedure"},
		{"put_nil 0; put_nil 1; guard 3 2 1; commit; proceed", "cannot be negated"},
		{"commit; put_nil 0; requeue 4 1", "not compiled"},
	},
	wire.RuleWriters: {
		{"get_variable w 0 0; get_value w 0 1; ground 0 0; commit; proceed", ""},
		{"get_variable w 0 0; put_structure + 1 0; set_variable r 0; put_nil 1; guard 3 2 0; commit; put_variable w 0 0; spawn 4 1; proceed", ""},
		{"get_variable w 0 0; put_variable w 0 0; guard 2 1 0; commit; proceed", ""},
		{"get_variable w 0 0; commit; put_variable r 0 0; put_variable r 0 1; requeue 0 2", ""},
		{"get_variable w 0 0; get_value w 0 1; commit; proceed", "occurs 2 times"},
		{"get_variable w 0 0; get_value w 0 1; ground 0 1; commit; proceed", "occurs 2 times"},
		{"get_variable w 0 0; get_value w 0 1; known 0 0; otherwise; put_nil 0; guard 1 1 0; commit; proceed", "occurs 2 times"},
		{"get_variable w 0 0; get_value w 0 1; put_variable w 0 0; guard 1 1 0; commit; proceed", "occurs 2 times"},
		{"get_variable r 0 0; ground 0 0; commit; put_variable w 0 0; put_variable w 0 1; requeue 0 2", "occurs 2 times"},
	},
	wire.RuleNames: {
		{"put_nil 0; guard 4 1 0; commit; proceed", "no builtin guard '_now'/1"},
		{"commit; put_nil 0; spawn 2 1; proceed", "spawns known/1"},
	},
}

func TestRulesOfClauses(t *testing.T) {
	for rule, cases := range clausesByRule {
		for _, c := range cases {
			t.Run(string(rule)+"/"+c.clause, func(t *testing.T) {
				_, err := load(oneClause(2, c.clause, codeless...))
				if c.reason != "" {
					wantRefusal(t, err, rule, c.reason)
				} else if err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func TestProcedureNeedsAClauseAndAnEnd(t *testing.T) {
	for _, code := range []string{"", "no_more_clauses", "clause_try; commit; proceed"} {
		_, err := load(program(0, assemble(code)))
		wantRefusal(t, err, wire.RuleShape, "expected clause_try")
	}
}

func TestClausesAreReadBack(t *testing.T) {
	m, err := load(oneClause(3, `head_list 1; head_variable w 70; unify_void 1; get_variable r 5 2; known 70 1; commit;
		put_variable w 5 0; spawn 1 1; put_variable r 70 0; put_nil 1; put_constant #0401 2; requeue 0 3`, "_now/1"))
	if err != nil {
		t.Fatal(err)
	}
	type patterns = []isa.Pattern
	void := isa.Pattern{Kind: isa.VoidPattern}
	writer := func(v int) isa.Pattern { return isa.Pattern{Kind: isa.WriterPattern, Var: v} }
	reader := func(v int) isa.Pattern { return isa.Pattern{Kind: isa.ReaderPattern, Var: v} }
	want := []isa.Procedure{{Name: "p", Arity: 3, Clauses: []isa.Clause{{
		Vars:   2,
		Head:   patterns{void, {Kind: isa.StructurePattern, Functor: ".", Args: patterns{writer(0), void}}, reader(1)},
		Guards: []isa.Call{{Name: "known", Callee: isa.Codeless, Negated: true, Args: patterns{reader(0)}}},
		Body: []isa.Call{
			{Name: "_now", Callee: isa.Codeless, Args: patterns{writer(1)}},
			{Name: "p", Args: patterns{reader(0), {}, {Constant: wire.Constant{Kind: wire.Boolean, Int: 1}}}},
		},
		Tail: true,
	}}}}
	if diff := cmp.Diff(want, m.Procedures()); diff != "" {
		t.Error(diff)
	}
}

func TestRulesOfTheContainer(t *testing.T) {
	good := oneClause(0, "commit; proceed").Sign(testSource, testKey)
	body := good[:len(good)-certificateSize]
	edit := func(at int, b byte) []byte { return slices.Concat(good[:at], []byte{b}, good[at+1:]) }
	for _, c := range []struct {
		data   []byte
		rule   artefact.Rule
		reason string
	}{
		{nil, wire.RuleVersion, "empty"},
		{[]byte("% Greets.\nhello(world).\n"), wire.RuleVersion, "GLP source"},
		{[]byte("-----BEGIN PRIVATE KEY-----\n"), wire.RuleVersion, "key file"},
		{[]byte("\x7fELF\x02\x01:-"), wire.RuleVersion, "does not start with GLPW"},
		{[]byte("GLPW\x04\x09glp-isa-3"), wire.RuleVersion, "format 4 with instruction set 'glp-isa-3', but only code format 2 with instruction set 'glp-isa-1'"},
		{[]byte("GLPW\x09\xff"), wire.RuleVersion, "format 9,"},
		{append(bytes.Clone(good), 0), wire.RuleFraming, "1 stray byte"},
		{bytes.Replace(good, []byte("test"), []byte("tes\xff"), 1), wire.RuleFraming, "UTF-8"},
		{bytes.Replace(good, []byte("test"), []byte("best"), 1), wire.RuleCertificate, "altered"},
		{edit(len(body)+33, 9), wire.RuleCertificate, "does not verify"},
		{edit(len(good)-1, good[len(good)-1]^1), wire.RuleCertificate, "does not verify"},
		{edit(len(body), 31), wire.RuleCertificate, "31 bytes"},
		{slices.Concat(body, make([]byte, 1+32+32+1)), wire.RuleCertificate, "empty"},
		{slices.Concat(good, make([]byte, artefact.MaxSize)), wire.RuleLimit, "64 MiB"},
	} {
		_, err := Load(c.data, Expect{})
		wantRefusal(t, err, c.rule, c.reason)
	}
	for size := len("GLPW"); size < len(good); size++ {
		_, err := Load(good[:size], Expect{})
		wantRefusal(t, err, wire.RuleFraming, "left")
	}
}

func TestExpectedIdentities(t *testing.T) {
	data := oneClause(0, "commit; proceed").Sign(testSource, testKey)
	signer := artefact.PublicKeyOf(testKey)
	if _, err := Load(data, Expect{Source: &testSource, Signer: &signer}); err != nil {
		t.Error(err)
	}
	_, err := Load(data, Expect{Source: &artefact.Hash{}})
	wantRefusal(t, err, wire.RuleCertificate, "source identity is "+testSource.String())
	_, err = Load(data, Expect{Signer: &artefact.PublicKey{7}})
	wantRefusal(t, err, wire.RuleCertificate, "signer is "+signer.String())
}

func TestRulesOfTables(t *testing.T) {
	unit := assemble("clause_try; commit; proceed; no_more_clauses")
	at := func(name string, arity, offset int) artefact.Symbol {
		return artefact.Symbol{Name: name, Arity: arity, Compiled: true, Offset: offset, Length: len(unit)}
	}
	p, q, number := at("p", 0, 4), at("q", 0, 0), artefact.Symbol{Name: "number", Arity: 1}
	for _, c := range []struct {
		symbols []artefact.Symbol
		exports []artefact.Export
		reason  string
	}{
		{[]artefact.Symbol{number, p, q}, nil, ""},
		{[]artefact.Symbol{p, at("number", 1, 0), number}, nil, ""},
		{[]artefact.Symbol{p, at("p", 0, 0)}, nil, "p/0 twice"},
		{[]artefact.Symbol{p, q, {Name: "q"}}, nil, "q/0 twice"},
		{[]artefact.Symbol{p, q, number, number}, nil, "number/1 twice"},
		{[]artefact.Symbol{p, q}, []artefact.Export{{Name: "p"}, {Name: "p"}}, "exported twice"},
		{[]artefact.Symbol{p, q, number}, []artefact.Export{{Name: "number", Arity: 1}}, "not a compiled symbol"},
		{[]artefact.Symbol{p}, nil, "offset 0 belongs to no procedure"},
		{[]artefact.Symbol{q}, nil, "offset 4 belongs to no procedure"},
		{[]artefact.Symbol{p, q, at("r", 0, 2)}, nil, "overlaps"},
		{[]artefact.Symbol{q, at("r", 0, 5)}, nil, "has only 8"},
	} {
		_, err := load(&artefact.Body{Symbols: c.symbols, Exports: c.exports, Code: bytes.Repeat(unit, 2)})
		if c.reason != "" {
			wantRefusal(t, err, wire.RuleTables, c.reason)
		} else if err != nil {
			t.Error(err)
		}
	}
}

func TestLimits(t *testing.T) {
	// nest opens a structure inside each position given, then fills what is left.
	nest := func(functor string, depth int, inTail bool) *artefact.Body {
		code := assemble("clause_try; commit")
		empty := assemble("set_constant []")
		for slot := range depth {
			code = isa.AppendInstruction(code, isa.Instruction{Op: isa.OpPutStructure, Functor: functor, Arity: 2, Slot: slot})
			if inTail {
				code = append(code, empty...)
			}
		}
		if !inTail {
			code = append(code, bytes.Repeat(empty, depth)...)
		}
		return program(1, slices.Concat(code, empty, assemble("requeue 0 1; no_more_clauses")))
	}
	for _, within := range []*artefact.Body{
		oneClause(isa.MaxArity, "commit; proceed"),
		nest("f", isa.MaxDepth, true),
		nest(".", isa.MaxDepth, false),
		nest(".", 3*isa.MaxDepth, true),
	} {
		if _, err := load(within); err != nil {
			t.Error(err)
		}
	}
	for _, c := range []struct {
		body   *artefact.Body
		reason string
	}{
		{oneClause(isa.MaxArity+1, "commit; proceed"), "1024 arguments"},
		{nest("f", isa.MaxDepth+1, true), "nested deeper"},
		{nest(".", isa.MaxDepth+1, false), "nested deeper"},
		{oneClause(isa.MaxArity, strings.Repeat("commit; proceed; clause_try; ", 100_000)+"commit; proceed"), "void positions"},
	} {
		_, err := load(c.body)
		wantRefusal(t, err, wire.RuleLimit, c.reason)
	}
}

func TestNamesBringTheirAuthority(t *testing.T) {
	for _, c := range []struct {
		codeless  []string
		authority builtin.Authority
		kernels   []string
	}{
		{nil, builtin.Pure, nil},
		{[]string{"wait/1"}, builtin.Clock, nil},
		{[]string{"_sign/3", "_add/3"}, builtin.Key, []string{"_add", "_sign"}},
		{[]string{"merge/3"}, builtin.Pure, nil},
		{[]string{"send_to_user/1", "now/1", "_now/1"}, builtin.Output | builtin.Clock, []string{"_now", "_output"}},
	} {
		m, err := load(oneClause(0, "commit; proceed", c.codeless...))
		if err != nil {
			t.Fatal(err)
		}
		var kernels []string
		for _, k := range m.Kernels() {
			kernels = append(kernels, k.Name)
		}
		if m.Authority() != c.authority || !slices.Equal(kernels, c.kernels) {
			t.Errorf("%v: got %v and %v, want %v and %v", c.codeless, m.Authority(), kernels, c.authority, c.kernels)
		}
	}
	for _, unbound := range []string{"_add/2", "merge/2", ":merge/3"} {
		_, err := load(oneClause(0, "commit; proceed", unbound))
		wantRefusal(t, err, wire.RuleNames, "there is no kernel")
	}
}
