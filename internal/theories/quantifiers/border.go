package quantifiers

// A border is a term at which an atom of the body changes its truth as a variable varies.
// A body has only so many, so instances at borders come to an end where those at constants
// would not, as for "all x are below y".

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// bordersOf returns the terms without x at which an atom of q may change its truth as x varies, and their neighbours.
func (p *plugin) bordersOf(q *quantifier, x *term.Term) (borders []*term.Term) {
	for _, atom := range p.openTermsOf(q) {
		border := p.borderIn(atom, x)
		if border == nil {
			continue
		}
		borders = append(borders, border)
		for _, step := range [...]int64{1, -1} {
			if sort := x.Sort(); sort.IsNumeric() {
				borders = append(borders, linear.Of(border).Plus(step).Term(p.Store, sort))
			} else if sort.IsBitVec() {
				borders = append(borders, p.App(term.OpBVAdd, border, p.Const(term.BitVecValue(sort.Width(), big.NewInt(step)))))
			}
		}
	}
	return borders
}

// borderIn returns what x is where the sides of a comparison are equal, or nil.
func (p *plugin) borderIn(atom, x *term.Term) *term.Term {
	switch atom.Op() {
	case term.OpEq, term.OpLe, term.OpLt, term.OpBVULe, term.OpBVULt, term.OpBVSLe, term.OpBVSLt:
		return p.solve(atom, x)
	}
	return nil
}

// refuteAtBorders states an instance only if it needs no constant.
func (n *names) refuteAtBorders(q *quantifier, values []term.Value) bool {
	terms, moved := n.atBorders(q, values)
	return moved == len(terms) && n.instantiate(q, terms)
}

// atBorders returns terms for a case, with as many of them moved to borders as keeps the instance failing.
func (n *names) atBorders(q *quantifier, values []term.Value) (terms []*term.Term, moved int) {
	terms = n.of(q, values)
	isMoved := map[*term.Term]bool{}
	move := func(borders map[*term.Term]*term.Term) {
		tried := slices.Clone(terms)
		for i, x := range q.Bound() {
			if borders[x] != nil && !isMoved[x] {
				tried[i] = n.Simplify(borders[x])
			}
		}
		if n.breaks(n.model, q, tried) {
			terms = tried
			for x := range borders {
				isMoved[x] = true
			}
		}
	}
	for _, atom := range n.openTermsOf(q) {
		if atom.Op() == term.OpEq {
			move(n.cutUp(atom.Arg(0), atom.Arg(1)))
			move(n.cutUp(atom.Arg(1), atom.Arg(0)))
		}
	}
	for _, x := range q.Bound() {
		for _, border := range n.withMidpoints(n.closedBorders(q, x)) {
			move(map[*term.Term]*term.Term{x: border})
		}
	}
	return terms, len(isMoved)
}

// cutUp solves an equation between a closed word and a concatenation of variables and closed
// words. Each variable but the last ends at the first chance. It returns nil for other terms.
func (p *plugin) cutUp(whole, concatenation *term.Term) map[*term.Term]*term.Term {
	parts := concatenation.Args()
	isHidden := func(part *term.Term) bool { return !isClosed(part) && !part.IsBound() }
	if !isClosed(whole) || concatenation.Op() != term.OpConcat || slices.ContainsFunc(parts, isHidden) {
		return nil
	}
	pieces := map[*term.Term]*term.Term{}
	var start linear.Expr
	for i, part := range parts {
		if isClosed(part) {
			start = start.Add(p.length(part))
			continue
		}
		end := start
		switch after := parts[i+1:]; {
		case !slices.ContainsFunc(after, (*term.Term).IsBound):
			end = p.length(whole)
			for _, closed := range after {
				end = end.Sub(p.length(closed))
			}
		case isClosed(after[0]):
			end = linear.Of(p.Make(term.OpIndexOf, whole, after[0], p.Integer(start)))
		}
		pieces[part] = p.App(term.OpSubstr, whole, p.Integer(start), p.Integer(end.Sub(start)))
		start = end
	}
	return pieces
}

// maxMidpointBorders bounds the borders of a real variable between which points are tried.
const maxMidpointBorders = 12

func (n *names) withMidpoints(borders []*term.Term) []*term.Term {
	if len(borders) == 0 || len(borders) > maxMidpointBorders || borders[0].Sort() != term.Real {
		return borders
	}
	all := slices.Clone(borders)
	for i, a := range borders {
		for _, b := range borders[:i] {
			sum := linear.Of(a).Add(linear.Of(b))
			all = append(all, sum.Scale(linear.Int(2).Const.Inv()).Term(n.Store, term.Real))
		}
	}
	return all
}
