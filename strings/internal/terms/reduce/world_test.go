package reduce_test

// Axioms are checked with the reference evaluator. One without fresh variables must
// be true in every model. One with them must be true for some values of those, which
// are found by enumeration. To show that an axiom says enough, the term that it is
// about is replaced by a wrong value: then no values may satisfy it.

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
	"github.com/weftsolver/weft/theory/term"
)

// A world is a reducer, and random values for three words and two integers.
type world struct {
	*reduce.Reducer
	t             *testing.T
	random        *rand.Rand
	x, y, z, i, j *term.Term
	values        map[*term.Term]*term.Term
}

// inWorlds runs a test on seeded worlds whose words are over the given letters.
func inWorlds(t *testing.T, letters string, test func(w *world)) {
	for seed := range uint64(60) {
		store := term.NewStore()
		w := &world{Reducer: reduce.New(rewritetest.New(store, &budget.Meter{})), t: t, random: rand.New(rand.NewPCG(seed, 0))}
		w.values = map[*term.Term]*term.Term{}
		w.x = w.variable("x", w.text(letters, 4))
		w.y = w.variable("y", w.text(letters, 2))
		w.z = w.variable("z", w.text(letters, 2))
		w.i = w.variable("i", w.Int(w.random.Int64N(6)-1))
		w.j = w.variable("j", w.Int(w.random.Int64N(6)-1))
		test(w)
	}
}

func (w *world) variable(name string, value *term.Term) *term.Term {
	v := w.Var(name, value.Sort())
	w.values[v] = value
	return v
}

func (w *world) text(letters string, most int) *term.Term {
	text := make([]rune, w.random.IntN(most+1))
	for i := range text {
		text[i] = rune(letters[w.random.IntN(len(letters))])
	}
	return w.Str(text)
}

func (w *world) language(patterns ...string) *regex.Regex {
	return regextest.Parse(w.Regexes, patterns[w.random.IntN(len(patterns))])
}

// eval returns the value of t as a constant.
func (w *world) eval(t *term.Term) *term.Term {
	model := term.NewModel()
	for v, value := range w.values {
		model.Set(v, value.Value())
	}
	value, err := model.Eval(t)
	require.NoError(w.t, err)
	return w.Const(value)
}

func (w *world) holds(f *term.Term) bool { return w.eval(f).Value().Bool() }

// satisfiable tries all pieces of x for the fresh words of f, and all positions for its fresh integers.
func (w *world) satisfiable(f *term.Term) bool {
	var fresh *term.Term
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar && w.values[t] == nil {
			fresh = t
		}
	}, f)
	if fresh == nil {
		return w.holds(f)
	}
	defer delete(w.values, fresh)
	return slices.ContainsFunc(w.candidates(fresh.Sort()), func(value *term.Term) bool {
		w.values[fresh] = value
		return w.satisfiable(f)
	})
}

func (w *world) candidates(sort term.Sort) (all []*term.Term) {
	text := w.values[w.x].Runes()
	for end := range len(text) + 1 {
		for start := range end + 1 {
			candidate := w.Int(int64(end))
			if sort == term.String {
				candidate = w.Str(text[start:end])
			}
			if !slices.Contains(all, candidate) {
				all = append(all, candidate)
			}
		}
	}
	return all
}

// replace returns f with old replaced by another term.
func (w *world) replace(f, old, by *term.Term) *term.Term {
	if f == old {
		return by
	}
	if len(f.Args()) == 0 {
		return f
	}
	args := slices.Clone(f.Args())
	for i, arg := range args {
		args[i] = w.replace(arg, old, by)
	}
	return w.App(f.Op(), args...)
}

// wrongValues returns some constants that t does not equal.
func (w *world) wrongValues(t *term.Term) []*term.Term {
	values := []*term.Term{w.Bool(false), w.Bool(true)}
	switch t.Sort() {
	case term.Int:
		values = []*term.Term{w.Int(-2), w.Int(-1), w.Int(0), w.Int(1), w.Int(2), w.Int(3)}
	case term.String:
		values = []*term.Term{w.values[w.x], w.values[w.z], w.text("ab", 3), w.text("ab", 4)}
	}
	right := w.eval(t)
	return slices.DeleteFunc(values, func(value *term.Term) bool { return value == right })
}

func (w *world) describe(f *term.Term) string {
	lines := []string{f.String()}
	for _, v := range []*term.Term{w.x, w.y, w.z, w.i, w.j} {
		lines = append(lines, v.String()+" = "+w.values[v].String())
	}
	return strings.Join(lines, "\n")
}

func (w *world) require(want bool, f *term.Term) {
	w.t.Helper()
	require.NotNil(w.t, f)
	if w.satisfiable(f) != want {
		w.t.Fatalf("should be satisfiable: %v\n%s", want, w.describe(f))
	}
}

// requireExact fails unless f allows t its value, and no other.
func (w *world) requireExact(f, t *term.Term) {
	w.t.Helper()
	w.require(true, f)
	for _, wrong := range w.wrongValues(t) {
		w.require(false, w.replace(f, t, wrong))
	}
}
