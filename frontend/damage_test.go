package frontend

import "testing"

func TestDamageNamesItsCause(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"p(a).", "p(b).", CodeInternal},
		{"p. % caf\xe9", "p.", CodeInternal},
		{"p.", "\x01\x01\x01\x01", "syntax/binary"},
		{"\xff\xfe%\x00\x00\xd8", "\xff\xfe%\x00\xfd\xff", "syntax/encoding"},
	} {
		file, _ := Parse("a.glp", []byte(c.before))
		if fault := damage(gistOf(file), []byte(c.after)); fault == nil || fault.Code != c.want {
			t.Errorf("%q to %q gives %v, want %s", c.before, c.after, fault, c.want)
		}
	}
}
