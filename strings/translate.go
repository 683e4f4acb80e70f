package strings

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/parametric"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A translation turns a set of constraints into a problem for the procedures,
// and their results back into words or a conflict. It leaves out what they
// cannot express, so their words must be checked.
type translation struct {
	*plugin
	set      *constraint.Set
	problem  *problem.Problem
	alphabet *constraint.Alphabet

	vars      map[*term.Term]problem.Var
	languages [][]*regex.Regex // by variable
	premises  []premise        // by reason
	elements  []*term.Term     // of a sequence: the terms that became letters
	context   []*term.Term
	types     *parametric.Types // if it has parametric calls
}

// A premise is a true literal, or else a formula that the candidate model satisfies.
type premise struct {
	lit       sat.Lit
	condition *term.Term
}

// maxSymbols bounds one side of an equation.
const maxSymbols = 1 << 22

func (p *plugin) translate(set *constraint.Set) *translation {
	t := &translation{
		plugin: p, set: set, problem: &problem.Problem{},
		alphabet: constraint.NewAlphabet(set.Sort), vars: map[*term.Term]problem.Var{},
	}
	for _, w := range set.Words {
		if w.Op() == term.OpSubstr {
			t.addWindow(w)
		} else if w.Op() != term.OpConcat {
			t.word(w)
		}
	}
	for _, w := range set.Lengths {
		t.problem.Vars[t.variable(w)].Length = p.App(term.OpLen, w)
	}
	for _, e := range set.Equations {
		t.equate(t.word(e.A), t.word(e.B), t.because(e.Lit))
	}
	for _, m := range set.Memberships {
		t.restrict(m.Word, m.Language, t.because(m.Lit))
	}
	for _, reading := range set.Readings {
		t.addReading(reading)
	}
	t.addNegations()
	t.addRelations()
	t.separateElements()
	t.findContext()
	for i, languages := range t.languages {
		t.problem.Vars[i].Lang = p.Regexes.Automaton(p.Regexes.Inter(languages...))
	}
	t.addTypes()
	return t
}

// maxReasons keeps sets of reasons small. All premises past it share one number.
const maxReasons = 2048

func (t *translation) reason(p premise) problem.Reasons {
	t.Meter.Tick(8)
	t.premises = append(t.premises, p)
	return problem.Reason(min(len(t.premises)-1, maxReasons))
}

func (t *translation) because(lit sat.Lit) problem.Reasons { return t.reason(premise{lit: lit}) }

func (t *translation) given(condition *term.Term) problem.Reasons {
	return t.reason(premise{condition: condition})
}

func (t *translation) fresh(v problem.Variable) problem.Var {
	t.languages = append(t.languages, []*regex.Regex{t.Regexes.Star(t.Regexes.Class(t.alphabet.Letters()))})
	return t.problem.Add(v)
}

// variable returns the variable for a word, which for a compound one is defined by an equation.
func (t *translation) variable(w *term.Term) problem.Var {
	v, ok := t.vars[w]
	if !ok {
		v = t.fresh(problem.Variable{})
		if t.vars[w] = v; isSpelled(w) {
			t.equate(problem.Word{v.Symbol()}, t.word(w), nil)
		}
	}
	return v
}

// isSpelled reports whether the value of w follows from those of its arguments alone.
func isSpelled(w *term.Term) bool {
	return w.IsConst() || w.Op() == term.OpConcat || w.Op() == term.OpUnit
}

func (t *translation) word(w *term.Term) problem.Word { return t.appendWord(nil, w) }

func (t *translation) appendWord(out problem.Word, w *term.Term) problem.Word {
	if t.Meter.Tick(2); len(out) > maxSymbols {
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
	return append(out, t.variable(w).Symbol())
}

func (t *translation) letter(element *term.Term) problem.Symbol {
	if !slices.Contains(t.elements, element) {
		t.elements = append(t.elements, element)
	}
	t.Meter.Tick(len(t.elements) / 8)
	return problem.Symbol(t.alphabet.Letter(t.host.Value(element)))
}

// separateElements records which elements the letters take as equal. That is
// all a refutation knows of them, so it holds for every model of the same type.
func (t *translation) separateElements() {
	var representatives, claims []*term.Term
	for _, e := range t.elements {
		t.Meter.Tick(8 * len(representatives))
		if i := slices.IndexFunc(representatives, func(r *term.Term) bool { return t.host.Value(r).Equal(t.host.Value(e)) }); i >= 0 {
			claims = append(claims, t.Eq(e, representatives[i]))
			continue
		}
		for _, r := range representatives {
			claims = append(claims, t.Not(t.Eq(e, r)))
		}
		representatives = append(representatives, e)
	}
	if len(claims) > 0 {
		t.problem.Always = t.given(t.And(claims...))
	}
}

func (t *translation) equate(left, right problem.Word, why problem.Reasons) {
	t.problem.Equations = append(t.problem.Equations, problem.Equation{Left: left, Right: right, Why: why})
}

func (t *translation) restrict(w *term.Term, language *regex.Regex, why problem.Reasons) {
	t.restrictVariable(t.variable(w), language, why)
}

func (t *translation) restrictVariable(v problem.Var, language *regex.Regex, why problem.Reasons) {
	t.languages[v], t.problem.Vars[v].Why = append(t.languages[v], language), t.problem.Vars[v].Why.Union(why)
}

// embed says that middle occurs in whole after offset elements, unless the escape holds.
func (t *translation) embed(whole *term.Term, middle problem.Word, offset linear.Expr, escape *term.Term, isSuffix bool, why problem.Reasons) {
	if !offset.Is(0) {
		var before problem.Variable
		if !isSuffix {
			before.Length = problem.FreshLength(t.Store)
			t.problem.Side = append(t.problem.Side, t.Or(escape, t.Equal(linear.Leaf(before.Length), offset)))
		}
		middle = append(problem.Word{t.fresh(before).Symbol()}, middle...)
	}
	if !isSuffix {
		middle = append(middle, t.fresh(problem.Variable{}).Symbol())
	}
	t.equate(t.word(whole), middle, why)
}

func (t *translation) addWindow(w *term.Term) {
	offset := linear.Of(w.Arg(1))
	isSuffix := offset.Add(linear.Of(w.Arg(2))).Sub(t.Length(w.Arg(0))).Is(0) && !offset.Is(0)
	t.embed(w.Arg(0), t.word(w), offset, t.IsEmpty(w), isSuffix, nil)
}

func (t *translation) addReading(reading *term.Term) {
	s := reading.Arg(0)
	if reading.Op() == term.OpToCode {
		if t.host.Number(linear.Leaf(reading)).Sign() >= 0 {
			letter := t.fresh(problem.Variable{Code: reading})
			why := t.given(t.Le(linear.Int(0), linear.Leaf(reading)))
			t.restrictVariable(letter, t.Regexes.Any, why)
			t.problem.Always = t.problem.Always.Union(why)
			t.equate(t.word(s), problem.Word{letter.Symbol()}, why)
		}
		return
	}
	at, size := linear.Of(reading.Arg(1)), t.Length(s)
	if t.host.Number(at).Sign() >= 0 && t.host.Number(size.Sub(at)).Sign() > 0 {
		inside := t.Between(linear.Int(0), at, size.Plus(-1))
		t.embed(s, problem.Word{t.letter(reading)}, at, t.Not(inside), false, t.given(inside))
	}
}

func (t *translation) addNegations() {
	p := t.Regexes
	for _, d := range t.set.Disequations {
		if why := t.because(d.Lit); d.B.IsConst() {
			t.restrict(d.A, p.Comp(p.Word(d.B.Runes())), why)
		} else {
			t.problem.Disequations = append(t.problem.Disequations, problem.Equation{Left: t.word(d.A), Right: t.word(d.B), Why: why})
		}
	}
	for _, d := range t.set.Absences {
		if needle := t.word(d.B); !slices.ContainsFunc(needle, problem.Symbol.IsVar) {
			t.restrict(d.A, p.Comp(p.Containing(p.Word(needle.Eval(nil)))), t.because(d.Lit))
		}
	}
}

func isArithmetic(atom *term.Term) bool {
	switch atom.Op() {
	case term.OpLe, term.OpLt, term.OpDivides, term.OpEq:
		return atom.Arg(0).Sort().IsNumeric()
	}
	return false
}

// leaves calls visit for the numeric terms that an arithmetic formula speaks of.
func leaves(f *term.Term, visit func(*term.Term)) {
	switch op := f.Op(); {
	case op == term.OpConst:
	case op == term.OpAdd || op == term.OpToReal || f.Sort() == term.Bool:
		for _, arg := range f.Args() {
			leaves(arg, visit)
		}
	case op > term.OpAdd && op < term.OpLe:
		visit(f)
		for _, arg := range f.Args() {
			leaves(arg, visit)
		}
	default:
		visit(f)
	}
}

// findContext collects the relevant arithmetic literals that are connected to the problem.
func (t *translation) findContext() {
	if !t.problem.Counted() {
		return
	}
	uses := map[*term.Term][]*term.Term{}
	for _, atom := range t.host.Relevant() {
		if t.Meter.Tick(2); isArithmetic(atom) {
			leaves(atom, func(leaf *term.Term) { uses[leaf] = append(uses[leaf], atom) })
		}
	}
	seen := map[*term.Term]bool{}
	var pending []*term.Term
	reach := func(leaf *term.Term) {
		if !seen[leaf] {
			seen[leaf], pending = true, append(pending, leaf)
		}
	}
	for _, f := range t.problem.Side {
		leaves(f, reach)
	}
	for i := range t.problem.Vars {
		v := &t.problem.Vars[i]
		if v.Code != nil {
			reach(v.Code)
		}
		if v.Length != nil && (seen[v.Length] || !t.boundsAsLanguage(problem.Var(i), uses[v.Length])) {
			reach(v.Length)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, atom := range uses[pending[0]] {
			if !seen[atom] {
				seen[atom], t.context = true, append(t.context, t.host.Formula(t.host.TrueLiteral(atom)))
				leaves(atom, reach)
			}
		}
	}
}

// maxRegularBound is the largest length bound that becomes part of a language.
const maxRegularBound = 8

// boundsAsLanguage frees a variable from arithmetic if all that speaks of its length are small bounds.
func (t *translation) boundsAsLanguage(v problem.Var, atoms []*term.Term) bool {
	for _, atom := range atoms {
		if n, ok := atom.Arg(1).Int64(); !ok || n > maxRegularBound || atom.Op() == term.OpDivides || atom.Arg(0) != t.problem.Vars[v].Length {
			return false
		}
	}
	p := t.Regexes
	for _, atom := range atoms {
		most, _ := atom.Arg(1).Int64()
		language, lit := p.Loop(p.Any, 0, most), t.host.TrueLiteral(atom)
		if atom.Op() == term.OpEq {
			language = p.Loop(p.Any, most, most)
		}
		if !lit.Positive() {
			language = p.Comp(language)
		}
		t.restrictVariable(v, language, t.because(lit))
	}
	t.problem.Vars[v].Length = nil
	return true
}

// refute states the conflict that a procedure has found.
func (t *translation) refute(rule *theory.Rule, why, context problem.Reasons) bool {
	var lits []sat.Lit
	var denials []*term.Term
	for i, p := range t.premises {
		switch {
		case !why.Has(min(i, maxReasons)):
		case p.condition != nil:
			denials = append(denials, t.Not(p.condition))
		default:
			lits = append(lits, p.lit)
		}
	}
	for i := range context.Each {
		atom, _ := formula.Atom(t.context[i])
		lits = append(lits, t.host.TrueLiteral(atom))
	}
	if len(denials) > 0 {
		return t.host.Lemma(t.typedRule(rule), t.Or(denials...), lits...)
	}
	t.host.Conflict(rule, lits...)
	return true
}

// witness returns the words that a procedure has found, and what the rest of the model must be like to take them.
func (t *translation) witness(env *problem.Env, words [][]rune) (witness, *term.Term) {
	found := witness{}
	words, pinned := t.realise(words)
	needs := append(append(t.problem.Measures(env, words), t.problem.Side...), pinned)
	for _, w := range t.set.Words {
		if !isSpelled(w) {
			found[w] = t.alphabet.Word(words[t.vars[w]])
		}
	}
	for _, w := range t.set.Lengths {
		needs = append(needs, t.Equal(t.Length(w), linear.Int(int64(len(words[t.vars[w]])))))
	}
	for _, e := range t.elements {
		needs = append(needs, t.Eq(e, t.Const(t.host.Value(e))))
	}
	for _, p := range t.premises {
		if p.condition == nil {
			p.condition = t.host.Formula(p.lit)
		}
		needs = append(needs, p.condition)
	}
	return found, t.And(append(needs, t.context...)...)
}
