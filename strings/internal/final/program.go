package final

// A call is parametric if no finite transducer decides it: it is on sequences, or its guards have
// parameters or too many letters for a table. This file hands such calls to package parametric.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// parametric builds the solver on first use, which most queries never come to.
func (k *Checker) parametric() *parametric.Solver {
	if k.sequences == nil {
		k.sequences = parametric.New(k.host, k.Reducer)
	}
	return k.sequences
}

func (k *Checker) parametricCalls(set *constraint.Set) []constraint.Call {
	if !k.selection.Runs(strategy.Parametric) {
		return nil
	}
	var calls []constraint.Call
	for _, call := range set.Calls {
		if automaton, _ := k.machines.Automaton(call); automaton == nil {
			calls = append(calls, call)
		}
	}
	return calls
}

func isLanguage(call constraint.Call) bool { return len(parametric.Tracks(call.App)) == 1 }

// A program is a component with parametric calls, and those that hold its tracks of other sorts.
type program struct {
	components []*component
	sets       []*constraint.Set // what is relevant of each
	calls      []constraint.Call
}

// findPrograms tells each component its program, if any has parametric calls.
func (k *Checker) findPrograms(components []*component) {
	if !slices.ContainsFunc(components, (*component).hasParametricCalls) {
		return
	}
	home := map[*term.Term]int{}
	for i, c := range components {
		for _, w := range c.Words {
			home[w] = i
		}
	}
	var shared graph.Partition
	for i, c := range components {
		for _, call := range c.Relevant.Calls {
			for _, track := range parametric.Tracks(call.App) {
				if j, ok := home[track]; ok {
					shared.Join(i, j)
				}
			}
		}
	}
	for _, members := range graph.Classes(&shared, components) {
		p := &program{components: members}
		for _, c := range members {
			c.program = p
			p.sets = append(p.sets, &c.Relevant)
			p.calls = append(p.calls, c.Relevant.Calls...)
		}
	}
}

func (c *component) hasParametricCalls() bool { return len(c.parametricCalls(&c.Relevant)) > 0 }

func leadsProgram(c *component) bool {
	p := c.program
	return p != nil && p.components[0] == c && slices.ContainsFunc(p.components, (*component).hasParametricCalls)
}

const (
	// programSteps are many, since nothing else decides such programs, and each guard costs a query.
	programSteps = 1 << 21
	// Writing down words of up to maxPaidLength elements is paid on top.
	stepsPerElement = 256
	maxPaidLength   = 1 << 20
)

func programShare(c *component) share {
	steps := int64(programSteps)
	for _, set := range c.program.sets {
		for _, w := range set.Lengths {
			steps += stepsPerElement * int64(min(c.position(c.Length(w)), maxPaidLength))
		}
	}
	return share{steps: steps, slowdown: firstChoice}
}

// solveProgram finds words for all components of the program that c leads.
func solveProgram(c *component, steps int64) result {
	p := c.program
	news := c.tryBytes()
	for _, call := range p.calls {
		news = c.nameParameters(call.App) || news
	}
	if news {
		return lemma
	}
	if !p.isReadable() {
		return notMine
	}
	var words witness
	var learned *parametric.Lemma
	ended := c.within(steps, func() { words, learned = c.parametric().Solve(p.sets...) })
	switch {
	case ended != finished:
		return ended.failure()
	case learned != nil:
		return lemmaIf(c.state(learned, p.calls[0].App))
	case words == nil:
		return notMine
	}
	return c.adoptProgram(p, words)
}

// isReadable reports whether the straight-line procedure understands all words of the program.
func (p *program) isReadable() bool {
	for _, set := range p.sets {
		if set.Sort.Elem().IsWord() && set.Sort != p.sets[0].Sort { // its elements may have no values yet
			return false
		}
		if set.Sort == term.String && slices.ContainsFunc(set.Words, rewritesLetters) { // it would take them for variables
			return false
		}
	}
	return true
}

func rewritesLetters(t *term.Term) bool { return constraint.IsTransduction(t) && t.Op() != term.OpRev }

var ruleParameter = &theory.Rule{Name: "parameter", Why: "a fresh variable may name any term", Defines: true}

// nameParameters makes sure that the model has a value for all that the guards of a call speak of.
func (k *Checker) nameParameters(app *term.Term) (news bool) {
	for _, t := range k.parametric().Parameters(app) {
		k.Meter.Tick(len(k.host.Relevant()) / 16)
		if slices.Contains(k.host.Relevant(), t) {
			continue
		}
		if k.parameters[t] == nil {
			k.parameters[t] = k.Fresh("parameter", t.Sort())
		}
		news = k.host.Define(ruleParameter, app, k.Eq(k.parameters[t], t)) || news
	}
	return news
}

// state adds a lemma. If the search has had it and still breaks it, its atoms are made relevant.
func (k *Checker) state(l *parametric.Lemma, owner *term.Term) (news bool) {
	if l.Conclusion == k.Bool(false) {
		k.host.Conflict(l.Rule, l.Premises...)
		return true
	}
	cases := []*term.Term{l.Conclusion}
	for _, lit := range l.Premises {
		cases = append(cases, k.host.Formula(lit.Not()))
	}
	return k.host.Lemma(l.Rule, l.Conclusion, l.Premises...) || k.host.Define(l.Rule, owner, k.Or(cases...))
}

// adoptProgram takes the words if they satisfy what the procedure has left out.
// Else it restates the disequations and negated calls that they break, in terms that it knows.
func (k *Checker) adoptProgram(p *program, words witness) result {
	value := k.valuesUnder(words)
	broken := k.brokenCalls(p.calls, value)
	if len(broken) == 0 && all(p.sets, func(set *constraint.Set) bool { return k.adopt(set, words) }) {
		for _, c := range p.components {
			c.solved = true
		}
		return model
	}
	news := false
	for _, call := range broken {
		if !call.Lit.Positive() {
			k.Meter.Try(programSteps, func() { news = k.Define(call.App, k.parametric().Output(call.App)) || news })
		}
	}
	for _, set := range p.sets {
		news = k.splitDisequations(set, value) || news
	}
	return lemmaIf(news)
}

// splitDisequations says how the sides of each broken disequation may differ, provided that the equations hold.
func (k *Checker) splitDisequations(set *constraint.Set, value func(*term.Term) term.Value) (news bool) {
	areEqual := func(e constraint.Pair) bool { return value(e.A).Equal(value(e.B)) }
	if !all(set.Equations, areEqual) {
		return false
	}
	for _, d := range set.Disequations {
		if areEqual(d) {
			difference := k.Difference(d.A, d.B)
			equation := k.host.Formula(d.Lit.Not())
			news = k.host.Define(difference.Rule, equation, k.Or(equation, difference.Formula)) || news
		}
	}
	return news
}

// valuesUnder reads terms under a witness, without fixing them in the candidate model.
func (k *Checker) valuesUnder(words witness) func(*term.Term) term.Value {
	return func(w *term.Term) term.Value {
		if value, ok := words[w]; ok {
			return value
		}
		if w.Op() != term.OpConcat {
			return k.host.Value(w)
		}
		speller := k.newSpeller(w.Sort(), words)
		return speller.alphabet.Word(speller.text(w))
	}
}

// brokenCalls returns the calls that are known to be wrong on the given values.
func (k *Checker) brokenCalls(calls []constraint.Call, value func(*term.Term) term.Value) []constraint.Call {
	var broken []constraint.Call
	for _, call := range calls {
		holds, known := k.parametric().Holds(call.App, value)
		if known && holds != call.Lit.Positive() {
			broken = append(broken, call)
		}
	}
	return broken
}

func (k *Checker) parametricCallsHold(set *constraint.Set) bool {
	return len(k.brokenCalls(k.parametricCalls(set), k.valuesUnder(nil))) == 0
}
