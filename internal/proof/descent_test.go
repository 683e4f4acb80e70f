package proof

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// TestDescentAcceptsOnlyTrueClauses draws graphs of situations "lo <= n <= hi" whose sequels shift n, with any
// measures. Where enumeration confirms every premise, the first situation must be empty.
func TestDescentAcceptsOnlyTrueClauses(t *testing.T) {
	const reach = 3
	random := rand.New(rand.NewPCG(1, 2))
	s := term.NewStore()
	c := NewChecker(s, nil, func(int) {})
	n := s.BoundVar("n", term.Int)
	small := func() *term.Term { return s.Int(int64(random.IntN(2*reach+1) - reach)) }
	holdsAt := func(f *term.Term, value int64) bool {
		return c.Normal.Of(c.Substitute(f, map[*term.Term]*term.Term{n: s.Int(value)})) == s.Bool(true)
	}
	isValid := func(clause kernel.Clause) bool {
		for value := int64(-reach); value <= reach; value++ {
			if !holdsAt(s.App(term.OpOr, clause...), value) {
				return false
			}
		}
		return true
	}
	confirmed := 0
	for range 1500 {
		var formulas, measures [2][]*term.Term
		for i := range formulas {
			formulas[i] = []*term.Term{s.App(term.OpLe, small(), n), s.App(term.OpLe, n, small())}
			measures[i] = []*term.Term{s.App(term.OpMul, small(), n), small()}
		}
		var args []kernel.Arg
		var premises []kernel.Clause
		for i := range formulas {
			situation := []kernel.Arg{{List: kernel.Terms(formulas[i]...)}, {List: kernel.Terms(measures[i]...)}}
			premise := kernel.Clause{c.Normal.Of(c.Not(formulas[i][0])), c.Normal.Of(c.Not(formulas[i][1]))}
			for range 3 {
				to, value := random.IntN(2), s.App(term.OpAdd, n, small())
				situation = append(situation, kernel.Arg{List: kernel.Terms(s.Int(int64(to)), n, value)})
				sequel := Sequel(c.Context, measures[i], formulas[to], measures[to], map[*term.Term]*term.Term{n: value})
				premise = append(premise, c.Normal.Of(sequel))
			}
			args = append(args, kernel.Arg{List: situation})
			premises = append(premises, premise)
		}
		_, clause := c.Apply("descent", args, premises)
		if !isValid(premises[0]) || !isValid(premises[1]) {
			continue
		}
		confirmed++
		if !isValid(clause) {
			t.Fatalf("true premises %v give the false clause %v", premises, clause)
		}
	}
	if confirmed < 100 {
		t.Errorf("only %d graphs had true premises", confirmed)
	}
}

func TestDescentRejects(t *testing.T) {
	s := term.NewStore()
	c := NewChecker(s, nil, func(int) {})
	n, k := s.BoundVar("n", term.Int), s.Fresh("k", term.Int)
	next := s.App(term.OpAdd, n, s.Int(1))
	positive := func(x *term.Term) *term.Term { return c.Normal.Of(s.App(term.OpLt, s.Int(0), x)) }
	situation := func(sequels ...kernel.Arg) []kernel.Arg {
		return []kernel.Arg{{List: append([]kernel.Arg{{List: kernel.Terms(positive(n))}, {List: kernel.Terms(n)}}, sequels...)}}
	}
	for _, tt := range []struct {
		name     string
		args     []kernel.Arg
		premises []kernel.Clause
		want     string
	}{
		{"no situation", nil, nil, "needs one premise"},
		{"no premise", situation(), nil, "needs one premise"},
		{"an open further literal", situation(), []kernel.Clause{{positive(n)}}, "neither expected nor closed"},
		{"a sequel that is not smaller", situation(kernel.Arg{List: kernel.Terms(s.Int(0), n, next)}),
			[]kernel.Clause{{c.Normal.Not(positive(n)), positive(next)}}, "neither expected nor closed"},
		{"a value for a constant", situation(kernel.Arg{List: kernel.Terms(s.Int(0), k, n)}), []kernel.Clause{{}}, "other than a bound variable"},
		{"no such situation", situation(kernel.Arg{List: kernel.Terms(s.Int(1))}), []kernel.Clause{{}}, "no numeral below 1"},
	} {
		assert.ErrorContains(t, kernel.Catch(func() { c.Apply("descent", tt.args, tt.premises) }), tt.want, tt.name)
	}
}

// A closed literal of a premise may be what is true, so the clause must keep it.
func TestDescentKeepsClosedLiterals(t *testing.T) {
	s := term.NewStore()
	c := NewChecker(s, nil, func(int) {})
	isPositive := c.Normal.Of(s.App(term.OpLt, s.Int(0), s.BoundVar("n", term.Int)))
	isNot, closed := c.Normal.Not(isPositive), s.Fresh("p", term.Bool)
	situation := kernel.Arg{List: []kernel.Arg{{List: kernel.Terms(isPositive)}, {}}}
	_, clause := c.Apply("descent", []kernel.Arg{situation}, []kernel.Clause{{isNot, closed}})
	assert.Equal(t, kernel.Clause{isNot, closed}, clause)
}
