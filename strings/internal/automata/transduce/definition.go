package transduce

// A definition may test a head without consuming it, or find a track empty and
// go on. What it has learned that way becomes part of the automaton's state.

import (
	"slices"

	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/theory/term"
)

// A lookahead is a state of the machine with what is known of the tracks.
type lookahead struct {
	state int
	ended string // a byte for each track, 1 if it is known to be empty
	heads string // the name of a label for the heads that were seen but not consumed
}

type unfolder struct {
	guards
	*machine.Machine
	arguments map[*term.Term]*term.Term
	labels    map[string]*fst.Label
	scope     scope
}

// A scope says how far to go for a definition whose letters cannot all be told apart. The zero scope allows nothing.
type scope struct {
	borders  []rune // a head with too many values is remembered by the range between two of these
	ceilings []rune // by track: larger letters are rejected
	width    rune   // the most letters of one head that a table may list
}

func (c *Compiler) machine(app *term.Term) *machine.Machine {
	m := c.machines[app.Func()]
	if m == nil {
		m = machine.Analyze(c.store, c.meter, app.Func())
		c.machines[app.Func()] = m
	}
	return m
}

// hasConstantGuards reports whether the guards of a call depend on the heads alone.
func (c *Compiler) hasConstantGuards(app *term.Term) bool {
	closed, known := c.closed[app]
	if known {
		return closed
	}
	m := c.machine(app)
	all := []*term.Term{c.store.Bool(true)}
	for _, state := range m.States {
		for _, t := range state.Transitions {
			all = append(all, t.Guard)
		}
	}
	closed = c.formulaOf(c.store.Substitute(c.store.App(term.OpAnd, all...), m.Arguments(app)), m.Heads) != nil
	c.closed[app] = closed
	return closed
}

func (c *Compiler) definition(app *term.Term, within scope) *fst.Automaton {
	m := c.machine(app)
	u := unfolder{Machine: m, arguments: m.Arguments(app), labels: map[string]*fst.Label{}, scope: within}
	u.guards = guards{
		Compiler: c, heads: m.Heads, width: within.width,
		formulas: map[*term.Term]*formula{}, computes: map[*term.Term]bool{}, choices: map[choice][]piece{},
	}
	start := lookahead{0, string(make([]byte, len(m.Tracks))), u.name(fst.Letters())}
	a := fst.Explore(c.meter, len(m.Tracks), start, u.expand)
	if u.failed {
		return nil
	}
	return a.Reduce(c.meter)
}

func (u *unfolder) name(l *fst.Label) string {
	name := string(l.AppendKey(nil))
	u.labels[name] = l
	return name
}

func (u *unfolder) satisfying(guard *term.Term, l *fst.Label) []*fst.Label {
	if len(u.Params) > len(u.Tracks) { // guards hold no track
		guard = u.store.Substitute(guard, u.arguments)
	}
	return u.anyOf(guard, l)
}

// maxDisjoint is the longest disjunction whose labels are kept from overlapping, which takes quadratic time.
const maxDisjoint = 8

func (u *unfolder) anyOf(guard *term.Term, l *fst.Label) (labels []*fst.Label) {
	if guard.Op() != term.OpOr || len(guard.Args()) <= maxDisjoint {
		labels, _ = u.split(guard, l)
		return labels
	}
	for _, option := range guard.Args() {
		labels = append(labels, u.anyOf(option, l)...)
	}
	return labels
}

func (u *unfolder) expand(x *fst.Explorer[lookahead], at lookahead) bool {
	state, seen := u.States[at.state], u.labels[at.heads]
	for _, t := range state.Transitions {
		u.transition(x, at, t)
	}
	return len(seen.Tapes()) == 0 && len(u.satisfying(state.Accept, seen)) > 0
}

func (u *unfolder) transition(x *fst.Explorer[lookahead], at lookahead, t machine.Transition) {
	u.meter.Tick(16 * len(t.Moves))
	seen, ended := u.labels[at.heads], []byte(at.ended)
	var present, read, kept []int
	for track, move := range t.Moves {
		hasHead := move == machine.Peek || move == machine.Read || seen.Reads(track)
		if move == machine.Ended {
			ended[track] = 1
		}
		switch {
		case !hasHead:
			continue
		case ended[track] == 1:
			return
		case move == machine.Read:
			read = append(read, track)
		default:
			kept = append(kept, track)
		}
		present = append(present, track)
	}
	for _, allowed := range u.satisfying(t.Guard, below(seen.Meet(fst.Letters(present...)), u.scope.ceilings)) {
		parts := allowed.DetachAll(u.meter, kept, read)
		if parts == nil && u.scope.borders != nil {
			parts = u.byRanges(allowed, kept)
		}
		u.failed = u.failed || parts == nil
		for _, l := range parts {
			x.Edge(u.only(l, read), lookahead{t.To, string(ended), u.name(u.only(l, kept))})
		}
	}
}

// byRanges splits a label so that the letter on each of the tapes lies between two neighbouring borders.
func (u *unfolder) byRanges(l *fst.Label, tapes []int) []*fst.Label {
	parts := []*fst.Label{l}
	for _, tape := range tapes {
		var finer []*fst.Label
		for _, part := range parts {
			for i, end := range u.scope.borders[1:] {
				u.meter.Tick(16)
				if inside := part.Within(tape, u.scope.borders[i], end-1); inside != nil {
					finer = append(finer, inside)
				}
			}
		}
		parts = finer
	}
	return parts
}

// only forgets the letters on all other tapes.
func (u *unfolder) only(l *fst.Label, tapes []int) *fst.Label {
	view := make([]fst.Source, len(u.Tracks))
	for i := range view {
		view[i].Tape = fst.Zero
		if slices.Contains(tapes, i) {
			view[i].Tape = i
		}
	}
	return l.View(view)
}
