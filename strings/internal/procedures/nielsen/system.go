package nielsen

// Systems, and the rewriting that needs no case split. Each rule keeps a
// quadratic system quadratic and does not lengthen it.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// An equation is interned, and its sides differ at both ends. Its reasons
// include those of its variables' languages.
type equation struct {
	problem.Equation
	id   int
	uses []use
}

// A use says how often a variable occurs.
type use struct {
	v     problem.Var
	times int
}

func (e *equation) size() int { return len(e.Left) + len(e.Right) }

func (e *equation) has(v problem.Var) bool {
	return slices.ContainsFunc(e.uses, func(u use) bool { return u.v == v })
}

// A system is a conjunction of equations and regular constraints.
type system struct {
	equations []*equation // sorted by id
	langs     []*nfa.NFA  // by variable; nil for those in no equation
}

type stepKind uint8

const (
	define     stepKind = iota // v is word
	peelPrefix                 // v is word followed by a new v
	peelSuffix                 // v is a new v followed by word
	release                    // v is any word of lang
	nonEmpty                   // v may be taken not to be empty, since another edge covers that case
)

// A step relates the value of a variable before it to the values after it.
type step struct {
	kind stepKind
	v    problem.Var
	word problem.Word
	lang *nfa.NFA
	why  problem.Reasons // of a definition
}

// image returns what a definition or a peeling step puts in place of its variable.
func (st step) image() problem.Word {
	switch st.kind {
	case peelPrefix:
		return append(slices.Clip(st.word), st.v.Symbol())
	case peelSuffix:
		return append(problem.Word{st.v.Symbol()}, st.word...)
	}
	return st.word
}

// A draft is a system under rewriting.
type draft struct {
	*solver
	system
	pending []problem.Equation
	steps   []step
	used    problem.Reasons // of the equations that forced a step
	// precise makes an equation inherit the reasons of each step that changes it.
	// Inside a graph that would tell equal systems apart.
	precise bool
}

// apply substitutes in all equations. The caller has dealt with the languages.
func (d *draft) apply(st step) {
	d.reopen(st.v)
	image := st.image()
	for i := range d.pending {
		e := &d.pending[i]
		left, right := d.substitute(&e.Left, st.v, image), d.substitute(&e.Right, st.v, image)
		if d.precise && (left || right) {
			e.Why = e.Why.Union(st.why)
		}
	}
	if st.kind == define {
		d.langs[st.v] = nil
	}
	d.steps, d.used = append(d.steps, st), d.used.Union(st.why)
}

func (s *solver) substitute(w *problem.Word, v problem.Var, image problem.Word) bool {
	times := 0
	for _, symbol := range *w {
		if symbol == v.Symbol() {
			times++
		}
	}
	s.Meter.Tick(1 + len(*w)/16)
	if times == 0 {
		return false
	}
	s.Meter.Tick(3 + (len(*w)+times*len(image))/4)
	*w = w.Substitute(v, image)
	return true
}

// reopen makes the equations that hold v pending.
func (d *draft) reopen(v problem.Var) {
	d.Meter.Tick(len(d.equations))
	d.equations = slices.DeleteFunc(d.equations, func(e *equation) bool {
		if !e.has(v) {
			return false
		}
		d.pending = append(d.pending, e.Equation)
		return true
	})
}

// simplify rewrites until no rule applies. If it meets an equation without
// solutions, it returns false and that equation's reasons.
func (d *draft) simplify() (problem.Reasons, bool) {
	for len(d.pending) > 0 {
		e := d.pending[len(d.pending)-1]
		d.pending = d.pending[:len(d.pending)-1]
		if !d.settle(e) {
			return e.Why, false
		}
	}
	slices.SortFunc(d.equations, func(a, b *equation) int { return cmp.Compare(a.id, b.id) })
	d.equations = slices.Compact(d.equations)
	d.countUses(d.equations)
	for v, lang := range d.langs {
		if lang != nil && d.tally[v] == 0 {
			d.steps, d.langs[v] = append(d.steps, step{kind: release, v: problem.Var(v), lang: lang}), nil
		}
	}
	clear(d.tally)
	return nil, true
}

// countUses adds to s.tally how often each variable occurs.
func (s *solver) countUses(equations []*equation) {
	s.Meter.Tick(len(equations) + len(s.tally)/4)
	for _, e := range equations {
		for _, u := range e.uses {
			s.tally[u.v] += u.times
		}
	}
}

// settle applies one rule to e or else adds it to the system. It reports false if e has no solution.
func (d *draft) settle(e problem.Equation) bool {
	d.Meter.Tick(8 + (len(e.Left)+len(e.Right))/2)
	e, ok := cancel(e)
	if !ok || len(e.Left)+len(e.Right) == 0 {
		return ok
	}
	if d.split(e, false) || d.split(e, true) {
		return true
	}
	b := d.balance(e)
	empty, ok := b.feasible(d.langs)
	if !ok || !embeds(e.Left, e.Right, d.Meter) || !embeds(e.Right, e.Left, d.Meter) {
		return false
	}
	if lang := d.conjugators(e, b.uses); lang != nil {
		return d.narrow(b.uses[0].v, lang, e.Why)
	}
	st, forced := step{}, empty.IsVar()
	if forced {
		st = step{kind: define, v: empty.Var(), why: e.Why}
	} else if st, forced = d.onlyWord(e, b.uses); !forced {
		st, forced = definition(e)
		forced = forced && (d.langs[st.v].IsAll() || !slices.ContainsFunc(st.word, problem.Symbol.IsVar))
	}
	if !forced {
		d.equations = append(d.equations, d.intern(e, b.uses))
		return true
	}
	if lang := d.langs[st.v]; !lang.IsAll() && !lang.Accepts(st.word.Eval(nil)) {
		return false
	}
	d.pending = append(d.pending, e)
	d.apply(st)
	return true
}

// conjugators returns the solutions of e if it is xu = vx for letters u and v,
// and x occurs elsewhere too: there, going round e's cycle would lengthen other
// equations without end. They are the prefixes of vvv… that turn v into u.
func (d *draft) conjugators(e problem.Equation, uses []use) *nfa.NFA {
	if len(uses) != 1 || uses[0].times != 2 || len(e.Left) != len(e.Right) {
		return nil
	}
	x, n, xu, vx := uses[0].v, len(e.Left)-1, e.Left, e.Right
	if !xu[0].IsVar() {
		xu, vx = vx, xu
	}
	if !xu[0].IsVar() || !vx[n].IsVar() || !d.occurs(x) {
		return nil
	}
	var b nfa.Builder
	u, v := xu[1:], vx[:n]
	for i, letter := range v {
		d.Meter.Tick(4 + n/32)
		q := b.State(slices.Equal(u[:n-i], v[i:]) && slices.Equal(u[n-i:], v[:i]))
		b.Edge(q, rune(letter), rune(letter), nfa.State((i+1)%n))
	}
	return d.Automata.Finish(&b)
}

func mentions(e problem.Equation, v problem.Var) bool {
	return slices.Contains(e.Left, v.Symbol()) || slices.Contains(e.Right, v.Symbol())
}

func (d *draft) occurs(v problem.Var) bool {
	d.Meter.Tick(len(d.equations))
	return slices.ContainsFunc(d.equations, func(e *equation) bool { return e.has(v) }) ||
		slices.ContainsFunc(d.pending, func(e problem.Equation) bool {
			d.Meter.Tick(1 + (len(e.Left)+len(e.Right))/16)
			return mentions(e, v)
		})
}

// narrow restricts v to lang, and reports whether a word is left.
func (d *draft) narrow(v problem.Var, lang *nfa.NFA, why problem.Reasons) bool {
	d.reopen(v)
	d.langs[v], d.used = d.Automata.Intersect(d.langs[v], lang), d.used.Union(why)
	if d.precise {
		d.langWhy[v] = d.langWhy[v].Union(why)
		for i, e := range d.pending {
			d.Meter.Tick(1 + (len(e.Left)+len(e.Right))/16)
			if mentions(e, v) {
				d.pending[i].Why = e.Why.Union(why)
			}
		}
	}
	return !d.langs[v].IsEmpty()
}

// cancel removes the common prefix and suffix, and reports false if two letters clash.
func cancel(e problem.Equation) (problem.Equation, bool) {
	for _, fromEnd := range [2]bool{false, true} {
		n, most := 0, min(len(e.Left), len(e.Right))
		for n < most && at(e.Left, n, fromEnd) == at(e.Right, n, fromEnd) {
			n++
		}
		if n < most && !at(e.Left, n, fromEnd).IsVar() && !at(e.Right, n, fromEnd).IsVar() {
			return e, false
		}
		e.Left, e.Right = slice(e.Left, n, len(e.Left), fromEnd), slice(e.Right, n, len(e.Right), fromEnd)
	}
	return e, true
}

// at is w[i], counted from either end.
func at(w problem.Word, i int, fromEnd bool) problem.Symbol {
	if fromEnd {
		return w[len(w)-1-i]
	}
	return w[i]
}

// slice is w[i:j], counted from either end.
func slice(w problem.Word, i, j int, fromEnd bool) problem.Word {
	if fromEnd {
		return w[len(w)-j : len(w)-i]
	}
	return w[i:j]
}

// onlyWord finds a variable of e whose language has one word.
func (d *draft) onlyWord(e problem.Equation, uses []use) (step, bool) {
	for _, u := range uses {
		if word, ok := d.langs[u.v].OnlyWord(); ok {
			return step{kind: define, v: u.v, word: problem.Letters(word), why: e.Why}, true
		}
	}
	return step{}, false
}

// definition recognises x = w where w lacks x.
func definition(e problem.Equation) (step, bool) {
	for _, sides := range [2][2]problem.Word{{e.Left, e.Right}, {e.Right, e.Left}} {
		if x, w := sides[0], sides[1]; len(x) == 1 && x[0].IsVar() && !slices.Contains(w, x[0]) {
			return step{kind: define, v: x[0].Var(), word: w, why: e.Why}, true
		}
	}
	return step{}, false
}

func (s *solver) intern(e problem.Equation, uses []use) *equation {
	key := s.key[:0]
	for _, side := range [2]problem.Word{e.Left, e.Right} {
		key = binary.AppendUvarint(key, uint64(len(side)))
		for _, symbol := range side {
			key = binary.AppendVarint(key, int64(symbol))
		}
	}
	for _, bits := range e.Why {
		key = binary.AppendUvarint(key, bits)
	}
	s.key = key
	known := s.interned[string(key)]
	if known == nil {
		s.Meter.Tick(12 + len(key)/8)
		known = &equation{Equation: e, id: len(s.interned), uses: slices.Clone(uses)}
		s.interned[string(key)] = known
	}
	return known
}
