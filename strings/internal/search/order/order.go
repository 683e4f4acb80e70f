// Package order treats four relations between words as the partial orders that they are: "sorts
// no later than", "is a prefix of", "is a suffix of" and "occurs in". Their true atoms are
// the edges of a graph, so cycles and transitive consequences need no reduction to letters.
//
// paths.go searches that graph while the search runs. In a final check, sorted.go gives
// words to a chain of comparisons, or shows that its languages leave it none.
// All of this may be skipped: the definitions of the atoms are what decides.
package order

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// A relation is one of the orders.
type relation uint8

const (
	lexical relation = iota
	prefix
	suffix
	factor
)

// entails reports whether all pairs in r are in other too.
func (r relation) entails(other relation) bool {
	return r == other || r == prefix && other != suffix || r == suffix && other == factor
}

// A claim is a literal that says that low is below high, or equal to it.
type claim struct {
	relation  relation
	low, high *term.Term
	lit       sat.Lit
}

// A Graph follows the atoms that compare words.
type Graph struct {
	*row.View

	claims      map[sat.Var]claim
	unknowns    int // the claims between two words that are not constant
	comparisons int // those of them that are lexical

	assigned []sat.Lit
	levels   []int
	searched int // assigned[:searched] have been searched for paths
}

// New returns the graph of one engine.
func New(view *row.View) *Graph { return &Graph{View: view} }

// Register takes note of a term, and reports whether it is an atom that the graph follows.
func (g *Graph) Register(t *term.Term, lit sat.Lit) bool {
	c, ok := g.claimOf(t)
	if !ok {
		return false
	}
	c.lit = lit
	if c.relation == lexical { // a < b denies that b sorts no later than a
		c.lit = lit.Not()
		g.comparisons++
	}
	if !c.low.IsConst() {
		g.unknowns++
	}
	if g.claims == nil {
		g.claims = map[sat.Var]claim{}
	}
	g.claims[lit.Var()] = c
	return true
}

// claimOf recognises the forms that the rewriter gives to the relations.
func (g *Graph) claimOf(t *term.Term) (claim, bool) {
	switch t.Op() {
	case term.OpLexLt:
		return claim{relation: lexical, low: t.Arg(1), high: t.Arg(0)}, true
	case term.OpContains:
		return claim{relation: factor, low: t.Arg(1), high: t.Arg(0)}, true
	case term.OpInRe:
		return g.constantClaim(t.Arg(0), t.Arg(1))
	case term.OpEq:
		if c, ok := g.affixClaim(t.Arg(0), t.Arg(1)); ok {
			return c, true
		}
		return g.affixClaim(t.Arg(1), t.Arg(0))
	}
	return claim{}, false
}

// affixClaim reads window = part, where the window is as long as part and lies at one end of its word.
func (g *Graph) affixClaim(window, part *term.Term) (claim, bool) {
	if window.Op() != term.OpSubstr || part.IsConst() || window.Arg(2) != g.Integer(g.Length(part)) {
		return claim{}, false
	}
	whole := window.Arg(0)
	if window.Arg(1) == g.Int(0) {
		return claim{relation: prefix, low: part, high: whole}, true
	}
	isAtEnd := window.Arg(1) == g.Integer(g.Length(whole).Sub(g.Length(part)))
	return claim{relation: suffix, low: part, high: whole}, isAtEnd
}

// constantClaim reads a membership in a constant with anything before it, after it, or both.
func (g *Graph) constantClaim(word, language *term.Term) (claim, bool) {
	if language.Op() != term.OpReConcat {
		return claim{}, false
	}
	parts := language.Args()
	matches := func(ops ...term.Op) bool {
		return slices.EqualFunc(parts, ops, func(part *term.Term, op term.Op) bool { return part.Op() == op })
	}
	switch {
	case matches(term.OpToRe, term.OpReAll):
		return claim{relation: prefix, low: parts[0].Arg(0), high: word}, true
	case matches(term.OpReAll, term.OpToRe):
		return claim{relation: suffix, low: parts[1].Arg(0), high: word}, true
	case matches(term.OpReAll, term.OpToRe, term.OpReAll):
		return claim{relation: factor, low: parts[1].Arg(0), high: word}, true
	}
	return claim{}, false
}

// Assign takes note of a true literal.
func (g *Graph) Assign(lit sat.Lit) {
	if _, ok := g.claims[lit.Var()]; ok {
		g.assigned = append(g.assigned, lit)
	}
}

// Push opens a level.
func (g *Graph) Push() { g.levels = append(g.levels, len(g.assigned)) }

// Pop undoes levels.
func (g *Graph) Pop(levels int) {
	level := len(g.levels) - levels
	g.assigned = g.assigned[:g.levels[level]]
	g.levels = g.levels[:level]
	g.searched = min(g.searched, len(g.assigned))
}

// Claims returns the number of atoms that have a value.
func (g *Graph) Claims() int64 { return int64(len(g.assigned)) }

// HasClaims reports whether [Graph.Search] applies: there are claims enough for a path.
func (g *Graph) HasClaims(*row.Problem) bool { return g.unknowns > 0 && len(g.assigned) > 1 }

// HasNewClaims reports whether it has not seen them all.
func (g *Graph) HasNewClaims(p *row.Problem) bool {
	return g.searched < len(g.assigned) && g.HasClaims(p)
}
