package glpc_test

import (
	"crypto/ed25519"
	"testing"
	"testing/fstest"

	"glpc"
	"glpc/internal/wire"
	"glpc/runtime/loader"
)

// The first release compiled such a program to the same artefact, less the mark.
func TestAnArtefactWithoutTheEpochMarkIsStillReproduced(t *testing.T) {
	program, err := glpc.Compile(glpc.Source{Root: ".", Path: "main.glp", FS: fstest.MapFS{
		"self.glp": {Data: []byte("GlobalName ::= '_r'(String, Integer, Integer) ; '_w'(String, Integer, Integer).")},
		"main.glp": {Data: []byte("main.")},
	}})
	if err != nil {
		t.Fatal(err)
	}
	marked, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	body := marked.File().Body
	if body.Types != wire.EpochMark {
		t.Fatalf("the types are %q, want only the mark", body.Types)
	}
	body.Types = ""
	old, err := loader.Load(body.Sign(program.SourceID(), ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))), loader.Expect{})
	if err != nil {
		t.Fatal(err)
	}
	if err := program.Reproduces(old); err != nil {
		t.Error(err)
	}
}
