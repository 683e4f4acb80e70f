package tape

// This file gives the variables their places. Any choice is right, but few keep the sums of a query regular.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/theory/term"
)

type layout struct {
	strings  []*term.Term // in their order on the tape
	integers map[*term.Term]anchor

	// With an integer, the tape has letters to spare at both ends, so that it can take any value.
	isPadded bool
	// The marks of the borders come first, then those of integers, and last those of terms.
	borders              int
	firstLocal, nextMark marked.Mark
}

// An anchor says that the mark of an integer i lies at sign*i + rest, counted from the start of a string variable.
type anchor struct {
	mark   marked.Mark
	origin *term.Term // nil for the first
	sign   num.Rat
	rest   linear.Expr
}

func isVariable(t *term.Term, sort term.Sort) bool {
	return t.Op() == term.OpVar && t.Sort() == sort && !t.IsBound()
}

func (c *Compiler) layOut(roots []*term.Term) layout {
	l := layout{integers: map[*term.Term]anchor{}}
	var concatenations, slicings, variables []*term.Term
	term.Walk(func(t *term.Term) {
		c.Meter.Tick(4)
		switch {
		case t.Op() == term.OpConcat:
			concatenations = append(concatenations, t)
		case isVariable(t, term.String), isVariable(t, term.Int):
			variables = append(variables, t)
			l.isPadded = l.isPadded || t.Sort() == term.Int
		case len(offsetsOf(t)) > 0:
			slicings = append(slicings, t)
		}
	}, roots...)
	term.Walk(func(t *term.Term) {
		if isVariable(t, term.String) {
			l.strings = append(l.strings, t)
		}
	}, append(concatenations, variables...)...)
	l.borders = max(0, len(l.strings)-1)
	if l.isPadded {
		l.borders = len(l.strings) + 1
		l.nextMark = marked.Mark(l.borders)
		for _, t := range slicings {
			origin, before := originOf(t.Arg(0))
			for _, offset := range offsetsOf(t) {
				l.anchorAt(origin, before.Add(offset))
			}
		}
		l.anchorPlainly(variables...)
	}
	l.nextMark = marked.Mark(l.borders + len(l.integers))
	l.firstLocal = l.nextMark
	return l
}

// offsetsOf returns the positions in its first argument that a slice or a search is given.
func offsetsOf(t *term.Term) []linear.Expr {
	switch {
	case len(t.Args()) == 0 || t.Arg(0).Sort() != term.String:
		return nil
	case t.Op() == term.OpSubstr:
		start := linear.Of(t.Arg(1))
		return []linear.Expr{start, start.Add(linear.Of(t.Arg(2)))}
	case t.Op() == term.OpIndexOf, t.Op() == term.OpIndexOfRe:
		return []linear.Expr{linear.Of(t.Arg(2))}
	}
	return nil
}

// originOf returns the variable in which a word begins, and where.
func originOf(word *term.Term) (*term.Term, linear.Expr) {
	switch word.Op() {
	case term.OpVar:
		return word, linear.Expr{}
	case term.OpSubstr:
		origin, before := originOf(word.Arg(0))
		return origin, before.Add(linear.Of(word.Arg(1)))
	case term.OpIte:
		return originOf(word.Arg(1))
	}
	for _, arg := range word.Args() {
		if arg.Sort() == term.String && !arg.IsConst() {
			return originOf(arg)
		}
	}
	return nil, linear.Expr{}
}

// anchorAt puts the mark of one integer of a position, if any has none yet, at that position.
func (l *layout) anchorAt(origin *term.Term, position linear.Expr) {
	for _, m := range slices.Backward(position.Monomials) {
		if !l.lacksAnchor(m.Leaf) || !m.Coef.Abs().Is(1) {
			continue
		}
		rest := position.AddScaled(m.Coef.Neg(), linear.Leaf(m.Leaf))
		for _, other := range rest.Monomials {
			l.anchorPlainly(other.Leaf)
		}
		if l.lacksAnchor(m.Leaf) {
			l.add(m.Leaf, anchor{origin: origin, sign: m.Coef, rest: rest})
		}
	}
}

func (l *layout) anchorPlainly(roots ...*term.Term) {
	term.Walk(func(t *term.Term) {
		if l.lacksAnchor(t) {
			l.add(t, anchor{sign: num.Int(1)})
		}
	}, roots...)
}

func (l *layout) lacksAnchor(t *term.Term) bool {
	_, hasAnchor := l.integers[t]
	return !hasAnchor && isVariable(t, term.Int)
}

func (l *layout) add(integer *term.Term, a anchor) {
	a.mark = l.nextMark
	l.nextMark++
	l.integers[integer] = a
}

// border returns the mark before the string variable with an index.
func (l *layout) border(index int) marked.Mark {
	switch {
	case l.isPadded:
		return marked.Mark(index)
	case index == 0:
		return marked.Start
	case index == len(l.strings):
		return marked.End
	}
	return marked.Mark(index - 1)
}

// isPlain reports whether the tape is just one variable.
func (l *layout) isPlain() bool { return l.borders == 0 }
