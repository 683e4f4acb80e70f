package explain

// This file shrinks a small refutation by deletion: leave one member out, and if the rest
// is still refuted, go on with what that refutation used. A stage has one incremental solver.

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
	stageTrials = 4
	// Beyond what it counts, a trial costs this much for each formula, or for each clause if it is only Boolean.
	formulaSteps, clauseSteps = 200, 40
)

type shrinker struct {
	ctx        context.Context
	build      formula.Builder
	options    solver.Options // of trials
	solver     *solver.Solver // of the stage
	each, left int64          // steps for one trial, and for the stage
	cutShort   bool           // something was kept that may not be needed
}

func newShrinker(ctx context.Context, q Query) *shrinker {
	s := &shrinker{ctx: ctx, build: formula.Builder{Store: q.Store}, options: recording(q.Options)}
	s.options.NewCore = nil // only the built-in core stops when the steps run out
	s.each = trialFactor*q.Result.Steps + trialSteps
	return s
}

// beginStage makes a solver that holds the background, and knows nothing of the fresh variables of earlier stages.
func (s *shrinker) beginStage(background ...*term.Term) {
	s.left = stageTrials * s.each
	s.solver = solver.New(s.build.Store, s.options)
	for _, f := range background {
		s.solver.Assert(f)
	}
}

// run reports whether work ended within the steps of a trial.
func (s *shrinker) run(work func(*budget.Meter)) bool {
	var meter budget.Meter
	err := meter.Run(s.ctx, s.each, func() { work(&meter) })
	s.left -= meter.Used()
	s.cutShort = s.cutShort || err != nil
	return err == nil
}

// deleteEach returns the members, of count many, that are left once each has been left out in turn. Refute returns
// those that it needs of the rest. The last go first, so that the earliest contradiction is the one reported.
func (s *shrinker) deleteEach(count int, memberSteps int64, refute func(rest []int) (needed []int, isRefuted bool)) []int {
	kept := indices(count)
	for member := count - 1; member >= 0; member-- {
		at, isKept := slices.BinarySearch(kept, member)
		if !isKept {
			continue
		}
		leastSteps := memberSteps * int64(len(kept)) * int64(at+1) // for all the trials to come
		if s.left < leastSteps || s.ctx.Err() != nil {
			s.cutShort = true
			break
		}
		needed, isRefuted := refute(slices.Concat(kept[:at], kept[at+1:]))
		if isRefuted {
			kept = needed
		}
	}
	return kept
}

// refute returns the facts, by index, and the clauses that contradict the background.
func (s *shrinker) refute(facts []fact) (used []int, clauses []Clause, isRefuted bool) {
	first := len(s.solver.Assertions())
	s.solver.Push()
	defer s.solver.Pop()
	for _, f := range facts {
		s.solver.Assert(f.formula)
	}
	result := s.solver.Check(s.ctx, s.each)
	s.left -= result.Steps + formulaSteps*int64(len(facts))
	if result.Verdict != sat.Unsat {
		s.cutShort = s.cutShort || result.Verdict == sat.Unknown
		return nil, nil, false
	}
	var all []int
	isRefuted = s.run(func(meter *budget.Meter) { all, clauses = trim(meter, s.solver.Assertions(), result) })
	for _, i := range all {
		if i >= first {
			used = append(used, i-first)
		}
	}
	return used, clauses, isRefuted
}

func (s *shrinker) shrinkFacts(r refutation) refutation {
	kept := s.deleteEach(len(r.facts), formulaSteps, func(rest []int) ([]int, bool) {
		used, clauses, isRefuted := s.refute(pick(r.facts, rest))
		if isRefuted {
			r.clauses = clauses
		}
		return pick(rest, used), isRefuted
	})
	return refutation{pick(r.facts, kept), r.clauses}
}

// shrinkParts refutes the conjuncts of the facts, so that no clause quotes a whole
// assertion for the sake of one. Away from the other inputs, the search is often shorter too.
func (s *shrinker) shrinkParts(r refutation) refutation {
	s.beginStage()
	var parts []fact
	if !s.run(func(meter *budget.Meter) { parts = s.conjuncts(meter, r.facts) }) {
		return r
	}
	used, clauses, isRefuted := s.refute(parts)
	again := refutation{pick(parts, used), clauses}
	switch {
	case isRefuted && !slices.Equal(parts, r.facts):
		return s.shrinkFacts(again)
	case isRefuted && len(again.clauses) < len(r.clauses):
		return again
	}
	return r
}

func (s *shrinker) conjuncts(meter *budget.Meter, facts []fact) []fact {
	var parts []fact
	seen := map[*term.Term]bool{}
	var split func(f *term.Term, input int)
	split = func(f *term.Term, input int) {
		meter.Tick(4)
		if seen[f] {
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

// shrinkClauses drops each fact or clause without which the rest is still propositionally contradictory.
func (s *shrinker) shrinkClauses(r refutation) refutation {
	s.left = stageTrials * s.each
	var all skeleton
	isEncoded := s.run(func(meter *budget.Meter) {
		all.cnf = newCNF(meter)
		for _, f := range r.facts {
			all.add(f.formula)
		}
		for _, c := range r.clauses {
			all.add(c.Literals...)
		}
	})
	if !isEncoded {
		return r
	}
	kept := s.deleteEach(len(all.members), clauseSteps, func(rest []int) (needed []int, isRefuted bool) {
		s.run(func(meter *budget.Meter) {
			meter.Tick(clauseSteps * (len(rest) + len(all.gates)))
			all.meter = meter
			needed, isRefuted = all.needed(rest)
		})
		return needed, isRefuted
	})
	var smaller refutation
	for _, i := range kept {
		if i < len(r.facts) {
			smaller.facts = append(smaller.facts, r.facts[i])
		} else {
			smaller.clauses = append(smaller.clauses, r.clauses[i-len(r.facts)])
		}
	}
	return smaller
}

// shrinkConflicts shortens each conflict, and then drops the clauses that only served the lost literals.
func (s *shrinker) shrinkConflicts(r refutation) refutation {
	s.beginStage()
	changed := false
	for i, c := range r.clauses {
		if c.Kind == theory.Conflict && len(c.Literals) > 1 {
			r.clauses[i] = s.shorten(c)
			changed = changed || r.clauses[i].Shortened
		}
	}
	if changed {
		return s.shrinkClauses(r)
	}
	return r
}

func (s *shrinker) shorten(c Clause) Clause {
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
