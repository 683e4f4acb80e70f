package quantifiers

// This file instantiates a quantifier where the candidate model breaks it. The evaluator gives
// the values. An instance at a constant rules out little more than this one model, so a term
// with that value is better: a bound from the body, or a landmark.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// firstCases are taken from the first model that breaks a quantifier, and as many more from each later one.
	firstCases = 16
	// glanceSteps bounds the look at a quantifier while another is known to be broken.
	glanceSteps = 20_000
	// Samples of an infinite sort mostly help at once or never. So a quantifier gets few of
	// them in a round, and all quantifiers share a few rounds.
	samples        = 2
	samplingRounds = 16
)

// refuteAll also returns the quantifiers that the evaluator could not confirm, and that got no instance.
func (p *plugin) refuteAll(model *term.Model, broken *quantifier) (news bool, unchecked []*quantifier) {
	names := p.newNames(model)
	p.effort.refutations++
	for _, q := range p.universals {
		steps := int64(glanceSteps)
		if q == broken {
			steps = p.Meter.Left()
		}
		cases, areSamples, isConfirmed := p.casesOf(q, model, steps)
		switch {
		case isConfirmed:
		case cases != nil && (!areSamples || p.maySample(q)) && p.refute(q, cases, names):
			news = true
		case cases != nil && len(q.Patterns()) == 0 && names.refuteAtBorders(q, cases[0]):
			news = true
		default:
			unchecked = append(unchecked, q)
		}
	}
	return news, unchecked
}

// casesOf returns some values at which the model breaks q, or that there are surely none.
func (p *plugin) casesOf(q *quantifier, model *term.Model, steps int64) (cases [][]term.Value, areSamples, isConfirmed bool) {
	wanted := firstCases * (1 + q.refutations)
	p.Meter.Try(steps, func() {
		err := model.Cases(q.Term, func(values []term.Value, isSample bool) bool {
			if cases == nil {
				areSamples = isSample
			}
			cases = append(cases, values)
			return len(cases) < wanted && (!isSample || len(cases) < samples)
		})
		isConfirmed = err == nil && cases == nil
	})
	return cases, areSamples, isConfirmed
}

// maySample reports whether it is still worth taking cases where there may be no end of them.
func (p *plugin) maySample(q *quantifier) bool {
	rounds := 1 // patterns say that their author wants none
	if len(q.Patterns()) == 0 {
		rounds += 1 + samplingRounds/(1+len(p.universals))
	}
	return p.effort.refutations <= rounds
}

func (p *plugin) refute(q *quantifier, cases [][]term.Value, names *names) (news bool) {
	q.refutations++
	if p.placeDifferences(q) {
		return true
	}
	if p.scanOf(q) != nil {
		if p.stateAutomaton(q, len(cases) >= firstCases) {
			return true
		}
		news = p.linkLandmarks(q, names.model)
	}
	for _, values := range cases {
		news = p.instantiate(q, names.of(q, values)) || news
	}
	terms, _ := names.atBorders(q, cases[0])
	return p.instantiate(q, terms) || news
}

// names finds terms for the values of one model.
type names struct {
	*plugin
	model   *term.Model
	byValue *hosting.ValueTable[*term.Term] // nil until it is needed
	borders map[[2]*term.Term][]*term.Term  // closed, by quantifier and variable
}

func (p *plugin) newNames(model *term.Model) *names {
	return &names{plugin: p, model: model, borders: map[[2]*term.Term][]*term.Term{}}
}

// index lists, for each value, its oldest term. Numbers are often equal by chance, so only landmarks count.
func (n *names) index() {
	n.byValue = &hosting.ValueTable[*term.Term]{}
	for _, t := range n.oldestFirst(slices.Clone(n.host.Relevant())) {
		if sort := t.Sort(); !sort.IsNumeric() && sort != term.Bool && sort != term.RegLan {
			value := n.host.Value(t)
			n.Meter.Tick(8 + value.Len()/4)
			n.byValue.Add(value, t)
		}
	}
	for _, mark := range n.landmarks() {
		if value, err := n.model.Eval(mark); err == nil {
			n.byValue.Add(value, mark)
		}
	}
}

func (n *names) closedBorders(q *quantifier, x *term.Term) []*term.Term {
	place := [2]*term.Term{q.Term, x}
	borders, ok := n.borders[place]
	if !ok {
		borders = filter(n.bordersOf(q, x), isClosed)
		n.borders[place] = borders
	}
	return borders
}

// of returns a term for each value of q's variables.
func (n *names) of(q *quantifier, values []term.Value) []*term.Term {
	terms := make([]*term.Term, len(values))
	for i, x := range q.Bound() {
		terms[i] = n.Simplify(n.termFor(values[i], n.closedBorders(q, x)))
	}
	return terms
}

func (n *names) termFor(v term.Value, borders []*term.Term) *term.Term {
	if n.byValue == nil {
		n.index()
	}
	if t := n.byValue.Get(v); t != nil {
		return t
	}
	for _, border := range borders {
		if value, err := n.model.Eval(border); err == nil && value.Equal(v) {
			return border
		}
	}
	if constant := n.Const(v); !holdsAbstractValue(constant) {
		return constant
	}
	return n.someTerm(v.Sort())
}

// holdsAbstractValue finds the constants that no instance may hold: two of them would claim that their sort has two values.
func holdsAbstractValue(t *term.Term) (found bool) {
	term.Walk(func(part *term.Term) { found = found || part.IsConst() && part.Sort().IsUninterpreted() }, t)
	return found
}

func (p *plugin) someTerm(sort term.Sort) *term.Term {
	if p.stock[sort] == nil {
		p.stock[sort] = p.Fresh("some", sort)
	}
	return p.stock[sort]
}

// breaks reports whether an instance is false in the model.
func (p *plugin) breaks(model *term.Model, q *quantifier, terms []*term.Term) bool {
	return isFalse(model, p.instanceAt(q, terms).formula)
}

func isFalse(model *term.Model, formula *term.Term) bool {
	truth, err := model.Eval(formula)
	return err == nil && !truth.Bool()
}
