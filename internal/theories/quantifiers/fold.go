package quantifiers

// This file holds maps, folds and lambdas. A map is defined by a quantifier over positions, and so is
// a fold that only conjoins or disjoins. Other folds are unfolded like calls, and sums also get bounds.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleFold   = &theory.Rule{Name: "fold", Why: "a fold takes in the first element, and goes on with the others"}
	ruleSum    = &theory.Rule{Name: "sum", Why: "bounds on each summand bound the sum"}
	ruleMap    = &theory.Rule{Name: "map", Why: "a map holds the image of each element in its place", Defines: true}
	ruleLambda = &theory.Rule{Name: "lambda", Why: "a lambda is an array that holds its body at each index", Defines: true}
)

// rewriteMap maps the parts of a sequence one by one.
func (p *plugin) rewriteMap(t *term.Term) *term.Term {
	if isNeedlessStart(t) {
		return p.fromZero(t)
	}
	function, start, sequence := t.Arg(0), t.Arg(1), t.Arg(2)
	switch sequence.Op() {
	case term.OpConst:
		return p.Empty(t.Sort())
	case term.OpUnit:
		return p.Make(term.OpUnit, p.applyLambda(function, start, sequence.Arg(0)))
	case term.OpConcat:
		var images []*term.Term
		for _, part := range sequence.Args() {
			images = append(images, p.Make(term.OpMap, function, start, part))
			start = p.positionAfter(start, p.length(part))
		}
		return p.Make(term.OpConcat, images...)
	}
	return t
}

// rewriteFold folds the parts of a sequence one after another.
func (p *plugin) rewriteFold(t *term.Term) *term.Term {
	if isNeedlessStart(t) {
		return p.fromZero(t)
	}
	function, start, result, sequence := t.Arg(0), t.Arg(1), t.Arg(2), t.Arg(3)
	switch sequence.Op() {
	case term.OpConst:
		return result
	case term.OpUnit:
		return p.applyLambda(function, start, result, sequence.Arg(0))
	case term.OpConcat:
		for _, part := range sequence.Args() {
			result = p.Make(term.OpFold, function, start, result, part)
			start = p.positionAfter(start, p.length(part))
		}
		return result
	}
	if f := p.asAggregate(t); f != nil {
		return f.normalForm()
	}
	return t
}

// isNeedlessStart picks the maps and folds that ignore positions and do not start from 0. From 0, more terms are the same.
func isNeedlessStart(t *term.Term) bool {
	function, start := t.Arg(0), t.Arg(1)
	return !holds(function.Body(), function.Arg(0)) && !linear.Of(start).Is(0)
}

func (p *plugin) fromZero(t *term.Term) *term.Term {
	args := slices.Clone(t.Args())
	args[1] = p.Int(0)
	return p.Make(t.Op(), args...)
}

func (p *plugin) positionAfter(start *term.Term, skipped linear.Expr) *term.Term {
	return p.Integer(linear.Of(start).Add(skipped))
}

func (p *plugin) foldStep(t *term.Term) *term.Term {
	function, start, initial, sequence := t.Arg(0), t.Arg(1), t.Arg(2), t.Arg(3)
	length := p.length(sequence)
	afterFirst := p.applyLambda(function, start, initial, p.Make(term.OpNth, sequence, p.Int(0)))
	others := p.Make(term.OpSubstr, sequence, p.Int(1), p.Integer(length.Plus(-1)))
	rest := p.Make(term.OpFold, function, p.positionAfter(start, linear.Int(1)), afterFirst, others)
	return p.Make(term.OpIte, p.Le(length, linear.Int(0)), initial, rest)
}

// everywhere returns the formula that a claim holds at each position of a sequence.
func (p *plugin) everywhere(sequence *term.Term, claim func(position, elem *term.Term) *term.Term) *term.Term {
	i := p.BoundVar("i", term.Int)
	isPosition := p.Between(linear.Int(0), linear.Leaf(i), p.length(sequence).Plus(-1))
	return p.forall([]*term.Term{i}, p.Implies(isPosition, claim(i, p.App(term.OpNth, sequence, i))))
}

// An aggregate is a fold that joins the result so far with a share that does not depend on it.
type aggregate struct {
	*plugin
	fold  *term.Term
	op    term.Op    // and, or, or +
	share *term.Term // a lambda of the position and the element
}

// asAggregate returns nil if the fold is none.
func (p *plugin) asAggregate(fold *term.Term) *aggregate {
	onPosition := fold.Arg(0)
	onResult := onPosition.Body()
	onElement := onResult.Body()
	result, body := onResult.Arg(0), onElement.Body()
	op := body.Op()
	if op != term.OpAnd && op != term.OpOr && op != term.OpAdd || !slices.Contains(body.Args(), result) {
		return nil
	}
	share := p.App(op, filter(body.Args(), func(t *term.Term) bool { return t != result })...)
	if holds(share, result) {
		return nil
	}
	return &aggregate{p, fold, op, p.Lambda([]*term.Term{onPosition.Arg(0), onElement.Arg(0)}, share)}
}

// eachShare returns the formula that a claim holds of the share of each element.
func (a *aggregate) eachShare(claim func(share *term.Term) *term.Term) *term.Term {
	return a.everywhere(a.fold.Arg(3), func(position, elem *term.Term) *term.Term {
		return claim(a.applyLambda(a.share, a.App(term.OpAdd, a.fold.Arg(1), position), elem))
	})
}

// normalForm is a quantifier, or a sum that starts from zero.
func (a *aggregate) normalForm() *term.Term {
	initial := a.fold.Arg(2)
	switch a.op {
	case term.OpAnd:
		return a.And(initial, a.eachShare(func(share *term.Term) *term.Term { return share }))
	case term.OpOr:
		return a.Or(initial, a.Not(a.eachShare(a.Not)))
	}
	zero := a.Const(term.Zero(initial.Sort()))
	if initial == zero {
		return a.fold
	}
	return a.Make(term.OpAdd, initial, a.Make(term.OpFold, a.fold.Arg(0), a.fold.Arg(1), zero, a.fold.Arg(3)))
}

// boundSum says what no unfolding shows: a sum of n shares of at least k is at least n*k, and likewise from above.
// The values of k are zero, one, and the two that a share picks from.
func (p *plugin) boundSum(fold *term.Term) {
	a := p.asAggregate(fold)
	if a == nil {
		return
	}
	limits := []linear.Expr{linear.Int(0), linear.Int(1)}
	if share := a.share.Body().Body(); share.Op() == term.OpIte && share.Arg(1).IsConst() && share.Arg(2).IsConst() {
		limits = []linear.Expr{linear.Of(share.Arg(1)), linear.Of(share.Arg(2))}
	}
	for _, limit := range limits {
		excess := linear.Leaf(fold).Sub(p.length(fold.Arg(3)).Scale(limit.Const))
		allAbove := a.eachShare(func(share *term.Term) *term.Term { return p.Le(limit, linear.Of(share)) })
		allBelow := a.eachShare(func(share *term.Term) *term.Term { return p.Le(linear.Of(share), limit) })
		bounds := p.And(p.Implies(allAbove, p.Le(linear.Expr{}, excess)), p.Implies(allBelow, p.Le(excess, linear.Expr{})))
		p.define(ruleSum, fold, p.Simplify(bounds), p.generations.of(fold))
	}
}

// defineMap gives the map a name, since the evaluator would find a quantifier about the map itself always true.
func (p *plugin) defineMap(t *term.Term) {
	p.host.Equalities().Add(t)
	function, start, sequence := t.Arg(0), t.Arg(1), t.Arg(2)
	images := p.Fresh("map", t.Sort())
	var variable *term.Term
	each := p.everywhere(sequence, func(position, elem *term.Term) *term.Term {
		variable = position
		image := p.applyLambda(function, p.App(term.OpAdd, start, position), elem)
		return p.App(term.OpEq, p.App(term.OpNth, images, position), image)
	})
	meaning := p.Simplify(p.And(p.Eq(t, images), p.Equal(p.length(images), p.length(sequence)), each))
	p.Hints.Cite(meaning, hint.Define, images, t)
	p.host.Define(ruleMap, t, p.Hints.Cite(meaning, "map-elements", function, start, sequence, images, variable))
}

// defineLambda is for one that is not applied at once.
func (p *plugin) defineLambda(t *term.Term) {
	array := p.Fresh("lambda", t.Sort())
	elem := p.App(term.OpSelect, array, t.Arg(0))
	each := p.forall(slices.Clone(t.Bound()), p.App(term.OpEq, elem, t.Body()), p.App(term.OpPattern, elem))
	meaning := p.Hints.Cite(p.And(p.Eq(t, array), each), hint.Define, array, t)
	p.host.Define(ruleLambda, t, p.Hints.Cite(meaning, "same-cells", array, t, t.Arg(0)))
}
