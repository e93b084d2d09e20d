package node_test

import (
	"strings"
	"testing"

	"glpc/runtime/loader"
)

func TestANicknameCannotPassForAnother(t *testing.T) {
	p := withScreen(t, puppet)
	p.start()
	taken := []string{"Bo Li", "Ann", "Marco", "Νίκη", "Ada", "Decade", "O'Neil", "Ana 2", "李 Wei", "किरण", "करण", "Сергей"}
	for i, name := range taken {
		p.must(p.SetNickname(loader.PublicKey{1, byte(i)}, name))
	}
	for name, why := range map[string]string{
		"Ann": "Ann", " ann ": "Ann", "A.n.n": "Ann", "Ａnn": "Ann", "bo-li": "Bo Li", "B0 L1": "Bo Li", "Bö Lí": "Bo Li", "rnarco": "Marco",
		"МАRСО": "mixes", "Аnn": "mixes", "ΑΝΝ": "Ann", "ΝΊΚΗ": "Νίκη", "O’Neil": "O'Neil",
		"Ann\u200b": "but not", "Ann\u3164": "but not", "Ann\ufe0f": "but not", "A\u202enn": "but not", "Ann\x1b[2J": "but not", "Ann\xff": "but not",
		"Ann (7229120c)": "but not", "Ann 7229120c": "a key", "a1b2": "a key", "deadbeef": "a key", "dead beef": "a key", "а1с2": "a key",
		"7up": "starts with", "You": "own person", "me": "own person", strings.Repeat("n", 33): "at most 32",
	} {
		if err := p.SetNickname(loader.PublicKey{2}, name); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("%+q gave %v, want %q", name, err, why)
		}
	}

	p.must(p.SetNickname(loader.PublicKey{1, 0}, " bo\tli")) // its own is no rival
	p.must(p.SetNickname(loader.PublicKey{1, 1}, ""))
	p.must(p.SetNickname(loader.PublicKey{2}, "Ann"))
	p.crash()
	contacts := p.People().Contacts
	if last := len(contacts) - 1; len(contacts) != len(taken) || contacts[0].Nickname != "bo li" || contacts[last].Nickname != "Ann" {
		t.Errorf("the contacts are %+v", contacts)
	}
}
