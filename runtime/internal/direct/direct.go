// Package direct compiles depth-first decision trees into functions that call each other.
//
// Depth first, a body's goals run from left to right, each to its end. So for as long as
// no goal suspends or is woken, GLP is a sequential language, and most of what a reduction
// writes is never looked at by anything else:
//
//	fib(N, F?) :- N? >= 2 | A := N? - 1, B := N? - 2, fib(A?, X), fib(B?, Y), F := X? + Y?.
//
// writes two goals, two variables and a sum. This package runs the trees at compile time, on
// terms that it knows only in part, and keeps all of those to itself. What is left is
//
//	fib(int) -> int:  x = fib(n - 1); y = fib(n - 2); return x + y
//
// A procedure has a [Function] for each way in which it is called: with what is known of
// each argument, and which outputs it may return. Nothing is known but what a test has
// shown or the code has built. Declared types play no part.
//
// Whatever is not sequential, such as a suspension, is left to the trees' own code. Every
// instruction that can give up has a [Recipe], and so has every call. Together they write the
// goals and terms that the trees would have written by then, so the schedule cannot tell.
package direct

import (
	"slices"

	"glpc/runtime/internal/tree"
)

// maxVersions bounds the functions of one procedure. Further calls get its general one.
const maxVersions = 24

// A Program is the functions for some procedures, and all that those call.
type Program struct {
	// Roots take any goal of their procedures.
	Roots     []*Function
	Functions []*Function
	// Work is about the instructions and words that were made on the way.
	Work int
}

// Compile makes a root for each of some procedures, the most wanted first, and then for
// those that they call. trees is indexed by procedure, and has gaps.
//
// Once the budget of work is used it takes up no further procedure, and at twice that it
// leaves whatever is unfinished to the trees.
func Compile(trees []*tree.Tree, wanted []int, budget int) *Program {
	c := &compiler{trees: trees, budget: budget, versions: map[int][]*Function{}, reducing: map[*tree.Step]outlook{}}
	p := &Program{}
	listed, rooted := map[*Function]bool{}, map[int]bool{}
	var list func(f *Function)
	list = func(f *Function) {
		if !listed[f] {
			listed[f], p.Functions, wanted = true, append(p.Functions, f), append(wanted, f.Proc)
			f.Body.each(func(in *Instruction) {
				if in.Callee != nil {
					list(in.Callee)
				}
			})
		}
	}
	wanted = slices.Clone(wanted)
	for i := 0; i < len(wanted) && c.work < budget; i++ {
		if proc := wanted[i]; !rooted[proc] && c.tree(proc) != nil {
			rooted[proc] = true
			root := c.general(proc)
			c.settle()
			p.Roots = append(p.Roots, root)
			list(root)
		}
	}
	p.Work = c.work
	return p
}

type compiler struct {
	trees    []*tree.Tree
	versions map[int][]*Function
	reducing map[*tree.Step]outlook
	// stale has the functions that were built on a promise which has since been weakened.
	stale        []*Function
	work, budget int

	// The builders that are under way share these, each above the one that it interrupts.
	code  []Instruction
	trail []saved
	words []Operand // room to lay out a recipe
}

// tree returns the tree of a procedure, or nil if no goal of it has a path.
func (c *compiler) tree(proc int) *tree.Tree {
	if proc >= len(c.trees) || c.trees[proc] == nil || c.trees[proc].Root == nil || c.trees[proc].Arity > tree.MaxArity {
		return nil
	}
	return c.trees[proc]
}

func (c *compiler) exhausted() bool { return c.work > 2*c.budget }

// general returns the function that assumes nothing of its arguments.
func (c *compiler) general(proc int) *Function {
	return c.version(proc, slices.Repeat([]Class{Any}, c.trees[proc].Arity))
}

// version returns a function that takes arguments of the given classes, though it may assume less.
func (c *compiler) version(proc int, params []Class) *Function {
	for _, f := range c.versions[proc] {
		if slices.Equal(f.Params, params) {
			return f
		}
	}
	if len(c.versions[proc]) >= maxVersions && slices.ContainsFunc(params, func(p Class) bool { return p != Any }) {
		return c.general(proc)
	}
	f := &Function{Proc: proc, Params: params, Results: make([]Class, len(params))}
	c.versions[proc] = append(c.versions[proc], f)
	c.build(f)
	return f
}

// A function promises at first that it never returns, and each return that is compiled weakens
// that. So settle ends at the strongest promises that hold, even those of recursive functions.
func (c *compiler) settle() {
	for len(c.stale) > 0 {
		f := c.stale[len(c.stale)-1]
		c.stale = c.stale[:len(c.stale)-1]
		c.build(f)
	}
}

// weaken makes the promise of f cover a return with results of the given classes.
func (c *compiler) weaken(f *Function, results []Class) {
	changed := !f.Returns
	f.Returns = true
	for i, class := range results {
		joined := f.Results[i].join(class)
		changed, f.Results[i] = changed || joined != f.Results[i], joined
	}
	if !changed {
		return
	}
	for _, user := range f.users {
		if !slices.Contains(c.stale, user) {
			c.stale = append(c.stale, user)
		}
	}
	f.users = nil
}

// relyOn notes that the code of user holds only while f promises what it does now.
func (f *Function) relyOn(user *Function) {
	if !slices.Contains(f.users, user) {
		f.users = append(f.users, user)
	}
}
