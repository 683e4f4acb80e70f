package horn

// This file is property-directed reachability, as in Spacer (Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for
// recursive programs"). It shows for growing heights that no derivation reaches a goal, by lemmas that block cubes of states.
// Once all lemmas of one height hold for the next, they are inductive. Before it blocks a state, it asks the guesses to exclude it.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/cube"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A blocked cube has no state with a derivation of at most its height. A fact has the height 0.
type blocked struct {
	cube   []*term.Term
	height int
}

// A reacher may be interrupted anywhere, and keeps its lemmas. A check that is too hard abandons its turn.
type reacher struct {
	*ascent
	blocked map[*clause.Predicate][]*blocked
	height  int // for which the goals are being blocked
}

// proveGoals returns when each goal is proved or reached.
func (r *reacher) proveGoals() {
	for len(r.open) > 0 {
		for _, goal := range r.open {
			if bug := r.derive(goal, nil, r.height+1, nil); bug != nil {
				r.noteReached(bug)
			}
		}
		r.propagate()
		r.height++
	}
}

// reach returns a state of a cube, or blocks the cube at the given height.
func (r *reacher) reach(p *clause.Predicate, literals []*term.Term, height int) *state.State {
	if s := r.sampleIn(p, literals); s != nil {
		return s
	}
	for _, rule := range r.Rules(p) {
		if s := r.derive(rule, r.Rename(literals, rule.Head.Inwards()), height, nil); s != nil {
			r.runner.Keep(s)
			return s
		}
	}
	r.block(p, r.generalized(p, literals, height), height)
	return nil
}

func (r *reacher) sampleIn(p *clause.Predicate, literals []*term.Term) *state.State {
	all := r.And(literals...)
	for _, s := range r.runner.Samples[p] {
		if s.Holds(all) {
			return s
		}
	}
	return nil
}

// derive returns a state that c derives from the given first premises, with the wanted formulas true; or learns that there is none.
func (r *reacher) derive(c *clause.Clause, wanted []*term.Term, height int, premises []*state.State) *state.State {
	rest := c.Body[len(premises):]
	for {
		formulas := slices.Concat(wanted, r.pinned(c, premises))
		model := r.satisfy(c, slices.Concat(formulas, r.frames(rest, height-1)))
		if model == nil {
			return nil
		}
		if len(rest) == 0 {
			return r.sure(state.Derived(r.Meter, c, model, premises))
		}
		next := rest[0]
		if r.excludes(r.sure(state.Assumed(r.Meter, next, model))) {
			continue
		}
		cause := cube.New(r.System, model, slices.Concat(c.Constraints, formulas, r.frames(rest[1:], height-1))...)
		cause.Project(next.Args)
		premise := r.reach(next.Predicate, r.Rename(cause.Literals, next.Outwards()), height-1)
		if premise == nil {
			continue
		}
		if s := r.derive(c, wanted, height, append(slices.Clip(premises), premise)); s != nil {
			return s
		}
	}
}

func (r *reacher) sure(s *state.State) *state.State {
	if s == nil {
		r.Meter.Abandon()
	}
	return s
}

// satisfy returns a model of the constraints of c and some formulas, or nil if they have none.
func (r *reacher) satisfy(c *clause.Clause, formulas []*term.Term) *term.Model {
	verdict, model := r.decide(c, formulas)
	if verdict == sat.Unknown {
		r.Meter.Abandon()
	}
	return model
}

// pinned returns that the first atoms of the body have the values of some states.
func (r *reacher) pinned(c *clause.Clause, premises []*state.State) (equations []*term.Term) {
	for i, s := range premises {
		for j, x := range c.Body[i].Args {
			value, _ := s.Eval(s.Predicate.Params[j]) // a parameter has its value
			equations = append(equations, r.Eq(x, r.Const(value)))
		}
	}
	return equations
}

// frames returns what holds of some atoms if their derivations have at most a height.
func (r *reacher) frames(atoms []clause.Atom, height int) (formulas []*term.Term) {
	for _, a := range atoms {
		if height < 0 {
			return []*term.Term{r.Bool(false)}
		}
		formulas = append(formulas, r.Rename(slices.Concat(r.known[a.Predicate], r.frame(a.Predicate, height)), a.Inwards())...)
	}
	return formulas
}

func (r *reacher) frame(p *clause.Predicate, height int) (formulas []*term.Term) {
	for _, b := range r.blocked[p] {
		if b.height >= height {
			formulas = append(formulas, r.outside(b.cube))
		}
	}
	return formulas
}

func (r *reacher) outside(literals []*term.Term) *term.Term {
	negated := make([]*term.Term, len(literals))
	for i, literal := range literals {
		negated[i] = r.Not(literal)
	}
	return r.Or(negated...)
}

// isBlocked reports whether no rule enters a cube at a height from outside it.
func (r *reacher) isBlocked(p *clause.Predicate, literals []*term.Term, height int) bool {
	if r.sampleIn(p, literals) != nil {
		return false
	}
	for _, rule := range r.Rules(p) {
		formulas := slices.Concat(r.Rename(literals, rule.Head.Inwards()), r.frames(rule.Body, height-1))
		for _, a := range rule.Body {
			if a.Predicate == p {
				formulas = append(formulas, r.Substitute(r.outside(literals), a.Inwards()))
			}
		}
		if verdict, _ := r.decide(rule, formulas); verdict != sat.Unsat {
			return false
		}
	}
	return true
}

// generalized returns a larger cube that is blocked too: with fewer literals, and with sums of bounds in place of their parts.
func (r *reacher) generalized(p *clause.Predicate, literals []*term.Term, height int) []*term.Term {
	literals = cube.AsBounds(r.Builder, literals)
	for _, literal := range literals {
		if fewer := without(literals, literal); r.isBlocked(p, fewer, height) {
			literals = fewer
		}
	}
	for merged := range cube.Merged(r.Builder, literals) {
		if r.isBlocked(p, merged, height) {
			return r.generalized(p, merged, height)
		}
	}
	return literals
}

// block adds a lemma, in place of those that it plainly implies.
func (r *reacher) block(p *clause.Predicate, literals []*term.Term, height int) {
	r.blocked[p] = slices.DeleteFunc(r.blocked[p], func(b *blocked) bool {
		return b.height <= height && cube.Implies(b.cube, literals)
	})
	r.blocked[p] = append(r.blocked[p], &blocked{literals, height})
}

// propagate raises each lemma as far as it holds. If that leaves a height without one, those above prove the goals.
func (r *reacher) propagate() {
	for height := range r.height + 1 {
		if !r.raiseAll(height) {
			continue
		}
		for _, p := range r.Predicates {
			r.learn(p, r.frame(p, height))
		}
		for _, goal := range r.open {
			r.noteProved(goal)
		}
		return
	}
}

// raiseAll reports whether all lemmas of a height hold for the next.
func (r *reacher) raiseAll(height int) bool {
	areAllRaised := true
	for _, p := range r.Predicates {
		for _, b := range r.blocked[p] {
			if b.height == height && r.isBlocked(p, b.cube, height+1) {
				b.height++
			}
			areAllRaised = areAllRaised && b.height != height
		}
	}
	return areAllRaised
}
