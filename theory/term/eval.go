package term

// A frame evaluates terms at the top level, or in one call of a recursive function.
type frame struct {
	*Model
	memo    map[*Term]*Value
	calling map[*Term]bool // the cache of calls
	run     *run
}

func (f *frame) eval(t *Term) Value { return *f.value(t) }

func (f *frame) holds(t *Term) bool { return f.value(t).small != 0 }

// value returns a pointer, as does compute, to keep the stack of a deep term small.
func (f *frame) value(t *Term) *Value {
	if t.op == OpConst {
		return t.value
	}
	if v, ok := f.memo[t]; ok {
		return v
	}
	if f.run != nil && (t.ground || t.op == OpVar) {
		return (&frame{Model: f.Model, memo: f.values}).value(t)
	}
	f.tick(4)
	v := f.compute(t)
	f.memo[t] = v
	return v
}

// compute evaluates only the arguments that the result depends on.
func (f *frame) compute(t *Term) *Value {
	switch t.op {
	case OpVar:
		if def, ok := f.defined[t]; ok {
			return f.value(def)
		}
	case OpAnd, OpOr:
		last := len(t.args) - 1
		for _, arg := range t.args[:last] {
			if f.holds(arg) == (t.op == OpOr) {
				return f.value(arg)
			}
		}
		return f.value(t.args[last])
	case OpImplies:
		if f.holds(t.args[0]) {
			return f.value(t.args[1])
		}
		return &Value{sort: Bool, small: 1}
	case OpIte:
		if f.holds(t.args[0]) {
			return f.value(t.args[1])
		}
		return f.value(t.args[2])
	}
	for _, arg := range t.args {
		f.value(arg)
	}
	v := new(Value)
	f.store(v, t)
	return v
}

//go:noinline
func (f *frame) store(v *Value, t *Term) {
	var few [3]Value
	args := few[:0]
	for _, arg := range t.args {
		args = append(args, f.eval(arg))
	}
	*v = f.apply(t, args)
}

func (f *frame) apply(t *Term, args []Value) Value {
	switch {
	case t.op == OpVar:
		return Zero(t.sort)
	case t.op == OpApply && t.fn.Body != nil:
		return BoolValue(f.call(t.fn, args))
	case t.op == OpApply:
		return f.at(t, args)
	case t.op < OpAdd:
		return BoolValue(f.core(t.op, args))
	case t.op < OpConcat:
		return f.arithmetic(t, args)
	case t.op < OpLexLt:
		return f.word(t, args)
	case t.op < OpToRe:
		return f.text(t.op, args)
	}
	return Value{sort: RegLan, lang: f.languages.build(t.op, args)}
}

func (f *frame) core(op Op, args []Value) bool {
	switch op {
	case OpNot:
		return !args[0].Bool()
	case OpXor:
		return args[0].Bool() != args[1].Bool()
	case OpEq:
		return f.same(args[0], args[1])
	}
	for i, v := range args {
		for _, w := range args[:i] {
			if f.same(v, w) {
				return false
			}
		}
	}
	return true
}

func (f *frame) same(v, w Value) bool {
	if v.sort == RegLan {
		return f.languages.equivalent(f.languages.of(v), f.languages.of(w))
	}
	f.tick(1 + min(v.Len(), w.Len())/16)
	return v.Equal(w)
}
