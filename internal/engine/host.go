package engine

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type lemma struct {
	fact
	premises []sat.Lit
	active   bool
}

type lemmaKey struct {
	conclusion *term.Term
	premises   string
}

// Store implements [theory.Host].
func (e *Engine) Store() *term.Store { return e.config.Store }

// Search implements [theory.Host].
func (e *Engine) Search() theory.Search { return e }

// Narrator implements [theory.Host].
func (e *Engine) Narrator() theory.Narrator { return e }

// Effort implements [theory.Host].
func (e *Engine) Effort() theory.Effort {
	return theory.Effort{Meter: e.config.Meter, Stats: e.config.Stats}
}

// Tick implements [theory.Host].
func (e *Engine) Tick(steps int) { e.config.Meter.Tick(steps) }

// Simplify implements [theory.Host].
func (e *Engine) Simplify(t *term.Term) *term.Term { return e.config.simplifier.Simplify(t) }

// Literal implements [theory.Host].
func (e *Engine) Literal(f *term.Term) sat.Lit {
	if n := e.findNode(f); n != nil && n.active && (!isConnective(f) || !e.isUnnamed[f]) {
		return n.lit
	}
	defer e.config.Meter.Resume(e.config.Meter.Suspend())
	lit := e.encode(f).lit
	if e.isUnnamed[f] { // the core would need a conflict to learn that it holds
		delete(e.isUnnamed, f)
		e.addClause(ruleAssertion, lit)
	}
	return lit
}

// Formula implements [theory.Host].
func (e *Engine) Formula(lit sat.Lit) *term.Term {
	return e.build.Signed(e.vars[lit.Var()].node.term, lit.Positive())
}

// Truth implements [theory.Host].
func (e *Engine) Truth(lit sat.Lit) sat.Truth {
	switch v := int(lit.Var()); {
	case e.online != nil:
		return e.online.Truth(lit)
	case v >= len(e.snapshot):
		return sat.Unassigned
	case e.snapshot[v] == lit.Positive():
		return sat.True
	}
	return sat.False
}

func negated(lits []sat.Lit) []sat.Lit {
	out := make([]sat.Lit, len(lits), len(lits)+1)
	for i, l := range lits {
		out[i] = l.Not()
	}
	return out
}

func (e *Engine) learn(rule *theory.Rule, clause []sat.Lit) {
	e.count(rule)
	e.clashed = true
	e.sink.Conflict(rule, clause)
}

func (e *Engine) count(rule *theory.Rule) {
	e.progress++
	e.config.Stats.Add(rule.Name, 1)
}

// Conflict implements [theory.Host].
func (e *Engine) Conflict(rule *theory.Rule, because ...sat.Lit) {
	e.recordFormula(rule, nil, because)
	e.learn(rule, negated(because))
}

// Imply implements [theory.Host].
func (e *Engine) Imply(rule *theory.Rule, lit sat.Lit, because func() []sat.Lit) {
	e.imply(lit, reason{rule: rule, because: because})
}

func (e *Engine) imply(lit sat.Lit, why reason) {
	switch truth := e.Truth(lit); {
	case truth == sat.False:
		rule, causes := e.explain(lit, why)
		e.learn(rule, append(negated(causes), lit))
	case truth == sat.Unassigned && e.online != nil:
		e.vars[lit.Var()].reason = why
		e.online.Imply(lit)
		if e.depth == 0 && e.config.Record { // the core never asks about level 0
			e.explain(lit, why)
		}
	}
}

// explain returns the rule and the literals that imply lit, and records that clause.
func (e *Engine) explain(lit sat.Lit, why reason) (*theory.Rule, []sat.Lit) {
	var causes []sat.Lit
	if why.because != nil {
		causes = why.because()
	} else {
		proof := e.equalities.graph.Explain(why.claim)
		why.rule = ruleOf(proof, why.claim)
		causes = proof.Literals
	}
	e.record(why.rule, lit, causes...)
	return why.rule, causes
}

// Foresee implements [theory.Search].
func (e *Engine) Foresee(rule *theory.Rule, lit, premise sat.Lit) {
	if e.online == nil {
		e.record(rule, lit, premise)
		e.core.AddClause(premise.Not(), lit)
	}
}

// Lemma implements [theory.Host].
func (e *Engine) Lemma(rule *theory.Rule, conclusion *term.Term, premises ...sat.Lit) bool {
	if conclusion == e.build.Bool(true) {
		return false
	}
	premises = slices.Compact(slices.Sorted(slices.Values(premises)))
	l, isNew := e.addLemma(rule, conclusion, premises)
	if l != nil {
		e.count(rule)
		e.recordFormula(rule, conclusion, premises)
	}
	return isNew
}

// addLemma returns the lemma if the core did not have it, and whether the search changes.
func (e *Engine) addLemma(rule *theory.Rule, conclusion *term.Term, premises []sat.Lit) (*lemma, bool) {
	defer e.config.Meter.Resume(e.config.Meter.Suspend())
	var key []byte
	for _, l := range premises {
		key = binary.AppendUvarint(key, uint64(l))
	}
	if l := e.known[lemmaKey{conclusion, string(key)}]; l != nil {
		asleep := !l.active
		e.wakeLemma(l)
		if asleep {
			e.progress++
		}
		return nil, asleep
	}
	l := &lemma{premises: premises}
	e.known[lemmaKey{conclusion, string(key)}] = l
	if n := e.registering; n != nil {
		n.consequences = append(n.consequences, l)
	}
	l.fact = e.require(rule, conclusion, negated(premises)...)
	e.guide.owe(duty{l.formula, func() bool { return e.applies(l) }, deduced})
	e.wakeLemma(l)
	return l, true
}

// Split implements [theory.Host].
func (e *Engine) Split(f *term.Term) bool {
	l, isNew := e.addLemma(ruleSplit, e.build.App(term.OpOr, f, e.build.Not(f)), nil)
	if l != nil {
		e.progress++
		e.config.Stats.Add(ruleSplit.Name, 1)
	}
	return isNew
}

// Define implements [theory.Host].
func (e *Engine) Define(rule *theory.Rule, owner, f *term.Term) bool {
	defer e.config.Meter.Resume(e.config.Meter.Suspend())
	n := e.encode(owner)
	if f == e.build.Bool(true) || slices.ContainsFunc(n.definitions, func(d definition) bool { return d.formula.term == f }) {
		return false
	}
	e.count(rule)
	e.recordFormula(rule, f, nil)
	made := e.require(rule, f)
	n.definitions = append(n.definitions, definition{fact: made})
	e.wakeDefinition(n, len(n.definitions)-1)
	if n.isReached {
		e.guide.owe(duty{made.formula, func() bool { return n.isReached }, n.urgency})
	}
	return true
}

// Progress implements [theory.Search].
func (e *Engine) Progress() int { return e.progress }

// GiveUp implements [theory.Host].
func (e *Engine) GiveUp(cause string) theory.Outcome {
	e.cause = cause
	return theory.GaveUp
}

// Recording implements [theory.Narrator].
func (e *Engine) Recording() bool { return e.config.Record }

// Narrate implements [theory.Narrator].
func (e *Engine) Narrate(steps []theory.Step) { e.recorded[len(e.recorded)-1].Steps = steps }

func (e *Engine) record(rule *theory.Rule, conclusion sat.Lit, premises ...sat.Lit) {
	if e.config.Record {
		e.recordFormula(rule, e.Formula(conclusion), premises)
	}
}

func (e *Engine) recordFormula(rule *theory.Rule, conclusion *term.Term, premises []sat.Lit) {
	if !e.config.Record {
		return
	}
	clause := theory.Clause{Kind: theory.Propagation, Rule: rule, Conclusion: conclusion}
	for _, l := range premises {
		clause.Literals = append(clause.Literals, e.Formula(l.Not()))
	}
	switch {
	case conclusion == nil || conclusion == e.build.Bool(false):
		clause.Kind = theory.Conflict
	case conclusion.Op() == term.OpOr:
		clause.Literals = append(clause.Literals, conclusion.Args()...)
	default:
		clause.Literals = append(clause.Literals, conclusion)
	}
	if rule.Defines {
		clause.Kind = theory.Definition
	}
	e.recorded = append(e.recorded, clause)
}
