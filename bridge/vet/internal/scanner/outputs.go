package scanner

// This file finds what a scanner writes: texts to which it appends, and buffers that it fills from left to right.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// An output is a text of the state that the loop builds.
type output struct {
	at int
	// start is where the loop begins to fill a buffer. It is nil for a text to which it appends.
	start *term.Term
	// counter is the variable of the state that grows by what is written, or none.
	counter int
}

// none is no place in a list, as for [slices.Index].
const none = -1

// results returns the text and its counter in a state, after some bytes have been written.
func (o output) results(first, state []*term.Term, written *term.Term) []Result {
	if o.start == nil {
		return []Result{{state[o.at], written.Store.Concat(first[o.at], written)}}
	}
	results := []Result{{state[o.at], first[o.at].Splice(o.start, written)}}
	if o.counter != none {
		results = append(results, Result{state[o.counter], first[o.counter].Add(written.Len())})
	}
	return results
}

// findOutputs needs the next values of all the state as the control.
func (r *reader) findOutputs() {
	for at, x := range r.State {
		switch next := r.control[at]; {
		case x.Sort != term.Text:
		case next.Op == term.OpConcat && next.Args[0] == x:
			r.written = append(r.written, output{at: at, counter: none})
			r.outputs = append(r.outputs, x.Store.Concat(next.Args[1:]...))
		default:
			r.findFilling(at)
		}
	}
}

// mostWritten is how many bytes a round may put into a buffer: enough for an entity or a \u escape.
const mostWritten = 8

// findFilling takes a text for a buffer if each round writes just between its place and that of the next round.
// Then all that lies ahead is as it was before the loop.
func (r *reader) findFilling(at int) {
	buffer, next := r.State[at], r.control[at]
	place := r.firstPlace(buffer, next)
	if place == nil {
		return
	}
	nextPlace := r.inNextRound().Apply(place)
	count := nextPlace.Sub(place)
	if !count.Range.Within(term.Between(0, mostWritten)) {
		return
	}
	s := buffer.Store
	var bytes []*term.Term
	for i := range count.Range.Hi.Int64() {
		bytes = append(bytes, count.AtLeast(i+1).Ite(next.At(place.Plus(i)).Byte(), s.Text("")))
	}
	undecided := s.Var("elsewhere", term.Text, term.Lengths, r.Epoch)
	r.outputs = append(r.outputs, writesWithin(buffer, next, place, nextPlace).Ite(s.Concat(bytes...), undecided))
	r.written = append(r.written, output{at: at, start: r.inFirstRound().Apply(place), counter: r.counterOf(place)})
	r.round = r.after(r.readsAhead(at, place))
}

// firstPlace returns where the first write to a buffer starts, or nil unless the state alone says that.
func (r *reader) firstPlace(buffer, next *term.Term) *term.Term {
	var place *term.Term
	term.Walk(func(t *term.Term) {
		if t.Op == term.OpSplice && t.Args[0] == buffer && (place == nil || t.Args[1].Lt(place).Is(true)) {
			place = t.Args[1]
		}
	}, next)
	if place == nil || !r.isSumOfState(place) {
		return nil
	}
	return place
}

func (r *reader) isSumOfState(x *term.Term) bool {
	return !slices.ContainsFunc(x.Linear().Atoms, func(atom *term.Term) bool {
		return atom.Epoch >= r.Epoch && atom != r.position && !slices.Contains(r.State, atom)
	})
}

func (r *reader) inFirstRound() term.Substitution { return r.stateAs(r.First, r.start) }

func (r *reader) inNextRound() term.Substitution {
	return r.stateAs(r.control, r.position.Add(r.advance))
}

func (r *reader) stateAs(values []*term.Term, position *term.Term) term.Substitution {
	substitution := term.Substitution{r.position: position}
	for at, x := range r.State {
		substitution[x] = values[at]
	}
	return substitution
}

// writesWithin returns a formula under which a text differs from a buffer only from lo to hi.
func writesWithin(buffer, text, lo, hi *term.Term) *term.Term {
	known := map[*term.Term]*term.Term{buffer: buffer.Store.Bool(true)}
	of := func(t *term.Term) *term.Term { return cmp.Or(known[t], buffer.Store.Bool(false)) }
	term.Walk(func(t *term.Term) {
		switch {
		case t.Op == term.OpIte && t.Sort == term.Text:
			known[t] = t.Args[0].Ite(of(t.Args[1]), of(t.Args[2]))
		case t.Op == term.OpSplice:
			start, patch := t.Args[1], t.Args[2]
			known[t] = of(t.Args[0]).And(lo.Le(start), start.Add(patch.Len()).Le(hi))
		}
	}, text)
	return of(text)
}

// readsAhead returns the substitution that takes the bytes which no round has written from the buffer as it was.
func (r *reader) readsAhead(at int, place *term.Term) term.Substitution {
	reads := term.Substitution{}
	term.Walk(func(t *term.Term) {
		if t.Op == term.OpAt && t.Args[0] == r.State[at] && r.isNeverNegative(t.Args[1].Sub(place)) {
			reads[t] = r.First[at].At(reads.Apply(t.Args[1]))
		}
	}, r.terms()...)
	return reads
}

// isNeverNegative reports whether that shows in a number's range, or in that of its first value and its steps.
func (r *reader) isNeverNegative(x *term.Term) bool {
	if x.Range.IsNatural() {
		return true
	}
	return r.isSumOfState(x) && r.inFirstRound().Apply(x).Range.IsNatural() && r.inNextRound().Apply(x).Sub(x).Range.IsNatural()
}
