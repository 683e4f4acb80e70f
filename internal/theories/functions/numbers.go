package functions

// Arithmetic leaves at zero every number that no atom constrains, so all calls on such numbers would seem
// to have the same arguments. A number is free if only uninterpreted functions and "distinct" speak of it.

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/theory/term"
)

// minFreeNumbers is the number of them below which the search parts them soon enough, and with smaller values.
const minFreeNumbers = 12

// separateFreeNumbers gives each free class a value above those of all other numbers.
func (f *functions) separateFreeNumbers() {
	if f.numbers < minFreeNumbers {
		return
	}
	equalities := f.host.Equalities()
	candidates, isBound := f.numericLeaves()
	var free []*term.Term
	for _, t := range candidates {
		if !isBound.Get(equalities.Root(t).ID()) && equalities.Constant(t) == nil {
			free = append(free, t)
		}
	}
	if len(free) < minFreeNumbers {
		return
	}
	next := f.highestNumber().Floor()
	values := map[*term.Term]num.Rat{}
	for _, t := range free {
		root := equalities.Root(t)
		if _, ok := values[root]; !ok {
			next = next.Add(num.Int(1))
			values[root] = next
		}
		f.host.SetValue(t, linear.Value(t.Sort(), values[root]))
	}
}

func isUninterpreted(t *term.Term) bool {
	return t.Op() == term.OpVar || t.Op() == term.OpApply && t.Func().Body == nil
}

// numericLeaves returns the relevant numbers that a model chooses, and marks, by ID, the roots of those that some theory speaks of.
func (f *functions) numericLeaves() (leaves []*term.Term, isBound paged.Table[bool]) {
	equalities := f.host.Equalities()
	bind := func(t *term.Term) {
		if t.Sort().IsNumeric() {
			*isBound.At(equalities.Root(t).ID()) = true
		}
	}
	f.host.Tick(2 * len(f.host.Relevant()))
	for _, t := range f.host.Relevant() {
		switch {
		case formula.IsRecursiveCall(t): // its definition may speak of any number
			return nil, isBound
		case t.IsBinder():
		case isUninterpreted(t) && t.Sort().IsNumeric():
			leaves = append(leaves, t)
		case !isUninterpreted(t) && t.Op() != term.OpDistinct:
			bind(t)
			for _, arg := range t.Args() {
				bind(arg)
			}
		}
	}
	return leaves, isBound
}

func (f *functions) highestNumber() (highest num.Rat) {
	for _, t := range f.host.Relevant() {
		if t.Op() != term.OpApply && t.Op() != term.OpDistinct {
			continue
		}
		for _, arg := range t.Args() {
			if !arg.Sort().IsNumeric() {
				continue
			}
			if value := linear.Number(f.host.Value(arg)); value.Cmp(highest) > 0 {
				highest = value
			}
		}
	}
	return highest
}
