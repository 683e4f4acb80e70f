package datatypes

// This file refutes classes that hold themselves, by a depth-first search along the
// fields of datatypes and the elements of arrays and sequences.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleAcyclicity = &theory.Rule{Name: "acyclicity", Why: "no value is a part of itself"}
	ruleHolds      = &theory.Rule{Name: "holds", Why: "a value holds its parts, and none holds itself", Defines: true}
)

type cycleSearch struct {
	*model
	searched map[*term.Term]progress // by root
}

// refuteCycle rules out a cycle if there is one, and reports whether that is news.
func (p *plugin) refuteCycle() bool {
	search := cycleSearch{p.model, map[*term.Term]progress{}}
	for _, start := range p.model.all {
		if cycle := search.from(start.term, nil); cycle != nil {
			return p.refute(cycle)
		}
	}
	return false
}

// from continues a path of parts that has led to t.
func (s cycleSearch) from(t *term.Term, path []part) []part {
	if !s.sorts.Of(t.Sort()).IsRecursive {
		return nil
	}
	root := s.root(t)
	switch s.searched[root] {
	case finished:
		return nil
	case underWay:
		return path[slices.IndexFunc(path, func(p part) bool { return s.root(p.whole) == root }):]
	}
	s.wantShallow(len(path))
	s.searched[root] = underWay
	parts := s.elements[root]
	if t.Sort().IsDatatype() {
		parts = s.of(t).fields
	}
	s.host.Tick(4 + len(parts))
	for _, p := range parts {
		if p.isMissing() {
			continue
		}
		if cycle := s.from(p.term, append(path, p)); cycle != nil {
			return cycle
		}
	}
	s.searched[root] = finished
	return nil
}

// A step of a cycle leads from one part to a part of that.
type step struct {
	from, to  *term.Term
	because   []sat.Lit
	condition *term.Term
}

func (p *plugin) stepTo(next part, from *term.Term) step {
	whole := next.whole
	s := step{from: from, to: next.term, because: p.equalities.Why(from, whole), condition: p.Bool(true)}
	if next.condition != nil {
		s.condition = p.Simplify(next.condition)
	}
	// A selector gives a part only under its own constructor.
	isSelected := next.term.Op() == term.OpField && next.term.Arg(0) == whole
	if isSelected && !isRecord(whole.Sort()) {
		s.because = append(s.because, p.why(p.of(whole).label, whole)...)
	}
	return s
}

// plainCycles is the number of cycles that are refuted whole. That reads best, but where
// each of n steps can be taken in two ways, it leaves 2^n cycles.
const plainCycles = 16

func (p *plugin) refute(cycle []part) bool {
	steps := make([]step, len(cycle))
	for i, next := range cycle {
		steps[i] = p.stepTo(next, cycle[(i+len(cycle)-1)%len(cycle)].term)
	}
	p.cycles++
	if p.cycles > plainCycles && p.Hints == nil { // a certificate could not say what the names mean
		return p.refuteStepwise(steps)
	}
	var because []sat.Lit
	var conditions []*term.Term
	for _, s := range steps {
		because = append(because, s.because...)
		conditions = append(conditions, s.condition)
	}
	whole := step{from: steps[0].from, because: because, condition: p.And(conditions...)}
	return p.conclude(ruleAcyclicity, whole, p.Bool(false))
}

// conclude states what follows from a step. A model need not obey the atoms of
// a lemma, so a step with a condition goes into a definition instead.
func (p *plugin) conclude(rule *theory.Rule, s step, conclusion *term.Term) bool {
	if s.condition == p.Bool(true) {
		return p.host.Lemma(rule, conclusion, s.because...)
	}
	clause := []*term.Term{conclusion, p.Not(s.condition)}
	for _, lit := range s.because {
		clause = append(clause, p.host.Formula(lit.Not()))
	}
	return p.host.Define(rule, s.from, p.Or(clause...))
}

// refuteStepwise names each step by a variable, so that other cycles can use what is learned of it.
func (p *plugin) refuteStepwise(steps []step) (news bool) {
	names := make([]*term.Term, len(steps))
	for i, s := range steps {
		ends := [2]*term.Term{s.from, s.to}
		if p.holds[ends] == nil {
			p.holds[ends] = p.Fresh("holds", term.Bool)
		}
		names[i] = p.holds[ends]
		news = p.conclude(ruleHolds, s, names[i]) || news
	}
	return p.host.Lemma(ruleHolds, p.Not(p.And(names...))) || news
}
