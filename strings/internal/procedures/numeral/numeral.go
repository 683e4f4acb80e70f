// Package numeral decides words together with linear constraints on their lengths and on
// the numbers that they spell, with remainders and quotients by constants.
//
// Write the words under each other, flush right, as for a sum on paper. A finite automaton
// can then read the columns from the left and check languages, equations, linear comparisons
// and remainders (automaton.go, built from conditions.go and group.go). Arithmetic proposes
// lengths, and the automaton runs on all words of those lengths at once. If none survives,
// the sets of states have repeated themselves on the way, and so the failure rules out a
// whole periodic class of lengths (timeline.go). There are finitely many such classes.
// If some survive, spell.go writes them down.
//
// docs/completeness.md says where this is complete.
package numeral

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Numeral is a variable that consists of digits, with the integer term for the number that it spells.
type Numeral struct {
	Word  problem.Var
	Value *term.Term
}

// Procedure returns the procedure for problems with these numerals. It ignores relations.
// That they are numerals must follow from the problem's reasons in Always.
func Procedure(numerals []Numeral) problem.Procedure {
	return func(env *problem.Env, p *problem.Problem) problem.Result {
		s := &solver{Env: env, Builder: env.Build, Problem: p.Clone(), numerals: numerals, longest: firstLongest}
		if why, refuted := s.narrowLanguages(); refuted {
			return problem.Refuted(why)
		}
		s.startArithmetic()
		s.findGroups()
		return s.search()
	}
}

type solver struct {
	*problem.Env
	formula.Builder
	*problem.Problem
	numerals []Numeral

	arithmetic theory.Subsolver
	premises   []premise    // what arithmetic assumes, so that a refutation tells which it used
	languages  []*term.Term // by variable: the selector of its language
	longest    int64        // the bound under which it looks for lengths first

	groups  []*group // all equations and conditions, each in one of them
	relaxed []*group // parts of those, without conditions that depend on other numbers
	stored  int      // states, in all of their automata
	gaveUp  bool     // some lengths were dropped for lack of steps
}

// A premise is a formula, with the constraints and the literals of the context that it follows from.
type premise struct {
	formula *term.Term
	why     problem.Reasons
	context problem.Reasons
}

func (s *solver) narrowLanguages() (why problem.Reasons, refuted bool) {
	var digits nfa.Builder
	digits.Edge(digits.State(false), '0', '9', digits.State(true))
	digits.Edge(1, '0', '9', 1)
	language := s.Automata.Finish(&digits)
	for _, n := range s.numerals {
		v := &s.Vars[n.Word]
		v.Lang = s.Automata.Intersect(v.Lang, language)
	}
	for _, v := range s.Vars {
		if v.Lang.IsEmpty() {
			return v.Why, true
		}
	}
	return s.Refine(s.Env)
}

func (s *solver) lengthOf(v problem.Var) linear.Expr {
	return s.Length(s.Store, problem.Word{v.Symbol()})
}

// startArithmetic tells arithmetic all that is cheap to know of the words.
func (s *solver) startArithmetic() {
	s.arithmetic = s.Nested(s.Problem)
	for i, literal := range s.Context {
		s.premises = append(s.premises, premise{formula: literal, context: problem.Reason(i)})
	}
	for i, v := range s.Vars {
		fact := s.Automata.Lengths(v.Lang).Formula(s.Builder, s.lengthOf(problem.Var(i)))
		if v.Code != nil {
			fact = s.And(fact, problem.InSet(s.Env, linear.Of(v.Code), v.Lang.Letters()))
		}
		s.languages = append(s.languages, s.newSelector(v.Why, nil))
		s.arithmetic.Assert(s.Implies(s.languages[i], fact))
	}
	for _, e := range s.Equations {
		s.premises = append(s.premises, premise{formula: s.sameLength(e), why: e.Why})
	}
	for _, n := range s.numerals {
		s.arithmetic.Assert(s.Le(linear.Int(0), linear.Leaf(n.Value)))
	}
}

func (s *solver) sameLength(e problem.Equation) *term.Term {
	return s.Equal(s.Length(s.Store, e.Left), s.Length(s.Store, e.Right))
}

// newSelector returns a premise under which lemmas can be stated that share its reasons.
func (s *solver) newSelector(why, context problem.Reasons) *term.Term {
	selector := s.Fresh("words", term.Bool)
	s.premises = append(s.premises, premise{selector, why, context})
	return selector
}

func (s *solver) search() problem.Result {
	everything := s.newSelector(s.everyReason())
	for {
		switch s.proposeNumbers() {
		case sat.Unsat:
			return s.refutation()
		case sat.Unknown:
			return problem.Result{}
		}
		s.Stats.Add("numeral-lengths", 1)
		lemmas, isReady := s.magnitudeLemmas()
		if isReady {
			lemma := s.refuteLengths()
			if lemma == nil {
				words, excluded := s.spell()
				if excluded == nil {
					return problem.Solved(words)
				}
				lemma = s.Implies(everything, excluded)
			}
			lemmas = append(lemmas, lemma)
		}
		for _, lemma := range lemmas {
			s.arithmetic.Assert(lemma)
		}
	}
}

// refuteLengths returns a lemma against the proposed numbers if some group has no words for them, and else nil.
func (s *solver) refuteLengths() *term.Term {
	for _, g := range slices.Concat(s.relaxed, s.groups) {
		if class := g.newTimeline().failingClass(); class != nil {
			return s.Implies(g.selector, s.Not(class))
		}
	}
	return nil
}

func (s *solver) everyReason() (why, context problem.Reasons) {
	for _, g := range s.groups {
		context = context.Union(g.context)
	}
	return s.Reasons(), context
}

// firstLongest is where the bound on all lengths starts. It doubles whenever nothing is left below it.
const firstLongest = 16

// proposeNumbers finds a model of arithmetic. Short words come first, or the search could run past all solutions.
func (s *solver) proposeNumbers() sat.Verdict {
	var assumptions []*term.Term
	for _, p := range s.premises {
		assumptions = append(assumptions, p.formula)
	}
	verdict := s.arithmetic.Solve(assumptions...)
	if verdict != sat.Sat || s.number(s.size()).Cmp(num.Int(s.longest)) <= 0 {
		return verdict
	}
	for {
		verdict = s.arithmetic.Solve(append(assumptions, s.Le(s.size(), linear.Int(s.longest)))...)
		if verdict != sat.Unsat {
			return verdict
		}
		s.longest *= 2
		if s.longest > maxColumns {
			s.Meter.Abandon()
		}
	}
}

// maxColumns keeps positions, and sums of them, within a machine word.
const maxColumns = 1 << 50

// size counts the letters of all words, and the digits of what their values are compared with.
func (s *solver) size() linear.Expr {
	var parts []linear.Expr
	for v := range s.Vars {
		parts = append(parts, s.lengthOf(problem.Var(v)))
	}
	for _, g := range s.groups {
		parts = append(parts, g.boundDigits)
	}
	return linear.Sum(parts)
}

func (s *solver) refutation() problem.Result {
	if s.gaveUp {
		s.Meter.Tick(int(s.Meter.Left())) // ask for more steps
		return problem.Result{}
	}
	var why problem.Reasons
	for _, i := range s.arithmetic.Failed() {
		why = why.Union(s.premises[i].why)
		for literal := range s.premises[i].context.Each {
			s.Use(literal)
		}
	}
	return problem.Refuted(why)
}

// number returns the value that arithmetic proposes for x.
func (s *solver) number(x linear.Expr) num.Rat { return hosting.Number(s.arithmetic, x) }

// small is number for lengths, positions and codes.
func (s *solver) small(x linear.Expr) int64 {
	n, fits := s.number(x).Int64()
	if !fits {
		s.Meter.Abandon()
	}
	return n
}

// asProposed says that x has the value that arithmetic proposes.
func (s *solver) asProposed(x linear.Expr) *term.Term {
	return s.Equal(x, linear.Expr{Const: s.number(x)})
}

var everyLetter = charset.Range{Hi: charset.Max}
