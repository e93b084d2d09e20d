package glpc

import (
	"bytes"
	"crypto/ed25519"
	"flag"
	"os"
	"testing"

	"glpc/linker"
	"glpc/runtime/loader"
)

var update = flag.Bool("update", false, "rewrite the root library's artefact")

const libraryArtefact = "runtime/internal/module/library.glpw"

// libraryKey has a seed of zeros. It is no secret and vouches for nothing: the
// library is trusted because it is part of the executable, and a fixed key
// keeps its bytes the same for everyone.
var libraryKey = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))

func TestLibraryArtefactIsCurrent(t *testing.T) {
	flat, diagnostics := linker.Library()
	if len(diagnostics) > 0 {
		t.Fatalf("the root library has faults:\n%s", diagnostics.Render(false))
	}
	body, err := generate(flat)
	if err != nil {
		t.Fatal(err)
	}
	want := body.Sign(flat.SourceID(), libraryKey)
	if _, err := loader.Load(want, loader.Expect{}); err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile(libraryArtefact, want, 0o666); err != nil {
			t.Fatal(err)
		}
	} else if !bytes.Equal(loader.Library().Bytes(), want) {
		t.Errorf("%s is out of date; run make generate", libraryArtefact)
	}
}
