package certify

// This file finds the instances of the table's entries that fit a term.

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory/term"
)

// A trigger is a part of an entry that holds all its parameters.
type trigger struct {
	entry   *table.Entry
	pattern sexpr.Expr
}

// A use is an attribute of entries, with the operator at the top of their patterns.
type use struct {
	attribute string
	op        term.Op
}

// triggers returns those of the entries that are marked :rewrite or :fact for an operator.
func (p *Prover) triggers(attribute string, op term.Op) []trigger {
	found, ok := p.indexed[use{attribute, op}]
	if !ok {
		found = triggersAmong(table.Mentioning(attribute, mention(attribute, op)), attribute, op)
		p.indexed[use{attribute, op}] = found
	}
	return found
}

// mention returns a piece of text that all those entries hold, and few others: reading them all takes longer than most proofs.
func mention(attribute string, op term.Op) string {
	switch {
	case op == term.OpEq && attribute == ":fact":
		return ":fact (= "
	case op == term.OpEq:
		return "(= (= "
	}
	return strings.TrimPrefix(strings.TrimPrefix(op.String(), "str"), "seq")
}

func triggersAmong(entries []*table.Entry, attribute string, op term.Op) (found []trigger) {
	for _, entry := range entries {
		for i, marked := range entry.Attributes {
			if marked.Text != attribute {
				continue
			}
			var pattern sexpr.Expr
			if attribute == ":fact" {
				pattern = entry.Attributes[i+1]
			} else {
				pattern = leftSide(entry.Body)
			}
			if top, _ := operatorOf(pattern); top == op {
				found = append(found, trigger{entry, pattern})
			}
		}
	}
	return found
}

// leftSide returns that of the equation which a formula concludes.
func leftSide(formula sexpr.Expr) sexpr.Expr {
	if formula.Head() == "=" {
		return formula.List[1]
	}
	return leftSide(formula.List[2]) // of => or let
}

func operatorOf(pattern sexpr.Expr) (term.Op, bool) {
	switch {
	case !pattern.IsList():
		return sexpr.Operator(pattern.Text, 0)
	case pattern.List[0].IsList():
		return sexpr.Operator(pattern.List[0].List[1].Text, 0)
	}
	return sexpr.Operator(pattern.Head(), len(pattern.List)-1)
}

// FactsOn returns the instances of the entries that are marked as a :fact on a term.
func (p *Prover) FactsOn(t *term.Term) (facts []*Fact) {
	for _, trigger := range p.triggers(":fact", t.Op()) {
		for args := range p.matches(trigger, t) {
			_ = kernel.Catch(func() { facts = append(facts, p.Step(trigger.entry.Name, args...)) }) // the match is a guess
			break
		}
	}
	return facts
}

// matches yields arguments for an entry with which its pattern may be the term. It does not compare
// constants, sums or abbreviations, whose parameters must also stand elsewhere in the pattern.
func (p *Prover) matches(t trigger, target *term.Term) iter.Seq[[]*term.Term] {
	return func(yield func([]*term.Term) bool) {
		m := matcher{Prover: p, entry: t.entry, args: make([]*term.Term, len(t.entry.Parameters)), sorts: table.Sorts{}}
		m.match(t.pattern, target, func() bool { return !slices.Contains(m.args, nil) && !yield(slices.Clone(m.args)) })
	}
}

// A matcher backtracks. Each method calls then for every way that it finds, until that returns true.
type matcher struct {
	*Prover
	entry *table.Entry
	args  []*term.Term
	sorts table.Sorts
}

func (m *matcher) parameter(pattern sexpr.Expr) int {
	return slices.IndexFunc(m.entry.Parameters, func(p table.Parameter) bool { return p.Name == pattern.Text })
}

func (m *matcher) match(pattern sexpr.Expr, t *term.Term, then func() bool) bool {
	m.Tick(2)
	if i := m.parameter(pattern); i >= 0 {
		return m.bind(i, t, then)
	}
	op, isOperator := operatorOf(pattern)
	switch {
	case !isOperator:
		return (pattern.IsList() || t.IsGround()) && then()
	case op == term.OpAdd || op == term.OpSub || op == term.OpNeg:
		return then()
	case op == term.OpConcat && t.Sort().IsWord(), op == t.Op() && isList(op):
		return m.matchRuns(op, t.Sort(), pattern.List[1:], operandsOf(op, t), then)
	case op != t.Op():
		return false
	case !pattern.IsList():
		return then()
	}
	parts := pattern.List[1:]
	if indexed := pattern.List[0]; indexed.IsList() {
		parts = slices.Concat(parts, indexed.List[2:])
	}
	if m.matchEach(parts, t.Args(), then) {
		return true
	}
	return op == term.OpEq && m.matchEach(parts, []*term.Term{t.Arg(1), t.Arg(0)}, then)
}

func isList(op term.Op) bool {
	return op == term.OpReConcat || op == term.OpReUnion || op == term.OpReInter
}

func operandsOf(op term.Op, t *term.Term) []*term.Term {
	if t.Op() == op {
		return t.Args()
	}
	return []*term.Term{t}
}

func (m *matcher) bind(i int, t *term.Term, then func() bool) bool {
	if m.args[i] != nil {
		return m.args[i].Sort() == t.Sort() && m.Same(m.args[i], t) && then()
	}
	before := maps.Clone(m.sorts)
	m.args[i] = t
	isDone := m.sorts.Match(m.entry.Parameters[i].Sort, t.Sort()) && then()
	m.args[i] = nil
	m.sorts = before
	return isDone
}

func (m *matcher) matchEach(patterns []sexpr.Expr, terms []*term.Term, then func() bool) bool {
	if len(patterns) == 0 || len(terms) == 0 {
		return len(patterns) == len(terms) && then()
	}
	return m.match(patterns[0], terms[0], func() bool { return m.matchEach(patterns[1:], terms[1:], then) })
}

// matchRuns gives each parameter a run of the operands, which for words may be empty, and each other pattern one operand.
func (m *matcher) matchRuns(op term.Op, sort term.Sort, patterns []sexpr.Expr, operands []*term.Term, then func() bool) bool {
	if len(patterns) == 0 {
		return len(operands) == 0 && then()
	}
	take := func(count int) bool {
		m.Tick(count)
		var run *term.Term
		if count == 0 {
			run = m.Store.Empty(sort)
		} else {
			run = m.Store.App(op, operands[:count]...)
		}
		return m.match(patterns[0], run, func() bool { return m.matchRuns(op, sort, patterns[1:], operands[count:], then) })
	}
	mayBeEmpty := op == term.OpConcat
	switch {
	case m.parameter(patterns[0]) < 0:
		return len(operands) > 0 && take(1)
	case len(patterns) == 1:
		return (mayBeEmpty || len(operands) > 0) && take(len(operands))
	}
	for count := 1; count <= len(operands); count++ {
		if take(count) {
			return true
		}
	}
	return mayBeEmpty && take(0)
}
