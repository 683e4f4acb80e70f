// Package paths reasons about words and counters that are built in many steps, with
// a choice at each. A conflict that names one path through n choices leaves 3^n
// others. So before the search this package finds facts about the values in between,
// and states them as lemmas that each span one step.
//
// It reads the steps off the formulas (steps.go, named.go), with what is known of their operands
// (known.go, guards.go), and turns each way through a step into a relation between words (moves.go,
// edits.go, splice.go). Then it tries, in this order:
//
//   - bounds and remainders of lengths, letter counts and counters (measures.go, sums.go, hull.go);
//   - languages that go forwards (forward.go) and goals that go backwards (backward.go);
//   - a guess at a model, if some path reaches the goal (witness.go);
//   - induction on the goal itself (induction.go, excerpt.go);
//   - atoms that are no memberships, pulled back as they are (lift.go);
//   - bounds and remainders of the pieces of a sum (summands.go);
//   - short trials of the search (trials.go);
//   - a word followed letter by letter (scan.go), and goals pulled back way by way (cases.go).
//
// Every lemma is valid by itself, so no verdict rests on how the steps were read.
package paths

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// minChoices is the number of choices in a row below which the search is quick to try all paths.
	minChoices = 4
	// One phase of a survey may take baseSteps, and stepsPerChoice more for each choice.
	baseSteps      = 300_000
	stepsPerChoice = 60_000
	// guessChecks is the number of final checks in which a guess must lead to a model.
	guessChecks = 16
)

// A Surveyor studies the formulas of each solve.
type Surveyor struct {
	host     *hosting.Host
	rewriter *rewrite.Rewriter
	machines *transduce.Compiler

	conditionals int // registered so far
}

// New returns a surveyor for the string plugin of host.
func New(host *hosting.Host, rewriter *rewrite.Rewriter, machines *transduce.Compiler) *Surveyor {
	return &Surveyor{host: host, rewriter: rewriter, machines: machines}
}

// A survey is the work on one list of facts.
type survey struct {
	*rewrite.Rewriter
	*program
	host     *hosting.Host
	machines *transduce.Compiler
	pool     *nfa.Pool

	restrictions map[*term.Term][]restriction
	automata     map[*regex.Regex]*nfa.NFA
	spellings    map[*nfa.NFA]*regex.Regex
	moves        map[*way][]move
	spliced      map[splicing]*nfa.NFA
	transduced   map[transduction]*nfa.NFA
	widened      map[*nfa.NFA]*nfa.NFA
	ranges       map[*term.Term]*wordRange
	origins      map[goal]*origins
	proofs       map[*term.Term]proof
	smallFacts   map[*term.Term][]*term.Term // by variable; nil until needed
	hulls        map[*term.Term]*measured
	unknowns     map[*term.Term][]*term.Term
	mentions     map[*term.Term][]*term.Term // the facts on each unknown; nil until needed
	stock        map[term.Sort][]*term.Term  // of stand-ins
	answers      map[question]answer
	isDenied     map[*term.Term]bool // by induction

	unrefuted       []target // without a formula once refuted
	isRefuted       bool     // the lemmas so far contradict a fact
	openComparisons []*term.Term
	hasProbed       bool // some lemma has a premise that is only likely
	hasTrimmed      bool // some measure is of a word that has lost letters at its ends
	isHopeful       bool // such words are taken to have been long enough
}

// Register takes note of a term.
func (v *Surveyor) Register(t *term.Term) {
	if isConditional(t) {
		v.conditionals++
	}
}

// Survey implements [theory.Surveyor].
func (v *Surveyor) Survey(facts []*term.Term) *theory.Guess {
	if v.conditionals+countBranching(facts) < minChoices && !slices.ContainsFunc(facts, isDeep) {
		return nil
	}
	program := readProgram(v.rewriter.Maker, facts)
	if len(program.atoms)+len(program.scannedMemberships) == 0 {
		return nil
	}
	s := v.newSurvey(program)
	s.phase(s.boundMeasures)
	isPulledBack := !s.isRefuted && s.phase(s.refuteGoals)
	if s.isRefuted {
		return nil
	}
	var guess *term.Term
	if isPulledBack {
		s.phase(func() { guess = s.guess(s.originsOf) })
	}
	if guess == nil {
		s.phase(func() { guess = s.guess(s.singlePaths()) })
	}
	if guess == nil {
		return s.reconsider()
	}
	return &theory.Guess{Formula: guess, Checks: guessChecks, Next: s.reconsider}
}

// reconsider does the work that a right guess makes needless.
func (s *survey) reconsider() *theory.Guess {
	s.phase(s.proveInvariants)
	if s.isRefuted {
		return nil
	}
	s.phase(s.boundLengthChanges)
	s.phase(s.liftRelations)
	s.phase(s.boundSummands)
	return s.trials()
}

func (v *Surveyor) newSurvey(p *program) *survey {
	s := &survey{
		Rewriter: v.rewriter, program: p, host: v.host, machines: v.machines, pool: v.rewriter.Regexes.Automata(),
		restrictions: map[*term.Term][]restriction{},
		automata:     map[*regex.Regex]*nfa.NFA{},
		spellings:    map[*nfa.NFA]*regex.Regex{},
		moves:        map[*way][]move{},
		spliced:      map[splicing]*nfa.NFA{},
		transduced:   map[transduction]*nfa.NFA{},
		widened:      map[*nfa.NFA]*nfa.NFA{},
		ranges:       map[*term.Term]*wordRange{},
		origins:      map[goal]*origins{},
		proofs:       map[*term.Term]proof{},
		hulls:        map[*term.Term]*measured{},
		unknowns:     map[*term.Term][]*term.Term{},
		stock:        map[term.Sort][]*term.Term{},
		answers:      map[question]answer{},
		isDenied:     map[*term.Term]bool{},
	}
	for _, fact := range p.facts {
		s.noteRestrictions(fact, fact, nil, maxNesting)
	}
	return s
}

// phase does as much of the work as its share of steps allows. What it has stated by then stays.
func (s *survey) phase(work func()) (finished bool) {
	return s.Meter.Try(s.phaseSteps(), work)
}

func (s *survey) phaseSteps() int64 {
	return baseSteps + stepsPerChoice*int64(max(len(s.choices), s.depth))
}

// grounds are what a conclusion rests on.
type grounds struct {
	facts []*term.Term // formulas that are taken as premises
	words []*term.Term // whose ranges were used
}

func (g *grounds) add(other grounds) {
	g.facts = append(g.facts, other.facts...)
	g.words = append(g.words, other.words...)
}

// state adds the lemma that the grounds and the further premises entail the conclusion.
func (s *survey) state(rule *theory.Rule, conclusion *term.Term, why grounds, premises ...*term.Term) {
	if conclusion == s.Bool(true) {
		return
	}
	premises = append(premises, why.facts...)
	for _, w := range why.words {
		premises = append(premises, s.stateRange(w))
	}
	var lits []sat.Lit
	for _, premise := range premises {
		if premise == s.Bool(false) || premise == conclusion {
			return
		}
		if premise != s.Bool(true) {
			lits = append(lits, s.host.Literal(premise))
		}
		if s.presumed[premise] {
			s.establish(premise)
		}
	}
	s.host.Lemma(rule, conclusion, lits...)
}
