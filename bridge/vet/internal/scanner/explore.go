package scanner

// This file runs a scanner on all bytes from all its states.

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const (
	// mostStates admits a round that reads three bytes after one that is special.
	mostStates = 300
	// mostIdleRounds bounds those in a row that do not advance.
	mostIdleRounds = 8
	// countedPositions is how many are told apart, for a loop that asks whether it is at the start.
	countedPositions = 1
)

// A configuration is a scanner at the head of its loop, with bytes that it has seen and not passed.
type configuration struct {
	control []*term.Term
	passed  int // up to countedPositions
	seen    string
	// end is the way in which the loop has ended, or running.
	end int
}

const (
	running = -1
	stuck   = -2 // it has panicked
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
	mayGoOn        func() bool
	configurations []configuration // by state
	states         map[string]int
	residuals      map[string]round
	hasFailed      bool
}

// explore returns the transducer, or nil if the loop depends on anything else than it can hold.
func (r *reader) explore(mayGoOn func() bool) *machine {
	e := &explorer{
		reader: r, machine: &machine{name: fmt.Sprint("#", r.position.ID)}, mayGoOn: mayGoOn,
		states: map[string]int{}, residuals: map[string]round{},
	}
	first := configuration{end: running}
	for _, at := range r.steering {
		first.control = append(first.control, r.First[at])
	}
	e.state(first)
	for state := 0; state < len(e.configurations); state++ {
		c := e.configurations[state]
		var row row
		for b := range row.steps {
			next := c
			next.seen += string([]byte{byte(b)})
			next, row.steps[b].outputs = e.settle(next, false)
			if e.hasFailed || len(e.configurations) > mostStates {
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
	return e.machine
}

func (e *explorer) state(c configuration) int {
	state, ok := e.states[c.key()]
	if !ok {
		state = len(e.configurations)
		e.states[c.key()] = state
		e.configurations = append(e.configurations, c)
	}
	return state
}

// settle runs rounds as long as the bytes seen decide them, and returns what they append.
func (e *explorer) settle(c configuration, isAtEnd bool) (configuration, []string) {
	outputs := make([]string, len(e.appended))
	for idle := 0; c.end == running && !e.hasFailed; idle++ {
		r := e.residual(c)
		if isAtEnd {
			r = r.after(term.Substitution{e.remaining: e.remaining.Store.Int(0)})
		}
		advance, isDecided := r.advances(len(c.seen))
		switch exit := slices.IndexFunc(r.exits, func(f *term.Term) bool { return !f.Is(false) }); {
		case exit >= 0 && r.exits[exit].Is(true):
			c.end = e.ending(end{exit, c.control})
		case exit < 0 && r.continues.Is(false):
			c.end = stuck
		case !isDecided:
			e.hasFailed = e.hasFailed || isAtEnd || len(c.seen) == lookahead
			return c, outputs
		default:
			for i, output := range r.outputs {
				outputs[i] += output.Text
			}
			c = configuration{r.control, min(c.passed+advance, countedPositions), c.seen[advance:], running}
			e.hasFailed = e.hasFailed || idle > mostIdleRounds
		}
	}
	return c, outputs
}

// advances returns how far the round goes, if it surely goes on, all that it does is known, and it stays within what is seen.
func (r round) advances(seen int) (int, bool) {
	n, isKnown := r.advance.Int64()
	isOpen := func(t *term.Term) bool { return !t.IsConst() }
	staysWithin := isKnown && 0 <= n && n <= int64(seen)
	return int(n), staysWithin && r.continues.Is(true) && !slices.ContainsFunc(slices.Concat(r.control, r.outputs), isOpen)
}

// residual returns the round with all that a configuration knows put in.
func (e *explorer) residual(c configuration) round {
	if known, ok := e.residuals[c.key()]; ok {
		return known
	}
	before := e.round
	substitution := term.Substitution{}
	if last := len(c.seen) - 1; last >= 0 {
		before = e.residual(configuration{c.control, c.passed, c.seen[:last], running})
		substitution[e.bytes[last]] = e.text.Store.Int(int64(c.seen[last]))
		substitution[e.remaining] = e.remaining.Plus(1)
	} else {
		for i, at := range e.steering {
			substitution[e.State[at]] = c.control[i]
		}
		substitution[e.position] = e.start.Plus(int64(c.passed))
		if c.passed == countedPositions {
			substitution[e.position] = substitution[e.position].Add(e.position)
		}
	}
	r := before.after(substitution)
	e.hasFailed = e.hasFailed || !e.mayGoOn()
	e.residuals[c.key()] = r
	return r
}

func (e *explorer) ending(way end) int {
	at := slices.IndexFunc(e.ends, func(other end) bool { return other.exit == way.exit && slices.Equal(other.control, way.control) })
	if at < 0 {
		e.ends = append(e.ends, way)
		return len(e.ends) - 1
	}
	return at
}
