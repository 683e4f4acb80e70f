package parametric

// This file reads a set of constraints as variables, languages and relations.
// Lengths and positions become counters on the edges, which pre-images carry along.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A variable is a word, with the languages that the search has put it in so far.
type variable struct {
	sort    term.Sort
	members []*member
	counted bool
	word    []*term.Value // once the search has succeeded
}

// A member puts a variable in a language.
type member struct {
	language
	why      problem.Reasons // premises and, numbered after them, choices
	counters problem.Reasons // those that its edges may add to
	run      []step          // once the search has succeeded
}

type relationKind uint8

const (
	transduction  relationKind = iota
	concatenation              // the first variable consists of the others
	reversal
)

// A relation ties variables together.
type relation struct {
	kind      relationKind
	variables []*variable
	// A transduction has an automaton, and for each variable a track of it.
	automaton     *automaton
	tracks        []int
	why, counters problem.Reasons
	negated       bool
}

// A premise is a true literal, or else a formula that the candidate model satisfies.
type premise struct {
	lit       sat.Lit
	condition *term.Term
}

type program struct {
	*Solver
	variables []*variable
	byTerm    map[*term.Term]*variable
	relations []*relation
	premises  []premise
	counters  []linear.Expr // what each must add up to
}

func (p *program) because(lit sat.Lit) problem.Reasons {
	p.premises = append(p.premises, premise{lit: lit})
	return problem.Reason(len(p.premises) - 1)
}

func (p *program) given(condition *term.Term) problem.Reasons {
	p.premises = append(p.premises, premise{condition: condition})
	return problem.Reason(len(p.premises) - 1)
}

func (p *program) add(set *constraint.Set) {
	for _, c := range set.Calls {
		p.addCall(c)
	}
	for _, w := range set.Words {
		if w.Op() == term.OpRev {
			p.relations = append(p.relations, &relation{kind: reversal, variables: []*variable{p.variable(w), p.variable(w.Arg(0))}})
		} else if w.Op() == term.OpSubstr {
			p.addWindow(w)
		}
	}
	for _, e := range set.Equations {
		p.addEquation(e)
	}
	for _, m := range set.Memberships {
		p.restrict(m.Word, &member{language: p.regular(m.Language), why: p.because(m.Lit)})
	}
	for _, d := range set.Disequations {
		p.exclude(d.A, d.B, d.Lit, false)
		p.exclude(d.B, d.A, d.Lit, false)
	}
	for _, d := range set.Absences {
		p.exclude(d.A, d.B, d.Lit, true)
	}
	for _, reading := range set.Readings {
		p.addReading(reading)
	}
	for _, w := range set.Lengths {
		p.count(w)
	}
}

func (p *program) fresh(sort term.Sort) *variable {
	p.Meter.Tick(8)
	p.variables = append(p.variables, &variable{sort: sort})
	return p.variables[len(p.variables)-1]
}

// variable returns the variable for a word. Each occurrence of a spelled word has its own.
func (p *program) variable(w *term.Term) *variable {
	if v := p.byTerm[w]; v != nil {
		return v
	}
	v := p.fresh(w.Sort())
	if isSpelled(w) {
		v.members = []*member{{language: p.onlyWord(w)}}
		return v
	}
	p.byTerm[w] = v
	if w.Op() == term.OpConcat {
		r := &relation{kind: concatenation, variables: []*variable{v}}
		for parts := rewrite.Parts(w); len(parts) > 0; {
			n := slices.IndexFunc(parts, func(part *term.Term) bool { return !part.IsConst() && part.Op() != term.OpUnit })
			if n < 0 {
				n = len(parts)
			}
			n = max(n, 1)
			r.variables, parts = append(r.variables, p.variable(p.App(term.OpConcat, parts[:n]...))), parts[n:]
		}
		p.relations = append(p.relations, r)
	}
	return v
}

func (p *program) restrict(w *term.Term, m *member) {
	v := p.variable(w)
	v.members = append(v.members, m)
}

func (p *program) relate(a *automaton, words ...*term.Term) *relation {
	r := &relation{automaton: a}
	for i, w := range words {
		r.variables, r.tracks = append(r.variables, p.variable(w)), append(r.tracks, i)
	}
	p.relations = append(p.relations, r)
	return r
}

func (p *program) addCall(c constraint.Call) {
	tracks := constraint.Tracks(c.App)
	if !c.Lit.Positive() && p.outputCalls[c.App] {
		p.restrict(tracks[0], &member{language: p.undefined(c.App).on(0), why: p.because(c.Lit)})
		return
	}
	switch a := p.call(c.App, c.Lit.Positive()); {
	case a == nil:
	case len(tracks) == 1:
		p.restrict(tracks[0], &member{language: a.on(0), why: p.because(c.Lit)})
	default:
		r := p.relate(a, tracks...)
		r.why, r.negated = p.because(c.Lit), !c.Lit.Positive()
	}
}

func (p *program) addEquation(e constraint.Pair) {
	a, b, why := e.A, e.B, p.because(e.Lit)
	if isSpelled(a) {
		a, b = b, a
	}
	if isSpelled(b) {
		p.restrict(a, &member{language: p.onlyWord(b), why: why})
	} else {
		p.relations = append(p.relations, &relation{kind: concatenation, variables: []*variable{p.variable(a), p.variable(b)}, why: why})
	}
}

// maxNeedle bounds the words whose absence becomes a language, which may have a state for each set of their prefixes.
const maxNeedle = 6

func (p *program) exclude(w, other *term.Term, lit sat.Lit, anywhere bool) {
	if isSpelled(other) && (!anywhere || len(p.spelling(other)) <= maxNeedle) {
		p.restrict(w, &member{language: p.avoiding(other, anywhere), why: p.because(lit)})
	}
}

// maxCounters is the number that a byte can name.
const maxCounters = 256

func (p *program) counter(total linear.Expr) (int, problem.Reasons) {
	if len(p.counters) == maxCounters {
		p.Meter.Abandon()
	}
	p.counters = append(p.counters, total)
	return len(p.counters) - 1, problem.Reason(len(p.counters) - 1)
}

func (p *program) count(w *term.Term) {
	if v := p.variable(w); !v.counted {
		counter, counters := p.counter(p.Length(w))
		v.counted, v.members = true, append(v.members, &member{language: p.anyWord(w.Sort(), counter), counters: counters})
	}
}

// maxSpelledOffset is the largest position that states stand for, and not a counter.
const maxSpelledOffset = 32

func isSmall(position *term.Term) bool {
	n, ok := position.Int64()
	return ok && 0 <= n && n <= maxSpelledOffset
}

func (p *program) offset(position *term.Term) (offset, problem.Reasons) {
	if isSmall(position) {
		n, _ := position.Int64()
		return offset{int(n), none}, nil
	}
	counter, counters := p.counter(linear.Of(position))
	return offset{0, counter}, counters
}

func (p *program) addWindow(w *term.Term) {
	p.count(w)
	if p.State.Number(p.Length(w)).Sign() > 0 {
		at, counters := p.offset(w.Arg(1))
		r := p.relate(p.window(w.Sort(), at), w.Arg(0), w)
		r.why, r.counters = p.given(p.Not(p.IsEmpty(w))), counters
	}
}

func (p *program) addReading(reading *term.Term) {
	w, zero := reading.Arg(0), linear.Int(0)
	position, inside := p.Int(0), p.Bool(true)
	if reading.Op() == term.OpToCode {
		p.count(w)
		if p.State.Number(linear.Leaf(reading)).Sign() < 0 {
			return
		}
		inside = p.Le(zero, linear.Leaf(reading))
	} else if position = reading.Arg(1); !isSmall(position) {
		at, size := linear.Of(position), p.Length(w)
		if p.State.Number(at).Sign() < 0 {
			return
		}
		if p.State.Number(size.Sub(at)).Sign() <= 0 {
			p.count(w)
			return
		}
		inside = p.Between(zero, at, size.Plus(-1))
	}
	at, counters := p.offset(position)
	p.restrict(w, &member{language: p.holding(w.Sort(), at, reading), why: p.given(inside), counters: counters})
}
