package direct

// A Class is what a function knows of an argument, or promises of a result.
type Class uint8

// The classes. Up to Any, each of the later ones covers Int, Real and those before it.
const (
	// Never is the class of a result that no return has given.
	Never  Class = iota
	Int          // a small integer itself
	Real         // unboxed, and not NaN
	Ground       // perhaps behind readers
	Input        // not a writer
	Any

	// Writer is a writer in the heap, on whose reader goals may wait.
	Writer
	// Out is a writer with no cell. It is not passed, and the function returns its value.
	Out
	// Hole is a writer whose reader lies in a result that nothing has seen yet. So no goal
	// waits on it, and it need not be assigned before the function has the whole value.
	Hole
)

// The most results of one function, and the most arguments of the class Real.
const (
	MaxResults = 4
	MaxReals   = 8
)

func (c Class) join(other Class) Class {
	if min(c, other) == Never || c == other {
		return max(c, other)
	}
	return max(c, other, Ground)
}

func (c Class) String() string {
	return [...]string{"never", "int", "real", "ground", "input", "any", "writer", "out", "hole"}[c]
}
