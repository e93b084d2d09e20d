package frontend

import (
	"fmt"
	"slices"
	"strings"

	"glpc/internal/builtin"
	"glpc/internal/spelling"
)

// A breach is the way in which a variable breaks SRSW. Each variable is given
// only one, the likeliest cause.
type breach uint8

const (
	noBreach    breach = iota
	onlyWriters        // several writers and no reader, as in Prolog
	writerTwice
	noWriter
	noReader
	guardOnBody // a builtin guard reads what the body writes
	readerTwice
	breaches
)

// maxAlike is how many variables of one clause are reported for the same
// breach. When there are more, the first stands for them all.
const maxAlike = 5

func (k *checker) checkSRSW() {
	all := k.takeCensus(k.clause)
	defer all.release()
	if !k.isQuery {
		k.checkAnonymousReaders(all.anonymousReaders)
	}
	widowed := k.checkWidowed(all)
	var guilty [breaches][]*variable
	for _, v := range all.variables {
		if b := k.breachOf(v); b != noBreach && !widowed[v] {
			guilty[b] = append(guilty[b], v)
		}
	}
	if vs := guilty[onlyWriters]; vs != nil {
		k.report(k.onlyWriters(vs))
	}
	guilty[noWriter], guilty[noReader] = k.reportMisspellings(guilty[noWriter], guilty[noReader])
	k.reportEach(guilty[writerTwice], k.writerTwice)
	k.reportEach(guilty[noWriter], k.noWriter)
	k.reportEach(guilty[noReader], k.noReader)
	k.reportEach(guilty[guardOnBody], k.guardOnBody)
	k.reportEach(guilty[readerTwice], k.readerTwice)
}

func (k *checker) breachOf(v *variable) breach {
	writers, readers := v.count(Writer, anywhere), v.count(Reader, anywhere)
	switch {
	case writers > 1 && readers == 0 && !k.isQuery:
		return onlyWriters
	case writers > 1 && (!v.writerMayRepeat() || v.count(Writer, inGuard) > 0):
		return writerTwice
	case writers == 0 && !k.isQuery:
		return noWriter
	case readers == 0 && !k.isQuery:
		return noReader
	case v.count(Reader, inBuiltinGuard) > 0 && v.count(Writer, inBody) == writers:
		return guardOnBody
	case v.count(Reader, inHead|inBody) > 1 && !k.readerMayRepeat(v):
		return readerTwice
	}
	return noBreach
}

func (k *checker) readerMayRepeat(v *variable) bool {
	return v.ground || v.mutualRef || k.repeatable[v.uses[0].Text]
}

func (k *checker) reportEach(guilty []*variable, explain func(*variable) *Diagnostic) {
	if len(guilty) > maxAlike {
		k.report(explain(guilty[0]).WithNote(fmt.Sprintf("%d more variables here have the same fault", len(guilty)-1)))
		return
	}
	for _, v := range guilty {
		k.report(explain(v))
	}
}

func times(n int) string {
	if n == 2 {
		return "twice"
	}
	return fmt.Sprintf("%d times", n)
}

func (k *checker) checkAnonymousReaders(readers []*Term) {
	if len(readers) == 0 {
		return
	}
	d := k.src.Errorf(readers[0].Span, "srsw/anonymous-reader", "%s can never get a value: an anonymous variable has no pair", excerpt(readers[0].String())).
		WithFix("to ignore a value, leave out the ?", mapped(readers, flip)...).
		WithNote("to pass a value on, give the variable a name that does not begin with _")
	if len(readers) > 1 {
		d.WithNote(fmt.Sprintf("this clause has %d anonymous readers", len(readers)))
	}
	k.report(d)
}

// checkWidowed applies those guards' own rule, and returns the variables that
// it has judged.
func (k *checker) checkWidowed(all *census) (judged map[*variable]bool) {
	for _, g := range k.clause.Guards {
		guard, ok := k.scope.builtinGuard(g)
		if !ok || guard.Class() != builtin.Widowhood || k.doubtful[g] {
			continue
		}
		arg := g.Args[0]
		v := all.byName[arg.Text]
		if arg.IsVariable() && v != nil {
			if judged[v] {
				continue
			}
			if judged == nil {
				judged = map[*variable]bool{}
			}
			judged[v] = true
			if len(v.uses) == 2 && v.uses[0].place == inHead && v.uses[0].Kind != arg.Kind {
				k.checkWidowedEnd(g, guard)
				continue
			}
		}
		k.report(k.src.Errorf(arg.Span, "srsw/widowed", "%s takes a variable whose pair is in the head, and neither may occur anywhere else", guard.Name()).
			WithHelp("for example: " + widowedExamples[guard]))
	}
	return judged
}

var widowedExamples = map[builtin.Guard]string{
	builtin.Widowed:       "unread(X?, gone) :- widowed(X) | true.",
	builtin.WidowedWriter: "unread(X?, gone) :- widowed_writer(X) | true.",
	builtin.WidowedReader: "unwritten(X, gone) :- widowed_reader(X?) | true.",
}

// checkWidowedEnd refuses the guard for one end of a pair when it is given the other.
func (k *checker) checkWidowedEnd(g *Goal, guard builtin.Guard) {
	arg := g.Args[0]
	fitting, given, wanted := builtin.WidowedWriter, "writer", "reader"
	if arg.Kind == Reader {
		fitting, given, wanted = builtin.WidowedReader, "reader", "writer"
	}
	if guard == builtin.Widowed || guard == fitting {
		return
	}
	d := k.src.Errorf(arg.Span, "srsw/widowed", "%s takes a %s, and %s is a %s", guard.Name(), wanted, excerpt(arg.String()), given)
	if k.scope(Key{fitting.Name(), 1}).Kind == BuiltinGuard {
		d.WithFix("use the guard for a "+given, Edit{g.Name.Span, fitting.Name()})
	}
	k.report(d)
}

// reportMisspellings reports as one fault a reader with no writer and a writer
// with no reader whose names are alike. It returns the others.
func (k *checker) reportMisspellings(unwritten, unread []*variable) (stillUnwritten, stillUnread []*variable) {
	if len(unwritten) > maxAlike || len(unread) > maxAlike {
		return unwritten, unread
	}
	for _, v := range unwritten {
		names := mapped(unread, func(w *variable) string { return w.uses[0].Text })
		i := slices.Index(names, spelling.Nearest(v.uses[0].Text, slices.Values(names)))
		if i < 0 {
			stillUnwritten = append(stillUnwritten, v)
			continue
		}
		respell := func(use occurrence) Edit { return Edit{use.Span, names[i] + "?"} }
		k.report(k.src.Errorf(v.uses[0].Span, "srsw/no-writer", "nothing writes %s, and nothing reads %s", v.name(), unread[i].name()).
			WithLabel("never written").
			WithRelated(k.src, unread[i].uses[0].Span, "never read").
			WithFix("if they are one variable, spell them alike", mapped(v.uses, respell)...))
		unread = slices.Delete(unread, i, i+1)
	}
	return stillUnwritten, unread
}

const directions = "an input is X in the head and X? in the body; an output is X? in the head and X in the body"

// onlyWriters is one fault for the clause, since its cause is one habit.
func (k *checker) onlyWriters(guilty []*variable) *Diagnostic {
	first := guilty[0]
	message := fmt.Sprintf("%s is written %s and never read", first.name(), times(len(first.uses)))
	if len(guilty) > 1 {
		often := "twice"
		if slices.ContainsFunc(guilty, func(v *variable) bool { return len(v.uses) > 2 }) {
			often = "more than once"
		}
		message = fmt.Sprintf("%s are each written %s and never read", listNames(guilty), often)
	}
	d := k.src.Errorf(first.uses[1].Span, "srsw/writer-twice", "%s", message).
		WithLabel("written again here").
		WithRelated(k.src, first.uses[0].Span, "first written here")

	var edits []Edit
	var toGround []*variable
	for _, v := range guilty {
		marks, needsGround := k.remark(v)
		if marks == nil {
			return d.WithHelp(directions)
		}
		edits = append(edits, marks...)
		if needsGround {
			toGround = append(toGround, v)
		}
	}
	title := "mark each reader with ?"
	if toGround != nil {
		title += ", and share only what is ground"
		edits = append([]Edit{k.groundGuard(toGround...)}, edits...)
	}
	return d.WithFix(title, edits...).WithNote(directions)
}

func listNames(vs []*variable) string {
	names := mapped(vs[:min(len(vs), maxAlike)], (*variable).name)
	if len(vs) > maxAlike {
		names = append(names, fmt.Sprintf("%d more", len(vs)-maxAlike))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

func (k *checker) writerTwice(v *variable) *Diagnostic {
	writers := v.filter(Writer, anywhere)
	d := k.src.Errorf(writers[1].Span, "srsw/writer-twice", "%s is written %s, but a variable has one writer", v.name(), times(len(writers))).
		WithLabel("written again here").
		WithRelated(k.src, writers[0].Span, "first written here")
	if k.isQuery {
		return d.WithHelp(fmt.Sprintf("one goal assigns %[1]s, and another reads it as %[1]s?", v.name()))
	}
	marks, needsGround := k.remark(v)
	switch {
	case marks != nil && !needsGround:
		return d.WithFix("mark the reader with ?", marks...)
	case v.count(Writer, inHead) == len(writers) && k.canGround(v):
		return d.WithFix("to require equal arguments, wait until they are ground", k.groundGuard(v))
	}
	return d.WithHelp("give each producer a variable of its own; merge/3 joins two streams")
}

func (k *checker) noWriter(v *variable) *Diagnostic {
	first := v.uses[0]
	d := k.src.Errorf(first.Span, "srsw/no-writer", "nothing writes %[1]s, so %[1]s? can never get a value", v.name())
	if len(v.uses) > 1 {
		d.WithLabel("read here").WithRelated(k.src, v.uses[1].Span, "and here")
	}
	marks, needsGround := k.remark(v)
	switch {
	case marks == nil && first.place == inHead:
		return d.WithHelp(fmt.Sprintf("%[1]s? in the head is an output: assign %[1]s in the body, or write _ to ignore an input", v.name()))
	case marks == nil:
		return d.WithHelp(fmt.Sprintf("receive %s in the head, or have a goal assign it", v.name()))
	}
	title := "the goal that assigns a variable takes its writer"
	if marks[0].Span.Start < k.clause.Head.Span.End {
		title = "the head receives an input with the writer, even where its declaration has a ?"
	}
	if needsGround {
		marks = append(marks, k.groundGuard(v))
	}
	return d.WithFix(title, marks...)
}

func (k *checker) noReader(v *variable) *Diagnostic {
	use := v.uses[0]
	return k.src.Errorf(use.Span, "srsw/no-reader", "%[1]s is never read: there is no %[1]s? in this clause", v.name()).
		WithFix("if its value is not needed, say so with _", Edit{use.Span, "_"})
}

func (k *checker) guardOnBody(v *variable) *Diagnostic {
	return k.src.Errorf(v.filter(Reader, inBuiltinGuard)[0].Span, "srsw/guard-reads-body",
		"the guard tests %[1]s?, but %[1]s is written in the body, which runs only after the guard", v.name()).
		WithLabel("tested here").
		WithRelated(k.src, v.filter(Writer, inBody)[0].Span, "written here").
		WithHelp(fmt.Sprintf("pass %s? to another procedure, and test it in that one's guard", v.name()))
}

func (k *checker) readerTwice(v *variable) *Diagnostic {
	readers := v.filter(Reader, inHead|inBody)
	d := k.src.Errorf(readers[1].Span, "srsw/reader-twice", "%s? is read %s, but a reader has one consumer", v.name(), times(len(readers))).
		WithLabel("read again here").
		WithRelated(k.src, readers[0].Span, "first read here")
	if k.canGround(v) {
		d.WithFix("a ground value can be shared; this guard waits for all of "+v.name(), k.groundGuard(v))
	} else {
		d.WithHelp(fmt.Sprintf("a ground value can be shared: pass %[1]s? once, to a clause with the guard ground(%[1]s?)", v.name()))
	}
	for _, use := range v.filter(Reader, inBuiltinGuard) {
		if guard, _ := k.scope.builtinGuard(use.goal); use.goal.Negations == 0 && (guard == builtin.Known || guard == builtin.IsCompound || guard == builtin.IsList) {
			d.WithNote(guard.Name() + " is not enough, since the value may still hold variables")
			break
		}
	}
	return d.WithNote(fmt.Sprintf("if %s is a stream that stays open, copy it into two streams instead", v.name()))
}
