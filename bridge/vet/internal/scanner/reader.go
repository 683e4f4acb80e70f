package scanner

// This file puts a loop into the form of a scanner: what it reads in a round, and what it remembers.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// lookahead is how many bytes a round may read: enough for &quot; or a \u escape.
const lookahead = 6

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
	// These stand for the first rune of the text that a round decodes, if it does, and for its size.
	rune, size, decoded *term.Term
	// steering has the places in the state of what the loop remembers.
	steering []int
	// For each of those that is a tally, these are its highest value to be told apart, and what it may have beyond that.
	caps, excess []*term.Term
	written      []output
	followers    []follower
	rests        []rest
	// atBottom is the exit whose test was moved to the top of the round, or none.
	atBottom int
	// outlives holds the terms on which later code may depend.
	outlives map[*term.Term]bool
	// tellsPosition says that later code may use it.
	tellsPosition bool
}

// recognise returns a reader without a limit, or nil unless the loop has the form.
func recognise(loop Loop) *reader {
	s := loop.Continues.Store
	r := &reader{outlives: map[*term.Term]bool{}}
	term.Walk(func(t *term.Term) { r.outlives[t] = true }, loop.Outliving...)
	r.Loop, r.rests = withoutRests(loop)
	r.round = round{exits: r.Exits, continues: r.Continues, advance: s.Int(0), control: r.Next}
	r.round = r.after(r.byRunes())
	r.round = r.after(r.byBytes())
	if !r.findCursor() {
		return nil
	}
	cursor := r.State[r.cursor]
	r.advance = r.control[r.cursor].Sub(cursor)
	r.position = s.Var("position", term.Int, term.Lengths, r.Epoch)
	byPosition := term.Substitution{cursor: r.position.Sub(r.offset)}
	r.round = r.after(byPosition)
	if r.decoded != nil {
		r.decoded = byPosition.Apply(r.decoded)
	}
	r.findFollowers()
	r.tellsPosition = r.positionOutlives()
	r.findOutputs()
	r.findEmptiness()
	r.findControl()
	r.capTallies()
	for i := range r.bytes {
		r.bytes[i] = s.Var("byte", term.Int, term.Bytes, r.Epoch)
	}
	r.round = r.after(r.window())
	return r
}

// mayBeTransducer reports whether it is worth exploring the loop's machine.
func (r *reader) mayBeTransducer() bool {
	startsOpen := slices.ContainsFunc(r.firstControl(), func(t *term.Term) bool { return !t.IsConst() })
	return r.decoded == nil && !startsOpen && (!r.NeedsAll || !r.passesOverSome())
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
