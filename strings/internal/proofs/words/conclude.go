package words

// This file makes a step "descent" of the nodes.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// measures gives each node three numbers: the place of its strongly connected component, the length
// of the variables that are peeled there, and its place among the arcs that peel nothing.
func (s *search) measures(nodes []*node) [][]*term.Term {
	components := func(follows func(arc) bool) graph.Components {
		return graph.Strong(len(nodes), func(i int) (successors []int) {
			for _, a := range nodes[i].arcs {
				if follows(a) {
					successors = append(successors, a.to.index)
				}
			}
			return successors
		})
	}
	cyclic := components(func(arc) bool { return true })
	still := components(func(a arc) bool { return a.by.peeled() == nil })
	measures := make([][]*term.Term, len(nodes))
	for place, members := range cyclic.Members {
		var peeled word
		for _, i := range members {
			for _, a := range nodes[i].arcs {
				if x := a.by.peeled(); x != nil && cyclic.Of[a.to.index] == place {
					peeled = append(peeled, x)
				}
			}
		}
		total := s.size(formula.Set(peeled))
		for _, i := range members {
			measures[i] = []*term.Term{s.number(int64(place)), total, s.number(int64(still.Of[i]))}
		}
	}
	return measures
}

func (n *node) formulas() []*term.Term { return slices.Concat(n.at.literals, n.lengths) }

func (s *search) conclude(nodes []*node) *certify.Fact {
	measures := s.measures(nodes)
	args := make([]kernel.Arg, len(nodes))
	premises := make([]*certify.Fact, len(nodes))
	for i, n := range nodes {
		args[i].List = []kernel.Arg{{List: kernel.Terms(n.formulas()...)}, {List: kernel.Terms(measures[i]...)}}
		for _, a := range n.arcs {
			sequel := []*term.Term{s.number(int64(a.to.index))}
			for _, variable := range slices.SortedFunc(maps.Keys(a.values), formula.ByID) {
				sequel = append(sequel, variable, a.values[variable])
			}
			args[i].List = append(args[i].List, kernel.Arg{List: kernel.Terms(sequel...)})
		}
		premises[i] = s.premise(n, measures)
	}
	return s.Apply("descent", args, premises...)
}

// premise proves that a node leads along one of its arcs.
func (s *search) premise(n *node, measures [][]*term.Term) *certify.Fact {
	clause := s.denials(n.formulas())
	lemmas := slices.Clip(n.lemmas)
	own := measures[n.index]
	for _, a := range n.arcs {
		clause = append(clause, proof.Sequel(s.Context, own, a.to.formulas(), measures[a.to.index], a.values))
		if a.by.peeled() != nil && measures[a.to.index][0] == own[0] {
			lemmas = append(lemmas, s.shrinking(a.by, own[1])...)
		}
	}
	switch {
	case n.index == 0:
		clause = append(clause, s.clause...)
	case n.usesContext || len(n.arcs) == 0:
		clause = append(clause, s.context...)
	}
	goal := s.Goal(clause...)
	goal.Use(prove(lemmas)...)
	f := goal.ProveBoolean()
	if f == nil {
		f = goal.Prove()
	}
	if f == nil {
		kernel.Reject("the lemmas do not give %v", clause)
	}
	return f
}

// shrinking shows that a case which peels a variable lowers a sum of lengths that holds it.
func (s *search) shrinking(q *sequel, total *term.Term) []lemma {
	m := q.moves[0]
	old := s.length(m.variable)
	clause := []*term.Term{s.Not(s.equal(old, s.under(q.values, s.size(m.image)))), s.build(term.OpLt, s.length(q.values[m.variable]), old)}
	for _, guard := range q.guards {
		clause = append(clause, s.Not(s.under(q.values, guard)))
	}
	return []lemma{s.measuring(m, q.values), s.arithmetic(clause), s.arithmetic([]*term.Term{s.isNatural(total)})}
}
