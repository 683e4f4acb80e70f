package strings

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/chainfree"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// The search at fixed lengths and the procedures take turns. The procedures get
// a turn whenever the search has done as much work as their last vain turn took,
// and each vain turn makes the next one longer. So neither starves the other.
const (
	firstSteps = 60_000
	leastSteps = 15_000 // a shorter turn is not worth its set-up
	// windowHandicap delays the procedures where substrings abound, since they must try every order of them.
	windowHandicap = 4
)

type schedule struct {
	meter      *budget.Meter
	tasks      map[string]*task
	fixedSteps int64
	steps      int64 // of the next turn
	lastTurn   int64 // the meter's count when it ended
	debt       int64 // the steps that the last turn took in vain
}

func newSchedule(meter *budget.Meter) schedule {
	return schedule{meter: meter, tasks: map[string]*task{}, fixedSteps: 4 * firstSteps, steps: firstSteps, lastTurn: meter.Used()}
}

// A shape holds the traits of a set that tell which procedure suits it.
type shape struct {
	equations, regular, relations bool
	cyclic                        bool // some equation has a variable twice
	windows                       int
}

// isPureCycle picks the equations at which the search at fixed lengths is worst, and Nielsen graphs best.
func (s shape) isPureCycle() bool {
	return s.cyclic && s.equations && s.windows == 0 && !s.relations && !s.regular
}

// A task remembers what has been tried on one set of constraints.
type task struct {
	shape         shape
	class         chainfree.Class // of a set with relations
	witness       witness
	attempts      int
	rounds        int
	context       []*term.Term
	finished      [len(procedures)]bool // under that context
	fixedFinished bool
}

// maxTasks bounds the memory of the schedule.
const maxTasks = 4096

func (s *schedule) task(set *constraint.Set, shapeOf func(*constraint.Set) shape) *task {
	var key []byte
	for _, lit := range set.Literals() {
		key = binary.AppendUvarint(key, uint64(2*lit))
	}
	for _, t := range slices.Concat(set.Words, set.Readings) {
		key = binary.AppendUvarint(key, uint64(2*t.ID()+1))
	}
	t := s.tasks[string(key)]
	if t == nil {
		if len(s.tasks) >= maxTasks {
			clear(s.tasks)
		}
		t = &task{shape: shapeOf(set)}
		s.tasks[string(key)] = t
	}
	t.attempts++
	return t
}

func (p *plugin) shapeOf(set *constraint.Set) shape {
	s := shape{equations: len(set.Equations) > 0, regular: len(set.Memberships) > 0, relations: len(p.transductions(set)) > 0}
	for _, w := range set.Words {
		if w.Op() == term.OpSubstr {
			s.windows++
		}
	}
	for _, e := range slices.Concat(set.Equations, set.Disequations) {
		seen := map[*term.Term]bool{}
		for _, part := range slices.Concat(rewrite.Parts(e.A), rewrite.Parts(e.B)) {
			s.cyclic = s.cyclic || seen[part] && !isSpelled(part)
			seen[part] = true
		}
	}
	return p.withCalls(s, set)
}

// isDue reports whether the procedures get a turn. They get one sooner if the search has learned nothing general.
func (s *schedule) isDue(t *task, urgent bool) bool {
	waited := s.meter.Used() - s.lastTurn
	switch {
	case t.shape.windows > 1 && !urgent:
		return waited >= windowHandicap*max(s.debt, firstSteps)
	case t.shape.cyclic || t.shape.regular || urgent:
		return waited >= s.debt
	}
	return waited >= 2*max(s.debt, firstSteps)
}

func (s *schedule) begin(t *task, stuck bool) (steps int64) {
	if t.rounds++; stuck {
		return max(s.steps, firstSteps<<min(2*(t.rounds-1), 30))
	}
	if t.shape.isPureCycle() {
		return max(s.steps, 8*firstSteps)
	}
	return s.steps
}

func (s *schedule) end(t *task, spent int64, useful bool) {
	if s.lastTurn, s.debt = s.meter.Used(), spent; useful {
		s.debt, t.rounds = 0, 0
	} else if spent >= s.steps/4 {
		s.steps *= 3
	}
}

// meet forgets what was finished if the arithmetic around the set has changed.
func (t *task) meet(tr *translation) {
	context := slices.Clone(tr.context)
	for _, p := range tr.premises {
		if p.condition == nil {
			p.condition = tr.host.Formula(p.lit)
		}
		context = append(context, p.condition)
	}
	if !slices.Equal(t.context, context) {
		t.context, t.finished = context, [len(procedures)]bool{}
	}
}

func (t *task) lag(selection strategy.Selection, i int) int64 {
	switch {
	case !selection.Runs(procedures[i].name):
		return 0
	case selection.Only != "":
		return 1
	}
	return procedures[i].lag(t.shape)
}

// order returns the procedures that apply: counting, and then the best suited first.
func (t *task) order(selection strategy.Selection) (order []int) {
	for i := range procedures {
		if t.lag(selection, i) == 0 {
			t.finished[i] = true
		} else {
			order = append(order, i)
		}
	}
	rank := func(i int) int64 {
		return pick(procedures[i].name == strategy.Counting && !t.shape.isPureCycle(), 0, t.lag(selection, i))
	}
	slices.SortStableFunc(order, func(i, j int) int { return int(rank(i) - rank(j)) })
	return order
}

func (t *task) giveUpAll() {
	for i := range t.finished {
		t.finished[i] = true
	}
}

func (t *task) isExhausted() bool { return !slices.Contains(t.finished[:], false) }
