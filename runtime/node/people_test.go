package node_test

import (
	"fmt"
	"strings"
	"testing"

	"glpc/runtime/internal/seam"
	"glpc/runtime/loader"
	"glpc/runtime/node"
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

// knocks has a bearer present a secret to a node that moves only when it is told to.
func (p *person) knocks(bearer loader.PublicKey, secret seam.Secret) (verdict seam.Verdict) {
	p.Helper()
	p.link.knocks = []seam.Knock{{Bearer: string(bearer[:]), Secret: secret, Answer: func(v seam.Verdict) { verdict = v }}}
	p.must(p.Settle())
	return verdict
}

func (p *person) admits(bearer loader.PublicKey) {
	p.Helper()
	if got := p.knocks(bearer, node.SecretOf(need(p.Invite("", ""))(p.T).Link)); got != seam.Admitted {
		p.Fatalf("the verdict is %d", got)
	}
}

func TestAProgramHearsOfEachFriendOnce(t *testing.T) {
	p, _ := pairOn(t, compileSystem(t, `-mode(system).
	main([begin|In], [Keys?|Out?], Net) :- '_declare'(friends(Keys)), main(In?, Out, Net?).
	main([end|In], Out?, Net) :- '_remove'(friends), main(In?, Out, Net?).`))
	p.config.State = t.TempDir()
	p.open()
	bo, cy, di := loader.PublicKey{0xb0}, loader.PublicKey{0xc0}, loader.PublicKey{0xd0}
	p.admits(cy)
	p.admits(bo)
	p.says("begin")
	p.must(p.Forget(bo))
	p.abandon()
	p.open()
	p.abandon()
	p.open()
	defer p.abandon()
	p.admits(bo)
	p.admits(di)
	p.must(p.Forget(cy))
	p.says("begin")
	p.skipTo(fmt.Sprintf("[%s, %s, %s]", cy, bo, di))
	p.says("end")
	p.sees(fmt.Sprintf("[%s, %s]", bo, di))
}

func TestAWrongSecretCostsNoWrite(t *testing.T) {
	p := withScreen(t, puppet)
	p.open()
	secret := node.SecretOf(need(p.Invite("", ""))(t).Link)
	for i := range secret {
		wrong := secret
		wrong[i]++
		if got := p.knocks(loader.PublicKey{1}, wrong); got != seam.Unknown {
			t.Errorf("the verdict is %d", got)
		}
	}
	if journal, _, err := p.Abandon(); err != nil || len(journal) > 2 { // the invitation, and the program's first run
		t.Errorf("the journal is %q, %v", journal, err)
	}
}
