package transduce

// This file gives the value of a term on a label, as pieces: parts of the label on each of which
// the value is linear in the heads. A quotient by a constant has a piece for each of its values,
// so a hex digit of a byte takes 16 and not 256.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/theory/term"
)

// A piece is the value of a term, over the heads, on a part of a label. A string of one letter counts
// as its code and the empty string as -1, which keeps their order. A bit-vector counts as unsigned.
type piece struct {
	label *fst.Label
	value linear.Expr
}

func (g *guards) values(t *term.Term, l *fst.Label) []piece {
	g.meter.Tick(16)
	if g.failed {
		return nil
	}
	if slices.Contains(g.heads, t) {
		return []piece{{l, linear.Leaf(t)}}
	}
	if value, ok := g.constant(t); ok {
		number, ok := asNumber(value)
		g.failed = !ok
		return []piece{{l, linear.Int(number)}}
	}
	switch t.Op() {
	case term.OpToCode:
		return g.values(t.Arg(0), l)
	case term.OpFromCode:
		return g.fromCode(t.Arg(0), l)
	case term.OpIte:
		return g.either(t, l)
	case term.OpAdd, term.OpSub, term.OpNeg:
		return g.sum(t, l)
	case term.OpMul:
		return g.product(t, l)
	case term.OpDiv, term.OpMod:
		return g.division(t, l)
	}
	return g.tabulate(t, l)
}

// asNumber returns what a value counts as in a piece, if anything.
func asNumber(v term.Value) (int64, bool) {
	switch sort := v.Sort(); {
	case sort == term.Bool && v.Bool():
		return 1, true
	case sort == term.Bool:
		return 0, true
	case sort == term.String && v.Len() == 0:
		return -1, true
	case sort == term.String:
		return int64(v.Runes()[0]), v.Len() == 1
	case sort == term.Int:
		n, fits := v.Int64()
		return n, fits && -far < n && n < far
	case sort.IsBitVec():
		n := v.Unsigned()
		return n.Int64(), n.IsInt64() && n.Int64() < far
	}
	return 0, false
}

// A choice is an ite on a label. Its pieces are kept, since many edges may share one long chain of them.
type choice struct {
	ite   *term.Term
	label string
}

func (g *guards) either(ite *term.Term, l *fst.Label) []piece {
	key := choice{ite, string(l.AppendKey(nil))}
	pieces, known := g.choices[key]
	if known {
		return pieces
	}
	yes, no := g.split(ite.Arg(0), l)
	for _, part := range yes {
		pieces = append(pieces, g.values(ite.Arg(1), part)...)
	}
	for _, part := range no {
		pieces = append(pieces, g.values(ite.Arg(2), part)...)
	}
	g.choices[key] = pieces
	return pieces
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

func (g *guards) product(t *term.Term, l *fst.Label) []piece {
	pieces := []piece{{l, linear.Int(1)}}
	for _, arg := range t.Args() {
		var longer []piece
		for _, p := range pieces {
			for _, q := range g.values(arg, p.label) {
				switch {
				case p.value.IsConst():
					longer = append(longer, piece{q.label, q.value.Scale(p.value.Const)})
				case q.value.IsConst():
					longer = append(longer, piece{q.label, p.value.Scale(q.value.Const)})
				default:
					return g.tabulate(t, l)
				}
			}
		}
		pieces = longer
	}
	return pieces
}

func (g *guards) division(t *term.Term, l *fst.Label) (pieces []piece) {
	value, isConstant := g.constant(t.Arg(1))
	divisor, fits := asNumber(value)
	if !isConstant || !fits || divisor <= 0 {
		return g.tabulate(t, l)
	}
	for _, p := range g.values(t.Arg(0), l) {
		first, last, ok := g.quotients(p, divisor)
		if !ok {
			return g.tabulate(t, l)
		}
		for quotient := first; quotient <= last; quotient++ {
			remainder := p.value.Plus(-quotient * divisor)
			result := remainder
			if t.Op() == term.OpDiv {
				result = linear.Int(quotient)
			}
			parts, _ := g.between(remainder, p.label, 0, divisor-1)
			for _, part := range parts {
				pieces = append(pieces, piece{part, result})
			}
		}
	}
	return pieces
}

// quotients returns bounds on a piece divided by a number, unless it has too many letters or quotients.
func (g *guards) quotients(p piece, divisor int64) (first, last int64, ok bool) {
	least, most := p.value.Const, p.value.Const
	for _, m := range p.value.Monomials {
		lo, hi := p.label.Range(g.tape(m.Leaf))
		if hi-lo >= g.width {
			return 0, 0, false
		}
		if m.Coef.Sign() < 0 {
			lo, hi = hi, lo
		}
		least = least.Add(m.Coef.Mul(num.Int(int64(lo))))
		most = most.Add(m.Coef.Mul(num.Int(int64(hi))))
	}
	if least.Cmp(num.Int(-far)) < 0 || most.Cmp(num.Int(far)) > 0 {
		return 0, 0, false
	}
	first, _ = least.Quo(num.Int(divisor)).Floor().Int64()
	last, _ = most.Quo(num.Int(divisor)).Floor().Int64()
	return first, last, last-first < maxPieces
}

// far, as a lower bound, stands for none. Larger constants are not compiled.
const far = 1 << 40

// compare tests lo <= x - y <= hi.
func (g *guards) compare(x, y *term.Term, l *fst.Label, lo, hi int64) (yes, no []*fst.Label) {
	for _, p := range g.values(x, l) {
		for _, q := range g.values(y, p.label) {
			y, n := g.between(p.value.Sub(q.value), q.label, lo, hi)
			yes = append(yes, y...)
			no = append(no, n...)
		}
	}
	return yes, no
}

// between tests lo <= x <= hi.
func (g *guards) between(x linear.Expr, l *fst.Label, lo, hi int64) (yes, no []*fst.Label) {
	g.meter.Tick(24)
	if g.failed {
		return nil, nil
	}
	plus, minus, factor, ok := g.asDifference(x)
	if !ok {
		return g.betweenByLetter(x, l, lo, hi)
	}
	least := clamp(num.Int(lo).Sub(x.Const).Quo(factor).Ceil())
	most := clamp(num.Int(hi).Sub(x.Const).Quo(factor).Floor())
	if lo == -far {
		least = -beyondLetters
	}
	present := func(labels ...*fst.Label) []*fst.Label {
		return slices.DeleteFunc(labels, func(l *fst.Label) bool { return l == nil })
	}
	return present(l.AtMost(plus, minus, most).AtMost(minus, plus, -least)),
		present(l.AtMost(plus, minus, least-1), l.AtMost(minus, plus, -most-1))
}

// asDifference writes the monomials of x as a positive factor times the letter on one tape minus that on another.
func (g *guards) asDifference(x linear.Expr) (plus, minus int, factor num.Rat, ok bool) {
	plus, minus, factor = fst.Zero, fst.Zero, num.Int(1)
	if !x.IsConst() {
		factor = x.Monomials[0].Coef.Abs()
	}
	for _, m := range x.Monomials {
		switch {
		case m.Coef.Cmp(factor) == 0 && plus == fst.Zero:
			plus = g.tape(m.Leaf)
		case m.Coef.Cmp(factor.Neg()) == 0 && minus == fst.Zero:
			minus = g.tape(m.Leaf)
		default:
			return 0, 0, factor, false
		}
	}
	return plus, minus, factor, true
}

// beyondLetters is more than any two letters differ by.
const beyondLetters = charset.Max + 1

func clamp(bound num.Rat) rune {
	n, fits := bound.Int64()
	if !fits {
		return rune(bound.Sign()) * beyondLetters
	}
	return rune(max(-beyondLetters, min(n, beyondLetters)))
}

// betweenByLetter tries each letter for the head of x that has the fewest.
func (g *guards) betweenByLetter(x linear.Expr, l *fst.Label, lo, hi int64) (yes, no []*fst.Label) {
	m := slices.MinFunc(x.Monomials, func(a, b linear.Monomial) int { return g.byLetters(l)(a.Leaf, b.Leaf) })
	rest := x.AddScaled(m.Coef.Neg(), linear.Leaf(m.Leaf))
	for letter, part := range g.eachLetter(m.Leaf, l) {
		y, n := g.between(rest.AddScaled(m.Coef, linear.Int(int64(letter))), part, lo, hi)
		yes = append(yes, y...)
		no = append(no, n...)
	}
	return yes, no
}
