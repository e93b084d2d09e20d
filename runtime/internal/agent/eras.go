package agent

import "glpc/internal/wire"

// An agent that is restored from a backup, or started without its state, gives out indices that
// it has given out before. Its peers drop the old links when they next meet it, but a name may
// have been passed on to an agent that it has never met:
//
//	Ann asks Bo a question as _w(ann, 7), and Bo passes it on to Cy.
//	Ann is restored, and asks another question as _w(ann, 7).
//	Cy answers the first.
//
// So a name also has the era of the process that made it, which goes wherever the name does.

// BeginEra gives its era to each name that is made from now on. In the simulator, where no
// agent goes back, names have none.
func (a *Agent) BeginEra(era uint64) { a.era = era }

// answersTo reports whether the link has a name of the given era. An agent of the first
// release passes names on without their eras, and those can only be taken on trust.
func (l *link) answersTo(era uint64) bool {
	isImported := l.role == importedReader || l.role == importedWriter
	return era == l.name.Era || era == 0 || isImported && l.name.Era == 0
}

// plain returns a name as a program sees it.
func plain(name wire.Name) wire.Name {
	name.Era = 0
	return name
}

// A value is the term of a message, with the message's stamp.
type value struct {
	stamp wire.Stamp
	term  []byte
}

// appendTo gives the form in which a value waits, and is stored.
func (v value) appendTo(b []byte) []byte { return append(append(b, v.stamp...), v.term...) }

func keptValue(b []byte) (v value) {
	v.stamp, v.term = wire.CutStamp(b)
	return v
}
