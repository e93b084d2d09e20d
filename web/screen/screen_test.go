package screen

import (
	"context"
	"crypto/ed25519"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

const shop = `
Order ::= order(String, Integer) ; ask ; draw ; count(Integer) ; fail ; aloud ; input(Integer, _, _).
YesNo ::= yes ; no.
Said ::= ordered(String, Integer) ; sure(YesNo?) ; YesNo ; Integer ; draw(Integer, _, _) ; withdraw(Integer).

procedure shop(Stream(Order)?, Stream(Said)).
shop([order(Dish, N)|In], [ordered(Dish?, N?)|Out?]) :- shop(In?, Out).
shop([ask|In], [sure(A), A?|Out?]) :- shop(In?, Out).
shop([draw|In], [draw(0, thread, output([a])), draw(1, text, name_r(input([])))|Out?]) :- shop(In?, Out).
shop([input(Id, _, Name)|In], [withdraw(Id?), draw(0, thread, output([a, Name?]))|Out?]) :- shop(In?, Out).
shop([count(0)|In], Out?) :- shop(In?, Out).
shop([count(N)|In], [N?|Out?]) :- N? > 0 | M := N? - 1, shop([count(M?)|In?], Out).
shop([fail|In], Out?) :- positive(0), shop(In?, Out).
shop([aloud|In], Out?) :- send_to_user([heard('A')]), shop(In?, Out).
shop([], []).

procedure positive(Integer?).
positive(N) :- N? > 0 | true.
`

// startShop runs the shop on loopback until the test ends.
func startShop(t *testing.T, show func(node.Output)) *node.Node {
	t.Helper()
	_, key, err := ed25519.GenerateKey(nil)
	must(t, err)
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"shop.glp": {Data: []byte(shop)}}, Path: "shop.glp"})
	must(t, err)
	module, err := program.Build(key)
	must(t, err)
	plan, err := glpc.PlanAgent(module, "shop(UserIn?, UserOut)")
	must(t, err)
	network, err := p2p.New(p2p.Config{Key: key, Listen: []string{"/ip4/127.0.0.1/udp/0/quic-v1"}})
	must(t, err)
	agent, err := node.Open(node.Config{Module: module, Key: key, Goal: plan.Goal, Network: network, Screen: true, Show: show})
	must(t, err)
	stopped := make(chan error, 1)
	go func() { stopped <- agent.Run(t.Context()) }()
	t.Cleanup(func() { must(t, <-stopped) })
	return agent
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A testTab is a tab with no transport. It takes a message only when the test looks for one.
type testTab struct {
	t        *testing.T
	from, to chan []byte
	unread   []string
}

func openTab(t *testing.T, agent *node.Node) *testTab {
	tab := &testTab{t: t, from: make(chan []byte), to: make(chan []byte)}
	go (&conversation{agent: agent, tab: tab}).hold(t.Context())
	return tab
}

func (tab *testTab) read(ctx context.Context) ([]byte, error) {
	select {
	case message := <-tab.from:
		return message, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (tab *testTab) write(ctx context.Context, message []byte) error {
	send(ctx, tab.to, message)
	return ctx.Err()
}

func (tab *testTab) asks(format string, args ...any) { tab.from <- fmt.Appendf(nil, format, args...) }

// next returns the updates of the next message.
func (tab *testTab) next() (updates []string) {
	tab.t.Helper()
	select {
	case message := <-tab.to:
		var batch []json.RawMessage
		must(tab.t, json.Unmarshal(message, &batch))
		for _, u := range batch {
			updates = append(updates, string(u))
		}
	case <-time.After(patience):
		tab.t.Fatalf("no more came after:\n%s", strings.Join(tab.unread, "\n"))
	}
	return updates
}

// sees waits for an update that holds the text, and has not been seen.
func (tab *testTab) sees(text string) string {
	tab.t.Helper()
	for {
		if i := slices.IndexFunc(tab.unread, func(u string) bool { return strings.Contains(u, text) }); i >= 0 {
			found := tab.unread[i]
			tab.unread = slices.Delete(tab.unread, i, i+1)
			return found
		}
		tab.unread = append(tab.unread, tab.next()...)
	}
}

func TestATabFollowsTheScreen(t *testing.T) {
	agent := startShop(t, nil)
	tab := openTab(t, agent)
	tab.unread = tab.next()
	if tab.unread[0] != `{"op":"reset"}` {
		t.Errorf("the first update is %s", tab.unread[0])
	}
	tab.sees(`{"op":"host","key":"` + agent.People().Self.String() + `","people":[],"invitations":[]}`)
	tab.sees(`{"op":"app","name":"shop"`)

	tab.asks(`{"op":"input","id":1,"app":0,"term":{"functor":"order","args":["<b>",9007199254740993]}}`)
	tab.sees(`{"op":"reply","id":1}`)
	tab.sees(`{"term":{"functor":"ordered","args":["\u003cb\u003e",9007199254740993]}}]`)

	tab.asks(`{"op":"input","id":2,"term":"ask"}`)
	tab.sees(`{"op":"ask","widget":{"functor":"buttons","args":[["yes","no"]]},"question":1,"about":{"functor":"sure","args":[{"question":1}]}}`)
	tab.asks(`{"op":"answer","id":3,"question":1,"term":"no"}`)
	tab.sees(`{"op":"answered","question":1,"answer":"no"}`)

	tab.asks(`{"op":"input","id":4,"term":{"glp":"draw"}}`)
	tab.sees(`{"op":"draw","id":1,"widget":"text","view":{"functor":"name_r","args":[{"functor":"input","args":[[]]}]}}`)
	tab.asks(`{"op":"submit","id":5,"construct":1,"path":[],"term":"b"}`)
	tab.sees(`{"op":"withdraw","id":1}`)
	tab.sees(`{"op":"extend","elements":["b"]}`)

	tab.asks(`{"op":"input","id":7,"term":"aloud"}`)
	tab.sees(`{"term":{"functor":"heard","args":["A"]}}`)
	tab.asks(`{"op":"input","id":6,"term":"fail"}`)
	tab.sees(`{"op":"host","faults":[{"goal":"positive(0)"`)

	// A later tab gets the same screen in its first message.
	later := strings.Join(openTab(t, agent).next(), "\n")
	for _, want := range []string{
		`{"op":"draw","widget":"thread","view":{"functor":"output","args":[["a","b"]]}}`,
		`{"op":"answered","question":1,"answer":"no"}`, `{"term":"ask","mine":true}`, `"goal":"positive(0)"`,
	} {
		if !strings.Contains(later, want) {
			t.Errorf("a later tab lacks %s in:\n%s", want, later)
		}
	}
}

func TestBadRequestsGetTheirReason(t *testing.T) {
	tab := openTab(t, startShop(t, nil))
	for i, c := range [][2]string{
		{`"op":"input","term":"dance"`, "dance is not of type Order"},
		{`"op":"input","term":{"glp":"f("}`, "this is not a term"},
		{`"op":"input","term":{"functor":"f"}`, "is no term"},
		{`"op":"input"`, "null is no term"},
		{`"op":"input","app":7,"term":"ask"`, "no app 7"},
		{`"op":"input","app":"x"`, "this is not a request"},
		{`"op":"submit","construct":9,"term":1`, "construct 9 is not open"},
		{`"op":"answer","question":-1,"term":1`, "no open question"},
		{`"op":"nickname","key":"bo","nickname":"Bo"`, "64 hex digits"},
		{`"op":"join","link":"glpc:join#ABC"`, "damaged"},
		{`"op":"dance"`, "knows no request"},
	} {
		tab.asks(`{"id":%d,%s}`, i+1, c[0])
		if got := tab.sees(fmt.Sprintf(`{"op":"reply","id":%d`, i+1)); !strings.Contains(got, c[1]) {
			t.Errorf("%s got %s, want %q", c[0], got, c[1])
		}
	}
}

func TestTabsInviteAndJoin(t *testing.T) {
	ann, bo, cy := startShop(t, nil), startShop(t, nil), startShop(t, nil)
	anns, bos, cys := openTab(t, ann), openTab(t, bo), openTab(t, cy)
	anns.asks(`{"op":"invite","id":1,"nickname":"Bo"}`)
	var made reply
	must(t, json.Unmarshal([]byte(anns.sees(`"op":"reply"`)), &made))
	if code := made.Invitation.QR; len(code) < 21 || !strings.HasPrefix(code[0], "11111110") {
		t.Errorf("the code is %q", code)
	}

	bos.asks(`{"op":"join","id":1,"link":%q,"nickname":"Ann"}`, made.Invitation.Link)
	bos.sees(`{"op":"reply","id":1}`)
	bos.sees(`"nickname":"Ann","friend":true,"connected":true}`)
	anns.sees(`"nickname":"Bo","friend":true,"connected":true}],"invitations":[]}`)

	cys.asks(`{"op":"join","id":1,"link":%q}`, made.Invitation.Link)
	cys.sees(`{"op":"reply","id":1,"error":"the invitation has been used"}`)
}

func TestASlowTabHoldsNothingUp(t *testing.T) {
	const count = 30_000
	last := make(chan struct{})
	agent := startShop(t, func(o node.Output) {
		if o.Text == "1" {
			close(last)
		}
	})
	slow := openTab(t, agent)
	slow.next()
	must(t, agent.Input(0, fmt.Sprintf("count(%d)", count)))
	select {
	case <-last:
	case <-time.After(patience):
		t.Fatal("the agent waits for a tab that reads nothing")
	}
	// One message was being written, one was made, and the third has all the rest.
	for range 3 {
		if strings.Contains(strings.Join(slow.next(), ""), `{"term":1}]`) {
			return
		}
	}
	t.Error("messages were queued for the tab")
}
