package term

// The leaves, functions, connectives and equality.
const (
	OpConst Op = iota // a truth value, number, string, empty sequence or abstract value
	OpVar
	OpApply // an application of a [Func]

	OpNot
	OpAnd
	OpOr
	OpXor
	OpImplies
	OpEq
	OpDistinct
	OpIte

	endOfCore
)

var coreOperators = []operator{
	{op: OpConst, name: "constant", print: printConstant},
	{op: OpVar, name: "variable", lazy: (*frame).definition, eval: evalVariable, print: printSymbol},
	{op: OpApply, name: "application", eval: evalApply, print: printSymbol, open: isUninterpreted},

	{op: OpNot, name: "not", args: "B", result: 'B', eval: evalNot},
	{op: OpAnd, name: "and", args: "B+", result: 'B', lazy: (*frame).junction},
	{op: OpOr, name: "or", args: "B+", result: 'B', lazy: (*frame).junction},
	{op: OpXor, name: "xor", args: "BB", result: 'B', eval: evalDistinct},
	{op: OpImplies, name: "=>", args: "BB", result: 'B', lazy: (*frame).implication},
	{op: OpEq, name: "=", args: "AA", result: 'B', eval: evalEquation},
	{op: OpDistinct, name: "distinct", args: "AA+", result: 'B', eval: evalDistinct},
	{op: OpIte, name: "ite", args: "BAA", result: 'A', lazy: (*frame).conditional},
}

func isUninterpreted(t *Term) bool { return t.fn.Body == nil }

func printConstant(p *printer, t *Term) { p.b = t.value.appendTo(p.b, ignoreSteps) }

func printSymbol(p *printer, t *Term) { p.list(Symbol(t.fn.Name), t.args...) }

func (f *frame) definition(variable *Term) *Value {
	if def, ok := f.defined[variable]; ok {
		return f.value(def)
	}
	return nil
}

func evalVariable(f *frame, t *Term, _ []Value) Value {
	f.noteChoice()
	return Zero(t.sort)
}

func evalApply(f *frame, t *Term, args []Value) Value {
	switch {
	case t.fn.General:
		return f.callGeneral(t.fn, args)
	case t.fn.Body != nil:
		return BoolValue(f.call(t.fn, args))
	}
	return f.at(t, args)
}

func (f *frame) junction(t *Term) *Value {
	if t.hard && f.run == nil {
		return f.hardJunction(t)
	}
	last := len(t.args) - 1
	for _, arg := range t.args[:last] {
		if f.holds(arg) == (t.op == OpOr) {
			return f.value(arg)
		}
	}
	return f.value(t.args[last])
}

func (f *frame) implication(t *Term) *Value {
	if t.hard && f.run == nil {
		return f.hardJunction(t)
	}
	if f.holds(t.args[0]) {
		return f.value(t.args[1])
	}
	return &Value{sort: Bool, small: 1}
}

func (f *frame) conditional(t *Term) *Value {
	if f.holds(t.args[0]) {
		return f.value(t.args[1])
	}
	return f.value(t.args[2])
}

func evalNot(_ *frame, _ *Term, args []Value) Value { return BoolValue(!args[0].Bool()) }

func evalEquation(f *frame, _ *Term, args []Value) Value { return BoolValue(f.same(args[0], args[1])) }

func evalDistinct(f *frame, _ *Term, args []Value) Value {
	const worthHashing = 8
	if len(args) < worthHashing {
		return BoolValue(f.differPairwise(args))
	}
	byHash := map[uint32][]Value{} // all languages have one hash
	for _, v := range args {
		f.tick(4 + v.Size()/16)
		hash := v.Hash()
		if f.isAmong(v, byHash[hash]) {
			return BoolValue(false)
		}
		byHash[hash] = append(byHash[hash], v)
	}
	return BoolValue(true)
}

func (f *frame) differPairwise(values []Value) bool {
	for i, v := range values {
		if f.isAmong(v, values[:i]) {
			return false
		}
	}
	return true
}

func (f *frame) isAmong(v Value, others []Value) bool {
	for _, w := range others {
		if f.same(v, w) {
			return true
		}
	}
	return false
}

func (f *frame) same(v, w Value) bool {
	if v.sort == RegLan {
		return f.languages.equivalent(f.languages.of(v), f.languages.of(w))
	}
	if v.sort == String {
		f.tick(1 + min(v.Len(), w.Len())/16)
	} else if v.Len() == w.Len() {
		f.tick(1 + v.Size()/16)
	}
	return v.Equal(w)
}
