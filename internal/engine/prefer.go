package engine

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// preferences are formulas that the search assumes for a while, because a plugin
// expects a model there. They never take part in a refutation.
type preferences struct {
	open          []preference // oldest first
	tried         map[*term.Term]bool
	changed       bool // the core must be restarted with other assumptions
	hasDeadlines  bool // some preference has had one
	isPropagating bool

	interrupt func() // stops the core, once it runs
}

type preference struct {
	formula    *node
	guess      *theory.Guess // that it stands for, if any
	checks     int           // the final checks that it has left
	isProposal bool          // it is meant as nearly a model, and not as a correction to one
	deadline   int64         // the step at which it ends, or 0
}

// Prefer implements [theory.Search].
func (e *Engine) Prefer(f *term.Term, checks int) bool {
	defer e.config.Meter.Resume(e.config.Meter.Suspend())
	p := &e.preferred
	if p.tried[f] || f.IsConst() {
		return false
	}
	if p.tried == nil {
		p.tried = map[*term.Term]bool{}
	}
	p.tried[f] = true
	e.progress++
	p.add(preference{formula: e.encode(f), checks: checks, isProposal: p.isPropagating})
	e.config.Stats.Add("preferences", 1)
	if p.interrupt != nil {
		p.interrupt()
	}
	return true
}

// Assertions implements [theory.Search].
func (e *Engine) Assertions() []*term.Term {
	formulas := make([]*term.Term, 0, len(e.facts)+len(e.assumed))
	formulas = append(formulas, e.facts...)
	for _, n := range e.assumed {
		formulas = append(formulas, n.term)
	}
	return formulas
}

func (p *preferences) add(next preference) {
	p.open = append(p.open, next)
	p.changed = true
	p.hasDeadlines = p.hasDeadlines || next.deadline != 0
}

// expire drops the preferences that have passed their deadline, and then stops the core.
func (p *preferences) expire(now int64) {
	if !p.hasDeadlines {
		return
	}
	before := len(p.open)
	p.open = slices.DeleteFunc(p.open, func(open preference) bool { return open.deadline != 0 && open.deadline <= now })
	if len(p.open) < before {
		p.changed = true
		p.interrupt()
	}
}

func (p *preferences) lits() []sat.Lit {
	var lits []sat.Lit
	for _, open := range slices.Backward(p.open) {
		lits = append(lits, open.formula.lit)
	}
	return lits
}

// age counts a final check, and reports whether a preference has run out.
func (p *preferences) age() bool {
	for i := range p.open {
		p.open[i].checks--
	}
	n := len(p.open)
	p.open = slices.DeleteFunc(p.open, func(open preference) bool { return open.checks < 0 })
	p.changed = p.changed || len(p.open) < n
	return p.changed
}

// blamed returns the preferred literals that a refutation rests on. If there are any, it
// refutes nothing that the user has asked. The open preferences cannot tell, since one may
// expire while the core still assumes it.
func (e *Engine) blamed(verdict sat.Verdict, preferred, assumptions []sat.Lit) (blamed []sat.Lit) {
	if verdict != sat.Unsat || len(preferred) == 0 {
		return nil
	}
	failed := e.core.Failed()
	for _, l := range preferred {
		if slices.Contains(failed, l) && !slices.Contains(assumptions, l) {
			blamed = append(blamed, l)
		}
	}
	return blamed
}

// dropOneOf drops the oldest preference among the blamed ones, unless all have expired.
// What was preferred outside a final check goes last, since it is nearly a model.
func (p *preferences) dropOneOf(blamed []sat.Lit) {
	isBlamed := func(open preference) bool { return slices.Contains(blamed, open.formula.lit) }
	i := slices.IndexFunc(p.open, func(open preference) bool { return !open.isProposal && isBlamed(open) })
	if i < 0 {
		i = slices.IndexFunc(p.open, isBlamed)
	}
	if i >= 0 {
		p.open = slices.Delete(p.open, i, i+1)
	}
}
