package paths

// This file pulls goals backwards. If a word lies in a language, then the source of one
// of its moves lies in the pre-image. All moves from one source share one pre-image, so a
// chain has one language for each step. If no input can lie in its own, the goal is refuted.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleOrigin = &theory.Rule{Name: "origin-of-step", Why: "whichever way this step takes, only such an operand gives such a result"}
	ruleGoal   = &theory.Rule{Name: "goal-language", Why: "these facts put the word in this language"}
)

const (
	// maxGoalStates is the size beyond which a goal is widened.
	maxGoalStates = 400
	// A pre-image that grows beyond maxPlainStates is cut down to the range of its word.
	maxPlainStates = 24
)

// A goal is the claim that a word lies in a language.
type goal struct {
	word     *term.Term
	language *nfa.NFA
}

// A target is a goal that follows from a formula of the query.
type target struct {
	goal
	formula    *term.Term
	why        grounds
	isRequired bool // the formula is a fact
	isGuard    bool // the formula occurs in both polarities
}

// origins are goals of which one holds if some other goal does.
type origins struct {
	goals       []goal
	why         grounds
	isReachable bool // as far as languages can tell
	isStated    bool
}

// refuteGoals denies the atoms that no path satisfies, and keeps the others.
func (s *survey) refuteGoals() {
	targets := s.targets()
	s.unrefuted = slices.Clone(targets)
	for i, t := range targets {
		whole := s.withFacts(t)
		if s.originsOf(whole.goal).isReachable {
			continue
		}
		s.Meter.Try(s.Meter.Left(), func() {
			s.stateOrigins(whole.goal)
			s.stateTarget(whole)
			s.unrefuted[i].formula = nil
			s.isRefuted = t.isRequired && !s.hasProbed
		})
		if s.isRefuted {
			break
		}
	}
}

// withFacts narrows a target by what else is known of its word.
func (s *survey) withFacts(t target) target {
	why := grounds{}
	why.add(t.why)
	t.language = s.pool.Intersect(t.language, s.known(t.word, nil, &why))
	t.why = why
	return t
}

func (s *survey) stateTarget(t target) {
	s.state(ruleGoal, s.in(t.word, t.language), t.why, t.formula)
}

// targets returns the goals of the atoms: first those of the facts, and the longest chains first.
func (s *survey) targets() []target {
	var targets []target
	for _, l := range s.atoms {
		t := target{formula: s.Signed(l.atom, l.positive), isGuard: s.signs[l.atom] == bothSigns}
		t.isRequired = s.isFact[t.formula]
		t.goal = s.goalOf(t.formula, &t.why)
		if t.word != nil && !t.language.IsAll() {
			targets = append(targets, t)
		}
	}
	rank := func(t target) int {
		if t.isRequired {
			return maxHeight + s.height(t.word)
		}
		return s.height(t.word)
	}
	slices.SortStableFunc(targets, func(a, b target) int { return rank(b) - rank(a) })
	return targets
}

// goalOf returns a goal that follows from a literal, or one without a word.
func (s *survey) goalOf(f *term.Term, why *grounds) goal {
	if word, language := s.membershipIn(f, 0); word != nil {
		return goal{word, s.automaton(language)}
	}
	if f.Op() != term.OpEq && f.Op() != term.OpContains || f.Arg(0).Sort() != term.String {
		return goal{}
	}
	word, other := f.Arg(0), f.Arg(1)
	if f.Op() == term.OpContains {
		return goal{word, s.pool.Concat(s.pool.All(), s.operand(other, nil, why), s.pool.All())}
	}
	if s.height(other) > s.height(word) {
		word, other = other, word
	}
	return goal{word, s.operand(other, nil, why)}
}

func (s *survey) originsOf(g goal) *origins {
	if o := s.origins[g]; o != nil {
		return o
	}
	s.Meter.Tick(16)
	o := &origins{}
	if st := s.step(g.word); st != nil && !g.language.IsEmpty() {
		o.why = st.grounds()
		o.goals = s.joinBySource(s.preImages(g, st, &o.why), g, &o.why)
		o.isReachable = slices.ContainsFunc(o.goals, func(origin goal) bool { return s.originsOf(origin).isReachable })
	} else {
		o.isReachable = !s.pool.Intersect(g.language, s.rangeOfInput(g.word)).IsEmpty()
	}
	s.origins[g] = o
	return o
}

// preImages returns a goal for each move of a step by which it can reach g.
func (s *survey) preImages(g goal, st *step, why *grounds) []goal {
	var goals []goal
	for _, w := range st.ways {
		for _, m := range s.movesOf(g.word, w) {
			why.add(m.why)
			language := s.pool.Intersect(s.image(m, g.language, backwards), s.known(m.source, w.when, why))
			if !language.IsEmpty() {
				goals = append(goals, goal{m.source, language})
			}
		}
	}
	return goals
}

// joinBySource leaves one of the pre-images of g for each word.
func (s *survey) joinBySource(preImages []goal, g goal, why *grounds) []goal {
	var goals []goal
	for _, next := range preImages {
		if i := slices.IndexFunc(goals, func(old goal) bool { return old.word == next.word }); i >= 0 {
			goals[i].language = s.pool.Union(goals[i].language, next.language)
		} else {
			goals = append(goals, next)
		}
	}
	for i, origin := range goals {
		if origin.language.Size() > max(maxPlainStates, g.language.Size()) {
			goals[i].language = s.cutDown(origin, why)
		}
	}
	return goals
}

// cutDown keeps a growing goal small, without losing a value that its word can take.
func (s *survey) cutDown(g goal, why *grounds) *nfa.NFA {
	language := g.language
	var used grounds
	if possible := s.pool.Intersect(language, s.useRange(g.word, &used)); possible.Size() < language.Size() {
		language = possible
		why.add(used)
	}
	if language.Size() > maxGoalStates {
		return s.widen(language)
	}
	return language
}

// stateOrigins states the lemmas that refute a goal which is out of reach.
func (s *survey) stateOrigins(g goal) {
	o := s.originsOf(g)
	if o.isStated {
		return
	}
	var cases []*term.Term
	for _, origin := range o.goals {
		s.stateOrigins(origin)
		cases = append(cases, s.in(origin.word, origin.language))
	}
	s.state(ruleOrigin, s.Or(cases...), o.why, s.in(g.word, g.language))
	o.isStated = true
}
