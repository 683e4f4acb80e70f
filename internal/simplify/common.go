package simplify

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// If every case of a disjunction makes x and y equal, then x = y is a fact. The search
// would find that too, but one disjunction at a time, and start afresh after each.

var ruleEveryCase = &theory.Rule{Name: "equal-in-every-case", Why: "each case of the formula makes the two equal"}

// maxCaseDepth bounds the connectives that are looked through: shared parts are visited once for each path.
const maxCaseDepth = 4

type equalPair [2]*term.Term

// withCommonEquations adds to the facts the equations that hold in all cases of one of them.
func (e *Eliminator) withCommonEquations(facts []*term.Term) []*term.Term {
	for _, f := range facts {
		if f.Op() != term.OpOr && f.Op() != term.OpIte {
			continue
		}
		for _, pair := range e.equalPairs(f, maxCaseDepth) {
			equation := e.Make(term.OpEq, pair[0], pair[1])
			if equation.IsConst() {
				continue
			}
			facts = append(facts, equation)
			if e.Record != nil {
				e.Record(theory.Clause{Kind: theory.Propagation, Rule: ruleEveryCase, Literals: []*term.Term{e.Not(f), equation}})
			}
		}
	}
	return facts
}

// equalPairs returns some equations that f entails.
func (e *Eliminator) equalPairs(f *term.Term, depth int) []equalPair {
	e.Meter.Tick(visitSteps)
	switch {
	case f.Op() == term.OpEq && f.Arg(0).Sort() != term.Bool:
		x, y := formula.Sides(f)
		if x != nil {
			return []equalPair{{x, y}}
		}
	case depth == 0:
	case f.Op() == term.OpAnd:
		var pairs []equalPair
		for _, part := range f.Args() {
			pairs = append(pairs, e.equalPairs(part, depth-1)...)
		}
		return pairs
	case f.Op() == term.OpOr:
		return e.pairsOfAll(f.Args(), depth-1)
	case f.Op() == term.OpIte:
		return e.pairsOfAll(f.Args()[1:], depth-1)
	}
	return nil
}

func (e *Eliminator) pairsOfAll(cases []*term.Term, depth int) []equalPair {
	common := e.equalPairs(cases[0], depth)
	for _, other := range cases[1:] {
		if len(common) == 0 {
			break
		}
		common = e.commonPairs(common, e.equalPairs(other, depth))
	}
	return common
}

// commonPairs returns equations that span what follows from ours and also from theirs.
func (e *Eliminator) commonPairs(ours, theirs []equalPair) []equalPair {
	e.Meter.Tick(pairSteps * (len(ours) + len(theirs)))
	var terms []*term.Term
	numbers := map[*term.Term]int{}
	number := func(t *term.Term) int {
		_, isNumbered := numbers[t]
		if !isNumbered {
			numbers[t] = len(terms)
			terms = append(terms, t)
		}
		return numbers[t]
	}
	var classes [2]graph.Partition
	for i, pairs := range [2][]equalPair{ours, theirs} {
		for _, pair := range pairs {
			classes[i].Join(number(pair[0]), number(pair[1]))
		}
	}
	var common []equalPair
	first := map[[2]int]*term.Term{}
	for n, t := range terms {
		both := [2]int{classes[0].Find(n), classes[1].Find(n)}
		other := first[both]
		if other != nil {
			common = append(common, equalPair{other, t})
		} else {
			first[both] = t
		}
	}
	return common
}
