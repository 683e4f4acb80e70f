package image_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/theory/term"
)

// A world has the source x, and two further words and a number that each range over a few values.
type world struct {
	*term.Store
	*image.Engine
	regexes    *regex.Pool
	pool       *nfa.Pool
	random     *rand.Rand
	x, y, z, n *term.Term
}

func newWorld(seed uint64) *world {
	s, meter := term.NewStore(), new(budget.Meter)
	regexes := regex.NewPool(meter)
	length := func(word *term.Term) linear.Expr { return linear.Of(s.App(term.OpLen, word)) }
	return &world{
		Store: s, Engine: image.New(regexes, transduce.New(regexes, s, meter), length),
		regexes: regexes, pool: regexes.Automata(), random: rand.New(rand.NewPCG(seed, 0)),
		x: s.Var("x", term.String), y: s.Var("y", term.String), z: s.Var("z", term.String), n: s.Var("n", term.Int),
	}
}

func pick[T any](w *world, options ...T) T { return options[w.random.IntN(len(options))] }

func (w *world) language(pattern string) *nfa.NFA {
	return w.regexes.Automaton(regextest.Parse(w.regexes, pattern))
}

func (w *world) text() *term.Term { return w.Str([]rune(pick(w, "", "a", "B", "aa", "aB"))) }

func (w *world) offset() *term.Term {
	k := int64(w.random.IntN(3))
	return pick(w, w.Int(k), w.n, linear.Of(w.App(term.OpLen, w.x)).Plus(-k).Term(w.Store, term.Int))
}

// function returns a term, and the index of x among its arguments.
func (w *world) function() (t *term.Term, source int) {
	switch w.random.IntN(6) {
	case 0:
		return w.App(term.OpConcat, pick(w, w.y, w.text()), w.x, pick(w, w.z, w.text())), 1
	case 1, 2:
		return w.App(term.OpSubstr, w.x, w.offset(), w.offset()), 0
	case 3:
		return w.App(pick(w, term.OpReplace, term.OpReplaceAll), w.x, pick(w, w.y, w.text()), pick(w, w.z, w.text())), 0
	case 4:
		fixed := w.regexes.Term(w.Store, regextest.Parse(w.regexes, pick(w, "a+", "a*", "aB|B", ".a")))
		pattern := pick(w, fixed, fixed, w.App(term.OpReStar, w.App(term.OpToRe, w.y)))
		return w.App(pick(w, term.OpReplaceRe, term.OpReplaceReAll), w.x, pattern, pick(w, w.z, w.text())), 0
	}
	return w.App(pick(w, term.OpRev, term.OpToLower, term.OpToUpper), w.x), 0
}

// results returns all values of t on a source, while y and z range over their words.
func (w *world) results(t *testing.T, function *term.Term, source []rune, others map[*term.Term][]string) (results [][]rune) {
	for _, y := range others[w.y] {
		for _, z := range others[w.z] {
			for n := range int64(4) {
				model := term.NewModel()
				model.Define(w.x, w.Str(source))
				model.Define(w.y, w.Str([]rune(y)))
				model.Define(w.z, w.Str([]rune(z)))
				model.Define(w.n, w.Int(n-1))
				result, err := model.Eval(function)
				require.NoError(t, err)
				results = append(results, result.Runes())
			}
		}
	}
	return results
}

func (w *world) union(words [][]rune) *nfa.NFA {
	union := w.pool.Empty()
	for _, word := range words {
		union = w.pool.Union(union, w.pool.Word(word))
	}
	return union
}

func TestImagesAndPreImagesAgreeWithEnumeration(t *testing.T) {
	sources := regextest.Words("aB", 4)
	exact, informative := 0, 0
	for seed := range uint64(200) {
		w := newWorld(seed)
		function, source := w.function()
		others := map[*term.Term][]string{w.y: pick(w, []string{"", "a"}, []string{"aB", "B"}), w.z: pick(w, []string{"", "B"}, []string{"aa"})}
		relation := w.Relation(function, source, func(word *term.Term) *nfa.NFA {
			if word.IsConst() {
				return w.pool.Word(word.Runes())
			}
			return w.language(strings.Join(others[word], "|"))
		})
		patterns := []string{"a*", "(aB)*", ".*aB.*", "B?a?", "[^B].*", ".B.", ".*b"}
		given, wanted := w.language(pick(w, patterns...)), w.language(pick(w, patterns...))
		preImage := w.PreImage(relation, wanted)
		about := fmt.Sprintf("seed %d: %v", seed, function)
		var inputs, outputs [][]rune
		for _, word := range sources {
			results := w.results(t, function, word, others)
			if isWanted := slices.ContainsFunc(results, wanted.Accepts); isWanted || relation.IsExact {
				require.Equal(t, isWanted, preImage.Accepts(word), "%s on %q", about, string(word))
			}
			if given.Accepts(word) {
				inputs = append(inputs, word)
				outputs = append(outputs, results...)
			}
		}
		found := w.Image(relation, w.union(inputs))
		require.True(t, w.pool.Subset(w.union(outputs), found), about)
		require.True(t, w.pool.Subset(found, w.regexes.Automaton(w.Spell(found))), about)
		if relation.IsExact {
			exact++
			require.True(t, w.pool.Subset(found, w.union(outputs)), about)
		} else if !preImage.IsAll() {
			informative++
		}
	}
	require.Greater(t, exact, 80)
	require.Greater(t, informative, 40)
}

func TestWideningLosesNoWord(t *testing.T) {
	for seed := range uint64(50) {
		w := newWorld(seed)
		var pattern string
		for range 30 {
			pattern += pick(w, "a", "b", "c?", "(a|bc)", "d*")
		}
		language := w.language(pattern)
		widened := w.Widen(language)
		require.True(t, w.pool.Subset(language, widened), pattern)
		require.LessOrEqual(t, widened.Size(), image.MaxPlainStates, pattern)
	}
}

func TestWideningTurnsRepetitionIntoALoop(t *testing.T) {
	w := newWorld(0)
	widened := w.Widen(w.language("n{30}T"))
	require.True(t, widened.Accepts([]rune(strings.Repeat("n", 50)+"T")))
	require.True(t, w.pool.Subset(widened, w.language("n*T")))
}

func TestExpressions(t *testing.T) {
	w := newWorld(0)
	sources := regextest.Parse(w.regexes, "(aB)*")
	for want, function := range map[string]*term.Term{
		"(ab)*":  w.App(term.OpToLower, w.x),
		"(Ba)*":  w.App(term.OpRev, w.x),
		"(ccB)*": w.App(term.OpReplaceAll, w.x, w.Str([]rune("a")), w.Str([]rune("cc"))),
	} {
		require.Same(t, w.language(want), w.regexes.Automaton(w.Expression(function, sources, 1_000_000)), want)
	}
	require.Nil(t, w.Expression(w.App(term.OpReplaceAll, w.x, w.y, w.z), sources, 1_000_000), "no transducer")
	require.Nil(t, w.Expression(w.App(term.OpToUpper, w.x), sources, 1), "too few steps")
}

func TestExpressionsLackWhatWasReplaced(t *testing.T) {
	w := newWorld(0)
	for _, by := range []string{"", "&lt;", "a long replacement"} {
		function := w.App(term.OpReplaceAll, w.x, w.Str([]rune("<")), w.Str([]rune(by)))
		for _, sources := range []string{".*", "(a{20})*<b"} {
			found := w.Expression(function, regextest.Parse(w.regexes, sources), 1_000_000)
			require.True(t, w.regexes.Subset(found, regextest.Parse(w.regexes, "[^<]*")))
		}
	}
}

func TestFactorsMakeUpTheSourceAndAWantedResult(t *testing.T) {
	admitsAll := func(*term.Term, *nfa.NFA) bool { return true }
	found := 0
	for seed := range uint64(60) {
		w := newWorld(seed)
		var splice image.Splice
		for range 3 {
			role := pick(w, image.Kept, image.Kept, image.Dropped, image.Added)
			splice.Pieces = append(splice.Pieces, image.Piece{Role: role, Language: w.language(pick(w, ".*", "a*", "aB|B", ".?"))})
		}
		wanted := w.language(pick(w, "a*", ".*aB.*", "B?a?", ".B."))
		preImage := w.PreImage(image.Relation{Splices: []image.Splice{splice}}, wanted)
		for _, source := range regextest.Words("aB", 3) {
			factors := w.Factorize(splice, source, wanted, admitsAll)
			require.Equal(t, preImage.Accepts(source), factors != nil, "seed %d on %q", seed, string(source))
			if factors == nil {
				continue
			}
			found++
			var read, written []rune
			for i, f := range factors {
				text := f.Text
				if f.Role == image.Added {
					text = f.Language.ShortestWord()
				}
				require.True(t, splice.Pieces[i].Language.Accepts(text))
				read = append(read, f.Text...)
				if f.Role != image.Dropped {
					written = append(written, text...)
				}
			}
			require.Equal(t, string(source), string(read))
			require.True(t, wanted.Accepts(written))
		}
	}
	require.Greater(t, found, 100)
}
