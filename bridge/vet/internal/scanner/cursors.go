package scanner

// This file finds the cursor of a loop, and what moves with it.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A rest is a text of the state from whose front the rounds cut. The number of bytes that are gone takes its place.
type rest struct {
	at               int
	whole, now, next *term.Term
}

// holds returns the formula that ties the rest to its number in a state.
func (r rest) holds(state []*term.Term, isAfterRound bool) *term.Term {
	if isAfterRound {
		return r.next.Eq(r.whole.From(state[r.at]))
	}
	return r.now.Eq(r.whole.From(state[r.at]))
}

// withoutRests returns the loop with a cursor for each rest.
func withoutRests(loop Loop) (Loop, []rest) {
	var rests []rest
	s := loop.Continues.Store
	loop.State, loop.First, loop.Next = slices.Clone(loop.State), slices.Clone(loop.First), slices.Clone(loop.Next)
	byCursors := term.Substitution{}
	for at, x := range loop.State {
		next := loop.Next[at]
		if next.Op != term.OpSlice || next != x.From(next.Args[1]) {
			continue
		}
		r := rest{at: at, whole: loop.First[at].Whole(), now: x, next: next}
		rests = append(rests, r)
		gone := s.Var("gone", term.Int, term.Lengths, loop.Epoch)
		byCursors[x] = r.whole.From(gone)
		loop.State[at], loop.First[at], loop.Next[at] = gone, s.Int(0), gone.Add(next.Args[1])
	}
	loop.Next = byCursors.ApplyAll(loop.Next)
	loop.Exits = byCursors.ApplyAll(loop.Exits)
	loop.Continues = byCursors.Apply(loop.Continues)
	return loop, rests
}

// findCursor finds the text, and the variable of the state to which an offset is added for the first byte that is read.
// Any choice is sound: what does not fit it is left open later.
func (r *reader) findCursor() bool {
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAt {
			return
		}
		text, index := t.Args[0], t.Args[1].Unwrapped()
		if text.Epoch >= r.Epoch || text.Len().IsConst() || index.Epoch < r.Epoch {
			return
		}
		at := r.counterOf(index)
		if at == none {
			return
		}
		offset := index.Sub(r.State[at])
		start := r.First[at].Add(offset)
		if r.text == nil || isBetterStart(start, r.start) {
			r.text, r.start = text, start
			r.cursor, r.offset = at, offset
		}
	}, r.reads()...)
	return r.text != nil
}

// counterOf returns the variable of the state from which an index differs by the same amount in all rounds, or none.
func (r *reader) counterOf(index *term.Term) int {
	return slices.IndexFunc(r.State, func(x *term.Term) bool { return x.Sort == term.Int && index.Sub(x).Epoch < r.Epoch })
}

// reads returns the bytes that a round reads. Those of a buffer are taken from what it held before the loop.
func (r *reader) reads() (reads []*term.Term) {
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAt {
			return
		}
		if at := slices.Index(r.State, t.Args[0]); at >= 0 {
			t = r.First[at].At(t.Args[1])
		}
		reads = append(reads, t)
	}, r.terms()...)
	return reads
}

// isBetterStart prefers a start that cannot lie before its text, and then the earlier one.
func isBetterStart(start, other *term.Term) bool {
	if start.Range.IsNatural() != other.Range.IsNatural() {
		return start.Range.IsNatural()
	}
	return start.Lt(other).Is(true)
}

// A follower is a number of the state that moves by a fixed pace for each byte, such as the length of a shrinking slice.
type follower struct {
	at   int
	pace int64
}

// paces are those of a length, of a second cursor, and of one that writes up to four bytes for each.
var paces = []int64{-1, 1, 2, 3, 4}

// findFollowers states the followers by the position.
func (r *reader) findFollowers() {
	byPosition := term.Substitution{}
	for at, x := range r.State {
		if at == r.cursor || x.Sort != term.Int {
			continue
		}
		step := r.control[at].Sub(x)
		if i := slices.IndexFunc(paces, func(pace int64) bool { return step == r.advance.Times(pace) }); i >= 0 {
			f := follower{at, paces[i]}
			r.followers = append(r.followers, f)
			byPosition[x] = r.valueAt(f, r.position)
		}
	}
	r.round = r.after(byPosition)
}

func (r *reader) valueAt(f follower, position *term.Term) *term.Term {
	return r.First[f.at].Add(position.Sub(r.start).Times(f.pace))
}

// areInStep returns the formula that the followers of a state are where they belong at a position.
func (r *reader) areInStep(state []*term.Term, position *term.Term) *term.Term {
	var all []*term.Term
	for _, f := range r.followers {
		all = append(all, state[f.at].Eq(r.valueAt(f, position)))
	}
	return position.Store.All(all)
}

// positionOutlives passes over formulas and built texts, which hold the position only for a byte that they read.
func (r *reader) positionOutlives() bool {
	tells := []*term.Term{r.State[r.cursor]}
	for _, f := range r.followers {
		tells = append(tells, r.State[f.at])
	}
	for _, rest := range r.rests {
		tells = append(tells, rest.now)
	}
	numbersAndSlices := slices.DeleteFunc(slices.Clone(r.Outliving), func(t *term.Term) bool {
		return t.Sort == term.Bool || t.Op == term.OpConcat
	})
	return slices.ContainsFunc(tells, func(x *term.Term) bool { return term.Mentions(x, numbersAndSlices...) })
}
