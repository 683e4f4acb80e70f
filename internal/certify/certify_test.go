package certify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const declarations = `(declare-const i Int)(declare-const j Int)(declare-const r Real)(declare-const p Bool)
	(declare-const s String)(declare-const u String)(declare-fun f (Int) Int)(declare-fun g (String Bool) String)`

// denying returns a prover whose one assertion denies a claim, and the claim.
func denying(t *testing.T, text string) (*certify.Prover, *term.Term) {
	t.Helper()
	store, meter := term.NewStore(), &budget.Meter{}
	env := elab.New(store)
	reader := syntax.NewReader(strings.NewReader(declarations + "(claim " + text + ")"))
	for {
		command, err := reader.Next()
		require.NoError(t, err)
		cursor := command.Cursor()
		cursor.Next()
		env.Begin(&cursor, command.Text)
		if name, _ := cursor.TakeSymbol("a command"); !env.Declaration(name) {
			claim := env.Formula()
			solver := engine.New(engine.Config{Store: store, Meter: meter, Stats: &stats.Table{}, Hints: hint.NewBook()})
			return certify.New(solver, nil, meter, []*term.Term{store.App(term.OpNot, claim)}), claim
		}
	}
}

func TestProvesTrueClausesAndNoOthers(t *testing.T) {
	rule := &theory.Rule{Name: "mine"}
	for text, isTrue := range map[string]bool{
		`(=> (and (<= i j) (<= j i)) (= (f (f i)) (f (f j))))`:    true,
		`(=> (and (= s u) p) (= (g s p) (g u true)))`:             true,
		`(not (and (= s "a") (= u s) (= u "b")))`:                 true,
		`(=> (= s (str.++ u "a")) (< (str.len u) (str.len s)))`:   true,
		`(not (and (= (mod i 4) 1) (= (mod (+ i (* 6 j)) 2) 0)))`: true,
		`(<= 0 (ite (< i 0) (- i) (div i 3)))`:                    true,
		`(<= (to_real (to_int r)) r)`:                             true,
		`(=> (= s "ab") (str.contains s "b"))`:                    true,
		`(=> (and (= i (f j)) (= 3 (f j))) (= i 3))`:              true,
		`(=> (and (= i (f j)) (= 3 (- (f j)))) (= i 3))`:          false,
		`(=> (<= i j) (= (f i) (f j)))`:                           false,
		`(not (and (< 0.0 r) (< r 1.0)))`:                         false,
		`(=> (= s (str.++ u "a")) (< 1 (str.len s)))`:             false,
	} {
		p, claim := denying(t, text)
		refutation := p.Refute([]theory.Clause{{Kind: theory.Propagation, Rule: rule, Literals: []*term.Term{claim}}})
		holes, err := proof.NewChecker(p.Store, []*term.Term{p.Not(claim)}, func(int) {}).Check(refutation.Certificate())
		require.NoError(t, err, text)
		assert.Equal(t, isTrue, len(holes) == 0, "%s has the holes %v", text, holes)
	}
}

func TestClausesThatLeaveAModelAreNoRefutation(t *testing.T) {
	p, _ := denying(t, `(< i j)`)
	assert.Nil(t, p.Refute(nil))
}

func TestFindsThatAnUnprovedClauseIsFalse(t *testing.T) {
	p, claim := denying(t, `(= (str.++ s "x") (str.++ "x" s))`)
	stated := theory.Clause{Kind: theory.Propagation, Rule: &theory.Rule{Name: "mine"}, Literals: []*term.Term{claim}}
	require.True(t, p.Refute([]theory.Clause{stated}).HasHole)
	found, isFalse := p.FalseClause()
	assert.True(t, isFalse)
	assert.Equal(t, stated, found)
}

func TestChainsOfEqualNumbersNeedNoArithmetic(t *testing.T) {
	const links, stepsPerLink = 200, 1000
	var chain strings.Builder
	for k := range links {
		fmt.Fprintf(&chain, "(= (f %d) (f %d))", k, k+1)
	}
	p, claim := denying(t, fmt.Sprintf("(=> (and %s (= (f 0) 7)) (= (f %d) 7))", &chain, links))
	require.NotNil(t, p.Derive([]*term.Term{claim}))
	assert.Less(t, p.Meter.Used(), int64(links*stepsPerLink))
}
