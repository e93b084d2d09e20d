package frontend

import (
	"strings"

	"glpc/internal/hoststack"
)

// Limits on source text. They are those of the code format.
const (
	MaxFileSize = 64 << 20 // bytes
	MaxDepth    = 10_000   // structures inside one another; a list is one level
	MaxArity    = 1024     // arguments of a procedure
)

// MaxErrors is how many errors are reported before the search for more is given up.
const MaxErrors = 100_000

// A TermKind tells the forms of a [Term] apart.
type TermKind uint8

// The forms of a term, with the fields that each one uses.
const (
	Nil       TermKind = iota // the empty list
	Integer                   // Int
	Real                      // Real
	String                    // Text, without quotes or escapes
	Writer                    // Text is the variable's name
	Reader                    // Text is the variable's name, without the ?
	Structure                 // Text(Args), with at least one argument; never '.'/2
	List                      // [Args | Tail], with at least one element
	TypeName                  // Text or Text(Args), with ? if Dual; in types only
)

// A Term is an argument in a clause, or a type in a definition or declaration.
//
// Operators and tuples are structures. A type has TypeName where a clause has
// variables: its Text is "T", "m#T" or "_".
//
// Terms nest at most [MaxDepth] deep, so code may recurse over them.
// They may be shared, and must not be changed.
type Term struct {
	Kind TermKind
	Dual bool
	Span Span // without any parentheses around it, unless it is a tuple
	Text string
	Int  int64
	Real float64
	Args []*Term
	Tail *Term // of a List: any term, even a List; nil for a list with no bar

	// Via is the defined guard whose unfolding put this term here, if any.
	// What came from that guard's own clause has the span of the call.
	Via *Goal
}

// IsVariable reports whether t is a writer or a reader.
func (t *Term) IsVariable() bool { return t.Kind == Writer || t.Kind == Reader }

// IsAnonymous reports whether t is a variable whose name begins with _.
// Each occurrence of one is a variable of its own. Other variables of a clause
// are the same pair exactly when their Text is the same.
func (t *Term) IsAnonymous() bool { return t.IsVariable() && strings.HasPrefix(t.Text, "_") }

// freshMark separates a number from the source name in the Text of a variable
// that unfolding made. No name in source text can contain it.
const freshMark = "'"

// SourceName is the name of a variable as its author wrote it. It differs from
// Text only for variables that unfolding brought into a clause.
func (t *Term) SourceName() string {
	if _, name, fresh := strings.Cut(t.Text, freshMark); fresh {
		return name
	}
	return t.Text
}

// Walk calls visit for t and then, if visit returns true, for each of its
// parts from left to right. The length of a list costs no stack.
func (t *Term) Walk(visit func(*Term) bool) {
	for ; t != nil && visit(t); t = t.Tail {
		for _, arg := range t.Args {
			arg.Walk(visit)
		}
	}
}

// deeperThan reports whether structures nest more than levels deep in t.
func (t *Term) deeperThan(levels int) bool {
	hoststack.Spare()
	if len(t.Args) == 0 {
		return false
	}
	if levels == 0 {
		return true
	}
	for {
		for _, arg := range t.Args {
			if arg.deeperThan(levels - 1) {
				return true
			}
		}
		t = t.Tail
		if t == nil {
			return false
		}
		if t.Kind != List {
			return t.deeperThan(levels - 1)
		}
	}
}
