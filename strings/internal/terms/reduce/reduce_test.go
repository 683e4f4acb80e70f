package reduce_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

func TestFactsAreValidAndExcludeSomething(t *testing.T) {
	excludes := map[term.Op]bool{}
	inWorlds(t, "a01", func(w *world) {
		for _, app := range []*term.Term{
			w.App(term.OpSubstr, w.x, w.i, w.j), w.App(term.OpSubstr, w.x, w.i, w.Int(1)), w.App(term.OpIndexOf, w.x, w.y, w.i),
			w.App(term.OpToCode, w.y), w.App(term.OpFromCode, w.i), w.App(term.OpToInt, w.x), w.App(term.OpFromInt, w.i),
			w.App(term.OpContains, w.x, w.y), w.App(term.OpReplace, w.x, w.y, w.z), w.App(term.OpLexLt, w.x, w.y),
		} {
			fact := w.Facts(app).Formula
			w.require(true, fact)
			isExcluded := func(wrong *term.Term) bool { return !w.holds(w.replace(fact, app, wrong)) }
			excludes[app.Op()] = excludes[app.Op()] || slices.ContainsFunc(w.wrongValues(app), isExcluded)
		}
	})
	for op, excluded := range excludes {
		require.True(t, excluded, "the facts of %v allow every value", op)
	}
}

func TestDefinitionsAllowOnlyTheRightValue(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		for _, app := range []*term.Term{
			w.App(term.OpIndexOf, w.x, w.y, w.i), w.App(term.OpReplace, w.x, w.y, w.z), w.App(term.OpReplaceAll, w.x, w.y, w.z),
			w.App(term.OpUpdate, w.x, w.i, w.y), w.App(term.OpLexLt, w.x, w.y),
		} {
			w.requireExact(w.And(w.Definition(app, true).Formula, w.factsOf(app)), app)
		}
	})
}

func (w *world) factsOf(t *term.Term) *term.Term {
	if facts := w.Facts(t).Formula; facts != nil {
		return facts
	}
	return w.Bool(true)
}

func TestRegularReplacementsAreLeftmostAndShortest(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		pattern := w.Regexes.Term(w.Store, w.language("a+", "ab|b", "aab|a?b", "a.*b", "aba|b"))
		op := []term.Op{term.OpReplaceRe, term.OpReplaceReAll}[w.random.IntN(2)]
		app := w.App(op, w.x, pattern, w.z)
		axioms := []*term.Term{w.Definition(app, true).Formula}
		for letters := range int64(3) {
			axioms = append(axioms, w.NoEarlierMatch(app, letters+1).Formula)
		}
		w.requireExact(w.And(axioms...), app)
	})
}

// A predicate is defined for the value true only. Claimed true, its definition can be met exactly if it holds.
func TestTruePredicatesHaveWitnesses(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		y := w.App(term.OpToRe, w.y)
		yThenAny := w.App(term.OpReConcat, y, w.Regexes.Term(w.Store, w.Regexes.Any))
		predicates := []*term.Term{w.App(term.OpContains, w.x, w.y)}
		for _, language := range []*term.Term{
			yThenAny, w.App(term.OpReStar, y), w.App(term.OpRePlus, y), w.App(term.OpReStar, yThenAny),
			w.App(term.OpReLoop, y, w.Int(2), w.Int(3)), w.App(term.OpReLoop, yThenAny, w.Int(0), w.Int(2)),
			w.App(term.OpReLoop, y, w.Int(2), w.Int(1)), w.App(term.OpReLoop, y, w.Int(0), w.Int(0)),
		} {
			predicates = append(predicates, w.App(term.OpInRe, w.x, language))
		}
		for _, predicate := range predicates {
			w.require(w.holds(predicate), w.replace(w.Definition(predicate, true).Formula, predicate, w.Bool(true)))
		}
	})
}

func TestUnfoldingIsEquivalentToMembership(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		language := w.language(".*ab.*", "a*b.*", ".*a.", "ab*|.*ba", "a+b+", ".*a.*b")
		w.require(w.holds(w.Member(w.x, language)), w.Unfold(w.x, language).Formula)
	})
}

func TestDifferenceHasAWitnessForDifferentWords(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		w.require(w.values[w.x] != w.values[w.y], w.Difference(w.x, w.y).Formula)
	})
}

func TestNoOccurrenceAtEveryOffsetIsAbsence(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		var claims []*term.Term
		for offset := range int64(5) {
			claims = append(claims, w.NoOccurrence(w.x, w.y, linear.Int(offset)).Formula)
		}
		w.require(!w.holds(w.App(term.OpContains, w.x, w.y)), w.And(claims...))
	})
}

func TestPointwiseFixesEachPosition(t *testing.T) {
	inWorlds(t, "@AZ[`az{", func(w *world) {
		for _, op := range []term.Op{term.OpRev, term.OpToLower, term.OpToUpper} {
			app := w.App(op, w.x)
			w.require(true, w.Pointwise(app, linear.Of(w.i)).Formula)
			if len(w.values[w.x].Runes()) > 0 {
				w.require(false, w.replace(w.Pointwise(app, linear.Int(0)).Formula, app, w.Str([]rune("#"))))
			}
		}
	})
}

func TestConversionExcludesTheClaimedValue(t *testing.T) {
	inWorlds(t, "0019", func(w *world) {
		app := w.App(term.OpToInt, w.x)
		w.require(true, w.SameNumber(w.x, w.y).Formula)
		actual, _ := w.eval(app).Int64()
		for _, claimed := range []int64{0, 1, 9, 10, 99, 100, 1001, 10_000, actual + 1} {
			spelling := w.Spelling(app, num.Int(claimed)).Formula
			w.require(true, spelling)
			w.require(claimed == actual, w.replace(spelling, app, w.Int(claimed)))
			if actual < 0 || claimed == actual {
				continue
			}
			var axioms []*term.Term
			for _, axiom := range w.Conversion(app, num.Int(claimed), num.Int(actual)) {
				axioms = append(axioms, axiom.Formula)
			}
			w.require(true, w.And(axioms...))
			w.require(false, w.replace(w.And(axioms...), app, w.Int(claimed)))
		}
	})
}

func TestLengthBoundsAreTightForPlainLanguages(t *testing.T) {
	inWorlds(t, "a", func(w *world) {
		language := w.language("(aa)*", "a(aa)*", "a{2,3}", "a+", "a|aaaa", "(aaa)+")
		w.require(w.holds(w.Member(w.x, language)), w.LengthBounds(w.x, language).Formula)
	})
}
