// Package bitvector is the plugin for bit-vectors.
//
// A vector has two views: the number that it spells, and its bits. Rewriting comes
// first, and leaves a dozen operators. Sums, slices and comparisons of vectors that
// touch integers go to arithmetic. The other atoms become circuits, each when a
// candidate model gets it wrong. The two views of a vector are tied together only
// once they disagree. docs/theories/bit-vectors.md has the details.
package bitvector

import (
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	hosting.Passive
	*rewriter
	host     *hosting.Host
	circuits *circuits
	isUsed   bool

	isNumeric map[*term.Term]bool // the atoms that arithmetic decides
	isBlasted map[*term.Term]bool // the atoms whose circuits the side solver gets
	clashes   map[*term.Term]int  // how often an atom or a vector was in one

	side      theory.Subsolver // nil until a circuit is needed
	doublings int              // of its steps before arithmetic gets a turn

	proofs *proofs // nil until a certificate is made
}

// New returns the plugin for a host. It must be asked after arithmetic, and before
// the plugins whose values hold bit-vectors.
func New(h theory.Host) theory.Plugin {
	host := hosting.Of(h)
	return &plugin{
		rewriter:  newRewriter(host.Maker()),
		host:      host,
		circuits:  newCircuits(host.Build(), host.Meter()),
		isNumeric: map[*term.Term]bool{},
		isBlasted: map[*term.Term]bool{},
		clashes:   map[*term.Term]int{},
	}
}

var _ theory.Rewriter = (*plugin)(nil)

var (
	ruleRange      = &theory.Rule{Name: "bv-range", Why: "a vector of n bits spells a number from 0 up to below 2^n"}
	ruleNumber     = &theory.Rule{Name: "bv-number", Why: "vectors of n bits compute as numbers do, modulo 2^n"}
	ruleEstimate   = &theory.Rule{Name: "bv-estimate", Why: "the operands bound the result, whatever their bits are"}
	ruleComparison = &theory.Rule{Name: "bv-comparison", Why: "vectors compare as the numbers that they spell"}
)

func (p *plugin) Register(t *term.Term, _ sat.Lit) bool {
	if t.Sort().IsBitVec() {
		p.isUsed = true
	}
	switch t.Op() {
	case term.OpBVFromInt:
		p.define(ruleNumber, t, p.Equal(p.numberLeaf(t), p.unsigned(t)), t)
	case term.OpBVToNat:
		p.defineNumber(t)
	}
	return false
}

func (p *plugin) defineNumber(t *term.Term) {
	x := t.Arg(0)
	p.host.Define(ruleRange, t, p.inRange(x))
	switch {
	case isLinear(x):
		p.define(ruleNumber, t, p.Equal(linear.Leaf(t), p.unsigned(x)), x)
	case p.originOf(x)&fromUnknowns == 0:
		p.define(ruleEstimate, t, p.estimate(x), x)
	}
}

// define states a formula, and notes for its proof which vector or atom it is about.
func (p *plugin) define(rule *theory.Rule, owner, f, subject *term.Term) (isNews bool) {
	return p.host.Define(rule, owner, p.Hints.Cite(f, hint.About, subject))
}

func (p *plugin) FinalCheck() theory.Outcome {
	if !p.isUsed {
		return theory.Accepted
	}
	needs := p.findNeeds()
	if p.handToArithmetic(needs) {
		return theory.Refined
	}
	p.dropStaleCircuits(needs)
	return p.findValues(needs)
}

// needs holds what one final check must give values to.
type needs struct {
	vectors []*term.Term // arguments first
	atoms   []*term.Term
	counted []*term.Term // the vectors whose numbers arithmetic has chosen
}

func (p *plugin) findNeeds() needs {
	var n needs
	terms := p.host.Needed()
	p.host.Tick(len(terms))
	for _, t := range terms {
		switch {
		case t.Sort().IsBitVec():
			n.vectors = append(n.vectors, t)
		case t.Op() == term.OpBVToNat:
			n.counted = append(n.counted, t.Arg(0))
		case isAtom(t):
			n.atoms = append(n.atoms, t)
		}
	}
	return n
}

func isAtom(t *term.Term) bool {
	op := t.Op()
	return op == term.OpBVULt || op == term.OpBVSLt || op == term.OpEq && t.Arg(0).Sort().IsBitVec()
}

// isLeaf reports whether a vector is an unknown to this theory: a variable, a conditional,
// a converted integer, or the result of another theory's operator.
func isLeaf(x *term.Term) bool {
	return !x.IsConst() && (x.Op().Theory() != term.TheoryBitVectors || x.Op() == term.OpBVFromInt)
}

// operands returns the arguments of one of this theory's operators, without its indices.
func operands(t *term.Term) []*term.Term {
	args := t.Args()
	if len(args) > 1 && !args[1].Sort().IsBitVec() {
		return args[:1]
	}
	return args
}

func widthOf(x *term.Term) int { return x.Sort().Width() }
