package certify

// This file holds an assignment of a goal's atoms, and checks it against the laws of equality.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/certify/farkas"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// An Assignment makes all clauses of a goal true. Its terms are in the checker's normal form.
type Assignment struct {
	// Literals are the true atoms, and the negations of the false ones.
	Literals []*term.Term

	p        *Prover
	skeleton *skeleton
	truth    map[*term.Term]bool // by atom
	terms    []*term.Term
	members  []*term.Term // the sides of true equations between other things than numbers
	numbers  map[*term.Term]int
	edges    [][]int
	classes  graph.Partition

	comparisons []*term.Term // by constraint of the problem
	problem     *farkas.Problem
	values      map[*term.Term]num.Rat
}

func (g *Goal) assignment() *Assignment {
	a := &Assignment{
		Literals: g.skeleton.relevant(), p: g.p, skeleton: g.skeleton,
		truth: map[*term.Term]bool{}, numbers: map[*term.Term]int{},
	}
	g.p.Tick(8 * len(a.Literals))
	for _, literal := range a.Literals {
		atom, positive := formula.Atom(literal)
		a.truth[atom] = positive
		if positive && atom.Op() == term.OpEq && !atom.Arg(0).Sort().IsNumeric() {
			a.join(atom.Arg(0), atom.Arg(1))
		}
	}
	return a
}

func (a *Assignment) join(left, right *term.Term) {
	x, y := a.member(left), a.member(right)
	a.edges[x] = append(a.edges[x], y)
	a.edges[y] = append(a.edges[y], x)
	a.classes.Join(x, y)
}

func (a *Assignment) member(t *term.Term) int {
	n, ok := a.numbers[t]
	if !ok {
		n = len(a.members)
		a.numbers[t] = n
		a.members = append(a.members, t)
		a.edges = append(a.edges, nil)
	}
	return n
}

// Root returns the same term for all that the true equations make equal. For numbers, see [Assignment.Number].
func (a *Assignment) Root(t *term.Term) *term.Term {
	if n, ok := a.numbers[t]; ok {
		return a.members[a.classes.Find(n)]
	}
	return t
}

// Truth returns the value of an atom, if it is relevant.
func (a *Assignment) Truth(atom *term.Term) (value, isRelevant bool) {
	value, isRelevant = a.truth[atom]
	return value, isRelevant
}

// Number returns the value of a numeric term. What no comparison holds counts as 0.
func (a *Assignment) Number(t *term.Term) num.Rat {
	return linear.Of(a.p.Normal.Of(t)).Eval(func(leaf *term.Term) num.Rat { return a.values[leaf] })
}

// Terms returns the atoms and their parts, arguments first. It enters no binder, language or branch of a conditional.
func (a *Assignment) Terms() []*term.Term {
	if a.terms != nil {
		return a.terms
	}
	seen := map[*term.Term]bool{}
	var visit func(t *term.Term)
	visit = func(t *term.Term) {
		if seen[t] || t.Sort() == term.RegLan {
			return
		}
		a.p.Tick(4)
		seen[t] = true
		if !t.IsBinder() && t.Op() != term.OpIte {
			for _, arg := range t.Args() {
				visit(arg)
			}
		}
		a.terms = append(a.terms, t)
	}
	for _, literal := range a.Literals {
		atom, _ := formula.Atom(literal)
		visit(atom)
	}
	return a.terms
}

// path returns the shortest chain of true equations between two terms of one class.
func (a *Assignment) path(x, y *term.Term) []*term.Term {
	from, to := a.numbers[x], a.numbers[y]
	next := map[int]int{to: to}
	for queue := []int{to}; len(queue) > 0 && queue[0] != from; queue = queue[1:] {
		a.p.Tick(1 + len(a.edges[queue[0]]))
		for _, neighbour := range a.edges[queue[0]] {
			if _, ok := next[neighbour]; !ok {
				next[neighbour] = queue[0]
				queue = append(queue, neighbour)
			}
		}
	}
	chain := []*term.Term{x}
	for at := from; at != to; at = next[at] {
		chain = append(chain, a.members[next[at]])
	}
	return chain
}

// Connect returns why two different terms of one class are equal.
func (a *Assignment) Connect(x, y *term.Term) *Fact { return a.p.Step("transitivity", a.path(x, y)...) }

// Conclude proves that one of the conclusions is true, or the assignment false. The steps
// must lead there from the assignment's literals by unit propagation, in their order.
func (a *Assignment) Conclude(conclusions []*term.Term, steps ...*Fact) *Fact {
	clause := slices.Clone(conclusions)
	isListed := map[*term.Term]bool{}
	var premises []*Fact
	for _, step := range steps {
		if slices.Contains(step.Clause, a.p.Store.Bool(true)) {
			continue
		}
		premises = append(premises, step)
		for _, literal := range step.Clause {
			atom, positive := formula.Atom(literal)
			if value, isRelevant := a.truth[atom]; isRelevant && value != positive && !isListed[literal] {
				isListed[literal] = true
				clause = append(clause, literal)
			}
		}
	}
	return a.p.Resolve(clause, premises...)
}

// constants returns, by root, a member without variables.
func (a *Assignment) constants() map[*term.Term]*term.Term {
	first := map[*term.Term]*term.Term{}
	for _, t := range a.members {
		if t.IsGround() && first[a.Root(t)] == nil {
			first[a.Root(t)] = t
		}
	}
	return first
}

func (g *Goal) checkTransitivity(a *Assignment) bool {
	var facts []*Fact
	for _, literal := range a.Literals {
		atom, positive := formula.Atom(literal)
		if !positive && atom.Op() == term.OpEq && a.Root(atom.Arg(0)) == a.Root(atom.Arg(1)) {
			facts = append(facts, a.Connect(atom.Arg(0), atom.Arg(1)))
		}
	}
	constants := a.constants()
	for _, t := range a.members {
		if t.IsGround() && g.p.Same(g.p.Eq(t, constants[a.Root(t)]), g.p.Store.Bool(false)) {
			facts = append(facts, a.Connect(t, constants[a.Root(t)]))
		}
	}
	return g.learnAll(facts)
}

// A signature is shared by the applications of one operator to equal arguments.
type signature struct {
	op       term.Op
	function *term.Func
	args     string
}

// valueKey appends bytes that two terms share exactly if the assignment makes them equal.
func (a *Assignment) valueKey(key []byte, t *term.Term) []byte {
	if t.Sort().IsNumeric() {
		return append(append(key, a.Number(t).String()...), ' ')
	}
	atom, positive := formula.Atom(t)
	if value, isRelevant := a.truth[atom]; isRelevant {
		t = a.p.Store.Bool(value == positive)
	} else if value, isKnown := a.skeleton.value(atom); isKnown {
		t = a.p.Store.Bool(value == positive)
	}
	return binary.AppendUvarint(append(key, '#'), uint64(a.Root(t).ID()))
}

// isApplication picks the terms whose meaning neither the connectives nor arithmetic give.
func isApplication(t *term.Term) bool {
	switch t.Op() {
	case term.OpNot, term.OpAnd, term.OpOr, term.OpEq, term.OpIte, term.OpLe, term.OpLt, term.OpAdd, term.OpToReal:
		return false
	case term.OpMul:
		return !t.Arg(0).IsConst()
	}
	return len(t.Args()) > 0 && !t.IsBinder()
}

func (g *Goal) checkCongruence(a *Assignment) bool {
	var facts []*Fact
	first := map[signature]*term.Term{}
	for _, t := range a.Terms() {
		if !isApplication(t) {
			continue
		}
		g.p.Tick(8 * len(t.Args()))
		var args []byte
		for _, arg := range t.Args() {
			args = a.valueKey(args, arg)
		}
		key := signature{t.Op(), t.Func(), string(args)}
		other := first[key]
		switch {
		case other == nil:
			first[key] = t
		case slices.EqualFunc(t.Args(), other.Args(), haveOneSort) && !slices.Equal(a.valueKey(nil, t), a.valueKey(nil, other)):
			facts = append(facts, g.p.Step("congruence", other, t))
			facts = append(facts, a.connectArguments(other, t)...)
		}
	}
	return g.learnAll(facts)
}

func haveOneSort(x, y *term.Term) bool { return x.Sort() == y.Sort() }

func (a *Assignment) connectArguments(x, y *term.Term) (facts []*Fact) {
	for i, arg := range x.Args() {
		if arg != y.Arg(i) && a.Root(arg) == a.Root(y.Arg(i)) {
			facts = append(facts, a.Connect(arg, y.Arg(i)))
		}
	}
	return facts
}

// putInConstants replaces the arguments that equal a constant, so that the normal form can compute with them.
func (g *Goal) putInConstants(a *Assignment) bool {
	constants := a.constants()
	if len(constants) == 0 {
		return false
	}
	var facts []*Fact
	for _, t := range a.Terms() {
		if !isApplication(t) {
			continue
		}
		args := []*term.Term{t}
		for _, arg := range t.Args() {
			if constant := constants[a.Root(arg)]; constant != nil && !arg.IsGround() {
				args = append(args, arg, constant)
			}
		}
		if len(args) > 1 {
			facts = append(facts, g.p.Step("replace", args...))
		}
	}
	return g.learnAll(facts)
}
