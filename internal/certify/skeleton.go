package certify

// This file reasons about connectives. It takes formulas as they are, so equal ones must be spelled alike.

import (
	"github.com/weftsolver/weft/internal/certify/clausal"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A skeleton holds clauses over formulas, and the clauses of the connectives in those.
type skeleton struct {
	p        *Prover
	solver   clausal.Solver
	vars     map[*term.Term]sat.Var
	formulas []*term.Term // by variable
	defined  int          // the variables before it have the clauses of their connectives
	sources  []source     // by clause
	stated   [][]sat.Lit  // the clauses that are not of connectives
}

// A source says why a clause holds. Its proof is made only if the refutation needs it.
type source struct {
	prove      func() *Fact
	connective *term.Term // or it is this formula's clause with the index
	index      int
	denied     *term.Term // or it denies this literal of the goal
}

func (p *Prover) newSkeleton() *skeleton {
	return &skeleton{p: p, solver: clausal.Solver{Meter: p.Meter}, vars: map[*term.Term]sat.Var{}}
}

func (s *skeleton) literal(f *term.Term) sat.Lit {
	if f.Op() == term.OpNot {
		return s.literal(f.Arg(0)).Not()
	}
	v, ok := s.vars[f]
	if !ok {
		v = sat.Var(len(s.formulas))
		s.vars[f] = v
		s.formulas = append(s.formulas, f)
	}
	return v.Lit()
}

func (s *skeleton) formula(l sat.Lit) *term.Term {
	if l.Positive() {
		return s.formulas[l.Var()]
	}
	return s.p.Normal.Not(s.formulas[l.Var()])
}

// folded cancels the negations at the top of a formula, so that a truth value shows.
func (s *skeleton) folded(f *term.Term) *term.Term {
	if f.Op() == term.OpNot {
		return s.p.Normal.Not(s.folded(f.Arg(0)))
	}
	return f
}

func (s *skeleton) add(clause []*term.Term, why source) {
	lits := make([]sat.Lit, 0, len(clause))
	for _, written := range clause {
		f := s.folded(written)
		if f == s.p.Store.Bool(true) {
			return
		}
		if !f.IsConst() {
			lits = append(lits, s.literal(f))
		}
	}
	s.solver.Add(lits)
	s.sources = append(s.sources, why)
	if why.connective == nil {
		s.stated = append(s.stated, lits)
	}
}

func (s *skeleton) state(clause []*term.Term, prove func() *Fact) {
	s.add(clause, source{prove: prove})
}

func (s *skeleton) deny(literal *term.Term) {
	s.add([]*term.Term{s.p.Normal.Not(literal)}, source{denied: literal})
}

// isRefuted solves the clauses. It looks into connectives level by level, since a conflict near the top needs no more.
func (s *skeleton) isRefuted() bool {
	for s.defined < len(s.formulas) && !s.solver.Propagates() {
		for _, f := range s.formulas[s.defined:] {
			s.defined++
			for i := range proof.ConnectiveClauses(f) {
				s.add(proof.ConnectiveClause(f, i, s.p.Normal.Not), source{connective: f, index: i})
			}
		}
	}
	return !s.solver.Solve(len(s.formulas))
}

// conclude returns, once the clauses are refuted, the clause of the denied literals that this needed.
func (s *skeleton) conclude() *Fact {
	steps := s.solver.Refutation()
	var goal []*term.Term
	for _, step := range steps {
		if step.Given >= 0 && s.sources[step.Given].denied != nil {
			goal = append(goal, s.sources[step.Given].denied)
		}
	}
	facts := make([]*Fact, len(steps)) // nil for a denied literal
	for i, step := range steps {
		if step.Given >= 0 {
			facts[i] = s.justify(s.sources[step.Given])
			continue
		}
		clause := append([]*term.Term(nil), goal...)
		for _, l := range step.Clause {
			clause = append(clause, s.formula(l))
		}
		var premises []*Fact
		for _, premise := range step.Premises {
			if facts[premise] != nil {
				premises = append(premises, facts[premise])
			}
		}
		facts[i] = s.p.Resolve(clause, premises...)
	}
	return facts[len(facts)-1]
}

func (s *skeleton) justify(why source) *Fact {
	switch {
	case why.connective != nil:
		return s.p.Step("connective", why.connective, s.p.Store.Int(int64(why.index)))
	case why.prove != nil:
		return why.prove()
	}
	return nil
}

// value returns, after a solve that found a model, that of a connective which is among the formulas.
func (s *skeleton) value(f *term.Term) (value, isKnown bool) {
	v, ok := s.vars[f]
	if !ok || int(v) >= s.defined || proof.ConnectiveClauses(f) == 0 {
		return false, false
	}
	return s.solver.Value(v.Lit()), true
}

// relevant returns, after a solve that found a model, true literals of atoms that make all stated clauses true.
func (s *skeleton) relevant() (literals []*term.Term) {
	isMet := make([]bool, len(s.formulas))
	var meet func(l sat.Lit)
	meetOne := func(lits []sat.Lit) {
		best := sat.Lit(-1)
		for _, l := range lits {
			if s.solver.Value(l) && (best < 0 || isMet[l.Var()]) {
				best = l
			}
		}
		meet(best)
	}
	meet = func(l sat.Lit) {
		if isMet[l.Var()] {
			return
		}
		isMet[l.Var()] = true
		f := s.formulas[l.Var()]
		if proof.ConnectiveClauses(f) == 0 {
			literals = append(literals, s.formula(l))
			return
		}
		for _, choice := range s.reasons(f, l.Positive()) {
			meetOne(choice)
		}
	}
	for _, clause := range s.stated {
		s.p.Tick(len(clause))
		meetOne(clause)
	}
	return literals
}

// reasons returns lists of literals. If one of each is true, the connective has the given value.
func (s *skeleton) reasons(f *term.Term, value bool) (choices [][]sat.Lit) {
	s.p.Tick(len(f.Args()))
	args := make([]sat.Lit, len(f.Args()))
	for i, arg := range f.Args() {
		args[i] = s.literal(arg)
		if !value {
			args[i] = args[i].Not()
		}
	}
	either := func(l sat.Lit) []sat.Lit { return []sat.Lit{l, l.Not()} }
	switch {
	case f.Op() == term.OpEq:
		return [][]sat.Lit{either(args[0]), either(args[1])}
	case f.Op() == term.OpIte && s.solver.Value(s.literal(f.Arg(0))):
		return [][]sat.Lit{either(args[0]), {args[1]}}
	case f.Op() == term.OpIte:
		return [][]sat.Lit{either(args[0]), {args[2]}}
	case value == (f.Op() == term.OpOr):
		return [][]sat.Lit{args}
	}
	for _, arg := range args {
		choices = append(choices, []sat.Lit{arg})
	}
	return choices
}
