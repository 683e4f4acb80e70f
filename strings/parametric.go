package strings

// This file hands package parametric the calls that no finite transducer decides:
// those on sequences, and those whose guards have parameters.

import (
	"cmp"
	"slices"
	"time"

	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/parametric"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// firstProgramSteps is the first budget of the straight-line procedure. After a
// turn in vain, the rest of the search gets as many steps before it has another.
const firstProgramSteps = 1 << 21

// Writing down words of up to maxPaidLength elements does not count against that budget.
const (
	stepsPerElement = 256
	maxPaidLength   = 1 << 20
)

type parametrics struct {
	solver  *parametric.Solver
	steps   int64
	resumes int64                     // the meter's count from which it may run again
	names   map[*term.Term]*term.Term // a fresh variable for each parameter that no assertion holds
}

// parametricSolver builds the solver on first use, which most queries never come to.
func (p *plugin) parametricSolver() *parametric.Solver {
	if p.parametrics.solver == nil {
		p.parametrics = parametrics{solver: parametric.New(p.host, p.Reducer), steps: firstProgramSteps, names: map[*term.Term]*term.Term{}}
	}
	return p.parametrics.solver
}

func (p *plugin) runsParametric() bool {
	return !slices.Contains(p.selection.Without, strategy.Parametric)
}

func (p *plugin) parametricCalls(set *constraint.Set) (calls []constraint.Call) {
	for _, c := range set.Calls {
		if a, _ := p.machines.Predicate(c.App, c.Lit.Positive()); a == nil && p.runsParametric() {
			calls = append(calls, c)
		}
	}
	return calls
}

var ruleParameter = &theory.Rule{Name: "parameter", Why: "a fresh variable may name any term", Defines: true}

// nameParameters makes sure that the model has a value for all that the guards of a call speak of.
func (p *plugin) nameParameters(app *term.Term) (news bool) {
	for _, t := range p.parametricSolver().Parameters(app) {
		if p.Meter.Tick(len(p.host.Relevant()) / 16); slices.Contains(p.host.Relevant(), t) {
			continue
		}
		if p.parametrics.names[t] == nil {
			p.parametrics.names[t] = p.Fresh("parameter", t.Sort())
		}
		news = p.host.Define(ruleParameter, app, p.Eq(p.parametrics.names[t], t)) || news
	}
	return news
}

// checkParametric unfolds a call unless running it shows that the candidate model has it right.
func (p *plugin) checkParametric(app *term.Term) (wrong, news bool) {
	if p.runsParametric() {
		if p.nameParameters(app) {
			return true, true
		}
		if holds, known := p.parametricSolver().Holds(app, p.host.Value); known {
			wrong = holds != p.holds(app)
			return wrong, wrong && p.unfoldAside(app)
		}
	}
	news = p.unfoldCall(app)
	return news, news
}

// unfoldAside unfolds a call in a lemma, which only the search at fixed lengths heeds.
// So the procedures go on with the constraints as they were.
func (p *plugin) unfoldAside(app *term.Term) (news bool) {
	body := p.Simplify(machine.Unfold(p.Store, p.Meter, app))
	if news = p.host.Lemma(ruleCall, p.Signed(body, p.holds(app)), p.host.TrueLiteral(app)); news {
		p.keepTracksShort(app)
	}
	return news
}

// valuesUnder reads words that may still change. The host would remember the value of a concatenation.
func (p *plugin) valuesUnder(words witness) func(*term.Term) term.Value {
	return func(w *term.Term) term.Value {
		if value, ok := words[w]; ok {
			return value
		} else if w.Op() != term.OpConcat {
			return p.host.Value(w)
		}
		alphabet := constraint.NewAlphabet(w.Sort())
		return alphabet.Word(p.reader(words, alphabet)(w))
	}
}

// brokenCalls returns the calls that are known to be wrong on the given words.
func (p *plugin) brokenCalls(calls []constraint.Call, value func(*term.Term) term.Value) []constraint.Call {
	return slices.DeleteFunc(slices.Clone(calls), func(c constraint.Call) bool {
		holds, known := p.parametricSolver().Holds(c.App, value)
		return !known || holds == c.Lit.Positive()
	})
}

func (p *plugin) parametricCallsHold(set *constraint.Set) bool {
	return len(p.brokenCalls(p.parametricCalls(set), p.valuesUnder(nil))) == 0
}

// A program is a component with parametric calls, and the later ones that hold their tracks of other sorts.
type program struct {
	components []*constraint.Component
	calls      []constraint.Call
	solved     bool
}

// programs returns the program of each component, or nothing if none has parametric calls.
func (p *plugin) programs(components []*constraint.Component) map[*constraint.Component]*program {
	if !slices.ContainsFunc(components, func(c *constraint.Component) bool { return len(p.parametricCalls(&c.Relevant)) > 0 }) {
		return nil
	}
	home, group := map[*term.Term]int{}, make([]int, len(components)) // a group is named by its first component
	for i, c := range components {
		group[i] = i
		for _, w := range c.Words {
			home[w] = i
		}
	}
	for i, c := range components {
		for _, call := range c.Relevant.Calls {
			for _, track := range parametric.Tracks(call.App) {
				if j, ok := home[track]; ok && group[i] != group[j] {
					p.Meter.Tick(len(group))
					rename(group, max(group[i], group[j]), min(group[i], group[j]))
				}
			}
		}
	}
	programs := map[*constraint.Component]*program{}
	for i, c := range components {
		first := components[group[i]]
		if programs[first] == nil {
			programs[first] = &program{}
		}
		prog := programs[first]
		programs[c] = prog
		prog.components, prog.calls = append(prog.components, c), append(prog.calls, c.Relevant.Calls...)
	}
	return programs
}

func rename(names []int, from, to int) {
	for i, name := range names {
		if name == from {
			names[i] = to
		}
	}
}

// decideIn decides a component as a part of its program if it can, and else by itself.
func (p *plugin) decideIn(prog *program, c *constraint.Component, hurried bool) theory.Outcome {
	if before := p.Meter.Used(); prog != nil && c == prog.components[0] && before >= p.parametrics.resumes {
		outcome, ok := p.solveProgram(prog)
		if prog.solved = ok && outcome == theory.Accepted; ok {
			return outcome
		}
		p.parametrics.resumes = 2*p.Meter.Used() - before
	}
	if prog != nil && prog.solved {
		return theory.Accepted
	}
	return p.decide(c, hurried)
}

// solveProgram runs the straight-line procedure. If it accepts, all components of the program have their words.
func (p *plugin) solveProgram(prog *program) (theory.Outcome, bool) {
	if len(p.parametricCalls(&constraint.Set{Calls: prog.calls})) == 0 {
		return 0, false
	}
	news := false
	for _, c := range prog.calls {
		news = p.nameParameters(c.App) || news
	}
	if news {
		return theory.Refined, true
	}
	sets := make([]*constraint.Set, len(prog.components))
	for i, c := range prog.components {
		if sets[i] = &c.Relevant; c.Sort.Elem().IsWord() && c.Sort != sets[0].Sort { // its elements may have no values yet
			return 0, false
		}
		if c.Sort == term.String && slices.ContainsFunc(sets[i].Words, rewritesLetters) { // it would take them for variables
			return 0, false
		}
	}
	switch words, lemma := p.searchProgram(sets); {
	case lemma != nil:
		return theory.Refined, p.state(lemma, prog.calls[0].App)
	case words == nil:
		return 0, false
	default:
		return p.adoptProgram(prog, sets, words)
	}
}

func (p *plugin) searchProgram(sets []*constraint.Set) (words witness, lemma *parametric.Lemma) {
	defer p.host.Stats().Since(string(strategy.Parametric), time.Now())
	steps, before := p.parametrics.steps, p.Meter.Used()
	for _, set := range sets {
		for _, w := range set.Lengths {
			steps += stepsPerElement * int64(min(p.position(p.Length(w)), maxPaidLength))
		}
	}
	if !p.Meter.Try(steps, func() { words, lemma = p.parametricSolver().Solve(sets...) }) {
		p.parametrics.steps = max(p.parametrics.steps, 4*(p.Meter.Used()-before))
	}
	return words, lemma
}

// state adds a lemma. If the search has had it and still breaks it, its atoms are made relevant.
func (p *plugin) state(l *parametric.Lemma, owner *term.Term) (news bool) {
	if l.Conclusion == p.Bool(false) {
		p.host.Conflict(l.Rule, l.Premises...)
		return true
	}
	cases := []*term.Term{l.Conclusion}
	for _, lit := range l.Premises {
		cases = append(cases, p.host.Formula(lit.Not()))
	}
	return p.host.Lemma(l.Rule, l.Conclusion, l.Premises...) || p.host.Define(l.Rule, owner, p.Or(cases...))
}

// adoptProgram takes the words if they satisfy what the procedure has left out.
// Else it restates the disequations and negated calls that they break, in terms that it knows.
func (p *plugin) adoptProgram(prog *program, sets []*constraint.Set, words witness) (theory.Outcome, bool) {
	value := p.valuesUnder(words)
	isEqual := func(e constraint.Pair) bool { return value(e.A).Equal(value(e.B)) }
	broken := p.brokenCalls(prog.calls, value)
	if len(broken) == 0 && !slices.ContainsFunc(sets, func(set *constraint.Set) bool { return !p.adopt(set, words) }) {
		return theory.Accepted, true
	}
	news := false
	for _, c := range broken {
		if !c.Lit.Positive() {
			p.Meter.Try(p.parametrics.steps, func() { news = p.define(c.App, p.parametricSolver().Output(c.App)) || news })
		}
	}
	for _, set := range sets {
		if slices.ContainsFunc(set.Equations, func(e constraint.Pair) bool { return !isEqual(e) }) {
			continue
		}
		for _, d := range set.Disequations {
			if isEqual(d) {
				axiom, equation := p.Difference(d.A, d.B), p.host.Formula(d.Lit.Not())
				news = p.host.Define(axiom.Rule, equation, p.Or(equation, axiom.Formula)) || news
			}
		}
	}
	return theory.Refined, news
}

// withCalls adds the traits of a set's parametric calls to its shape.
func (p *plugin) withCalls(s shape, set *constraint.Set) shape {
	for _, c := range p.parametricCalls(set) {
		isLanguage := len(parametric.Tracks(c.App)) == 1
		s.regular, s.relations = s.regular || isLanguage, s.relations || !isLanguage
	}
	return s
}

// addTypes adds the parametric calls of a translated set, over an alphabet of element types.
func (t *translation) addTypes() {
	if len(t.parametricCalls(t.set)) == 0 {
		return
	}
	if t.set.Sort.Elem() == term.Bool {
		t.letter(t.Bool(false))
		t.letter(t.Bool(true))
		t.separateElements()
	}
	// The relations get their automata last, so that the types can tell the letters of their tracks apart.
	pool, first := t.Regexes.Automata(), len(t.problem.Relations)
	for _, c := range t.set.Calls {
		r := problem.Relation{Why: t.because(c.Lit)}
		for _, track := range parametric.Tracks(c.App) {
			if track.Sort() == t.set.Sort {
				r.Tracks = append(r.Tracks, t.word(track))
			}
		}
		t.problem.Relations = append(t.problem.Relations, r)
	}
	t.types = t.parametricSolver().Types(t.set, t.problem, t.elements, t.alphabet)
	relations := slices.Clone(t.problem.Relations[first:])
	if t.problem.Relations = t.problem.Relations[:first]; t.types == nil {
		return
	}
	for i, r := range relations {
		switch r.Machine = t.types.Automata[i]; {
		case r.Machine == nil:
		case len(r.Tracks) > 1:
			t.problem.Relations = append(t.problem.Relations, r)
		default:
			index := t.variable(parametric.Tracks(t.set.Calls[i].App)[0])
			v := &t.problem.Vars[index]
			v.Lang, v.Why = pool.Intersect(cmp.Or(v.Lang, pool.All()), r.Machine.Language(pool, 0)), v.Why.Union(r.Why)
		}
	}
	t.problem.Always = t.problem.Always.Union(t.given(t.types.Condition))
}

var ruleTypes = &theory.Rule{
	Name: "element-types", Why: "the equations have no solution unless an element of one of these types exists", Defines: true,
}

// typedRule returns the rule for a procedure's refutation.
func (t *translation) typedRule(rule *theory.Rule) *theory.Rule {
	if t.types != nil && parametric.HasFresh(t.types.Condition) {
		return ruleTypes
	}
	return rule
}

// realise puts elements in the place of types, and says that the parameters keep the values that those fit.
func (t *translation) realise(words [][]rune) ([][]rune, *term.Term) {
	if t.types == nil {
		return words, t.Bool(true)
	}
	t.Meter.Try(t.parametrics.steps, func() { words = t.types.Realise(words) })
	return words, t.parametricSolver().Pinned()
}
