// Package words proves clauses about word equations, memberships, transducers and lengths, whichever procedure found them.
//
// It denies the clause, and splits the result into cases: by Levi's lemma, by the states of an automaton, or by the next
// letter of a variable. The cases form a graph of situations, and each cycle shortens some word. If no path ends in
// a solution, the checker's rule "descent" makes that graph a proof.
//
// Lengths are carried along the finished graph, and arithmetic cuts off paths. A situation costs from 0.1 to
// 1 ms, and a round trip through a coder of bytes has thousands. These leave a hole, or take very long:
//
//   - A call that comes back to itself without reading has no descent.
//   - Two tracks that may drift apart without bound cannot be compared letter by letter.
//   - Laps are counted even for cycles that a path does not touch.
//   - An equation between variables with large automata has a case for each state at each step.
package words

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/theory/term"
)

// Each round may meet more situations than the last.
const (
	firstLimit = 128
	lastLimit  = 1 << 17
	// glanceLimit is enough for a conflict that is not worth shrinking.
	glanceLimit = 512
	growth      = 4
	// tangledLimit leaves steps to the other ways out of a tangle.
	tangledLimit = 2048
)

// A search belongs to one clause. All its terms are in the checker's normal form.
type search struct {
	*certify.Prover
	policy
	root
	variables
	automata
	hasGivenUp   bool // on a tangle, or on words that drift apart
	hasMetTangle bool
	surveyed     []*situation
	regions      map[*term.Term]map[*situation]*region // by the one variable that is peeled; for nil, by letters only

	situations map[string]*situation
	derived    map[string]*certify.Fact           // by clause; nil if no proof was found
	steps      map[string]*certify.Fact           // by rule and arguments
	unfoldings map[*term.Term]reading             // by call
	watched    map[*term.Func]map[*term.Term]bool // by state: the parameters at whose heads it looks
	spellings  map[*term.Term]word
	inert      map[*term.Term]bool // the equations that no rule rewrites
}

// A sight says how much of a clause a search looks at, and how far. More may give a proof, or a graph without end.
type sight struct {
	reads func(transduction *term.Term) bool // the others are words like any
	limit int                                // on situations
}

// A policy is one way to search.
type policy struct {
	sight
	onTangle tanglePolicy
	// Words that differ are compared as they are read. Otherwise they differ in length or after a common prefix, which takes several walks.
	comparesLetters bool
}

// proveBy proves a clause, or a part of it, in a few times the given steps. It returns nil if it finds no way.
func proveBy(p *certify.Prover, steps int64, sight sight, clause []*term.Term) *certify.Fact {
	if comparesTransductions(p, sight.reads, clause) {
		s := newSearch(p, policy{sight: sight, comparesLetters: true})
		if f := s.attempt(min(steps, objectionSteps), clause); f != nil {
			return f
		}
	}
	for _, onTangle := range []tanglePolicy{giveUp, loosen, readOn} {
		s := newSearch(p, policy{sight: sight, onTangle: onTangle})
		f := s.attempt(steps, clause)
		if f != nil || !s.hasMetTangle {
			return f
		}
		steps /= 2
	}
	return nil
}

// comparesTransductions reports whether a clause speaks of transducers, and may hold because two strings are equal.
func comparesTransductions(p *certify.Prover, reads func(*term.Term) bool, clause []*term.Term) bool {
	hasTransducer := false
	term.Walk(func(t *term.Term) {
		hasTransducer = hasTransducer || t.IsTransducerCall() || isTransduction(t) && reads(t)
	}, clause...)
	return hasTransducer && slices.ContainsFunc(clause, func(literal *term.Term) bool {
		f := p.Normal.Of(literal)
		return f.Op() == term.OpEq && f.Arg(0).Sort() == term.String && !f.Arg(0).IsConst() && !f.Arg(1).IsConst()
	})
}

func newSearch(p *certify.Prover, policy policy) *search {
	return &search{
		Prover: p, policy: policy, variables: newVariables(), automata: newAutomata(p),
		situations: map[string]*situation{}, derived: map[string]*certify.Fact{}, steps: map[string]*certify.Fact{},
		unfoldings: map[*term.Term]reading{}, spellings: map[*term.Term]word{}, inert: map[*term.Term]bool{},
		watched: map[*term.Func]map[*term.Term]bool{},
	}
}

func (s *search) attempt(steps int64, clause []*term.Term) *certify.Fact {
	return s.Attempt(steps, func() *certify.Fact { return s.prove(s.start(clause)) })
}

func (s *search) prove(start *situation) *certify.Fact {
	for limit := firstLimit; limit <= s.limit; limit *= growth {
		reach := s.explore(start, limit, !s.countsLengths)
		if reach.isSolved && !s.countsLengths || s.hasGivenUp {
			return nil
		}
		s.survey(reach.situations)
		mayImprove := false
		for _, accelerates := range []bool{true, false} {
			w := s.newWalk(limit, accelerates)
			if nodes := w.from(start); nodes != nil {
				return s.conclude(nodes)
			}
			mayImprove = mayImprove || w.isCutShort
		}
		if !mayImprove || s.hasMetTangle && s.onTangle == giveUp && limit >= tangledLimit {
			return nil
		}
	}
	return nil
}
