package quantifiers

// A landmark is a position that the problem singles out: an index that is in use, the border
// between two parts of a word, a place where two words differ. An instance at a landmark
// covers words of all lengths, where one at a constant covers a single place.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleDifference = &theory.Rule{
	Name: "place-of-difference", Why: "different words of one length differ at some position", Defines: true,
}

// maxLandmarkGeneration stops a walk from one index to the next, which constants do better.
const maxLandmarkGeneration = 8

// landmarks returns numbers that are no constants, oldest first.
func (p *plugin) landmarks() (marks []*term.Term) {
	seen := map[*term.Term]bool{}
	for _, t := range p.oldestFirst(slices.Clone(p.host.Relevant())) {
		p.Meter.Tick(4)
		if p.generations.of(t) > maxLandmarkGeneration {
			break
		}
		for _, mark := range p.landmarksOf(t) {
			if mark.Sort().IsNumeric() && !mark.IsConst() && !seen[mark] {
				seen[mark] = true
				marks = append(marks, mark)
			}
		}
	}
	return marks
}

func (p *plugin) landmarksOf(t *term.Term) (marks []*term.Term) {
	switch t.Op() {
	case term.OpApply:
		return t.Args()
	case term.OpNth, term.OpSubstr, term.OpUpdate, term.OpSelect, term.OpStore:
		return t.Args()[1:2]
	case term.OpConcat:
		var start linear.Expr
		for _, part := range t.Args() {
			end := start.Add(p.length(part))
			marks = append(marks, p.Integer(start), p.Integer(end.Plus(-1)))
			start = end
		}
	}
	return marks
}

// differenceEntry names the entry of the checker's table that spells a difference as [hosting.Maker.ElementAt] does.
func differenceEntry(word term.Sort) string {
	if word.IsSeq() {
		return "difference"
	}
	return "different-window"
}

// placeDifferences names a position for each disequation on a word whose letters q reads, and reports whether that is news.
func (p *plugin) placeDifferences(q *quantifier) (news bool) {
	equalities := p.host.Equalities()
	isRead := map[*term.Term]bool{}
	for _, t := range p.openTermsOf(q) {
		if (t.Op() == term.OpNth || t.Op() == term.OpSubstr) && isClosed(t.Arg(0)) {
			isRead[equalities.Root(t.Arg(0))] = true
		}
	}
	if len(isRead) == 0 {
		return false
	}
	p.Meter.Tick(len(p.host.Relevant()))
	for _, t := range p.host.Relevant() {
		if t.Op() != term.OpEq || !t.Arg(0).Sort().IsWord() || p.compared[t] || p.host.Value(t).Bool() {
			continue
		}
		a, b := t.Arg(0), t.Arg(1)
		if !b.IsConst() && p.generations.of(t) <= p.generations.of(q.Term) && (isRead[equalities.Root(a)] || isRead[equalities.Root(b)]) {
			news = p.placeDifference(t, 1+p.generations.of(q.Term)) || news
		}
	}
	return news
}

func (p *plugin) placeDifference(equation *term.Term, generation int) (news bool) {
	p.compared[equation] = true
	a, b := equation.Arg(0), equation.Arg(1)
	place := p.Fresh("place", term.Int)
	differ := p.And(p.isIndex(linear.Leaf(place), a), p.Not(p.Eq(p.ElementAt(a, place), p.ElementAt(b, place))))
	cases := p.Or(equation, p.Not(p.Equal(p.length(a), p.length(b))), differ)
	p.Hints.Name(place, differenceEntry(a.Sort()), a, b)
	return p.define(ruleDifference, equation, p.Hints.Cite(p.Simplify(cases), hint.Chosen, place), generation)
}
