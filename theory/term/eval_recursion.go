package term

// A run searches the calls that one application of a recursive function leads
// to. Calls occur only positively, on suffixes of the first call's words and
// with its other arguments, so the application holds if some call that it
// reaches holds without further calls.
type run struct {
	seen    map[call]bool
	pending []pendingCall
}

type call struct {
	fn   *Func
	rest string // the lengths of the words that remain
}

type pendingCall struct {
	fn   *Func
	args []Value
}

func (f *frame) call(fn *Func, args []Value) bool {
	if f.run != nil {
		f.run.schedule(fn, args)
		return false
	}
	r := &run{seen: map[call]bool{}}
	r.schedule(fn, args)
	inner := &frame{Model: f.Model, memo: map[*Term]*Value{}, run: r}
	for len(r.pending) > 0 {
		next := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		clear(inner.memo)
		for i, param := range next.fn.Params {
			inner.memo[param] = &next.args[i]
		}
		if inner.accepts(next.fn.Body) {
			return true
		}
	}
	return false
}

// accepts reports whether body holds without a call, and schedules each call
// that would make it hold.
func (f *frame) accepts(body *Term) bool {
	switch {
	case body.op == OpOr && f.calls(body):
		for _, arg := range body.args {
			if f.accepts(arg) {
				return true
			}
		}
		return false
	case body.op == OpAnd && f.calls(body):
		var last *Term
		for _, arg := range body.args {
			if f.calls(arg) {
				last = arg
			} else if !f.holds(arg) {
				return false
			}
		}
		return f.accepts(last)
	}
	return f.holds(body)
}

// calls reports whether the Boolean structure of t holds a recursive call.
func (f *frame) calls(t *Term) bool {
	if t.op == OpApply {
		return t.fn.Body != nil
	}
	if t.sort != Bool || t.ground {
		return false
	}
	if known, ok := f.calling[t]; ok {
		return known
	}
	found := false
	for _, arg := range t.args {
		found = found || f.calls(arg)
	}
	if f.calling == nil {
		f.calling = map[*Term]bool{}
	}
	f.calling[t] = found
	return found
}

func (r *run) schedule(fn *Func, args []Value) {
	rest := make([]byte, 0, 16)
	for _, v := range args {
		n := v.Len()
		rest = append(rest, byte(n), byte(n>>8), byte(n>>16), byte(n>>24))
	}
	if key := (call{fn, string(rest)}); !r.seen[key] {
		r.seen[key] = true
		r.pending = append(r.pending, pendingCall{fn, append([]Value(nil), args...)})
	}
}
