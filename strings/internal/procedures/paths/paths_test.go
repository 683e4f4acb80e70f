package paths_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	words "github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/procedures/paths"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A drawing is a random program over the letters a to c.
type drawing struct {
	*term.Store
	random *rand.Rand
	facts  []*term.Term
	inputs []*term.Term
	named  [][2]*term.Term // a variable, and what a run of the program gives it
}

func (d *drawing) below(n int) int { return d.random.IntN(n) }

func pick[T any](d *drawing, options ...T) T { return options[d.below(len(options))] }

func (d *drawing) text(most int) []rune {
	text := make([]rune, d.below(most+1))
	for i := range text {
		text[i] = pick(d, 'a', 'b', 'c')
	}
	return text
}

func (d *drawing) constant() *term.Term { return d.Str(append(d.text(1), pick(d, 'a', 'b'))) }

func (d *drawing) number() *term.Term { return d.Int(int64(d.below(4))) }

func (d *drawing) variable(sort term.Sort) *term.Term { return d.Var(fmt.Sprint("v", d.Len()), sort) }

func (d *drawing) input(sort term.Sort) *term.Term {
	d.inputs = append(d.inputs, d.variable(sort))
	return d.inputs[len(d.inputs)-1]
}

func (d *drawing) language() *term.Term {
	word, anything := d.App(term.OpToRe, d.constant()), d.App(term.OpReAll)
	return pick(d,
		d.App(term.OpReStar, word),
		d.App(term.OpReStar, d.App(term.OpReUnion, word, d.App(term.OpToRe, d.constant()))),
		d.App(term.OpReConcat, anything, d.App(term.OpToRe, d.Str(d.text(3))), word, anything),
		d.App(term.OpReConcat, word, anything),
		d.App(term.OpReConcat, anything, word))
}

// operand returns a constant, or an input that may be restricted where the guard holds.
func (d *drawing) operand(guard *term.Term) *term.Term {
	if d.below(3) > 0 {
		return d.constant()
	}
	x := d.input(term.String)
	restricted := d.App(term.OpInRe, x, d.language())
	d.facts = append(d.facts, pick(d, d.Bool(true), restricted, d.App(term.OpImplies, guard, restricted)))
	return x
}

func (d *drawing) offset(s *term.Term) *term.Term {
	return pick(d, d.number(), d.App(term.OpSub, d.App(term.OpLen, s), d.number()), d.App(term.OpIndexOf, s, d.constant(), d.Int(0)))
}

func (d *drawing) change(s, guard *term.Term) *term.Term {
	switch d.below(11) {
	case 0:
		return d.App(term.OpSubstr, s, d.offset(s), d.offset(s))
	case 1:
		return d.App(pick(d, term.OpReplace, term.OpReplaceAll), s, d.operand(guard), d.operand(guard))
	case 2:
		return d.App(pick(d, term.OpReplaceRe, term.OpReplaceReAll), s, d.language(), d.operand(guard))
	case 3:
		return pick(d, s, d.App(term.OpRev, s), d.App(term.OpConcat, s, s), d.constant())
	case 4, 5:
		return d.App(term.OpConcat, d.operand(guard), s, d.operand(guard))
	case 6:
		place := d.offset(s)
		tail := d.App(term.OpSubstr, s, d.App(term.OpAdd, place, d.number()), d.App(term.OpLen, s))
		return d.App(term.OpConcat, d.App(term.OpSubstr, s, d.Int(0), place), d.operand(guard), tail)
	}
	return d.App(term.OpConcat, s, d.operand(guard))
}

// choose writes a choice in one of the styles that queries use, and returns its result.
func (d *drawing) choose(guard, then, otherwise *term.Term) *term.Term {
	value := d.App(term.OpIte, guard, then, otherwise)
	if d.below(2) == 0 {
		return value
	}
	v := d.variable(value.Sort())
	d.named = append(d.named, [2]*term.Term{v, value})
	first, second, fails := d.App(term.OpEq, v, then), d.App(term.OpEq, v, otherwise), d.App(term.OpNot, guard)
	d.facts = append(d.facts, pick(d,
		d.App(term.OpIte, guard, first, second),
		d.App(term.OpOr, first, second),
		d.App(term.OpAnd, d.App(term.OpImplies, guard, first), d.App(term.OpImplies, fails, second))))
	return v
}

// rewrite may replace a factor, by a pair of equations.
func (d *drawing) rewrite(s *term.Term) *term.Term {
	left, right, v := d.variable(term.String), d.variable(term.String), d.variable(term.String)
	from := d.constant()
	at := d.App(term.OpIndexOf, s, from, d.Int(0))
	to := d.App(term.OpConcat, left, d.constant(), right)
	d.named = append(d.named,
		[2]*term.Term{left, d.App(term.OpSubstr, s, d.Int(0), at)},
		[2]*term.Term{right, d.App(term.OpSubstr, s, d.App(term.OpAdd, at, d.App(term.OpLen, from)), d.App(term.OpLen, s))},
		[2]*term.Term{v, d.App(term.OpIte, d.App(term.OpContains, s, from), to, s)})
	found := d.App(term.OpAnd, d.App(term.OpEq, s, d.App(term.OpConcat, left, from, right)), d.App(term.OpEq, v, to))
	d.facts = append(d.facts, d.App(term.OpOr, found, d.App(term.OpEq, v, s)))
	return v
}

// shorten may cut off an ending, by an equation that has the result on its longer side.
func (d *drawing) shorten(s *term.Term) *term.Term {
	v, ending := d.variable(term.String), d.constant()
	rest := d.App(term.OpSubstr, s, d.Int(0), d.App(term.OpSub, d.App(term.OpLen, s), d.App(term.OpLen, ending)))
	d.named = append(d.named, [2]*term.Term{v, d.App(term.OpIte, d.App(term.OpSuffixOf, ending, s), rest, s)})
	d.facts = append(d.facts, d.App(term.OpOr, d.App(term.OpEq, s, d.App(term.OpConcat, v, ending)), d.App(term.OpEq, v, s)))
	return v
}

// stride adds multiples of a number to a counter, and asks for its remainder.
func (d *drawing) stride() {
	n, width := d.number(), d.Int(int64(2+d.below(3)))
	for range 5 {
		n = d.App(term.OpIte, d.input(term.Bool), d.App(term.OpAdd, n, d.App(term.OpMul, width, d.number())), d.App(term.OpSub, n, width))
	}
	d.facts = append(d.facts, d.App(term.OpEq, d.App(term.OpMod, n, width), d.Int(1)))
}

func (d *drawing) goal(s, twin, n *term.Term) *term.Term {
	length := d.App(term.OpLen, s)
	count := d.App(term.OpSub, length, d.App(term.OpLen, d.App(term.OpReplaceAll, s, d.Str([]rune{pick(d, 'a', 'c')}), d.Str(nil))))
	measure := pick(d, length, count, n, d.App(term.OpSub, length, n))
	atom := pick(d,
		d.App(term.OpInRe, s, d.language()),
		d.App(term.OpInRe, s, d.language()),
		d.App(term.OpEq, s, d.App(term.OpConcat, d.operand(d.Bool(true)), d.constant())),
		d.App(pick(d, term.OpPrefixOf, term.OpSuffixOf), d.input(term.String), s),
		d.App(term.OpEq, s, twin),
		d.App(term.OpLe, d.App(term.OpToCode, s), d.Int('a')),
		d.App(term.OpContains, s, d.operand(d.Bool(true))),
		d.App(pick(d, term.OpLe, term.OpEq), measure, d.Int(int64(d.below(12)-2))),
		d.App(term.OpEq, d.App(term.OpMod, measure, d.Int(2)), d.Int(1)))
	return pick(d, atom, d.App(term.OpNot, atom))
}

func draw(seed uint64) *drawing {
	d := &drawing{Store: term.NewStore(), random: rand.New(rand.NewPCG(seed, 0))}
	s, n := d.operand(d.Bool(true)), d.Int(0)
	twin := s
	for range 4 + d.below(3) {
		if d.below(8) == 0 {
			s = pick(d, d.rewrite, d.shorten)(s)
			continue
		}
		guard := pick(d, d.input(term.Bool), d.input(term.Bool), d.App(term.OpInRe, s, d.language()))
		s = d.choose(guard, d.change(s, guard), d.change(s, d.App(term.OpNot, guard)))
		twin = d.choose(guard, d.App(term.OpConcat, twin, d.constant()), twin)
		n = d.choose(guard, d.App(term.OpAdd, n, d.number()), d.App(term.OpSub, n, d.App(term.OpMul, d.Int(2), d.number())))
	}
	if d.below(5) == 0 {
		d.stride()
	}
	d.facts = append(d.facts, d.goal(s, twin, n), d.App(term.OpOr, d.goal(s, twin, n), d.goal(s, twin, n)))
	return d
}

// run gives the inputs random values, and most other variables those that follow.
func (d *drawing) run() *term.Model {
	model := term.NewModel()
	for _, x := range d.inputs {
		if x.Sort() == term.Bool {
			model.Define(x, d.Bool(d.below(2) == 0))
		} else {
			model.Define(x, d.Str(d.text(3)))
		}
	}
	for _, step := range d.named {
		if step[0].Sort() == term.String && d.below(8) == 0 {
			step[1] = d.Str(d.text(5))
		}
		model.Define(step[0], step[1])
	}
	return model
}

// rowsOnly is a plugin that gives each row of paths one turn, and then ends the solve.
type rowsOnly struct {
	hosting.Passive
	*row.View
	host theory.Host
}

func newRowsOnly(h theory.Host) theory.Plugin {
	host := hosting.Of(h)
	reducer := reduce.New(rewrite.For(host.Maker()))
	images := image.New(reducer.Regexes, transduce.New(reducer.Regexes, host.Store(), host.Meter()), reducer.Length)
	return rowsOnly{View: &row.View{Reducer: reducer, State: host, Images: images}, host: h}
}

func (rowsOnly) Register(*term.Term, sat.Lit) bool { return false }

func (rowsOnly) FinalCheck() theory.Outcome { return theory.Accepted }

func (p rowsOnly) Survey([]*term.Term) *theory.Guess {
	const steps = 600_000
	var rows paths.Rows
	for _, run := range []row.Func{rows.FollowAll, rows.FollowSingle, rows.BoundSums, rows.PullBack} {
		p.Meter.Try(steps, func() { run(&row.Problem{Check: &row.Check{View: p.View}}, row.NewReply(p.host, p.View)) })
	}
	p.Meter.Stop(budget.ErrSteps)
	return nil
}

func (d *drawing) newEngine(meter *budget.Meter, plugin engine.Factory) *engine.Engine {
	return engine.New(engine.Config{
		Store: d.Store, Meter: meter, Stats: &stats.Table{}, Record: true,
		Plugins: []engine.Factory{arith.New, plugin}, Arithmetic: arith.New,
	})
}

// lemmas returns the clauses of all rows.
func (d *drawing) lemmas(t *testing.T) []theory.Clause {
	var meter budget.Meter
	e := d.newEngine(&meter, newRowsOnly)
	err := meter.Run(t.Context(), 0, func() {
		for _, fact := range d.facts {
			e.Assert(e.Simplify(fact))
		}
		e.Solve()
	})
	require.ErrorIs(t, err, budget.ErrSteps)
	return slices.DeleteFunc(e.Clauses(), func(c theory.Clause) bool {
		return !strings.HasSuffix(c.Rule.Name, "-of-step") && c.Rule.Name != "goal-language"
	})
}

func TestLemmasHoldOnRandomRuns(t *testing.T) {
	const programs, runs = 130, 10
	rules := map[string]int{}
	for seed := range uint64(programs) {
		d := draw(seed)
		lemmas := d.lemmas(t)
		for _, lemma := range lemmas {
			rules[lemma.Rule.Name]++
		}
		for range runs {
			model := d.run()
			holds := func(f *term.Term) bool {
				value, err := model.Eval(f)
				require.NoError(t, err)
				return value.Bool()
			}
			for _, lemma := range lemmas {
				if !slices.ContainsFunc(lemma.Literals, holds) {
					t.Fatalf("seed %d: a lemma by %s is false: %v", seed, lemma.Rule.Name, lemma.Literals)
				}
			}
		}
	}
	assert.Len(t, rules, 4, "every rule is drawn")
}

// A lemma spans one step, so the other procedures can confirm it from its own literals.
func TestLemmasFollowFromTheirPremises(t *testing.T) {
	const programs, steps = 25, 500_000
	withoutPaths := func(host theory.Host) theory.Plugin {
		return words.NewWith(host, words.Strategy{Without: []strategy.Procedure{strategy.Paths}})
	}
	verdicts := map[sat.Verdict]int{}
	for seed := range uint64(programs) {
		d := draw(seed)
		for _, lemma := range d.lemmas(t) {
			var meter budget.Meter
			e := d.newEngine(&meter, withoutPaths)
			verdict := sat.Unknown
			_ = meter.Run(t.Context(), steps, func() {
				for _, literal := range lemma.Literals {
					e.Assert(e.Simplify(d.App(term.OpNot, literal)))
				}
				verdict = e.Solve().Verdict
			})
			require.NotEqual(t, sat.Sat, verdict, "seed %d: %s: %v", seed, lemma.Rule.Name, lemma.Literals)
			verdicts[verdict]++
		}
	}
	t.Log(verdicts)
	require.Greater(t, verdicts[sat.Unsat], 3*verdicts[sat.Unknown])
}
