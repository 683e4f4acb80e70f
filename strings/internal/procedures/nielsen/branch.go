package nielsen

// Case splits by Levi's lemma: of two prefixes of one word, one is a prefix of
// the other. Every solution of a system falls under a case whose guards it meets,
// and there it is shorter or has fewer variables.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// A move is one case: a substitution, and the variables that are not empty after it.
type move struct {
	step
	guards []problem.Var
}

// A front is one end of an equation. The side own has a variable there.
type front struct {
	own, other problem.Word
	fromEnd    bool
}

func frontOf(e *equation, fromEnd bool) front {
	if at(e.Left, 0, fromEnd).IsVar() {
		return front{e.Left, e.Right, fromEnd}
	}
	return front{e.Right, e.Left, fromEnd}
}

// choose returns the cases of one equation, and its reasons. In a quadratic
// system it keeps to the left end of the smallest equation: then the graphs of
// independent equations add up and do not multiply, and a regular-oriented
// equation has a flat graph. Elsewhere it looks for the fewest cases.
func (s *solver) choose(sys system) ([]move, problem.Reasons) {
	s.countUses(sys.equations)
	quadratic := slices.Max(s.tally) <= 2
	clear(s.tally)
	var best front
	var bestRank [2]int
	var why problem.Reasons
	for _, e := range sys.equations {
		if st, ok := definition(e.Equation); ok {
			return []move{{step: st}}, e.Why
		}
		for _, fromEnd := range [2]bool{false, true} {
			f, rank := frontOf(e, fromEnd), [2]int{0, e.size()}
			if !quadratic {
				rank[0] = s.width(f)
			}
			if best.own == nil || slices.Compare(rank[:], bestRank[:]) < 0 {
				best, bestRank, why = f, rank, e.Why
			}
		}
	}
	return s.moves(best), why
}

// width is the number of cases at a front that do not fail at once.
func (s *solver) width(f front) int {
	switch {
	case at(f.other, 0, f.fromEnd).IsVar():
		return 4
	case s.mayEnd(f, 0):
		return 2
	}
	return 1
}

// mayEnd reports false if the letters that follow the front's variable show
// that it is not the first n letters of the other side.
func (s *solver) mayEnd(f front, n int) bool {
	for i := 0; i+1 < len(f.own) && n+i < len(f.other); i++ {
		s.Meter.Tick(1)
		a, b := at(f.own, i+1, f.fromEnd), at(f.other, n+i, f.fromEnd)
		if a.IsVar() || b.IsVar() {
			break
		}
		if a != b {
			return false
		}
	}
	return true
}

func (s *solver) moves(f front) []move {
	kind := peelPrefix
	if f.fromEnd {
		kind = peelSuffix
	}
	x, opposite := at(f.own, 0, f.fromEnd).Var(), at(f.other, 0, f.fromEnd)
	erase := move{step: step{kind: define, v: x}}
	if opposite.IsVar() {
		y := opposite.Var()
		return []move{
			erase,
			{step{kind: define, v: y}, []problem.Var{x}},
			{step{kind: kind, v: x, word: slice(f.other, 0, 1, f.fromEnd)}, []problem.Var{y}},
			{step{kind: kind, v: y, word: slice(f.own, 0, 1, f.fromEnd)}, []problem.Var{x, y}},
		}
	}
	n, letters := 1, letterRun(f.other, f.fromEnd)
	for n < letters && !s.mayEnd(f, n) {
		n++
	}
	peel := move{step: step{kind: kind, v: x, word: slice(f.other, 0, n, f.fromEnd)}}
	if !s.mayEnd(f, 0) {
		return []move{peel}
	}
	return []move{erase, peel}
}

// successors visits the simplified systems that a move leads to, with the steps
// taken, and returns the reasons that the simplification used.
func (s *solver) successors(sys system, m move, visit func(system, []step)) (used problem.Reasons) {
	langs := slices.Clone(sys.langs)
	langs[m.v] = s.Automata.All()
	s.distribute(sys.langs[m.v], 0, m.image(), langs, func(langs []*nfa.NFA) {
		s.Meter.Tick(40 + len(langs)/2)
		d := draft{solver: s, system: system{slices.Clone(sys.equations), langs}, steps: make([]step, 0, 1+len(m.guards))}
		for v, lang := range langs {
			if lang != sys.langs[v] {
				d.reopen(problem.Var(v))
			}
		}
		d.apply(m.step)
		for _, v := range m.guards {
			d.steps = append(d.steps, step{kind: nonEmpty, v: v})
		}
		why, ok := d.simplify()
		used = used.Union(d.used).Union(why)
		if ok {
			visit(d.system, d.steps)
		}
	})
	return used
}

// distribute visits the ways to narrow the languages so that w leads from q to a
// final state of the deterministic automaton a. Each new language is a union of
// classes of the first automata's transition monoid, so there are finitely many.
// It may change langs, and so may visit.
func (s *solver) distribute(a *nfa.NFA, q nfa.State, w problem.Word, langs []*nfa.NFA, visit func([]*nfa.NFA)) {
	if a.IsAll() {
		visit(langs)
		return
	}
	for ; len(w) > 0 && !w[0].IsVar(); w = w[1:] {
		s.Meter.Tick(2)
		next := a.Step(nil, []nfa.State{q}, rune(w[0]))
		if len(next) == 0 {
			return
		}
		q = next[0]
	}
	if len(w) == 0 {
		if a.Final(q) {
			visit(langs)
		}
		return
	}
	v := w[0].Var()
	narrow := func(to nfa.State) *nfa.NFA {
		return s.Automata.Determinize(s.Automata.Intersect(langs[v], s.Automata.Between(a, q, to)))
	}
	if len(w) == 1 {
		langs[v] = narrow(nfa.AnyFinal)
		if !langs[v].IsEmpty() {
			visit(langs)
		}
		return
	}
	for to := range nfa.State(a.Size()) {
		if lang := narrow(to); !lang.IsEmpty() {
			s.Meter.Tick(2 + len(langs)/2)
			narrowed := slices.Clone(langs)
			narrowed[v] = lang
			s.distribute(a, to, w[1:], narrowed, visit)
		}
	}
}
