package certify

// A clause that cannot be proved may be false. This file looks for values that show it.

import (
	"math/rand/v2"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// falsifyingTrials of small values find most faults in a rule, and cost less than the failed proof did.
	falsifyingTrials = 300
	// falsifyingSteps, some tens of milliseconds, bounds them all.
	falsifyingSteps = 1_000_000
	// leastValues is how many of the first values of a sort are tried, beside the clause's own constants.
	leastValues = 4
)

// FalseClause returns a clause of the solver that a refutation needed and that the evaluator has found false, if there is one.
func (p *Prover) FalseClause() (clause theory.Clause, isFound bool) {
	isRecursive := false
	proof.Walk(p.assertions, map[*term.Term]bool{}, func(t *term.Term) {
		isRecursive = isRecursive || formula.IsRecursiveCall(t)
	})
	if isRecursive { // a clause may rest on the definition
		return theory.Clause{}, false
	}
	for _, clause := range p.unproved {
		if clause.Kind == theory.Definition {
			continue
		}
		claim := p.Store.App(term.OpOr, append([]*term.Term{p.Store.Bool(false)}, clause.Literals...)...)
		p.Meter.Try(falsifyingSteps, func() { isFound = p.falsifies(claim) })
		if isFound {
			return clause, true
		}
	}
	return theory.Clause{}, false
}

func (p *Prover) falsifies(claim *term.Term) bool {
	var variables []*term.Term
	candidates := map[term.Sort][]term.Value{}
	isPlain := !claim.IsHard()
	term.Walk(func(t *term.Term) {
		switch {
		case t.Op() == term.OpApply || t.Op() == term.OpVar && t.Sort() == term.RegLan: // a plugin may give a function its meaning
			isPlain = false
		case t.Op() == term.OpVar:
			variables = append(variables, t)
		case t.IsConst():
			candidates[t.Sort()] = append(candidates[t.Sort()], t.Value())
		}
	}, claim)
	random := rand.New(rand.NewPCG(0, 0))
	for trial := 0; isPlain && trial < falsifyingTrials; trial++ {
		model := term.NewModel()
		model.Tick = p.Tick
		for _, v := range variables {
			model.Set(v, drawValue(random, v.Sort(), candidates[v.Sort()]))
		}
		if value, err := model.Eval(claim); err == nil && !value.Bool() {
			return true
		}
	}
	return false
}

func drawValue(random *rand.Rand, sort term.Sort, constants []term.Value) term.Value {
	if len(constants) > 0 && random.IntN(2) == 0 {
		return constants[random.IntN(len(constants))]
	}
	count := leastValues
	if size, isFinite := sort.Size(); isFinite {
		count = min(count, size)
	}
	return sort.Nth(random.IntN(count))
}
