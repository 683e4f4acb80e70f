package counting

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/parikh"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// This file hands the Parikh images of all equations to arithmetic at once.

const (
	// maxCounts bounds the number of variables times the number of letter classes.
	maxCounts = 160
	// maxFlows bounds the edges of an automaton whose flow equations are written down.
	maxFlows = 16
)

// An image has a count for each variable and each class of a partition of the alphabet.
type image struct {
	*system
	formula.Builder
	classes []charset.Set
	counts  [][]linear.Expr // nil for a variable that is in no equation
	claims  []problem.Claim
}

func (s *system) refuteTogether() problem.Result {
	m := &image{system: s, Builder: s.env.Build, counts: make([][]linear.Expr, len(s.problem.Vars))}
	m.partition()
	for _, e := range s.equations {
		vars, letters := s.weigh(e)
		for _, w := range vars {
			m.describe(w.symbol.Var())
		}
		for c, class := range m.classes {
			parts := []linear.Expr{linear.Int(excessIn(letters, class))}
			for _, w := range vars {
				parts = append(parts, m.counts[w.symbol.Var()][c].Scale(num.Int(w.excess)))
			}
			m.claim(m.Equal(linear.Sum(parts), linear.Expr{}), e.Why)
		}
	}
	_, result := s.env.SolveClaims(s.problem, m.claims)
	if counted := len(m.claims); result.Verdict == sat.Sat {
		if m.comparePositions(); len(m.claims) > counted {
			_, result = s.env.SolveClaims(s.problem, m.claims)
		}
	}
	return result
}

func (m *image) claim(f *term.Term, why problem.Reasons) {
	m.env.Meter.Tick(40)
	m.claims = append(m.claims, problem.Claim{Formula: f, Why: why})
}

// natural returns a new unknown that is not negative.
func (m *image) natural() linear.Expr {
	m.env.Meter.Tick(20)
	return linear.Of(problem.FreshLength(m.Store))
}

// partition sets apart the letters of the equations, then the ranges of the automata, as far as there is room.
func (m *image) partition() {
	m.classes = []charset.Set{charset.All()}
	room := max(2, maxCounts/max(4, len(m.problem.Vars)))
	separate := func(lo, hi rune) {
		inside := charset.Set{{Lo: lo, Hi: hi}}
		for i := range len(m.classes) {
			m.env.Meter.Tick(2)
			if class := m.classes[i]; len(m.classes) < room && class.Meets(lo, hi) {
				if rest := class.Intersect(inside.Complement()); len(rest) > 0 {
					m.classes[i] = rest
					m.classes = append(m.classes, class.Intersect(inside))
				}
			}
		}
	}
	for _, e := range m.equations {
		_, letters := m.weigh(e)
		for _, w := range letters {
			separate(rune(w.symbol), rune(w.symbol))
		}
	}
	for _, x := range m.problem.Vars {
		for q := nfa.State(0); int(q) < x.Lang.Size() && len(m.classes) < room; q++ {
			for _, e := range x.Lang.Edges(q) {
				separate(e.Label.Lo, e.Label.Hi)
			}
		}
	}
}

// describe gives v its counts, once, and ties them to its length and language.
func (m *image) describe(v problem.Var) {
	if m.counts[v] != nil {
		return
	}
	x := m.problem.Vars[v]
	for range m.classes {
		m.counts[v] = append(m.counts[v], m.natural())
	}
	if x.Length != nil {
		m.claim(m.Equal(linear.Of(x.Length), m.length(v)), nil)
	}
	if x.Lang.IsAll() || m.describeFlow(x, m.counts[v]) {
		return
	}
	for c, class := range m.classes {
		if counts := m.countsOf(x.Lang, class); counts.exact {
			m.claim(m.Equal(linear.Int(counts.least), m.counts[v][c]), x.Why)
		} else {
			m.claim(m.Le(linear.Int(counts.least), m.counts[v][c]), x.Why)
		}
	}
	m.claim(m.env.Automata.Lengths(x.Lang).Formula(m.Builder, m.length(v)), x.Why)
}

func (m *image) length(v problem.Var) linear.Expr { return linear.Sum(m.counts[v]) }

// describeFlow says that the counts are those of a run, if the automaton is small. It
// asks for no cuts, so some cycles may be apart from the run, which is a relaxation.
func (m *image) describeFlow(x problem.Variable, counts []linear.Expr) bool {
	if len(x.Lang.AllEdges()) > maxFlows {
		return false
	}
	flow := parikh.New(m.Builder, m.env.Automata, m.byClass(x.Lang), make([]*term.Term, len(m.classes)))
	for _, f := range flow.Formulas {
		m.claim(f, x.Why)
	}
	for c, count := range counts {
		m.claim(m.Equal(count, flow.Counts[c]), x.Why)
	}
	return true
}

// byClass returns a language as an automaton that reads each letter on the tape of its class.
func (m *image) byClass(lang *nfa.NFA) *fst.Automaton {
	return fst.Explore(m.env.Meter, len(m.classes), 0, func(x *fst.Explorer[nfa.State], q nfa.State) bool {
		for _, e := range lang.Edges(q) {
			for c, class := range m.classes {
				if class.Meets(e.Label.Lo, e.Label.Hi) {
					x.Edge(fst.Letters(c), e.To)
				}
			}
		}
		return lang.Final(q)
	})
}
