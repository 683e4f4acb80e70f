package chainfree

// This file builds the splitting graph, to tell beforehand whether Solve will end.

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// A Class says which chains, the cycles of the splitting graph, a problem has.
type Class uint8

// The classes. The first two are decidable.
const (
	ChainFree      Class = iota
	WeaklyChaining       // every chain is benign
	Chaining
)

func (c Class) String() string { return [...]string{"chain-free", "weakly-chaining", "chaining"}[c] }

// A position is an occurrence of a variable. An edge leads from it to each other
// occurrence of a variable that stands on another track of its constraint.
type position struct {
	variable problem.Var
	track    int
	next     []int
	// Of a constraint that keeps lengths: the position is a whole track, or faces one.
	alone, facesAlone bool
}

func splittingGraph(meter *budget.Meter, p *problem.Problem) []position {
	var positions []position
	occurrences := make([][]int, len(p.Vars))
	var starts []int // by constraint: its first position
	for _, r := range p.Constraints() {
		starts = append(starts, len(positions))
		keepsLength := len(r.Tracks) == 2 && (r.Machine == nil || r.Machine.SameLength(meter, 0, 1))
		for track, w := range r.Tracks {
			meter.Tick(len(w))
			for _, s := range w {
				if !s.IsVar() {
					continue
				}
				occurrences[s.Var()] = append(occurrences[s.Var()], len(positions))
				positions = append(positions, position{
					variable: s.Var(), track: track,
					alone: keepsLength && isVariable(w), facesAlone: keepsLength && isVariable(r.Tracks[1-track]),
				})
			}
		}
	}
	starts = append(starts, len(positions))
	for c := range len(starts) - 1 {
		for from := starts[c]; from < starts[c+1]; from++ {
			for via := starts[c]; via < starts[c+1]; via++ {
				others := occurrences[positions[via].variable]
				meter.Tick(1 + len(others))
				if positions[via].track != positions[from].track {
					positions[from].next = append(positions[from].next, without(slices.Clone(others), via)...)
				}
			}
		}
	}
	return positions
}

// Classify returns the class of a problem. A chain is benign if its constraints keep
// lengths, and its positions are all whole tracks or all face one.
func Classify(meter *budget.Meter, p *problem.Problem) Class {
	positions := splittingGraph(meter, p)
	class := ChainFree
	for _, members := range graph.Strong(len(positions), func(i int) []int { return positions[i].next }).Members {
		if len(members) == 1 && !slices.Contains(positions[members[0]].next, members[0]) {
			continue
		}
		alone, facesAlone := true, true
		for _, i := range members {
			alone = alone && positions[i].alone
			facesAlone = facesAlone && positions[i].facesAlone
		}
		if !alone && !facesAlone {
			return Chaining
		}
		class = WeaklyChaining
	}
	return class
}
