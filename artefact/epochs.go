package artefact

import (
	"crypto/sha256"
	"strings"
)

// EpochMark ends the types of a program whose root library gives a global name
// three arguments: agent, epoch and index. The format has no field for that, and
// to a loader that does not know the line it is one more type.
const EpochMark = "GlobalNameWithEpoch__ ::= '_r'(_, _, _) ; '_w'(_, _, _).\n"

// NamesHaveEpochs reports whether the program expects global names of three arguments.
func (b *Body) NamesHaveEpochs() bool { return strings.HasSuffix(b.Types, EpochMark) }

// UnmarkedID returns the compiled identity that b has without [EpochMark], which
// is the one that the first release gave to the same source.
func (b *Body) UnmarkedID() Hash {
	unmarked := *b
	unmarked.Types = strings.TrimSuffix(b.Types, EpochMark)
	return sha256.Sum256(unmarked.encode())
}
