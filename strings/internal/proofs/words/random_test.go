package words_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/smtlib"
)

var trials = flag.Int("trials", 40, "random formulas for each procedure")

// A generator draws conjunctions over x, y and z, or over s and t.
type generator struct{ *rand.Rand }

func (g generator) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g generator) several(op string, least, most int, draw func() string) string {
	parts := make([]string, least+g.IntN(most-least+1))
	for i := range parts {
		parts[i] = draw()
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + op + " " + strings.Join(parts, " ") + ")"
}

func (g generator) variable() string { return g.pick("x", "y", "z") }

func (g generator) text() string { return g.pick(`"a"`, `"b"`, `"ab"`, `"ba"`, `"aab"`) }

func (g generator) word() string {
	return g.several("str.++", 1, 2, func() string { return g.pick(g.variable(), g.variable(), g.text()) })
}

func (g generator) language() string {
	return g.several("re.++", 1, 3, func() string {
		text := "(str.to_re " + g.text() + ")"
		return g.pick(text, "(re.* "+text+")", "(re.+ "+text+")", "re.all", "(re.* (re.++ re.allchar re.allchar))")
	})
}

func (g generator) side() string {
	return g.pick(
		fmt.Sprintf("(str.in_re %s %s)", g.word(), g.language()),
		fmt.Sprintf("(str.in_re %s %s)", g.variable(), g.language()),
		fmt.Sprintf("(not (str.in_re %s %s))", g.variable(), g.language()),
		fmt.Sprintf("(%s (str.len %s) (+ (* %d (str.len %s)) %d))", g.pick("=", "<", ">"), g.variable(), g.IntN(3), g.variable(), g.IntN(4)),
		fmt.Sprintf("(distinct %s %s)", g.variable(), g.word()),
	)
}

func (g generator) equations() string {
	equation := func() string {
		return fmt.Sprintf("(= (str.++ %s %s) (str.++ %s %s))", g.variable(), g.word(), g.word(), g.variable())
	}
	return fmt.Sprintf("(and %s %s)", g.several("and", 1, 2, equation), g.several("and", 1, 3, g.side))
}

func (g generator) transducers() string {
	stage := func(input, output string) string {
		input = g.pick(input, input, fmt.Sprintf("(str.++ %s %s)", g.text(), input))
		return g.pick(
			fmt.Sprintf("(= %s (str.replace_all %s %s %s))", output, input, g.text(), g.pick(`""`, g.text())),
			fmt.Sprintf("(= %s (%s %s %s %s))", output, g.pick("str.replace_re", "str.replace_re_all"), input, g.language(), g.text()),
			fmt.Sprintf("(= %s (%s %s))", output, g.pick("str.to_upper", "str.to_lower", "str.rev"), input),
			fmt.Sprintf("(next %s %s)", input, output),
		)
	}
	return fmt.Sprintf("(and %s %s %s)", stage("x", "y"), stage("y", "z"), g.several("and", 2, 3, g.side))
}

func (g generator) sequences() string {
	test := func() string {
		track := g.pick("s", "t", "(seq.++ s t)", "(seq.++ t (seq.unit n) s)", "(seq.rev s)")
		call := fmt.Sprintf("(%s %s %s)", g.pick("above", "has"), track, g.pick("n", "k", "(+ n 1)"))
		return g.pick(call, call, "(not "+call+")")
	}
	return fmt.Sprintf("(and %s (%s n k))", g.several("and", 2, 4, test), g.pick("<", "<=", ">"))
}

// TestEachProcedureAloneIsCertified switches off all that could refute a formula in the procedure's place.
func TestEachProcedureAloneIsCertified(t *testing.T) {
	const solverSteps, certifierSteps = 2_000_000, 100_000_000
	for _, tt := range []struct {
		name, strategy string
		draw           func(generator) string
	}{
		{"nielsen", "nielsen", generator.equations},
		{"stabilize", "stabilize", generator.equations},
		{"symbolic", "symbolic", generator.equations},
		{"chainfree", "chainfree", generator.transducers},
		{"parametric", "auto", generator.sequences},
	} {
		t.Run(tt.name, func(t *testing.T) {
			options := smtlib.Options{Strategy: tt.strategy, Without: "fixed,refinement,paths"}
			refuted := 0
			for seed := range *trials {
				formula := tt.draw(generator{rand.New(rand.NewPCG(uint64(seed), 1))})
				options.Certify = false
				if run(t, options, solverSteps, formula) != "unsat" {
					continue
				}
				refuted++
				options.Certify = true
				assert.Equal(t, "unsat", run(t, options, certifierSteps, formula), formula)
			}
			assert.Greater(t, refuted, *trials/10)
		})
	}
}
