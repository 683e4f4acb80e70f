package arith

// A table is a conditional, a quotient or a remainder that depends on one number alone, such as
// the weight of a digit in a checksum. Two tables of the same shape are equal where their inputs
// are. The case splits of their definitions show that too, but a sum of n tables then takes 2^n cases.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleSameTable = &theory.Rule{Name: "arith-same-table", Why: "the same computation gives the same result for equal numbers"}

// conflictsPerMatching is how many conflicts of the Omega test come between two searches for tables. Easy queries never pay for one.
const conflictsPerMatching = 8

// A shape is a term with a blank for its input.
type shape struct {
	form  *term.Term // nil if the term has several inputs
	input *term.Term // nil if it has none
}

type tables struct {
	seenVars int // at the last search
	blank    *term.Term
	shapes   map[*term.Term]shape
}

// matchTables states, for each two numbers that some atom compares, that their tables agree if they do.
func (p *plugin) matchTables() {
	t := &p.tables
	if p.integers.conflicts%conflictsPerMatching != 0 || t.seenVars == len(p.vars) {
		return
	}
	t.seenVars = len(p.vars)
	byInput := p.tablesByInput()
	for v := range simplex.Var(t.seenVars) {
		sum := p.simplex.Sum(v)
		if len(sum) != 2 || !sum[0].Coef.Add(sum[1].Coef).IsZero() {
			continue
		}
		x, y := p.vars[sum[0].Leaf].term, p.vars[sum[1].Leaf].term
		for _, ofX := range byInput[x] {
			p.host.Tick(len(byInput[y]))
			for _, ofY := range byInput[y] {
				if t.shapes[ofX].form == t.shapes[ofY].form {
					agree := p.build.Implies(p.boundsMeet(x, y), p.boundsMeet(ofX, ofY))
					p.host.Lemma(ruleSameTable, p.host.Hints().Cite(agree, "replace", ofX, x, y))
				}
			}
		}
	}
}

// boundsMeet is x = y as two bounds, which the simplex propagates.
func (p *plugin) boundsMeet(x, y *term.Term) *term.Term {
	return p.build.Between(linear.Leaf(x), linear.Leaf(y), linear.Leaf(x))
}

func (p *plugin) tablesByInput() map[*term.Term][]*term.Term {
	if p.tables.shapes == nil {
		p.tables.shapes = map[*term.Term]shape{}
		p.tables.blank = p.build.Fresh("input", term.Int)
	}
	byInput := map[*term.Term][]*term.Term{}
	for _, v := range p.vars {
		p.host.Tick(2)
		if op := v.term.Op(); op != term.OpIte && op != term.OpDiv && op != term.OpMod || !p.host.Needs(v.term) {
			continue
		}
		if s := p.shapeOf(v.term); s.form != nil && s.input != nil {
			byInput[s.input] = append(byInput[s.input], v.term)
		}
	}
	return byInput
}

func (p *plugin) shapeOf(t *term.Term) shape {
	s, ok := p.tables.shapes[t]
	if !ok {
		p.host.Tick(8)
		s = p.findShape(t)
		p.tables.shapes[t] = s
	}
	return s
}

func (p *plugin) findShape(t *term.Term) shape {
	switch t.Op() {
	case term.OpConst:
		return shape{form: t}
	case term.OpIte, term.OpDiv, term.OpMod, term.OpAdd, term.OpMul, term.OpLe, term.OpEq, term.OpNot, term.OpAnd, term.OpOr:
		return p.shapeOfOperation(t)
	}
	if t.Sort() != term.Int {
		return shape{}
	}
	return shape{form: p.tables.blank, input: t}
}

func (p *plugin) shapeOfOperation(t *term.Term) shape {
	var input *term.Term
	forms := make([]*term.Term, len(t.Args()))
	for i, arg := range t.Args() {
		s := p.shapeOf(arg)
		if s.form == nil || s.input != nil && input != nil && s.input != input {
			return shape{}
		}
		if s.input != nil {
			input = s.input
		}
		forms[i] = s.form
	}
	if op := t.Op(); op == term.OpAdd || op == term.OpAnd || op == term.OpOr {
		slices.SortFunc(forms, formula.ByID)
	}
	return shape{form: p.build.App(t.Op(), forms...), input: input}
}
