package quantifiers

// This file states instances and witnesses. The instance of a match lasts as long as the match does, so those that one
// branch of the search needed are no burden in the others. One that refutes a model is kept, so that the model stays refuted.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hashing"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/lifting"
	"github.com/weftsolver/weft/internal/theories/quantifiers/ematch"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleInstance = &theory.Rule{Name: "instance", Why: "what holds for all values holds for these"}
	ruleWitness  = &theory.Rule{
		Name: "witness", Why: "what does not hold for all values fails for some, which get names", Defines: true,
	}
)

// A quantifier is a closed, simplified forall.
type quantifier struct {
	*term.Term
	lit     sat.Lit
	isAxiom bool // it is true whatever the search decides
	weight  int
	heat    int    // its matches of late generations on the current branch
	counter string // its name in the statistics, if it has a :qid

	witnesses []*term.Term // of its failure

	// These are nil until they are needed.
	open     []*term.Term // see [plugin.openTermsOf]
	triggers []trigger
	eager    []*ematch.Trigger

	refutations  int          // how many models have broken it
	wasRead      bool         // as a scan
	scan         lifting.Scan // nil if it is none
	hasAutomaton bool
}

// defaultWeight is that of z3.
const defaultWeight = 1

func newQuantifier(t *term.Term, lit sat.Lit) *quantifier {
	q := &quantifier{Term: t, lit: lit, weight: defaultWeight}
	for _, name := range attribute(t, ":qid") {
		q.counter = ruleInstance.Name + "." + string(name.Runes())
	}
	for _, value := range attribute(t, ":weight") {
		q.weight = maxCost + 1
		if weight, fits := value.Int64(); fits {
			q.weight = int(min(max(weight, 0), maxCost+1))
		}
	}
	return q
}

// attribute returns the values that a quantifier has for a keyword.
func attribute(t *term.Term, keyword string) (values []*term.Term) {
	for _, a := range t.Attributes() {
		if string(a.Arg(0).Runes()) == keyword {
			values = append(values, a.Arg(1))
		}
	}
	return values
}

type instance struct {
	terms   []*term.Term
	formula *term.Term // simplified
	isKept  bool
}

// A key is a hash of a quantifier and some numbers. A collision could only cost an instance.
type key uint64

func keyOf(q *quantifier, terms []*term.Term, number func(*term.Term) int) key {
	hash := hashing.Mix(0, uint64(q.ID()))
	for _, t := range terms {
		hash = hashing.Mix(hash, uint64(number(t)))
	}
	return key(hash)
}

func (p *plugin) skolemize(q *quantifier) (news bool) {
	if q.witnesses != nil {
		return false
	}
	for _, v := range q.Bound() {
		q.witnesses = append(q.witnesses, p.Fresh(v.Name(), v.Sort()))
	}
	failure := p.Not(p.Simplify(p.Instantiate(q.Term, q.witnesses...)))
	clause := p.Hints.Cite(p.Or(q.Term, failure), hint.Witness, append([]*term.Term{q.Term}, q.witnesses...)...)
	return p.define(ruleWitness, q.Term, clause, p.generations.of(q.Term))
}

// instanceAt returns the instance with the given terms, whether it was stated or not.
func (p *plugin) instanceAt(q *quantifier, terms []*term.Term) *instance {
	k := instanceKey{q, keyOf(q, terms, (*term.Term).ID)}
	if known := p.instances[k]; known != nil {
		return known
	}
	made := &instance{terms: slices.Clone(terms), formula: p.Simplify(p.Instantiate(q.Term, terms...))}
	p.instances[k] = made
	p.effort.made++
	return made
}

type instanceKey struct {
	quantifier *quantifier
	terms      key
}

// admits counts an instance, unless it must not be stated.
func (p *plugin) admits(q *quantifier, in *instance, generation int) bool {
	// Such an instance would outlast the formula that gave the sort so many elements.
	if !p.hasInstancesLeft() || p.hasAbstractValues && slices.ContainsFunc(in.terms, holdsAbstractValue) {
		return false
	}
	p.effort.instances++
	if q.counter != "" {
		p.host.Stats().Add(q.counter, 1)
	}
	p.generations.lower(in.formula, generation)
	if p.Hints != nil { // the engine states either of these
		step := append([]*term.Term{q.Term}, in.terms...)
		p.Hints.Cite(in.formula, "instance", step...)
		p.Hints.Cite(p.Implies(q.Term, in.formula), "instance", step...)
	}
	return true
}

// deduce states an instance until the current level is undone, and reports whether the search has to propagate it.
// A search without a guide keeps the instance.
func (p *plugin) deduce(q *quantifier, in *instance, generation int) (news bool) {
	switch {
	case !p.admits(q, in, generation):
		return false
	case p.isFollowing():
		return p.guide.Deduce(ruleInstance, in.formula, q.lit)
	}
	return p.host.Define(ruleInstance, q.Term, p.Implies(q.Term, in.formula))
}

// keep states an instance for as long as the quantifier is relevant, and reports whether that is news.
func (p *plugin) keep(q *quantifier, in *instance, generation int) (news bool) {
	if in.isKept || !p.admits(q, in, generation) {
		return false
	}
	in.isKept = true
	return p.define(ruleInstance, q.Term, p.Implies(q.Term, in.formula), generation)
}

// instantiate is [plugin.keep] for terms that no trigger has found.
func (p *plugin) instantiate(q *quantifier, terms []*term.Term) (news bool) {
	generation := 1 + max(p.generations.of(q.Term), p.generations.highest(terms))
	return generation <= maxGeneration && p.keep(q, p.instanceAt(q, terms), generation)
}

// define states a formula whose new terms belong to the given generation.
func (p *plugin) define(rule *theory.Rule, owner, formula *term.Term, generation int) (news bool) {
	outer := p.generations.current
	p.generations.current = generation
	news = p.host.Define(rule, owner, formula)
	p.generations.current = outer
	if news && p.isHelper {
		p.stated = append(p.stated, statement{rule, formula})
	}
	return news
}

// oldestFirst sorts terms by their generation.
func (p *plugin) oldestFirst(terms []*term.Term) []*term.Term {
	slices.SortStableFunc(terms, func(a, b *term.Term) int { return p.generations.of(a) - p.generations.of(b) })
	return terms
}
