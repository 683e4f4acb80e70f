package optimize

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// No search can show that an objective is unbounded. So the change between the last
// two models is repeated k times: numbers move on as far again, and words grow by the
// same piece. If no k breaks the formulas or fails to improve by k, there is no optimum.

// raySteps bounds one such proof, about a tenth of a second. It may fail for any reason.
const raySteps = 3_000_000

// isTimeForRay picks the first rounds, while words are short, and ever fewer later ones.
func isTimeForRay(round int) bool { return round&(round-1) == 0 || round == 3 }

func (s *search) improvesForEver(objective Objective, previous *term.Model, reached *big.Int) bool {
	store := s.Store
	k := store.Fresh("k", term.Int)
	bound := store.App(term.OpAdd, s.integer(reached), store.App(term.OpMul, s.integer(objective.direction()), k))
	claim := store.App(term.OpAnd, slices.Concat(s.Formulas, s.kept, []*term.Term{s.compare(term.OpLe, objective, bound)})...)

	if s.failsFarOut(claim, k, previous) {
		return false
	}
	prover := solver.New(store, solver.Options{})
	prover.Assert(store.App(term.OpNot, claim))
	prover.Assert(store.App(term.OpLe, store.Int(0), k))
	for _, x := range solver.Constants(claim) {
		from, errFrom := previous.Eval(x)
		to, errTo := s.best.Model.Eval(x)
		if x != k && errFrom == nil && errTo == nil {
			prover.Assert(s.movesOn(x, from, to, k))
		}
	}
	result := prover.Check(s.ctx, s.allowance(raySteps))
	s.spent += result.Steps
	return result.Verdict == sat.Unsat
}

// farOut is the k at which a claim is tried before it is proved. Most bounds lie below it.
const farOut = 1 << 40

// failsFarOut reports whether evaluation refutes the claim, which is far quicker than a search. No word can grow that far.
func (s *search) failsFarOut(claim, k *term.Term, previous *term.Model) bool {
	model := term.NewModel()
	for _, x := range solver.Constants(claim) {
		from, errFrom := previous.Eval(x)
		to, errTo := s.best.Model.Eval(x)
		if errFrom != nil || errTo != nil || to.Len() > from.Len() {
			return false
		}
		if x.Sort().IsNumeric() {
			change := new(big.Rat).Sub(to.Rat(), from.Rat())
			change.Mul(change, big.NewRat(farOut, 1))
			to = term.NumberValue(x.Sort(), change.Add(change, to.Rat()))
		}
		model.Set(x, to)
	}
	model.Set(k, term.IntValue(farOut))
	var meter budget.Meter
	model.Tick = meter.Tick
	fails := false
	_ = meter.Run(s.ctx, s.allowance(raySteps), func() { // if it is stopped, nothing is known
		truth, err := model.Eval(claim)
		fails = err == nil && !truth.Bool()
	})
	s.spent += meter.Used()
	return fails
}

// movesOn says that x lies k changes beyond to. Some x does for every k.
func (s *search) movesOn(x *term.Term, from, to term.Value, k *term.Term) *term.Term {
	store := s.Store
	growth := to.Len() - from.Len()
	switch sort := x.Sort(); {
	case sort.IsNumeric():
		times := k
		if sort == term.Real {
			times = store.App(term.OpToReal, k)
		}
		change := store.Number(sort, new(big.Rat).Sub(to.Rat(), from.Rat()))
		return store.App(term.OpEq, x, store.App(term.OpAdd, store.Const(to), store.App(term.OpMul, change, times)))
	case sort == term.String && growth > 0:
		return s.grows(x, from.Runes(), to.Runes(), k)
	case sort.IsSeq() && growth > 0:
		return s.hasLength(x, to.Len(), growth, k)
	}
	return store.App(term.OpEq, x, store.Const(to))
}

// grows says that x is to, with k more copies of the piece that follows its common prefix with from.
func (s *search) grows(x *term.Term, from, to []rune, k *term.Term) *term.Term {
	store := s.Store
	at := 0
	for at < len(from) && from[at] == to[at] {
		at++
	}
	piece := to[at : at+len(to)-len(from)]
	word := func(text []rune) *term.Term { return store.App(term.OpToRe, store.Str(text)) }
	pattern := store.App(term.OpReConcat, word(to[:at]), store.App(term.OpReStar, word(piece)), word(to[at:]))
	return store.App(term.OpAnd, store.App(term.OpInRe, x, pattern), s.hasLength(x, len(to), len(piece), k))
}

func (s *search) hasLength(x *term.Term, base, growth int, k *term.Term) *term.Term {
	store := s.Store
	length := store.App(term.OpAdd, store.Int(int64(base)), store.App(term.OpMul, store.Int(int64(growth)), k))
	return store.App(term.OpEq, store.App(term.OpLen, x), length)
}
