// Package path holds path conditions, with the ranges of numbers that follow from them.
//
// The ranges show where an integer cannot wrap and which branch cannot be taken. What is simplified by them
// is right on that path only, and on those that go on from it.
package path

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A Path is a list of conditions that shares its start with others. The nil path is never taken.
type Path struct {
	// Formula is the conjunction of all conditions.
	Formula   *term.Term
	parent    *Path
	depth     int
	condition *term.Term
	facts     []fact
	terms     int // made so far; no fact here or above is about a later one
}

type fact struct {
	about  *term.Term
	within term.Range
}

// Start returns the path without conditions.
func Start(store *term.Store) *Path {
	return &Path{Formula: store.Bool(true), condition: store.Bool(true)}
}

func (p *Path) child(condition *term.Term) *Path {
	return &Path{Formula: p.Formula.And(condition), parent: p, depth: p.depth + 1, condition: condition, terms: condition.Store.Count()}
}

// And returns the path on which f holds too. It is p itself if f is seen to follow.
func (p *Path) And(f *term.Term) *Path {
	if p == nil {
		return nil
	}
	switch decided := p.Decide(f); {
	case decided.Is(true):
		return p
	case decided.Is(false):
		return nil
	}
	next := p.child(f)
	next.learn(f, true)
	return next
}

// Knowing returns p with a range for x that follows from p's conditions.
func (p *Path) Knowing(x *term.Term, within term.Range) *Path {
	if p == nil || p.Range(x).Within(within) {
		return p
	}
	next := p.child(x.Store.Bool(true))
	next.narrow(x, within)
	return next
}

// Since returns the conditions that p has beyond those of an earlier path.
func (p *Path) Since(earlier *Path) *term.Term {
	var conditions []*term.Term
	for ; p != earlier; p = p.parent {
		conditions = append(conditions, p.condition)
	}
	return earlier.Formula.Store.All(conditions)
}

// Fork returns the longest path from which both p and q go on.
func (p *Path) Fork(q *Path) *Path {
	for p != q {
		if p.depth < q.depth {
			p, q = q, p
		}
		p = p.parent
	}
	return p
}

// Compare orders paths so that those which share more lie nearer.
func Compare(p, q *Path) int {
	fork := p.Fork(q)
	if p == fork || q == fork {
		return p.depth - q.depth
	}
	return p.ancestor(fork.depth+1).condition.ID - q.ancestor(fork.depth+1).condition.ID
}

// Depth returns the number of conditions.
func (p *Path) Depth() int { return p.depth }

// Merge returns the path that is p or q, which must exclude each other, and the formula that tells p from q on it.
func (p *Path) Merge(q *Path) (merged *Path, isFirst *term.Term) {
	fork := p.Fork(q)
	first, second := p.Since(fork), q.Since(fork)
	merged = fork.child(first.Or(second))
	for at := p; at != fork; at = at.parent {
		for _, f := range at.facts {
			if f.about.Sort == term.Int {
				merged.narrow(f.about, p.Range(f.about).Join(q.Range(f.about)))
			}
		}
	}
	if merged.condition.Is(true) && len(merged.facts) == 0 {
		merged = fork
	}
	return merged, p.branch(q, fork)
}

// branch returns the condition at which p and q part, or else all that p has since their fork.
func (p *Path) branch(q, fork *Path) *term.Term {
	if p == fork || q == fork {
		return p.Since(fork)
	}
	first, second := p.ancestor(fork.depth+1).condition, q.ancestor(fork.depth+1).condition
	if first == second.Not() {
		return first
	}
	return p.Since(fork)
}

func (p *Path) ancestor(depth int) *Path {
	for p.depth > depth {
		p = p.parent
	}
	return p
}

// known returns the range of t by its own form and the latest fact about it.
func (p *Path) known(t *term.Term) term.Range {
	for ; p != nil && t.ID < p.terms; p = p.parent {
		for _, f := range slices.Backward(p.facts) {
			if f.about == t {
				return f.within
			}
		}
	}
	return t.Range
}

// Range returns a range that holds the integer x on p.
func (p *Path) Range(x *term.Term) term.Range {
	switch x.Op {
	case term.OpConst:
		return x.Range
	case term.OpDiv:
		return p.Range(x.Args[0]).Div(x.Number).Meet(p.known(x))
	case term.OpSum:
		within := term.Range{Lo: x.Number, Hi: x.Number}
		for i, atom := range x.Args {
			within = within.Add(p.Range(atom).Scale(x.Weights[i]))
		}
		core, sign := coreOf(x)
		return within.Meet(p.known(core).Scale(sign).Add(term.Range{Lo: x.Number, Hi: x.Number}))
	}
	return p.known(x)
}

// coreOf returns the sum without its constant and with a positive first weight, and the sign that it has in x.
func coreOf(x *term.Term) (core *term.Term, sign *big.Int) {
	sign = big.NewInt(int64(x.Weights[0].Sign()))
	return x.Store.Sum(term.Linear{Constant: new(big.Int), Weights: x.Weights, Atoms: x.Args}).Scale(sign), sign
}

// deepestDecision bounds how far Decide and learn look into a formula.
const deepestDecision = 4

// Decide returns a constant if the ranges on p decide f, and else f.
func (p *Path) Decide(f *term.Term) *term.Term {
	if truth := p.truth(f, deepestDecision); truth.IsPoint() {
		return f.Store.Bool(truth.Lo.Sign() != 0)
	}
	return f
}

var never, always = term.Between(0, 0), term.Between(1, 1)

func (p *Path) truth(f *term.Term, depth int) term.Range {
	if known := p.known(f); known.IsPoint() || depth == 0 {
		return known
	}
	switch f.Op {
	case term.OpNot:
		return always.Add(p.truth(f.Args[0], depth).Scale(big.NewInt(-1)))
	case term.OpAnd:
		all := always
		for _, g := range f.Args {
			all = all.Mul(p.truth(g, depth-1))
		}
		return all
	case term.OpAtMost0, term.OpIs0:
		return comparison(f.Op, p.Range(f.Args[0]))
	}
	return term.Truths
}

func comparison(op term.Op, within term.Range) term.Range {
	switch {
	case within.IsEmpty():
		return term.Truths
	case within.Lo.Sign() > 0 || op == term.OpIs0 && within.Hi.Sign() < 0:
		return never
	case within.Hi.Sign() <= 0 && (op == term.OpAtMost0 || within.Lo.Sign() == 0):
		return always
	}
	return term.Truths
}
