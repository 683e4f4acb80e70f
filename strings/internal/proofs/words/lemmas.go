package words

// This file holds the steps that a proof would need. Most graphs are no proofs, so the steps are made late, and only once.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/proofs/languages"
	"github.com/weftsolver/weft/theory/term"
)

// A lemma makes a step, or nil. It is called only once the graph is known to be a proof.
type lemma func() *certify.Fact

func (s *search) cite(rule string, args ...*term.Term) lemma {
	return func() *certify.Fact {
		key := rule + " " + formula.Key(args)
		if s.steps[key] == nil {
			s.steps[key] = s.Step(rule, args...)
		}
		return s.steps[key]
	}
}

// regular is a clause about one word and constant languages.
func (s *search) regular(subject *term.Term, clause ...*term.Term) lemma {
	return s.once(clause, func() *certify.Fact { return languages.Clause(s.Prover, subject, clause...) })
}

// arithmetic is a clause that follows from the lemmas by arithmetic.
func (s *search) arithmetic(clause []*term.Term, from ...lemma) lemma {
	return s.once(clause, func() *certify.Fact { return s.Derive(clause, prove(from)...) })
}

// once shares a proof among all lemmas with the same clause.
func (s *search) once(clause []*term.Term, proof lemma) lemma {
	return func() *certify.Fact {
		key := formula.Key(clause)
		if _, isKnown := s.derived[key]; !isKnown {
			s.derived[key] = proof()
		}
		return s.derived[key]
	}
}

// refutationSteps bound one question to the general prover. Most ask about a few lengths or letters.
const refutationSteps = 400_000

// contradiction proves that the formulas contradict the closed part of the goal, or returns nil.
func (s *search) contradiction(formulas []*term.Term, from ...lemma) *certify.Fact {
	clause := s.denials(formulas)
	return s.once(clause, func() *certify.Fact {
		return s.Attempt(refutationSteps, func() *certify.Fact {
			return s.Derive(slices.Concat(clause, s.context), slices.Concat(prove(from), s.axioms)...)
		})
	})()
}

func given(f *certify.Fact) lemma { return func() *certify.Fact { return f } }

func prove(lemmas []lemma) []*certify.Fact {
	facts := make([]*certify.Fact, len(lemmas))
	for i, l := range lemmas {
		facts[i] = l()
	}
	return facts
}
