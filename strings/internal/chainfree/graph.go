package chainfree

// This file builds the splitting graph, to tell beforehand whether Solve will end.

import (
	"github.com/weftsolver/weft/internal/budget"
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
	next     []int
	// Of a constraint that keeps lengths: the position is a whole track, or faces one.
	alone, facesAlone bool
}

func splittingGraph(meter *budget.Meter, p *problem.Problem) []position {
	var graph []position
	var opposite [][]int
	occurrences := make([][]int, len(p.Vars))
	for _, r := range p.Constraints() {
		keepsLength := len(r.Tracks) == 2 && (r.Machine == nil || r.Machine.SameLength(meter, 0, 1))
		var tracks []int
		for i, w := range r.Tracks {
			for _, s := range w {
				if meter.Tick(1); s.IsVar() {
					occurrences[s.Var()], tracks = append(occurrences[s.Var()], len(graph)), append(tracks, i)
					graph = append(graph, position{s.Var(), nil, keepsLength && isVariable(w), keepsLength && isVariable(r.Tracks[1-i])})
				}
			}
		}
		first := len(opposite)
		for _, track := range tracks {
			meter.Tick(len(tracks))
			var facing []int
			for j, other := range tracks {
				if other != track {
					facing = append(facing, first+j)
				}
			}
			opposite = append(opposite, facing)
		}
	}
	for from, facing := range opposite {
		for _, via := range facing {
			for _, to := range occurrences[graph[via].variable] {
				if meter.Tick(1); to != via {
					graph[from].next = append(graph[from].next, to)
				}
			}
		}
	}
	return graph
}

func reachable(meter *budget.Meter, graph []position, from int) []bool {
	reached := make([]bool, len(graph))
	meter.Tick(len(graph) / 8)
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, to := range graph[queue[0]].next {
			if meter.Tick(1); !reached[to] {
				reached[to], queue = true, append(queue, to)
			}
		}
	}
	return reached
}

// Classify returns the class of a problem. A chain is benign if its constraints keep
// lengths, and its positions are all whole tracks or all face one.
func Classify(meter *budget.Meter, p *problem.Problem) Class {
	graph := splittingGraph(meter, p)
	reaches := make([][]bool, len(graph))
	for i := range graph {
		reaches[i] = reachable(meter, graph, i)
	}
	class := ChainFree
	for i := range graph {
		alone, facesAlone := true, true
		for j, other := range graph {
			if meter.Tick(1); reaches[i][j] && reaches[j][i] {
				class, alone, facesAlone = WeaklyChaining, alone && other.alone, facesAlone && other.facesAlone
			}
		}
		if !alone && !facesAlone {
			return Chaining
		}
	}
	return class
}
