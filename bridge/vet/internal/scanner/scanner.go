// Package scanner sums up a loop that reads a text from left to right, as a finite transducer.
//
// Such a loop has a cursor, looks a few bytes ahead, remembers one of finitely many things, and appends to texts.
// Escapers, unescapers and validators are of this kind. The solver decides much about transducers, round trips
// included, for which it would find no invariant.
package scanner

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A Loop is one round from any state.
type Loop struct {
	// State are the variables at its head, First their values in the first round, and Next in the following one.
	State, First, Next []*term.Term
	// Exits are the formulas under which it takes each of its exits, and Continues that for the next round.
	Exits     []*term.Term
	Continues *term.Term
	// Epoch is that of the state.
	Epoch int
	// NeedsAll says that a summary is of no use if it passes over some variable.
	NeedsAll bool
}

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

// A reader is a loop in the form of a scanner.
type reader struct {
	Loop
	round
	text, start *term.Term
	// These stand for the cursor, the number of bytes after it, and the first of those.
	position, remaining *term.Term
	bytes               [lookahead]*term.Term
	// These are positions in the state: of what steers the loop, and of the texts that it appends to.
	steering, appended []int
}

// An Exit is what holds in the round that takes an exit, provided that Premise does.
type Exit struct {
	Premise, Fact *term.Term
	// Texts are those that the loop has built, and Results has a term for each.
	Texts, Results []*term.Term
	// IsAfterRound says that it follows a whole round, whose conditions Fact makes needless.
	IsAfterRound bool
}

// Summarise returns what holds at each exit, or nil unless the loop is a scanner.
// It asks now and then whether it may go on.
func Summarise(loop Loop, mayGoOn func() bool) []Exit {
	r := &reader{Loop: loop}
	if !r.recognise() {
		return nil
	}
	atBottom := r.unrotate()
	m := r.explore(mayGoOn)
	if m == nil {
		return nil
	}
	exits := make([]Exit, len(loop.Exits))
	for i := range exits {
		exits[i] = r.exit(m, i, atBottom)
	}
	return exits
}

func (r *reader) exit(m *machine, number, atBottom int) Exit {
	s, input, state := r.text.Store, r.text.From(r.start), r.State
	exit := Exit{Premise: r.start.AtLeast(0).And(r.start.Le(r.text.Len()))}
	if atBottom >= 0 {
		exit.Premise = r.start.AtLeast(0).And(r.start.Lt(r.text.Len()))
	}
	if number == atBottom {
		state, exit.IsAfterRound = r.Next, true
	}
	for i, at := range r.appended {
		exit.Texts = append(exit.Texts, state[at])
		exit.Results = append(exit.Results, s.Concat(r.First[at], m.output(i).Of(input)))
	}
	var ways []*term.Term
	for i, end := range m.ends {
		if end.exit != number {
			continue
		}
		way := []*term.Term{m.reaches(i).Of(input)}
		for j, at := range r.steering {
			way = append(way, state[at].Eq(end.control[j]))
		}
		ways = append(ways, s.All(way))
	}
	exit.Fact = s.Any(ways)
	return exit
}

// unrotate moves a test for the end of the text from the bottom of a round to the top of the next, where it needs
// no lookahead. It returns that exit, or -1.
func (r *reader) unrotate() int {
	s, isLast := r.text.Store, r.remaining.AtMost(1)
	last, notLast := r.after(term.Substitution{isLast: s.Bool(true)}), r.after(term.Substitution{isLast: s.Bool(false)})
	exit := slices.Index(last.exits, notLast.continues)
	if exit < 0 || r.advance != s.Int(1) || !last.continues.Is(false) {
		return -1
	}
	last.continues, last.exits[exit] = last.exits[exit], last.continues
	if !slices.Equal(last.terms(), notLast.terms()) {
		return -1
	}
	r.round = notLast
	hasByte := r.remaining.AtLeast(1)
	r.continues = hasByte.And(r.continues)
	for i, f := range r.exits {
		r.exits[i] = hasByte.And(f)
	}
	r.exits[exit] = hasByte.Not()
	return exit
}

// recognise fills in the reader, and reports whether the loop has the form.
func (r *reader) recognise() bool {
	s, spelled := r.Continues.Store, term.Substitution{}
	term.Walk(func(t *term.Term) {
		switch {
		case t.Op == term.OpHint:
			spelled[t] = s.Bool(true)
		case t.Op == term.OpApply && t.Function.Define != nil && t.Function.Where == nil:
			if definition := t.Function.Define(applied(spelled, t.Args)); definition != nil {
				spelled[t] = definition
			}
		}
	}, slices.Concat(r.Exits, r.Next, []*term.Term{r.Continues})...)
	r.round = round{exits: r.Exits, continues: r.Continues, advance: s.Int(0), control: r.Next}.after(spelled)
	cursor, offset := r.findCursor()
	if cursor < 0 {
		return false
	}
	next := r.control
	r.start, r.advance, r.control = r.First[cursor].Add(offset), next[cursor].Sub(r.State[cursor]), nil
	r.findOutputs(next)
	r.findControl(cursor, next)
	if r.NeedsAll && 1+len(r.steering)+len(r.appended) < len(r.State) {
		return false
	}
	r.position, r.remaining = s.Var("position", term.Int, term.Lengths, 0), s.Var("remaining", term.Int, term.Lengths, 0)
	r.round = r.after(term.Substitution{r.State[cursor]: r.position.Sub(offset), r.text.Len(): r.position.Add(r.remaining)})
	window := term.Substitution{}
	for i := range r.bytes {
		r.bytes[i] = s.Var("byte", term.Int, term.Bytes, 0)
		window[r.text.At(r.position.Plus(int64(i)))] = r.bytes[i]
	}
	r.round = r.after(window)
	return !slices.ContainsFunc(r.steering, func(at int) bool { return !r.First[at].IsConst() })
}

func applied(s term.Substitution, terms []*term.Term) []*term.Term {
	results := make([]*term.Term, len(terms))
	for i, t := range terms {
		results[i] = s.Apply(t)
	}
	return results
}

func (r round) after(s term.Substitution) round {
	return round{applied(s, r.exits), s.Apply(r.continues), s.Apply(r.advance), applied(s, r.control), applied(s, r.outputs)}
}

func (r round) terms() []*term.Term {
	return slices.Concat(r.exits, r.control, r.outputs, []*term.Term{r.continues, r.advance})
}

// findCursor finds the text, and the variable of the state to which an offset is added for the first byte that is read.
// Any choice is sound: what does not fit it is left open later.
func (r *reader) findCursor() (cursor int, offset *term.Term) {
	cursor = -1
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAt || t.Args[0].Epoch >= r.Epoch || t.Args[0].Len().Op != term.OpLen {
			return
		}
		index := t.Args[1].Unwrapped()
		at := slices.IndexFunc(r.State, func(x *term.Term) bool {
			return x.Sort == term.Int && index.Epoch >= r.Epoch && index.Sub(x).Epoch < r.Epoch
		})
		if at >= 0 && (cursor < 0 || index.Sub(r.State[at]).Lt(offset).Is(true)) {
			r.text, cursor, offset = t.Args[0], at, index.Sub(r.State[at])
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
