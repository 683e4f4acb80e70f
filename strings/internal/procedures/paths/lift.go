package paths

// This file pulls back atoms that are no memberships: searches in sequences or for an unknown
// needle, and equations between two words that are built side by side. It puts the value of each
// way in place of the word, and goes on while the rewriter gives back an atom of the same kind.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleLifting = &theory.Rule{Name: "cases-of-step", Why: "what holds of the result of a step holds of its value on the way taken"}

// A relation is an atom, as it was before the rewriter: whole contains, starts with, ends with or equals other.
type relation struct {
	op           term.Op
	whole, other *term.Term
}

type lifter struct {
	*survey
	queue  []literal
	queued map[literal]bool
	counts map[*term.Term]int
}

func (s *survey) liftRelations() {
	l := &lifter{survey: s, queued: map[literal]bool{}, counts: map[*term.Term]int{}}
	for _, stated := range s.atoms {
		l.note(stated.atom, stated.positive)
	}
	for i := 0; i < len(l.queue); i++ {
		l.lift(l.queue[i])
	}
}

// note sees that the relations in a formula, or else in its negation, are pulled back.
func (l *lifter) note(f *term.Term, isPositive bool) {
	l.Meter.Tick(8)
	atom, sign := formula.Atom(f)
	next := literal{atom, sign == isPositive}
	if atom.Op() == term.OpOr || atom.Op() == term.OpAnd {
		for _, part := range atom.Args() {
			l.note(part, next.positive)
		}
	}
	r, isRelation := l.relationIn(atom)
	if isRelation && !l.queued[next] && l.counts[r.whole] < maxGoalsPerWord {
		l.queued[next] = true
		l.counts[r.whole]++
		l.queue = append(l.queue, next)
	}
}

// relationIn reads an atom as a relation whose whole comes from a step.
func (s *survey) relationIn(atom *term.Term) (relation, bool) {
	if atom.Op() == term.OpContains {
		return relation{term.OpContains, atom.Arg(0), atom.Arg(1)}, s.chosenIn(atom.Arg(0)) != nil
	}
	if atom.Op() != term.OpEq || !atom.Arg(0).Sort().IsWord() || atom.Arg(1).IsConst() {
		return relation{}, false
	}
	for i, side := range atom.Args() {
		if side.Op() != term.OpSubstr || !s.isChosen(side.Arg(0)) {
			continue
		}
		for _, op := range [...]term.Op{term.OpPrefixOf, term.OpSuffixOf} {
			if r := (relation{op, side.Arg(0), atom.Arg(1 - i)}); s.formulaOf(r) == atom {
				return r, true
			}
		}
	}
	r := relation{term.OpEq, atom.Arg(0), atom.Arg(1)}
	if s.height(r.other) > s.height(r.whole) {
		r.whole, r.other = r.other, r.whole
	}
	return r, s.chosenIn(r.whole) != nil && s.chosenIn(r.other) != nil
}

func (s *survey) formulaOf(r relation) *term.Term {
	if r.op == term.OpContains {
		return s.Make(r.op, r.whole, r.other)
	}
	return s.Make(r.op, r.other, r.whole)
}

func (l *lifter) lift(stated literal) {
	r, _ := l.relationIn(stated.atom)
	chosen := l.chosenIn(r.whole)
	st := l.step(chosen)
	var cases []*term.Term
	for _, w := range st.ways {
		on := relation{r.op, l.Simplify(replaceSubject(l.Store, r.whole, chosen, w.value)), l.valueUnder(r.other, w.when)}
		lifted := l.formulaOf(on)
		if !stated.positive && !lifted.IsConst() && lifted.Op() != term.OpOr {
			lifted = l.formulaOf(l.sufficient(on))
		}
		l.note(lifted, stated.positive)
		cases = append(cases, l.And(append(slices.Clip(w.when), l.Signed(lifted, stated.positive))...))
	}
	l.state(ruleLifting, l.Or(cases...), st.grounds(), l.Signed(stated.atom, stated.positive))
}

// valueUnder undoes the step that t comes from, if the conditions decide it.
func (s *survey) valueUnder(t *term.Term, when []*term.Term) *term.Term {
	chosen := s.chosenIn(t)
	if w := s.wayUnder(chosen, when); w != nil {
		return s.Simplify(replaceSubject(s.Store, t, chosen, w.value))
	}
	return t
}

// sufficient returns a relation that entails r: what one part of a concatenation holds, the whole holds too.
func (s *survey) sufficient(r relation) relation {
	if r.whole.Op() != term.OpConcat {
		return r
	}
	spine, last := s.spine(r.whole), len(r.whole.Args())-1
	if r.op == term.OpContains || r.op == term.OpPrefixOf && spine == 0 || r.op == term.OpSuffixOf && spine == last {
		r.whole = r.whole.Arg(spine)
	}
	return r
}
