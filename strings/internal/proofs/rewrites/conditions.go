package rewrites

// This file proves the conditions of entries, as far as the rewriter knows them to hold.

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// always returns a fact from which a condition follows by connectives, or nil.
func (p *Prover) always(condition *term.Term) *certify.Fact {
	yes := p.Store.Bool(true)
	switch form := p.Normal.Of(condition); {
	case form == yes:
		return p.Step("transitivity", yes)
	case form.IsConst():
		return nil
	}
	switch condition.Op() {
	case term.OpOr:
		for _, option := range condition.Args() {
			if f := p.always(option); f != nil {
				return f
			}
		}
		return nil
	case term.OpLe, term.OpLt:
		return p.inequality(condition)
	}
	if p.Simplify(condition) != yes {
		return nil
	}
	return p.Simplified(condition)
}

// inequality proves one between integers that the rewriter knows to hold for all values. Else it returns nil.
func (p *Prover) inequality(claim *term.Term) *certify.Fact {
	if f := p.known[claim]; f != nil {
		return f
	}
	bounds, ok := p.rules.WhyNonNegative(p.slack(claim))
	if !ok {
		return nil
	}
	g := p.Goal(claim)
	g.Relate(claim.Arg(0))
	g.Relate(claim.Arg(1))
	for _, b := range bounds {
		g.Use(p.bound(b))
	}
	return p.remember(claim, g.Prove())
}

func (p *Prover) remember(claim *term.Term, f *certify.Fact) *certify.Fact {
	if f != nil && !f.HasHole {
		p.known[claim] = f
	}
	return f
}

// slack returns what is not negative exactly if an inequality holds.
func (p *Prover) slack(claim *term.Term) linear.Expr {
	slack := linear.Of(p.Simplify(claim.Arg(1))).Sub(linear.Of(p.Simplify(claim.Arg(0))))
	if claim.Op() == term.OpLt {
		return slack.Plus(-1)
	}
	return slack
}

// atMost reports whether the rewriter knows that x <= y.
func (p *Prover) atMost(x, y linear.Expr) bool {
	_, ok := p.rules.WhyNonNegative(y.Sub(x))
	return ok
}

func (p *Prover) bound(b rewrite.Bound) *certify.Fact {
	claim := p.App(term.OpLe, p.rules.Integer(b.Limit), b.Leaf)
	if b.IsUpper {
		claim = p.App(term.OpLe, b.Leaf, claim.Arg(0))
	}
	if f := p.known[claim]; f != nil {
		return f
	}
	call := b.Leaf
	if call.Op() == term.OpLen {
		call = call.Arg(0)
	}
	g := p.Goal(claim)
	for _, arg := range call.Args() {
		if arg.Sort().IsWord() {
			g.Relate(p.size(arg))
		}
	}
	p.addBounds(g, call)
	return p.remember(claim, g.Prove())
}

// addBounds adds what limits the value of a call, or its length.
func (p *Prover) addBounds(g *certify.Goal, call *term.Term) {
	args := call.Args()
	ifKnown := func(x, y *term.Term) {
		claim := p.App(term.OpLe, x, y)
		if p.atMost(linear.Int(0), p.slack(claim)) {
			g.Promise([]*term.Term{claim}, func() *certify.Fact { return p.inequality(claim) })
		}
	}
	switch call.Op() {
	case term.OpIndexOf:
		g.Use(p.Step("indexof-bounds", args...))
		ifKnown(p.size(args[1]), p.App(term.OpAdd, p.size(args[0]), p.Store.Int(1)))
	case term.OpToInt:
		g.Use(p.Step("to-int-least", args...))
	case term.OpToCode:
		g.Use(p.Step("code-range", args...))
	case term.OpFromCode:
		g.Use(p.Step("from-code-length", args...))
	case term.OpSubstr:
		g.Use(p.Step("substr-within-word", args...), p.Step("substr-within-width", args...), p.Step("substr-within-rest", args...))
		ifKnown(p.Store.Int(0), args[2])
		ifKnown(args[1], p.size(args[0]))
	case term.OpReplace:
		g.Use(p.Step("replace-length", args...), p.Step("length-natural", args[1]), p.Step("length-natural", args[2]))
		ifKnown(p.size(args[2]), p.size(args[1]))
	}
}

func (p *Prover) size(word *term.Term) *term.Term { return p.App(term.OpLen, word) }
