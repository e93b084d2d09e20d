package person

import (
	"strings"
	"testing"
)

var (
	ann, bo = strings.Repeat("a1", 32), strings.Repeat("2b", 32)
	known   = nicknames{ann: "Ann", bo: "Bo O'Neil"}
	keys    = strings.NewReplacer("ANN", ann, "BO", bo)
)

func TestOnlyAWholeConstantIsShownAsANickname(t *testing.T) {
	for text, want := range map[string]string{
		"said(ANN, ['BO' | ANN])": `said(@Ann, [@'Bo O\'Neil' | @Ann])`,
		`f('it\'s', '"', ANN)`:    `f('it\'s', '"', @Ann)`,
		"f('@Ann', 'to ANN')":     "f('@Ann', 'to ANN')",
		`f('\', ANN, \'')`:        `f('\', ANN, \'')`,
		`f('\'BO\'', ANN0)`:       `f('\'BO\'', ANN0)`,
		"ANN('BO'(x))":            "ANN('BO'(x))",
		"f('cut short, ANN…":      "f('cut short, ANN…",
	} {
		if got := known.inTerm(keys.Replace(text)); got != keys.Replace(want) {
			t.Errorf("%s is shown as %s, want %s", text, got, want)
		}
	}
}

func TestTypedNicknames(t *testing.T) {
	for text, want := range map[string]string{
		"@Ann":                           "'ANN'",
		`tell([@Ann,@"Bo O'Neil"], hi)`:  "tell(['ANN','BO'], hi)",
		`f(@'Bo O\'Neil', '@Ann', "@x")`: `f('BO', '@Ann', "@x")`,
		"f(@Ann /* @x */) % it's @y":     "f('ANN' /* @x */) % it's @y",
		"a @< b":                         "a @< b",
		"@(a)":                           "@(a)",
	} {
		if got, err := known.keysInTerm(text); err != nil || got != keys.Replace(want) {
			t.Errorf("%s is read as %s, want %s: %v", text, got, want, err)
		}
	}
	if _, err := known.keysInTerm("f(@Cy, @Ann)"); err == nil || !strings.Contains(err.Error(), "@Cy") {
		t.Errorf("an unknown nickname gave %v", err)
	}
}

func TestNoTermIsTakenForALink(t *testing.T) {
	for line, want := range map[string]bool{
		"glpc:join#ABC": true, "glpc:join#": true, "send('glpc:join#ABC')": false, "send(glpc:join#ABC": false, "a#b": false, "glpc": false,
	} {
		if isLink(line) != want {
			t.Errorf("isLink(%q) is not %v", line, want)
		}
	}
}
