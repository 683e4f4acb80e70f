package quantifiers

// Each repair of a default takes a new model, so n axioms would cost n² steps.
// Once a few have been repaired, the rest try their guesses side by side, in one model for each round.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// repairsAlone is the number of quantifiers that are repaired one by one before that.
const repairsAlone = 8

// A trial holds the defaults of one function that may still make a quantifier true.
type trial struct {
	quantifier *quantifier
	function   *term.Func
	guesses    []term.Default
}

// repairTogether returns a model that may confirm more of the quantifiers. It leaves alone the functions that have users.
func (p *plugin) repairTogether(model *term.Model, quantifiers []*quantifier, users map[*term.Func][]*quantifier) *term.Model {
	trials := p.trialsFor(model, quantifiers, users)
	for len(trials) > 0 {
		for _, t := range trials {
			delete(p.completion.defaults, t.function)
			if len(t.guesses) > 0 {
				p.completion.defaults[t.function] = t.guesses[0]
			}
		}
		model = p.modelWith(p.completion)
		trials = slices.DeleteFunc(trials, func(t trial) bool { return len(t.guesses) == 0 || confirms(model, t.quantifier) })
		for i := range trials {
			trials[i].guesses = trials[i].guesses[1:]
		}
	}
	return model
}

// trialsFor gives each broken quantifier a function that no earlier quantifier applies, if it has one.
func (p *plugin) trialsFor(model *term.Model, quantifiers []*quantifier, users map[*term.Func][]*quantifier) (trials []trial) {
	isTaken := map[*term.Func]bool{}
	isFree := func(t *term.Term) bool {
		return t.Op() == term.OpApply && t.IsOpen() && !isTaken[t.Func()] && users[t.Func()] == nil
	}
	for _, q := range quantifiers {
		terms := p.openTermsOf(q)
		if i := slices.IndexFunc(terms, isFree); i >= 0 && !confirms(model, q) {
			guesses := p.defaultsFor(model, q, terms[i])
			trials = append(trials, trial{q, terms[i].Func(), guesses[:min(len(guesses), maxRepairs)]})
		}
		for _, fn := range p.functionsOf(q) {
			isTaken[fn] = true
		}
	}
	return trials
}
