package quantifiers

// A call of a general recursive function, and a fold, start as variables. Where the candidate
// model gets one wrong, it is unfolded by one step, and the search prefers that the recursion
// stops there or before. So models are tried by growing depth.

import (
	"cmp"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleRecursion = &theory.Rule{Name: "recursion", Why: "a call of a recursive function equals its body"}
	ruleArguments = &theory.Rule{Name: "same-arguments", Why: "a recursive function has one result for equal arguments"}
)

func isUnfoldable(t *term.Term) bool {
	return t.Op() == term.OpFold || t.Op() == term.OpApply && t.Func().General
}

// wrongCalls leaves out those that were unfolded: they are right if the calls in their bodies are.
func (p *plugin) wrongCalls(model *term.Model) (wrong []*term.Term) {
	for _, t := range p.host.Relevant() {
		if isUnfoldable(t) && !p.unfolded[t] && !p.isRightCall(model, t) {
			wrong = append(wrong, t)
		}
	}
	return wrong
}

// maxSharingGeneration keeps [plugin.shareArguments] to the calls of the assertions and their first unfoldings.
const maxSharingGeneration = 1

// shareArguments states that two calls with equal arguments are equal, where the model breaks that,
// and reports whether it is news. Unfolding alone would rule out one length after another.
func (p *plugin) shareArguments() bool {
	before := p.host.Progress()
	numbers := hosting.NewValueNumbers(p.host)
	isEarlyCall := func(t *term.Term) bool {
		return t.Op() == term.OpApply && t.Func().General && p.generations.of(t) <= maxSharingGeneration
	}
	for _, calls := range numbers.SamePoints(p.host.Relevant(), isEarlyCall) {
		for _, call := range calls[1:] {
			if numbers.Of(call) == numbers.Of(calls[0]) {
				continue
			}
			var equal []*term.Term
			for i, arg := range call.Args() {
				equal = append(equal, p.App(term.OpEq, arg, calls[0].Arg(i)))
			}
			stated := p.identity(ruleArguments, call, p.And(equal...), p.App(term.OpEq, call, calls[0]))
			p.Hints.Cite(stated, "congruence", call, calls[0])
		}
	}
	return p.host.Progress() != before
}

// A run that takes more steps than these, for the call and for the size of its arguments, likely has no end.
const (
	stepsPerCall = 10_000
	stepsPerSize = 1000
)

func (p *plugin) isRightCall(model *term.Model, call *term.Term) (isRight bool) {
	steps := int64(stepsPerCall)
	for _, arg := range call.Args() {
		if arg.Op() != term.OpLambda {
			steps += stepsPerSize * int64(p.host.Value(arg).Size())
		}
	}
	p.Meter.Try(steps, func() {
		value, err := model.Eval(call)
		isRight = err == nil && value.Equal(p.host.Value(call))
	})
	return isRight
}

const (
	// maxUnconditional bounds the calls of one round that are unfolded because their caller cannot do without them.
	maxUnconditional = 64
	// stopChecks is for how many final checks the search prefers that a recursion stops.
	stopChecks = 32
)

func (p *plugin) unfoldAll(calls []*term.Term) (news bool) {
	if len(calls) > 0 && !p.isHelper && p.defineByTransducers() {
		return true
	}
	limit := len(calls) + maxUnconditional
	for i := 0; i < len(calls) && i < limit; i++ {
		call := calls[i]
		if p.unfolded[call] {
			continue
		}
		before := p.host.Progress()
		body := p.unfold(call)
		news = news || p.host.Progress() != before
		stop, inner := p.stopOf(call, body)
		// It may as well stop earlier: the search may have passed a model on its way here.
		escape := p.Or(stop, cmp.Or(p.escapes[call], p.Bool(false)))
		for _, next := range inner {
			p.escapes[next] = escape
		}
		if stop == p.Bool(false) {
			calls = append(calls, inner...)
		} else {
			news = p.host.Prefer(escape, stopChecks) || news
		}
	}
	return news
}

// unfold states what a call equals, and returns that.
func (p *plugin) unfold(call *term.Term) (body *term.Term) {
	p.unfolded[call] = true
	p.effort.unfoldings++
	if call.Op() == term.OpFold && p.generations.of(call) == 0 {
		p.boundSum(call)
	}
	body, rule := p.step(call)
	equation := p.Make(term.OpEq, call, body)
	if rule == ruleRecursion {
		p.Hints.Cite(equation, "unfold", call)
	} else {
		p.Hints.Cite(equation, "fold-step", call.Args()...)
	}
	p.define(rule, call, equation, max(1, p.generations.of(call)))
	return body
}

// stopOf returns the condition under which the body of a call needs no further call, and the outermost calls in it.
func (p *plugin) stopOf(call, body *term.Term) (stop *term.Term, inner []*term.Term) {
	s := stopFinder{plugin: p, conditions: map[*term.Term]*term.Term{}}
	for _, arg := range call.Args() {
		s.conditions[arg] = p.Bool(true) // the calls in it are not this one's
	}
	stop = p.Simplify(s.condition(body))
	return stop, s.calls
}

// step returns what a call or a fold equals.
func (p *plugin) step(t *term.Term) (*term.Term, *theory.Rule) {
	if t.Op() == term.OpFold {
		return p.foldStep(t), ruleFold
	}
	return p.Unfolding(t), ruleRecursion
}

// A stopFinder finds out when a body needs no further call.
type stopFinder struct {
	*plugin
	conditions map[*term.Term]*term.Term
	calls      []*term.Term // the outermost ones
}

func (s *stopFinder) condition(t *term.Term) *term.Term {
	if !t.IsHard() || t.IsBinder() {
		return s.Bool(true)
	}
	if s.conditions[t] == nil {
		s.Meter.Tick(8)
		s.conditions[t] = s.derive(t)
	}
	return s.conditions[t]
}

func (s *stopFinder) derive(t *term.Term) *term.Term {
	if isUnfoldable(t) {
		s.calls = append(s.calls, t)
		return s.Bool(false)
	}
	parts := make([]*term.Term, len(t.Args()))
	for i, arg := range t.Args() {
		parts[i] = s.condition(arg)
	}
	switch t.Op() {
	case term.OpIte:
		return s.And(parts[0], s.Ite(t.Arg(0), parts[1], parts[2]))
	case term.OpAnd, term.OpOr:
		options := []*term.Term{s.And(parts...)}
		for i, arg := range t.Args() {
			options = append(options, s.And(parts[i], s.Signed(arg, t.Op() == term.OpOr)))
		}
		return s.Or(options...)
	}
	return s.And(parts...)
}
