package counting

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxLocated bounds the pairs of an equation and a class whose positions are compared.
	maxLocated = 8
	// maxPassed bounds the variables behind which a letter is looked for.
	maxPassed = 6
)

// A locator finds the first letter of one class, seen from one end.
type locator struct {
	*image
	class   int
	offsets map[problem.Var]linear.Expr // within a variable that has such a letter
}

// comparePositions says that the first letter of a class stands at the same
// place on both sides, and so does the last.
func (m *image) comparePositions() {
	located := 0
	for c := 1; c < len(m.classes); c++ {
		first, last := locator{m, c, map[problem.Var]linear.Expr{}}, locator{m, c, map[problem.Var]linear.Expr{}}
		for _, e := range m.equations {
			if !m.repeatsVariable(e) {
				continue
			}
			if located++; located > maxLocated {
				return
			}
			first.compare(e.Left, e.Right, e.Why)
			last.compare(reversed(e.Left), reversed(e.Right), e.Why)
		}
	}
}

// repeatsVariable reports whether a variable is on both sides. Otherwise their offsets are unrelated.
func (m *image) repeatsVariable(e problem.Equation) bool {
	return slices.ContainsFunc(e.Left, func(s problem.Symbol) bool {
		m.env.Meter.Tick(1 + len(e.Right)/16)
		return s.IsVar() && slices.Contains(e.Right, s)
	})
}

func reversed(w problem.Word) problem.Word {
	w = slices.Clone(w)
	slices.Reverse(w)
	return w
}

func (l locator) compare(left, right problem.Word, why problem.Reasons) {
	for len(left) > 0 && len(right) > 0 && left[0] == right[0] {
		left, right = left[1:], right[1:]
	}
	position := l.natural()
	l.claim(l.And(l.locate(left, position), l.locate(right, position)), why)
}

// locate says that, if w has a letter of the class, the first is at position.
func (l locator) locate(w problem.Word, position linear.Expr) *term.Term {
	var cases, foundEarlier []*term.Term
	var passed linear.Expr
	at := func(offset linear.Expr, unless ...*term.Term) {
		cases = append(cases, l.Or(slices.Concat(foundEarlier, unless, []*term.Term{l.Equal(position, passed.Add(offset))})...))
	}
	for _, s := range w {
		if l.env.Meter.Tick(2); len(foundEarlier) == maxPassed {
			break
		}
		if s.IsVar() {
			found := l.Lt(linear.Expr{}, l.counts[s.Var()][l.class])
			at(l.offset(s.Var()), l.Not(found))
			foundEarlier, passed = append(foundEarlier, found), passed.Add(l.length(s.Var()))
			continue
		}
		if l.classes[l.class].Has(rune(s)) {
			at(linear.Expr{})
			break
		}
		passed = passed.Plus(1)
	}
	return l.And(cases...)
}

// offset returns the number of letters before the first of the class in v, all of which are of other classes.
func (l locator) offset(v problem.Var) linear.Expr {
	offset, ok := l.offsets[v]
	if !ok {
		offset = l.natural()
		l.offsets[v] = offset
		l.claim(l.Le(offset.Add(l.counts[v][l.class]), l.length(v)), nil)
	}
	return offset
}
