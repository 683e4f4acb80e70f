package equations

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// A Translation turns a set of constraints into a problem for the procedures,
// and their results back into words or a conflict. It leaves out what they
// cannot express, so their words must be checked.
type Translation struct {
	*row.Check
	Problem *problem.Problem
	Context []*term.Term // the true literals of the arithmetic around it

	sequences *parametric.Solver
	set       *constraint.Set
	alphabet  *constraint.Alphabet

	vars      map[*term.Term]problem.Var
	languages [][]*regex.Regex  // by variable
	premises  []premise         // by reason
	elements  []*term.Term      // of a sequence: the terms that became letters
	types     *parametric.Types // if it has parametric calls
}

// A premise is a true literal, or else a formula that the candidate model satisfies.
type premise struct {
	lit       sat.Lit
	condition *term.Term
}

// maxSymbols bounds the memory of one side of an equation, which nested concatenations can double at each level.
const maxSymbols = 1 << 22

// Translate translates a set of constraints.
func (s *Solver) Translate(check *row.Check, set *constraint.Set) *Translation {
	t := &Translation{
		Check:     check,
		sequences: s.sequences,
		set:       set,
		Problem:   &problem.Problem{},
		alphabet:  constraint.NewAlphabet(set.Sort, check.Meter),
		vars:      map[*term.Term]problem.Var{},
	}
	for _, w := range set.Words {
		if w.Op() == term.OpSubstr {
			t.addWindow(w)
		} else if w.Op() != term.OpConcat {
			t.Spell(w)
		}
	}
	for _, w := range set.Lengths {
		v := t.Var(w)
		t.Problem.Vars[v].Length = t.App(term.OpLen, w)
	}
	for _, e := range set.Equations {
		t.equate(t.Spell(e.A), t.Spell(e.B), t.Because(e.Lit))
	}
	for _, m := range set.Memberships {
		t.restrict(m.Word, m.Language, t.Because(m.Lit))
	}
	for _, reading := range set.Readings {
		if reading.Op() == term.OpToCode {
			t.addCode(reading)
		} else {
			t.addElement(reading)
		}
	}
	t.addNegations()
	t.addRelations()
	t.separateElements()
	t.findContext()
	for i, languages := range t.languages {
		t.Problem.Vars[i].Lang = t.Regexes.Automaton(t.Regexes.Inter(languages...))
	}
	t.addTypes()
	return t
}

// maxReasons keeps sets of reasons small. All premises past it share one number.
const maxReasons = 2048

func (t *Translation) reason(p premise) problem.Reasons {
	t.Meter.Tick(8)
	t.premises = append(t.premises, p)
	return problem.Reason(min(len(t.premises)-1, maxReasons))
}

// Because returns the reason for what follows from a true literal.
func (t *Translation) Because(lit sat.Lit) problem.Reasons { return t.reason(premise{lit: lit}) }

// Given returns the reason for what follows from a formula that the candidate model satisfies.
func (t *Translation) Given(condition *term.Term) problem.Reasons {
	return t.reason(premise{condition: condition})
}

func (t *Translation) fresh(v problem.Variable) problem.Var {
	t.languages = append(t.languages, []*regex.Regex{t.Regexes.Star(t.Regexes.Class(t.alphabet.Letters()))})
	return t.Problem.Add(v)
}

// Var returns the variable for a word, which for a compound one is defined by an equation.
func (t *Translation) Var(w *term.Term) problem.Var {
	if v, ok := t.vars[w]; ok {
		return v
	}
	v := t.fresh(problem.Variable{})
	t.vars[w] = v
	if constraint.IsSpelled(w) {
		t.equate(problem.Word{v.Symbol()}, t.Spell(w), nil)
	}
	return v
}

// Spell returns w as letters and variables.
func (t *Translation) Spell(w *term.Term) problem.Word { return t.appendWord(nil, w) }

func (t *Translation) appendWord(out problem.Word, w *term.Term) problem.Word {
	t.Meter.Tick(2)
	if len(out) > maxSymbols {
		t.Meter.Abandon()
	}
	switch w.Op() {
	case term.OpConst:
		t.Meter.Tick(len(w.Runes()) / 4)
		return append(out, problem.Letters(w.Runes())...)
	case term.OpUnit:
		return append(out, t.letter(w.Arg(0)))
	case term.OpConcat:
		for _, arg := range w.Args() {
			out = t.appendWord(out, arg)
		}
		return out
	}
	return append(out, t.Var(w).Symbol())
}

func (t *Translation) letter(element *term.Term) problem.Symbol {
	if !slices.Contains(t.elements, element) {
		t.elements = append(t.elements, element)
	}
	t.Meter.Tick(len(t.elements) / 8)
	return problem.Symbol(t.alphabet.Letter(t.State.Value(element)))
}

// separateElements records which elements the letters take as equal. That is
// all a refutation knows of them, so it holds for every model of the same type.
func (t *Translation) separateElements() {
	var representatives, claims []*term.Term
	for _, e := range t.elements {
		t.Meter.Tick(8 * len(representatives))
		isSame := func(r *term.Term) bool { return t.State.Value(r).Equal(t.State.Value(e)) }
		if i := slices.IndexFunc(representatives, isSame); i >= 0 {
			claims = append(claims, t.Eq(e, representatives[i]))
			continue
		}
		for _, r := range representatives {
			claims = append(claims, t.Not(t.Eq(e, r)))
		}
		representatives = append(representatives, e)
	}
	if len(claims) > 0 {
		t.Problem.Always = t.Given(t.And(claims...))
	}
}

func (t *Translation) equate(left, right problem.Word, why problem.Reasons) {
	t.Problem.Equations = append(t.Problem.Equations, problem.Equation{Left: left, Right: right, Why: why})
}

func (t *Translation) restrict(w *term.Term, language *regex.Regex, why problem.Reasons) {
	t.restrictVariable(t.Var(w), language, why)
}

func (t *Translation) restrictVariable(v problem.Var, language *regex.Regex, why problem.Reasons) {
	t.languages[v] = append(t.languages[v], language)
	t.Problem.Vars[v].Why = t.Problem.Vars[v].Why.Union(why)
}

// embed says that middle occurs in whole after offset elements, unless the escape holds.
func (t *Translation) embed(whole *term.Term, middle problem.Word, offset linear.Expr, escape *term.Term, why problem.Reasons) {
	var before problem.Word
	if !offset.Is(0) {
		length := problem.FreshLength(t.Store)
		t.Problem.Side = append(t.Problem.Side, t.Or(escape, t.Equal(linear.Leaf(length), offset)))
		before = t.freshWord(problem.Variable{Length: length})
	}
	after := t.freshWord(problem.Variable{})
	t.equate(t.Spell(whole), slices.Concat(before, middle, after), why)
}

func (t *Translation) freshWord(v problem.Variable) problem.Word {
	return problem.Word{t.fresh(v).Symbol()}
}

func (t *Translation) addWindow(w *term.Term) {
	whole := w.Arg(0)
	offset := linear.Of(w.Arg(1))
	reachesEnd := offset.Add(linear.Of(w.Arg(2))).Sub(t.Length(whole)).Is(0)
	window := t.Spell(w)
	if !reachesEnd || offset.Is(0) {
		t.embed(whole, window, offset, t.IsEmpty(w), nil)
		return
	}
	before := t.freshWord(problem.Variable{}) // the lengths of the others give its own
	t.equate(t.Spell(whole), slices.Concat(before, window), nil)
}

// addCode makes the argument of to_code one letter, if the candidate model gives it a code.
func (t *Translation) addCode(code *term.Term) {
	if t.State.Number(linear.Leaf(code)).Sign() < 0 {
		return
	}
	letter := t.fresh(problem.Variable{Code: code})
	why := t.Given(t.Le(linear.Int(0), linear.Leaf(code)))
	t.restrictVariable(letter, t.Regexes.Any, why)
	t.Problem.Always = t.Problem.Always.Union(why)
	t.equate(t.Spell(code.Arg(0)), problem.Word{letter.Symbol()}, why)
}

// addElement puts the value of an nth into its sequence, if the candidate model has the index inside.
func (t *Translation) addElement(reading *term.Term) {
	s := reading.Arg(0)
	at := linear.Of(reading.Arg(1))
	size := t.Length(s)
	if t.State.Number(at).Sign() >= 0 && t.State.Number(size.Sub(at)).Sign() > 0 {
		inside := t.Between(linear.Int(0), at, size.Plus(-1))
		t.embed(s, problem.Word{t.letter(reading)}, at, t.Not(inside), t.Given(inside))
	}
}

// addNegations adds the disequations, and the absences of constants. Those of variables are left out.
func (t *Translation) addNegations() {
	p := t.Regexes
	for _, d := range t.set.Disequations {
		why := t.Because(d.Lit)
		if d.B.IsConst() {
			t.restrict(d.A, p.Comp(p.Word(d.B.Runes())), why)
		} else {
			t.Problem.Disequations = append(t.Problem.Disequations, problem.Equation{Left: t.Spell(d.A), Right: t.Spell(d.B), Why: why})
		}
	}
	for _, d := range t.set.Absences {
		if needle := t.Spell(d.B); !slices.ContainsFunc(needle, problem.Symbol.IsVar) {
			t.restrict(d.A, p.Comp(p.Containing(p.Word(needle.Eval(nil)))), t.Because(d.Lit))
		}
	}
}
