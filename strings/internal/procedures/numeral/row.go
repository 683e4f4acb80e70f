package numeral

// This file is the row. It takes all components that arithmetic links to one, since sums of values tie words as equations do.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/equations"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleColumns = &theory.Rule{Name: "numerals", Why: "read digit by digit, no numerals of these forms have such lengths and values"}

// Rows keeps what the rows for numerals remember.
type Rows struct {
	solver      *equations.Solver
	conversions map[*term.Term]*conversion
	searches    row.Memo[search]
	notes       row.Notes[note]
}

// A conversion is what has been tried for one str.to_int.
type conversion struct {
	spellings  int  // how often it was offered the numeral of its value
	wasLed     bool // towards the first digits of its word
	isSearched bool // the automata may yet decide it, given more steps
}

// A search is the last one that finished for the same linked constraints.
type search struct {
	assumptions []*term.Term
	witness     row.Words  // if it found one
	needs       *term.Term // what arithmetic must say to take that
}

// A note is about one component in one final check.
type note struct {
	linked *row.Problem // nil until it is needed
	isDone bool         // a turn for a linked component has had no more to say
}

// NewRows returns the rows for one engine.
func NewRows(solver *equations.Solver) *Rows {
	return &Rows{solver: solver, conversions: map[*term.Term]*conversion{}}
}

func (r *Rows) conversion(t *term.Term) *conversion {
	if r.conversions[t] == nil {
		r.conversions[t] = &conversion{}
	}
	return r.conversions[t]
}

// Applies reports whether a component holds numerals and no transducers.
func (r *Rows) Applies(p *row.Problem) bool {
	return HasConversions(p) && len(valuesOf(p)) > 0 && !p.Shape().Relations && !r.notes.Of(p).isDone
}

// Share returns that of [Rows.Solve]. It is small where the problem has substrings or
// elements: those are mostly short, and arithmetic adds up their digits at less cost.
func (r *Rows) Share(p *row.Problem) schedule.Share {
	isJoined := func(w *term.Term) bool { return w.Op() == term.OpConcat && p.Conversions()[w] != nil }
	switch {
	case isCutUp(r.linkedTo(p)):
		return schedule.Choice(schedule.SecondChoice)
	case slices.ContainsFunc(r.linkedTo(p).Relevant.Words, isJoined), isParsed(p):
		return schedule.JoinedNumerals()
	case len(p.Conversions()) == 1 && len(p.Relevant.Words) == 1:
		return schedule.LoneNumeral()
	}
	return schedule.Numerals()
}

// isParsed reports whether two concatenations have variable parts that are no numerals, as where a text is
// formatted and split again. The question is then mostly where the separators lie, and not what the digits are.
func isParsed(p *row.Problem) bool {
	isText := func(part *term.Term) bool { return !part.IsConst() && p.Conversions()[part] == nil }
	texts := 0
	for _, w := range p.Relevant.Words {
		if w.Op() == term.OpConcat && slices.ContainsFunc(w.Args(), isText) {
			texts++
		}
	}
	return texts > 1
}

func isCutUp(p *row.Problem) bool { return p.Shape().Windows > 0 || len(p.Relevant.Readings) > 0 }

// valuesOf returns the relevant conversions of the words that the assignment takes to be numerals.
func valuesOf(p *row.Problem) []*term.Term {
	var found []*term.Term
	for _, w := range p.Relevant.Words {
		if t := p.Conversions()[w]; t != nil && p.State.Number(linear.Leaf(t)).Sign() >= 0 {
			found = append(found, t)
		}
	}
	return found
}

// linkedTo returns the conjunction of the components that arithmetic links to p, but for those with transducers.
func (r *Rows) linkedTo(p *row.Problem) *row.Problem {
	n := r.notes.Of(p)
	if n.linked == nil {
		n.linked = row.Join(slices.DeleteFunc(p.Linked(), func(part *row.Problem) bool { return part.Shape().Relations }))
	}
	return n.linked
}

// AdoptWitness is the row that takes the words of an earlier search, once arithmetic has followed them.
func (r *Rows) AdoptWitness(p *row.Problem, out *row.Reply) { r.adopt(r.linkedTo(p), out) }

// Solve is the row that searches.
func (r *Rows) Solve(p *row.Problem, out *row.Reply) {
	linked := r.linkedTo(p)
	r.markSearched(linked, !isCutUp(linked)) // this stays if the steps run out
	if !writeDown(linked, out) {
		p.Meter.Fits(func() { r.search(linked, out) })
	}
	r.markSearched(linked, false)
	for _, part := range linked.Parts {
		r.notes.Of(part).isDone = true
	}
}

func (r *Rows) markSearched(p *row.Problem, isSearched bool) {
	for _, t := range valuesOf(p) {
		r.conversion(t).isSearched = isSearched
	}
}

// adopt reports whether the witness that was found last solves p.
func (r *Rows) adopt(p *row.Problem, out *row.Reply) bool {
	witness := r.searches.Of(p).witness
	return witness != nil && haveTheirValues(p, witness) && r.solver.Adopt(p, out, witness)
}

func haveTheirValues(p *row.Problem, words row.Words) bool {
	valueOf := p.ValuesUnder(words)
	return constraint.All(valuesOf(p), func(t *term.Term) bool {
		value, ok := word.Number(valueOf(t.Arg(0)).Runes())
		return ok && value.Cmp(p.State.Number(linear.Leaf(t))) == 0
	})
}

func (r *Rows) search(p *row.Problem, out *row.Reply) {
	t, numerals := r.translate(p)
	past := r.searches.Of(p)
	if !slices.Equal(past.assumptions, t.Assumptions()) {
		decide(t, numerals, past, out)
	}
	if past.witness != nil && !r.adopt(p, out) {
		out.Prefer(past.needs, equations.WitnessChecks(p))
	}
}

// decide states a refutation, or keeps a witness in past.
func decide(t *equations.Translation, numerals []Numeral, past *search, out *row.Reply) {
	env := t.Env()
	var found problem.Result
	t.Meter.Fits(func() {
		boundShiftedNumerals(t, env, numerals)
		found = problem.Decide(env, t.Problem, Procedure(numerals))
	})
	defer t.Meter.Resume(t.Meter.Suspend()) // a result must not be lost to the end of the turn
	*past = search{assumptions: t.Assumptions()}
	switch found.Verdict {
	case sat.Unsat:
		t.Refute(out, ruleColumns, found.Why, env.Used())
	case sat.Sat:
		past.witness, past.needs = t.Witness(env, found.Words)
		claims := []*term.Term{past.needs}
		for _, n := range numerals {
			value, _ := word.Number(found.Words[n.Word])
			claims = append(claims, t.Equal(linear.Leaf(n.Value), linear.Expr{Const: value}))
		}
		past.needs = t.And(claims...)
	}
}

// translate adds to the usual translation a variable for each numeral, and the arithmetic around its value.
func (r *Rows) translate(p *row.Problem) (*equations.Translation, []Numeral) {
	set := constraint.Set{Sort: term.String}
	set.Include(&p.Relevant)
	for _, value := range valuesOf(p) {
		set.Lengths = append(set.Lengths, value.Arg(0))
	}
	t := r.solver.Translate(p.Check, &set)
	walk := p.NewWalk()
	var numerals []Numeral
	for _, value := range valuesOf(p) {
		isNumeral := p.State.Literal(p.Le(linear.Int(0), linear.Leaf(value)))
		t.Problem.Always = t.Problem.Always.Union(t.Because(isNumeral))
		numerals = append(numerals, Numeral{Word: t.Var(value.Arg(0)), Value: value})
		walk.Reach(value)
	}
	for _, literal := range t.Context {
		row.Leaves(literal, walk.Reach)
	}
	t.Context = walk.Literals()
	return t, numerals
}
