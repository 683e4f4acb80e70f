package ematch_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/theories/quantifiers/ematch"
	"github.com/weftsolver/weft/theory/term"
)

// A world is what a matcher has been told on the current branch, and what it has found.
type world struct {
	merged   map[int]int // by absorbed class
	terms    []*term.Term
	triggers [][]*term.Term
	found    []match
}

type match struct {
	trigger int
	terms   []*term.Term
}

func (w *world) clone() world {
	return world{maps.Clone(w.merged), slices.Clone(w.terms), slices.Clone(w.triggers), slices.Clone(w.found)}
}

func (w *world) classOf(t *term.Term) int {
	class := t.ID()
	for w.merged[class] != 0 {
		class = w.merged[class]
	}
	return class
}

func (w *world) key(m match) string {
	return fmt.Sprint(m.trigger, w.classOf(m.terms[0]), w.classOf(m.terms[1]))
}

// allMatches tries all terms for both variables.
func (w *world) allMatches(variables []*term.Term) map[string]bool {
	keys := map[string]bool{}
	for i, patterns := range w.triggers {
		for _, x := range w.terms {
			for _, y := range w.terms {
				values := map[*term.Term]*term.Term{variables[0]: x, variables[1]: y}
				isMissing := func(pattern *term.Term) bool {
					return !slices.ContainsFunc(w.terms, func(t *term.Term) bool { return w.matchesTop(pattern, t, values) })
				}
				if !slices.ContainsFunc(patterns, isMissing) {
					keys[w.key(match{i, []*term.Term{x, y}})] = true
				}
			}
		}
	}
	return keys
}

func (w *world) matchesTop(pattern, t *term.Term, values map[*term.Term]*term.Term) bool {
	return pattern.Func() == t.Func() &&
		slices.EqualFunc(pattern.Args(), t.Args(), func(p, arg *term.Term) bool { return w.matches(p, arg, values) })
}

func (w *world) matches(pattern, t *term.Term, values map[*term.Term]*term.Term) bool {
	switch {
	case pattern.IsBound():
		return w.classOf(values[pattern]) == w.classOf(t)
	case len(pattern.Loose()) == 0:
		return w.classOf(pattern) == w.classOf(t)
	}
	return slices.ContainsFunc(w.terms, func(equal *term.Term) bool {
		return w.classOf(equal) == w.classOf(t) && w.matchesTop(pattern, equal, values)
	})
}

// A driver changes a world at random, and tells a matcher.
type driver struct {
	*rand.Rand
	world
	store                *term.Store
	matcher              *ematch.Matcher
	functions            []*term.Func
	constants, variables []*term.Term
	saved                []world
}

func newDriver(seed uint64) *driver {
	store, sort := term.NewStore(), term.Uninterpreted("U")
	d := &driver{Rand: rand.New(rand.NewPCG(seed, 0)), store: store, world: world{merged: map[int]int{}}}
	d.functions = []*term.Func{{Name: "f", Domain: []term.Sort{sort}, Range: sort}, {Name: "g", Domain: []term.Sort{sort, sort}, Range: sort}}
	d.constants = []*term.Term{store.Var("a", sort), store.Var("b", sort), store.Var("c", sort)}
	d.variables = []*term.Term{store.BoundVar("x", sort), store.BoundVar("y", sort)}
	d.terms = slices.Clone(d.constants)
	d.matcher = ematch.New(&hosting.Maker{Builder: formula.Builder{Store: store}, Meter: &budget.Meter{}}, d.classOf)
	return d
}

func (d *driver) pick(terms []*term.Term) *term.Term { return terms[d.IntN(len(terms))] }

func (d *driver) apply(argument func() *term.Term) *term.Term {
	f := d.functions[d.IntN(len(d.functions))]
	args := make([]*term.Term, len(f.Domain))
	for i := range args {
		args[i] = argument()
	}
	return d.store.Apply(f, args...)
}

func (d *driver) pattern(depth int) *term.Term {
	return d.apply(func() *term.Term {
		switch choice := d.IntN(6); {
		case choice == 0:
			return d.pick(d.constants)
		case choice < 3 && depth > 0:
			return d.pattern(depth - 1)
		}
		return d.pick(d.variables)
	})
}

func (d *driver) enableTrigger() {
	patterns := []*term.Term{d.pattern(2), d.pattern(1)}[:1+d.IntN(2)]
	isClosed := func(t *term.Term) bool { return len(t.Loose()) == 0 }
	if len(d.store.App(term.OpPattern, patterns...).Loose()) < len(d.variables) || slices.ContainsFunc(patterns, isClosed) {
		return
	}
	trigger := d.matcher.NewTrigger(d.variables, patterns)
	trigger.Owner = len(d.triggers)
	d.triggers = append(d.triggers, patterns)
	d.matcher.Enable(trigger)
}

func (d *driver) step() {
	switch choice := d.IntN(12); {
	case choice < 4:
		t := d.apply(func() *term.Term { return d.pick(d.terms) })
		d.terms = append(d.terms, t)
		d.matcher.AddTerm(t)
	case choice < 7:
		d.enableTrigger()
	case choice < 9:
		if kept, absorbed := d.classOf(d.pick(d.terms)), d.classOf(d.pick(d.terms)); kept != absorbed {
			d.merged[absorbed] = kept
			d.matcher.Merge(kept, absorbed)
		}
	case choice < 11:
		d.saved = append(d.saved, d.clone())
		d.matcher.Push()
	case len(d.saved) > 0:
		kept := len(d.saved) - 1 - d.IntN(min(2, len(d.saved)))
		d.matcher.Pop(len(d.saved) - kept)
		d.world = d.saved[kept]
		d.saved = d.saved[:kept]
	}
}

func TestFindsWhatASearchFromScratchFinds(t *testing.T) {
	matches := 0
	for seed := range uint64(150) {
		d := newDriver(seed)
		for range 12 {
			for range 4 {
				d.step()
			}
			d.matcher.Run(func(m ematch.Match) { d.found = append(d.found, match{m.Trigger.Owner, slices.Clone(m.Terms)}) })
			found := map[string]bool{}
			for _, m := range d.found {
				found[d.key(m)] = true
			}
			require.Equal(t, d.allMatches(d.variables), found, "seed %d", seed)
			matches += len(found)
		}
	}
	assert.Greater(t, matches, 500)
}
