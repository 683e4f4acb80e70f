// Package parikh describes, in linear arithmetic, how many letters an automaton
// can read on each of its tapes, and turns a solution back into a run.
//
// A variable says how often each arc is taken, and each state is left as often as
// it is entered (Verma, Seidl and Schwentick, "On the complexity of equational Horn
// clauses"). Such a flow may include cycles that the path never reaches. Ruling
// them all out in advance is what makes the formula slow, so [Image.Cuts] rules
// out only those that a solution uses.
package parikh

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// An Image is the Parikh image of an automaton.
type Image struct {
	// Formulas hold for every run. They allow more until Cuts returns nothing.
	Formulas []*term.Term
	// Counts holds the number of letters on each tape.
	Counts []linear.Expr

	build   formula.Builder
	meter   *budget.Meter
	codes   []*term.Term
	network *network // nil for a single tape that is only counted
	total   *term.Term
}

// Values gives the value of an integer term in a solution.
type Values func(*term.Term) int64

// New returns the image of a reduced automaton. Where codes has a term for a tape,
// any letter read on that tape has that code; the other tapes must be blank.
func New(build formula.Builder, pool *nfa.Pool, a *fst.Automaton, codes []*term.Term) *Image {
	im := &Image{build: build, meter: pool.Meter(), codes: codes}
	if a.Tapes() == 1 && codes[0] == nil {
		im.total = build.Fresh("count", term.Int)
		im.Counts = []linear.Expr{linear.Leaf(im.total)}
		im.Formulas = []*term.Term{pool.Lengths(a.Language(pool, 0)).Formula(build, im.Counts[0])}
		return im
	}
	im.network = newNetwork(im.meter, a, codes)
	counts := make([][]linear.Expr, a.Tapes())
	for _, arcs := range im.network.out {
		for _, e := range arcs {
			im.meter.Tick(100 + 4*len(e.counts))
			e.taken = build.Fresh("taken", term.Int)
			im.Formulas = append(im.Formulas, build.Le(linear.Int(0), linear.Leaf(e.taken)))
			for tape, n := range e.counts {
				counts[tape] = append(counts[tape], linear.Leaf(e.taken).Scale(num.Int(n)))
			}
			for _, l := range e.coded {
				im.Formulas = append(im.Formulas, build.Implies(im.anyTaken([]*arc{e}), im.allows(l)))
			}
		}
	}
	for _, parts := range counts {
		im.Counts = append(im.Counts, linear.Sum(parts))
	}
	im.balance()
	im.connectComponents()
	return im
}

func flow(arcs []*arc) linear.Expr {
	parts := make([]linear.Expr, len(arcs))
	for i, e := range arcs {
		parts[i] = linear.Leaf(e.taken)
	}
	return linear.Sum(parts)
}

func (im *Image) anyTaken(arcs []*arc) *term.Term { return im.build.Le(linear.Int(1), flow(arcs)) }

func (im *Image) balance() {
	g := im.network
	im.Formulas = append(im.Formulas, im.build.Equal(flow(g.out[g.source]), linear.Int(1)))
	for q := range g.source {
		if len(g.in[q]) == 0 {
			continue
		}
		im.Formulas = append(im.Formulas, im.build.Equal(flow(g.in[q]), flow(g.out[q])))
		if slices.ContainsFunc(g.in[q], func(e *arc) bool { return e.from == q }) {
			im.Formulas = append(im.Formulas, im.entered([]int{q}, func(r int) bool { return r == q }))
		}
	}
}

// connectComponents rules out the stray cycles that a solution would be quickest to use:
// those in a strongly connected component that the path does not enter at all.
func (im *Image) connectComponents() {
	strong := graph.Strong(len(im.network.out), func(q int) (successors []int) {
		im.meter.Tick(2 + 3*len(im.network.out[q]))
		for _, e := range im.network.out[q] {
			successors = append(successors, e.to)
		}
		return successors
	})
	for component, states := range slices.Backward(strong.Members) {
		if len(states) > 1 {
			im.Formulas = append(im.Formulas, im.entered(states, func(q int) bool { return strong.Of[q] == component }))
		}
	}
}

// entered says that a path that moves among some states has come to them from outside.
func (im *Image) entered(states []int, among func(int) bool) *term.Term {
	var within, entering []*arc
	for _, q := range states {
		im.meter.Tick(8 * len(im.network.in[q]))
		for _, e := range im.network.in[q] {
			if among(e.from) {
				within = append(within, e)
			} else {
				entering = append(entering, e)
			}
		}
	}
	return im.build.Implies(im.anyTaken(within), im.anyTaken(entering))
}

// allows says that the codes are within the bounds of l.
func (im *Image) allows(l *fst.Label) *term.Term {
	var bounds []*term.Term
	coded := slices.DeleteFunc(slices.Clone(l.Tapes()), func(tape int) bool { return im.codes[tape] == nil })
	for _, i := range coded {
		im.meter.Tick(100 * len(coded))
		lo, hi := l.Range(i)
		code := linear.Of(im.codes[i])
		bounds = append(bounds, im.build.Between(linear.Int(int64(lo)), code, linear.Int(int64(hi))))
		for _, j := range coded {
			if l.Tied(i, j) {
				bounds = append(bounds, im.build.Le(code.Sub(linear.Of(im.codes[j])), linear.Int(int64(l.Bound(i, j)))))
			}
		}
	}
	return im.build.And(bounds...)
}

// Cuts returns formulas that hold for every run but not in the solution, or
// nothing if the solution describes a run.
func (im *Image) Cuts(value Values) []*term.Term {
	if im.network == nil {
		return nil
	}
	g := im.network
	component := make([]int, len(g.out)) // 1 + the state it was found from
	reach := func(start int) []int {
		states := []int{start}
		component[start] = start + 1
		for i := 0; i < len(states); i++ {
			for _, e := range g.out[states[i]] {
				im.meter.Tick(8)
				if component[e.to] == 0 && value(e.taken) > 0 {
					component[e.to], states = start+1, append(states, e.to)
				}
			}
		}
		return states
	}
	reach(g.source)
	var cuts []*term.Term
	for q, arcs := range g.out {
		if component[q] == 0 && slices.ContainsFunc(arcs, func(e *arc) bool { return value(e.taken) > 0 }) {
			cuts = append(cuts, im.entered(reach(q), func(r int) bool { return component[r] == q+1 }))
		}
	}
	return cuts
}

// Run returns a run for a solution that has no cuts. The letters on blank tapes are left open.
func (im *Image) Run(value Values) fst.Run {
	run := fst.Run{Tapes: len(im.codes)}
	add := func(l *fst.Label) {
		im.meter.Tick(2 + run.Tapes/2)
		if len(run.Letters) > term.MaxWordLen {
			im.meter.Abandon()
		}
		step := run.Add(l)
		for _, tape := range l.Tapes() {
			if im.codes[tape] != nil {
				step[tape] = rune(value(im.codes[tape]))
			}
		}
	}
	if im.network == nil {
		l := fst.Letters(0)
		for range value(im.total) {
			add(l)
		}
		return run
	}
	for _, e := range im.eulerPath(value) {
		e.eachLabel(add)
	}
	return run
}

// eulerPath orders the arcs that are taken, by Hierholzer's algorithm.
func (im *Image) eulerPath(value Values) []*arc {
	g := im.network
	left, total := make([][]int64, len(g.out)), int64(0)
	for q, arcs := range g.out {
		for _, e := range arcs {
			left[q] = append(left[q], value(e.taken))
			total += min(value(e.taken), term.MaxWordLen)
			if total >= term.MaxWordLen {
				im.meter.Abandon()
			}
		}
	}
	var path, stack []*arc
	for q := g.source; ; {
		im.meter.Tick(2 + len(left[q])/8)
		if i := slices.IndexFunc(left[q], func(n int64) bool { return n > 0 }); i >= 0 {
			left[q][i]--
			stack, q = append(stack, g.out[q][i]), g.out[q][i].to
		} else if len(stack) > 0 {
			e := stack[len(stack)-1]
			stack, path, q = stack[:len(stack)-1], append(path, e), e.from
		} else {
			slices.Reverse(path)
			return path
		}
	}
}
