package nfa

import (
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/theory/term"
)

// Unbounded, as the Last of a progression, says that it has no end.
const Unbounded = -1

// A Progression is First, First+Step, and so on up to Last.
type Progression struct{ First, Step, Last int64 }

// Lengths is a union of progressions.
type Lengths []Progression

// Has reports whether n is among the lengths.
func (ls Lengths) Has(n int64) bool {
	return slices.ContainsFunc(ls, func(p Progression) bool {
		return n >= p.First && (p.Last == Unbounded || n <= p.Last) && (n-p.First)%p.Step == 0
	})
}

// Formula says that x is among the lengths.
func (ls Lengths) Formula(b formula.Builder, x linear.Expr) *term.Term {
	options := make([]*term.Term, len(ls))
	for i, p := range ls {
		options[i] = b.And(b.Le(linear.Int(p.First), x), b.Divides(linear.Int(p.Step), x.Plus(-p.First%p.Step)))
		if p.Last != Unbounded {
			options[i] = b.And(options[i], b.Le(x, linear.Int(p.Last)))
		}
	}
	return b.Or(options...)
}

// A lasso lists the sets of states that 0, 1, 2, ... letters lead to, until they repeat.
type lasso struct {
	sets [][]State
	loop int // the set after the last is sets[loop]
}

func (l lasso) at(n int) []State {
	if n >= len(l.sets) {
		n = l.loop + (n-l.loop)%(len(l.sets)-l.loop)
	}
	return l.sets[n]
}

func (p *Pool) lasso(a *NFA) lasso {
	var sets automaton.Sets[State]
	sets.Number([]State{0})
	var next []State
	for length, stored := 0, 0; ; length++ {
		next = next[:0]
		for _, q := range sets.Members[length] {
			for _, e := range a.Edges(q) {
				next = append(next, e.To)
			}
		}
		p.meter.Tick(8 + 2*len(next))
		stored += 4 + len(next)
		p.grow(stored / 32)
		if number := int(sets.Number(next)); number <= length {
			return lasso{sets.Members, number}
		}
	}
}

// Lengths returns the lengths of a's words.
func (p *Pool) Lengths(a *NFA) Lengths {
	if a.lengths == nil {
		l := p.lasso(a)
		accepts := make([]bool, len(l.sets))
		for n, set := range l.sets {
			accepts[n] = a.AnyFinal(set)
		}
		a.lengths = progressions(accepts, l.loop)
	}
	return a.lengths
}

// progressions describes the sequence that repeats accepts[loop:] for ever.
func progressions(accepts []bool, loop int) Lengths {
	cycle, period := accepts[loop:], 1
	for len(cycle)%period != 0 || !slices.Equal(cycle[period:], cycle[:len(cycle)-period]) {
		period++
	}
	ls := Lengths{}
	for n := loop; n < loop+period; n++ {
		if first := n; accepts[n] {
			for first >= period && accepts[first-period] {
				first -= period
				accepts[first] = false
			}
			ls = append(ls, Progression{int64(first), int64(period), Unbounded})
		}
	}
	endless := len(ls)
	for n, accepted := range accepts[:loop] {
		switch last, n := len(ls)-1, int64(n); {
		case !accepted:
		case last >= endless && (ls[last].First == ls[last].Last || n == ls[last].Last+ls[last].Step):
			ls[last].Step, ls[last].Last = n-ls[last].Last, n
		default:
			ls = append(ls, Progression{n, 1, n})
		}
	}
	return ls
}

// WordOfLength returns a word of a with n letters, if there is one.
func (p *Pool) WordOfLength(a *NFA, n int64) ([]rune, bool) {
	if n > term.MaxWordLen {
		p.meter.Abandon()
	}
	l := p.lasso(a)
	last := slices.IndexFunc(l.at(int(n)), a.Final)
	if last < 0 {
		return nil, false
	}
	word, target := make([]rune, n), l.at(int(n))[last]
	for i := int(n) - 1; i >= 0; i-- {
		for _, q := range l.at(i) {
			p.meter.Tick(1)
			if j := slices.IndexFunc(a.Edges(q), func(e Edge) bool { return e.To == target }); j >= 0 {
				letters := a.Edges(q)[j].Label
				word[i] = charset.Pick(letters.Lo, letters.Hi)
				target = q
				break
			}
		}
	}
	return word, true
}
