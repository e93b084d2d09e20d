package artefact

import (
	"crypto/sha256"
	"strings"

	"glpc/internal/wire"
)

// NamesHaveEpochs reports whether the program expects global names of three arguments.
func (b *Body) NamesHaveEpochs() bool { return strings.HasSuffix(b.Types, wire.EpochMark) }

// UnmarkedID returns the compiled identity that b has without the mark of such a
// program, which is the one that the first release gave to the same source.
func (b *Body) UnmarkedID() Hash {
	unmarked := *b
	unmarked.Types = strings.TrimSuffix(b.Types, wire.EpochMark)
	return sha256.Sum256(unmarked.encode())
}
