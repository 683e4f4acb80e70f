package paths

// This file pulls goals backwards. If a word lies in a language, then the source of one
// of its moves lies in the pre-image. All moves from one source share one pre-image, so a
// chain has one language for each step. If no input can lie in its own, the goal is refuted.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	rulePreImage = &theory.Rule{Name: "pre-image-of-step", Why: "whichever branch this step takes, only such an operand gives such a result"}
	ruleGoal     = &theory.Rule{Name: "goal-language", Why: "these facts put the word in this language"}
)

// A goal is the claim that a word lies in a language.
type goal struct {
	word     *term.Term
	language *nfa.NFA
}

// A target is a goal that follows from a literal of the query.
type target struct {
	goal
	literal *term.Term
	why     grounds
}

// refuteUnreachable returns the targets that have a path. It returns none once it has refuted a fact.
func (s *search) refuteUnreachable(targets []target) (reachable []target) {
	for _, t := range targets {
		if s.pathTo(t.goal) != nil {
			reachable = append(reachable, t)
			continue
		}
		if s.Meter.Fits(func() { s.pullBack(t) }) && s.isFact[t.literal] {
			return nil
		}
	}
	return reachable
}

// targets returns the goals of the literals: first those of the facts, and the longest chains first.
func (a *analysis) targets() (targets []target) {
	for _, literal := range a.literals {
		t := target{literal: literal}
		t.goal = a.goalOf(literal, &t.why)
		if t.word != nil && !t.language.IsAll() {
			t.language = a.pool.Intersect(t.language, a.known(t.word, nil, &t.why))
			targets = append(targets, t)
		}
	}
	rank := func(t target) int {
		if a.isFact[t.literal] {
			return maxHeight + a.height(t.word)
		}
		return a.height(t.word)
	}
	slices.SortStableFunc(targets, func(ours, theirs target) int { return rank(theirs) - rank(ours) })
	return targets
}

// goalOf returns a goal that follows from a literal, or one without a word.
func (a *analysis) goalOf(f *term.Term, why *grounds) goal {
	if word, language := a.membershipIn(f); word != nil {
		return goal{word, a.automaton(language)}
	}
	if f.Op() != term.OpEq && f.Op() != term.OpContains || f.Arg(0).Sort() != term.String {
		return goal{}
	}
	word, other := f.Arg(0), f.Arg(1)
	if f.Op() == term.OpContains {
		return goal{word, a.pool.Concat(a.pool.All(), a.operand(other, nil, why), a.pool.All())}
	}
	if a.height(other) > a.height(word) {
		word, other = other, word
	}
	return goal{word, a.operand(other, nil, why)}
}

// origins are goals of which one holds if some other goal does.
type origins struct {
	goals    []goal
	why      grounds
	isInput  bool // the goal has no step, and nothing rules it out
	isDead   bool // no input leads to it
	isStated bool
}

// A search follows goals back to the inputs, depth first.
type search struct {
	*analysis
	find    func(goal) *origins // of a goal that has a step
	origins map[goal]*origins
}

func (a *analysis) newSearch(find func(goal) *origins) *search {
	return &search{a, find, map[goal]*origins{}}
}

func (s *search) originsOf(g goal) *origins {
	s.Meter.Tick(8)
	o := s.origins[g]
	switch {
	case o != nil:
		return o
	case s.step(g.word) != nil && !g.language.IsEmpty():
		o = s.find(g)
	default:
		o = &origins{}
		o.isInput = !s.pool.Intersect(g.language, s.byOperator(g.word, nil, &o.why)).IsEmpty()
	}
	s.origins[g] = o
	return o
}

// pathTo returns goals that lead from the given one back to an input, or nil if there are none.
func (s *search) pathTo(g goal) []goal {
	isAlive := func(origin goal) bool { return s.origins[origin] == nil || !s.origins[origin].isDead }
	for path := []goal{g}; len(path) > 0; {
		o := s.originsOf(path[len(path)-1])
		if o.isInput {
			return path
		}
		if i := slices.IndexFunc(o.goals, isAlive); i >= 0 {
			path = append(path, o.goals[i])
		} else {
			o.isDead = true
			pop(&path)
		}
	}
	return nil
}

// pullBack states the lemmas that lead from a target to the inputs. They refute it if it has no path.
func (s *search) pullBack(t target) {
	s.state(ruleGoal, s.in(t.word, t.language), t.why, t.literal)
	for pending := []goal{t.goal}; len(pending) > 0; {
		g := pop(&pending)
		o := s.originsOf(g)
		if o.isStated || o.isInput {
			continue
		}
		var cases []*term.Term
		for _, origin := range o.goals {
			cases = append(cases, s.in(origin.word, origin.language))
		}
		s.state(rulePreImage, s.Or(cases...), o.why, s.in(g.word, g.language))
		o.isStated = true
		pending = append(pending, o.goals...)
	}
}

// preImages returns a goal for each branch by which a step can reach g.
func (a *analysis) preImages(g goal) *origins {
	st := a.step(g.word)
	o := &origins{why: st.grounds()}
	for _, b := range st.branches {
		m := a.moveOf(b)
		o.why.add(m.why)
		sources := a.Images.PreImage(m.relation, a.pool.Intersect(g.language, m.results))
		language := a.pool.Intersect(sources, a.known(m.source, b.when, &o.why))
		if !language.IsEmpty() {
			o.goals = append(o.goals, goal{m.source, language})
		}
	}
	return o
}

// separateOrigins leaves out the pre-images that miss the ranges of their words, and puts the smallest first.
func (a *analysis) separateOrigins(g goal) *origins {
	o := a.preImages(g)
	o.goals = slices.DeleteFunc(o.goals, func(origin goal) bool {
		return a.pool.Intersect(origin.language, a.rangeOf(origin.word, &o.why)).IsEmpty()
	})
	slices.SortStableFunc(o.goals, func(ours, theirs goal) int { return ours.language.Size() - theirs.language.Size() })
	return o
}

// joinedOrigins leaves one pre-image for each word.
func (a *analysis) joinedOrigins(g goal) *origins {
	o := a.preImages(g)
	var joined []goal
	for _, next := range o.goals {
		if i := slices.IndexFunc(joined, func(old goal) bool { return old.word == next.word }); i >= 0 {
			joined[i].language = a.pool.Union(joined[i].language, next.language)
		} else {
			joined = append(joined, next)
		}
	}
	for i, origin := range joined {
		if origin.language.Size() > max(image.MaxPlainStates, g.language.Size()) {
			joined[i].language = a.cutDown(origin, &o.why)
		}
	}
	o.goals = joined
	return o
}

// cutDown keeps a growing goal small, without losing a value that its word can take.
func (a *analysis) cutDown(g goal, why *grounds) *nfa.NFA {
	language := g.language
	var used grounds
	if possible := a.pool.Intersect(language, a.rangeOf(g.word, &used)); possible.Size() < language.Size() {
		language = possible
		why.add(used)
	}
	if language.Size() > maxStates {
		return a.Images.Widen(language)
	}
	return language
}
