package node_test

import (
	"bytes"
	"strings"
	"testing"

	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

const echo = `
	Side ::= offered(Key) ; adopted(Key).
	Talk ::= ch(Stream(Term), Stream(Term)?).
	procedure app(Side?, Talk?, Talk?).
	app(Side, ch(In, [Side?|Out?]), ch(Out, ToPeer?)) :- obey(In?, ToPeer).
	obey([spin|_], []) :- spin.
	obey([hoard|_], []) :- hoard([]).
	obey([swell|_], []) :- swell(abcdefgh).
	obey([X|In], [X?|Out?]) :- otherwise | obey(In?, Out).
	spin :- spin.
	hoard(L) :- hoard([a|L?]).
	swell(S) :- string(S?) | string_concat([S?, S?], T), swell(T?).`

func offering(t *testing.T, app string, prepare func(ann, bo *person)) (ann, bo *person, source string) {
	ann, bo = pair(t, host)
	prepare(ann, bo)
	ann.start()
	bo.start()
	module, source := compile(t, app)
	ann.must(ann.Offer(node.Offer{To: bo.key, Module: module, Source: source}))
	ann.sees("offered to")
	return ann, bo, source
}

func adopted(t *testing.T, prepare func(ann, bo *person)) (ann, bo *person) {
	ann, bo, _ = offering(t, echo, prepare)
	bo.answers("offers", "accept")
	bo.answers("shipped", "run")
	for p, side := range map[*person]string{ann: "offered(", bo: "adopted("} {
		p.sees("started")
		p.sees(side)
	}
	return ann, bo
}

func TestAdoptionAcrossRestarts(t *testing.T) {
	ann, bo, source := offering(t, echo, func(ann, bo *person) { ann.config.State, bo.config.State = t.TempDir(), t.TempDir() })
	offer := bo.sees("offers")
	if a := offer.Adoption; offer.Kind != node.Offered || a.Peer != ann.key || a.ChannelType != "Talk" || a.Source != source {
		t.Errorf("the offer is %+v", a)
	}
	if bo.Answer(offer.Questions[0], "run") == nil {
		t.Error("an offer was run before its code had come")
	}
	bo.crash()
	ann.crash()
	bo.answers("offers", "accept")
	bo.sees("shipped")
	bo.stop()
	bo.start()
	if a := bo.answers("shipped", "run").Adoption; a.Authority != 0 || a.Signer == a.Peer {
		t.Errorf("the shipment is %+v", a)
	}
	ann.skipTo("offered(")
	bo.skipTo("adopted(")
	bo.crash()
	ann.stop()
	ann.start()
	ann.must(ann.Input(1, "hello"))
	if o := bo.skipTo("hello"); o.App != 1 {
		t.Errorf("the message came from app %d", o.App)
	}
	bo.must(bo.Input(1, "hi"))
	ann.sees("hi")
}

func TestABudgetEndsTheAppAndNotTheHost(t *testing.T) {
	for command, want := range map[string]string{"spin": "its reductions", "hoard": "its memory", "swell": ""} {
		ann, bo := adopted(t, func(_, bo *person) { bo.config.Budget = node.Budget{Reductions: 2_000_000, Memory: 1 << 20} })
		bo.must(bo.Input(1, command))
		if want == "" {
			bo.skipTo("memory")
		} else {
			bo.sees(want)
			ann.sees("ended by the peer")
		}
		bo.must(bo.Input(0, "total"))
		bo.skipTo("0")
	}
}

func TestAdoptionsThatMustNotRun(t *testing.T) {
	const loud = echo + "\nshout :- send_to_user([boo])."
	other, _ := compile(t, echo+"\nextra.")
	swap := func(old, replacement string) func([]byte) []byte {
		return func(p []byte) []byte { return bytes.Replace(p, []byte(old), []byte(replacement), 1) }
	}
	for name, c := range map[string]struct {
		app    string
		tamper func([]byte) []byte
		steps  []string // what bo sees, and then answers
	}{
		"another source":     {echo, swap("spin :-", "spun :-"), []string{"source text does not have"}},
		"damaged code":       {echo, swap("GLPW\x02\x09glp-isa-1\x04main", "GLPW\x02\x09glp-isa-1\x04mean"), []string{"offers", "accept", "loader refuses"}},
		"more authority":     {loud, nil, []string{"offers", "accept", "not given: output"}},
		"no from the person": {echo, nil, []string{"offers", "accept", "shipped", "decline", "declined"}},
		"another module": {echo, func(p []byte) []byte {
			if at := bytes.Index(p, []byte("GLPW")); at > 0 { // its length has two bytes
				return append(append(p[:at-2:at-2], 0x80|byte(len(other.Bytes())>>8), byte(len(other.Bytes()))), other.Bytes()...)
			}
			return p
		}, []string{"offers", "accept", "not the one that was offered"}},
		"another handshake": {echo, func(p []byte) []byte {
			if bytes.Contains(p, []byte("handshake")) {
				return swap("Talk", "Walk")(p)
			}
			return p
		}, []string{"offers", "accept", "shipped", "run", "not the one that was offered"}},
	} {
		t.Run(name, func(t *testing.T) {
			ann, bo, _ := offering(t, c.app, func(ann, _ *person) {
				ann.link.out.tamper = c.tamper
				ann.config.Grant = func(*loader.Module) runtime.Authority { return runtime.OutputAuthority }
			})
			for ; len(c.steps) > 1; c.steps = c.steps[2:] {
				bo.answers(c.steps[0], c.steps[1])
			}
			bo.sees(c.steps[0])
			ann.skipTo("by the peer")
			if err := bo.Input(1, "a"); err == nil || !strings.Contains(err.Error(), "no app") {
				t.Errorf("input to the app gives %v", err)
			}
		})
	}
}
