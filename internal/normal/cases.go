package normal

// "If c then e = 1" and "if not c then e = 0" say e = (ite c 1 0). As one equation that can be solved,
// so a count that is kept step by step becomes one sum.

import (
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleMergeCases = &theory.Rule{Name: "merge-cases", Why: "a sum has one value if the condition holds, and another if not"}

// A caseKey is a sum, and the condition under which a fact gives it a value.
type caseKey struct{ sum, condition *term.Term }

// A valueCase is that value, and the index of the fact.
type valueCase struct {
	value *term.Term
	fact  int
}

// isStep picks the equations that relate several numbers. The simplifier puts their constant on the right.
// A value for a single term is better left as it is, an atom for the search to decide.
func isStep(f *term.Term) bool {
	return f.Op() == term.OpEq && f.Arg(0).Op() == term.OpAdd && f.Arg(1).IsConst()
}

func (n *Normalizer) mergeCases(facts []*term.Term) []*term.Term {
	merged := slices.Clone(facts)
	cases := map[caseKey]valueCase{}
	for i, f := range facts {
		if f.Op() == term.OpIte && isStep(f.Arg(1)) && isStep(f.Arg(2)) && f.Arg(1).Arg(0) == f.Arg(2).Arg(0) {
			merged[i] = n.byCases(caseKey{f.Arg(1).Arg(0), f.Arg(0)}, f.Arg(1).Arg(1), f.Arg(2).Arg(1))
			n.record(ruleMergeCases, n.Not(f), merged[i])
			continue
		}
		key, value := n.readCase(f)
		if value == nil {
			continue
		}
		opposite := caseKey{key.sum, n.Not(key.condition)}
		other, isFound := cases[opposite]
		if !isFound {
			cases[key] = valueCase{value, i}
			continue
		}
		delete(cases, opposite)
		merged[other.fact] = n.byCases(key, value, other.value)
		merged[i] = n.Bool(true)
		n.record(ruleMergeCases, n.Not(facts[other.fact]), n.Not(f), merged[other.fact])
	}
	return merged
}

// readCase reads a disjunction with one step as "if the condition holds, the sum has this value". Otherwise the value is nil.
func (n *Normalizer) readCase(f *term.Term) (key caseKey, value *term.Term) {
	if f.Op() != term.OpOr {
		return key, nil
	}
	steps := filter(f.Args(), isStep)
	if len(steps) != 1 {
		return key, nil
	}
	n.Meter.Tick(buildSteps + len(f.Args()))
	escapes := filter(f.Args(), func(arg *term.Term) bool { return arg != steps[0] })
	return caseKey{steps[0].Arg(0), n.Not(n.Or(escapes...))}, steps[0].Arg(1)
}

// byCases returns the equation that the sum is then under the condition, and else otherwise.
func (n *Normalizer) byCases(key caseKey, then, otherwise *term.Term) *term.Term {
	return n.App(term.OpEq, key.sum, n.Ite(key.condition, then, otherwise))
}
