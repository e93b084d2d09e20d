package glpc

import (
	"crypto/ed25519"
	"strings"
	"testing"
	"testing/fstest"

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
