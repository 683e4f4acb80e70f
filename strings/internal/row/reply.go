package row

import (
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Reply takes what a row has found in one turn. Every clause of a row passes through it,
// with its rule. A method that returns a bool reports whether the search has changed.
type Reply struct {
	host   theory.Host
	view   *View
	before int // the progress of the search when the turn began

	// Solved lists the problems that have got their words.
	Solved []*Problem
	// Finding is what the rows below should know.
	Finding Finding
	// GaveUp says that the assignment is neither accepted nor refuted.
	GaveUp bool
}

// A Finding is something that a turn has shown of a component, short of solving it.
type Finding uint8

// The findings, which are bits of a set.
const (
	// Nudged: a lemma leads away from the current lengths only. There may be no end of those, so the rows below still run.
	Nudged Finding = 1 << iota
	// Drafted: the candidate model has words that satisfy all but the transductions and calls.
	Drafted
	// TooLong: words of the current lengths cannot be written down.
	TooLong
	// Proposed: there are words, for these numbers or for those that the search now prefers.
	Proposed
	// Rejected: the words that were proposed earlier do not fit the numbers.
	Rejected
)

// NewReply returns an empty reply to host.
func NewReply(host theory.Host, view *View) *Reply {
	return &Reply{host: host, view: view, before: host.Search().Progress()}
}

// HasNews reports whether a clause or a preference of this turn has changed the search.
func (r *Reply) HasNews() bool { return r.host.Search().Progress() != r.before }

// Words makes words that fit the numbers part of the candidate model, and so solves p.
func (r *Reply) Words(p *Problem, words Words) {
	r.Draft(p, words)
	r.Accept(p)
}

// Draft makes words part of the candidate model, though they may not solve p.
func (r *Reply) Draft(p *Problem, words Words) {
	for _, w := range p.Words {
		if value, ok := words[w]; ok {
			r.host.SetValue(w, value)
		}
	}
}

// Accept takes the words that p has in the candidate model as its solution.
func (r *Reply) Accept(p *Problem) { r.Solved = append(append(r.Solved, p), p.Parts...) }

// Prefer steers up to so many final checks to a formula. It never takes part in a refutation.
func (r *Reply) Prefer(f *term.Term, checks int) bool { return r.host.Search().Prefer(f, checks) }

// Conflict states that true literals contradict each other.
func (r *Reply) Conflict(rule *theory.Rule, because ...sat.Lit) { r.host.Conflict(rule, because...) }

// Lemma states that the premises entail the conclusion, whose atoms only guide the search.
func (r *Reply) Lemma(rule *theory.Rule, conclusion *term.Term, premises ...sat.Lit) bool {
	return r.host.Lemma(rule, conclusion, premises...)
}

// Refute states that the formulas contradict each other.
func (r *Reply) Refute(rule *theory.Rule, formulas []*term.Term) bool {
	return r.Lemma(rule, r.view.Denial(formulas))
}

// Hint states an axiom as a lemma.
func (r *Reply) Hint(axiom reduce.Axiom) bool { return r.Lemma(axiom.Rule, axiom.Formula) }

// Define states a formula that always holds, and is as relevant as its owner.
func (r *Reply) Define(rule *theory.Rule, owner, f *term.Term) bool {
	return r.host.Define(rule, owner, f)
}

// Axiom states an axiom about a term, if it has a formula. Where a transducer decides
// the term it is only a hint, so that the complete procedures do not get the same thing twice.
func (r *Reply) Axiom(owner *term.Term, axiom reduce.Axiom) bool {
	if axiom.Formula == nil {
		return false
	}
	if _, ok := r.view.TransductionOf(owner); ok {
		return r.Hint(axiom)
	}
	return r.Define(axiom.Rule, owner, axiom.Formula)
}

// GiveUp denies the assignment without proof.
func (r *Reply) GiveUp(cause string) {
	r.host.GiveUp(cause)
	r.GaveUp = true
}
