package ematch

// This file runs the code of a trigger. It backtracks by returning, so its depth is the length of the code.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

type machine struct {
	found      func(Match)
	candidates []candidate
	climbed    []*application // in this run

	// The match in progress.
	current   Match
	code      *code
	registers []*term.Term
	solved    []*term.Term // by variable: what a sum has given it
	tries     int          // that are left
}

// maxTries bounds the choices for one candidate, since several patterns make a join.
const maxTries = 50_000

func (m *Matcher) match(p *pattern, a *application) {
	if p.code == nil {
		p.code = compile(p)
	}
	m.code = p.code
	m.current.Trigger = p.trigger
	m.current.Matched = m.current.Matched[:0]
	if len(m.registers) < p.code.registers {
		m.registers = make([]*term.Term, 2*p.code.registers)
	}
	if len(m.solved) < len(p.code.variables) {
		m.solved = make([]*term.Term, len(p.code.variables))
	}
	m.tries = maxTries
	m.choose(a, 0, p.code.instructions)
}

func (m *Matcher) choose(a *application, register int, rest []instruction) {
	m.Meter.Tick(2)
	m.tries--
	if m.tries < 0 {
		return
	}
	copy(m.registers[register:], a.term.Args())
	m.current.Matched = append(m.current.Matched, a.term)
	m.execute(rest)
	m.current.Matched = m.current.Matched[:len(m.current.Matched)-1]
}

func (m *Matcher) execute(instructions []instruction) {
	for i := range instructions {
		in := &instructions[i]
		switch in.op {
		case check:
			if !m.areEqual(m.registers[in.register], in.term) {
				return
			}
		case compare:
			if !m.areEqual(m.registers[in.register], m.registers[in.other]) {
				return
			}
		case solve:
			m.solve(in, instructions[i+1:])
			return
		default:
			m.branch(in, instructions[i+1:])
			return
		}
	}
	m.report()
}

func (m *Matcher) branch(in *instruction, rest []instruction) {
	if in.op == anyOf {
		for _, a := range in.head.applications {
			m.choose(a, in.other, rest)
		}
		return
	}
	c := m.classAt(m.registers[in.register])
	switch {
	case in.op == user:
		m.Meter.Tick(len(c.uses) / 8)
		for _, u := range c.uses {
			if u.head == in.head && u.position == in.position {
				m.registers[in.other-1] = u.term
				m.choose(u.application, in.other, rest)
			}
		}
	case c.offers&in.head.label != 0:
		m.Meter.Tick(len(c.members) / 8)
		for _, a := range c.members {
			if a.head == in.head {
				m.choose(a, in.other, rest)
			}
		}
	}
}

func (m *Matcher) termOf(variable int) *term.Term {
	if register := m.code.variables[variable]; register != unbound {
		return m.registers[register]
	}
	return m.solved[variable]
}

func (m *Matcher) report() {
	m.current.Terms = m.current.Terms[:0]
	for i, variable := range m.current.Trigger.variables {
		t := m.termOf(i)
		if t == nil || t.Sort() != variable.Sort() {
			return
		}
		m.current.Terms = append(m.current.Terms, t)
	}
	m.found(m.current)
}

// solve makes a sum equal to the register, if at most one of its variables has no term yet.
func (m *Matcher) solve(in *instruction, rest []instruction) {
	m.Meter.Tick(32)
	tr, t := m.current.Trigger, m.registers[in.register]
	known := map[*term.Term]*term.Term{}
	for i, variable := range tr.variables {
		if value := m.termOf(i); value != nil {
			known[variable] = value
		}
	}
	sum := m.Simplify(m.Substitute(in.term, known))
	switch open := sum.Loose(); {
	case len(open) == 0 && m.areEqual(sum, t):
		m.execute(rest)
	case len(open) == 1 && (tr.SolvesSums || IsSum(t)):
		solution := ZeroOf(m.Maker, linear.Of(sum).Sub(linear.Of(t)), open[0])
		if solution == nil {
			return
		}
		i := slices.Index(tr.variables, open[0])
		m.solved[i] = m.Simplify(solution)
		m.execute(rest)
		m.solved[i] = nil
	}
}

// ZeroOf returns what the leaf x is where a sum is zero, rounded down if it is an integer; or nil.
func ZeroOf(b *hosting.Maker, sum linear.Expr, x *term.Term) *term.Term {
	i := slices.IndexFunc(sum.Monomials, func(m linear.Monomial) bool { return m.Leaf == x })
	if i < 0 {
		return nil
	}
	coefficient := sum.Monomials[i].Coef
	if x.Sort() == term.Int && !isIntegral(sum) {
		return nil
	}
	if size := coefficient.Abs(); x.Sort() == term.Int && !size.Is(1) {
		multiple := linear.Leaf(x).AddScaled(coefficient.Inv().Neg(), sum).Scale(size)
		return b.App(term.OpDiv, b.Integer(multiple), b.Integer(linear.Expr{Const: size}))
	}
	return linear.Leaf(x).AddScaled(coefficient.Inv().Neg(), sum).Term(b.Store, x.Sort())
}

func isIntegral(sum linear.Expr) bool {
	isFraction := func(m linear.Monomial) bool { return !m.Coef.IsInt() }
	return sum.HasIntLeaves() && sum.Const.IsInt() && !slices.ContainsFunc(sum.Monomials, isFraction)
}
