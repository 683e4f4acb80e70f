package explain

// This file shrinks by deletion: leave one member out, and if a fresh solver
// still refutes the rest, go on with what that refutation used.

import (
	"context"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// One trial may take trialFactor times the steps of the check, and trialSteps more.
	trialFactor, trialSteps = 3, 1_000_000
	// A stage may take as long as this many trials that run out.
	stageTrials = 16
	// A new solver costs setupSteps, and assertSteps for each formula, beyond what it counts.
	setupSteps, assertSteps = 2000, 100
)

type shrinker struct {
	ctx        context.Context
	build      formula.Builder
	options    solver.Options // of trials
	background []*term.Term   // holds in every trial
	each, left int64          // steps for one trial, and for the stage
	cutShort   bool           // something was kept that may not be needed
}

func newShrinker(ctx context.Context, q Query) *shrinker {
	s := &shrinker{ctx: ctx, build: formula.Builder{Store: q.Store}, options: q.Options}
	s.options.NewCore = nil // only the built-in core stops when the steps run out
	s.scale(q.Result.Steps)
	return s
}

func (s *shrinker) scale(checkSteps int64) {
	s.each = trialFactor*checkSteps + trialSteps
	s.refill()
}

func (s *shrinker) refill() { s.left = stageTrials * s.each }

// spent reports, and notes, that there is no room for another trial.
func (s *shrinker) spent() bool {
	spent := s.left <= 0 || s.ctx.Err() != nil
	s.cutShort = s.cutShort || spent
	return spent
}

func (s *shrinker) run(steps int64, f func(*budget.Meter)) error {
	var meter budget.Meter
	err := meter.Run(s.ctx, steps, func() { f(&meter) })
	s.left -= meter.Used()
	return err
}

func (s *shrinker) solve(options solver.Options, steps int64, formulas []*term.Term) solver.Result {
	options.Record = true
	options.Proofs = solver.NoProofs
	fresh := solver.New(s.build.Store, options)
	for _, f := range slices.Concat(s.background, formulas) {
		fresh.Assert(f)
	}
	result := fresh.Check(s.ctx, steps)
	s.left -= result.Steps + setupSteps + assertSteps*int64(len(fresh.Assertions()))
	return result
}

// refute returns a trimmed refutation of some of the facts.
func (s *shrinker) refute(facts []fact, steps int64) (_ refutation, ok bool) {
	result := s.solve(s.options, steps, formulasOf(facts))
	if result.Verdict != sat.Unsat {
		s.cutShort = s.cutShort || result.Verdict == sat.Unknown
		return refutation{}, false
	}
	r, err := s.trim(refutation{facts, wrap(result.Clauses)}, steps)
	s.cutShort = s.cutShort || err != nil
	return r, err == nil
}

// shrinkFacts tries the last facts first, so that the earliest contradiction is the one reported.
func (s *shrinker) shrinkFacts(r refutation) refutation {
	tried := map[fact]bool{}
	for i := len(r.facts) - 1; i >= 0; i-- {
		if tried[r.facts[i]] {
			continue
		}
		if s.spent() {
			break
		}
		tried[r.facts[i]] = true
		if smaller, ok := s.refute(slices.Concat(r.facts[:i], r.facts[i+1:]), s.each); ok {
			r, i = smaller, len(smaller.facts)
		}
	}
	return r
}

// shrinkParts refutes the conjuncts of the facts, so that no clause quotes a whole
// assertion for the sake of one. Away from the other inputs, the search is often shorter too.
func (s *shrinker) shrinkParts(r refutation) refutation {
	s.refill()
	var parts []fact
	if s.run(s.each, func(meter *budget.Meter) { parts = s.conjuncts(meter, r.facts) }) != nil {
		s.cutShort = true
		return r
	}
	again, ok := s.refute(parts, s.each)
	switch {
	case ok && !slices.Equal(parts, r.facts):
		return s.shrinkFacts(again)
	case ok && len(again.clauses) < len(r.clauses):
		return again
	}
	return r
}

func (s *shrinker) conjuncts(meter *budget.Meter, facts []fact) []fact {
	var parts []fact
	seen := map[*term.Term]bool{}
	var split func(f *term.Term, input int)
	split = func(f *term.Term, input int) {
		if meter.Tick(4); seen[f] {
			return
		}
		seen[f] = true
		switch atom, positive := formula.Atom(f); {
		case atom.Op() == term.OpAnd && positive, atom.Op() == term.OpOr && !positive:
			for _, arg := range atom.Args() {
				split(s.build.Signed(arg, positive), input)
			}
		case atom.Op() == term.OpImplies && !positive:
			split(atom.Arg(0), input)
			split(s.build.Not(atom.Arg(1)), input)
		case atom.Op() == term.OpNot:
			split(atom.Arg(0), input)
		default:
			parts = append(parts, fact{f, input})
		}
	}
	for _, f := range facts {
		split(f.formula, f.input)
	}
	return parts
}

// shrinkConflicts shortens each conflict, and then drops the clauses that only served the lost literals.
func (s *shrinker) shrinkConflicts(r refutation) refutation {
	changed := false
	for i, c := range r.clauses {
		if c.Kind == theory.Conflict {
			r.clauses[i] = s.shorten(c)
			changed = changed || len(r.clauses[i].Literals) < len(c.Literals)
		}
	}
	if changed {
		return s.shrinkClauses(r)
	}
	return r
}

func (s *shrinker) shorten(c Clause) Clause {
	if len(c.Literals) < 2 {
		return c
	}
	denied := make([]fact, len(c.Literals))
	for i, l := range c.Literals {
		denied[i] = fact{s.build.Not(l), i}
	}
	r := s.shrinkFacts(refutation{facts: denied})
	if len(r.facts) == len(denied) {
		return c
	}
	short := Clause{Clause: theory.Clause{Kind: theory.Conflict, Rule: c.Rule}, Shortened: true}
	for _, f := range r.facts {
		short.Literals = append(short.Literals, c.Literals[f.input])
	}
	short.credit(r.clauses)
	return short
}

// credit names the rules that refuted a shortened conflict, since its own may no longer suffice.
func (c *Clause) credit(refuting []Clause) {
	if len(refuting) == 0 {
		return
	}
	i := slices.IndexFunc(refuting, func(other Clause) bool { return other.Rule == c.Rule })
	if i < 0 {
		i = len(refuting) - 1
	}
	c.Rule, c.Steps = refuting[i].Rule, refuting[i].Steps
	for _, other := range refuting {
		if rule := other.Rule; rule != c.Rule && !isArithmeticBookkeeping(rule) && !slices.Contains(c.With, rule.Name) {
			c.With = append(c.With, rule.Name)
		}
	}
}
