package generate

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// NewSequential makes a case that is almost a functional program: its goals seldom wait, and call no
// kernel. So it keeps direct calls busy, with deep frames, many values at once and results of every shape.
func NewSequential(seed uint64) Case { return newSequential(seed, false) }

// NewTyped is NewSequential with declarations, which let a clause repeat the reader of any constant.
func NewTyped(seed uint64) Case { return newSequential(seed, true) }

func newSequential(seed uint64, typed bool) Case {
	g := &sequential{generator: &generator{random: rand.New(rand.NewPCG(seed, 1))}, typed: typed}
	if typed {
		g.source.WriteString("Tree ::= leaf ; node(Tree, Integer, Tree).\n")
	}
	for i := range g.between(2, 5) {
		f := function{name: fmt.Sprint("f", i), ins: g.domains(g.between(1, 3), 9), outs: g.domains(g.between(1, 2), 4)}
		g.functions = append(g.functions, f)
	}
	for _, f := range g.functions {
		g.define(f)
	}
	query := &clause{sequential: g}
	for range g.between(1, 3) {
		query.call(pick(g.generator, g.functions), fmt.Sprint(g.between(2, 7)))
	}
	return Case{Source: g.source.String(), Query: strings.Join(query.goals, ", ")}
}

type domain uint8

const (
	anInteger domain = iota
	aReal
	aName
	aList // of integers
	aTree // leaf, or node(Tree, Integer, Tree)
	domainCount
)

// A function has an argument that counts down its depth, then inputs, and then outputs.
type function struct {
	name      string
	ins, outs []domain
}

type sequential struct {
	*generator
	functions []function
	typed     bool
}

// domains returns n domains, or now and then so many more that registers run out.
func (g *sequential) domains(n, more int) (domains []domain) {
	if g.chance(20) {
		n += g.between(1, more)
	}
	alike := g.chance(25)
	for i := range n {
		if domains = append(domains, domain(g.random.IntN(int(domainCount)))); alike {
			domains[i] = domains[0]
		}
	}
	return domains
}

var typeNames = [domainCount]string{"Integer", "Number", "String", "List(Integer)", "Tree"}

func (g *sequential) define(f function) {
	if g.typed {
		types := []string{"Integer?"}
		for _, s := range f.ins {
			types = append(types, typeNames[s]+"?")
		}
		for _, s := range f.outs {
			types = append(types, typeNames[s])
		}
		fmt.Fprintf(&g.source, "procedure %s.\n", apply(f.name, types...))
	}
	g.write(f, "D? =< 0", false)
	for range g.between(1, 3) {
		g.write(f, "D? > 0", true)
	}
	g.write(f, "D? > 0", false)
}

// A clause is one that is being made, with the values that it may still read.
type clause struct {
	*sequential
	values        []value
	guards, goals []string
	variables     int
}

type value struct {
	name   string
	domain domain
	shared bool
}

// write adds a clause. One that is selective takes only some of the goals that come to it.
func (g *sequential) write(f function, depth string, selective bool) {
	c, head := &clause{sequential: g, guards: []string{depth}}, []string{"D"}
	for _, s := range f.ins {
		head = append(head, c.pattern(s, selective && g.chance(40)))
	}
	if selective && g.chance(40) {
		c.compare()
	}
	for range g.between(0, 4) {
		switch {
		case g.chance(15) && !g.typed:
			s := domain(g.random.IntN(int(domainCount)))
			from := c.term(s, 1)
			c.goals = append(c.goals, c.produce(s)+" = "+from)
		case depth == "D? > 0" && g.chance(60):
			below := c.fresh()
			c.goals = append(c.goals, below+" := D? - "+g.oneOf("1", "1", "2"))
			c.call(pick(g.generator, append(g.functions, f, f)), below+"?")
		default:
			c.compute()
		}
	}
	for _, s := range f.outs {
		head = append(head, c.term(s, 2))
	}
	if g.chance(6) {
		g.shuffle(c.goals)
	}
	if len(c.goals) == 0 {
		c.goals = []string{"true"}
	}
	text := fmt.Sprintf("%s :- %s | %s.\n", apply(f.name, head...), strings.Join(c.guards, ", "), strings.Join(c.goals, ", "))
	g.source.WriteString(variableName.ReplaceAllStringFunc(text, func(name string) string {
		if strings.Contains(text, name+"?") {
			return name
		}
		return "_"
	}))
}

var variableName = regexp.MustCompile(`V\d+`)

func (c *clause) fresh() string {
	c.variables++
	return fmt.Sprint("V", c.variables)
}

func (c *clause) produce(s domain) string {
	c.values = append(c.values, value{name: c.fresh(), domain: s, shared: c.typed && len(c.guards) > 0 && s <= aName})
	return c.values[len(c.values)-1].name
}

func (c *clause) pattern(s domain, opens bool) string {
	switch {
	case opens && s == aList && c.chance(80):
		return apply(".", c.pattern(anInteger, false), c.pattern(aList, c.chance(20)))
	case opens && s == aTree && c.chance(80):
		return apply("node", c.pattern(aTree, c.chance(20)), c.pattern(anInteger, false), c.pattern(aTree, false))
	case opens:
		return c.constant(s)
	}
	name := c.produce(s)
	if c.chance(50) {
		c.guards = append(c.guards, c.oneOf("ground", [...]string{"integer", "number", "constant", "ground", "ground"}[s])+"("+name+"?)")
		c.values[len(c.values)-1].shared = true
	}
	return name
}

func (c *clause) compare() {
	if len(c.values) == 0 {
		return
	}
	x := pick(c.generator, c.values)
	other := c.constant(x.domain)
	if y := pick(c.generator, c.values); y.domain == x.domain {
		other = y.name + "?"
	}
	test := c.oneOf("=?=", "=?\\=")
	switch x.domain {
	case anInteger, aReal:
		test = c.oneOf("<", ">=", "=:=", "=\\=")
	case aName:
		test = c.oneOf("@<", test)
	default:
	}
	c.guards = append(c.guards, x.name+"? "+test+" "+other)
}

func (c *clause) call(f function, depth string) {
	var ins, outs []string
	read := func() {
		for _, s := range f.ins {
			ins = append(ins, c.term(s, 2))
		}
	}
	readsItself := c.chance(3)
	if !readsItself {
		read()
	}
	for _, s := range f.outs {
		outs = append(outs, c.produce(s))
	}
	if readsItself {
		read()
	}
	c.goals = append(c.goals, apply(f.name, slices.Concat([]string{depth}, ins, outs)...))
}

func (c *clause) compute() {
	var expression string
	s := pick(c.generator, []domain{anInteger, anInteger, aReal})
	x, y := c.term(s, 0), c.term(s, 0)
	switch {
	case s == anInteger:
		expression = fmt.Sprintf(c.oneOf("%s + %s", "%s - %s", "%s * %s mod 1009", "abs(%s) // 3 + %s", "%s mod (1 + abs(%s))"), x, y)
	case c.chance(20):
		expression = fmt.Sprintf("%s * %s + %s", x, c.term(anInteger, 0), y)
	default:
		expression = fmt.Sprintf(c.oneOf("%s + %s", "%s - %s", "%s * %s", "%s / %s", "sqrt(%s * %s)", "sin(%s) + %s"), x, y)
	}
	c.goals = append(c.goals, c.produce(s)+" := "+expression)
}

// term reads a value, most often the latest, or else builds one.
func (c *clause) term(s domain, depth int) string {
	switch builds := depth > 0 && c.chance(40); {
	case builds && s == aList && c.chance(2):
		return "[" + strings.Repeat("1, ", c.between(20, 140)) + "2 | " + c.term(aList, 0) + "]"
	case builds && s == aList:
		return apply(".", c.term(anInteger, 0), c.term(aList, depth-1))
	case builds && s == aTree:
		return apply("node", c.term(aTree, depth-1), c.term(anInteger, 0), c.term(aTree, depth-1))
	}
	for i, v := range slices.Backward(c.values) {
		if v.domain == s && c.chance(80) {
			if !v.shared {
				c.values = slices.Delete(c.values, i, i+1)
			}
			return v.name + "?"
		}
	}
	return c.constant(s)
}

func (c *clause) constant(s domain) string {
	switch rare := c.chance(3); {
	case s == anInteger && rare:
		return "1152921504606846975"
	case s == anInteger:
		return fmt.Sprint(c.between(0, 9))
	case s == aReal && rare:
		return c.oneOf("1e300", "0.0", "3")
	case s == aReal:
		return c.oneOf("0.5", "1.25", "3.0")
	case s == aName:
		return c.oneOf("a", "b", "sixteen_letters_and_one", "sixteen_letters_and_two")
	case s == aList:
		return "[]"
	}
	return "leaf"
}
