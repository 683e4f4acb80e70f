package certificates

import (
	"context"
	"errors"
	"flag"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/prooftest"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

var changes = flag.Int("changes", 30, "changed scripts to try for each certificate")

const (
	damagesPerScript = 8
	modelSteps       = 100_000
	checkerSteps     = 5_000_000
)

// A refuted is a script with its valid certificate.
type refuted struct {
	text        string
	store       *term.Store
	assertions  []*term.Term
	certificate proof.Certificate
}

func refutedScripts(t testing.TB) (all []refuted) {
	t.Helper()
	file, err := os.ReadFile("testdata/refuted.smt2")
	require.NoError(t, err)
	for _, text := range strings.Split(strings.ReplaceAll(string(file), "\r", ""), "\n\n")[1:] {
		r := refuted{text: text + "(check-sat)", store: term.NewStore()}
		r.assertions = read(t, r.store, text)
		result := solver.New(r.store, solver.Options{Proofs: solver.CheckProofs}).Check(t.Context(), 0, r.assertions...)
		require.Equal(t, sat.Unsat, result.Verdict, "%s: %v", text, result.Cause)
		r.certificate = result.Certificate
		all = append(all, r)
	}
	return all
}

func read(t testing.TB, store *term.Store, text string) (assertions []*term.Term) {
	t.Helper()
	env, reader := elab.New(store), syntax.NewReader(strings.NewReader(text))
	for {
		command, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return assertions
		}
		require.NoError(t, err)
		cursor := command.Cursor()
		cursor.Next()
		env.Begin(&cursor, command.Text)
		name, _ := cursor.TakeSymbol("a command")
		if !env.Declaration(name) {
			assertions = append(assertions, env.Formula())
		}
	}
}

func TestEveryRuleIsUsed(t *testing.T) {
	used := []string{"hole"} // no valid certificate has one
	for _, r := range refutedScripts(t) {
		for _, step := range r.certificate {
			used = append(used, step.Rule)
		}
	}
	for _, rule := range proof.NewChecker(term.NewStore(), nil, func(int) {}).Rules() {
		assert.True(t, slices.Contains(used, rule), "no script of testdata uses the rule %s", rule)
	}
}

func TestNoCertificateIsAcceptedForAScriptWithAModel(t *testing.T) {
	for _, r := range refutedScripts(t) {
		require.True(t, r.isAccepted(), r.text)
		random := rand.New(rand.NewPCG(1, 2))
		offered := 0
		for _, weak := range r.weakenings(random) {
			if solver.New(r.store, solver.Options{}).Check(t.Context(), modelSteps, weak.assertions...).Verdict != sat.Sat {
				continue
			}
			offered++
			require.False(t, weak.isAccepted(), "%v", weak.assertions)
			for _, whole := range slices.Repeat([]proof.Certificate{weak.certificate, r.certificate}, damagesPerScript/2) {
				weak.certificate = prooftest.Damage(random, r.store, whole)
				require.False(t, weak.isAccepted(), "%v, with %v", weak.assertions, weak.certificate)
			}
		}
		assert.Positive(t, offered, r.text)
	}
}

func (r refuted) isAccepted() (isAccepted bool) {
	var meter budget.Meter
	_ = meter.Run(context.Background(), checkerSteps, func() { // what runs out is not accepted
		holes, err := proof.NewChecker(r.store, r.assertions, meter.Tick).Check(r.certificate)
		isAccepted = err == nil && len(holes) == 0
	})
	return isAccepted
}

// weakenings returns scripts that lack an assertion, or have a term changed. The certificate gets the
// same change, so that its steps still fit each other, and only the rule that needed the term can object.
func (r refuted) weakenings(random *rand.Rand) (weakened []refuted) {
	for i := range r.assertions {
		weak := r
		weak.assertions = slices.Clone(r.assertions)
		weak.assertions[i] = r.store.Bool(true)
		weakened = append(weakened, weak)
	}
	var parts []*term.Term
	term.Walk(func(t *term.Term) { parts = append(parts, t) }, r.assertions...)
	for range *changes {
		old := parts[random.IntN(len(parts))]
		by := prooftest.Change(random, r.store, old)
		if by == old {
			by = parts[random.IntN(len(parts))]
		}
		if by.Sort() == old.Sort() && !old.IsBound() && slices.Equal(by.Loose(), old.Loose()) {
			weakened = append(weakened, r.with(replacer{r.store, map[*term.Term]*term.Term{old: by}}))
		}
	}
	return weakened
}

func (r refuted) with(change replacer) refuted {
	r.assertions = change.terms(r.assertions)
	r.certificate = slices.Clone(r.certificate)
	for i, step := range r.certificate {
		if step.Rule != "assume" && step.Rule != "connective" {
			r.certificate[i].Args = change.args(step.Args)
			continue
		}
		index := len(step.Args) - 1 // which is no term of the script
		r.certificate[i].Args = append(change.args(step.Args[:index]), step.Args[index])
	}
	return r
}

// A replacer reaches into ground terms too, but leaves a term alone that would be ill formed.
type replacer struct {
	store *term.Store
	done  map[*term.Term]*term.Term
}

func (r replacer) term(t *term.Term) *term.Term {
	if r.done[t] == nil {
		r.done[t] = t
		args := r.terms(t.Args())
		if t.Func() != nil || t.Constructor() != nil || len(args) > 0 && term.Check(t.Op(), args...) == nil {
			r.done[t] = r.store.With(t, args)
		}
		if r.done[t].Sort() != t.Sort() {
			r.done[t] = t
		}
	}
	return r.done[t]
}

func (r replacer) terms(list []*term.Term) (replaced []*term.Term) {
	for _, t := range list {
		replaced = append(replaced, r.term(t))
	}
	return replaced
}

func (r replacer) args(list []kernel.Arg) (replaced []kernel.Arg) {
	for _, arg := range list {
		if arg.Term != nil {
			arg.Term = r.term(arg.Term)
		}
		arg.List = r.args(arg.List)
		replaced = append(replaced, arg)
	}
	return replaced
}
