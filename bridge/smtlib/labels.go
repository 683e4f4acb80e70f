package smtlib

// This file holds z3's labels, from which Boogie learns which assertion fails, and on which path. A label counts
// if its formula has the labelled truth value, and is among those that make the assertions hold in the model.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func (s *session) getLabels() {
	if s.last != nil && s.last.Verdict == sat.Unknown && s.candidate() == nil {
		s.reply("(labels)")
		return
	}
	j := s.newJustification(s.model())
	var labels []elab.Label
	inputs := slices.Concat(s.assertions, s.last.assumptions)
	for _, a := range inputs {
		labels = append(labels, a.labels...)
	}
	j.findLabelled(labels, formulasOf(inputs))
	for _, a := range inputs {
		j.justify(signedFormula{a.formula, sat.True})
	}
	names := []string{"labels"}
	for _, l := range labels {
		if j.needed[signedFormula{l.Formula, truthOf(l.IsPositive)}] {
			names = append(names, term.Symbol(l.Name))
		}
	}
	s.reply(list(names))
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

// A justification picks one reason for each claim, down to the labels.
type justification struct {
	*session
	model    *term.Model
	isExact  bool // the model was checked; a candidate says nothing of quantifiers
	truths   map[*term.Term]sat.Truth
	labelled map[*term.Term]bool // the terms that hold a label
	needed   map[signedFormula]bool
	picked   []*term.Term // the assumptions of the check, and the reasons that were chosen among several
	steps    int64        // left for probes
}

// All probes together may take probeFactor times the steps of the check, and probeSteps more.
const probeFactor, probeSteps = 32, 10_000_000

func (s *session) newJustification(model *term.Model) *justification {
	return &justification{
		session: s, model: model, isExact: s.last.Verdict == sat.Sat,
		truths: map[*term.Term]sat.Truth{}, labelled: map[*term.Term]bool{}, needed: map[signedFormula]bool{},
		picked: formulasOf(s.last.assumptions), steps: probeFactor*s.last.Steps + probeSteps,
	}
}

func (j *justification) findLabelled(labels []elab.Label, formulas []*term.Term) {
	for _, l := range labels {
		j.labelled[l.Formula] = true
	}
	term.Walk(func(t *term.Term) {
		if slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return j.labelled[arg] }) {
			j.labelled[t] = true
		}
	}, formulas...)
}

func (j *justification) justify(claim signedFormula) {
	if j.needed[claim] || !j.labelled[claim.formula] {
		return
	}
	j.needed[claim] = true
	for _, part := range j.choose(waysTo(claim)) {
		j.justify(part)
	}
}

// choose takes the way that the model suggests. A candidate may suggest several, since it knows only the
// terms that the search needed. Then those that can be refuted are passed over, or a valid assertion would be blamed.
func (j *justification) choose(ways [][]signedFormula) []signedFormula {
	if len(ways) <= 1 {
		return slices.Concat(ways...)
	}
	slices.SortStableFunc(ways, func(a, b []signedFormula) int { return cmp.Compare(j.holdAll(b), j.holdAll(a)) })
	for !j.isExact && len(ways) > 1 && j.holdAll(ways[1]) != sat.False && j.isRefuted(ways[0]) {
		ways = ways[1:]
	}
	j.picked = append(j.picked, j.formulasOf(ways[0])...)
	return ways[0]
}

// isRefuted probes a way along with those picked so far. If it may hold, the probe's model takes over.
func (j *justification) isRefuted(way []signedFormula) bool {
	if j.steps <= 0 {
		return false
	}
	result := j.backend.Check(j.limits(), tighter(j.steps, j.settings.steps), slices.Concat(j.picked, j.formulasOf(way))...)
	j.steps -= result.Steps
	if found := cmp.Or(result.Model, result.Candidate); found != nil {
		j.model = found
		clear(j.truths)
	}
	return result.Verdict == sat.Unsat
}

func (j *justification) formulasOf(claims []signedFormula) []*term.Term {
	formulas := make([]*term.Term, len(claims))
	for i, claim := range claims {
		formulas[i] = claim.formula
		if claim.truth == sat.False {
			formulas[i] = j.store.App(term.OpNot, claim.formula)
		}
	}
	return formulas
}

func (j *justification) holdAll(claims []signedFormula) sat.Truth {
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
