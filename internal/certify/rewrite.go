package certify

// This file proves what the simplifier has done. The simplifier leaves no trace. For each operator whose arguments are
// simplified, the prover looks for an entry of the table whose right side the simplifier takes to the same result.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// rewriteSteps, about a second, bounds one way to prove one rewrite. Most take a thousandth of it.
	rewriteSteps = 20_000_000
	// conditionSteps bounds the proof of a condition that may well be false.
	conditionSteps = 200_000
)

type rewrites struct {
	proved map[*term.Term]*Fact
	open   map[*term.Term]bool // being proved
	cycles int                 // how often a proof has asked for an open term
}

// Simplified proves that a term equals its simplified form, if need be with holes.
func (p *Prover) Simplified(t *term.Term) *Fact {
	r := &p.rewrites
	if f := r.proved[t]; f != nil {
		return f
	}
	result := p.Simplify(t)
	if p.Same(t, result) {
		return p.Step("transitivity", t)
	}
	if r.open[t] {
		r.cycles++
		return p.Step("hole", p.Store.Str([]rune("simplify")), p.Eq(t, result))
	}
	r.open[t] = true
	defer delete(r.open, t)
	cycles := r.cycles
	inner, first := p.simplifyArguments(t, result)
	f := p.Chain([]*term.Term{t, inner, result}, first, p.rewrite(inner, result))
	if !f.HasHole || r.cycles == cycles { // from elsewhere, it may be provable
		r.proved[t] = f
	}
	return f
}

// Chain proves that the first term equals the last. Each link proves that two neighbours are equal, or is nil if they are the same.
func (p *Prover) Chain(terms []*term.Term, links ...*Fact) *Fact {
	var needed []*Fact
	for i, link := range links {
		if !p.Same(terms[i], terms[i+1]) {
			needed = append(needed, link)
		}
	}
	if len(needed) == 1 {
		return needed[0]
	}
	return p.discharge(p.Step("transitivity", terms...), p.Eq(terms[0], terms[len(terms)-1]), needed)
}

// discharge returns the conclusion of a fact whose other literals the unit clauses deny.
func (p *Prover) discharge(f *Fact, conclusion *term.Term, units []*Fact) *Fact {
	return p.Resolve([]*term.Term{conclusion}, append(slices.Clip(units), f)...)
}

// simplifyArguments returns t with the arguments simplified that the result depends on, and why that equals t.
func (p *Prover) simplifyArguments(t, result *term.Term) (*term.Term, *Fact) {
	switch op := t.Op(); {
	case op == term.OpAnd || op == term.OpOr || op == term.OpAdd || op == term.OpConcat || isList(op):
		return p.simplifyNest(t, result)
	case t.IsBinder():
		body := p.Simplify(t.Body())
		inner := p.Store.With(t, append(slices.Clone(t.Args()[:len(t.Args())-1]), body))
		return inner, p.Apply("bind", kernel.Terms(t, body), p.Simplified(t.Body()))
	}
	args := slices.Clone(t.Args())
	for i, arg := range t.Args() {
		isSkipped := t.Op() == term.OpIte && i > 0 && args[0] == p.Store.Bool(i == 2)
		if !isSkipped {
			args[i] = p.Simplify(arg)
		}
	}
	inner := p.Store.With(t, args)
	if p.Same(t, inner) {
		return inner, nil
	}
	return inner, p.Congruent(t, inner)
}

// Congruent proves that a term equals itself with some arguments simplified.
func (p *Prover) Congruent(t, inner *term.Term) *Fact {
	var units []*Fact
	for i, arg := range t.Args() {
		if !p.Same(arg, inner.Arg(i)) {
			units = append(units, p.Simplified(arg))
		}
	}
	return p.discharge(p.Step("congruence", t, inner), p.Eq(t, inner), units)
}

// simplifyNest takes a nest of one associative operator as a whole, as the simplifier does.
func (p *Prover) simplifyNest(t, result *term.Term) (*term.Term, *Fact) {
	var operands []*term.Term
	seen := map[*term.Term]bool{}
	var gather func(*term.Term)
	gather = func(part *term.Term) {
		switch {
		case seen[part]:
		case part.Op() == t.Op():
			seen[part] = true
			for _, arg := range part.Args() {
				gather(arg)
			}
		default:
			seen[part] = true
			operands = append(operands, part)
		}
	}
	gather(t)
	if t.Sort() == term.Bool && result == p.Store.Bool(t.Op() == term.OpOr) {
		operands = p.decisive(t.Op(), operands)
	}
	args := []*term.Term{t}
	images := map[*term.Term]*term.Term{}
	var units []*Fact
	for _, operand := range operands {
		if simplified := p.Simplify(operand); simplified != operand {
			args = append(args, operand, simplified)
			images[operand] = simplified
			units = append(units, p.Simplified(operand))
		}
	}
	inner := p.Substitute(t, images)
	if p.Same(t, inner) {
		return inner, nil
	}
	return inner, p.discharge(p.Step("replace", args...), p.Eq(t, inner), units)
}

// decisive returns one or two operands that settle a conjunction or a disjunction, or else all.
func (p *Prover) decisive(op term.Op, operands []*term.Term) []*term.Term {
	origin := map[*term.Term]*term.Term{}
	for _, operand := range operands {
		for _, part := range operandsOf(op, p.Simplify(operand)) {
			if part == p.Store.Bool(op == term.OpOr) {
				return []*term.Term{operand}
			}
			if opposite := origin[p.Normal.Not(part)]; opposite != nil {
				return []*term.Term{opposite, operand}
			}
			origin[part] = operand
		}
	}
	return operands
}

// rewrite proves from = to, where the arguments of from are simplified. It returns nil if they are the same.
func (p *Prover) rewrite(from, to *term.Term) *Fact {
	if p.Same(from, to) {
		return nil
	}
	ways := []func(from, to *term.Term) *Fact{
		p.rewriteConnective, p.rewriteShape, p.rewriteByPlugin, p.RewriteByTable, p.rewriteDivision, p.rewriteBySearch,
	}
	f := firstWithoutHole(ways, func(way func(from, to *term.Term) *Fact) *Fact {
		return p.Attempt(rewriteSteps, func() *Fact { return way(from, to) })
	})
	if f != nil {
		return f // if it has a hole, that names the deeper rewrite
	}
	return p.Hole("simplify "+from.Op().String(), p.Eq(from, to))
}

func (p *Prover) rewriteConnective(from, to *term.Term) *Fact {
	if from.Op() != term.OpXor && proof.ConnectiveClauses(from) == 0 {
		return nil
	}
	return p.Goal(p.Eq(from, to)).ProveBoolean()
}

// rewriteShape follows the simplifier where it changes the shape of a term before any plugin sees it.
func (p *Prover) rewriteShape(from, to *term.Term) *Fact {
	b := formula.Builder{Store: p.Store}
	var shaped *term.Term
	switch args := from.Args(); from.Op() {
	case term.OpDistinct:
		pairs := p.Step("distinct", from)
		g := p.Goal(p.Eq(from, to))
		g.Use(pairs)
		for i, x := range args {
			for _, y := range args[:i] {
				g.Relate(p.Eq(y, x))
			}
		}
		return g.Prove()
	case term.OpEq:
		shaped = b.Eq(args[0], args[1])
	case term.OpLe:
		shaped = b.Le(linear.Of(args[0]), linear.Of(args[1]))
	case term.OpLt:
		shaped = b.Lt(linear.Of(args[0]), linear.Of(args[1]))
	}
	if shaped == nil || shaped == from {
		return nil
	}
	var link *Fact
	if !p.Same(from, shaped) {
		link = p.Derive([]*term.Term{p.Eq(from, shaped)})
		if link == nil {
			return nil
		}
	}
	return p.Via(from, shaped, to, link)
}

// Via proves from = to, given why from equals a term that the simplifier takes to the same result. Else it returns nil.
func (p *Prover) Via(from, middle, to *term.Term, why *Fact) *Fact {
	if p.Same(middle, to) {
		return p.Chain([]*term.Term{from, middle}, why)
	}
	if !p.Same(p.Simplify(middle), to) {
		return nil
	}
	return p.Chain([]*term.Term{from, middle, to}, why, p.Simplified(middle))
}

func (p *Prover) rewriteByPlugin(from, to *term.Term) *Fact {
	for _, plugin := range p.plugins {
		if prover, ok := plugin.(RewriteProver); ok {
			if f := prover.ProveRewrite(p, from, to); f != nil {
				return f
			}
		}
	}
	return nil
}

// RewriteByTable proves from = to by an entry that is marked :rewrite, or returns nil.
func (p *Prover) RewriteByTable(from, to *term.Term) (holed *Fact) {
	for _, trigger := range p.triggers(":rewrite", from.Op()) {
		for args := range p.matches(trigger, from) {
			var f *Fact
			_ = kernel.Catch(func() { f = p.RewriteBy(from, to, trigger.entry.Name, args...) }) // the match is a guess
			if f != nil && !f.HasHole {
				return f
			}
			if holed == nil {
				holed = f
			}
		}
	}
	return holed
}

// RewriteBy proves from = to by one instance of an entry that concludes an equation, or returns nil.
func (p *Prover) RewriteBy(from, to *term.Term, entry string, args ...*term.Term) *Fact {
	conditions, equation := table.Split(table.Named(entry).Instance(p.Context, args))
	left, right := equation.Arg(0), equation.Arg(1)
	if !p.Same(left, from) || p.Same(right, from) {
		return nil
	}
	if slices.ContainsFunc(conditions, func(c *term.Term) bool { return p.Same(c, p.Store.Bool(false)) }) {
		return nil
	}
	if !p.Same(right, to) && !p.Same(p.Simplify(right), to) {
		return nil
	}
	var units []*Fact
	for _, condition := range conditions {
		holds := p.Holds(condition)
		if holds == nil {
			return nil
		}
		units = append(units, holds)
	}
	f := p.Step(entry, args...)
	if len(units) > 0 {
		f = p.discharge(f, equation, units)
	}
	return p.Via(from, right, to, f)
}

// Holds proves, with little effort and without holes, that a formula is true for all values. Else it returns nil.
func (p *Prover) Holds(condition *term.Term) *Fact {
	yes := p.Store.Bool(true)
	if p.Same(condition, yes) {
		return p.Step("transitivity", yes)
	}
	switch p.Simplify(condition) {
	case p.Store.Bool(false):
		return nil
	case yes:
		if f := p.Simplified(condition); !f.HasHole {
			return f
		}
	}
	f := p.Attempt(conditionSteps, func() *Fact {
		g := p.Goal(condition)
		if f := g.Prove(); f != nil {
			return f
		}
		g.RelateAtoms(condition)
		return g.Prove()
	})
	if f == nil || f.HasHole {
		return nil
	}
	return f
}

func (p *Prover) rewriteBySearch(from, to *term.Term) *Fact {
	if from.IsGround() || from.IsHard() {
		value := p.Attempt(rewriteSteps, func() *Fact { return p.discharge(p.Step("evaluate", from), p.Eq(from, to), nil) })
		if value != nil {
			return value
		}
	}
	return p.Attempt(conditionSteps, func() *Fact { return p.Derive([]*term.Term{p.Eq(from, to)}) })
}
