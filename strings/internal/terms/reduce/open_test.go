package reduce_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory/term"
)

func TestOpenMembershipsAreDefinedForBothValues(t *testing.T) {
	inWorlds(t, "aab", func(w *world) {
		y, z, all, letter := w.App(term.OpToRe, w.y), w.App(term.OpToRe, w.z), w.App(term.OpReAll), w.App(term.OpReAllChar)
		for _, language := range []*term.Term{
			w.App(term.OpReStar, y), w.App(term.OpRePlus, y), w.App(term.OpReLoop, y, w.Int(2), w.Int(3)), w.App(term.OpReLoop, y, w.Int(2)),
			w.App(term.OpReConcat, y, all, z), w.App(term.OpReConcat, all, y, letter), w.App(term.OpReConcat, all, y, all, z, all),
			w.App(term.OpReConcat, all, y, z, w.App(term.OpRePlus, letter)), w.App(term.OpReConcat, w.App(term.OpRePlus, letter), y, all),
		} {
			atom := w.App(term.OpInRe, w.x, language)
			w.require(true, w.factsOf(atom))
			w.require(!w.holds(atom), w.replace(w.Definition(atom, false).Formula, atom, w.Bool(false)))
			w.require(w.holds(atom), w.replace(w.Definition(atom, true).Formula, atom, w.Bool(true)))
		}
	})
}

func TestManyRepetitionsAreAMultiple(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		base := []rune([]string{"a", "aa", "aaa"}[w.random.IntN(3)])
		w.values[w.y] = w.Str(base)
		w.values[w.x] = w.Str(slices.Repeat(base[:1], 20+w.random.IntN(12)))
		atom := w.App(term.OpInRe, w.x, w.App(term.OpReStar, w.App(term.OpToRe, w.y)))
		w.requireExact(w.Definition(atom, true).Formula, atom)
	})
}

func TestWhatHoldsOfAllReplacementsIsValid(t *testing.T) {
	excludes := map[string]bool{}
	inWorlds(t, "aab", func(w *world) {
		app := w.App(term.OpReplaceAll, w.x, w.y, w.z)
		axioms := []reduce.Axiom{w.Facts(app), w.ReplacedText(app)}
		for n := range int64(9) {
			axioms = append(axioms, w.ReplacedAtMost(app, 1+n/3, n%3))
		}
		for _, axiom := range axioms {
			w.require(true, axiom.Formula)
			isExcluded := func(wrong *term.Term) bool { return !w.holds(w.replace(axiom.Formula, app, wrong)) }
			excludes[axiom.Rule.Name] = excludes[axiom.Rule.Name] || slices.ContainsFunc(w.wrongValues(app), isExcluded)
		}
	})
	require.Equal(t, map[string]bool{"replace-all-length": true, "replace-all-text": true, "replace-all-count": true}, excludes)
}

func TestMorphismsKeepFactors(t *testing.T) {
	inWorlds(t, "abB", func(w *world) {
		image := func(s *term.Term) *term.Term {
			return w.App(term.OpReplaceAll, w.App(term.OpToLower, s), w.Str([]rune("b")), w.z)
		}
		atom := w.App(term.OpContains, image(w.x), image(w.y))
		facts := w.Facts(atom).Formula
		w.require(true, facts)
		if w.holds(w.App(term.OpContains, w.x, w.y)) {
			w.require(false, w.replace(facts, atom, w.Bool(false)))
		}
	})
}

func TestInOrderCanBeMetExactlyByWordsInOrder(t *testing.T) {
	inWorlds(t, "ab", func(w *world) {
		w.require(w.holds(w.Member(w.x, w.language(".*ab.*a.*"))), w.InOrder(w.x, [][]rune{[]rune("ab"), []rune("a")}))
	})
}

func TestPowersOfOneWordCommute(t *testing.T) {
	inWorlds(t, "aaab", func(w *world) {
		repeats := func(s, base *term.Term) *term.Term {
			return w.App(term.OpInRe, s, w.App(term.OpReStar, w.App(term.OpToRe, base)))
		}
		first, second := repeats(w.x, w.y), repeats(w.z, w.y)
		axiom := w.PowersCommute(first, second).Formula
		w.require(true, axiom)
		commute := w.Eq(w.App(term.OpConcat, w.x, w.z), w.App(term.OpConcat, w.z, w.x))
		w.require(w.holds(commute), w.replace(w.replace(axiom, first, w.Bool(true)), second, w.Bool(true)))
		require.Nil(t, w.PowersCommute(first, repeats(w.z, w.x)).Formula)
	})
}

func TestWindowsHaveTheLettersOfTheirText(t *testing.T) {
	inWorlds(t, "abc", func(w *world) {
		window := w.App(term.OpSubstr, w.x, w.i, w.j)
		w.require(true, w.WindowLetters(window, w.values[w.z]).Formula)
		axiom := w.WindowLetters(window, w.values[w.x]).Formula
		w.require(true, axiom)
		w.require(false, w.replace(axiom, window, w.Str([]rune("d"))))
	})
}
