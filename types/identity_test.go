package types_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"glpc/types"
)

const streamDefinition = "Stream(X) ::= [] ; [X | Stream(X)].\n"

func declaredBy(t *testing.T, text string) *types.Declared {
	t.Helper()
	d, err := types.ParseDeclaration(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func automatonHash(states string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte("type-automaton/1\n"+states)))
}

func TestKnownIdentities(t *testing.T) {
	for text, want := range map[string]string{
		streamDefinition + "Size ::= small ; large. exported procedure pack(Stream(Integer)?, Stream(Size)).": "4c0a5e11dbce40d28e3c9fda7047ca8e3a005123b2a3430c4099da3761ef94e2",
		"Count ::= Integer. procedure hidden(Count?, Integer).":                                               "9d4051c99257c15efe526ad28820bb0752ea9f38fa323157b4a2b28e4853687d",
		"procedure p.": automatonHash("s0\n"),
		`T ::= '[|]'(Term?, Opaque) ; 'a"b' ; '0' ; 0 ; _. procedure p(T?).`: automatonHash(`s0
  #proc/1@1:down -> s1
s1
  "'0'"/0@0:down -> s2
  "'[|]'"/2@1:up -> s3
  "'[|]'"/2@2:down -> s4
  "'a\"b'"/0@0:down -> s2
  "0"/0@0:down -> s2
  #any/0@0:down -> s5
s2 check
s3
  #term/0@0:up -> s2
s4 Opaque
s5 any:down
`),
	} {
		if got, err := declaredBy(t, text).Identity(); got != want {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestOpaqueInstances(t *testing.T) {
	pass := declaredBy(t, "procedure(X, Y) pass(X?, Y).")
	for _, c := range []struct {
		hs   []string
		want string
	}{
		{[]string{"h", "h"}, "s0\n  #proc/2@1:down -> s1\n  #proc/2@2:up -> s1\ns1 h\n"},
		{[]string{"h", "k"}, "s0\n  #proc/2@1:down -> s1\n  #proc/2@2:up -> s2\ns1 h\ns2 k\n"},
	} {
		if got, err := pass.OpaqueIdentity(c.hs); got != automatonHash(c.want) {
			t.Errorf("at %q: got %s, %v", c.hs, got, err)
		}
	}
	if _, err := pass.Identity(); err == nil {
		t.Error("a declaration with parameters has an identity")
	}
	for text, want := range map[string]string{
		"procedure p(Integer).":                  "has no type parameters",
		"procedure(X, Y) p(X, Y).":               "2, not 1",
		"M(X) ::= no ; X. procedure(X) p(M(X)).": "a parameter stands as an alternative",
	} {
		if _, err := declaredBy(t, text).OpaqueIdentity([]string{"h"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestTemplateRecordsTheIdentitiesOfItsTypes(t *testing.T) {
	const template = "procedure(A, B) p(Stream(B)?, Stream(A))."
	in, err := interfaceOf("Size ::= small ; large.\n"+streamDefinition, 2, "exported procedure p(Stream(Size)?, Stream(Integer)).\n"+template)
	if err != nil {
		t.Fatal(err)
	}
	size, _ := in.TypeIdentity("Size")
	want := []string{automatonHash("s0\n  #integer/0@0:up -> s1\ns1 check\n"), size}
	wantIdentity, err := declaredBy(t, streamDefinition+template).OpaqueIdentity(want)
	if hs, identity, ok := in.Opaque("p", 2); err != nil || !ok || !slices.Equal(hs, want) || identity != wantIdentity {
		t.Errorf("got %q and %s, want %q and %s (%v)", hs, identity, want, wantIdentity, err)
	}
}
