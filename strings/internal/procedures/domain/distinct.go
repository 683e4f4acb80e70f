package domain

// That eleven words cannot differ with ten values between them takes a SAT core exponential time. So groups of
// words that must all differ are first matched with values, by augmenting paths. Where that fails, the words
// that the last search has met have too few values (Hall's theorem). Otherwise the matching is a good first guess.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// RuleTooFew is that of conflicts which counting finds.
var RuleTooFew = &theory.Rule{Name: "too-few-values", Why: "these words must all differ, but have fewer values between them than there are words"}

// maxDistinct is the most words of a "distinct" whose pairs are stated. That makes 33,000 atoms.
const maxDistinct = 256

// spelledOut returns the disequations of a long "distinct", which counting needs, and any other constraint as it is.
func (p *CSP) spelledOut(f *term.Term) []*term.Term {
	if f.Op() != term.OpDistinct || len(f.Args()) > maxDistinct {
		return []*term.Term{f}
	}
	pairs, definition := p.Pairwise(f)
	p.out.Define(hosting.RuleDistinct, f, definition)
	return pairs
}

// A pair is two variables, in either order.
type pair [2]*variable

// differences are the constraints that two variables differ.
type differences struct {
	formulas map[pair]*term.Term
	rivals   map[*variable][]*variable
}

func (p *CSP) differences() differences {
	d := differences{formulas: map[pair]*term.Term{}, rivals: map[*variable][]*variable{}}
	for _, f := range p.constraints {
		t, positive := formula.Atom(f)
		if positive || !isEquationOfVariables(t) {
			continue
		}
		p.Meter.Tick(8)
		a, b := p.bounded[t.Arg(0)], p.bounded[t.Arg(1)]
		d.formulas[pair{a, b}] = f
		d.formulas[pair{b, a}] = f
		d.rivals[a] = append(d.rivals[a], b)
		d.rivals[b] = append(d.rivals[b], a)
	}
	return d
}

func isEquationOfVariables(t *term.Term) bool {
	return t.Op() == term.OpEq && t.Arg(0).Op() == term.OpVar && t.Arg(1).Op() == term.OpVar
}

// matchDistinct returns the places of values that let most words differ from their rivals, or else disequations that cannot all hold.
func (p *CSP) matchDistinct() (places map[*variable]int, hallSet []*term.Term) {
	d := p.differences()
	places = map[*variable]int{}
	for _, v := range p.variables {
		if _, isMatched := places[v]; isMatched || len(d.rivals[v]) == 0 {
			continue
		}
		m := matching{CSP: p, places: places, owners: map[*term.Term]*variable{}}
		for _, member := range p.groupAround(v, d) {
			m.met = m.met[:0]
			m.tried = map[*term.Term]bool{}
			if !m.augment(member) {
				return nil, d.among(m.met)
			}
		}
	}
	return places, nil
}

// groupAround greedily collects variables that differ from v and from each other.
func (p *CSP) groupAround(v *variable, d differences) []*variable {
	group := []*variable{v}
	for _, rival := range d.rivals[v] {
		p.Meter.Tick(len(group))
		if !slices.ContainsFunc(group, func(member *variable) bool { return d.formulas[pair{member, rival}] == nil }) {
			group = append(group, rival)
		}
	}
	return group
}

func (d differences) among(group []*variable) (formulas []*term.Term) {
	for i, a := range group {
		for _, b := range group[:i] {
			formulas = append(formulas, d.formulas[pair{a, b}])
		}
	}
	return formulas
}

// A matching gives different values to the variables of a group.
type matching struct {
	*CSP
	places map[*variable]int
	owners map[*term.Term]*variable

	// The rest lasts for one search.
	met   []*variable
	tried map[*term.Term]bool
}

// augment finds a value for v, if need be by moving others to new ones.
func (m *matching) augment(v *variable) bool {
	m.met = append(m.met, v)
	m.Meter.Tick(2 * len(v.values))
	place := slices.IndexFunc(v.values, func(value *term.Term) bool { return m.owners[value] == nil })
	if place < 0 {
		place = slices.IndexFunc(v.values, m.vacate)
	}
	if place < 0 {
		return false
	}
	m.places[v] = place
	m.owners[v.values[place]] = v
	return true
}

func (m *matching) vacate(value *term.Term) bool {
	if m.tried[value] {
		return false
	}
	m.tried[value] = true
	return m.augment(m.owners[value])
}
