package invariant

// This file guesses the formulas of which an invariant is made.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// These bound the guesses for one loop, whose number goes with their products.
const (
	mostCounters = 10
	mostLimits   = 12
	mostAtoms    = 80
)

// A counter is a number that a loop changes, or the length of a text that it changes.
type counter struct{ now, first, next *term.Term }

type guesser struct {
	*execute.Loop
	counters []counter
	flags    []*term.Term
	// atoms are the comparisons of the code that speak of the state, and of nothing else that changes.
	atoms []*term.Term
	// limits are the terms that stay the same, and with which the code compares something.
	limits  []*term.Term
	guesses []*term.Term
	isFixed map[*term.Term]bool
}

// candidates returns guesses about a loop, from the terms that matter in a run. Rich ones relate two counters.
func candidates(loop *execute.Loop, terms []*term.Term, areRich bool) []*term.Term {
	g := &guesser{Loop: loop, isFixed: map[*term.Term]bool{}}
	g.read(terms)
	for _, atom := range g.atoms {
		g.aroundAtom(atom)
	}
	for i, c := range g.counters {
		g.bound(c, areRich)
		for _, other := range g.counters[:i] {
			if areRich {
				g.relate(c, other)
			}
		}
	}
	plain := slices.Clone(g.guesses)
	for _, flag := range g.flags {
		g.guess(flag, flag.Not())
		if areRich {
			g.under(flag, plain)
		}
	}
	if areRich {
		g.onceChanged()
	}
	return g.guesses
}

func (g *guesser) guess(formulas ...*term.Term) {
	for _, f := range formulas {
		if !f.IsConst() && !slices.Contains(g.guesses, f) {
			g.guesses = append(g.guesses, f)
		}
	}
}

// read takes the terms in the order of a walk.
func (g *guesser) read(terms []*term.Term) {
	occurs := map[*term.Term]bool{}
	for _, t := range terms {
		occurs[t] = true
		g.isFixed[t] = t.Epoch < g.Holds.Epoch || slices.Contains(g.State, t) ||
			len(t.Args) > 0 && !slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return !g.isFixed[arg] })
		if t.Op == term.OpAtMost0 || t.Op == term.OpIs0 {
			g.readComparison(t)
		}
	}
	for i, x := range g.State {
		c := counter{x, g.Entry.Values[i], g.Back.Values[i]}
		switch {
		case !occurs[x]:
		case x.Sort == term.Bool:
			g.flags = append(g.flags, x)
		case x.Sort == term.Text:
			g.counters = append(g.counters, counter{x.Len(), c.first.Len(), c.next.Len()})
		default:
			g.counters = append(g.counters, c)
		}
	}
	g.counters = g.counters[:min(len(g.counters), mostCounters)]
}

func (g *guesser) readComparison(t *term.Term) {
	difference := t.Args[0].Unwrapped()
	l := difference.Linear()
	if g.isFixed[t] && t.Epoch >= g.Holds.Epoch && len(g.atoms) < mostAtoms && !slices.ContainsFunc(l.Atoms, isContent) {
		g.atoms = append(g.atoms, difference)
	}
	limit := t.Store.Int(0)
	for i, atom := range l.Atoms {
		if atom.Epoch < g.Holds.Epoch && !isContent(atom) {
			limit = limit.Add(atom.Scale(l.Weights[i]))
		}
	}
	if limit == difference.Sub(t.Store.Big(l.Constant)) || limit.IsConst() {
		return
	}
	if limit.Range.Hi.Sign() <= 0 || limit.Range.Lo.Sign() < 0 && limit.Linear().Weights[0].Sign() < 0 {
		limit = limit.Neg()
	}
	if len(g.limits) < mostLimits && !slices.Contains(g.limits, limit) {
		g.limits = append(g.limits, limit)
	}
}

const runeBits = 32

// isContent reports whether a number is a byte or a rune of some text.
func isContent(t *term.Term) bool {
	return t.Op == term.OpAt || t.Op == term.OpApply && t.Range.Hi.BitLen() <= runeBits
}

// aroundAtom guesses a comparison and its opposite. A loop's test fails just once, so each is also guessed off by one.
func (g *guesser) aroundAtom(difference *term.Term) {
	g.guess(difference.AtMost(0), difference.AtMost(1), difference.AtLeast(0), difference.AtLeast(1))
}

func (g *guesser) bound(c counter, isRich bool) {
	g.guess(c.now.AtLeast(-1), c.now.AtLeast(0), c.now.AtLeast(1), c.now.Le(c.first), c.first.Le(c.now))
	for _, limit := range g.limits {
		g.guess(c.now.Le(limit), c.now.Lt(limit))
		if isRich {
			g.guess(limit.Le(c.now), c.now.Le(limit.Plus(1)), c.now.Le(c.first).Or(c.now.Le(limit)))
		}
	}
	if step := c.step(); step != nil && step.CmpAbs(big.NewInt(1)) > 0 {
		g.guess(c.now.Sub(c.first).Mod(new(big.Int).Abs(step)).Equals(0))
	}
}

// step returns what each round adds to a counter, or nil if that varies.
func (c counter) step() *big.Int {
	if step := c.next.Unwrapped().Sub(c.now); step.IsConst() {
		return step.Number
	}
	return nil
}

// relate compares two counters, and how far they have got.
func (g *guesser) relate(c, d counter) {
	g.guess(c.now.Le(d.now), c.now.Lt(d.now), d.now.Le(c.now), d.now.Lt(c.now))
	x, y := c.now.Sub(c.first), d.now.Sub(d.first)
	differences := []*term.Term{x.Sub(y), x.Add(y)}
	if c.step() != nil && d.step() != nil {
		differences = append(differences, x.Scale(d.step()).Sub(y.Scale(c.step())))
	}
	for _, difference := range differences {
		g.guess(difference.AtMost(0), difference.AtLeast(0))
	}
	for _, limit := range g.limits {
		g.guess(c.now.Add(d.now).Le(limit))
	}
}

// under guesses what holds only while a flag is set, or is not.
func (g *guesser) under(flag *term.Term, guesses []*term.Term) {
	for _, f := range guesses[:min(len(guesses), mostAtoms)] {
		g.guess(flag.Implies(f), flag.Or(f))
	}
}

// onceChanged guesses the order of two counters from the time at which one has left its first value.
func (g *guesser) onceChanged() {
	for _, c := range g.counters {
		for _, d := range g.counters {
			if c != d && c.first.IsConst() && c.step() == nil {
				g.guess(c.now.Eq(c.first).Or(c.now.Lt(d.now)), c.now.Eq(c.first).Or(c.now.Le(d.now)))
			}
		}
	}
}
