package normal

// A record that is only read is its fields, and an array that is only read at constants is its
// cells. Compilers call this scalar replacement. Different parts are independent, so each becomes a variable.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	// RuleNamePart has clauses of one literal: (= variable read).
	RuleNamePart = &theory.Rule{Name: "name-part", Why: "a fresh variable may name a field or a cell", Defines: true}
	// RuleReadPart leads from a formula and such literals to the formula with variables for reads.
	RuleReadPart = &theory.Rule{Name: "read-part", Why: "the name of a field or a cell may replace it"}
)

// isRead picks the terms that take a fixed part of their first argument.
func isRead(t *term.Term) bool {
	switch t.Op() {
	case term.OpField:
		sort := t.Arg(0).Sort()
		return len(sort.Constructors()) == 1 && sort != term.Character() // whose field has a range
	case term.OpSelect:
		return t.Arg(1).IsConst() && !t.Arg(1).Sort().IsUninterpreted() // whose size a model may choose
	}
	return false
}

func isCompound(t *term.Term) bool { return t.Sort().IsArray() || t.Sort().IsDatatype() }

// separableReads returns the reads of the variables that have no other use, by variable and then by place.
func (n *Normalizer) separableReads(formulas []*term.Term) []*term.Term {
	var reads []*term.Term
	isUsedWhole := map[*term.Term]bool{}
	isMatched := map[term.Sort]bool{} // a quantifier reads values of the sort, so a trigger may need the reads
	n.walk(formulas, func(t *term.Term) {
		isAccess := t.Op() == term.OpSelect || t.Op() == term.OpField
		if isAccess && len(t.Arg(0).Loose()) > 0 {
			isMatched[t.Arg(0).Sort()] = true
		}
		if isRead(t) && isFree(t.Arg(0)) {
			reads = append(reads, t)
			return
		}
		for _, arg := range t.Args() {
			if isFree(arg) && isCompound(arg) {
				isUsedWhole[arg] = true
			}
		}
	})
	reads = filter(reads, func(read *term.Term) bool { return !isUsedWhole[read.Arg(0)] && !isMatched[read.Arg(0).Sort()] })
	slices.SortFunc(reads, byPlace)
	return reads
}

func byPlace(a, b *term.Term) int {
	switch {
	case a.Arg(0) != b.Arg(0):
		return cmp.Compare(a.Arg(0).ID(), b.Arg(0).ID())
	case a.Op() == term.OpField:
		return cmp.Compare(a.FieldIndex(), b.FieldIndex())
	}
	return a.Arg(1).Value().Compare(b.Arg(1).Value())
}

func (n *Normalizer) splitIntoParts(formulas []*term.Term) []*term.Term {
	reads := n.separableReads(formulas)
	if len(reads) == 0 {
		return formulas
	}
	parts := map[*term.Term]*term.Term{}
	first := 0 // of the reads of the current variable
	for i, read := range reads {
		parts[read] = n.Proxy(nameOfPart(read), read.Sort())
		clause := n.record(RuleNamePart, n.App(term.OpEq, parts[read], read))
		n.Hints.Cite(clause, hint.Define, parts[read], read)
		if i+1 == len(reads) || reads[i+1].Arg(0) != read.Arg(0) {
			n.remove(read.Arg(0), n.assemble(reads[first:i+1], parts))
			first = i + 1
		}
	}
	replaced := n.replaceAll(formulas, maps.Clone(parts))
	for i, f := range formulas {
		if n.Record != nil && replaced[i] != f {
			n.recordReads(f, replaced[i], parts)
		}
	}
	return replaced
}

func nameOfPart(read *term.Term) string {
	if read.Op() == term.OpField {
		return read.Arg(0).Name() + "." + read.Constructor().Fields[read.FieldIndex()].Name
	}
	return read.Arg(0).Name() + ".cell"
}

// assemble returns a value for the one variable of some reads, in which they find their parts. The rest is zero.
func (n *Normalizer) assemble(reads []*term.Term, parts map[*term.Term]*term.Term) *term.Term {
	sort := reads[0].Arg(0).Sort()
	n.Meter.Tick(buildSteps * len(reads))
	if sort.IsArray() {
		array := n.Const(term.Zero(sort))
		for _, read := range reads {
			array = n.App(term.OpStore, array, read.Arg(1), parts[read])
		}
		return array
	}
	constructor := sort.Constructors()[0]
	n.Meter.Tick(buildSteps * len(constructor.Fields))
	var fields []*term.Term
	for _, field := range constructor.Fields {
		fields = append(fields, n.Const(term.Zero(field.Sort)))
	}
	for _, read := range reads {
		fields[read.FieldIndex()] = parts[read]
	}
	return n.Construct(constructor, fields...)
}

// recordReads states that from, with the names of the parts that it reads, entails to.
func (n *Normalizer) recordReads(from, to *term.Term, parts map[*term.Term]*term.Term) {
	literals := []*term.Term{n.Not(from)}
	replacement := []*term.Term{from}
	n.walk([]*term.Term{from}, func(t *term.Term) {
		if parts[t] != nil {
			literals = append(literals, n.Not(n.App(term.OpEq, parts[t], t)))
			replacement = append(replacement, t, parts[t])
		}
	})
	clause := n.record(RuleReadPart, append(literals, to)...)
	n.Hints.Cite(clause, "replace", replacement...)
}
