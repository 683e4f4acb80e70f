// Package functions defines the extended functions lazily: only where they are relevant,
// and only once the candidate model gets them wrong. Until then they count as variables.
package functions

import (
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/strings/internal/procedures/numeral"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory/term"
)

// A Definer remembers which functions are defined.
type Definer struct {
	lengths   *fixed.Solver
	sequences *parametric.Solver
	numerals  *numeral.Rows
	defined   map[definition]reduce.Axiom
}

// New returns a definer, which asks the other procedures about the terms that they know best.
func New(lengths *fixed.Solver, sequences *parametric.Solver, numerals *numeral.Rows) *Definer {
	return &Definer{lengths: lengths, sequences: sequences, numerals: numerals, defined: map[definition]reduce.Axiom{}}
}

// A checker is a definer during one turn.
type checker struct {
	*Definer
	*row.Check
	out *row.Reply

	triedInclusion bool
}

// Correct is the row that defines the functions that the candidate model gets wrong.
func (d *Definer) Correct(p *row.Problem, out *row.Reply) {
	k := &checker{Definer: d, Check: p.Check, out: out}
	var undecided *term.Term
	var unfolding bool
	for i, t := range p.State.Needed() {
		// What a transduction was unfolded into matters only while it is wrong itself.
		if i >= len(p.State.Relevant()) && !unfolding {
			break
		}
		if !k.check(t) {
			undecided = t
			unfolding = unfolding || constraint.IsTransduction(t) || constraint.IsCall(t)
		}
	}
	if undecided == nil || out.HasNews() {
		return
	}
	if constraint.IsCall(undecided) && k.unfoldCall(undecided) { // a lemma has not sufficed, so the body becomes relevant
		return
	}
	out.GiveUp("cannot decide this use of " + undecided.Op().String())
}

// DefineAll is the row that defines the relevant functions whose definitions bring no new term of their kind.
func (d *Definer) DefineAll(p *row.Problem, out *row.Reply) {
	k := &checker{Definer: d, Check: p.Check, out: out}
	for _, t := range p.State.Relevant() {
		switch t.Op() {
		case term.OpContains, term.OpIndexOf, term.OpLastIndexOf, term.OpIndexOfRe, term.OpReplace, term.OpUpdate, term.OpLexLt:
			if !cells.IsWrite(t) {
				k.defineOnce(t)
			}
		}
	}
	k.relateOpenMemberships()
}

// check reports whether the candidate model has t right. If not, it says what it can to correct that.
func (k *checker) check(t *term.Term) bool {
	switch t.Op() {
	case term.OpContains, term.OpIndexOf, term.OpLastIndexOf, term.OpReplace, term.OpReplaceAll, term.OpUpdate, term.OpLexLt:
		if !k.isRight(t) {
			k.correct(t)
			return false
		}
	case term.OpToInt:
		if !numeral.IsRight(k.Check, t) {
			k.numerals.Correct(k.Check, k.out, t)
			return false
		}
	case term.OpRev, term.OpToLower, term.OpToUpper:
		return k.checkPointwise(t)
	case term.OpReplaceRe, term.OpReplaceReAll:
		return k.checkRegularReplacement(t)
	case term.OpIndexOfRe:
		return k.checkRegularSearch(t)
	case term.OpInRe:
		return k.checkOpenMembership(t)
	case term.OpEq:
		if t.Arg(0).Sort() == term.RegLan { // the rewriter decides all that have no variables
			return false
		}
	case term.OpApply:
		if constraint.IsCall(t) {
			return k.checkCall(t)
		}
	}
	return true
}

// correct states a bound for t or else its definition, and reports whether that is news.
func (k *checker) correct(t *term.Term) bool { return k.boundReplacement(t) || k.defineOnce(t) }

// A definition is of a term, and for a predicate covers one truth value.
type definition struct {
	term  *term.Term
	truth bool
}

// unfoldingChecks is how many final checks a preference lasts that holds back an
// unfolding, which may else go on for ever beside a small model.
const unfoldingChecks = 12

// defineOnce states the definition of t, and reports whether that is news.
func (k *checker) defineOnce(t *term.Term) bool {
	key := definition{term: t, truth: t.Sort() == term.Bool && k.Holds(t)}
	if _, ok := k.defined[key]; !ok {
		k.defined[key] = k.Definition(t, key.truth)
		if last := k.LastMatch(t); last != nil {
			k.out.Prefer(last, unfoldingChecks)
		}
	}
	return k.out.Axiom(t, k.defined[key])
}

// isRight evaluates a search, a comparison, an update or a replacement of a word.
func (k *checker) isRight(t *term.Term) bool {
	switch t.Op() {
	case term.OpContains:
		w := k.Texts(t.Args()...)
		return k.Holds(t) == (word.Index(w[0], w[1], 0) >= 0)
	case term.OpLexLt:
		w := k.Texts(t.Args()...)
		return k.Holds(t) == (slices.Compare(w[0], w[1]) < 0)
	case term.OpIndexOf:
		w := k.Texts(t.Arg(0), t.Arg(1))
		at := word.Index(w[0], w[1], k.Position(linear.Of(t.Arg(2))))
		return k.State.Number(linear.Leaf(t)).Is(int64(at))
	case term.OpLastIndexOf:
		w := k.Texts(t.Args()...)
		return k.State.Number(linear.Leaf(t)).Is(int64(word.LastIndex(w[0], w[1])))
	case term.OpUpdate:
		return k.isRightUpdate(t)
	}
	return k.isRightReplacement(t)
}

func (k *checker) isRightUpdate(t *term.Term) bool {
	w := k.Texts(t, t.Arg(0), t.Arg(2))
	got, patch := w[0], w[2]
	want := slices.Clone(w[1])
	if at := k.Position(linear.Of(t.Arg(1))); 0 <= at && at < len(want) {
		copy(want[at:], patch)
	}
	return slices.Equal(got, want)
}

func (k *checker) isRightReplacement(t *term.Term) bool {
	w := k.Texts(t, t.Arg(0), t.Arg(1), t.Arg(2))
	got, subject, pattern, replacement := w[0], w[1], w[2], w[3]
	everywhere := t.Op() == term.OpReplaceAll
	if everywhere && len(pattern) == 0 {
		return slices.Equal(got, subject)
	}
	return isJoin(got, word.Split(subject, word.Literal(pattern), everywhere), replacement)
}

// isJoin reports whether text consists of the pieces with the separator between them.
func isJoin(text []rune, pieces [][]rune, separator []rune) bool {
	for i, piece := range pieces {
		if i > 0 {
			piece = slices.Concat(separator, piece)
		}
		if len(text) < len(piece) || !slices.Equal(text[:len(piece)], piece) {
			return false
		}
		text = text[len(piece):]
	}
	return len(text) == 0
}
