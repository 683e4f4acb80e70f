package observe_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/observe"
	"github.com/weftsolver/weft/theory/term"
)

func TestOnePathTakenAgainAndAgainGivesItsLanguage(t *testing.T) {
	b, meter := formula.Builder{Store: term.NewStore()}, new(budget.Meter)
	regexes := regex.NewPool(meter)
	length := func(word *term.Term) linear.Expr { return linear.Leaf(b.App(term.OpLen, word)) }
	images := image.New(regexes, transduce.New(regexes, b.Store, meter), length)
	tools := observe.Tools{Builder: b, Regexes: regexes, Images: images, Simplify: func(t *term.Term) *term.Term { return t }}

	s, x, y, i := b.Var("s", term.String), b.Var("x", term.String), b.Var("y", term.String), b.Var("i", term.Int)
	text := func(letters string) *term.Term { return b.Str([]rune(letters)) }
	prefix := func(end *term.Term) *term.Term { return b.App(term.OpSubstr, s, b.Int(0), end) }
	code := linear.Leaf(b.App(term.OpToCode, b.App(term.OpSubstr, s, i, b.Int(1))))
	for want, c := range map[string]struct {
		start, s     string
		source, word *term.Term
		literals     []*term.Term
	}{
		"c(ab)*": {"c", "c", s, b.App(term.OpConcat, s, text("ab")), nil},
		"[ab]*":  {"", "a", prefix(i), prefix(b.App(term.OpAdd, i, b.Int(1))), []*term.Term{b.Le(linear.Int('a'), code), b.Le(code, linear.Int('b'))}},
		"a(bb)*": {"a", "a", s, b.App(term.OpConcat, x, text("abb"), y), []*term.Term{b.Eq(s, b.App(term.OpConcat, x, text("a"), y))}},
	} {
		model := term.NewModel()
		model.Set(s, text(c.s).Value())
		cover := observe.NewCover(tools, 2)
		cover.Grow(observer.Path{Word: text(c.start), Model: model})
		cover.Grow(observer.Path{Word: c.word, Literals: c.literals, Sources: []observer.Covered{{Word: c.source, Cover: cover}}, Model: model})
		matches := regexp.MustCompile("^" + want + "$").MatchString
		for _, word := range regextest.Words("abc", 5) {
			holds, err := model.Eval(cover.Holds(b.Str(word)))
			require.NoError(t, err)
			require.Equal(t, matches(string(word)), cover.Has(word), "%s on %q", want, string(word))
			require.Equal(t, cover.Has(word), holds.Bool())
		}
	}
}
