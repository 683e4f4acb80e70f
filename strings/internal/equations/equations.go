// Package equations makes a row of each procedure that decides word equations whatever their
// lengths. All of them read the same translation of a component, and answer with a refutation or
// a witness. Arithmetic has chosen its numbers already, so a witness is kept while the search is led to its own.
package equations

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/chainfree"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Solver keeps what those rows share.
type Solver struct {
	sequences    *parametric.Solver
	translations row.Notes[*Translation]
	histories    row.Memo[history]
}

// A history is what earlier final checks have found out about the same constraints.
type history struct {
	witness row.Words // the last that was found

	isClassified bool
	hasChain     bool // the relations form a chain that is not benign

	assumptions []*term.Term          // of the last translation
	finished    map[*theory.Rule]bool // the procedures that have no more to say under those
}

// New returns a solver that leaves parametric calls to sequences.
func New(sequences *parametric.Solver) *Solver { return &Solver{sequences: sequences} }

// Row returns the row for a procedure, whose refutations follow the given rule.
func (s *Solver) Row(procedure problem.Procedure, rule *theory.Rule) row.Func {
	return func(p *row.Problem, out *row.Reply) {
		t := s.translation(p)
		past := s.histories.Of(p)
		if past.finished[rule] {
			return
		}
		env := t.Env()
		var found problem.Result
		p.Meter.Fits(func() { found = problem.Decide(env, t.Problem, procedure) })
		past.finished[rule] = true
		defer p.Meter.Resume(p.Meter.Suspend()) // a result must not be lost to the end of the turn
		switch found.Verdict {
		case sat.Unsat:
			t.Refute(out, rule, found.Why, env.Used())
		case sat.Sat:
			words, needs := t.Witness(env, found.Words)
			s.Propose(p, out, words, needs)
		}
	}
}

// translation translates a problem once for all procedures.
func (s *Solver) translation(p *row.Problem) *Translation {
	known := s.translations.Of(p)
	if *known != nil {
		return *known
	}
	t := s.Translate(p.Check, &p.Relevant)
	past := s.histories.Of(p)
	if assumptions := t.Assumptions(); past.finished == nil || !slices.Equal(past.assumptions, assumptions) {
		past.assumptions = assumptions
		past.finished = map[*theory.Rule]bool{}
	}
	*known = t
	if p.Shape().Relations && !past.isClassified {
		past.classify(t)
	}
	return t
}

// classifyingSteps are enough for any graph that the procedure could then go through.
const classifyingSteps = 60_000

func (h *history) classify(t *Translation) {
	defer t.Meter.Resume(t.Meter.Suspend())
	class := chainfree.Chaining
	t.Meter.Try(classifyingSteps, func() { class = chainfree.Classify(t.Meter, t.Problem) })
	t.State.Stats().Add("class-"+class.String(), 1)
	h.isClassified = true
	h.hasChain = class == chainfree.Chaining
}

// HasChain reports whether the relations of p are known to lie outside the weakly chaining fragment.
func (s *Solver) HasChain(p *row.Problem) bool { return s.histories.Of(p).hasChain }

// Propose takes a witness if the candidate model fits it, and else leads the search to what it needs.
func (s *Solver) Propose(p *row.Problem, out *row.Reply, witness row.Words, needs *term.Term) {
	s.histories.Of(p).witness = witness
	for _, part := range p.Parts {
		s.histories.Of(part).witness = witness
	}
	if p.Fits(witness) {
		out.Words(p, witness)
	} else if !out.Prefer(needs, WitnessChecks(p)) {
		return
	}
	out.Finding = row.Proposed
}

// WitnessChecks is how many final checks the search keeps to the numbers of a witness. Each component may need some of its own.
func WitnessChecks(p *row.Problem) int {
	const least, perComponent = 16, 4
	return least + perComponent*len(p.Components)
}

// HasWitness reports whether an earlier final check has found words for p.
func (s *Solver) HasWitness(p *row.Problem) bool { return s.histories.Of(p).witness != nil }

// AdoptWitness is the row that tries those words. They were found for the same literals, and so lie in their languages.
func (s *Solver) AdoptWitness(p *row.Problem, out *row.Reply) {
	if !s.Adopt(p, out, s.histories.Of(p).witness) {
		out.Finding = row.Rejected
	}
}

// Adopt reports whether a witness solves p under the current numbers and parameters.
func (s *Solver) Adopt(p *row.Problem, out *row.Reply, witness row.Words) bool {
	if !p.Fits(witness) {
		return false
	}
	out.Draft(p, witness)
	if !s.sequences.CallsHold(&p.Relevant) {
		return false
	}
	out.Accept(p)
	return true
}
