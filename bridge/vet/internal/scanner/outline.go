package scanner

// This file outlines a loop that is no transducer, such as one over runes. It follows each way that a round may take
// on a letter. That gives a set of inputs and one of outputs for each exit, though not which belongs to which.

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A letter is a byte, or any rune of an interval beyond ASCII.
type letter struct {
	known term.Substitution
	first []byte
	// size is how far a round must advance.
	size *term.Term
}

func (r *reader) letters() (all []letter) {
	s := r.text.Store
	bytes := allBytes()
	plain := bytes
	if r.decoded != nil {
		plain = bytes[:utf8.RuneSelf]
	}
	for _, b := range plain {
		code, one := s.Int(int64(b)), s.Int(1)
		all = append(all, letter{term.Substitution{r.bytes[0]: code, r.rune: code, r.size: one}, []byte{b}, one})
	}
	if r.decoded == nil {
		return all
	}
	borders := []int64{utf8.RuneSelf, unicode.MaxRune + 1}
	for _, point := range turningPoints(r.rune, r.terms()) {
		if utf8.RuneSelf <= point && point <= unicode.MaxRune {
			borders = append(borders, point, point+1)
		}
	}
	slices.Sort(borders)
	borders = slices.Compact(borders)
	lead := s.Var("lead", term.Int, term.Between(utf8.RuneSelf, int64(len(bytes)-1)), r.Epoch)
	for i, lo := range borders[:len(borders)-1] {
		code := s.Int(lo)
		if hi := borders[i+1] - 1; hi > lo {
			code = s.Var("rune", term.Int, term.Between(lo, hi), r.Epoch)
		}
		all = append(all, letter{term.Substitution{r.bytes[0]: lead, r.rune: code}, bytes[utf8.RuneSelf:], r.size})
	}
	return all
}

// An outliner has a state for each configuration, in a sketch of the input and in one of each output.
type outliner struct {
	*reader
	configurations []configuration
	states         map[string]int
	read           sketch
	writes         []sketch
	ways           []way
}

// A way is how the loop may end: after which states of the input's sketch, and in which configurations.
type way struct {
	end
	inputs, heads []int
}

// outline returns nil unless each round passes one letter, and none goes on at the limit.
func (r *reader) outline(mayGoOn func() bool) *outliner {
	s := r.text.Store
	fillsBuffer := slices.ContainsFunc(r.written, func(o output) bool { return o.start != nil })
	if fillsBuffer || r.decoded != nil && r.decoded != r.text.Slice(r.position, r.limit) {
		return nil
	}
	o := &outliner{reader: r, states: map[string]int{}, read: newSketch(), writes: make([]sketch, len(r.written))}
	for i := range o.writes {
		o.writes[i] = newSketch()
	}
	o.state(r.firstControl(), 0)
	letters, some := r.letters(), s.Var("unseen", term.Int, term.Lengths, 0).Plus(1)
	for state := 0; state < len(o.configurations); state++ {
		c := o.configurations[state]
		atLimit := r.after(r.atHead(c, startOnly, s.Int(0)))
		if !atLimit.continues.Is(false) {
			return nil
		}
		o.noteExits(state, atLimit, nil)
		withLetter := r.after(r.atHead(c, startOnly, some))
		for _, l := range letters {
			if !o.follow(state, l, withLetter.after(l.known), mostSplits) || len(o.configurations) > fewStates || !mayGoOn() {
				return nil
			}
		}
	}
	return o
}

// state forgets what is not constant.
func (o *outliner) state(control []*term.Term, passed int) int {
	c := configuration{control: slices.Clone(control), passed: passed, end: running}
	for i, at := range o.steering {
		if !control[i].IsConst() {
			c.control[i] = o.State[at]
		}
	}
	state, ok := o.states[c.key()]
	if !ok {
		state = len(o.configurations)
		o.states[c.key()] = state
		o.configurations = append(o.configurations, c)
	}
	return state
}

// mostSplits admits a few classes of Unicode in one round. Choices beyond them count both ways, each by itself.
const mostSplits = 4

// follow adds what a round may do on a letter, and reports whether it passes just that.
func (o *outliner) follow(state int, l letter, r round, splits int) bool {
	if condition := r.openChoice(); condition != nil && splits > 0 {
		assuming := func(holds bool) round { return r.after(term.Substitution{condition: condition.Store.Bool(holds)}) }
		return o.follow(state, l, assuming(true), splits-1) && o.follow(state, l, assuming(false), splits-1)
	}
	o.noteExits(state, r, l.first)
	if r.continues.Is(false) {
		return true
	}
	next := o.state(r.control, 1)
	o.read.add(state, next, l.first)
	if !l.size.IsConst() {
		within := o.read.newState()
		o.read.add(state, within, l.first)
		o.read.add(within, within, l.first)
		o.read.add(within, next, l.first)
	}
	for i, output := range r.outputs {
		o.writes[i].spell(state, next, output)
	}
	return r.advance == l.size
}

// openChoice returns a formula on which it depends what a round remembers or writes, or nil.
func (r round) openChoice() (condition *term.Term) {
	term.Walk(func(t *term.Term) {
		if condition == nil && t.Sort == term.Bool && !t.IsConst() {
			condition = t
		}
	}, slices.Concat(r.control, r.outputs, []*term.Term{r.advance})...)
	return condition
}

// noteExits notes those that a round may take before one of some bytes or, without any, at the limit.
func (o *outliner) noteExits(state int, r round, bytes []byte) {
	for exit, f := range r.exits {
		if f.Is(false) {
			continue
		}
		w := o.wayOf(end{exit: exit, control: o.told(o.configurations[state].control)})
		w.heads = append(w.heads, state)
		if bytes == nil {
			w.inputs = append(w.inputs, state)
		} else {
			o.read.add(state, w.inputs[0], bytes)
		}
	}
}

// wayOf starts the inputs of a new way with a state that reads all that follows.
func (o *outliner) wayOf(e end) *way {
	if at := slices.IndexFunc(o.ways, func(w way) bool { return w.remembersAs(e) }); at >= 0 {
		return &o.ways[at]
	}
	rest := o.read.newState()
	o.read.add(rest, rest, allBytes())
	o.ways = append(o.ways, way{end: e, inputs: []int{rest}})
	return &o.ways[len(o.ways)-1]
}

// describe says what holds at an exit, whose state is given.
func (o *outliner) describe(exit *Exit, number int, state []*term.Term) {
	s := o.text.Store
	name := fmt.Sprint("#", o.remaining.ID)
	var texts, all, ways []*term.Term
	for i, w := range o.written {
		texts = append(texts, s.Var("written", term.Text, term.Lengths, o.Epoch))
		exit.Results = append(exit.Results, w.results(o.First, state, texts[i])...)
		all = append(all, exit.Results[i].Of.Eq(exit.Results[i].Value)) // for what the invariant says of its length
	}
	for _, w := range o.ways {
		if w.exit != number {
			continue
		}
		facts := []*term.Term{o.remembers(w.control, state), o.read.accepting(w.inputs).takes("reads"+name, o.input())}
		for i, text := range texts {
			facts = append(facts, o.writes[i].accepting(w.heads).takes(fmt.Sprint("writes", name, " ", i), text))
		}
		ways = append(ways, s.All(facts))
	}
	exit.Fact = s.Any(ways).And(all...)
}
