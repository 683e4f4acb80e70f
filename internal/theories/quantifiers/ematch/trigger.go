package ematch

// This file reads patterns into trees, and lists what they demand of the arguments.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A Trigger is a list of patterns that together hold all of some variables. It belongs to one matcher.
type Trigger struct {
	// Owner is for the caller.
	Owner int
	// SolvesSums lets a sum in a pattern, such as i + 1, match any number, and not only a sum.
	SolvesSums bool

	variables []*term.Term
	patterns  []*pattern
	demands   []demand
}

type pattern struct {
	trigger *Trigger
	root    *node
	code    *code // for matches that start with it; nil until the first
}

// A node is an application in a pattern.
type node struct {
	term     *term.Term
	head     *head
	args     []*node // nil where an argument is a variable, a sum or closed
	pattern  *pattern
	parent   *node
	position int // in the parent
}

// A demand is an argument of a node that not every term matches.
type demand struct {
	owner         *node
	position      int
	wants, offers labels
	closed        *term.Term // the argument, if it is closed
}

// NewTrigger takes patterns that pass [IsPattern].
func (m *Matcher) NewTrigger(variables, patterns []*term.Term) *Trigger {
	r := reader{Matcher: m, trigger: &Trigger{variables: variables}, first: make([]demand, len(variables))}
	for _, t := range patterns {
		p := &pattern{trigger: r.trigger}
		p.root = r.read(t, p)
		r.trigger.patterns = append(r.trigger.patterns, p)
	}
	return r.trigger
}

type reader struct {
	*Matcher
	trigger *Trigger
	first   []demand // by variable: its first occurrence
}

func (r *reader) read(t *term.Term, p *pattern) *node {
	r.Meter.Tick(8)
	n := &node{term: t, head: r.headOf(t), args: make([]*node, len(t.Args())), pattern: p}
	for i, arg := range t.Args() {
		switch {
		case isClosed(arg):
			r.demand(demand{owner: n, position: i, wants: labelOf(-arg.ID() - 2), closed: arg})
		case arg.IsBound():
			r.readVariable(n, i)
		case !IsSum(arg):
			inner := r.read(arg, p)
			inner.parent = n
			inner.position = i
			n.args[i] = inner
			r.demand(demand{owner: n, position: i, wants: inner.head.label})
		}
	}
	return n
}

func (r *reader) demand(d demand) { r.trigger.demands = append(r.trigger.demands, d) }

// readVariable lets the first occurrence of a variable want the others. A merge that
// completes a match has the first on one side, so that finds it.
func (r *reader) readVariable(n *node, position int) {
	first := &r.first[slices.Index(r.trigger.variables, n.term.Arg(position))]
	if first.owner == nil {
		*first = demand{owner: n, position: position}
		return
	}
	if first.wants == 0 {
		first.wants = labelOf(first.owner.head.number<<16 + first.position)
		r.demand(*first)
	}
	r.demand(demand{owner: n, position: position, offers: first.wants})
}

func isClosed(t *term.Term) bool { return len(t.Loose()) == 0 }

// IsSum picks the operators of linear arithmetic.
func IsSum(t *term.Term) bool {
	return t.Op() == term.OpAdd || t.Op() == term.OpMul && t.Arg(0).IsConst()
}

// IsApplication picks the terms whose operator is neither logic nor linear arithmetic.
func IsApplication(t *term.Term) bool {
	switch t.Op().Theory() {
	case term.TheoryCore:
		return t.Op() == term.OpApply && len(t.Args()) > 0
	case term.TheoryArithmetic:
		return t.Sort() != term.Bool && !IsSum(t)
	case term.TheoryBinders, term.TheoryRegexes:
		return false
	}
	return len(t.Args()) > 0
}

// maxPatternSize bounds the applications of a pattern, which is a tree to the matcher though it may share its parts.
const maxPatternSize = 256

// IsPattern reports whether matching t binds all its variables.
func IsPattern(t *term.Term) bool {
	room := maxPatternSize
	var fits func(t *term.Term) bool
	fits = func(t *term.Term) bool {
		room--
		return room >= 0 && IsApplication(t) && !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool {
			return !isClosed(arg) && !arg.IsBound() && !isOffset(arg) && !fits(arg)
		})
	}
	return fits(t)
}

// isOffset reports whether t is a sum that holds variables only as its leaves, such as i + 1.
func isOffset(t *term.Term) bool {
	isHidden := func(m linear.Monomial) bool { return !isClosed(m.Leaf) && !m.Leaf.IsBound() }
	return IsSum(t) && !slices.ContainsFunc(linear.Of(t).Monomials, isHidden)
}
