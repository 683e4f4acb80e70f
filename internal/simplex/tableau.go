package simplex

import "github.com/weftsolver/weft/internal/num"

// The tableau is sparse both ways. An entry of a row and the cell of its column
// hold each other's index, so either is removed in constant time.

type entry struct {
	v     Var
	index int32 // in the column of v
	coef  num.Rat
}

type cell struct {
	owner Var
	index int32 // in the row of owner
}

func (s *Solver) link(owner, v Var, coef num.Rat) {
	row, column := &s.vars[owner].row, &s.vars[v].column
	if *row == nil {
		*row = make([]entry, 0, 4)
	}
	if *column == nil {
		*column = make([]cell, 0, 4)
	}
	*row = append(*row, entry{v, int32(len(*column)), coef})
	*column = append(*column, cell{owner, int32(len(*row) - 1)})
}

// unlink removes entry i of a row, and puts the last one in its place.
func (s *Solver) unlink(owner Var, i int) {
	row := s.vars[owner].row
	x, at := &s.vars[row[i].v], row[i].index
	lastCell := x.column[len(x.column)-1]
	x.column[at] = lastCell
	s.vars[lastCell.owner].row[lastCell.index].index = at
	x.column = x.column[:len(x.column)-1]
	if last := len(row) - 1; i < last {
		row[i] = row[last]
		s.vars[row[i].v].column[row[i].index].index = int32(i)
	}
	s.vars[owner].row = row[:len(row)-1]
}

// A row is edited by openRow, any number of calls of add, and closeRow.
func (s *Solver) openRow(owner Var) {
	row := s.vars[owner].row
	for i := range row {
		s.vars[row[i].v].place = int32(i + 1)
	}
}

// add adds k*v to the open row, in terms of nonbasic variables.
func (s *Solver) add(owner Var, k num.Rat, v Var) {
	x := &s.vars[v]
	if x.state == nonbasic {
		s.addEntry(owner, k, v)
		return
	}
	s.meter.Tick(2 * len(x.row))
	for i := range x.row {
		s.addEntry(owner, k.Mul(x.row[i].coef), x.row[i].v)
	}
}

func (s *Solver) addEntry(owner Var, k num.Rat, v Var) {
	if x := &s.vars[v]; x.place == 0 {
		s.link(owner, v, k)
		x.place = int32(len(s.vars[owner].row))
	} else {
		e := &s.vars[owner].row[x.place-1]
		e.coef = e.coef.Add(k)
	}
	Pay(s.meter, k)
}

func (s *Solver) closeRow(owner Var) {
	row := s.vars[owner].row
	s.meter.Tick(1 + len(row))
	for i := len(row) - 1; i >= 0; i-- {
		s.vars[row[i].v].place = 0
		if row[i].coef.IsZero() {
			s.unlink(owner, i)
		}
	}
}

// addRow makes a dormant sum basic.
func (s *Solver) addRow(v Var) {
	for _, t := range s.vars[v].sum {
		s.add(v, t.Coef, t.Leaf)
	}
	s.closeRow(v)
	s.vars[v].state = basic
}

func (s *Solver) clearRow(v Var) {
	s.meter.Tick(len(s.vars[v].row))
	for i := len(s.vars[v].row) - 1; i >= 0; i-- {
		s.unlink(v, i)
	}
}

// pivot swaps a basic variable with entry i of its row. With mayDrop, sums that
// are within their bounds go dormant and are not rewritten.
func (s *Solver) pivot(leaving Var, i int, mayDrop bool) {
	out := &s.vars[leaving]
	entering, inverse := out.row[i].v, out.row[i].coef.Inv()
	in := &s.vars[entering]
	s.unlink(leaving, i)
	s.meter.Tick(4 + len(out.row))
	in.row, out.row = out.row, in.row
	in.state, out.state = basic, nonbasic
	for j, k := 0, inverse.Neg(); j < len(in.row); j++ {
		e := &in.row[j]
		e.coef = e.coef.Mul(k)
		Pay(s.meter, e.coef)
		s.vars[e.v].column[e.index].owner = entering
	}
	s.link(entering, leaving, inverse)
	s.substitute(entering, mayDrop)
}

// substitute replaces a variable that has become basic by its row, in all other rows.
func (s *Solver) substitute(v Var, mayDrop bool) {
	x, inRows, inColumns := &s.vars[v], 0, 0
	s.targets = s.targets[:0]
	for len(x.column) > 0 {
		c := x.column[len(x.column)-1]
		owner := &s.vars[c.owner]
		if mayDrop && owner.sum != nil && s.broken(owner) == nil {
			s.clearRow(c.owner)
			owner.state = dormant
			continue
		}
		s.targets = append(s.targets, Term{Leaf: c.owner, Coef: owner.row[c.index].coef})
		inRows += len(owner.row)
		s.unlink(c.owner, int(c.index))
	}
	for _, e := range x.row {
		inColumns += len(s.vars[e.v].column)
	}
	// Entries that exist already are found from the rows or from the columns, whichever are shorter.
	if inColumns < inRows {
		for _, e := range x.row {
			s.addToColumn(e.v, e.coef)
		}
		return
	}
	for _, t := range s.targets {
		s.openRow(t.Leaf)
		s.add(t.Leaf, t.Coef, v)
		s.closeRow(t.Leaf)
	}
}

// addToColumn adds k*v to each target row, times that row's own factor.
func (s *Solver) addToColumn(v Var, k num.Rat) {
	s.meter.Tick(len(s.vars[v].column) + 2*len(s.targets))
	for _, c := range s.vars[v].column {
		s.vars[c.owner].place = c.index + 1
	}
	for _, t := range s.targets {
		owner, coef := &s.vars[t.Leaf], k.Mul(t.Coef)
		Pay(s.meter, coef)
		if owner.place == 0 {
			s.link(t.Leaf, v, coef)
			continue
		}
		e := &owner.row[owner.place-1]
		e.coef = e.coef.Add(coef)
		if e.coef.IsZero() {
			s.unlink(t.Leaf, int(owner.place-1))
			owner.place = 0
		}
	}
	for _, c := range s.vars[v].column {
		s.vars[c.owner].place = 0
	}
}
