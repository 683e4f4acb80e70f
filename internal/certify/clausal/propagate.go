package clausal

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
)

const none = -1

// A propagator does unit propagation with two watched literals, and remembers why each derived clause holds.
type propagator struct {
	clauses   []clause
	attached  int       // the clauses before it are watched
	watches   [][]int32 // by the literal whose falsity wakes them
	vars      []variable
	trail     []sat.Lit
	head      int // the trail before it is propagated
	isRefuted bool
	conflict  int // the false clause, if isRefuted
	stamp     int32
}

type clause struct {
	lits []sat.Lit
	// from lists, for a derived clause, the clauses that lead to it. The complement of a variable stands for its lasting value.
	from []int
}

type variable struct {
	truth  sat.Truth // of its positive literal
	reason int
	place  int // on the trail
	stamp  int32
}

func (p *propagator) truth(l sat.Lit) sat.Truth {
	if l.Positive() {
		return p.vars[l.Var()].truth
	}
	return -p.vars[l.Var()].truth
}

func (p *propagator) assign(l sat.Lit, reason int) {
	v := &p.vars[l.Var()]
	*v = variable{truth: sat.False, reason: reason, place: len(p.trail), stamp: v.stamp}
	if l.Positive() {
		v.truth = sat.True
	}
	p.trail = append(p.trail, l)
}

func (p *propagator) add(lits []sat.Lit, from ...int) {
	slices.Sort(lits)
	lits = slices.Compact(lits)
	p.makeRoom(lits)
	p.clauses = append(p.clauses, clause{lits, from})
}

func (p *propagator) makeRoom(lits []sat.Lit) {
	for _, l := range lits {
		for int(l.Var()) >= len(p.vars) {
			p.vars = append(p.vars, variable{})
			p.watches = append(p.watches, nil, nil)
		}
	}
}

// settle takes in the new clauses, and reports whether their lasting consequences conflict.
func (p *propagator) settle(meter *budget.Meter) bool {
	for ; p.attached < len(p.clauses) && !p.isRefuted; p.attached++ {
		p.conflict = p.attach(p.attached)
		if p.conflict == none {
			p.conflict = p.propagate(meter)
		}
		p.isRefuted = p.conflict != none
	}
	return p.isRefuted
}

// attach watches a clause, or assigns its one open literal. It returns the clause if that is false.
func (p *propagator) attach(index int) (conflict int) {
	lits := p.clauses[index].lits
	open := 0
	for i, l := range lits {
		if p.truth(l) == sat.True {
			return none
		}
		if p.truth(l) == sat.Unassigned {
			lits[open], lits[i] = lits[i], lits[open]
			open++
		}
	}
	switch open {
	case 0:
		return index
	case 1:
		p.assign(lits[0], index)
	default:
		p.watches[lits[0]] = append(p.watches[lits[0]], int32(index))
		p.watches[lits[1]] = append(p.watches[lits[1]], int32(index))
	}
	return none
}

func (p *propagator) propagate(meter *budget.Meter) (conflict int) {
	for ; p.head < len(p.trail); p.head++ {
		falsified := p.trail[p.head].Not()
		watchers := p.watches[falsified]
		meter.Tick(1 + len(watchers)/2)
		kept := watchers[:0]
		for i, index := range watchers {
			if p.moveWatch(index, falsified) {
				continue
			}
			kept = append(kept, index)
			switch last := p.clauses[index].lits[0]; p.truth(last) {
			case sat.Unassigned:
				p.assign(last, int(index))
			case sat.False:
				p.watches[falsified] = append(kept, watchers[i+1:]...)
				return int(index)
			}
		}
		p.watches[falsified] = kept
	}
	return none
}

// moveWatch looks for another literal to watch. If there is none, the other watched one stands first.
func (p *propagator) moveWatch(index int32, falsified sat.Lit) bool {
	lits := p.clauses[index].lits
	if lits[0] == falsified {
		lits[0], lits[1] = lits[1], lits[0]
	}
	if p.truth(lits[0]) == sat.True {
		return false
	}
	for i := 2; i < len(lits); i++ {
		if p.truth(lits[i]) != sat.False {
			lits[1], lits[i] = lits[i], lits[1]
			p.watches[lits[1]] = append(p.watches[lits[1]], index)
			return true
		}
	}
	return false
}

// derive adds a clause whose denial propagates to a conflict, unless it is true for good.
func (p *propagator) derive(meter *budget.Meter, lits []sat.Lit) {
	p.makeRoom(lits)
	if slices.ContainsFunc(lits, func(l sat.Lit) bool { return p.truth(l) == sat.True }) {
		return
	}
	lasting := len(p.trail)
	for _, l := range lits {
		if p.truth(l) == sat.Unassigned {
			p.assign(l.Not(), none)
		}
	}
	conflict := p.propagate(meter)
	if conflict == none {
		panic("clausal: a learnt clause does not follow by propagation")
	}
	from := p.causes(conflict, lasting)
	for _, l := range p.trail[lasting:] {
		p.vars[l.Var()].truth = sat.Unassigned
	}
	p.trail = p.trail[:lasting]
	p.head = lasting
	p.add(lits, from...)
}

// causes lists what leads to a false clause, in the order of the trail, and that clause
// last. It does not follow the values from before the given place on the trail.
func (p *propagator) causes(conflict, lasting int) []int {
	p.stamp++
	var met []sat.Var
	meet := func(index int) {
		for _, l := range p.clauses[index].lits {
			if v := &p.vars[l.Var()]; v.stamp != p.stamp {
				v.stamp = p.stamp
				met = append(met, l.Var())
			}
		}
	}
	meet(conflict)
	for i := 0; i < len(met); i++ {
		if v := p.vars[met[i]]; v.place >= lasting && v.reason != none {
			meet(v.reason)
		}
	}
	slices.SortFunc(met, func(a, b sat.Var) int { return p.vars[a].place - p.vars[b].place })
	var from []int
	for _, v := range met {
		switch {
		case p.vars[v].place < lasting:
			from = append(from, ^int(v))
		case p.vars[v].reason != none:
			from = append(from, p.vars[v].reason)
		}
	}
	return append(from, conflict)
}

// trim returns the steps that the conflict rests on.
func (p *propagator) trim(given int) []Step {
	t := trimmer{propagator: p, given: given, numbers: map[int]int{}}
	last := Step{Given: none, Premises: t.cite(p.causes(p.conflict, 0))}
	return append(t.steps, last)
}

type trimmer struct {
	*propagator
	given   int
	steps   []Step
	numbers map[int]int // by what [clause.from] holds
}

func (t *trimmer) cite(from []int) []int {
	premises := make([]int, len(from))
	for i, cause := range from {
		number, ok := t.numbers[cause]
		if !ok {
			number = t.write(cause)
			t.numbers[cause] = number
		}
		premises[i] = number
	}
	return premises
}

func (t *trimmer) write(cause int) (number int) {
	step := Step{Given: none}
	switch {
	case cause < 0:
		v := t.vars[^cause]
		var from []int
		for _, l := range t.clauses[v.reason].lits {
			if int(l.Var()) != ^cause {
				from = append(from, ^int(l.Var()))
			}
		}
		step.Premises = t.cite(append(from, v.reason))
		if len(from) == 0 {
			return step.Premises[0]
		}
		step.Clause = []sat.Lit{t.trail[v.place]}
	case cause < t.given:
		step = Step{Given: cause, Clause: t.clauses[cause].lits}
	default:
		step.Clause = t.clauses[cause].lits
		step.Premises = t.cite(t.clauses[cause].from)
	}
	t.steps = append(t.steps, step)
	return len(t.steps) - 1
}
