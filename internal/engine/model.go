package engine

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// SetValue implements [theory.Host]. The value lasts until the next final check.
func (e *Engine) SetValue(t *term.Term, v term.Value) {
	n := e.node(t)
	if n.value == nil {
		n.value = new(term.Value)
	}
	*n.value = v
	n.valueRound = e.round
}

// Value implements [theory.Host]. A term without a value has the zero of its sort.
func (e *Engine) Value(t *term.Term) term.Value {
	if t.IsConst() {
		return t.Value()
	}
	n := e.findNode(t)
	switch op := t.Op(); {
	case n != nil && n.valueRound == e.round:
		return *n.value
	case t.Sort() == term.Bool:
		return term.BoolValue(n != nil && n.registered && e.holds(n))
	case op == term.OpAdd || op == term.OpSub || op == term.OpNeg || op == term.OpToReal ||
		op == term.OpMul && len(t.Args()) == 2 && t.Arg(0).IsConst():
		return linear.Value(t.Sort(), e.Number(linear.Of(t)))
	case op == term.OpUnit:
		return term.SeqValue(t.Sort(), []term.Value{e.Value(t.Arg(0))})
	case op == term.OpConcat:
		return e.concatValue(t)
	}
	if valuer := e.valuerOf(t.Sort()); valuer != nil {
		return valuer.ValueOf(t)
	}
	return term.Zero(t.Sort())
}

func (e *Engine) concatValue(t *term.Term) term.Value {
	var runes []rune
	var elems []term.Value
	for _, arg := range t.Args() {
		v := e.Value(arg)
		if len(runes)+len(elems)+v.Len() > term.MaxWordLen {
			e.config.Meter.Stop(term.ErrTooLarge)
		}
		e.Tick(1 + v.Len()/8)
		runes = append(runes, v.Runes()...)
		elems = append(elems, v.Elems()...)
	}
	v := term.StringValue(runes)
	if t.Sort().IsSeq() {
		v = term.SeqValue(t.Sort(), elems)
	}
	e.SetValue(t, v)
	return v
}

// Number returns the value of a linear expression in the candidate model.
func (e *Engine) Number(x linear.Expr) num.Rat {
	return x.Eval(func(leaf *term.Term) num.Rat {
		if n := e.findNode(leaf); n != nil && n.valueRound == e.round {
			return linear.Number(*n.value)
		}
		return num.Rat{}
	})
}

// keepCandidate notes the values of this final check. If the assignment stands after the solve, they are read only on demand.
func (e *Engine) keepCandidate(isReviewed, stands bool) {
	if stands {
		e.candidate = func() *term.Model { return e.valuesSoFar(isReviewed) }
		return
	}
	model := e.valuesSoFar(isReviewed)
	e.candidate = func() *term.Model { return model }
}

// valuesSoFar takes all values once the theories have accepted them.
func (e *Engine) valuesSoFar(isReviewed bool) *term.Model {
	model := term.NewModel()
	if isReviewed {
		hosting.FillModel(model, e, e.Relevant())
		return model
	}
	for _, t := range e.Relevant() {
		if t.Op() == term.OpVar && (t.Sort() == term.Bool || e.findNode(t).valueRound == e.round) {
			model.Set(t, e.Value(t))
		}
	}
	return model
}

// Candidate returns, after Unknown and before any change, the values at which a plugin last gave up, or nil. They may break
// any assertion, unless only the plugin for quantifiers gave up: then they satisfy the formulas outside its quantifiers.
func (e *Engine) Candidate() *term.Model {
	if e.candidate == nil {
		return nil
	}
	return e.candidate()
}

// pinValues keeps the values that valuers read from the classes, before those are undone.
func (e *Engine) pinValues() {
	for _, t := range e.Relevant() {
		if e.valuerOf(t.Sort()) != nil {
			e.SetValue(t, e.Value(t))
		}
	}
}

// FillModel copies the relevant part of the model that Solve has found. It leaves
// out the variables that were solved away: a definition from a closed scope may
// still hold one, but its value is that of its binding.
func (e *Engine) FillModel(m *term.Model, solvedAway ...*term.Term) {
	skipped := make(map[*term.Term]bool, len(solvedAway))
	for _, x := range solvedAway {
		skipped[x] = true
	}
	kept := slices.DeleteFunc(slices.Clone(e.Relevant()), func(t *term.Term) bool { return skipped[t] })
	hosting.FillModel(m, e, kept)
	for _, p := range pluginsThatAre[theory.Completer](e.plugins) {
		p.Complete(m)
	}
}
