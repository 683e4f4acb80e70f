// Package derive finds the transducer behind a recursive function.
//
// A recursive function from strings to strings is often a transducer in disguise, as encoders and decoders are.
// Put a byte in front of the argument, unfold and simplify: the result is some text, and then a residual, which
// is a term in the rest of the argument. If the residuals of residuals are few, they are the states of a
// transducer, and by induction on the argument it computes the function on all words of bytes.
package derive

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory/term"
)

const (
	byteCount = 256
	// maxResiduals leave room for a decoder that remembers one byte, or two small digits. A reversal soon has more.
	maxResiduals = 600
	// maxLead bounds the residuals that one repeated letter leads through. It ends the attempt early for a function that counts.
	maxLead = 24
	// maxIdleCalls bounds the calls in a row that do not consume the letter in front.
	maxIdleCalls = 8
	// derivativeSteps, about a second, bound the work on one function.
	derivativeSteps = 1 << 25
)

// Transduce is that of [lifting.Lifter].
func (d *Deriver) Transduce(call *term.Term) (isBytes, isTransduced *term.Term) {
	isOpen := func(arg *term.Term) bool { return !arg.IsGround() }
	at := slices.IndexFunc(call.Args(), isOpen)
	if call.Op() != term.OpApply || call.Sort() != term.String || at < 0 {
		return nil, nil
	}
	input := call.Arg(at)
	if input.Sort() != term.String || slices.ContainsFunc(call.Args()[at+1:], isOpen) {
		return nil, nil
	}
	args := slices.Clone(call.Args())
	args[at] = d.rest
	start := d.transducer(d.With(call, args))
	if start == nil {
		return nil, nil
	}
	bytes := d.App(term.OpReStar, d.App(term.OpReRange, d.Str([]rune{0}), d.Str([]rune{byteCount - 1})))
	return d.App(term.OpInRe, input, bytes), d.Apply(start, input, call)
}

// A Deriver builds transducers, as functions in the form that package machine reads.
type Deriver struct {
	*hosting.Maker
	rest, out   *term.Term                // the tracks of all states
	transducers map[*term.Term]*term.Func // by first residual; nil where there is none

	// These last for one transducer.
	residuals []*term.Term
	states    map[*term.Term]*term.Func // by residual
	writers   map[writer]*term.Func
}

// A writer is a state that writes one letter and goes on in another.
type writer struct {
	letter rune
	next   *term.Func
}

// New returns a deriver that knows no function yet.
func New(maker *hosting.Maker) *Deriver {
	rest, out := maker.Var("rest", term.String), maker.Var("out", term.String)
	return &Deriver{Maker: maker, rest: rest, out: out, transducers: map[*term.Term]*term.Func{}}
}

func (d *Deriver) transducer(first *term.Term) *term.Func {
	start, known := d.transducers[first]
	if !known {
		d.Meter.Try(derivativeSteps, func() { start = d.explore(first) })
		d.transducers[first] = start
	}
	return start
}

func (d *Deriver) explore(first *term.Term) *term.Func {
	if !d.comesRound(first) {
		return nil
	}
	d.residuals = nil
	d.states = map[*term.Term]*term.Func{}
	d.writers = map[writer]*term.Func{}
	end := d.newFunc(d.And(d.isEmpty(d.rest), d.isEmpty(d.out)))
	start := d.state(first)
	for i := 0; i < len(d.residuals); i++ {
		residual := d.residuals[i]
		last := d.given(residual, d.Empty(term.String))
		if !last.IsConst() {
			return nil
		}
		options := d.moves(residual)
		if options == nil {
			return nil
		}
		stop := d.App(term.OpAnd, d.isEmpty(d.rest), d.Apply(d.writing(last.Runes(), end), d.rest, d.out))
		d.states[residual].Body = d.App(term.OpOr, append(options, stop)...)
	}
	return start
}

// comesRound reports whether repeating one letter soon leads back to an earlier residual.
func (d *Deriver) comesRound(residual *term.Term) bool {
	var seen []*term.Term
	for len(seen) < maxLead && !slices.Contains(seen, residual) {
		seen = append(seen, residual)
		_, residual = d.derive(residual, 'a')
	}
	return len(seen) < maxLead
}

// A move reads a letter from lo to hi, and may write one.
type move struct {
	lo, hi rune
	writes bool
	first  rune // what it writes for lo
	slope  rune // 1 if what it writes rises with what it reads, else 0
	to     *term.Func
}

// extend adds the move for the next letter to m, if it fits.
func (m *move) extend(next move) bool {
	if m.to != next.to || m.writes != next.writes {
		return false
	}
	if m.lo == m.hi && next.first == m.first+1 {
		m.slope = 1
	}
	if next.first != m.first+m.slope*(next.lo-m.lo) {
		return false
	}
	m.hi = next.hi
	return true
}

// moves returns a formula for each move of a residual's state, or nil if there are too many residuals.
func (d *Deriver) moves(residual *term.Term) (options []*term.Term) {
	var moves []move
	for c := range rune(byteCount) {
		text, next := d.derive(residual, c)
		m := move{lo: c, hi: c, writes: len(text) > 0, to: d.state(next)}
		if len(d.residuals) > maxResiduals {
			return nil
		}
		if m.writes {
			m.first = text[0]
			m.to = d.writing(text[1:], m.to)
		}
		if len(moves) == 0 || !moves[len(moves)-1].extend(m) {
			moves = append(moves, m)
		}
	}
	for _, m := range moves {
		options = append(options, d.formula(m))
	}
	return options
}

func (d *Deriver) formula(m move) *term.Term {
	letter := d.firstCode(d.rest) // -1 if there is none
	tests := []*term.Term{d.App(term.OpLe, d.Int(int64(m.lo)), letter), d.App(term.OpLe, letter, d.Int(int64(m.hi)))}
	out := d.out
	if m.writes {
		written := d.Int(int64(m.first))
		if m.slope == 1 {
			written = d.App(term.OpAdd, letter, d.Int(int64(m.first-m.lo)))
		}
		tests = append(tests, d.App(term.OpEq, d.firstCode(d.out), written))
		out = d.behind(d.out)
	}
	tests = append(tests, d.App(term.OpNot, d.isEmpty(d.rest)), d.Apply(m.to, d.behind(d.rest), out))
	return d.App(term.OpAnd, tests...)
}

func (d *Deriver) newFunc(body *term.Term) *term.Func {
	return &term.Func{
		Name: "computes", Domain: []term.Sort{term.String, term.String}, Range: term.Bool,
		Params: []*term.Term{d.rest, d.out}, Body: body,
	}
}

// state returns the function that holds if out is the value of a residual. It gets its body in its turn.
func (d *Deriver) state(residual *term.Term) *term.Func {
	if d.states[residual] == nil {
		d.states[residual] = d.newFunc(d.Bool(false))
		d.residuals = append(d.residuals, residual)
	}
	return d.states[residual]
}

// writing returns the state that writes a text and goes on in another.
func (d *Deriver) writing(text []rune, next *term.Func) *term.Func {
	for _, letter := range slices.Backward(text) {
		d.Meter.Tick(16)
		key := writer{letter, next}
		if d.writers[key] == nil {
			isNext := d.App(term.OpEq, d.firstCode(d.out), d.Int(int64(letter)))
			d.writers[key] = d.newFunc(d.App(term.OpAnd, isNext, d.Apply(next, d.rest, d.behind(d.out))))
		}
		next = d.writers[key]
	}
	return next
}

func (d *Deriver) isEmpty(w *term.Term) *term.Term { return d.App(term.OpEq, w, d.Empty(term.String)) }

func (d *Deriver) firstCode(w *term.Term) *term.Term {
	return d.App(term.OpToCode, d.App(term.OpAt, w, d.Int(0)))
}

func (d *Deriver) behind(w *term.Term) *term.Term {
	return d.App(term.OpSubstr, w, d.Int(1), d.App(term.OpSub, d.App(term.OpLen, w), d.Int(1)))
}

// given returns a residual with another word for the rest.
func (d *Deriver) given(residual, word *term.Term) *term.Term {
	return d.Simplify(d.Substitute(residual, map[*term.Term]*term.Term{d.rest: word}))
}

// derive returns what a residual equals with a letter in front of the rest: a text, and another residual.
func (d *Deriver) derive(residual *term.Term, letter rune) (text []rune, next *term.Term) {
	next = d.given(residual, d.App(term.OpConcat, d.Str([]rune{letter}), d.rest))
	for range maxIdleCalls {
		bodies := map[*term.Term]*term.Term{}
		term.Walk(func(t *term.Term) {
			d.Meter.Tick(4)
			if t.Op() == term.OpApply && t.Func().General && slices.ContainsFunc(t.Args(), startsWithText) {
				bodies[t] = d.Unfolding(t)
			}
		}, next)
		if len(bodies) == 0 {
			break
		}
		next = d.Simplify(d.Substitute(next, bodies))
	}
	text = d.prefix(next)
	return text, d.Simplify(d.drop(next, len(text)))
}

func startsWithText(w *term.Term) bool { return w.Op() == term.OpConcat && w.Arg(0).IsConst() }

// prefix returns a text that a word starts with in all its cases.
func (d *Deriver) prefix(w *term.Term) []rune {
	d.Meter.Tick(4)
	switch w.Op() {
	case term.OpConst:
		return w.Runes()
	case term.OpConcat:
		return d.prefix(w.Arg(0))
	case term.OpIte:
		one, other := d.prefix(w.Arg(1)), d.prefix(w.Arg(2))
		common := 0
		for common < min(len(one), len(other)) && one[common] == other[common] {
			common++
		}
		return one[:common]
	}
	return nil
}

// drop returns a word without the first n letters of its prefix.
func (d *Deriver) drop(w *term.Term, n int) *term.Term {
	switch {
	case n == 0:
		return w
	case w.IsConst():
		return d.Str(w.Runes()[n:])
	case w.Op() == term.OpIte:
		return d.App(term.OpIte, w.Arg(0), d.drop(w.Arg(1), n), d.drop(w.Arg(2), n))
	}
	return d.App(term.OpConcat, append([]*term.Term{d.drop(w.Arg(0), n)}, w.Args()[1:]...)...)
}
