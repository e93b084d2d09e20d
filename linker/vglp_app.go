package linker

import (
	"glpc/frontend"
	"glpc/linker/internal/vglp"
	"glpc/types"
)

// An adopted app is started by its host, as app/3 with a channel to the person. So if that
// entry point reaches a question, its start-up code must be in the artefact. The name is free,
// since the twin is app/4.

var appKey = frontend.Key{Name: "app", Arity: 3}

// appStarter returns the app/3 that starts the twin of p beside the dispatcher. It returns nil
// unless p is app/3, and its second argument is the output or the channel that the dispatcher gives.
func (l *linker) appStarter(p *procedure) *procedure {
	t, m := l.translation, p.module
	if p.Key != appKey || !t.reaches(p) || p.Declaration == nil || t.reaches(m.byKey[withoutAsks(appKey)]) {
		return nil
	}
	consumes := func(i int) bool { return l.checker.Consumes(p.declaration().forTypes(), i) }
	if !consumes(0) || !consumes(2) {
		return nil
	}
	twin := t.twins[p]
	starter := &procedure{Procedure: vglp.AppStarter(p.Declaration, twin.Key.Name, consumes(1)), module: m}
	c := starter.Clauses[0]
	m.unfolded[c], t.bound[c.Body[0]], t.bound[c.Body[1]] = c, twin, t.dispatcher.byKey[c.Body[1].Key()]
	l.resolveTypes(m, starter.Declaration.Args, starter.Declaration.Params)
	if types.NewChecker(types.Options{}).CheckModule(m.typed, []*frontend.Procedure{starter.Procedure}).HasErrors() {
		return nil // it is some other procedure of that name
	}
	return starter
}
