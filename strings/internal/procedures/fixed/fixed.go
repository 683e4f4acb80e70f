// Package fixed looks for a model at the lengths that arithmetic has chosen.
//
// With all lengths and offsets known, every equation, concatenation and substring
// lays one word over a stretch of another. The words are cut wherever some stretch
// ends, and the blocks between cuts fall into classes that must read the same. So
// the work grows with the number of cuts, not with the lengths. Constants force
// their classes; the others are filled in under the languages, and changed until
// disequations and negated contains hold.
//
// When two letters clash, the path that joins them is replayed with symbolic
// offsets. That gives a linear lemma about all lengths that align the same way,
// not about these numbers.
package fixed

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Solver keeps what successive attempts share.
type Solver struct {
	*row.View
	callsHold func(*constraint.Set) bool
	attempts  row.Notes[attempt]

	exprs    map[*term.Term]linear.Expr // of a word its length, of a number itself
	effort   map[*regex.Regex]int64     // the steps last allowed for the lengths of a language
	unfolded map[sat.Lit]reduce.Axiom   // the memberships that equations stand in for
	cuts     map[cut]struct{}
}

// New returns a solver for one engine. callsHold reports whether the candidate model breaks no parametric call of a set.
func New(view *row.View, callsHold func(*constraint.Set) bool) *Solver {
	return &Solver{
		View: view, callsHold: callsHold,
		exprs: map[*term.Term]linear.Expr{}, effort: map[*regex.Regex]int64{},
		unfolded: map[sat.Lit]reduce.Axiom{}, cuts: map[cut]struct{}{},
	}
}

func (s *Solver) expr(t *term.Term) linear.Expr {
	x, ok := s.exprs[t]
	if !ok {
		if t.Sort().IsWord() {
			x = s.Length(t)
		} else {
			x = linear.Of(t)
		}
		s.exprs[t] = x
	}
	return x
}

// An Outcome says how an attempt ended.
type Outcome uint8

const (
	// Undecided means that nothing was found and nothing learned.
	Undecided Outcome = iota
	// TooLong means that the words would be too long to write down.
	TooLong
	// Solved means that [Layout.Words] satisfy the set.
	Solved
	// Learned means that a lemma or a preference leads away from these lengths.
	Learned
)

// Attempt tries the current lengths. The layout is nil after TooLong.
func (s *Solver) Attempt(set *constraint.Set, out *row.Reply) (*Layout, Outcome) {
	l := &Layout{
		Solver: s, out: out, set: set,
		alphabet: constraint.NewAlphabet(set.Sort, s.Meter), index: make(map[*term.Term]int32, len(set.Words)),
	}
	if !l.measure() {
		return nil, TooLong
	}
	l.restrict()
	if l.lemmas > 0 {
		return l, Learned
	}
	l.cut()
	l.unify()
	if l.failed {
		return l, l.failure()
	}
	if !l.fits() {
		return nil, TooLong
	}
	if !l.fill() {
		return l, l.failure()
	}
	if !l.separate() {
		return l, l.failure()
	}
	return l, Solved
}

// Words returns the words of a solved layout.
func (l *Layout) Words() row.Words {
	words := make(row.Words, len(l.nodes))
	for i, n := range l.nodes {
		if !constraint.IsSpelled(n.term) {
			words[n.term] = l.alphabet.Word(l.text(int32(i)))
		}
	}
	return words
}

func (l *Layout) failure() Outcome {
	if l.lemmas > 0 {
		return Learned
	}
	return Undecided
}

// maxLemmas bounds the lemmas of one attempt. More save rounds, but many are never needed.
const maxLemmas = 16

func (l *Layout) learn(rule *theory.Rule, conclusion *term.Term, premises ...sat.Lit) {
	if l.out.Lemma(rule, conclusion, premises...) {
		l.lemmas++
	}
}
