package glpc

import (
	"crypto/ed25519"
	"strings"
	"testing"
	"testing/fstest"

	"glpc/runtime"
	"glpc/runtime/loader"
)

func mustCompile(t *testing.T, text string) *Program {
	t.Helper()
	program, err := Compile(Source{FS: fstest.MapFS{"main.glp": {Data: []byte(text)}}, Path: "main.glp"})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// Anyone can sign a claim that some code came from some source.
func TestReproducesRefusesOtherCodeUnderTheSameSourceIdentity(t *testing.T) {
	honest, other := mustCompile(t, "fee(1)."), mustCompile(t, "fee(100).")
	forged, err := loader.Load(other.body.Sign(honest.SourceID(), libraryKey), loader.Expect{})
	if err != nil {
		t.Fatal(err)
	}
	if err := honest.Reproduces(forged); err == nil || !strings.Contains(err.Error(), "compiled identity") {
		t.Errorf("got %v, want a difference in the compiled identity", err)
	}
}

func TestBuildRefusesAMalformedKey(t *testing.T) {
	if _, err := mustCompile(t, "go.").Build(make(ed25519.PrivateKey, ed25519.SeedSize)); err == nil {
		t.Error("a seed was taken for a key")
	}
}

func TestAGuestCannotSignAsItsHost(t *testing.T) {
	host := mustCompile(t, "go(S?) :- load_file('guest.glpw', M), run(forge(S), M?).")
	guest := mustCompile(t, "forge(S?) :- self_key(K), sign(pay, K?, S).")
	module, err := host.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	for claimed, wantFaults := range map[*Program]int{guest: 0, host: 1} {
		files := fstest.MapFS{"guest.glpw": {Data: guest.body.Sign(claimed.SourceID(), libraryKey)}}
		result, err := Run(t.Context(), module, "go(S)", runtime.Options{Files: files})
		if err != nil || result.Faults != wantFaults {
			t.Errorf("got %+v and %v, want %d faults", result, err, wantFaults)
		}
	}
}
