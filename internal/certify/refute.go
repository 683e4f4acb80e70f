package certify

// This file leads from recorded clauses to the empty one, and picks the way to prove each.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// clauseSteps, some seconds, bounds one way to prove one clause.
	clauseSteps = 100_000_000
	// searchSteps bounds a way that looks for a proof with little to go by.
	searchSteps = 4_000_000
	// afreshSteps bounds the general prover's own try at assertions whose refutation has holes.
	afreshSteps = 30_000_000
	// maxNesting bounds searches within searches, each of which may state its own goal again.
	maxNesting = 2
	// maxDetours bounds how often a refutation is sought that avoids the holes found so far.
	maxDetours = 3
)

// Refute derives the empty clause from the assertions, if need be with holes. It returns
// nil if the clauses do not contradict them, which is a fault of the solver.
func (p *Prover) Refute(clauses []theory.Clause) *Fact {
	var assumed []*Fact
	f := p.refute(clauses, func(s *skeleton) {
		for i, assertion := range p.assertions {
			s.state([]*term.Term{assertion}, func() *Fact {
				assumed = append(assumed, p.Step("assume", p.Store.Int(int64(i))))
				return assumed[len(assumed)-1]
			})
		}
	})
	if f == nil || !f.HasHole {
		return f
	}
	// A lemma may hold only for some values of its fresh constants, which the solver cannot name. So start again without any.
	if afresh := p.Attempt(afreshSteps, func() *Fact { return p.Derive(nil, assumed...) }); afresh != nil && !afresh.HasHole {
		return afresh
	}
	return f
}

func (p *Prover) refute(clauses []theory.Clause, start func(*skeleton)) (first *Fact) {
	proofs := make([]*Fact, len(clauses))
	for range 1 + maxDetours {
		s := p.newSkeleton()
		start(s)
		for i, clause := range clauses {
			if proofs[i] != nil && proofs[i].HasHole {
				continue
			}
			s.state(clause.Literals, func() *Fact {
				if proofs[i] == nil {
					proofs[i] = p.Prove(clause)
				}
				return proofs[i]
			})
		}
		if !s.isRefuted() {
			break
		}
		f := s.conclude()
		if !f.HasHole {
			return f
		}
		if first == nil {
			first = f
		}
	}
	return first
}

// Prove proves a clause that the solver has stated, or a part of it, if need be with holes.
func (p *Prover) Prove(clause theory.Clause) *Fact {
	at := len(p.unproved)
	p.unproved = append(p.unproved, clause) // first, since the steps may run out
	f := p.proveByAny(clause,
		p.proveSubstitution, p.proveLinear, p.proveGeneralized, p.proveByPlugin, p.proveByHints, p.proveByGoal, p.proveBySearch)
	if f == nil {
		return p.Hole(clause.Rule.Name, clause.Literals...)
	}
	if !f.HasHole {
		p.unproved = p.unproved[:at]
	}
	return f
}

func (p *Prover) proveByAny(clause theory.Clause, ways ...func(theory.Clause) *Fact) *Fact {
	return firstWithoutHole(ways, func(way func(theory.Clause) *Fact) *Fact {
		return p.Attempt(clauseSteps, func() *Fact { return p.within(clause.Literals, way(clause)) })
	})
}

// firstWithoutHole tries the ways in order. If each leaves a hole or fails, it returns the first proof with a hole, or nil.
func firstWithoutHole[Way any](ways []Way, try func(Way) *Fact) (holed *Fact) {
	for _, way := range ways {
		f := try(way)
		if f != nil && !f.HasHole {
			return f
		}
		holed = cmp.Or(holed, f)
	}
	return holed
}

// within returns a fact whose literals are all among those of the clause, given one that entails it by connectives.
func (p *Prover) within(clause []*term.Term, f *Fact) *Fact {
	if f == nil {
		return nil
	}
	allowed := make(map[*term.Term]bool, len(clause))
	for _, literal := range clause {
		allowed[p.Normal.Of(literal)] = true
	}
	if !slices.ContainsFunc(f.Clause, func(literal *term.Term) bool { return !allowed[literal] }) {
		return f
	}
	g := p.Goal(clause...)
	g.Use(f)
	return g.ProveBoolean()
}

func (p *Prover) proveByPlugin(clause theory.Clause) *Fact {
	for _, plugin := range p.plugins {
		if prover, ok := plugin.(ClauseProver); ok {
			if f := prover.ProveClause(p, clause); f != nil {
				return f
			}
		}
	}
	return nil
}

func (p *Prover) proveByGoal(clause theory.Clause) *Fact {
	return p.Attempt(searchSteps, func() *Fact { return p.DeriveSimplified(clause.Literals) })
}

func (p *Prover) proveBySearch(clause theory.Clause) *Fact {
	if clause.Kind == theory.Definition {
		return nil
	}
	return p.Search(searchSteps, clause.Literals...)
}

// Search proves a clause by having the solver refute its denial in the given steps, and proving the clauses of that. It may return nil.
func (p *Prover) Search(steps int64, clause ...*term.Term) *Fact {
	if p.nesting == maxNesting {
		return nil
	}
	p.nesting++
	defer func() { p.nesting-- }()
	clauses, isRefuted := p.refuteDenial(steps, clause)
	if !isRefuted {
		return nil
	}
	return p.refute(clauses, func(s *skeleton) {
		for _, literal := range clause {
			s.deny(literal)
			if simplified := p.Simplify(literal); simplified != literal {
				s.state([]*term.Term{p.Eq(literal, simplified)}, func() *Fact { return p.Simplified(literal) })
			}
		}
	})
}

// Shrink returns a part of a valid clause that the solver still finds valid, in the given steps for each literal, and
// with variables for the hidden terms. That proves nothing, but the part may be easier to prove. The largest literals are tried first.
func (p *Prover) Shrink(steps int64, clause []*term.Term, hidden map[*term.Term]*term.Term) []*term.Term {
	sizes := map[*term.Term]int{}
	var kept []*term.Term
	for _, literal := range clause {
		if sizes[literal] == 0 {
			term.Walk(func(*term.Term) { sizes[literal]++ }, literal)
			kept = append(kept, literal)
		}
	}
	largestFirst := func(a, b *term.Term) int { return sizes[b] - sizes[a] }
	for _, literal := range slices.SortedStableFunc(slices.Values(kept), largestFirst) {
		others := slices.DeleteFunc(slices.Clone(kept), func(other *term.Term) bool { return other == literal })
		var shown []*term.Term
		for _, other := range others {
			shown = append(shown, p.Substitute(other, hidden))
		}
		if _, isValid := p.refuteDenial(steps, shown); isValid {
			kept = others
		}
	}
	return kept
}

func (p *Prover) refuteDenial(steps int64, clause []*term.Term) (clauses []theory.Clause, isRefuted bool) {
	denials := make([]*term.Term, len(clause))
	for i, literal := range clause {
		denials[i] = p.Normal.Not(p.Simplify(literal))
	}
	p.Meter.Try(steps, func() { clauses, isRefuted = p.solver.Refute(denials) })
	return clauses, isRefuted
}
