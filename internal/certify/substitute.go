package certify

// This file proves the steps before the search: a formula, with the equations
// that were solved for its variables, entails what simplification made of it.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A substitution replaces variables, also within what replaces them, and adds to a goal why that keeps the value.
type substitution struct {
	*Goal
	solutions map[*term.Term]solution
	images    map[*term.Term]*term.Term
}

type solution struct{ equation, by *term.Term }

// proveSubstitution takes the first literal to deny the formula, and the next ones to deny the equations.
func (p *Prover) proveSubstitution(clause theory.Clause) *Fact {
	if clause.Rule != simplify.RuleSimplify && clause.Rule != simplify.RuleSubstitute {
		return nil
	}
	s := substitution{Goal: p.Goal(clause.Literals...), solutions: map[*term.Term]solution{}, images: map[*term.Term]*term.Term{}}
	for _, literal := range clause.Literals[1:] {
		s.note(p.Normal.Not(literal))
	}
	if len(s.solutions) == 0 {
		s.Relate(p.Normal.Not(clause.Literals[0]))
	} else {
		s.Relate(s.replace(p.Normal.Not(clause.Literals[0])))
	}
	if f := s.ProveBoolean(); f != nil {
		return f
	}
	// A step may also state the end of a chain of equations as a solution of its own.
	s.note(p.Normal.Not(clause.Literals[0]))
	for _, h := range p.solver.Hints().For(clause.Conclusion) {
		if h.Rule == hint.Solves {
			s.Relate(p.Eq(h.Terms[0], s.image(h.Terms[0])))
		}
	}
	return s.Prove()
}

func (s *substitution) note(equation *term.Term) {
	for _, h := range slices.Backward(s.p.solver.Hints().For(equation)) {
		if h.Rule == hint.Solves {
			s.solutions[h.Terms[0]] = solution{equation, h.Terms[1]}
			return
		}
	}
}

func (s *substitution) replace(t *term.Term) *term.Term {
	args := []*term.Term{t}
	images := map[*term.Term]*term.Term{}
	term.Walk(func(part *term.Term) {
		s.p.Tick(2)
		if image := s.image(part); image != part {
			args = append(args, part, image)
			images[part] = image
		}
	}, t)
	if len(images) == 0 {
		return t
	}
	s.Use(s.p.Step("replace", args...))
	return s.p.Substitute(t, images)
}

func (s *substitution) image(variable *term.Term) *term.Term {
	solved, ok := s.solutions[variable]
	if !ok {
		return variable
	}
	if image := s.images[variable]; image != nil {
		return image
	}
	p := s.p
	s.images[variable] = variable // in case the solutions form a cycle
	image := s.replace(solved.by)
	s.images[variable] = image
	if equation := p.Eq(variable, solved.by); !p.Same(equation, solved.equation) {
		s.Use(p.DeriveSimplified([]*term.Term{p.Not(solved.equation), equation}, p.emptiness(variable)...))
	}
	if image != solved.by {
		s.Use(p.Step("transitivity", variable, solved.by, image))
	}
	return image
}

func (p *Prover) emptiness(t *term.Term) []*Fact {
	if !t.Sort().IsWord() {
		return nil
	}
	return []*Fact{p.Step("length-zero", t)}
}
