package normal

// "If c then e = 1" and "if not c then e = 0" say e = (ite c 1 0). As one equation that can be solved,
// so a count that is kept step by step becomes one sum. Words keep their cases, which prune the search for them.

import (
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleMergeCases = &theory.Rule{Name: "merge-cases", Why: "a term has one value if the condition holds, and another if not"}

// An assignment is a way to read an equation.
type assignment struct{ target, value *term.Term }

// assignmentsOf reads f as a constant for a sum or a variable, which is how the simplifier spells an
// equation of numbers; or as any value for a variable of bits.
func assignmentsOf(f *term.Term) (ways []assignment) {
	if f.Op() != term.OpEq {
		return nil
	}
	x, y := f.Arg(0), f.Arg(1)
	if x.Sort().IsNumeric() && (x.Op() == term.OpAdd || isFree(x)) {
		return []assignment{{x, y}}
	}
	for _, way := range []assignment{{x, y}, {y, x}} {
		if x.Sort().IsBitVec() && isFree(way.target) {
			ways = append(ways, way)
		}
	}
	return ways
}

func isAssignment(f *term.Term) bool { return assignmentsOf(f) != nil }

// isTest picks the assignments that compare one variable with a constant. Beside another, such a one is taken for its condition.
func isTest(equation *term.Term) bool { return isFree(equation.Arg(0)) && equation.Arg(1).IsConst() }

// A caseKey is a target, and the condition under which a fact gives it a value.
type caseKey struct{ target, condition *term.Term }

func (n *Normalizer) mergeCases(facts []*term.Term) []*term.Term {
	merged := slices.Clone(facts)
	waiting := map[caseKey]int{} // the index of a fact that lacks its other case
	for i, f := range facts {
		whole := n.mergeWithin(f)
		if whole != nil {
			merged[i] = whole
			n.record(ruleMergeCases, n.Not(f), whole)
			continue
		}
		condition, equation := n.readImplication(f)
		if equation == nil {
			continue
		}
		for _, way := range assignmentsOf(equation) {
			j, isFound := waiting[caseKey{way.target, n.Not(condition)}]
			if !isFound || merged[j] != facts[j] {
				waiting[caseKey{way.target, condition}] = i
				continue
			}
			_, otherwise := n.readImplication(facts[j])
			merged[j] = n.merge(condition, equation, otherwise)
			merged[i] = n.Bool(true)
			n.record(ruleMergeCases, n.Not(facts[j]), n.Not(f), merged[j])
			break
		}
	}
	return merged
}

// mergeWithin returns the equation for a fact that holds both cases, or nil.
func (n *Normalizer) mergeWithin(f *term.Term) *term.Term {
	if f.Op() == term.OpIte {
		return n.merge(f.Arg(0), f.Arg(1), f.Arg(2))
	}
	if f.Op() != term.OpOr || len(f.Args()) != 2 {
		return nil
	}
	condition, then := n.withoutAssignment(term.OpAnd, f.Arg(0))
	opposite, otherwise := n.withoutAssignment(term.OpAnd, f.Arg(1))
	if then == nil || otherwise == nil || n.And(condition...) != n.Not(n.And(opposite...)) {
		return nil
	}
	return n.merge(n.And(condition...), then, otherwise)
}

// readImplication reads f as "if the condition holds, so does the equation". The equation is nil if f is no such formula.
func (n *Normalizer) readImplication(f *term.Term) (condition, equation *term.Term) {
	escapes, equation := n.withoutAssignment(term.OpOr, f)
	if equation == nil {
		return nil, nil
	}
	return n.Not(n.Or(escapes...)), equation
}

// withoutAssignment takes apart a junction that has just one assignment among its arguments.
func (n *Normalizer) withoutAssignment(op term.Op, f *term.Term) (others []*term.Term, equation *term.Term) {
	if f.Op() != op {
		return nil, nil
	}
	n.Meter.Tick(len(f.Args()))
	equations := filter(f.Args(), isAssignment)
	if len(equations) > 1 {
		equations = slices.DeleteFunc(equations, isTest)
	}
	if len(equations) != 1 {
		return nil, nil
	}
	return filter(f.Args(), func(arg *term.Term) bool { return arg != equations[0] }), equations[0]
}

// merge returns one equation for (ite condition then otherwise), or nil if the two assign to no common target.
func (n *Normalizer) merge(condition, then, otherwise *term.Term) *term.Term {
	for _, first := range assignmentsOf(then) {
		for _, second := range assignmentsOf(otherwise) {
			if first.target == second.target {
				return n.App(term.OpEq, first.target, n.Ite(condition, first.value, second.value))
			}
		}
	}
	return nil
}
