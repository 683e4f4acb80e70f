package scanner

// This file finds the parts of a scanner in a loop: its text, its cursor, what it remembers and what it writes.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// lookahead is how many bytes a round may read.
const lookahead = 3

// A round is what a loop does, as terms over the variables of a reader.
type round struct {
	exits     []*term.Term
	continues *term.Term
	advance   *term.Term
	control   []*term.Term // the next values
	outputs   []*term.Term // what is appended
}

func (r round) after(s term.Substitution) round {
	return round{s.ApplyAll(r.exits), s.Apply(r.continues), s.Apply(r.advance), s.ApplyAll(r.control), s.ApplyAll(r.outputs)}
}

func (r round) terms() []*term.Term {
	return slices.Concat(r.exits, r.control, r.outputs, []*term.Term{r.continues, r.advance})
}

// A reader is a loop in the form of a scanner.
type reader struct {
	Loop
	round
	// It reads text[start:limit].
	text, start, limit *term.Term
	// These stand for the cursor, the number of bytes from it to the limit, and the first of those.
	position, remaining *term.Term
	bytes               [lookahead]*term.Term
	// These are positions in the state: of what steers the loop, and of the texts that it appends to.
	steering, appended []int
}

// recognise returns a reader without a limit, or nil unless the loop has the form.
func recognise(loop Loop) *reader {
	s := loop.Continues.Store
	r := &reader{Loop: loop, round: round{exits: loop.Exits, continues: loop.Continues, advance: s.Int(0), control: loop.Next}}
	r.round = r.after(r.byBytes())
	cursor, offset := r.findCursor()
	if cursor < 0 {
		return nil
	}
	next := r.control
	r.control = nil
	r.start = r.First[cursor].Add(offset)
	r.advance = next[cursor].Sub(r.State[cursor])
	r.findOutputs(next)
	r.findControl(cursor, next)
	passesOverSome := 1+len(r.steering)+len(r.appended) < len(r.State)
	startsOpen := slices.ContainsFunc(r.steering, func(at int) bool { return !r.First[at].IsConst() })
	if r.NeedsAll && passesOverSome || startsOpen {
		return nil
	}
	r.position = s.Var("position", term.Int, term.Lengths, r.Epoch)
	r.round = r.after(term.Substitution{r.State[cursor]: r.position.Sub(offset)})
	for i := range r.bytes {
		r.bytes[i] = s.Var("byte", term.Int, term.Bytes, r.Epoch)
	}
	r.round = r.after(r.window())
	return r
}

// window returns the substitution that puts the reader's bytes in place of reads near the position.
func (r *reader) window() term.Substitution {
	window := term.Substitution{}
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAt || t.Args[0] != r.text {
			return
		}
		ahead := window.Apply(t.Args[1]).Sub(r.position)
		if ahead.Range.Within(term.Between(0, lookahead-1)) {
			window[t] = ahead.Lookup(r.bytes[:], nil)
		}
	}, r.terms()...)
	return window
}

// byBytes returns the substitution that spells out the functions that a round applies, and drops the hints about them.
func (r *reader) byBytes() term.Substitution {
	spelled := term.Substitution{}
	term.Walk(func(t *term.Term) {
		switch {
		case t.Op == term.OpHint:
			spelled[t] = t.Store.Bool(true)
		case t.Epoch < r.Epoch:
		case t.Op == term.OpApply && t.Function.Define != nil && t.Function.Where == nil:
			if definition := t.Function.Define(spelled.ApplyAll(t.Args)); definition != nil {
				spelled[t] = definition
			}
		}
	}, r.terms()...)
	return spelled
}

// findCursor finds the text, and the variable of the state to which an offset is added for the first byte that is read.
// Any choice is sound: what does not fit it is left open later.
func (r *reader) findCursor() (cursor int, offset *term.Term) {
	cursor = -1
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAt {
			return
		}
		text, index := t.Args[0], t.Args[1].Unwrapped()
		if text.Epoch >= r.Epoch || text.Len().Op != term.OpLen || index.Epoch < r.Epoch {
			return
		}
		at := slices.IndexFunc(r.State, func(x *term.Term) bool { return x.Sort == term.Int && index.Sub(x).Epoch < r.Epoch })
		if at < 0 {
			return
		}
		if added := index.Sub(r.State[at]); cursor < 0 || added.Lt(offset).Is(true) {
			r.text = text
			cursor, offset = at, added
		}
	}, r.terms()...)
	return cursor, offset
}

func (r *reader) findOutputs(next []*term.Term) {
	for at, x := range r.State {
		if x.Sort == term.Text && next[at].Op == term.OpConcat && next[at].Args[0] == x {
			r.appended = append(r.appended, at)
			r.outputs = append(r.outputs, x.Store.Concat(next[at].Args[1:]...))
		}
	}
}

// findControl finds the flags, and the other variables on which those, the exits, the cursor and the outputs depend.
func (r *reader) findControl(cursor int, next []*term.Term) {
	for at, x := range r.State {
		if x.Range.Within(term.Truths) && r.First[at].IsConst() {
			r.steering = append(r.steering, at)
			r.control = append(r.control, next[at])
		}
	}
	for known := -1; known < len(r.steering); {
		known = len(r.steering)
		term.Walk(func(t *term.Term) {
			if at := slices.Index(r.State, t); at >= 0 && at != cursor && !slices.Contains(r.steering, at) {
				r.steering = append(r.steering, at)
				r.control = append(r.control, next[at])
			}
		}, r.terms()...)
	}
}
