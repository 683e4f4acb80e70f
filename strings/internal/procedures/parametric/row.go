package parametric

// This file is the row. It takes a component with parametric calls together with those that hold its tracks of other sorts.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A group is components that calls tie together.
type group struct {
	components []*row.Problem // nil until they have been looked for
	calls      []constraint.Call
}

func (s *Solver) groupOf(p *row.Problem) *group {
	if s.groups.Of(p).components == nil {
		s.findGroups(p.Components)
	}
	return s.groups.Of(p)
}

func (s *Solver) findGroups(components []*row.Problem) {
	home := map[*term.Term]int{}
	for i, c := range components {
		for _, w := range c.Words {
			home[w] = i
		}
	}
	var shared graph.Partition
	for i, c := range components {
		for _, call := range c.Relevant.Calls {
			for _, track := range constraint.Tracks(call.App) {
				if j, ok := home[track]; ok {
					shared.Join(i, j)
				}
			}
		}
	}
	for _, members := range graph.Classes(&shared, components) {
		g := group{components: members}
		for _, c := range members {
			g.calls = append(g.calls, c.Relevant.Calls...)
		}
		for _, c := range members {
			*s.groups.Of(c) = g
		}
	}
}

// Leads reports whether a component is the first of a group with parametric calls.
func (s *Solver) Leads(p *row.Problem) bool {
	if !p.HasCalls {
		return false
	}
	members := s.groupOf(p).components
	return members[0] == p && slices.ContainsFunc(members, (*row.Problem).HasParametricCalls)
}

// maxPaidLength is the length up to which writing down a word is paid on top of the search.
const maxPaidLength = 1 << 20

// Elements returns how many elements the row has to write for the group that p leads.
func (s *Solver) Elements(p *row.Problem) (count int64) {
	for _, c := range s.groupOf(p).components {
		for _, w := range c.Relevant.Lengths {
			count += int64(min(s.Position(s.Length(w)), maxPaidLength))
		}
	}
	return count
}

// Row finds words for all components of the group that p leads.
func (s *Solver) Row(p *row.Problem, out *row.Reply) {
	g := s.groupOf(p)
	tryBytes(p, out)
	for _, call := range g.calls {
		s.NameParameters(out, call.App)
	}
	if out.HasNews() || !g.isReadable() {
		return
	}
	var sets []*constraint.Set
	for _, c := range g.components {
		sets = append(sets, &c.Relevant)
	}
	words, lemma := s.Solve(sets...)
	defer s.Meter.Resume(s.Meter.Suspend()) // a result must not be lost to the end of the turn
	switch {
	case lemma != nil:
		s.state(out, lemma, g.calls[0].App)
	case words != nil:
		s.adopt(out, g, words)
	}
}

// isReadable reports whether the straight-line procedure understands all words of the group.
func (g *group) isReadable() bool {
	for _, c := range g.components {
		if c.Sort.Elem().IsWord() && c.Sort != g.components[0].Sort { // its elements may have no values yet
			return false
		}
		if c.Sort == term.String && slices.ContainsFunc(c.Relevant.Words, rewritesLetters) { // it would take them for variables
			return false
		}
	}
	return true
}

func rewritesLetters(t *term.Term) bool { return constraint.IsTransduction(t) && t.Op() != term.OpRev }

var ruleParameter = &theory.Rule{Name: "parameter", Why: "a fresh variable may name any term", Defines: true}

// NameParameters makes sure that the model has a value for all that the guards of a call speak of.
func (s *Solver) NameParameters(out *row.Reply, app *term.Term) (news bool) {
	for _, t := range s.Parameters(app) {
		s.Meter.Tick(len(s.State.Relevant()) / 16)
		if slices.Contains(s.State.Relevant(), t) {
			continue
		}
		if s.names[t] == nil {
			s.names[t] = s.Fresh("parameter", t.Sort())
		}
		news = out.Define(ruleParameter, app, s.Eq(s.names[t], t)) || news
	}
	return news
}

// state adds a lemma. If the search has had it and still breaks it, its atoms are made relevant.
func (s *Solver) state(out *row.Reply, l *Lemma, owner *term.Term) {
	if l.Conclusion == s.Bool(false) {
		out.Conflict(l.Rule, l.Premises...)
		return
	}
	if out.Lemma(l.Rule, l.Conclusion, l.Premises...) {
		return
	}
	cases := []*term.Term{l.Conclusion}
	for _, lit := range l.Premises {
		cases = append(cases, s.State.Formula(lit.Not()))
	}
	out.Define(l.Rule, owner, s.Or(cases...))
}

// outputSteps bound the work on naming the output of one call.
const outputSteps = 1 << 21

// adopt takes the words if they satisfy what the procedure has left out.
// Else it restates the disequations and negated calls that they break, in terms that it knows.
func (s *Solver) adopt(out *row.Reply, g *group, words row.Words) {
	value := s.ValuesUnder(words)
	broken := s.brokenCalls(g.calls, value)
	if len(broken) == 0 && constraint.All(g.components, func(c *row.Problem) bool { return c.Fits(words) }) {
		for _, c := range g.components {
			out.Words(c, words)
		}
		return
	}
	for _, call := range broken {
		if !call.Lit.Positive() {
			s.Meter.Try(outputSteps, func() { out.Axiom(call.App, s.Output(call.App)) })
		}
	}
	for _, c := range g.components {
		s.splitDisequations(out, &c.Relevant, value)
	}
}

// splitDisequations says how the sides of each broken disequation may differ, provided that the equations hold.
func (s *Solver) splitDisequations(out *row.Reply, set *constraint.Set, value func(*term.Term) term.Value) {
	areEqual := func(e constraint.Pair) bool { return value(e.A).Equal(value(e.B)) }
	if !constraint.All(set.Equations, areEqual) {
		return
	}
	for _, d := range set.Disequations {
		if areEqual(d) {
			difference := s.Difference(d.A, d.B)
			equation := s.State.Formula(d.Lit.Not())
			out.Define(difference.Rule, equation, s.Hints.Cite(s.Or(equation, difference.Formula), hint.Also, difference.Formula))
		}
	}
}

// brokenCalls returns the calls that are known to be wrong on the given values.
func (s *Solver) brokenCalls(calls []constraint.Call, value func(*term.Term) term.Value) []constraint.Call {
	var broken []constraint.Call
	for _, call := range calls {
		holds, known := s.Holds(call.App, value)
		if known && holds != call.Lit.Positive() {
			broken = append(broken, call)
		}
	}
	return broken
}

// CallsHold reports whether the candidate model breaks no parametric call of a set.
func (s *Solver) CallsHold(set *constraint.Set) bool {
	return len(s.brokenCalls(s.ParametricCalls(set), s.ValuesUnder(nil))) == 0
}

var ruleBytes = &theory.Rule{Name: "bytes", Why: "a word consists of bytes, or holds a larger letter"}

// bytesChecks is how many final checks the search keeps to words of bytes.
const bytesChecks = 16

// tryBytes is for calls that compute with their letters, and are finite transducers if those are few.
// It makes the search decide whether their tracks are words of bytes, and prefer that they are.
func tryBytes(p *row.Problem, out *row.Reply) {
	regexes := p.Regexes
	bytes := charset.Set{{Lo: 0, Hi: transduce.MaxByte}}
	var preferred []*term.Term
	for _, call := range p.Machines.WantingBytes(&p.Relevant) {
		for _, track := range constraint.Tracks(call.App) {
			small := p.App(term.OpInRe, track, regexes.Term(p.Store, regexes.Star(regexes.Class(bytes))))
			large := p.App(term.OpInRe, track, regexes.Term(p.Store, regexes.Containing(regexes.Class(bytes.Complement()))))
			out.Define(ruleBytes, call.App, p.Or(small, large))
			preferred = append(preferred, small)
		}
	}
	if out.HasNews() {
		out.Prefer(p.And(preferred...), bytesChecks)
	}
}
