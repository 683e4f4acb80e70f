package quantifiers

// The candidate model fixes a function only at the arguments of relevant terms, but a
// quantifier speaks of all. This file completes it: uninterpreted sorts keep just the values
// in use, and each function gets a default under which the true quantifiers hold, if one of
// a few guesses is such (Ge and de Moura, "Complete instantiation for quantified formulas
// in satisfiability modulo theories").

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory/term"
)

// A completion says what holds beyond the relevant terms. It leaves out what is as the theories have it.
type completion struct {
	defaults map[*term.Func]term.Default
	arrays   map[*term.Term]term.Value // variables whose other elements were changed
}

func (c completion) clone() completion {
	return completion{maps.Clone(c.defaults), maps.Clone(c.arrays)}
}

// Complete implements [theory.Completer].
func (p *plugin) Complete(model *term.Model) {
	if p.isUsed {
		p.complete(model, p.completion)
	}
}

func (p *plugin) complete(model *term.Model, chosen completion) {
	for fn, rest := range chosen.defaults {
		model.SetDefault(fn, rest)
	}
	for variable, value := range chosen.arrays {
		model.Set(variable, value)
	}
	for _, q := range p.refuted {
		model.Hint(q.Bound(), p.host.Values(q.witnesses))
	}
	var sorts []term.Sort
	for _, q := range p.universals {
		for _, v := range q.Bound() {
			if v.Sort().IsUninterpreted() {
				sorts = append(sorts, v.Sort())
			}
		}
	}
	if sorts != nil {
		model.Confine(sorts, p.host.Relevant())
	}
}

func (p *plugin) modelWith(chosen completion) *term.Model {
	model := term.NewModel()
	model.Tick = p.Meter.Tick
	p.Meter.Tick(16 * len(p.host.Relevant()))
	hosting.FillModel(model, p.host, p.host.Relevant())
	p.complete(model, chosen)
	return model
}

// bestModel chooses the defaults, and returns a true quantifier that is still not confirmed, if there is one.
func (p *plugin) bestModel() (model *term.Model, broken *quantifier) {
	p.completion = completion{map[*term.Func]term.Default{}, map[*term.Term]term.Value{}}
	model = p.modelWith(p.completion)
	users := map[*term.Func][]*quantifier{} // among those that are confirmed
	repairs := 0
	for i, q := range p.universals {
		for _, fn := range p.functionsOf(q) {
			users[fn] = append(users[fn], q)
		}
		if confirms(model, q) {
			continue
		}
		repaired := p.repair(model, q, users)
		if repaired == nil {
			return model, q
		}
		model = repaired
		repairs++
		if repairs == repairsAlone {
			model = p.repairTogether(model, p.universals[i+1:], users)
		}
	}
	// A repair has looked only at the quantifiers that plainly depend on it.
	if i := slices.IndexFunc(p.universals, func(q *quantifier) bool { return repairs > 0 && !confirms(model, q) }); i >= 0 {
		return model, p.universals[i]
	}
	return model, nil
}

// functionsOf returns the functions that q applies to its variables, with nil for the reading of arrays.
func (p *plugin) functionsOf(q *quantifier) (functions []*term.Func) {
	for _, t := range p.openTermsOf(q) {
		if (t.Op() == term.OpApply || t.Op() == term.OpSelect) && !slices.Contains(functions, t.Func()) {
			functions = append(functions, t.Func())
		}
	}
	return functions
}

func confirms(model *term.Model, q *quantifier) bool {
	truth, err := model.Eval(q.Term)
	return err == nil && truth.Bool()
}

// maxRepairs bounds the defaults that are tried for one quantifier, since each takes a new model.
const maxRepairs = 8

// repair changes one default so that a quantifier holds, and so do the other users of that function; or returns nil.
func (p *plugin) repair(model *term.Model, broken *quantifier, users map[*term.Func][]*quantifier) *term.Model {
	tries := 0
	for _, t := range p.openTermsOf(broken) {
		for _, option := range p.repairsAt(model, broken, t) {
			if tries == maxRepairs {
				return nil
			}
			tries++
			repaired := p.modelWith(option)
			if confirmsAll(repaired, users[t.Func()]) && (len(option.arrays) == 0 || p.keepsAtoms(repaired)) {
				p.completion = option
				return repaired
			}
		}
	}
	return nil
}

func (p *plugin) repairsAt(model *term.Model, q *quantifier, t *term.Term) (options []completion) {
	switch {
	case t.Op() == term.OpApply && t.IsOpen():
		for _, rest := range p.defaultsFor(model, q, t) {
			option := p.completion.clone()
			option.defaults[t.Func()] = rest
			options = append(options, option)
		}
	case t.Op() == term.OpSelect && isClosed(t.Arg(0)):
		return p.refillings(model, q, t)
	}
	return options
}

// keepsAtoms is needed after arrays have changed: unlike functions, they can be compared as a whole.
func (p *plugin) keepsAtoms(model *term.Model) bool {
	return !slices.ContainsFunc(p.host.Relevant(), func(t *term.Term) bool {
		if t.Sort() != term.Bool || t.IsBinder() {
			return false
		}
		truth, err := model.Eval(t)
		return err != nil || !truth.Equal(p.host.Value(t))
	})
}

// refillings guesses what an array that q reads may hold at the indices that are not in use.
func (p *plugin) refillings(model *term.Model, q *quantifier, read *term.Term) (options []completion) {
	array := read.Arg(0)
	for array.Op() == term.OpStore {
		array = array.Arg(0)
	}
	if array.Op() != term.OpVar {
		return nil
	}
	old, _ := model.Eval(array) // a variable always has a value
	var indices, fillers []term.Value
	for _, t := range p.host.Relevant() {
		if (t.Op() == term.OpSelect || t.Op() == term.OpStore) && t.Arg(0).Sort() == array.Sort() {
			indices = append(indices, p.host.Value(t.Arg(1)))
		}
	}
	if len(indices) > 0 {
		fillers = append(fillers, old.Select(indices[len(indices)-1]))
	}
	for _, border := range filter(p.bordersOf(q, read), isClosed) {
		if value, err := model.Eval(border); err == nil {
			fillers = append(fillers, value)
		}
	}
	for _, filler := range fillers[:min(len(fillers), maxRepairs)] {
		p.Meter.Tick(16 * len(indices))
		filled := term.ArrayValue(array.Sort(), filler)
		for _, index := range indices {
			filled = filled.Store(index, old.Select(index))
		}
		option := p.completion.clone()
		option.arrays[array] = filled
		options = append(options, option)
	}
	return options
}

func confirmsAll(model *term.Model, quantifiers []*quantifier) bool {
	for _, q := range slices.Backward(quantifiers) {
		if !confirms(model, q) {
			return false
		}
	}
	return true
}

// defaultsFor guesses what the function of an application in q may be outside its table.
func (p *plugin) defaultsFor(model *term.Model, q *quantifier, application *term.Term) []term.Default {
	fn := application.Func()
	guesses := p.definitionsIn(model, q, application)
	rows := model.Table(fn)
	if len(fn.Domain) == 1 && fn.Domain[0].IsNumeric() && len(rows) > 1 {
		guesses = append(guesses, p.staircase(fn, rows))
	}
	if fn.Range == term.Bool {
		return append(guesses, term.Default{Body: p.Bool(true)})
	}
	if len(rows) > 0 {
		guesses = append(guesses, term.Default{Body: p.Const(rows[len(rows)-1].Result)})
	}
	return guesses
}

func (p *plugin) parameter(fn *term.Func, i int) *term.Term {
	return p.BoundVar("x", fn.Domain[i])
}

// staircase keeps the result of each row up to the next.
func (p *plugin) staircase(fn *term.Func, rows []term.Row) term.Default {
	rows = slices.SortedFunc(slices.Values(rows), func(a, b term.Row) int { return a.Args[0].Compare(b.Args[0]) })
	x := p.parameter(fn, 0)
	body := p.Const(rows[0].Result)
	for i, row := range rows[1:] {
		p.Meter.Tick(16)
		if !row.Result.Equal(rows[i].Result) {
			body = p.App(term.OpIte, p.App(term.OpLe, p.Const(row.Args[0]), x), p.Const(row.Result), body)
		}
	}
	return term.Default{Params: []*term.Term{x}, Body: body}
}

// definitionsIn reads the atoms of q that compare an application on variables with another term as definitions.
func (p *plugin) definitionsIn(model *term.Model, q *quantifier, application *term.Term) (found []term.Default) {
	var params []*term.Term
	renaming := map[*term.Term]*term.Term{}
	for i, arg := range application.Args() {
		params = append(params, p.parameter(application.Func(), i))
		if arg.IsBound() {
			renaming[arg] = params[i]
		}
	}
	for _, solution := range p.bordersOf(q, application) {
		body := p.withValues(model, solution)
		if body == nil {
			continue
		}
		body = p.Substitute(body, maps.Clone(renaming))
		if isSubset(body.Loose(), params) {
			found = append(found, term.Default{Params: params, Body: body})
		}
	}
	return found
}

// withValues replaces the closed parts of t by their values. It returns nil if the rest still depends on the model.
func (p *plugin) withValues(model *term.Model, t *term.Term) *term.Term {
	values := map[*term.Term]*term.Term{}
	seen := map[*term.Term]bool{}
	var fix func(part *term.Term) bool
	fix = func(part *term.Term) bool {
		if seen[part] || part.IsGround() {
			return true
		}
		seen[part] = true
		p.Meter.Tick(4)
		// Maps and folds need their lambdas, and quantifiers their patterns, so these keep their form.
		if !isClosed(part) || part.Op() == term.OpLambda || part.Op() == term.OpPattern || part.Op() == term.OpAttribute {
			return part.Op() != term.OpApply && !slices.ContainsFunc(part.Args(), func(arg *term.Term) bool { return !fix(arg) })
		}
		value, err := model.Eval(part)
		if err != nil || part.Sort() == term.RegLan {
			return false
		}
		values[part] = p.Const(value)
		return true
	}
	if !fix(t) {
		return nil
	}
	return p.Substitute(t, values)
}
