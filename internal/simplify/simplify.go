// Package simplify rewrites terms, from the leaves up, into equivalent ones in
// the normal form that the engine and the plugins expect. No rewrite depends on
// what is asserted, so its results hold in every scope.
package simplify

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Simplifier remembers its results. It belongs to one goroutine.
type Simplifier struct {
	formula.Builder
	Meter *budget.Meter
	// Rewriters hold the rules of all theories but logic and arithmetic.
	Rewriters []theory.Rewriter
	// Hints is nil unless certificates are wanted.
	Hints *hint.Book

	results []*term.Term // by ID
	ranges  linear.Ranges
}

// New returns a simplifier that knows only logic and arithmetic.
func New(store *term.Store, meter *budget.Meter) *Simplifier {
	return &Simplifier{Builder: formula.Builder{Store: store}, Meter: meter}
}

// rewrite offers t to each theory, until one has a rule for it.
func (s *Simplifier) rewrite(t *term.Term) *term.Term {
	for _, r := range s.Rewriters {
		result := r.Rewrite(t)
		if result != t {
			return result
		}
	}
	return t
}

func (s *Simplifier) known(t *term.Term) *term.Term {
	if t.ID() < len(s.results) {
		return s.results[t.ID()]
	}
	return nil
}

func (s *Simplifier) remember(t, result *term.Term) {
	missing := s.Len() - len(s.results)
	if missing > 0 {
		s.results = append(s.results, make([]*term.Term, missing)...)
	}
	s.results[t.ID()] = result
}

// Make returns the simplified form of op applied to args.
func (s *Simplifier) Make(op term.Op, args ...*term.Term) *term.Term {
	return s.Simplify(s.App(op, args...))
}

// Simplify returns the simplified form of t.
func (s *Simplifier) Simplify(t *term.Term) *term.Term {
	if t.Op() == term.OpConst || t.Op() == term.OpVar {
		return t
	}
	result := s.known(t)
	if result == nil {
		s.Meter.Tick(simplifySteps + len(t.Args()))
		result = s.compute(t)
		s.remember(t, result)
		if s.known(result) == nil {
			s.remember(result, result)
		}
	}
	return result
}

func (s *Simplifier) compute(t *term.Term) *term.Term {
	switch t.Op() {
	case term.OpAnd:
		return s.And(s.operands(t)...)
	case term.OpOr:
		return s.Or(s.operands(t)...)
	case term.OpConcat, term.OpReConcat, term.OpReUnion, term.OpReInter:
		return s.rewrite(s.With(t, s.operands(t)))
	case term.OpAdd, term.OpSub, term.OpNeg, term.OpToReal:
		return s.sum(t).Term(s.Store, t.Sort())
	case term.OpIte:
		cond := s.Simplify(t.Arg(0))
		if cond == s.Bool(true) {
			return s.Simplify(t.Arg(1))
		}
		if cond.IsConst() {
			return s.Simplify(t.Arg(2))
		}
	}
	var few [3]*term.Term
	args := few[:0]
	for _, arg := range t.Args() {
		args = append(args, s.Simplify(arg))
	}
	op := t.Op()
	switch {
	case term.OpNot <= op && op <= term.OpIte:
		return s.logical(op, args)
	case term.OpAdd <= op && op <= term.OpDivides:
		return s.arithmetic(t, args)
	}
	return s.rewrite(s.With(t, args))
}

// operands simplifies the operands of a nest of one associative operator. Taking
// the nest as a whole avoids copying its lower part at every level.
func (s *Simplifier) operands(t *term.Term) []*term.Term {
	var out []*term.Term
	var opened map[*term.Term]bool
	var gather func(*term.Term)
	gather = func(nest *term.Term) {
		s.Meter.Tick(len(nest.Args()))
		for _, arg := range nest.Args() {
			if arg.Op() != t.Op() || opened[arg] || s.known(arg) != nil {
				out = append(out, s.Simplify(arg))
				continue
			}
			if opened == nil {
				opened = map[*term.Term]bool{}
			}
			opened[arg] = true
			gather(arg)
		}
	}
	gather(t)
	return out
}

func (s *Simplifier) logical(op term.Op, args []*term.Term) *term.Term {
	switch op {
	case term.OpNot:
		return s.Not(args[0])
	case term.OpXor:
		return s.Not(s.Eq(args[0], args[1]))
	case term.OpImplies:
		return s.Implies(args[0], args[1])
	case term.OpIte:
		return s.Ite(args[0], args[1], args[2])
	case term.OpEq:
		return s.equation(args[0], args[1])
	}
	return s.distinct(args)
}

// hasConstantBranch picks the conditionals that are worth lifting out of an
// atom: one case folds away, so the formula does not grow.
func hasConstantBranch(t *term.Term) bool {
	return t.Op() == term.OpIte && (t.Arg(1).IsConst() || t.Arg(2).IsConst())
}

// deepChain is the depth from which a chain of conditionals is lifted in a loop. Recursion takes a kilobyte of stack for each.
const deepChain = 1000

// lift returns the atom op(conditional, constant) as a choice between atoms on the branches.
func (s *Simplifier) lift(op term.Op, conditional, constant *term.Term) *term.Term {
	var below []*term.Term
	for link := deeperBranch(conditional); link.Depth() > deepChain && hasConstantBranch(link); link = deeperBranch(link) {
		atom := s.App(op, link, constant)
		if s.known(atom) != nil {
			break
		}
		below = append(below, atom)
	}
	for _, atom := range slices.Backward(below) {
		s.Simplify(atom)
	}
	return s.Ite(conditional.Arg(0), s.Make(op, conditional.Arg(1), constant), s.Make(op, conditional.Arg(2), constant))
}

func deeperBranch(conditional *term.Term) *term.Term {
	if conditional.Arg(1).IsConst() {
		return conditional.Arg(2)
	}
	return conditional.Arg(1)
}

func (s *Simplifier) equation(x, y *term.Term) *term.Term {
	if x.Sort().IsNumeric() {
		return s.comparison(s.Eq(x, y))
	}
	eq := s.Eq(x, y)
	if eq.Op() != term.OpEq || x.Sort() == term.Bool {
		return eq
	}
	x, y = eq.Arg(0), eq.Arg(1)
	if y.IsConst() && hasConstantBranch(x) {
		return s.lift(term.OpEq, x, y)
	}
	return s.rewrite(eq)
}
