package quantifiers

// Most functions on lists go through concatenation: a count adds up, a filter concatenates, a left fold goes on with
// the second list. And most accumulators can be taken out of a call. This file guesses such laws by the sort of the result,
// keeps those that induction proves, and states them for the calls that they fit.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleAdjacent = &theory.Rule{Name: "adjacent-slices", Why: "a slice is its front followed by its back"}

// laws holds those of one function. A theorem is nil if none was found.
type laws struct {
	params      []*term.Term // stand for any arguments
	list        int          // the parameter that the recursion shortens
	accumulator int          // one that changes and has the sort of the result, or -1
	back        *term.Term   // another list

	split *theorem // gives the result for the list followed by back
	shift *theorem // gives the result from that for an empty accumulator
}

const (
	// maxLawful bounds the functions that one check looks at.
	maxLawful = 6
	// maxLawGeneration bounds the lists that are split for a call on an equal one. Results are often lists, so that has no end.
	maxLawGeneration = 1
)

func (p *plugin) findLaws(calls []*term.Term) {
	tried := 0
	for _, call := range calls {
		f := call.Func()
		if _, isKnown := p.laws[f]; isKnown || call.Op() != term.OpApply || tried == maxLawful {
			continue
		}
		tried++
		p.laws[f] = p.lawsOf(f)
	}
}

// lawsOf returns nil unless f recurs on a list.
func (p *plugin) lawsOf(f *term.Func) *laws {
	l := &laws{list: -1, accumulator: -1}
	for _, sort := range f.Domain {
		l.params = append(l.params, p.Fresh("any", sort))
	}
	call := p.Apply(f, l.params...)
	for _, next := range p.recursiveCalls(call) {
		for i, arg := range next.Args() {
			switch {
			case arg == l.params[i]:
			case isSlice(arg) && arg.Arg(0) == l.params[i]:
				l.list = i
			case arg.Sort() == f.Range:
				l.accumulator = i
			}
		}
	}
	if l.list < 0 {
		return nil
	}
	l.back = p.Fresh("back", f.Domain[l.list])
	l.split = p.findSplit(l, call)
	if l.accumulator >= 0 && (f.Range.IsNumeric() || f.Range.IsWord()) {
		fromZero := p.withArgument(call, l.accumulator, p.Simplify(p.Const(term.Zero(f.Range))))
		l.shift = p.findEqual(call, p.joins(fromZero, l.params[l.accumulator]), l.params, call)
	}
	return l
}

func (p *plugin) findSplit(l *laws, onFront *term.Term) *theorem {
	onBack := p.withArgument(onFront, l.list, l.back)
	onBoth := p.withArgument(onFront, l.list, p.Make(term.OpConcat, l.params[l.list], l.back))
	guesses := p.joins(onFront, onBack)
	if l.accumulator >= 0 {
		guesses = []*term.Term{p.withArgument(onBack, l.accumulator, onFront), p.withArgument(onFront, l.accumulator, onBack)}
	}
	guide := onFront
	if slices.ContainsFunc(p.recursiveCalls(onFront), func(next *term.Term) bool { return p.isPrefix(next.Arg(l.list)) }) {
		guide = onBack
	}
	return p.findEqual(onBoth, guesses, append(slices.Clone(l.params), l.back), guide)
}

func (p *plugin) isPrefix(t *term.Term) bool { return isSlice(t) && t.Arg(1) == p.Int(0) }

// joins returns two results under each of the usual associative operators of their sort.
func (p *plugin) joins(a, b *term.Term) []*term.Term {
	switch sort := a.Sort(); {
	case sort.IsNumeric():
		isLess := p.App(term.OpLe, a, b)
		return []*term.Term{p.App(term.OpAdd, a, b), p.App(term.OpIte, isLess, b, a), p.App(term.OpIte, isLess, a, b)}
	case sort.IsWord():
		return []*term.Term{p.App(term.OpConcat, a, b), p.App(term.OpConcat, b, a)}
	case sort == term.Bool:
		return []*term.Term{p.And(a, b), p.Or(a, b)}
	}
	return nil
}

// findEqual returns the theorem that a call equals one of the guesses, or nil.
func (p *plugin) findEqual(call *term.Term, guesses, params []*term.Term, guide *term.Term) *theorem {
	variables := make([]*term.Term, len(params)) // a proof needs each theorem to have its own
	for i, x := range params {
		variables[i] = p.Fresh("any", x.Sort())
	}
	renaming := zip(params, variables)
	for _, guess := range guesses {
		differs := p.Simplify(p.Not(p.Substitute(p.App(term.OpEq, call, guess), renaming)))
		if proved := p.prove([]*term.Term{differs}, variables, p.Substitute(guide, renaming)); proved != nil {
			return proved
		}
	}
	return nil
}

// applyLaws reports whether it has stated any that is news.
func (p *plugin) applyLaws() bool {
	before := p.host.Progress()
	var splittable []*term.Term
	p.Meter.Tick(len(p.host.Relevant()))
	for _, call := range p.host.Relevant() {
		l := p.laws[call.Func()]
		if l == nil || call.Op() != term.OpApply || p.generations.of(call) > maxListGeneration {
			continue
		}
		if call.Arg(l.list).Op() == term.OpUnit && !p.unfolded[call] {
			p.unfold(call)
		}
		if l.shift != nil {
			p.applyLaw(l.shift, call, call.Args(), p.generations.of(call))
		}
		if l.split == nil {
			continue
		}
		for _, list := range slices.Collect(p.host.Equalities().Class(call.Arg(l.list))) {
			switch generation := p.generations.highest([]*term.Term{call, list}); {
			case !isConcat(list) || !p.host.Needs(list):
			case list == call.Arg(l.list):
				p.splitCall(call, list, generation)
			case generation <= maxLawGeneration:
				p.splitCall(call, list, maxLawGeneration+1)
			}
		}
		if p.generations.of(call) == 0 && len(splittable) < maxSlices {
			splittable = append(splittable, call)
		}
	}
	for _, call := range splittable {
		for _, other := range splittable {
			p.splitBehind(call, other)
		}
	}
	return p.host.Progress() != before
}

func (p *plugin) applyLaw(law *theorem, call *term.Term, values []*term.Term, generation int) {
	rule, formula := p.cite(corollary{law, values})
	p.define(rule, call, formula, generation)
}

// splitCall is for a concatenation that the list of a call equals. It takes the first part off.
func (p *plugin) splitCall(call, list *term.Term, generation int) {
	l := p.laws[call.Func()]
	values := append(slices.Clone(call.Args()), p.Make(term.OpConcat, list.Args()[1:]...))
	values[l.list] = list.Arg(0)
	p.applyLaw(l.split, call, values, generation)
}

// splitBehind is for two calls, of which the second may be on a slice that the list of the first starts with.
func (p *plugin) splitBehind(call, other *term.Term) {
	list, front := call.Arg(p.laws[call.Func()].list), other.Arg(p.laws[other.Func()].list)
	if !isSlice(front) || list == front {
		return
	}
	word, start := front.Arg(0), front.Arg(1)
	var length *term.Term
	switch {
	case list == word && p.isPrefix(front):
		length = p.Make(term.OpLen, word)
	case isSlice(list) && list.Arg(0) == word && list.Arg(1) == start:
		length = list.Arg(2)
	default:
		return
	}
	zero, taken := linear.Int(0), linear.Of(front.Arg(2))
	back := p.App(term.OpSubstr, word, p.Integer(linear.Of(start).Add(taken)), p.Integer(linear.Of(length).Sub(taken)))
	fits := p.And(p.Le(zero, linear.Of(start)), p.Between(zero, taken, linear.Of(length)))
	stated := p.identity(ruleAdjacent, call, fits, p.App(term.OpEq, list, p.App(term.OpConcat, front, back)))
	p.Hints.Cite(stated, "adjacent-slices", word, start, front.Arg(2), length)
}
