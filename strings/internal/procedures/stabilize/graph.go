package stabilize

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// This file walks the inclusion graph without building it. A side is loose if
// its variables occur nowhere else in the equations; the inclusions with a loose
// right side are the sources of the splitting graph. Removing them one by one
// gives the acyclic part in topological order, and leaves the cyclic components.

// A use counts the occurrences of a variable.
type use struct{ inEquations, inMemberships int32 }

func (n *node) occurrences() []use {
	uses := make([]use, len(n.vars))
	n.tick(1 + len(uses)/4)
	for _, e := range n.equations {
		n.tick(2 + (len(e.Left)+len(e.Right))/4)
		for v := range variables(e.Left, e.Right) {
			uses[v].inEquations++
		}
	}
	for _, m := range n.memberships {
		n.tick(1 + len(m.word)/4)
		for v := range variables(m.word) {
			uses[v].inMemberships++
		}
	}
	return uses
}

func orientations(e problem.Equation) [2]problem.Equation {
	return [2]problem.Equation{e, {Left: e.Right, Right: e.Left, Why: e.Why}}
}

// A freedom says how far the variables of a side can follow the other side.
type freedom int

const (
	tied       freedom = iota // one occurs elsewhere in the equations
	counted                   // loose, but arithmetic constrains one
	obstructed                // loose, but one occurs in a membership
	free
)

func (n *node) freedom(side problem.Word, uses []use) freedom {
	f := free
	for v := range variables(side) {
		switch {
		case uses[v].inEquations > 1:
			return tied
		case n.vars[v].counted:
			f = counted
		case uses[v].inMemberships > 0:
			f = min(f, obstructed)
		}
	}
	return f
}

// foldLooseSides turns s = t with a free t into the membership of s in the
// language of t. It first folds all those that refine just one variable, since
// they need no choice; failing that, the one with the fewest variables.
func (n *node) foldLooseSides() (changed bool) {
	if len(n.equations) == 0 {
		return false
	}
	uses := n.occurrences()
	var best problem.Equation
	bestIndex, fewest := -1, math.MaxInt
	for i := len(n.equations) - 1; i >= 0; i-- {
		for _, o := range orientations(n.equations[i].Equation) {
			if n.freedom(o.Right, uses) != free {
				continue
			}
			count := 0
			for range variables(o.Left) {
				count++
			}
			if count <= 1 {
				n.fold(i, o)
				changed = true
				break
			}
			if count < fewest {
				best, bestIndex, fewest = o, i, count
			}
		}
	}
	if !changed && bestIndex >= 0 {
		n.fold(bestIndex, best)
	}
	return changed || bestIndex >= 0
}

func (n *node) fold(i int, oriented problem.Equation) {
	n.equations = slices.Delete(n.equations, i, i+1)
	n.include(oriented)
	n.define(oriented.Left, oriented.Right)
}

// include requires the left side to lie in the language of the right.
func (n *node) include(e problem.Equation) {
	lang, why := n.language(e.Right)
	n.require(e.Left, lang, why.Union(e.Why))
}

// obstacle returns a membership that alone keeps a side from being free, or -1.
func (n *node) obstacle(uses []use) int {
	for _, e := range n.equations {
		for _, side := range [2]problem.Word{e.Left, e.Right} {
			if n.freedom(side, uses) != obstructed {
				continue
			}
			for v := range variables(side) {
				if uses[v].inMemberships > 0 {
					return slices.IndexFunc(n.memberships, func(m membership) bool { return n.has(m.word, v) })
				}
			}
		}
	}
	return -1
}

// mergeRuns replaces neighbouring free variables, and the letters between them,
// by one variable. That leaves fewer borders to align.
func (n *node) mergeRuns(uses []use) bool {
	for i := range n.equations {
		e := &n.equations[i]
		for _, side := range [2]*problem.Word{&e.Left, &e.Right} {
			if from, to := n.freeRun(*side, uses); from < to {
				run := (*side)[from : to+1]
				lang, why := n.language(run)
				merged := problem.Word{n.add(variable{lang: lang, why: why, length: n.length(run)}).Symbol()}
				n.define(merged, run)
				*side, e.settled = slices.Concat((*side)[:from], merged, (*side)[to+1:]), false
				return true
			}
		}
	}
	return false
}

// freeRun returns the positions of the first and last variable of a run.
func (n *node) freeRun(w problem.Word, uses []use) (from, to int) {
	from, to = -1, -1
	for i, s := range w {
		switch {
		case !s.IsVar():
		case n.freedom(w[i:i+1], uses) == free:
			to = i
			if from < 0 {
				from = i
			}
		case from < to:
			return from, to
		default:
			from, to = -1, -1
		}
	}
	return from, to
}

// looseEquation returns the first equation with a loose side, or -1.
func (n *node) looseEquation(uses []use) int {
	return slices.IndexFunc(n.equations, func(e equation) bool {
		return n.freedom(e.Left, uses) != tied || n.freedom(e.Right, uses) != tied
	})
}

// component returns the equations that shared variables connect with the first,
// and whether arithmetic constrains them.
func (n *node) component() (equations []equation, isCounted bool) {
	equations = graph.Linked(n.equations, func(e equation) []problem.Var {
		n.tick(1 + len(e.Left) + len(e.Right))
		return slices.Collect(variables(e.Left, e.Right))
	})[0]
	for _, e := range equations {
		for v := range variables(e.Left, e.Right) {
			isCounted = isCounted || n.vars[v].counted
		}
	}
	return equations, isCounted
}

// dropDuplicate removes an equation that repeats another, and so looks like a cycle.
func (n *node) dropDuplicate() bool {
	for i, e := range n.equations {
		n.tick(i)
		for _, o := range orientations(e.Equation) {
			if slices.ContainsFunc(n.equations[:i], func(f equation) bool {
				return slices.Equal(f.Left, o.Left) && slices.Equal(f.Right, o.Right)
			}) {
				n.equations = slices.Delete(n.equations, i, i+1)
				return true
			}
		}
	}
	return false
}
