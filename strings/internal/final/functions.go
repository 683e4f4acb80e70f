package final

// The extended functions are defined lazily: only where they are relevant, and
// only once the candidate model gets them wrong.

import (
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A finding says how the candidate model stands to one term.
type finding uint8

const (
	right     finding = iota
	corrected         // it is wrong, and a new lemma or preference says so
	wrong             // and there is nothing new to say
)

func correctedIf(news bool) finding {
	if news {
		return corrected
	}
	return wrong
}

// checkFunctions defines the functions that the candidate model gets wrong.
func (k *Checker) checkFunctions() theory.Outcome {
	var undecided *term.Term
	var refined, unfolding bool
	for i, t := range k.host.Needed() {
		// What a transduction was unfolded into matters only while it is wrong itself.
		if i >= len(k.host.Relevant()) && !unfolding {
			break
		}
		found := k.checkFunction(t)
		if found == right {
			continue
		}
		undecided = t
		refined = refined || found == corrected
		unfolding = unfolding || constraint.IsTransduction(t) || constraint.IsCall(t)
	}
	switch {
	case refined:
		return theory.Refined
	case undecided != nil && constraint.IsCall(undecided) && k.unfoldCall(undecided):
		return theory.Refined // a lemma has not sufficed, so the body becomes relevant
	case undecided != nil:
		return k.host.GiveUp("cannot decide this use of " + undecided.Op().String())
	}
	return theory.Accepted
}

func (k *Checker) checkFunction(t *term.Term) finding {
	switch t.Op() {
	case term.OpContains, term.OpIndexOf, term.OpLastIndexOf, term.OpReplace, term.OpReplaceAll, term.OpUpdate, term.OpLexLt:
		if !k.isRight(t) {
			return correctedIf(k.boundReplacement(t) || k.defineOnce(t))
		}
	case term.OpToInt:
		return k.checkConversion(t)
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
			return wrong
		}
	case term.OpApply:
		if constraint.IsCall(t) {
			return k.checkCall(t)
		}
	}
	return right
}

// Define states an axiom about a term, and reports whether it is news. If a transducer
// decides the term, the axiom is only a lemma, so that the provers do not get the same thing twice.
func (k *Checker) Define(owner *term.Term, axiom reduce.Axiom) bool {
	if axiom.Formula == nil {
		return false
	}
	if _, ok := k.transductionOf(owner); ok {
		return k.host.Lemma(axiom.Rule, axiom.Formula)
	}
	return k.host.Define(axiom.Rule, owner, axiom.Formula)
}

// A definition is of a term, and for a predicate covers one truth value.
type definition struct {
	term  *term.Term
	truth bool
}

// unfoldingChecks is how many final checks a preference lasts that holds back an
// unfolding, which may else go on for ever beside a small model.
const unfoldingChecks = 12

// defineOnce states the definition of t, and reports whether that is news.
func (k *Checker) defineOnce(t *term.Term) bool {
	key := definition{term: t, truth: t.Sort() == term.Bool && k.holds(t)}
	if _, ok := k.defined[key]; !ok {
		k.defined[key] = k.Definition(t, key.truth)
		if last := k.LastMatch(t); last != nil {
			k.host.Prefer(last, unfoldingChecks)
		}
	}
	return k.Define(t, k.defined[key])
}

// defineAll defines the relevant functions whose definitions bring no new term of their kind.
func (k *Checker) defineAll() (news bool) {
	for _, t := range k.host.Relevant() {
		switch t.Op() {
		case term.OpContains, term.OpIndexOf, term.OpLastIndexOf, term.OpIndexOfRe, term.OpReplace, term.OpUpdate, term.OpLexLt:
			if !cells.IsWrite(t) {
				news = k.defineOnce(t) || news
			}
		}
	}
	for _, write := range k.entangled {
		news = k.defineOnce(write) || news
	}
	return k.relateOpenMemberships() || news
}

func (k *Checker) holds(atom *term.Term) bool { return k.host.Value(atom).Bool() }

// texts returns the values of words of one sort as letters.
func (k *Checker) texts(words ...*term.Term) [][]rune {
	alphabet := constraint.NewAlphabet(words[0].Sort(), k.Meter)
	texts := make([][]rune, len(words))
	for i, w := range words {
		texts[i] = alphabet.Text(k.host.Value(w))
		k.Meter.Tick(4 + len(texts[i])/2)
	}
	return texts
}

// isRight evaluates a search, a comparison, an update or a replacement of a word.
func (k *Checker) isRight(t *term.Term) bool {
	switch t.Op() {
	case term.OpContains:
		w := k.texts(t.Args()...)
		return k.holds(t) == (word.Index(w[0], w[1], 0) >= 0)
	case term.OpLexLt:
		w := k.texts(t.Args()...)
		return k.holds(t) == (slices.Compare(w[0], w[1]) < 0)
	case term.OpIndexOf:
		w := k.texts(t.Arg(0), t.Arg(1))
		at := word.Index(w[0], w[1], k.position(linear.Of(t.Arg(2))))
		return k.host.Number(linear.Leaf(t)).Is(int64(at))
	case term.OpLastIndexOf:
		w := k.texts(t.Args()...)
		return k.host.Number(linear.Leaf(t)).Is(int64(word.LastIndex(w[0], w[1])))
	case term.OpUpdate:
		return k.isRightUpdate(t)
	}
	return k.isRightReplacement(t)
}

func (k *Checker) isRightUpdate(t *term.Term) bool {
	w := k.texts(t, t.Arg(0), t.Arg(2))
	got, want, patch := w[0], slices.Clone(w[1]), w[2]
	if at := k.position(linear.Of(t.Arg(1))); 0 <= at && at < len(want) {
		copy(want[at:], patch)
	}
	return slices.Equal(got, want)
}

func (k *Checker) isRightReplacement(t *term.Term) bool {
	w := k.texts(t, t.Arg(0), t.Arg(1), t.Arg(2))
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
