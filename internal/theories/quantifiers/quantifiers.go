// Package quantifiers is the plugin for quantifiers, general recursive functions, maps and folds.
//
// It decides nothing by itself. It states instances and unfoldings, which other theories
// decide, until they contradict each other or the candidate model turns out to be right.
// A quantifier is an atom. A false one gets fresh constants for a counterexample
// (instance.go). A true one is instantiated in these ways, cheapest first:
//
//   - with the terms that match its triggers (trigger.go, match.go);
//   - at the values where the candidate model breaks it (model.go, refute.go);
//   - at all positions of a word at once, by an automaton (positions.go);
//   - by guesses, where the model cannot be checked (guess.go).
//
// Calls are in unfold.go, induction.go and derivative.go, and maps and folds in fold.go. See docs/theories/quantifiers.md.
package quantifiers

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	*hosting.Maker
	host    *hosting.Host
	options Options
	isUsed  bool
	level   int

	hasAbstractValues bool // some formula has named an element of an uninterpreted sort

	quantifiers map[*term.Term]*quantifier
	heads       map[head]bool            // of all patterns in triggers
	stock       map[term.Sort]*term.Term // a constant for each sort that has lacked a term
	generations generations
	compared    map[*term.Term]bool // the equations that have a place of difference
	unfolded    map[*term.Term]bool
	escapes     map[*term.Term]*term.Term // for a call, when the recursion stops before it
	endless     map[*term.Func]bool       // a call on constants did not end
	deriver     *deriver                  // nil until a call needs it
	effort      effort

	// These last for one final check.
	universals []*quantifier // relevant and true
	refuted    []*quantifier // relevant and false
	completion completion
}

// effort is what one solve has done and may still do.
type effort struct {
	rounds      int // reviews that found the candidate model wrong
	refutations int // those of them that looked for counterexamples
	instances   int
	unfoldings  int
	credit      int // the instances that may be added before the other theories get their turn
	generation  int // the highest that an instance may have
}

const (
	// firstGeneration lets definitions unfold a few levels deep before any model is built.
	firstGeneration = 8
	// creditPerRound is small at first, since many goals need none of the axioms that they come with.
	creditPerRound = 200
	// A search that passes one of these is most likely endless. They also bound its memory.
	maxGeneration = 50
	maxRounds     = 1000
	maxUnfoldings = 2000
	maxInstances  = 30_000
)

func (e *effort) isSpent() bool {
	return e.rounds > maxRounds || e.instances > maxInstances || e.unfoldings > maxUnfoldings
}

// New returns the plugin. It must review the model after all others.
func New(host theory.Host) theory.Plugin { return NewWith(host, Options{}) }

// NewWith is [New] with options.
func NewWith(host theory.Host, options Options) theory.Plugin {
	h := hosting.Of(host)
	return &plugin{Maker: h.Maker(), host: h, options: options}
}

var _ interface {
	theory.Rewriter
	theory.Surveyor
	theory.Expander
	theory.Reviewer
	theory.Completer
} = (*plugin)(nil)

func (p *plugin) Start() { p.effort = effort{generation: firstGeneration} }

func (p *plugin) Register(t *term.Term, lit sat.Lit) bool {
	if p.isUsed {
		p.generations.note(t)
	}
	switch {
	case t.Op() == term.OpForall:
		p.use()
		p.quantifiers[t] = &quantifier{Term: t, lit: lit}
		return true
	case t.IsConst() && t.Sort().IsUninterpreted():
		p.hasAbstractValues = true
	case t.Op() == term.OpLambda:
		p.defineLambda(t)
	case t.Op() == term.OpMap:
		p.defineMap(t)
	case isUnfoldable(t):
		p.use()
		p.host.Equalities().Add(t)
	}
	return false
}

func (p *plugin) use() {
	if p.isUsed {
		return
	}
	p.isUsed = true
	p.quantifiers = map[*term.Term]*quantifier{}
	p.heads = map[head]bool{}
	p.stock = map[term.Sort]*term.Term{}
	p.compared = map[*term.Term]bool{}
	p.escapes = map[*term.Term]*term.Term{}
	p.unfolded = map[*term.Term]bool{}
}

func (p *plugin) Assign(lit sat.Lit) {
	if p.level == 0 && lit.Positive() {
		p.quantifiers[p.host.Formula(lit)].isAxiom = true
	}
}

func (p *plugin) Push()                      { p.level++ }
func (p *plugin) Pop(levels int)             { p.level -= levels }
func (p *plugin) Propagate()                 {}
func (p *plugin) FinalCheck() theory.Outcome { return theory.Accepted }

func outcomeOf(news bool) theory.Outcome {
	if news {
		return theory.Refined
	}
	return theory.Accepted
}

// Expand does what needs no model.
func (p *plugin) Expand() theory.Outcome {
	if !p.isUsed {
		return theory.Accepted
	}
	p.findRelevant()
	news := false
	for _, q := range p.refuted {
		news = p.skolemize(q) || news
	}
	return outcomeOf(p.matchEagerly() || news)
}

func (p *plugin) findRelevant() {
	p.universals = p.universals[:0]
	p.refuted = p.refuted[:0]
	for _, t := range p.host.Relevant() {
		if t.Op() != term.OpForall {
			continue
		}
		if q := p.quantifiers[t]; p.host.Truth(q.lit) == sat.True {
			p.universals = append(p.universals, q)
		} else {
			p.refuted = append(p.refuted, q)
		}
	}
}

// Review accepts the candidate model only if the evaluator confirms each true quantifier and each call.
func (p *plugin) Review() theory.Outcome {
	if !p.isUsed {
		return theory.Accepted
	}
	if p.options.TriggersOnly && len(p.universals) > 0 {
		return p.matchOrGiveUp()
	}
	model, broken := p.bestModel()
	calls := p.wrongCalls(model)
	if broken == nil && len(calls) == 0 {
		return theory.Accepted
	}
	cause := term.ErrQuantifier.Error()
	if len(calls) > 0 {
		cause = term.ErrRecursion.Error()
	}
	p.effort.rounds++
	if p.effort.isSpent() {
		p.host.GiveUp(cause + ", and its instances have no end")
		return theory.Exhausted
	}
	news := p.unfoldAll(calls)
	if broken != nil {
		news = p.instantiateFor(model, broken) || news
	}
	if news {
		return theory.Refined
	}
	outcome := p.host.GiveUp(cause)
	if broken != nil && broken.isAxiom {
		return theory.Exhausted
	}
	return outcome
}

// matchOrGiveUp ends the solve once the triggers match nothing new.
func (p *plugin) matchOrGiveUp() theory.Outcome {
	p.effort.rounds++
	p.effort.credit = creditPerRound * p.effort.rounds
	p.effort.generation = min(p.effort.generation+1, maxGeneration)
	if !p.effort.isSpent() && p.matchEagerly() {
		return theory.Refined
	}
	p.host.GiveUp(term.ErrQuantifier.Error())
	return theory.Exhausted
}

// roundsPerRefutation lets counterexamples have their turn even while triggers keep matching.
const roundsPerRefutation = 3

// instantiateFor adds instances against a model in which one quantifier at least is not confirmed.
func (p *plugin) instantiateFor(model *term.Model, broken *quantifier) (news bool) {
	p.effort.credit = creditPerRound * p.effort.rounds
	p.effort.generation = min(p.effort.generation+1, maxGeneration)
	news = p.matchEagerly() || p.matchByValue(model)
	if news && p.effort.rounds%roundsPerRefutation != 0 {
		return true
	}
	refuted, unchecked := p.refuteAll(model, broken)
	return news || refuted || p.guess(model, unchecked)
}
