package machine

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/theory/term"
)

// Unfold returns the meaning of a call as a term in which every call takes a tail.
// Calls that pass all tracks on as they are get unfolded too, and one that comes back
// to itself is false, since a definition means its least solution.
func Unfold(store *term.Store, meter *budget.Meter, call *term.Term) *term.Term {
	return unfold(store, meter, call, nil)
}

func unfold(store *term.Store, meter *budget.Meter, call *term.Term, callers []*term.Func) *term.Term {
	f := call.Func()
	meter.Tick(1 + len(callers))
	if slices.Contains(callers, f) {
		return store.Bool(false)
	}
	values := map[*term.Term]*term.Term{}
	for i, p := range f.Params {
		values[p] = call.Arg(i)
	}
	term.Walk(func(t *term.Term) {
		meter.Tick(12)
		if isCall(t) && slices.Equal(t.Args(), f.Params) {
			values[t] = unfold(store, meter, store.Apply(t.Func(), call.Args()...), append(callers, f))
		}
	}, f.Body)
	return store.Substitute(f.Body, values)
}
