package workbench

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func serve(t *testing.T, r Request, text string) (Reply, string) {
	r.File = File{"main.glp", text}
	var transcript strings.Builder
	reply := Serve(t.Context(), r, func(p Piece) { transcript.WriteString(p.Text) })
	return reply, transcript.String()
}

func TestProblemsCountAsJavaScriptDoes(t *testing.T) {
	for _, before := range []string{"", "% é 🌱\n", "\ufeff% 🌱\n"} {
		text := before + "twice(Xs, '🌱', Xs?, Xs?).\n"
		problems := Check(File{"main.glp", text})
		if len(problems) != 1 || problems[0].Fix == nil || len(problems[0].Related) != 1 {
			t.Fatalf("%q has the problems %+v", text, problems)
		}
		p, units := problems[0], utf16.Encode([]rune(text))
		for _, r := range []Range{p.Range, p.Related[0].Range} {
			if got := string(utf16.Decode(units[r.From:r.To])); got != "Xs?" {
				t.Errorf("in %q, %q is marked", text, got)
			}
		}
		for _, edit := range slices.Backward(p.Fix.Edits) {
			units = slices.Replace(units, edit.From, edit.To, utf16.Encode([]rune(edit.Insert))...)
		}
		mended := string(utf16.Decode(units))
		if left := Check(File{"main.glp", mended}); left != nil {
			t.Errorf("%q still has %+v", mended, left)
		}
	}
}

func TestEveryProblemIsInsideTheText(t *testing.T) {
	const whole = "-expose(std#lists).\nT ::= a ; 'é'(T?).\nprocedure p(T?, T).\np(X, X?) :- ground(X?) | q(\"🌱\"). /* é */\n"
	runes := []rune(whole)
	for cut := range len(runes) + 1 {
		text := string(runes[:cut])
		for _, p := range Check(File{"main.glp", text}) {
			if p.From < 0 || p.From > p.To || p.To > units(text) {
				t.Errorf("%q has a problem at %v", text, p.Range)
			}
		}
	}
}

func TestFormat(t *testing.T) {
	if reply, _ := serve(t, Request{Command: "format"}, "p( a,b )."); reply.Formatted != "p(a, b).\n" {
		t.Errorf("got %+v", reply)
	}
	if reply, _ := serve(t, Request{Command: "format"}, "p( a,"); reply.Status != Refused {
		t.Errorf("got %+v", reply)
	}
}

func TestRequests(t *testing.T) {
	const boot = "boot :- hi(_)@ann.\nhi(_) :- send_to_user([hello]).\n"
	for _, c := range []struct {
		request Request
		text    string
		status  Status
		want    string
	}{
		{Request{Command: "run"}, "main :- send_to_user([hi]).", Done, "hi\n"},
		{Request{Command: "run"}, "p.", Refused, "no entry point main/0"},
		{Request{Command: "run", Goal: "p"}, "p(", Refused, "main.glp:1:"},
		{Request{Command: "run", Goal: "nothing"}, "p.", Refused, "module/undefined"},
		{Request{Command: "run", Goal: "reverse([1, 2], Xs)"}, "", Done, "Xs = [2, 1]\n"},
		{Request{Command: "run", Goal: "read_lines(Ls)", Input: "a\nb\n"}, "", Done, "Ls = [a, b]\n"},
		{Request{Command: "run", Goal: "X := 1 / 0"}, "", Failed, "aborted: "},
		{Request{Command: "run", Goal: "read_lines(Ls), show(Ls?)", Input: "\u202e\x1b"}, "-expose(std#io).\nshow([L]) :- print_text([L?]).", Done, `\u{202e}\u{1b}`},
		{Request{Command: "sim"}, boot, Done, "ann: hello\n"},
		{Request{Command: "sim", Seeds: " 1 - 3 "}, boot, Done, "3 seeds, 1 outcome\n"},
		{Request{Command: "sim", Seeds: "3-1"}, boot, Refused, "the seed must be"},
		{Request{Command: "sim", Goal: "reverse([1, 2], Xs)@p"}, "", Done, "p: Xs = [2, 1]\n"},
		{Request{Command: "sim"}, "p.", Refused, "no boot clause"},
		{Request{Command: "fly"}, "", Refused, `no command "fly"`},
	} {
		reply, got := serve(t, c.request, c.text)
		if reply.Status != c.status || !strings.Contains(got, c.want) {
			t.Errorf("%+v on %q is %s, and shows %q; want %s and %q", c.request, c.text, reply.Status, got, c.status, c.want)
		}
	}
}

func TestAFloodIsCutAndHidesNoAnswer(t *testing.T) {
	const program = `
		count(N, [N?|Ns?], Done?) :- N? > 0 | M := N? - 1, count(M?, Ns, Done).
		count(0, [], done).
		flood(Done?) :- count(100000, Ns, Done), send_to_user(Ns?).`
	for goal, want := range map[string]string{"flood(D)": "D = done\n", "count(100000, Ns, _), count(-1, _, _)": "Ns = [100000, "} {
		_, got := serve(t, Request{Command: "run", Goal: goal}, program)
		if !strings.Contains(got, want) || strings.Count(got, "too long to show") != 1 {
			t.Errorf("%s shows no %q, or is not cut once", goal, want)
		}
		if lines := strings.Count(got, "\n"); lines > pageBudget.Lines+10 || len(got) > pageBudget.Bytes+200 {
			t.Errorf("%s shows %d lines and %d bytes", goal, lines, len(got))
		}
	}
}

func TestATextIsCutBetweenCharacters(t *testing.T) {
	if got := (Budget{Lines: 1, Bytes: 3}).clip("ééé"); got != "éé" {
		t.Errorf("got %q", got)
	}
}
