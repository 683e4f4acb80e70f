package scanner

// This file runs a scanner on all bytes from all its states.

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// mostIdleRounds bounds those in a row that do not advance.
const mostIdleRounds = 8

// An attempt says which machines are wanted.
type attempt struct {
	mostStates int
	// leavesSomeOpen admits texts of which the machine says nothing, as the loop would read beyond their limit.
	leavesSomeOpen bool
}

const (
	// fewStates admits all that a loop may count, but not the memory of a byte, with which the solver is slow.
	fewStates = 2 * mostCounted
	// manyStates admits the memory of one byte.
	manyStates = 300
)

var attempts = []attempt{{fewStates, false}, {fewStates, true}, {manyStates, false}}

// A configuration is a scanner at the head of its loop, with bytes that it has seen and not passed.
type configuration struct {
	control []*term.Term
	passed  int // reduced by the counting
	seen    string
	// beyond is how far its last step has gone past the limit.
	beyond int
	// end is the way in which the loop has ended, or running.
	end int
}

const (
	running = -1 - iota
	stuck   // it has panicked
	open    // it is not known
)

func (c configuration) key() string {
	if c.end != running {
		return fmt.Sprint(c.end)
	}
	return fmt.Sprintf("%d %d %q", ids(c.control), c.passed, c.seen)
}

func ids(terms []*term.Term) (all []int) {
	for _, t := range terms {
		all = append(all, t.ID)
	}
	return all
}

type explorer struct {
	*reader
	*machine
	attempt
	counting       counting
	unseen         *term.Term // the number of bytes between those seen and the limit
	mayGoOn        func() bool
	configurations []configuration // by state
	states         map[string]int
	residuals      map[string]round
	hasFailed      bool
}

// explore builds the transducer. It returns nil if the loop depends on anything else than it can hold.
func (r *reader) explore(wanted attempt, mayGoOn func() bool) *explorer {
	e := &explorer{
		reader: r, machine: &machine{name: fmt.Sprint("#", r.position.ID)}, attempt: wanted, counting: r.findCounting(), mayGoOn: mayGoOn,
		unseen: r.text.Store.Var("unseen", term.Int, term.Lengths, 0),
		states: map[string]int{}, residuals: map[string]round{},
	}
	e.state(configuration{control: r.firstControl(), end: running})
	for state := 0; state < len(e.configurations); state++ {
		c := e.configurations[state]
		row := row{hasEnded: c.end != running}
		for b := range row.steps {
			next := c
			next.seen += string([]byte{byte(b)})
			next, row.steps[b].outputs = e.settle(next, false)
			if e.hasFailed || len(e.configurations) > e.mostStates {
				return nil
			}
			row.steps[b].to = e.state(next)
		}
		c, row.last = e.settle(c, true)
		row.end = c.end
		e.rows = append(e.rows, row)
	}
	if e.hasFailed {
		return nil
	}
	return e
}

func (e *explorer) state(c configuration) int {
	key := e.future(c)
	state, ok := e.states[key]
	if !ok {
		state = len(e.configurations)
		e.states[key] = state
		e.configurations = append(e.configurations, c)
	}
	return state
}

// future returns a key for all that can still matter of a configuration. The bytes that its round is sure to pass
// matter only through what is left of that round.
func (e *explorer) future(c configuration) string {
	if c.end != running {
		return c.key()
	}
	r := e.residual(c)
	seen := len(c.seen)
	for sure := int64(1); c.seen != "" && r.advance.AtLeast(sure).Is(true); sure++ {
		c.seen = c.seen[1:]
	}
	return fmt.Sprint(c.key(), seen, ids(r.terms()))
}

// settle runs rounds as long as the bytes seen decide them, and returns what they write.
func (e *explorer) settle(c configuration, isAtEnd bool) (configuration, []string) {
	outputs := make([]string, len(e.written))
	for idle := 0; c.end == running && !e.hasFailed; idle++ {
		r, reach := e.residual(c), len(c.seen)
		if isAtEnd {
			r, reach = e.atLimit(c), reach+lookahead-c.beyond
		}
		advance, isDecided := r.advances(reach)
		switch exit := slices.IndexFunc(r.exits, func(f *term.Term) bool { return !f.Is(false) }); {
		case exit >= 0 && r.exits[exit].Is(true):
			c.end = e.ending(end{exit: exit, control: e.told(c.control), ahead: len(c.seen) - c.beyond, isAtLimit: isAtEnd})
		case exit < 0 && r.continues.Is(false):
			c.end = stuck
		case !isDecided && isAtEnd && e.leavesSomeOpen:
			c.end = open
		case !isDecided:
			e.hasFailed = e.hasFailed || isAtEnd || len(c.seen) == lookahead
			return c, outputs
		default:
			for i, output := range r.outputs {
				outputs[i] += output.Text
			}
			c = e.advanced(c, r.control, advance)
			e.hasFailed = e.hasFailed || idle > mostIdleRounds
		}
	}
	return c, outputs
}

func (e *explorer) advanced(c configuration, control []*term.Term, advance int) configuration {
	within := min(advance, len(c.seen))
	return configuration{
		control: control, passed: e.counting.reduced(c.passed + advance),
		seen: c.seen[within:], beyond: c.beyond + advance - within, end: running,
	}
}

// advances returns how far the round goes, if it surely goes on, all that it does is known, and it stays within reach.
func (r round) advances(reach int) (int, bool) {
	n, isKnown := r.advance.Int64()
	isOpen := func(t *term.Term) bool { return !t.IsConst() }
	staysWithin := isKnown && 0 <= n && n <= int64(reach)
	return int(n), staysWithin && r.continues.Is(true) && !slices.ContainsFunc(slices.Concat(r.control, r.outputs), isOpen)
}

// atLimit returns the round of a configuration that has seen the last byte.
func (e *explorer) atLimit(c configuration) round {
	s := e.text.Store
	if c.beyond > 0 {
		return e.after(e.atHead(c, e.counting, s.Int(-int64(c.beyond))))
	}
	return e.residual(c).after(term.Substitution{e.unseen: s.Int(0)})
}

// atHead returns the substitution that puts in what a configuration knows before it reads.
func (r *reader) atHead(c configuration, by counting, remaining *term.Term) term.Substitution {
	substitution := term.Substitution{r.position: r.positionAfter(by, c.passed), r.remaining: remaining}
	for i, at := range r.steering {
		substitution[r.State[at]] = r.recalled(i, c.control[i])
	}
	return substitution
}

// residual returns the round with all that a configuration knows put in.
func (e *explorer) residual(c configuration) round {
	if known, ok := e.residuals[c.key()]; ok {
		return known
	}
	var r round
	if last := len(c.seen) - 1; last >= 0 {
		before := c
		before.seen = c.seen[:last]
		r = e.residual(before).after(term.Substitution{e.bytes[last]: e.text.Store.Int(int64(c.seen[last])), e.unseen: e.unseen.Plus(1)})
	} else {
		r = e.after(e.atHead(c, e.counting, e.unseen))
	}
	e.hasFailed = e.hasFailed || !e.mayGoOn()
	e.residuals[c.key()] = r
	return r
}

func (e *explorer) ending(way end) int {
	at := slices.IndexFunc(e.ends, func(other end) bool { return way.remembersAs(other) && way.stopsAs(other) })
	if at < 0 {
		e.ends = append(e.ends, way)
		return len(e.ends) - 1
	}
	return at
}
