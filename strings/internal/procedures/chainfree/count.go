package chainfree

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/parikh"
	"github.com/weftsolver/weft/theory/term"
)

// count decides a state without constraints. Its nodes are independent but for
// the accounts, so their Parikh images say all that is left to say.
func (s *solver) count(st *state) outcome {
	for _, cell := range st.cells {
		if cell != nil {
			st.roots = append(st.roots, s.hide(cell))
		}
	}
	runs := map[*node]fst.Run{}
	if len(st.accounts) > 0 || len(s.problem.Side) > 0 {
		if result := s.countRuns(st, runs); result.verdict != sat.Sat {
			return result
		}
	}
	words, ok := s.readBack(st, runs)
	if !ok {
		return outcome{}
	}
	s.renamed = st.renamed
	return outcome{verdict: sat.Sat, words: words}
}

// countRuns finds a run of each root that has tapes, such that arithmetic allows the accounts.
func (s *solver) countRuns(st *state, runs map[*node]fst.Run) outcome {
	var used basis
	var formulas []*term.Term
	images, sums := make([]*parikh.Image, len(st.roots)), map[*account][]linear.Expr{}
	for i, root := range st.roots {
		if root.counted {
			used = used.and(root.basis)
		}
		if len(root.accounts) == 0 {
			continue
		}
		images[i] = parikh.New(s.Build, s.Automata, root.machine, root.codes())
		formulas = append(formulas, images[i].Formulas...)
		for tape, a := range root.accounts {
			sums[a] = append(sums[a], images[i].Counts[tape])
		}
	}
	for _, a := range st.accounts {
		if !a.code {
			formulas = append(formulas, s.Build.Equal(linear.Of(a.value), linear.Sum(sums[a])))
		}
	}
	value, verdict := s.solveConnected(images, formulas)
	for i, image := range images {
		if image != nil && verdict == sat.Sat {
			runs[st.roots[i]] = image.Run(value)
		}
	}
	return outcome{verdict: verdict, basis: used}
}

func (n *node) codes() []*term.Term {
	codes := make([]*term.Term, len(n.accounts))
	for tape, a := range n.accounts {
		if a.code {
			codes[tape] = a.value
		}
	}
	return codes
}

// solveConnected solves the formulas, and adds cuts until the flow in each image is a run.
func (s *solver) solveConnected(images []*parikh.Image, formulas []*term.Term) (parikh.Values, sat.Verdict) {
	for {
		numbers, verdict := s.Solve(s.problem, formulas...)
		if verdict != sat.Sat {
			return nil, verdict
		}
		known := len(formulas)
		for _, image := range images {
			if image != nil {
				formulas = append(formulas, image.Cuts(numbers.Of)...)
			}
		}
		if len(formulas) == known {
			return numbers.Of, sat.Sat
		}
		s.Stats.Add("parikh-cuts", int64(len(formulas)-known))
	}
}
