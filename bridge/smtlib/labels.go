package smtlib

// This file holds z3's labels, from which Boogie learns which assertion fails, and on which path. A label counts
// if its formula has the labelled truth value, and is among those that make the assertions hold in the model.

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func (s *session) getLabels() {
	if s.last != nil && s.last.Verdict == sat.Unknown && s.last.Candidate == nil {
		s.reply("(labels)")
		return
	}
	s.withModel(func(p *valuePrinter) string {
		j := justification{
			valuePrinter: p, isExact: s.last.Verdict == sat.Sat,
			truths: map[*term.Term]sat.Truth{}, needed: map[signedFormula]bool{},
		}
		var labels []elab.Label
		for _, a := range slices.Concat(s.assertions, s.last.assumptions) {
			if len(a.labels) > 0 {
				j.justify(signedFormula{a.formula, sat.True})
				labels = append(labels, a.labels...)
			}
		}
		names := []string{"labels"}
		for _, l := range labels {
			if j.needed[signedFormula{l.Formula, truthOf(l.IsPositive)}] {
				names = append(names, term.Symbol(l.Name))
			}
		}
		return list(names)
	})
}

func truthOf(holds bool) sat.Truth {
	if holds {
		return sat.True
	}
	return sat.False
}

// A signedFormula is the claim that a formula has a truth value.
type signedFormula struct {
	formula *term.Term
	truth   sat.Truth
}

// A justification picks one reason for each claim, down to the atoms.
type justification struct {
	*valuePrinter
	isExact bool // the model was checked; a candidate says nothing of quantifiers
	truths  map[*term.Term]sat.Truth
	needed  map[signedFormula]bool
}

func (j *justification) justify(claim signedFormula) {
	if j.needed[claim] {
		return
	}
	j.needed[claim] = true
	var best []signedFormula
	for _, way := range waysTo(claim) {
		if best == nil || j.holdAll(way) > j.holdAll(best) {
			best = way
		}
	}
	for _, part := range best {
		j.justify(part)
	}
}

func (j *justification) holdAll(claims []signedFormula) sat.Truth {
	j.meter.Tick(len(claims))
	all := sat.True
	for _, claim := range claims {
		all = min(all, claim.truth*j.truth(claim.formula))
	}
	return all
}

// truth is unassigned where it rests on an atom whose value is not known.
func (j *justification) truth(f *term.Term) sat.Truth {
	truth, known := j.truths[f]
	if known {
		return truth
	}
	if ways := waysTo(signedFormula{f, sat.True}); ways != nil {
		truth = sat.False
		for _, way := range ways {
			truth = max(truth, j.holdAll(way))
		}
	} else if j.isExact || !f.IsHard() {
		if value, err := j.model.Eval(f); err == nil {
			truth = truthOf(value.Bool())
		}
	}
	j.truths[f] = truth
	return truth
}

// waysTo returns the claims on the arguments of a connective, as a disjunction of conjunctions. For an atom it returns nil.
func waysTo(claim signedFormula) [][]signedFormula {
	f, truth := claim.formula, claim.truth
	arg := func(i int, truth sat.Truth) signedFormula { return signedFormula{f.Arg(i), truth} }
	var parts []signedFormula
	switch op := f.Op(); {
	case op == term.OpNot:
		return [][]signedFormula{{arg(0, -truth)}}
	case op == term.OpIte:
		return [][]signedFormula{{arg(0, sat.True), arg(1, truth)}, {arg(0, sat.False), arg(2, truth)}}
	case op == term.OpEq && f.Arg(0).Sort() == term.Bool:
		return [][]signedFormula{{arg(0, sat.True), arg(1, truth)}, {arg(0, sat.False), arg(1, -truth)}}
	case op == term.OpXor:
		return [][]signedFormula{{arg(0, sat.True), arg(1, -truth)}, {arg(0, sat.False), arg(1, truth)}}
	case op == term.OpImplies:
		parts = []signedFormula{arg(0, -truth), arg(1, truth)}
	case op == term.OpAnd, op == term.OpOr:
		for i := range f.Args() {
			parts = append(parts, arg(i, truth))
		}
	default:
		return nil
	}
	if needsAll := (f.Op() == term.OpAnd) == (truth == sat.True); needsAll {
		return [][]signedFormula{parts}
	}
	return slices.Collect(slices.Chunk(parts, 1))
}
