package superstring

// This file solves the assignment problem by the Hungarian method, for the sake of its prices.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
)

// reduce takes a price off each row and each column of a square table, as much in all as
// leaves no entry negative. It returns what is left, the sum of the prices, and for each
// column a row of its own in which nothing is left.
func reduce(meter *budget.Meter, cost [][]int) (left [][]int, prices int, owners []int) {
	n := len(cost)
	m := &market{cost: cost, row: make([]int, n), column: make([]int, n), owner: slices.Repeat([]int{nobody}, n)}
	for i := range n {
		m.assign(meter, i)
	}
	for i := range n {
		prices += m.row[i] + m.column[i]
		left = append(left, make([]int, n))
		for j := range n {
			left[i][j] = m.left(i, j)
		}
	}
	return left, prices, m.owner
}

const nobody = -1

// A market gives rows columns of their own, where the prices leave nothing of the cost.
type market struct {
	cost        [][]int
	row, column []int // the prices
	owner       []int // of each column
}

func (m *market) left(i, j int) int { return m.cost[i][j] - m.row[i] - m.column[j] }

// assign finds a column for a new row, along a cheapest path of rows that each move on to another.
func (m *market) assign(meter *budget.Meter, newcomer int) {
	n := len(m.cost)
	distance := slices.Repeat([]int{math.MaxInt}, n)
	previous := make([]int, n) // the column whose owner would move here
	reached := make([]bool, n)
	at, travelled := nobody, 0
	for mover := newcomer; mover != nobody; mover = m.owner[at] {
		meter.Tick(1 + n/4)
		nearest := nobody
		for j := range n {
			if reached[j] {
				continue
			}
			if d := travelled + m.left(mover, j); d < distance[j] {
				distance[j] = d
				previous[j] = at
			}
			if nearest == nobody || distance[j] < distance[nearest] {
				nearest = j
			}
		}
		at = nearest
		travelled = distance[at]
		reached[at] = true
	}
	m.row[newcomer] += travelled
	for j, owner := range m.owner {
		if reached[j] && owner != nobody {
			m.row[owner] += travelled - distance[j]
			m.column[j] -= travelled - distance[j]
		}
	}
	for ; previous[at] != nobody; at = previous[at] {
		m.owner[at] = m.owner[previous[at]]
	}
	m.owner[at] = newcomer
}
