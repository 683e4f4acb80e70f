package scanner

// This file puts a loop into the form of a scanner: what it reads in a round, and what it remembers.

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
	outputs   []*term.Term // what is written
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
	// The variable of the state at cursor, plus offset, is the position.
	cursor int
	offset *term.Term
	// These stand for the position, the number of bytes from it to the limit, and the first of those.
	// A last step may pass the limit.
	position, remaining *term.Term
	bytes               [lookahead]*term.Term
	// steering has the places in the state of what the loop remembers.
	steering  []int
	written   []output
	followers []follower
	rests     []rest
	// tellsPosition says that later code may use it.
	tellsPosition bool
}

// recognise returns a reader without a limit, or nil unless the loop has the form.
func recognise(loop Loop) *reader {
	s := loop.Continues.Store
	r := &reader{}
	r.Loop, r.rests = withoutRests(loop)
	r.round = round{exits: r.Exits, continues: r.Continues, advance: s.Int(0), control: r.Next}
	r.round = r.after(r.byBytes())
	if !r.findCursor() {
		return nil
	}
	cursor := r.State[r.cursor]
	r.advance = r.control[r.cursor].Sub(cursor)
	r.position = s.Var("position", term.Int, term.Lengths, r.Epoch)
	r.round = r.after(term.Substitution{cursor: r.position.Sub(r.offset)})
	r.findFollowers()
	r.tellsPosition = r.positionOutlives()
	r.findOutputs()
	r.findControl()
	startsOpen := slices.ContainsFunc(r.steering, func(at int) bool { return !r.First[at].IsConst() })
	if r.NeedsAll && r.passesOverSome() || startsOpen {
		return nil
	}
	for i := range r.bytes {
		r.bytes[i] = s.Var("byte", term.Int, term.Bytes, r.Epoch)
	}
	r.round = r.after(r.window())
	return r
}

func (r *reader) passesOverSome() bool {
	for at := range r.State {
		if !r.hasRole(at) {
			return true
		}
	}
	return false
}

// hasRole reports whether a summary tells the value of a variable of the state.
func (r *reader) hasRole(at int) bool {
	isFollower := slices.ContainsFunc(r.followers, func(f follower) bool { return f.at == at })
	isWritten := slices.ContainsFunc(r.written, func(o output) bool { return o.at == at || o.counter == at })
	return at == r.cursor || isFollower || isWritten || slices.Contains(r.steering, at)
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

// findControl keeps, of the next values of all the state, those of the flags and of the other variables on which
// the flags, the exits, the cursor and the outputs depend.
func (r *reader) findControl() {
	next := r.control
	r.control = nil
	for at, x := range r.State {
		if x.Range.Within(term.Truths) && r.First[at].IsConst() {
			r.steering = append(r.steering, at)
			r.control = append(r.control, next[at])
		}
	}
	for known := -1; known < len(r.steering); {
		known = len(r.steering)
		term.Walk(func(t *term.Term) {
			if at := slices.Index(r.State, t); at >= 0 && !r.hasRole(at) {
				r.steering = append(r.steering, at)
				r.control = append(r.control, next[at])
			}
		}, r.terms()...)
	}
}
