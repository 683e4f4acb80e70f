package quantifiers

// A landmark is a position that the problem singles out: an index that is in use, the border
// between two parts of a word, a place where two words differ. An instance at a landmark
// covers words of all lengths, where one at a constant covers a single place.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleDifference = &theory.Rule{
		Name: "place-of-difference", Why: "different words of one length differ at some position", Defines: true,
	}
	ruleChain = &theory.Rule{Name: "chain", Why: "a transitive relation between all neighbours holds between all elements"}
)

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

// elementAt is for a string the word of length one.
func (p *plugin) elementAt(word, position *term.Term) *term.Term {
	if word.Sort().IsSeq() {
		return p.Make(term.OpNth, word, position)
	}
	return p.Make(term.OpAt, word, position)
}

// differenceEntry names the entry of the checker's table that spells a difference as [plugin.elementAt] does.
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
	differ := p.And(p.isIndex(linear.Leaf(place), a), p.Not(p.Eq(p.elementAt(a, place), p.elementAt(b, place))))
	cases := p.Or(equation, p.Not(p.Equal(p.length(a), p.length(b))), differ)
	p.Hints.Name(place, differenceEntry(a.Sort()), a, b)
	return p.define(ruleDifference, equation, p.Hints.Cite(p.Simplify(cases), hint.Chosen, place), generation)
}

// neighbours returns the two letters of a scan that compares each element of a word with the next.
func (s *scan) neighbours() (this, next letter, ok bool) {
	if len(s.letters) != 2 || s.letters[0].word != s.letters[1].word {
		return this, next, false
	}
	this, next = s.letters[0], s.letters[1]
	if this.distance.Sub(next.distance).Is(1) {
		this, next = next, this
	}
	return this, next, next.distance.Sub(this.distance).Is(1)
}

// related returns the formula that the scan allows a to come just before b.
func (s *scan) related(a, b *term.Term) *term.Term {
	this, next, _ := s.neighbours()
	return s.Not(s.Simplify(s.Substitute(s.bad, map[*term.Term]*term.Term{this.stand: a, next.stand: b})))
}

// isTransitive has a subsolver look for three elements that show otherwise.
func (s *scan) isTransitive() bool {
	this, _, ok := s.neighbours()
	if !ok || s.isChain != sat.Unassigned {
		return s.isChain == sat.True
	}
	s.isChain = sat.False
	var elems [3]*term.Term
	s.Meter.Try(sideSteps, func() {
		side := s.host.Nested(theory.AllTheories)
		for i := range elems {
			elems[i] = s.Fresh("elem", this.stand.Sort())
			if this.word.Sort() == term.String {
				side.Assert(s.Simplify(s.Equal(s.length(elems[i]), linear.Int(1))))
			}
		}
		side.Assert(s.And(s.related(elems[0], elems[1]), s.related(elems[1], elems[2]), s.Not(s.related(elems[0], elems[2]))))
		if side.Solve() == sat.Unsat {
			s.isChain = sat.True
		}
	})
	return s.isChain == sat.True
}

// maxChainMarks bounds the landmarks whose pairs are looked at.
const maxChainMarks = 12

// linkLandmarks does the induction for a scan such as "the list is sorted": it relates the
// elements at any two landmarks where the model does not. It reports whether that is news.
func (s *scan) linkLandmarks(model *term.Model, marks []*term.Term) (news bool) {
	if !s.isTransitive() {
		return false
	}
	this, next, _ := s.neighbours()
	ends := []linear.Expr{s.length(this.word).Plus(-1)}
	for _, bound := range s.until {
		ends = append(ends, bound.Plus(-1).Add(next.distance))
	}
	first := s.greatest(s.from).Add(this.distance)
	last := s.least(ends)
	marks = filter(marks, func(mark *term.Term) bool { return mark.Sort() == term.Int })
	marks = append([]*term.Term{s.Integer(first), s.Integer(last)}, marks[:min(len(marks), maxChainMarks)]...)
	for _, a := range marks {
		for _, b := range marks {
			inOrder := s.And(s.Le(first, linear.Of(a)), s.Lt(linear.Of(a), linear.Of(b)), s.Le(linear.Of(b), last))
			link := s.Simplify(s.Implies(inOrder, s.related(s.elementAt(this.word, a), s.elementAt(this.word, b))))
			if isFalse(model, link) {
				news = s.define(ruleChain, s.owner.Term, s.Implies(s.owner.Term, link), 1+s.generations.of(s.owner.Term)) || news
			}
		}
	}
	return news
}
