package strings

// This file turns transductions and calls into relations, and unfolds those that no automaton decides.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/chainfree"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fst"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/reduce"
	"github.com/weftsolver/weft/strings/internal/regex"
	"github.com/weftsolver/weft/strings/internal/stabilize"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A transduction is a term or a call that an automaton decides.
type transduction struct {
	machine *fst.Automaton // nil for a reversal
	tracks  []*term.Term
	call    *constraint.Call
}

// transductions returns those of a set. What is missing is unfolded lazily.
func (p *plugin) transductions(set *constraint.Set) (all []transduction) {
	for _, t := range set.Words {
		switch {
		case t.Op() == term.OpRev:
			all = append(all, transduction{tracks: []*term.Term{t.Arg(0), t}})
		case constraint.IsTransduction(t) && t.Sort() == term.String:
			if a := p.machines.Function(t); a != nil {
				all = append(all, transduction{machine: a, tracks: []*term.Term{t.Arg(0), t}})
			}
		}
	}
	for i, c := range set.Calls {
		if a, tracks := p.machines.Predicate(c.App, c.Lit.Positive()); a != nil {
			all = append(all, transduction{a, tracks, &set.Calls[i]})
		}
	}
	return all
}

func (t *translation) addRelations() {
	for _, d := range t.transductions(t.set) {
		r := problem.Relation{Machine: d.machine, Reversed: d.machine == nil}
		for _, track := range d.tracks {
			r.Tracks = append(r.Tracks, t.word(track))
		}
		if d.call != nil {
			r.Why = t.because(d.call.Lit)
		}
		t.problem.Relations = append(t.problem.Relations, r)
	}
}

// transductionsHold reports whether the texts of a set's words satisfy its transductions.
func (p *plugin) transductionsHold(set *constraint.Set, text func(*term.Term) []rune) bool {
	for _, d := range p.transductions(set) {
		r := problem.Relation{Machine: d.machine, Reversed: d.machine == nil}
		for _, track := range d.tracks {
			r.Tracks = append(r.Tracks, problem.Letters(text(track)))
		}
		if !r.Holds(&problem.Env{Meter: p.Meter}, nil) {
			return false
		}
	}
	return true
}

// joinCounted makes one component of those on strings that have both transductions and lengths.
// Arithmetic knows little of such lengths, so apart each could agree to numbers that another rejects, for ever.
func (p *plugin) joinCounted(components []*constraint.Component) []*constraint.Component {
	var first *constraint.Component
	return slices.DeleteFunc(components, func(c *constraint.Component) bool {
		if c.Sort != term.String || len(c.Relevant.Lengths) == 0 || len(p.transductions(&c.Relevant)) == 0 {
			return false
		}
		if first == nil {
			first = c
			return false
		}
		p.Meter.Tick(len(first.Words))
		first.Set, first.Relevant = *first.Join(&c.Set), *first.Relevant.Join(&c.Relevant)
		return true
	})
}

// stabilizeRefined runs stabilization, which reads only equations, on the languages that the relations leave.
func stabilizeRefined(env *problem.Env, p *problem.Problem) problem.Result {
	if len(p.Relations) > 0 {
		p = p.Clone()
		if why, refuted := p.Refine(env); refuted {
			return problem.Refuted(why)
		}
	}
	return stabilize.Solve(env, p)
}

// Unfolding a call ties it to itself on a suffix, and so makes a chain that
// stays. Until then the automata get this many turns, each four times as
// long as the last; fewer where substrings abound, which they are bad at, or where
// there is a chain already.
const (
	patientRounds = 6
	hastyRounds   = 3
)

// classify notes whether the automata are sure to decide a set with relations.
func (p *plugin) classify(t *task, prob *problem.Problem) {
	if t.shape.relations && t.rounds == 1 {
		t.class = chainfree.Chaining
		p.Meter.Try(firstSteps, func() { t.class = chainfree.Classify(p.Meter, prob) })
		p.host.Stats().Add("class-"+t.class.String(), 1)
	}
}

// awaitsAutomata reports whether a set is better left to the automata than unfolded.
func (p *plugin) awaitsAutomata(set *constraint.Set, t *task) bool {
	i := slices.IndexFunc(procedures[:], func(proc procedure) bool { return proc.name == strategy.ChainFree })
	if len(set.Calls) == 0 || t.finished[i] || int64(t.rounds) >= pick(t.shape.windows > 1 || t.class == chainfree.Chaining, hastyRounds, patientRounds) || len(p.parametricCalls(set)) > 0 {
		return false
	}
	return !slices.ContainsFunc(set.Calls, func(c constraint.Call) bool {
		_, unfolded := p.defined[definition{term: c.App}]
		return unfolded
	})
}

// checkCall unfolds a call unless an automaton shows that the candidate model has it right.
func (p *plugin) checkCall(t *term.Term) (wrong, news bool) {
	if a, tracks := p.machines.Predicate(t, true); a != nil {
		wrong = a.Accepts(p.Meter, p.texts(tracks...)...) != p.holds(t)
		return wrong, wrong && p.unfoldCall(t)
	}
	return p.checkParametric(t)
}

const shortTrackChecks = 12

var ruleCall = &theory.Rule{Name: "call", Why: "an application of a definition means what its body does"}

// unfoldCall replaces one call by the body of its definition, whose own calls are on shorter words.
func (p *plugin) unfoldCall(t *term.Term) bool {
	if _, ok := p.defined[definition{term: t}]; ok {
		return false
	}
	p.defined[definition{term: t}] = reduce.Axiom{}
	p.keepTracksShort(t)
	return p.host.Define(ruleCall, t, p.Eq(t, p.Simplify(machine.Unfold(p.Store, p.Meter, t))))
}

func (p *plugin) keepTracksShort(t *term.Term) {
	var short []*term.Term // or the search may lengthen the tracks as fast as they are unfolded
	for _, arg := range t.Args() {
		if arg.Sort().IsWord() {
			short = append(short, p.Le(p.Length(arg), linear.Expr{Const: p.host.Number(p.Length(arg))}))
		}
	}
	p.host.Prefer(p.And(short...), shortTrackChecks)
}

// imageSteps bounds the work on one image during the search.
const imageSteps = 20_000

// image returns a language that holds the values of a transduction on the given one, or nil.
func (p *plugin) image(t *term.Term, argument *regex.Regex) *regex.Regex {
	if t.Op() == term.OpRev {
		return p.Regexes.Reverse(argument)
	}
	return p.machines.Image(t, argument, imageSteps)
}

// rewritesLetters reports whether t is a transduction other than reversal.
func rewritesLetters(t *term.Term) bool { return constraint.IsTransduction(t) && t.Op() != term.OpRev }
