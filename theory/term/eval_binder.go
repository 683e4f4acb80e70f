package term

// This file evaluates under binders. A quantifier is a search for a case (eval_cases.go).
// A lambda that is applied at once needs just that one value of its variable, and any
// other is tabulated.

import (
	"errors"
	"slices"
)

// ErrQuantifier reports that [Model.Eval] cannot tell the value of a quantifier, or of a lambda.
var ErrQuantifier = errors.New("the evaluator cannot check this quantifier")

// maxFuel bounds the cases and the calls of one evaluation, to about a second.
const maxFuel = 1 << 20

// spend uses up one unit of fuel, or gives up with err.
func (m *Model) spend(err error) {
	m.tick(16)
	m.fuel--
	if m.fuel < 0 {
		panic(refusal{err})
	}
}

// A binding gives one variable a value in a frame of its own. Terms without the
// variable belong to the outer frame, which remembers them for all its values.
type binding struct {
	variable *Term // nil in a frame of [frame.bindAll]
	outer    *frame
}

// concerns reports whether t, which is none of the variables given here, must be evaluated in the binding's frame.
func (b *binding) concerns(t *Term) bool {
	if b.variable == nil {
		return t.loose != nil && t.op != OpVar
	}
	return t.hasLoose(b.variable)
}

// bindAll gives many variables their values in one frame, so that no term has to look through a frame for each.
func (f *frame) bindAll(variables []*Term, values []Value) *frame {
	f.tick(8 * len(variables))
	memo := make(map[*Term]*Value, len(variables))
	for i, variable := range variables {
		memo[variable] = &values[i]
	}
	return &frame{Model: f.Model, memo: memo, binding: &binding{outer: f}}
}

// bind returns a frame in which variable has v.
func (f *frame) bind(variable *Term, v Value) *frame {
	f.tick(8)
	return &frame{
		Model:   f.Model,
		memo:    map[*Term]*Value{variable: &v},
		binding: &binding{variable: variable, outer: f},
	}
}

// try returns the value of t, or why it is not known.
func (f *frame) try(t *Term) (v *Value, err error) {
	if err := f.refused[t]; err != nil {
		return nil, err
	}
	err = f.attempt(func() { v = f.value(t) })
	if err != nil {
		if f.refused == nil {
			f.refused = map[*Term]error{}
		}
		f.refused[t] = err
	}
	return v, err
}

// decisive returns the value by which argument i decides a conjunction, disjunction or implication.
func decisive(t *Term, i int) bool { return t.op == OpOr || t.op == OpImplies && i == 1 }

// hardJunction is for those three. One decisive argument suffices, even if others have no known value.
func (f *frame) hardJunction(t *Term) *Value {
	decided := BoolValue(t.op != OpAnd)
	for i, arg := range t.args {
		if !arg.hard && f.holds(arg) == decisive(t, i) {
			return &decided
		}
	}
	var failure error
	for i, arg := range t.args {
		v, err := f.try(arg)
		if err != nil {
			failure = err
		} else if v.Bool() == decisive(t, i) {
			return &decided
		}
	}
	if failure != nil {
		panic(refusal{failure})
	}
	undecided := BoolValue(t.op == OpAnd)
	return &undecided
}

func (f *frame) quantifier(t *Term) *Value {
	found := false
	f.findCases(t, func([]Value, bool) bool {
		found = true
		return false
	})
	v := BoolValue(found == (t.op == OpExists))
	return &v
}

// maxTabulated bounds the indices of a lambda that is built as an array: enough for two bytes.
const maxTabulated = 1 << 16

func (f *frame) lambda(t *Term) *Value {
	variable, body := t.args[0], t.args[1]
	if !body.hasLoose(variable) {
		array := ArrayValue(t.sort, f.eval(body))
		return f.bounded(&array)
	}
	n, _ := variable.sort.Size()
	if n > maxTabulated {
		panic(refusal{ErrQuantifier})
	}
	array := Zero(t.sort)
	for i := range n {
		f.spend(ErrQuantifier)
		index := variable.sort.Nth(i)
		elem := f.bind(variable, index).eval(body)
		f.tick(elem.Size())
		array = array.put(index, elem)
	}
	array = array.canonical()
	return f.bounded(&array)
}

// applyLambda gives one value to each of the lambdas inside each other.
func (f *frame) applyLambda(function *Term, args ...Value) Value {
	for _, v := range args {
		f = f.bind(function.args[0], v)
		function = function.Body()
	}
	return f.eval(function)
}

func offsetBy(start Value, position int) Value {
	return NumberValue(Int, add(start.Rat(), IntValue(int64(position)).Rat()))
}

func (f *frame) mapping(t *Term) *Value {
	start := f.eval(t.args[1])
	var images []Value
	for i, elem := range f.eval(t.args[2]).elems {
		images = append(images, f.applyLambda(t.args[0], offsetBy(start, i), elem))
	}
	v := SeqValue(t.sort, images)
	return &v
}

func (f *frame) fold(t *Term) *Value {
	start := f.eval(t.args[1])
	result := f.eval(t.args[2])
	for i, elem := range f.eval(t.args[3]).elems {
		result = f.applyLambda(t.args[0], offsetBy(start, i), result, elem)
	}
	return &result
}

// selectInLambda evaluates (select (select (lambda x (lambda y b)) i) j) and its
// like without building the arrays. It returns nil for any other select.
func (f *frame) selectInLambda(t *Term) *Value {
	var indices []*Term
	for ; t.op == OpSelect; t = t.args[0] {
		f.tick(1)
		indices = append(indices, t.args[1])
	}
	if t.op != OpLambda {
		return nil
	}
	slices.Reverse(indices)
	inner := f
	for ; len(indices) > 0 && t.op == OpLambda; indices = indices[1:] {
		inner = inner.bind(t.args[0], f.eval(indices[0]))
		t = t.args[1]
	}
	v := inner.eval(t)
	for _, index := range indices {
		v = v.Select(f.eval(index))
	}
	return &v
}

func evalPattern(*frame, *Term) *Value { return &Value{sort: Bool, small: 1} }
