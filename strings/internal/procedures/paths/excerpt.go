package paths

// This file puts questions about one step to a subsolver that knows all theories. The subsolver
// gets an excerpt of the query: some formulas, the steps of their results, and the facts about
// their operands. Earlier results are cut off, and stand there as variables. What holds for all
// values of those holds for the real ones, and the rounds of a loop become the same question.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxOpened bounds the steps in an excerpt, and maxQuoted its facts. One round of a loop has fewer.
	maxOpened = 16
	maxQuoted = 40
	// A term in more than maxMentions facts belongs to no one round, so not all of them are quoted.
	maxMentions = 8
	// questionSteps bounds one question, to about 10 ms.
	questionSteps = 400_000
)

// An excerpt is a part of the query, in terms of stand-ins.
type excerpt struct {
	*survey
	isCut    func(result *term.Term) bool
	facts    []*term.Term
	reached  []*term.Term // the variables and results, in order
	seen     map[*term.Term]bool
	opened   int
	standIns map[*term.Term]*term.Term // serves [term.Store.Substitute]
	used     map[term.Sort]int         // the stand-ins of each sort
}

// excerptAround quotes what bears on the terms, down to the results that isCut picks.
func (s *survey) excerptAround(isCut func(*term.Term) bool, terms ...*term.Term) *excerpt {
	e := &excerpt{
		survey: s, isCut: isCut,
		seen: map[*term.Term]bool{}, standIns: map[*term.Term]*term.Term{}, used: map[term.Sort]int{},
	}
	for _, t := range terms {
		e.visit(t)
	}
	for i := 0; i < len(e.reached); i++ {
		for _, fact := range s.factsOn(e.reached[i]) {
			if !slices.ContainsFunc(s.unknownsOf(fact), e.isForeign) {
				e.quote(fact)
			}
		}
	}
	return e
}

// isForeign picks the results of other rounds.
func (e *excerpt) isForeign(t *term.Term) bool { return !e.seen[t] && e.isChosen(t) }

func (e *excerpt) quote(fact *term.Term) {
	if len(e.facts) < maxQuoted && !fact.IsHard() && !slices.Contains(e.facts, fact) {
		e.facts = append(e.facts, fact)
		e.visit(fact)
	}
}

func (e *excerpt) visit(t *term.Term) {
	if t.IsGround() || e.seen[t] {
		return
	}
	e.Meter.Tick(8)
	e.seen[t] = true
	if e.isUnknown(t) {
		e.reached = append(e.reached, t)
	}
	isResult := e.isChosen(t)
	isOpened := isResult && e.opened < maxOpened && !e.isCut(t)
	if t.Op() == term.OpVar || isResult && !isOpened {
		e.addStandIn(t)
	}
	if isResult && !isOpened {
		return
	}
	if isOpened {
		e.opened++
		for _, fact := range e.step(t).cover {
			e.quote(fact)
		}
	}
	for _, arg := range t.Args() {
		e.visit(arg)
	}
}

func (e *excerpt) addStandIn(t *term.Term) {
	sort := t.Sort()
	if e.used[sort] == len(e.stock[sort]) {
		e.stock[sort] = append(e.stock[sort], e.Fresh("any", sort))
	}
	e.standIns[t] = e.stock[sort][e.used[sort]]
	e.used[sort]++
}

// general returns a term of the excerpt with its stand-ins.
func (e *excerpt) general(t *term.Term) *term.Term { return e.Simplify(e.Substitute(t, e.standIns)) }

// An answer is what a subsolver made of a formula and some facts, all in terms of stand-ins.
type answer struct {
	verdict sat.Verdict
	needed  []*term.Term // after Unsat, the facts used
	value   term.Value   // after Sat, that of the term asked for
}

// A question is the key of an answer.
type question struct{ formula, facts, wanted *term.Term }

// ask decides a formula together with the facts of the excerpt. It asks for the value of wanted, unless that is nil.
func (e *excerpt) ask(formula, wanted *term.Term) answer {
	facts := make([]*term.Term, len(e.facts))
	for i, fact := range e.facts {
		facts[i] = e.general(fact)
	}
	q := question{formula: e.general(formula), facts: e.App(term.OpAnd, append(facts, e.Bool(true))...)}
	if wanted != nil {
		q.wanted = e.general(wanted)
	}
	found, isKnown := e.answers[q]
	if !isKnown {
		e.Meter.Try(questionSteps, func() { found = e.solve(q, facts) })
		e.answers[q] = found
	}
	return found
}

func (s *survey) solve(q question, facts []*term.Term) answer {
	solver := s.host.Nested(theory.AllTheories)
	solver.Assert(q.formula)
	if q.wanted != nil { // only relevant terms get values
		solver.Assert(s.Make(term.OpEq, s.Fresh("value", q.wanted.Sort()), q.wanted))
	}
	found := answer{verdict: solver.Solve(facts...)}
	switch {
	case found.verdict == sat.Unsat:
		for _, i := range solver.Failed() {
			found.needed = append(found.needed, facts[i])
		}
	case found.verdict == sat.Sat && q.wanted != nil:
		found.value = solver.Value(q.wanted)
	}
	return found
}

// refute reports whether a formula contradicts the facts of the excerpt, and returns those that it takes.
func (e *excerpt) refute(formula *term.Term) (why grounds, isRefuted bool) {
	found := e.ask(formula, nil)
	for _, fact := range e.facts {
		if slices.Contains(found.needed, e.general(fact)) {
			why.facts = append(why.facts, fact)
		}
	}
	return why, found.verdict == sat.Unsat
}

// isUnknown picks the variables and the results of steps.
func (p *program) isUnknown(t *term.Term) bool { return t.Op() == term.OpVar || p.isChosen(t) }

// unknownsOf returns the unknowns in t that lie within no other.
func (s *survey) unknownsOf(t *term.Term) []*term.Term {
	if unknowns, isKnown := s.unknowns[t]; isKnown {
		return unknowns
	}
	var unknowns []*term.Term
	seen := map[*term.Term]bool{}
	var visit func(*term.Term)
	visit = func(part *term.Term) {
		if part.IsGround() || part.IsBinder() || seen[part] {
			return
		}
		s.Meter.Tick(4)
		seen[part] = true
		if s.isUnknown(part) {
			unknowns = append(unknowns, part)
			return
		}
		for _, arg := range part.Args() {
			visit(arg)
		}
	}
	visit(t)
	s.unknowns[t] = unknowns
	return unknowns
}

// factsOn returns the facts that mention an unknown. Of many, it keeps those that mention no other.
func (s *survey) factsOn(unknown *term.Term) []*term.Term {
	if s.mentions == nil {
		s.mentions = s.indexMentions()
	}
	return s.mentions[unknown]
}

func (s *survey) indexMentions() map[*term.Term][]*term.Term {
	mentions := map[*term.Term][]*term.Term{}
	for _, fact := range s.facts {
		for _, unknown := range s.unknownsOf(fact) {
			mentions[unknown] = append(mentions[unknown], fact)
		}
	}
	for unknown, facts := range mentions {
		if len(facts) > maxMentions {
			mentions[unknown] = slices.DeleteFunc(facts, func(fact *term.Term) bool { return len(s.unknowns[fact]) > 1 })
		}
	}
	return mentions
}
