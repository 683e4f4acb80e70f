package spell

import (
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
)

// draw adds each part of its result to a vocabulary.
func draw(random *rand.Rand, p *regex.Pool, leaves []*regex.Regex, depth int, vocabulary *Vocabulary) (r *regex.Regex) {
	if depth == 0 {
		return leaves[random.IntN(len(leaves))]
	}
	a, b := draw(random, p, leaves, depth-1, vocabulary), draw(random, p, leaves, random.IntN(depth), vocabulary)
	vocabulary.Expressions = append(vocabulary.Expressions, a, b)
	least := random.Int64N(3)
	return []*regex.Regex{
		p.Concat(a, b), p.Concat(b, a), p.Concat(b, a, b), p.Union(a, b), p.Union(a, b), p.Inter(a, p.Comp(b)),
		p.Star(a), p.Containing(a), p.Loop(a, least, least+random.Int64N(2)), p.Comp(a),
	}[random.IntN(10)]
}

func TestExpressionsKeepTheirLanguage(t *testing.T) {
	for seed := range uint64(120) {
		p := regex.NewPool(&budget.Meter{})
		var vocabulary Vocabulary
		leaves := []*regex.Regex{p.Letter('a'), p.Letter('a'), p.Letter('b'), p.Word([]rune("ab")), p.Any, p.Class(charset.Set{{Lo: 'a', Hi: 'c'}})}
		language := p.Automata().Determinize(p.Automaton(draw(rand.New(rand.NewPCG(seed, 0)), p, leaves, 3, &vocabulary)))
		if language.Size() > 16 {
			continue
		}
		require.Same(t, language, p.Automata().Determinize(p.Automaton(Shortest(p, language, vocabulary))), "seed %d", seed)
	}
}

func TestPatternsMatchAsGoReadsThem(t *testing.T) {
	const letters = "a]\n\u00e9\ud7ff\ue000\U00020000"
	texts := regextest.Words(letters, 3)
	for seed := range uint64(50) {
		isUTF8 := seed%2 == 0
		encode := func(text []rune) (codes []rune) {
			if !isUTF8 {
				return text
			}
			for _, b := range []byte(string(text)) {
				codes = append(codes, rune(b))
			}
			return codes
		}
		p := regex.NewPool(&budget.Meter{})
		leaves := []*regex.Regex{p.Any, p.Class(charset.Set{{Lo: 0x90, Hi: 0xED}})}
		for _, c := range letters {
			leaves = append(leaves, p.Word(encode([]rune{c})))
		}
		language := p.Automaton(draw(rand.New(rand.NewPCG(seed, 0)), p, leaves, 2, &Vocabulary{}))
		pattern := regexp.MustCompile(Pattern(p, language, isUTF8))
		for _, text := range texts {
			require.Equal(t, language.Accepts(encode(text)), pattern.MatchString(string(text)), "seed %d: %q and %v", seed, text, pattern)
		}
	}
}

func TestNestedCountsStayWithinTheLimit(t *testing.T) {
	p := regex.NewPool(&budget.Meter{})
	row := p.Concat(p.Loop(p.Class(charset.Set{{Lo: '0', Hi: '9'}}), 40, 40), p.Letter(';'))
	pattern := Pattern(p, p.Automaton(p.Loop(row, 0, 40)), false)
	require.Less(t, len(pattern), 100, pattern)
	require.True(t, regexp.MustCompile(pattern).MatchString(""))
}
