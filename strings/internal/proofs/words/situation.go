package words

// This file has the graph of situations, which knows nothing of lengths.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/proof/normal"
	"github.com/weftsolver/weft/theory/term"
)

// A situation is a conjunction of literals.
type situation struct {
	literals []*term.Term
	split    *split // nil until it is expanded
	isBusy   bool   // it is being expanded

	isDead bool // no path leads to a solution, or to a situation that the last survey found not yet expanded
}

// A split leads from a situation to one of its cases, by the lemmas and connectives.
type split struct {
	lemmas []lemma
	cases  []*sequel
	isOpen bool // no rule applies, so there may be a solution
}

// A sequel is one case.
type sequel struct {
	to     *situation
	values assignment // of the variables there, in terms of those here
	moves  []move
	// What else is known of the lengths there: by comparisons, and by the memberships of variables that have left.
	guards, released []*term.Term
	tie              *term.Term // says that a new copy is as long as its original, or is nil
}

// A move puts a word in the place of a variable.
type move struct {
	variable *term.Term
	image    word
}

// peeled returns the variable that is shorter in this case, or nil.
func (q *sequel) peeled() *term.Term {
	if len(q.moves) == 1 && q.values[q.moves[0].variable] != nil {
		return q.moves[0].variable
	}
	return nil
}

func (s *search) situation(literals []*term.Term) *situation {
	s.Tick(20 + 4*len(literals))
	literals = formula.Set(literals)
	key := formula.Key(literals)
	if s.situations[key] == nil {
		s.situations[key] = &situation{literals: literals}
	}
	return s.situations[key]
}

// expand picks the first rule that applies.
func (s *search) expand(at *situation) *split {
	if at.isBusy {
		return &split{isOpen: true}
	}
	if at.split != nil {
		return at.split
	}
	at.isBusy = true
	defer func() { at.isBusy = false }()
	rules := []func([]*term.Term) *split{
		s.tidy, s.splitCode, s.splitJunction, s.isolate, s.splitMembership, s.separate, s.readOn, s.splitEquation,
	}
	for _, rule := range rules {
		at.split = rule(at.literals)
		if at.split != nil {
			return at.split
		}
	}
	at.split = &split{isOpen: true}
	return at.split
}

// add adds a case, unless one of its literals is false.
func (s *search) add(to *split, q *sequel, literals ...[]*term.Term) {
	all := slices.DeleteFunc(slices.Concat(literals...), func(f *term.Term) bool { return f == s.Store.Bool(true) })
	if !slices.Contains(all, s.Store.Bool(false)) {
		q.to = s.situation(all)
		to.cases = append(to.cases, q)
	}
}

// addMove adds the case of a sequel with one move. The split's lemmas must give the equation of the variable with its image.
func (s *search) addMove(to *split, q *sequel, literals []*term.Term, more ...*term.Term) {
	m := q.moves[0]
	image := s.join(m.variable.Sort(), m.image)
	moved := slices.Clone(literals)
	for i, literal := range literals {
		if mentions(literal, m.variable) {
			moved[i] = s.under(assignment{m.variable: image}, literal)
			to.lemmas = append(to.lemmas, s.replacement(literal, m.variable, image, q.values))
		}
	}
	s.add(to, q, moved, more)
}

// replacement says that a formula keeps its value if old gives way to what image is at the values.
func (s *search) replacement(f, old, image *term.Term, values assignment) lemma {
	return func() *certify.Fact { return s.cite("replace", f, old, s.under(values, image))() }
}

func without(literals []*term.Term, literal *term.Term) []*term.Term {
	return slices.DeleteFunc(slices.Clone(literals), func(other *term.Term) bool { return other == literal })
}

func (s *search) splitJunction(literals []*term.Term) *split {
	junctions := s.ofKind(junction, literals)
	if junctions == nil {
		return nil
	}
	result := &split{}
	for _, f := range s.alternatives(junctions[0]) {
		s.add(result, &sequel{}, without(literals, junctions[0]), conjuncts(s.Normal, f))
	}
	return result
}

// alternatives takes apart a junction that is no conjunction.
func (s *search) alternatives(f *term.Term) []*term.Term {
	atom, isPositive := formula.Atom(f)
	args := atom.Args()
	if atom.Op() == term.OpEq {
		args = []*term.Term{args[0], args[1], s.Normal.Not(args[1])}
	}
	signed := args
	if !isPositive {
		signed = s.denials(args)
	}
	if atom.Op() == term.OpAnd || atom.Op() == term.OpOr {
		return signed
	}
	return []*term.Term{s.build(term.OpAnd, args[0], signed[1]), s.build(term.OpAnd, s.Not(args[0]), signed[2])}
}

func conjuncts(n *normal.Normalizer, f *term.Term) (parts []*term.Term) {
	switch atom, isPositive := formula.Atom(f); {
	case isPositive && atom.Op() == term.OpAnd:
		for _, arg := range atom.Args() {
			parts = append(parts, conjuncts(n, arg)...)
		}
	case !isPositive && atom.Op() == term.OpOr:
		for _, arg := range atom.Args() {
			parts = append(parts, conjuncts(n, n.Not(arg))...)
		}
	default:
		return []*term.Term{f}
	}
	return parts
}

// isolationLimit bounds the look at one part of a situation, since it is taken at each step.
const isolationLimit = 48

// isolate drops all but one part of a situation, if that shares no variable with the others and is soon refuted.
func (s *search) isolate(literals []*term.Term) *split {
	open := slices.DeleteFunc(slices.Clone(literals), func(f *term.Term) bool { return f.Loose() == nil })
	closed := slices.DeleteFunc(slices.Clone(literals), func(f *term.Term) bool { return f.Loose() != nil })
	parts := graph.Linked(open, (*term.Term).Loose)
	if len(parts) < 2 {
		return nil
	}
	for _, part := range parts {
		alone := s.situation(slices.Concat(part, closed))
		if reach := s.explore(alone, isolationLimit, true); reach.isClosed && !reach.isSolved {
			return &split{cases: []*sequel{{to: alone}}}
		}
	}
	return nil
}
