package scanner

// This file puts a loop into the form of a scanner: what it reads in a round, and what it remembers.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/vet/internal/library"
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
	// tellsPosition says that later code may use it.
	tellsPosition bool
}

// recognise returns a reader without a limit, or nil unless the loop has the form.
func recognise(loop Loop) *reader {
	s := loop.Continues.Store
	r := &reader{}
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

// byRunes returns the substitution that puts the reader's variables in place of the first rune that a round decodes.
func (r *reader) byRunes() term.Substitution {
	s := r.continues.Store
	r.rune = s.Var("rune", term.Int, term.Between(0, unicode.MaxRune), r.Epoch)
	r.size = s.Var("size", term.Int, term.Between(0, utf8.UTFMax), r.Epoch)
	term.Walk(func(t *term.Term) {
		if r.decoded == nil && t.Epoch >= r.Epoch {
			r.decoded = library.Decoded(t)
		}
	}, r.terms()...)
	if r.decoded == nil {
		return term.Substitution{}
	}
	first, size, _ := library.Decode(r.decoded)
	return term.Substitution{first: r.rune, size: r.size}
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
		case t.Op == term.OpSlice && isShort(t):
			spelled[t] = bytewise(spelled.Apply(t))
		case t.Op == term.OpSame && isShort(t.Args[1]):
			spelled[t] = spelled.Apply(t.Args[0]).SameByBytes(spelled.Apply(t.Args[1]))
		}
	}, r.terms()...)
	return spelled
}

func isShort(text *term.Term) bool {
	return text.Len().IsConst() && text.Len().In(0, lookahead).Is(true)
}

// bytewise returns a text of constant length as its bytes.
func bytewise(text *term.Term) *term.Term {
	var bytes []*term.Term
	for i := range text.Len().Number.Int64() {
		bytes = append(bytes, text.At(text.Store.Int(i)).Byte())
	}
	return text.Store.Concat(bytes...)
}
