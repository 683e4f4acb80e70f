package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A fact says that a length or a code is among some numbers.
type fact struct {
	value linear.Expr
	among nfa.Lengths
	why   problem.Reasons
}

func isZero(value linear.Expr, why problem.Reasons) fact {
	return fact{value, nfa.Lengths{{Step: 1}}, why}
}

// hull returns the one interval that covers the numbers.
func hull(among nfa.Lengths) nfa.Progression {
	h := nfa.Progression{First: among[0].First, Step: 1, Last: among[0].Last}
	for _, p := range among[1:] {
		h.First = min(h.First, p.First)
		if h.Last != nfa.Unbounded && (p.Last == nfa.Unbounded || p.Last > h.Last) {
			h.Last = p.Last
		}
	}
	return h
}

// rough keeps case splits out of a fact that only serves to prune.
func rough(among nfa.Lengths) nfa.Lengths {
	if len(among) > 1 {
		return nfa.Lengths{hull(among)}
	}
	return among
}

func (f fact) claim(b formula.Builder) problem.Claim {
	if h := hull(f.among); h.First == h.Last {
		return problem.Claim{Formula: b.Equal(f.value, linear.Int(h.First)), Why: f.why}
	}
	return problem.Claim{Formula: f.among.Formula(b, f.value), Why: f.why}
}

func (n *node) length(w problem.Word) linear.Expr {
	var parts []linear.Expr
	for v := range variables(w) {
		parts = append(parts, n.vars[v].length)
	}
	n.tick(len(w)/4 + 6*len(parts))
	return linear.Sum(parts).Plus(int64(len(w) - len(parts)))
}

// inherit passes what arithmetic knows of a variable on to the word that replaces it.
func (n *node) inherit(old variable, by problem.Word, why problem.Reasons) {
	for v := range variables(by) {
		n.vars[v].counted = true
	}
	if difference := old.length.Sub(n.length(by)); !difference.Is(0) {
		n.facts = append(n.facts, isZero(difference, why))
	}
	if old.code == nil {
		return
	}
	// The code may have come from another variable, for reasons that old.why holds.
	switch why = why.Union(old.why); {
	case !by[0].IsVar():
		n.facts = append(n.facts, isZero(linear.Of(old.code).Plus(-int64(by[0])), why))
	case n.vars[by[0].Var()].code == nil:
		heir := &n.vars[by[0].Var()]
		heir.code, heir.why = old.code, heir.why.Union(why)
	default:
		heir := n.vars[by[0].Var()]
		n.facts = append(n.facts, isZero(linear.Of(old.code).Sub(linear.Of(heir.code)), why.Union(heir.why)))
	}
}

// measure returns what n says about lengths and codes: of the counted variables, or of all.
func (n *node) measure(all bool) []fact {
	facts := slices.Clip(n.facts)
	for _, x := range n.vars {
		if x.gone || !x.counted && !all {
			continue
		}
		lengths := n.pool.Lengths(x.lang)
		if !x.counted {
			lengths = rough(lengths)
		}
		facts = append(facts, fact{x.length, lengths, x.why})
		if x.code != nil {
			var codes nfa.Lengths
			for _, r := range x.lang.Letters() {
				codes = append(codes, nfa.Progression{First: int64(r.Lo), Step: 1, Last: int64(r.Hi)})
			}
			facts = append(facts, fact{linear.Of(x.code), codes, x.why})
		}
	}
	for _, m := range n.memberships {
		if all || !slices.ContainsFunc(m.word, func(s problem.Symbol) bool { return s.IsVar() && !n.vars[s.Var()].counted }) {
			lengths := n.pool.Lengths(n.pool.Slice(m.lang, m.from, m.lang.Finals()))
			facts = append(facts, fact{n.length(m.word), rough(lengths), m.why})
		}
	}
	for i := 0; all && i < len(n.equations); i++ {
		e := n.equations[i]
		facts = append(facts, isZero(n.length(e.Left).Sub(n.length(e.Right)), e.Why))
	}
	return facts
}

// checkArithmetic decides the facts of n. After Sat, n.numbers is a model of
// them. It calls the solver only if neither the last model nor bounds give the answer.
func (n *node) checkArithmetic(all bool) problem.Result {
	if !n.measured {
		return problem.Solved(nil)
	}
	facts, holds := n.measure(all), n.numbers != nil
	for _, f := range facts {
		n.tick(4 + 2*len(f.value.Monomials))
		if n.numbers != nil && f.among.Has(n.numbers.Int(f.value)) {
			continue
		}
		holds = false
		if h := hull(f.among); n.exceeds(f.value.Neg(), -h.First) || h.Last != nfa.Unbounded && n.exceeds(f.value, h.Last) {
			return problem.Refuted(f.why)
		}
	}
	if holds {
		return problem.Solved(nil)
	}
	claims := make([]problem.Claim, len(facts))
	for i, f := range facts {
		n.tick(20 * len(f.among))
		claims[i] = f.claim(n.env.Build)
	}
	numbers, result := n.env.SolveClaims(n.problem, claims)
	if result.Verdict == sat.Sat {
		n.numbers = &numbers
	}
	return result
}

// A bound is a constant that one literal of the context puts below a term.
type bound struct {
	value   num.Rat
	literal int
}

// A signed term is a term, or its negative.
type signed struct {
	leaf     *term.Term
	negative bool
}

type bounds map[signed]bound

func readBounds(context []*term.Term) bounds {
	lower := bounds{}
	raise := func(key signed, value num.Rat, literal int) {
		if old, ok := lower[key]; !ok || value.Sub(old.value).Sign() > 0 {
			lower[key] = bound{value, literal}
		}
	}
	for i, literal := range context {
		atom, positive := formula.Atom(literal)
		isEq := atom.Op() == term.OpEq && positive
		if !isEq && atom.Op() != term.OpLe || atom.Arg(0).Sort() != term.Int || !atom.Arg(1).IsConst() {
			continue
		}
		leaf, c := atom.Arg(0), linear.Number(atom.Arg(1).Value())
		if positive {
			raise(signed{leaf, true}, c.Neg(), i)
		} else {
			raise(signed{leaf, false}, c.Add(num.Int(1)), i)
		}
		if isEq {
			raise(signed{leaf, false}, c, i)
		}
	}
	return lower
}

// exceeds reports whether the bounds of the context make x greater than limit, and if so notes them as used.
func (s *search) exceeds(x linear.Expr, limit int64) bool {
	if s.bounds == nil {
		s.tick(4 * len(s.env.Context))
		s.bounds = readBounds(s.env.Context)
	}
	least := x.Const
	var literals []int
	for _, m := range x.Monomials {
		negative := m.Coef.Sign() < 0
		b, ok := s.bounds[signed{m.Leaf, negative}]
		switch {
		case ok && negative:
			least, literals = least.Sub(m.Coef.Mul(b.value)), append(literals, b.literal)
		case ok:
			least, literals = least.Add(m.Coef.Mul(b.value)), append(literals, b.literal)
		case negative || m.Leaf.Op() != term.OpLen:
			return false
		}
	}
	if least.Sub(num.Int(limit)).Sign() <= 0 {
		return false
	}
	for _, i := range literals {
		s.env.Use(i)
	}
	return true
}
