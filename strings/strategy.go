package strings

import (
	"slices"
	"time"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/chainfree"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/counting"
	"github.com/weftsolver/weft/strings/internal/fixed"
	"github.com/weftsolver/weft/strings/internal/nielsen"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/symbolic"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A procedure decides word equations whatever their lengths.
type procedure struct {
	name  strategy.Procedure
	solve problem.Procedure
	rule  *theory.Rule
	// lag says how many times fewer steps it gets than the one that suits the problem best.
	lag func(shape) int64
}

// procedures lists them cheapest first.
var procedures = [...]procedure{
	{strategy.Counting, counting.Solve, &theory.Rule{
		Name: "letter-counting", Why: "the two sides of an equation have the same letters, as often and in the same places",
	}, func(s shape) int64 { return pick(s.isPureCycle(), 8, 2) }},
	{strategy.Nielsen, nielsen.Solve, &theory.Rule{
		Name: "nielsen-graph", Why: "no way of matching the equations from the left ends in a solution",
	}, func(s shape) int64 { return pick(s.relations, 0, pick(s.cyclic, 1, 8)) }},
	{strategy.Stabilize, stabilizeRefined, &theory.Rule{
		Name: "stabilization", Why: "refining the languages by the equations leaves no solution",
	}, func(s shape) int64 { return pick(s.relations || s.cyclic && !s.regular, 8, 1) }},
	{strategy.ChainFree, chainfree.Solve, &theory.Rule{
		Name: "chain-free", Why: "the transducers, run together, accept no words that fit",
	}, func(s shape) int64 { return pick(s.relations, 1, 64) }},
	{strategy.Symbolic, symbolic.Solve, &theory.Rule{
		Name: "symbolic-nielsen", Why: "no system that the equations can be rewritten to is solved",
	}, func(s shape) int64 { return pick(s.relations || !s.cyclic, 0, 16) }},
}

func pick(condition bool, then, otherwise int64) int64 {
	if condition {
		return then
	}
	return otherwise
}

// decide finds words for a component, or something that changes the search. If
// hurried, another component has failed already, so only cheap steps are taken.
func (p *plugin) decide(c *constraint.Component, hurried bool) theory.Outcome {
	if outcome, ok := p.decideRegular(c); ok {
		return outcome
	}
	task := p.schedule.task(&c.Relevant, p.shapeOf)
	if task.witness != nil && p.adopt(&c.Relevant, task.witness) && p.parametricCallsHold(&c.Relevant) {
		return theory.Accepted
	}
	if task.attempts == 1 && task.shape.isPureCycle() && !hurried {
		if outcome, ok := p.runProcedures(&c.Relevant, task, false); ok {
			return outcome
		}
	}
	for {
		layout, outcome := p.attemptFixed(c, task)
		unfinished := outcome == fixed.Solved && (!p.parametricCallsHold(&c.Relevant) ||
			task.shape.relations && !p.transductionsHold(&c.Relevant, p.reader(nil, constraint.NewAlphabet(c.Sort))))
		switch {
		case outcome == fixed.Solved && (!unfinished || hurried):
			return theory.Accepted
		case hurried:
			return theory.GaveUp
		case (outcome == fixed.TooLong || layout == nil && p.hasLongWord(&c.Set)) && p.preferShort(&c.Set):
			return theory.Refined
		}
		stuck := outcome == fixed.Undecided || outcome == fixed.TooLong
		patient := unfinished && p.awaitsAutomata(&c.Relevant, task)
		if stuck || patient || p.schedule.isDue(task, unfinished || outcome == fixed.Impossible) {
			if result, ok := p.runProcedures(&c.Relevant, task, stuck || patient); ok {
				return result
			}
		}
		switch {
		case patient:
		case unfinished: // unfolding the transductions goes on from here
			return theory.Accepted
		case outcome == fixed.Learned, outcome == fixed.Impossible && layout.Exclude(), p.lookElsewhere(&c.Relevant, task):
			return theory.Refined
		case outcome == fixed.TooLong && (task.isExhausted() || task.rounds > tooLongRounds):
			return p.host.GiveUp("a model would have more than 2^26 characters")
		case task.isExhausted() && (task.fixedFinished || !stuck):
			return p.host.GiveUp("no procedure decides these string constraints")
		}
	}
}

// tooLongRounds is how long the procedures may try to refute what has no model short enough to build.
const tooLongRounds = 5

// maxSearchedLength is the length past which a word is better laid out than searched letter by letter.
const maxSearchedLength = 30_000

// decideRegular handles one word with nothing but memberships, without building an automaton.
func (p *plugin) decideRegular(c *constraint.Component) (theory.Outcome, bool) {
	set := &c.Relevant
	if len(set.Words) == 0 && len(set.Calls)+len(set.Readings) == 0 {
		return theory.Accepted, true
	}
	if len(set.Words) != 1 || set.Sort != term.String || len(set.Lengths)+len(set.Absences)+len(set.Calls) > 0 {
		return 0, false
	}
	w := set.Words[0]
	if isSpelled(w) || constraint.IsTransduction(w) {
		return 0, false
	}
	defer p.host.Stats().Since("regular", time.Now())
	memberships := c.About(p.Regexes, w)
	before, language := p.Meter.Used(), constraint.Intersection(p.Regexes, memberships)
	if least, _ := language.Bounds(); least > maxSearchedLength && language != p.Regexes.None {
		return 0, false
	}
	if text, ok := p.Regexes.Witness(language); ok {
		p.host.SetValue(w, term.StringValue(text))
		return theory.Accepted, true
	}
	p.Meter.Try(firstSteps+p.Meter.Used()-before, func() {
		memberships = constraint.Shrink(memberships, func(rest []constraint.Membership) bool {
			return p.Regexes.IsEmpty(constraint.Intersection(p.Regexes, rest))
		})
	})
	p.host.Conflict(fixed.RuleEmpty, constraint.Reasons(memberships)...)
	return theory.Refined, true
}

// attemptFixed stands back where the user has asked for another procedure and that one can cope.
func (p *plugin) attemptFixed(c *constraint.Component, t *task) (layout *fixed.Layout, outcome fixed.Outcome) {
	if !p.selection.Runs(strategy.Fixed) && (t.shape.equations || t.shape.relations) && !t.isExhausted() {
		return nil, fixed.Undecided
	}
	defer p.host.Stats().Since(string(strategy.Fixed), time.Now())
	outcome = fixed.Undecided
	steps := p.schedule.fixedSteps
	before, progress := p.Meter.Used(), p.host.Progress()
	if t.fixedFinished = p.Meter.Try(steps, func() { layout, outcome = p.fixed.Attempt(&c.Set) }); !t.fixedFinished {
		if t.fixedFinished = p.Meter.Used()-before < steps; t.fixedFinished { // abandoned for its size
			return nil, fixed.TooLong
		}
		if p.schedule.fixedSteps *= 4; p.host.Progress() != progress {
			outcome = fixed.Learned
		}
	}
	for _, w := range c.Words {
		if outcome == fixed.Solved && constraint.IsTransduction(w) {
			if p.layouts == nil {
				p.layouts = map[*term.Term]*fixed.Layout{}
			}
			p.layouts[w] = layout
		}
	}
	return layout, outcome
}

// shortLength is the length up to which words cost next to nothing.
const shortLength = 1 << 10

func (p *plugin) hasLongWord(set *constraint.Set) bool {
	return slices.ContainsFunc(set.Words, func(w *term.Term) bool { return p.position(p.Length(w)) > shortLength })
}

// preferShort asks arithmetic for words that can be written down, the shorter the better.
func (p *plugin) preferShort(set *constraint.Set) bool {
	for _, most := range []int64{shortLength, 1 << 20, term.MaxWordLen} {
		var bounds []*term.Term
		for _, w := range set.Words {
			bounds = append(bounds, p.Le(p.Length(w), linear.Int(most)))
		}
		if p.host.Prefer(p.And(bounds...), 200) {
			return true
		}
	}
	return false
}

// lookElsewhere keeps one hard assignment from hiding an easy model under another.
func (p *plugin) lookElsewhere(set *constraint.Set, t *task) bool {
	if t.rounds < 4 {
		return false
	}
	var denials []*term.Term
	for _, lit := range set.Literals() {
		denials = append(denials, p.host.Formula(lit.Not()))
	}
	return p.host.Prefer(p.Or(denials...), 100)
}

// runProcedures gives each procedure one turn, and reports whether one of them changed anything.
func (p *plugin) runProcedures(set *constraint.Set, t *task, stuck bool) (outcome theory.Outcome, ok bool) {
	steps, before := p.schedule.begin(t, stuck), p.Meter.Used()
	defer func() { p.schedule.end(t, p.Meter.Used()-before, ok) }()
	var tr *translation
	if !p.Meter.Try(2*steps, func() { tr = p.translate(set) }) {
		if p.Meter.Used()-before < 2*steps {
			t.giveUpAll()
		}
		return 0, false
	}
	t.meet(tr)
	for _, i := range t.order(p.selection) {
		proc, lag := &procedures[i], t.lag(p.selection, i)
		if t.finished[i] || steps/lag < leastSteps {
			continue
		}
		env := problem.NewEnv(p.host, p.Regexes.Automata(), tr.context)
		result, finished := p.runProcedure(proc, env, tr.problem, steps/lag)
		t.finished[i] = finished
		switch result.Verdict {
		case sat.Unsat:
			if tr.refute(proc.rule, result.Why, env.Used()) {
				return theory.Refined, true
			}
		case sat.Sat:
			found, needs := tr.witness(env, result.Words)
			if t.witness = found; p.adopt(set, found) {
				return theory.Accepted, true
			}
			if p.host.Prefer(needs, 16+4*p.components) {
				return theory.Refined, true
			}
		}
	}
	return 0, false
}

// runProcedure reports the result, and whether more steps would not change it.
func (p *plugin) runProcedure(proc *procedure, env *problem.Env, prob *problem.Problem, steps int64) (result problem.Result, finished bool) {
	defer p.host.Stats().Since(string(proc.name), time.Now())
	before := p.Meter.Used()
	p.Meter.Try(steps, func() { result = problem.Decide(env, prob, proc.solve) })
	return result, p.Meter.Used()-before < steps
}
