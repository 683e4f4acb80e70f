// Package paths reasons about words and counters that are built in many steps, with a choice at
// each. A conflict that names one path through n choices leaves 3^n others. A lemma about a value
// in between covers all paths through that point.
//
// It reads a program off the formulas (program.go, equations.go, direction.go), with what is known of
// its operands (known.go). Ranges then go forwards, as languages (forward.go) and as intervals (sums.go),
// and goals go backwards (backward.go). If a goal reaches an input, that path gives a guess at a model (guess.go).
//
// Every lemma spans one step and is valid by itself, so no verdict rests on how the program was read.
package paths

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// guessChecks is the number of final checks in which a guess must lead to a model.
const guessChecks = 16

// Rows are four procedures, each of which may blow up where the others do not. They
// read only the assertions, so one that has finished has nothing more to say in this search.
type Rows struct {
	branchings int64 // conditionals and equations on words, registered so far
	hasWords   bool

	hasTriedAll   bool // [Rows.FollowAll] has had a turn
	hasFollowed   bool // and has finished
	hasGuessed    bool // or found that no single path will do
	hasPulledBack bool
	hasBounded    bool
}

// Register takes note of a term.
func (r *Rows) Register(t *term.Term) {
	r.hasWords = r.hasWords || t.Sort().IsWord()
	if t.Op() == term.OpIte || t.Op() == term.OpEq && t.Arg(0).Sort().IsWord() {
		r.branchings++
	}
}

// Restart says that another search begins.
func (r *Rows) Restart() { *r = Rows{branchings: r.branchings, hasWords: r.hasWords} }

// Branchings returns about how many choices there are at most.
func (r *Rows) Branchings() int64 { return r.branchings }

func (r *Rows) mayHaveChain() bool { return r.hasWords && r.branchings >= minChoices }

// HasGoals reports whether [Rows.FollowAll] applies.
func (r *Rows) HasGoals(*row.Problem) bool { return r.mayHaveChain() && !r.hasFollowed }

// LacksGuess reports whether [Rows.FollowSingle] applies.
func (r *Rows) LacksGuess(*row.Problem) bool { return r.hasTriedAll && !r.hasGuessed }

// HasOpenGoals reports whether [Rows.PullBack] applies.
func (r *Rows) HasOpenGoals(*row.Problem) bool { return r.hasFollowed && !r.hasPulledBack }

// HasSums reports whether [Rows.BoundSums] applies.
func (r *Rows) HasSums(*row.Problem) bool { return r.mayHaveChain() && !r.hasBounded }

// FollowAll denies the literals that no path satisfies, and guesses a path to the others.
func (r *Rows) FollowAll(p *row.Problem, out *row.Reply) {
	r.hasTriedAll = true
	a := newAnalysis(p.View, out)
	s := a.newSearch(a.joinedOrigins)
	reachable := s.refuteUnreachable(a.targets())
	if guess := s.guess(reachable); guess != nil {
		out.Prefer(guess, guessChecks)
		r.hasGuessed = true
	}
	r.hasGuessed = r.hasGuessed || len(reachable) == 0
	r.hasFollowed = true
}

// PullBack states the pre-images of the facts that have a path. Where no guess has led to a model,
// that path may be one that the search can rule out, once it knows where to look.
func (r *Rows) PullBack(p *row.Problem, out *row.Reply) {
	a := newAnalysis(p.View, out)
	s := a.newSearch(a.joinedOrigins)
	for _, t := range a.targets() {
		if a.isFact[t.literal] {
			a.Meter.Fits(func() { s.pullBack(t) })
		}
	}
	r.hasPulledBack = true
}

// FollowSingle guesses a path by trying one branch at a time. That may take many tries, but
// the languages stay small where those of all paths together grow too fast.
func (r *Rows) FollowSingle(p *row.Problem, out *row.Reply) {
	a := newAnalysis(p.View, out)
	if guess := a.newSearch(a.separateOrigins).guess(a.targets()); guess != nil {
		out.Prefer(guess, guessChecks)
	}
	r.hasGuessed = true
}

// BoundSums denies the comparisons that no path satisfies, and tells arithmetic how much each choice changes.
func (r *Rows) BoundSums(p *row.Problem, out *row.Reply) {
	newAnalysis(p.View, out).boundSums()
	r.hasBounded = true
}

// An analysis lasts for one turn.
type analysis struct {
	*row.View
	*program
	*knowledge
	out *row.Reply

	ranges map[*term.Term]*wordRange
	moves  map[*branch]*move
	sums   map[*term.Term]*sumRange
}

func newAnalysis(view *row.View, out *row.Reply) *analysis {
	facts := premise.Conjuncts(view.State)
	a := &analysis{
		View: view, program: readProgram(view.Rewriter, facts), out: out,
		ranges: map[*term.Term]*wordRange{}, moves: map[*branch]*move{}, sums: map[*term.Term]*sumRange{},
	}
	if len(a.literals) > 0 {
		a.knowledge = gather(view, facts)
	}
	return a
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

// state adds the lemma that the grounds and the further premises entail the conclusion,
// and those that lead to the ranges among the grounds.
func (a *analysis) state(rule *theory.Rule, conclusion *term.Term, why grounds, premises ...*term.Term) {
	a.addLemma(rule, conclusion, why, premises)
	for pending := slices.Clone(why.words); len(pending) > 0; {
		word := pop(&pending)
		if r := a.ranges[word]; !r.isStated {
			a.addLemma(ruleRange, a.in(word, r.language), r.why, nil)
			r.isStated = true
			pending = append(pending, r.why.words...)
		}
	}
}

func (a *analysis) addLemma(rule *theory.Rule, conclusion *term.Term, why grounds, premises []*term.Term) {
	premises = slices.Concat(premises, why.facts)
	for _, word := range why.words {
		premises = append(premises, a.in(word, a.ranges[word].language))
	}
	if conclusion == a.Bool(true) || slices.Contains(premises, a.Bool(false)) || slices.Contains(premises, conclusion) {
		return
	}
	var lits []sat.Lit
	for _, f := range slices.DeleteFunc(premises, (*term.Term).IsConst) {
		lits = append(lits, a.State.Literal(f))
	}
	a.out.Lemma(rule, conclusion, lits...)
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// bottomUp finishes root, after all that it needs. A chain of steps is as long as the input likes, so
// this keeps a stack of its own. It asks again for the needs of an item until all of them are done.
// Items that need each other end the turn.
func bottomUp[T comparable](meter *budget.Meter, root T, isDone func(T) bool, needs func(T) []T, finish func(T)) {
	isWaiting := map[T]bool{}
	for stack := []T{root}; len(stack) > 0; {
		top := pop(&stack)
		if isDone(top) {
			continue
		}
		missing := slices.DeleteFunc(slices.Clone(needs(top)), isDone)
		if len(missing) == 0 {
			finish(top)
			continue
		}
		isWaiting[top] = true
		if slices.ContainsFunc(missing, func(item T) bool { return isWaiting[item] }) {
			meter.Abandon()
		}
		stack = append(append(stack, top), missing...)
	}
}
