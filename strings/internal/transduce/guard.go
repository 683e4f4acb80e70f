package transduce

// This file turns guards into labels, by dividing a label into the parts on which
// a guard holds and those on which it does not.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/strings/internal/fst"
	"github.com/weftsolver/weft/theory/term"
)

type guards struct {
	*Compiler
	heads  []*term.Term // by tape
	failed bool         // a guard was beyond labels
}

// A test divides a label into disjoint parts.
type test func(*fst.Label) (yes, no []*fst.Label)

func (g *guards) fail() (yes, no []*fst.Label) {
	g.failed = true
	return nil, nil
}

func decided(holds bool, l *fst.Label) (yes, no []*fst.Label) {
	if holds {
		return []*fst.Label{l}, nil
	}
	return nil, []*fst.Label{l}
}

// onEach applies a test to several labels.
func onEach(labels []*fst.Label, f test) (yes, no []*fst.Label) {
	for _, l := range labels {
		y, n := f(l)
		yes, no = append(yes, y...), append(no, n...)
	}
	return yes, no
}

func (g *guards) test(t *term.Term) test {
	return func(l *fst.Label) (yes, no []*fst.Label) { return g.split(t, l) }
}

func (g *guards) split(t *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	if g.meter.Tick(16); g.failed {
		return nil, nil
	}
	if value, ok := g.constant(t); ok {
		return decided(value.Bool(), l)
	}
	switch args := t.Args(); t.Op() {
	case term.OpNot:
		no, yes = g.split(args[0], l)
		return yes, no
	case term.OpAnd, term.OpOr:
		return g.junction(t, l)
	case term.OpImplies:
		return g.choose(args[0], args[1], g.store.Bool(true), l)
	case term.OpIte:
		return g.choose(args[0], args[1], args[2], l)
	case term.OpXor:
		return g.choose(args[0], g.store.App(term.OpNot, args[1]), args[1], l)
	case term.OpDistinct:
		return g.split(g.pairwiseDifferent(args), l)
	case term.OpEq:
		if args[0].Sort() == term.Bool {
			return g.choose(args[0], args[1], g.store.App(term.OpNot, args[1]), l)
		}
		return g.compare(args[0], args[1], l, 0, 0)
	case term.OpLe, term.OpLexLe:
		return g.compare(args[0], args[1], l, -far, 0)
	case term.OpLt, term.OpLexLt:
		return g.compare(args[0], args[1], l, -far, -1)
	case term.OpIsDigit:
		return g.compare(args[0], g.store.Int(0), l, '0', '9')
	case term.OpInRe:
		return g.member(args[0], args[1], l)
	}
	return g.fail()
}

func (g *guards) junction(t *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	var settled []*fst.Label
	open := []*fst.Label{l}
	for _, arg := range t.Args() {
		if yes, no = onEach(open, g.test(arg)); t.Op() == term.OpOr {
			yes, no = no, yes
		}
		open, settled = yes, append(settled, no...)
	}
	if t.Op() == term.OpOr {
		return settled, open
	}
	return open, settled
}

func (g *guards) choose(condition, then, otherwise *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	holds, fails := g.split(condition, l)
	yes, no = onEach(holds, g.test(then))
	moreYes, moreNo := onEach(fails, g.test(otherwise))
	return append(yes, moreYes...), append(no, moreNo...)
}

func (g *guards) pairwiseDifferent(args []*term.Term) *term.Term {
	pairs := []*term.Term{g.store.Bool(true)}
	for i, x := range args {
		g.meter.Tick(16 * i)
		for _, y := range args[:i] {
			pairs = append(pairs, g.store.App(term.OpNot, g.store.App(term.OpEq, x, y)))
		}
	}
	return g.store.App(term.OpAnd, pairs...)
}

// far, as a lower bound, stands for none. Larger constants are not compiled.
const far = 1 << 40

// compare tests lo <= x - y <= hi.
func (g *guards) compare(x, y *term.Term, l *fst.Label, lo, hi int64) (yes, no []*fst.Label) {
	for _, p := range g.values(x, l) {
		for _, q := range g.values(y, p.label) {
			y, n := g.between(p.value.Sub(q.value), q.label, lo, hi)
			yes, no = append(yes, y...), append(no, n...)
		}
	}
	return yes, no
}

func (g *guards) between(x linear.Expr, l *fst.Label, lo, hi int64) (yes, no []*fst.Label) {
	plus, minus := fst.Zero, fst.Zero
	for _, m := range x.Monomials {
		switch tape := slices.Index(g.heads, m.Leaf); {
		case m.Coef.Is(1) && plus == fst.Zero:
			plus = tape
		case m.Coef.Is(-1) && minus == fst.Zero:
			minus = tape
		default:
			return g.fail()
		}
	}
	k, ok := x.Const.Int64()
	if !ok || k < -far/2 || k > far/2 {
		return g.fail()
	}
	clamp := func(n int64) rune { return rune(max(-charset.Max-1, min(n, charset.Max+1))) }
	least, most := clamp(lo-k), clamp(hi-k)
	present := func(labels ...*fst.Label) []*fst.Label {
		return slices.DeleteFunc(labels, func(l *fst.Label) bool { return l == nil })
	}
	g.meter.Tick(24)
	return present(l.AtMost(plus, minus, most).AtMost(minus, plus, -least)),
		present(l.AtMost(plus, minus, least-1), l.AtMost(minus, plus, -most-1))
}

func (g *guards) member(word, language *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	r := g.regexes.FromTerm(language)
	if r == nil {
		return g.fail()
	}
	codes := slices.Clone(g.regexes.Automaton(g.regexes.Inter(r, g.regexes.Any)).Letters())
	if r.Nullable() {
		codes = append(codes, charset.Range{Lo: -1, Hi: -1})
	}
	no = []*fst.Label{l}
	for _, c := range codes {
		inside, outside := onEach(no, func(l *fst.Label) (yes, no []*fst.Label) {
			return g.compare(word, g.store.Int(0), l, int64(c.Lo), int64(c.Hi))
		})
		yes, no = append(yes, inside...), outside
	}
	return yes, no
}

// A piece is the value of a term, over the heads, on a part of a label. A string
// of one letter counts as its code and the empty string as -1, which keeps their order.
type piece struct {
	label *fst.Label
	value linear.Expr
}

func (g *guards) values(t *term.Term, l *fst.Label) (pieces []piece) {
	if g.meter.Tick(16); g.failed {
		return nil
	}
	if slices.Contains(g.heads, t) {
		return []piece{{l, linear.Leaf(t)}}
	}
	if value, ok := g.constant(t); ok {
		return g.constantValue(value, l)
	}
	switch t.Op() {
	case term.OpToCode:
		return g.values(t.Arg(0), l)
	case term.OpFromCode:
		return g.fromCode(t.Arg(0), l)
	case term.OpIte:
		yes, no := g.split(t.Arg(0), l)
		for i, labels := range [][]*fst.Label{yes, no} {
			for _, part := range labels {
				pieces = append(pieces, g.values(t.Arg(1+i), part)...)
			}
		}
		return pieces
	case term.OpAdd, term.OpSub, term.OpNeg:
		return g.sum(t, l)
	}
	g.fail()
	return nil
}

func (g *guards) constantValue(v term.Value, l *fst.Label) []piece {
	switch {
	case v.Sort() == term.Int:
		return []piece{{l, linear.Expr{Const: linear.Number(v)}}}
	case v.Sort() == term.String && v.Len() == 0:
		return []piece{{l, linear.Int(-1)}}
	case v.Sort() == term.String && v.Len() == 1:
		return []piece{{l, linear.Int(int64(v.Runes()[0]))}}
	}
	g.fail()
	return nil
}

func (g *guards) fromCode(code *term.Term, l *fst.Label) (pieces []piece) {
	for _, p := range g.values(code, l) {
		valid, invalid := g.between(p.value, p.label, 0, charset.Max)
		for _, part := range valid {
			pieces = append(pieces, piece{part, p.value})
		}
		for _, part := range invalid {
			pieces = append(pieces, piece{part, linear.Int(-1)})
		}
	}
	return pieces
}

func (g *guards) sum(t *term.Term, l *fst.Label) []piece {
	pieces := []piece{{label: l}}
	for i, arg := range t.Args() {
		var longer []piece
		for _, p := range pieces {
			for _, q := range g.values(arg, p.label) {
				if t.Op() == term.OpNeg || t.Op() == term.OpSub && i > 0 {
					q.value = q.value.Neg()
				}
				longer = append(longer, piece{q.label, p.value.Add(q.value)})
			}
		}
		pieces = longer
	}
	return pieces
}
