package chart

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"glpc/runtime/sim"
)

func TestPage(t *testing.T) {
	chromium := startBrowser(t)
	for _, test := range []struct {
		name      string
		recording *Recorder
		check     func(browser)
	}{
		{"introduction", introduction(t), checkIntroduction},
		{"mouse", conversation(), checkMouse},
		{"keyboard", conversation(), checkKeyboard},
		{"controls", conversation(), checkControls},
		{"markup", markupEverywhere(), checkMarkup},
		{"long", ring(5000, 40, 1), checkLong},
		{"burst", ring(5000, 2, 5000), checkBurst},
		{"cut", ring(maxMessages+7, 3, 1), func(b browser) {
			b.expect("#cut:not([hidden])", "This chart is cut: it shows the first 50,000 of 50,007 messages, "+
				"and nothing after step 100000. Use --trace for the whole run.")
		}},
		{"tables cut", tablesBeyondBudget(), func(b browser) {
			b.press("Home")
			b.expect(".row", "_w(p,1)")
			b.press("End")
			b.expect("#tables", "The tables are cut: they were too large to record from step 2 on.")
		}},
		{"empty", New("nothing"), func(b browser) {
			b.press("ArrowDown", "End", "ArrowRight")
			b.expect(".remark", "No message was sent.")
		}},
	} {
		t.Run(test.name, func(t *testing.T) { test.check(chromium.open(t, test.recording)) })
	}
}

const (
	call  = "_w(q,0) := [hi(_r(p,1)) | _w(q,0)]"
	value = "_r(p,1) := [add]"
	ack   = "ack(_r(p,1))"
)

// conversation has every kind of event, and a message that overtakes another.
func conversation() *Recorder {
	r := New("conversation", "p", "q", "s")
	at := func(step int) Moment { return Moment{step, time.Duration(step/7) * 1500 * time.Millisecond} }
	r.Tables("s", []Row{{"Writers", "_w(s,1)", "idle"}})
	r.Send(at(1), Message{1, "p", "q", ColdCall, call, "_w(q,0)", []string{"_r(p,1)"}})
	r.Send(at(2), Message{2, "p", "q", Value, value, "_r(p,1)", nil})
	r.Output(at(2), "p", "asked")
	r.Tables("p", []Row{{"Pending", "_r(p,1)", "pending at p"}})
	r.Deliver(at(3), 2)
	r.Tables("q", []Row{{"Early", "_r(p,1)", "early at q"}})
	r.Deliver(at(4), 1)
	r.Tables("q", nil)
	r.Send(at(5), Message{3, "q", "p", Ack, ack, "_r(p,1)", nil})
	r.Deliver(at(6), 3)
	r.Tables("p", nil)
	r.Send(at(7), Message{4, "s", "p", Request, "req(_r(p,9))", "_r(p,9)", nil})
	r.Deliver(at(8), 4)
	r.Fault(at(9), "s", "failed: go(1)")
	r.Note(at(9), "q", "cut off")
	r.Send(at(10), Message{5, "s", "q", Value, "_w(q,4) := late", "_w(q,4)", nil})
	return r
}

func checkMouse(b browser) {
	b.expect("#cut:not([hidden])")
	b.expect(".row", "idle")
	b.expect(".mark text", "▸ asked", "✕ failed: go(1)", "◇ cut off")
	b.expect(".time", "1.5 s", "0 ms")
	overtakes := eval[bool](b, `{
		const [first, second] = [...document.querySelectorAll("#diagram .shaft")].map(shaft => shaft.getBBox());
		first.y < second.y && first.y + first.height > second.y + second.height }`)
	if !overtakes {
		b.t.Error("the second arrow does not overtake the first")
	}

	b.click(".label text", value)
	b.expect("#selection pre", value)
	b.expect(".label.linked text", value, ack)
	b.expect(".label.carrier text", call)
	b.expect(".entry code", call, value, ack)
	b.expect(".row", "pending at p", "idle")
	b.expect(".row.added.linked", "pending at p")

	b.click(".moments button", "Delivered")
	b.expect(".row", "pending at p", "early at q", "idle")
	b.expect(".row.added", "early at q")

	b.click(".entry", call)
	b.expect(".row", "idle")
	b.click(".name", "_r(p,1)")
	b.expect("#selection pre", value)

	b.click(".tip.request", "")
	b.expect("#selection pre", "req(_r(p,9))")
}

func checkKeyboard(b browser) {
	b.press("ArrowDown", "ArrowRight")
	b.expect("#selection pre", call)
	b.expect("#tables h2", "Tables after step 4")
	b.expect(".row.removed", "early at q")
	b.press("End")
	b.expect(".moments > span", "Never delivered")
	b.press("ArrowUp", "ArrowUp")
	b.expect("#selection pre", "failed: go(1)")
	b.press("Escape")
	b.expect("#diagram .selected")
}

func checkControls(b browser) {
	b.search("_R(p,1)")
	b.expect(".label text", call, value, ack)
	b.click("#hide-acks", "")
	b.expect(".label text", call, value)
	b.expect("#summary", "3 agents · 2 of 5 messages · 1 fault")
	b.click(".label text", value)
	b.click(".entry", ack)
	b.expect(".label.selected text", ack)
	b.search("s -> p")
	b.expect(".label text", "req(_r(p,9))")

	const background = `getComputedStyle(document.body).backgroundColor`
	before := eval[string](b, background)
	b.click("#theme", "")
	if eval[string](b, background) == before {
		b.t.Error("the theme did not change")
	}
}

const markup = `</script></title><img src=x onerror="window.ran=1"><!--<script>&amp;{{.}}`

func markupEverywhere() *Recorder {
	text := markup + "\x00\x1b\u202e\xff"
	r := New(text)
	r.Send(Moment{}, Message{1, text, "__proto__", Value, text, text, []string{text + "2"}})
	r.Deliver(Moment{}, 1)
	r.Output(Moment{}, text, text)
	r.Tables(text, []Row{{text, text, text}})
	return r
}

func checkMarkup(b browser) {
	const shown = markup + `\u{0}\u{1b}\u{202e}\xff`
	b.press("ArrowDown")
	for _, selector := range []string{"h1", "#selection pre", "#link h2 code", "h3", ".row"} {
		b.expect(selector, shown)
	}
	b.expect(".agent title", shown, "__proto__")
	if b.count("img") != 0 || b.count("script") != 2 || eval[bool](b, `"ran" in window`) {
		b.t.Error("a term was taken as markup")
	}

	// The policy is a second defence, should the page itself ever slip.
	refused := eval[string](b, `new Promise(done => {
		document.addEventListener("securitypolicyviolation", event => done(event.effectiveDirective));
		Object.assign(new Image(), {src: "data:,"});
		setTimeout(done, 10000, "nothing") })`)
	b.settle()
	if refused != "img-src" || len(b.problems) != 1 || !strings.Contains(b.problems[0], "Content Security Policy") {
		b.t.Errorf("the policy refused %s, with the problems %q", refused, b.problems)
	}
	b.problems = nil
}

// ring passes messages round the agents, a window of them at a time. Each two
// messages share a link, and an agent's one row names the last that it received.
func ring(messages, agents, window int) *Recorder {
	r := New("ring")
	step := 0
	next := func() Moment { step++; return Moment{Step: step} }
	agent := func(i int) string { return fmt.Sprint("a", i%agents) }
	link := func(i int) string { return fmt.Sprintf("_r(a,%d)", i/2) }
	for start := 0; start < messages; start += window {
		for i := start; i < start+window; i++ {
			r.Send(next(), Message{i, agent(i), agent(i + 1), Value, fmt.Sprintf("m(%d)", i), link(i), nil})
		}
		for i := start; i < start+window; i++ {
			r.Deliver(next(), i)
			r.Tables(agent(i+1), []Row{{"Last", link(i), fmt.Sprint("got ", i)}})
		}
	}
	return r
}

func checkLong(b browser) {
	b.expect("#summary", "40 agents · 5,000 messages")
	b.press("End", "ArrowUp", "ArrowUp")
	b.click(".label text", "m(4996)")
	b.press("ArrowRight")
	b.expect(".label.linked text", "m(4996)", "m(4997)")
	b.expect(".row.added.linked", "got 4996")
	b.expect(".row.removed", "got 4956")
	if n := b.count("details"); n != 40 {
		b.t.Errorf("the tables of %d agents are shown, want 40", n)
	}
	checkSmall(b)
	b.search("m(2500)")
	b.expect(".label text", "m(2500)")
}

func checkBurst(b browser) {
	b.press("End")
	b.expect(".label.linked text", "m(4998)", "m(4999)")
	if b.count(".remark") != 1 {
		b.t.Error("the page does not say that arrows are left out")
	}
	checkSmall(b)
}

func checkSmall(b browser) {
	if n := b.count("*"); n > 2000 {
		b.t.Errorf("the page has %d elements: it draws more than is in view", n)
	}
}

func tablesBeyondBudget() *Recorder {
	r := New("")
	r.rowsRead = maxRowsRead
	for step := range int64(2) {
		r.Observe(sim.Event{Kind: sim.Printed, Step: step + 1, Agent: "p"})
		r.Observe(sim.Event{Kind: sim.Settled, Step: step + 1, Agent: "p", Tables: func() []sim.Row { return []sim.Row{{Name: "_w(p,1)"}} }})
	}
	return r
}
