package term

import "reflect"

// A frame evaluates terms at the top level, in one call of a recursive function, or under a binder.
type frame struct {
	*Model
	memo    map[*Term]*Value
	calling map[*Term]bool // the cache of calls
	run     *run
	binding *binding
	inCall  bool            // memo starts with the arguments of a general function
	refused map[*Term]error // the terms without a known value
}

func (f *frame) eval(t *Term) Value { return *f.value(t) }

func (f *frame) holds(t *Term) bool { return f.value(t).small != 0 }

// value returns a pointer, as does compute, to keep the stack of a deep term small.
func (f *frame) value(t *Term) *Value {
	if t.op == OpConst {
		return t.value
	}
	if t.isSmallClause() {
		f.tick(1)
		return f.compute(t)
	}
	if v, ok := f.memo[t]; ok {
		return v
	}
	if f.binding != nil && !f.binding.concerns(t) {
		return f.binding.outer.value(t)
	}
	if (f.run != nil || f.inCall) && (t.ground || t.op == OpVar) {
		return f.top().value(t)
	}
	f.tick(4)
	v := f.compute(t)
	f.memo[t] = v
	return v
}

// isSmallClause picks the connectives of a few shallow formulas, which are quicker to evaluate again than to remember.
func (t *Term) isSmallClause() bool {
	const maxDepth, maxArgs = 2, 8
	return (t.op == OpNot && t.args[0].op == OpVar || t.op == OpOr || t.op == OpAnd) && t.depth <= maxDepth && len(t.args) <= maxArgs
}

// truths spares each formula a value of its own.
var truths = [...]Value{{sort: Bool}, {sort: Bool, small: 1}}

// pointerTo returns a copy of v that must not be changed.
func pointerTo(v Value) *Value {
	if v.sort == Bool {
		return &truths[v.small]
	}
	kept := v
	return &kept
}

// compute evaluates only the arguments that the result depends on.
func (f *frame) compute(t *Term) *Value {
	if lazy := operators[t.op].lazy; lazy != nil {
		if v := lazy(f, t); v != nil {
			return v
		}
	}
	for _, arg := range t.args {
		f.value(arg)
	}
	return f.apply(t)
}

// apply is kept out of compute, whose stack frame would grow by several values.
//
//go:noinline
func (f *frame) apply(t *Term) *Value {
	base := len(f.arguments)
	for _, arg := range t.args {
		v := f.value(arg)
		f.arguments = append(f.arguments, *v)
	}
	v := operators[t.op].eval(f, t, f.arguments[base:])
	f.arguments = f.arguments[:base]
	f.countKept(t, v.Len())
	return f.bounded(pointerTo(v))
}

// maxKept bounds the bytes of the words that a model has built and remembers.
const maxKept = 2 << 30

// countKept is told the length of the value of t. Only the top frame lasts, and parts of a word share its memory.
func (f *frame) countKept(t *Term, length int) {
	isTop := f.binding == nil && f.run == nil && !f.inCall
	if length == 0 || !isTop || t.op.Theory() != TheoryWords || t.op == OpSubstr || t.op == OpNth {
		return
	}
	itemSize := reflect.TypeFor[rune]().Size()
	if t.sort.IsSeq() {
		itemSize = reflect.TypeFor[Value]().Size()
	}
	kept := f.kept + int64(length)*int64(itemSize)
	if kept > maxKept {
		panic(tooLarge)
	}
	f.kept = kept
}

// maxHeight is above the nesting of any input, and keeps recursion over a value far from Go's limit on the stack.
const maxHeight = 1 << 17

// bounded refuses an array or a datatype's value that is too large or too deep to compare or print.
func (f *frame) bounded(v *Value) *Value {
	if v.tree != nil && (v.tree.size > MaxWordLen || v.tree.height > maxHeight) {
		panic(tooLarge)
	}
	return v
}
