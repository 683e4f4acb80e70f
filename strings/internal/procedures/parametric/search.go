package parametric

// The search removes one assignment after the other, depth first. A failure names
// the premises and the choices that it rests on, so the search jumps back over the
// other choices. On success, the runs of the inputs are unravelled into all words.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Lemma says that its premises, which are true, entail a conclusion that the candidate model breaks.
type Lemma struct {
	Rule       *theory.Rule
	Conclusion *term.Term
	Premises   []sat.Lit
}

var (
	rulePreImage = &theory.Rule{Name: "pre-image", Why: "every run of the automata takes a transition that needs this of the parameters"}
	ruleRun      = &theory.Rule{
		Name: "pre-image-run", Why: "some run of the automata accepts, with these elements and numbers of transitions", Defines: true,
	}
)

// A failure says that the reasons cannot all hold unless the escape does.
type failure struct {
	why    problem.Reasons
	escape *term.Term
}

type search struct {
	*program
	assignments []assignment
	depth       int // the number of open choices
}

// Solve returns either a lemma, or words for the sets that fit the lengths and elements
// of the candidate model. It leaves out what no straight-line program can say, so the
// words must be checked. It must run inside [budget.Meter.Try].
func (s *Solver) Solve(sets ...*constraint.Set) (map[*term.Term]term.Value, *Lemma) {
	s.revalue()
	p := &program{Solver: s, byTerm: map[*term.Term]*variable{}}
	for _, set := range sets {
		p.add(set)
	}
	x := search{program: p, assignments: p.order()}
	if f := x.start(); f != nil {
		return nil, p.lemma(f)
	}
	words := map[*term.Term]term.Value{}
	for _, set := range sets {
		for _, w := range set.Words {
			if v := p.byTerm[w]; v != nil && w.Op() != term.OpConcat {
				words[w] = v.value(s)
			} else if w.Op() != term.OpConcat && w.Op() != term.OpUnit {
				words[w] = term.Zero(w.Sort())
			}
		}
	}
	return words, nil
}

func (v *variable) value(s *Solver) term.Value {
	s.Meter.Tick(4 * len(v.word))
	if v.sort == term.String {
		text := make([]rune, len(v.word))
		for i, element := range v.word {
			code, _ := element.Int64()
			text[i] = rune(code)
		}
		return term.StringValue(text)
	}
	elements := make([]term.Value, len(v.word))
	for i, element := range v.word {
		elements[i] = *element
	}
	return term.SeqValue(v.sort, elements)
}

// lemma states a failure. The same situation gives the same lemma, with the same
// fresh variables, so that the host can tell when it is no news.
func (p *program) lemma(f *failure) *Lemma {
	l, escapes := &Lemma{Rule: rulePreImage}, []*term.Term{f.escape}
	var situation strings.Builder
	for i, premise := range p.premises {
		switch {
		case !f.why.Has(i):
		case premise.condition != nil:
			escapes = append(escapes, p.Not(premise.condition))
			fmt.Fprint(&situation, "?", premise.condition.ID())
		default:
			l.Premises = append(l.Premises, premise.lit)
			if p.outputCalls[p.State.Formula(premise.lit.Not())] {
				l.Rule = ruleRun
			}
		}
	}
	l.Conclusion = p.Or(escapes...)
	if !HasFresh(f.escape) {
		return l
	}
	fmt.Fprint(&situation, l.Premises)
	for _, t := range p.read {
		fmt.Fprint(&situation, " ", t.ID(), "=", p.closed[t].ID())
	}
	for _, total := range p.counters {
		fmt.Fprint(&situation, " ", p.Integer(total).ID(), "=", p.State.Number(total))
	}
	l.Rule = ruleRun
	if p.lemmas[situation.String()] == nil {
		p.lemmas[situation.String()] = l
	}
	return p.lemmas[situation.String()]
}

// HasFresh reports whether a formula speaks of the solver's own variables.
func HasFresh(f *term.Term) (found bool) {
	term.Walk(func(t *term.Term) { found = found || t.IsAuxiliary() }, f)
	return found
}

func (x *search) start() *failure {
	for _, v := range x.variables {
		if f := x.check(v); f != nil {
			return f
		}
	}
	return x.remove(0)
}

// product returns the intersection of some languages of one sort.
func (s *Solver) product(sort term.Sort, members []*member) language {
	l := s.anyWord(sort, none)
	for _, m := range members {
		l = s.join(l, m.language).on(0)
	}
	return l
}

// unravel gives the members their shares of a run of the joins that they were added to, and returns the rest.
func (x *search) unravel(a *automaton, run []step, members []*member) []step {
	for _, m := range slices.Backward(members) {
		run, m.run = a.operandRuns(x.Solver, run)
		a = a.left.automaton
	}
	return run
}

// check fails if no word is in all languages of a variable.
func (x *search) check(v *variable) *failure {
	isEmpty := func(members []*member) bool { return x.barriers(x.product(v.sort, members), 1) != nil }
	if len(v.members) == 0 || !isEmpty(v.members) {
		return nil
	}
	members := constraint.Shrink(v.members, isEmpty)
	f := &failure{escape: x.And(x.barriers(x.product(v.sort, members), maxBarriers)...)}
	for _, m := range members {
		f.why = f.why.Union(m.why)
	}
	return f
}

// maxBarriers bounds one lemma. Each further barrier saves a final check.
const maxBarriers = 64

// barriers returns nothing if open edges lead through l. Otherwise every run crosses
// some sets of edges that are not open, and each formula says that one of them is.
func (s *Solver) barriers(l language, most int) (formulas []*term.Term) {
	seen := make([]bool, l.Size())
	for pending := []state{l.from}; len(formulas) < most; {
		blocked := s.spread(l, seen, pending)
		if seen[l.to] {
			break
		}
		pending = nil
		var escapes []*term.Term
		for _, e := range blocked {
			if !seen[e.To] {
				pending = append(pending, e.To)
				escapes = append(escapes, s.satisfied(e.Label.guard))
			}
		}
		formulas = append(formulas, s.Or(escapes...))
		if len(pending) == 0 {
			break
		}
	}
	return formulas
}

// spread marks the states that open edges lead to, and returns the other edges that it meets.
func (s *Solver) spread(l language, seen []bool, pending []state) (blocked []edge) {
	for ; len(pending) > 0; pending = pending[1:] {
		if q := pending[0]; !seen[q] {
			seen[q] = true
			for _, e := range l.Edges(q) {
				if s.isOpen(e.Label.guard) {
					pending = append(pending, e.To)
				} else {
					blocked = append(blocked, e)
				}
			}
		}
	}
	return blocked
}

// assume adds a member to a variable while the rest of the search runs.
func (x *search) assume(v *variable, m *member, rest func() *failure) *failure {
	v.members = append(v.members, m)
	defer func() { v.members = v.members[:len(v.members)-1] }()
	if f := x.check(v); f != nil {
		return f
	}
	return rest()
}

// remove passes the languages of the outputs of the assignments from i on to their inputs.
func (x *search) remove(i int) *failure {
	if i == len(x.assignments) {
		return x.finish()
	}
	a, rest := x.assignments[i], func() *failure { return x.remove(i + 1) }
	switch a.kind {
	case concatenation:
		f := x.splitAll(a.relation, a.variables[0].members, rest)
		for _, part := range a.variables[1:] {
			if f == nil {
				x.Meter.Tick(len(part.word))
				a.variables[0].word = append(a.variables[0].word, part.word...)
			}
		}
		return f
	case reversal:
		input, output := a.variables[a.input], a.variables[1-a.input]
		f := x.reverseAll(input, output.members, rest)
		output.word = word.Reversed(input.word)
		return f
	}
	return x.preImage(a, rest)
}

func (x *search) reverseAll(input *variable, members []*member, rest func() *failure) *failure {
	if len(members) == 0 {
		return rest()
	}
	m := &member{language: x.reverse(members[0].language), why: members[0].why, counters: members[0].counters}
	f := x.assume(input, m, func() *failure { return x.reverseAll(input, members[1:], rest) })
	members[0].run = word.Reversed(m.run)
	return f
}

// preImage takes all languages of the outputs at once, since a relation may have several outputs for one input.
func (x *search) preImage(a assignment, rest func() *failure) *failure {
	m, joined := &member{why: a.why, counters: a.counters}, a.automaton
	var members []*member
	for i, v := range a.variables {
		for _, other := range v.members {
			if i != a.input {
				joined, members = x.join(joined.on(a.tracks[i]), other.language), append(members, other)
				m.why, m.counters = m.why.Union(other.why), m.counters.Union(other.counters)
			}
		}
	}
	m.language = joined.on(a.tracks[a.input])
	if f := x.assume(a.variables[a.input], m, rest); f != nil {
		return f
	}
	run := x.unravel(joined, m.run, members)
	for i, v := range a.variables {
		v.word = a.automaton.on(a.tracks[i]).word(run)
	}
	return nil
}

// splitAll takes the languages of a concatenation one at a time, since it is a function.
func (x *search) splitAll(r *relation, members []*member, rest func() *failure) *failure {
	if len(members) == 0 {
		return rest()
	}
	whole := &member{language: members[0].language, why: members[0].why.Union(r.why), counters: members[0].counters}
	f := x.split(whole, whole.why, r.variables[1:], func() *failure { return x.splitAll(r, members[1:], rest) })
	members[0].run = whole.run
	return f
}

// split chooses the state in which the first part ends. The reasons of the language are
// those of its automaton and of the choice of its first state, and no earlier one.
func (x *search) split(whole *member, why problem.Reasons, parts []*variable, rest func() *failure) *failure {
	if len(parts) == 1 {
		return x.assume(parts[0], whole, rest)
	}
	choice := len(x.premises) + x.depth
	x.depth++
	defer func() { x.depth-- }()
	all, escapes := whole.why, []*term.Term(nil)
	for _, q := range x.cuts(whole.language) {
		first, others := *whole, *whole
		first.to, first.why = q, whole.why.Union(problem.Reason(choice))
		others.from, others.why = q, why.Union(problem.Reason(choice))
		f := x.assume(parts[0], &first, func() *failure { return x.split(&others, why, parts[1:], rest) })
		if f == nil {
			x.Meter.Tick(len(first.run) + len(others.run))
			whole.run = slices.Concat(first.run, others.run)
		}
		if f == nil || !f.why.Has(choice) {
			return f
		}
		all, escapes = all.Union(f.why), append(escapes, f.escape)
	}
	return &failure{all, x.Or(escapes...)}
}

// cuts returns the states that a run of l can be in at its start or just after an element.
func (s *Solver) cuts(l language) []state {
	cuts := append(l.afterReading(l.track, l.reach(s, l.from)), l.from)
	slices.Sort(cuts)
	isUseful := s.reverse(l).reach(s, l.to)
	return slices.DeleteFunc(slices.Compact(cuts), func(q state) bool { return !isUseful(q) })
}
