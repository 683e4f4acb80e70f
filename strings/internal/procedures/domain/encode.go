package domain

// Each value of each variable gets a literal, and exactly one of a variable's is true.
//
// A pattern over a row of variables becomes a decision diagram, with a node for each position and
// derivative. Any other atom is a table, filled on demand: where a solution gets the atom
// wrong, the core is told which values of one variable would, while the others stay as they are.

import (
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/cdcl"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// maxClauseLiterals take about 100 MB in the core.
const maxClauseLiterals = 5_000_000

// An encoding is a core with the clauses of a CSP, and the hooks of that core.
type encoding struct {
	*CSP
	core     sat.Online
	always   sat.Lit
	literals map[*term.Term]sat.Lit
	tables   []table
	phases   map[sat.Var]bool // the choices to try first
	size     int              // the literals in all clauses
}

// A table is an atom that is evaluated.
type table struct {
	atom      *term.Term
	lit       sat.Lit
	variables []*variable
}

func newEncoding(p *CSP) *encoding {
	e := &encoding{CSP: p, core: cdcl.New(), literals: map[*term.Term]sat.Lit{}}
	e.core.Attach(e)
	e.always = e.fresh()
	e.add(e.always)
	for _, v := range p.variables {
		v.choices = make([]sat.Lit, len(v.values))
		for i := range v.choices {
			v.choices[i] = e.fresh()
		}
	}
	for _, v := range p.variables {
		e.exactlyOne(v.choices)
	}
	return e
}

// setPhases has the first assignment take the given values, by their places.
func (e *encoding) setPhases(places map[*variable]int) {
	e.phases = map[sat.Var]bool{}
	for v, place := range places {
		e.phases[v.choices[place].Var()] = true
	}
}

func (e *encoding) fresh() sat.Lit { return e.core.NewVar().Lit() }

func (e *encoding) add(clause ...sat.Lit) {
	e.Meter.Tick(2 + len(clause))
	e.size += len(clause)
	if e.size > maxClauseLiterals {
		e.Meter.Abandon()
	}
	e.core.AddClause(clause...)
}

// exactlyOne has a ladder of literals, each of which says that the choice is among those so far.
func (e *encoding) exactlyOne(choices []sat.Lit) {
	e.add(choices...)
	earlier := choices[0]
	for _, choice := range choices[1:] {
		e.add(earlier.Not(), choice.Not())
		earlier = e.and(earlier.Not(), choice.Not()).Not()
	}
}

func (e *encoding) and(lits ...sat.Lit) sat.Lit {
	out := e.fresh()
	for _, l := range lits {
		e.add(out.Not(), l)
	}
	e.add(append(negated(lits), out)...)
	return out
}

func negated(lits []sat.Lit) []sat.Lit {
	out := make([]sat.Lit, len(lits))
	for i, l := range lits {
		out[i] = l.Not()
	}
	return out
}

func (e *encoding) constant(holds bool) sat.Lit {
	if holds {
		return e.always
	}
	return e.always.Not()
}

// literal returns the literal that stands for a closed formula.
func (e *encoding) literal(f *term.Term) sat.Lit {
	lit, ok := e.literals[f]
	if ok {
		return lit
	}
	fact, isMatch := e.match(f)
	switch {
	case isMatch:
		lit = e.diagram(rewrite.Parts(fact.Word), fact.Language, map[place]sat.Lit{})
	case premise.IsConnective(f):
		lit = e.connective(f)
	case f.Op() == term.OpVar:
		lit = e.bounded[f].choices[0]
	default:
		lit = e.fresh()
		e.tables = append(e.tables, table{f, lit, e.variablesOf(f)})
	}
	e.literals[f] = lit
	return lit
}

func (e *encoding) connective(f *term.Term) sat.Lit {
	in := make([]sat.Lit, len(f.Args()))
	for i, arg := range f.Args() {
		in[i] = e.literal(arg)
	}
	switch f.Op() {
	case term.OpNot:
		return in[0].Not()
	case term.OpAnd:
		return e.and(in...)
	case term.OpOr:
		return e.and(negated(in)...).Not()
	case term.OpEq:
		in = append(in, in[1].Not())
	}
	return e.and(e.and(in[0], in[1].Not()).Not(), e.and(in[0].Not(), in[2].Not()).Not())
}

// A place is a node of a diagram: the number of parts that are left, and what they must match.
type place struct {
	left     int
	language *regex.Regex
}

// diagram returns the literal that says that the parts together match a language.
func (e *encoding) diagram(parts []*term.Term, language *regex.Regex, nodes map[place]sat.Lit) sat.Lit {
	switch {
	case len(parts) == 0 || language == e.Regexes.None || language == e.Regexes.All:
		return e.constant(language.Nullable())
	case parts[0].IsConst():
		return e.diagram(parts[1:], e.Regexes.After(language, parts[0].Runes()), nodes)
	}
	here := place{len(parts), language}
	if node, ok := nodes[here]; ok {
		return node
	}
	v := e.bounded[parts[0]]
	children := make([]sat.Lit, len(v.values))
	for i, value := range v.values {
		children[i] = e.diagram(parts[1:], e.Regexes.After(language, value.Runes()), nodes)
	}
	nodes[here] = e.selected(v.choices, children)
	return nodes[here]
}

// selected returns a literal with the value of the child whose choice is true.
func (e *encoding) selected(choices, children []sat.Lit) sat.Lit {
	isUniform := true
	for _, child := range children {
		isUniform = isUniform && child == children[0]
	}
	if isUniform {
		return children[0]
	}
	node := e.fresh()
	for i, child := range children {
		e.add(choices[i].Not(), node.Not(), child)
		e.add(choices[i].Not(), node, child.Not())
	}
	// These two follow from the others, but let propagation work before the choice is made.
	e.add(append(negated(children), node)...)
	e.add(append(children, node.Not())...)
	return node
}

// chosen returns the place of the value that a variable has in the core.
func (e *encoding) chosen(v *variable) int {
	i := 0
	for !e.core.Value(v.choices[i]) {
		i++
	}
	return i
}

// FinalCheck fills in a row of each table that the assignment gets wrong.
func (e *encoding) FinalCheck() sat.Verdict {
	chosen := make(map[*variable]int, len(e.variables))
	for _, v := range e.variables {
		e.Meter.Tick(2 + len(v.values)/8)
		chosen[v] = e.chosen(v)
	}
	verdict := sat.Sat
	for _, t := range e.tables {
		values := make([]*term.Term, len(t.variables))
		for i, v := range t.variables {
			values[i] = v.values[chosen[v]]
		}
		claim := t.lit
		if !e.core.Value(claim) {
			claim = claim.Not()
		}
		if e.evaluate(t, values) != claim.Positive() {
			e.fillRow(t, claim, values, chosen)
			verdict = sat.Unsat
		}
	}
	return verdict
}

// fillRow says which values of the last variable of a table bear out a claim, while the others keep theirs.
func (e *encoding) fillRow(t table, claim sat.Lit, values []*term.Term, chosen map[*variable]int) {
	escapes := []sat.Lit{claim.Not()}
	last := len(t.variables) - 1
	for _, v := range t.variables[:last] {
		escapes = append(escapes, v.choices[chosen[v]].Not())
	}
	var good, bad []sat.Lit
	for i, choice := range t.variables[last].choices {
		values[last] = t.variables[last].values[i]
		if e.evaluate(t, values) == claim.Positive() {
			good = append(good, choice)
		} else {
			bad = append(bad, choice)
		}
	}
	if len(good) < len(bad) {
		e.add(append(escapes, good...)...)
		return
	}
	for _, choice := range bad {
		e.add(append(escapes, choice.Not())...)
	}
}

// evaluate gives up on the CSP if the values leave the atom open, as a division by zero does.
func (e *encoding) evaluate(t table, values []*term.Term) bool {
	if isEquationOfVariables(t.atom) {
		e.Meter.Tick(1)
		return values[0] == values[1]
	}
	substitution := make(map[*term.Term]*term.Term, len(values))
	for i, v := range t.variables {
		substitution[v.term] = values[i]
	}
	instance := e.Substitute(t.atom, substitution)
	e.Meter.Tick(8 * len(substitution))
	result := e.Simplify(instance)
	if !result.IsConst() {
		e.Meter.Abandon()
	}
	return result.Value().Bool()
}

// stepsPerBackjump is about what the analysis of a conflict costs.
const stepsPerBackjump = 300

// Assign counts the work of the core.
func (e *encoding) Assign(lits []sat.Lit) { e.Meter.Tick(4 + 2*len(lits)) }

// Pop shows that the phases have failed.
func (e *encoding) Pop(int) {
	e.phases = nil
	e.Meter.Tick(stepsPerBackjump)
}

func (e *encoding) Phase(v sat.Var) sat.Truth {
	if e.phases[v] {
		return sat.True
	}
	return sat.Unassigned
}

func (*encoding) Push()                    {}
func (*encoding) Propagate()               {}
func (*encoding) Reason(sat.Lit) []sat.Lit { return nil }
