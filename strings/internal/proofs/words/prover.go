package words

// This file says which of the solver's clauses are proved here.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// conflictSteps, about a second, bounds the proof of what a procedure for words has refuted.
	conflictSteps = 60_000_000
	// fewLiterals are two transducers with a language for each word, which seldom has anything to spare.
	fewLiterals = 5
	// glanceSteps is enough for a proof of [glanceLimit] situations.
	glanceSteps = 1_000_000
	// shrinkSteps bounds each search for whether a literal is needed.
	shrinkSteps = 1_000_000
	// objectionSteps bounds the look at an assignment that may well have a solution.
	objectionSteps = 20_000_000
)

// A Prover serves one refutation.
type Prover struct {
	*certify.Prover
	isBusy bool
}

// New returns a prover.
func New(p *certify.Prover) *Prover { return &Prover{Prover: p} }

// IsBusy reports that the general prover works for this one, on lengths and letters, and need not ask about words.
func (p *Prover) IsBusy() bool { return p.isBusy }

// ProveClause implements [certify.ClauseProver].
func (p *Prover) ProveClause(clause theory.Clause) *certify.Fact {
	switch clause.Rule.Name {
	case "nielsen-graph", "symbolic-nielsen":
		return p.prove(conflictSteps, nothing, clause.Literals)
	case "stabilization": // it passes languages through transducers, but seldom needs to
		if f := p.prove(objectionSteps, nothing, clause.Literals); f != nil {
			return f
		}
		return p.proveLeanest(clause.Literals)
	case "chain-free", "pre-image", "element-types", "same-function":
		return p.proveLeanest(clause.Literals)
	case "regular-refinement", "regular-entailment", "language-bounds", "replace-image":
		return p.prove(objectionSteps, isTransduction, clause.Literals)
	}
	return nil
}

// proveLeanest first tries without the literals that the solver can do without. A conflict may name all that is known of its words,
// and the situations are a product of all its automata.
func (p *Prover) proveLeanest(clause []*term.Term) *certify.Fact {
	if len(clause) <= fewLiterals {
		return p.prove(conflictSteps, isFinite, clause)
	}
	if f := p.proveIn(glanceSteps, sight{isFinite, glanceLimit}, clause); f != nil {
		return f
	}
	if lean := p.Shrink(shrinkSteps, clause, p.opaque(clause)); len(lean) < len(clause) {
		if f := p.prove(conflictSteps, isFinite, lean); f != nil {
			return f
		}
	}
	return p.prove(conflictSteps, isFinite, clause)
}

// opaque gives a variable to each conditional word, since a search does not look into those.
func (p *Prover) opaque(clause []*term.Term) assignment {
	variables := assignment{}
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpIte && t.Sort().IsWord() {
			variables[t] = p.Store.Fresh("choice", t.Sort())
		}
	}, clause...)
	return variables
}

func nothing(*term.Term) bool { return false }

// isFinite reports whether a transduction writes only constants, beside what it reads.
func isFinite(t *term.Term) bool { return len(t.Args()) == 1 || t.Arg(2).IsConst() }

// Object implements [certify.Objector], for assignments that speak of transducers.
func (p *Prover) Object(a *certify.Assignment) []*certify.Fact {
	if !slices.ContainsFunc(a.Terms(), isTransducer) {
		return nil
	}
	clause := make([]*term.Term, len(a.Literals))
	for i, literal := range a.Literals {
		clause[i] = p.Not(literal)
	}
	if f := p.prove(objectionSteps, isTransduction, clause); f != nil {
		return []*certify.Fact{f}
	}
	return nil
}

func (p *Prover) prove(steps int64, reads func(*term.Term) bool, clause []*term.Term) *certify.Fact {
	return p.proveIn(steps, sight{reads, lastLimit}, clause)
}

func (p *Prover) proveIn(steps int64, sight sight, clause []*term.Term) *certify.Fact {
	p.isBusy = true
	defer func() { p.isBusy = false }()
	return proveBy(p.Prover, steps, sight, clause)
}

func isTransducer(t *term.Term) bool { return isTransduction(t) || t.IsTransducerCall() }
