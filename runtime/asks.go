package runtime

import "glpc/runtime/internal/query"

// Asks reports whether q reaches a question of a vGLP program. The dispatcher then runs
// beside it, and waits for the person for ever, so the run cannot end as [Done].
func (q Query) Asks() bool { return query.Query(q).Asks() }
