package languages

// This file proves the rewrites of memberships, of equations between languages, and of atoms that become memberships.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// ProveRewrite implements [certify.RewriteProver] for what the table's entries do not cover by themselves.
func (p *Prover) ProveRewrite(from, to *term.Term) *certify.Fact {
	word := p.subject(from)
	switch {
	case from.Op() == term.OpEq && from.Arg(0).Sort() == term.RegLan && to.IsConst() && from.IsGround():
		return p.compareLanguages(from, to)
	case from.Op() == term.OpInRe && word != nil:
		return p.rewriteMembership(from, to)
	case word != nil && from.Arg(0).Op() != term.OpLen:
		return p.rewriteAsForAnyWord(from, to, word)
	}
	isChoice := func(arg *term.Term) bool { return arg.Op() == term.OpIte && arg.Sort() == term.RegLan }
	if at := slices.IndexFunc(from.Args(), isChoice); at >= 0 && from.Op() != term.OpIte {
		return p.liftConditional(from, to, at)
	}
	if from.Op() == term.OpInRe && from.Arg(1).Op() == term.OpReConcat {
		return p.rewritePattern(from, to)
	}
	if from.Op() == term.OpInRe || from.Op() == term.OpReConcat { // the table's patterns are flat
		return p.RewriteByTable(p.flat(from), to)
	}
	return nil
}

// flat returns a concatenation of expressions without nests, or a membership without a union or an intersection of one case.
func (p *Prover) flat(t *term.Term) *term.Term {
	if t.Op() == term.OpInRe {
		if language := t.Arg(1); len(language.Args()) > 1 && p.Same(language, language.Arg(0)) {
			return p.flat(p.member(t.Arg(0), language.Arg(0)))
		}
		return t
	}
	return p.Normal.Of(t)
}

func (p *Prover) compareLanguages(equation, verdict *term.Term) *certify.Fact {
	x, y := equation.Arg(0), equation.Arg(1)
	if verdict.Value().Bool() {
		return p.Attempt(lastSteps, func() *certify.Fact { return p.Step("same-language", x, y) })
	}
	pool := p.regexes
	a, b := pool.FromTerm(x), pool.FromTerm(y)
	if a == nil || b == nil {
		return nil
	}
	if pool.Subset(a, b) {
		a, b = b, a
	}
	text, _ := pool.Witness(pool.Inter(a, pool.Comp(b)))
	return p.Step("congruence", p.member(p.Store.Str(text), x), p.member(p.Store.Str(text), y))
}

func (p *Prover) rewriteMembership(from, to *term.Term) *certify.Fact {
	word, language := from.Arg(0), p.regexes.FromTerm(from.Arg(1))
	switch {
	case word.Op() == term.OpIte && (word.Arg(1).IsConst() || word.Arg(2).IsConst()):
		return p.liftConditional(from, to, 0)
	case word.Op() != term.OpRev && p.rewriter.IsShort(word) && p.regexes.Short(language) != language:
		return p.rewriteShort(from, to, p.regexes.Short(language))
	}
	if delimiter := rewrite.DelimiterOf(word); delimiter != nil && to.IsConst() {
		if f := p.rewriteField(from, to, delimiter); f != nil {
			return f
		}
	}
	if language.LargestCount() > rewrite.MaxCountedRepeats {
		if f := p.rewriteCounted(from, to, language); f != nil {
			return f
		}
	}
	if f := p.rewriteAsForAnyWord(from, to, word); f != nil {
		return f
	}
	if f := p.RewriteByTable(from, to); f != nil {
		return f
	}
	g := p.Goal(p.Eq(from, to))
	g.Relate(p.App(term.OpLen, word))
	return g.Prove()
}

// rewriteAsForAnyWord takes the step that the rewriter would take if the core of the word were a variable.
func (p *Prover) rewriteAsForAnyWord(from, to, word *term.Term) *certify.Fact {
	if from.Arg(0).Sort() == term.String {
		word = p.core(word)
	}
	general := p.Simplify(p.withCore(from, word))
	middle := p.Store.Substitute(general, map[*term.Term]*term.Term{p.anyWord: word})
	if p.Same(middle, from) || !p.Same(p.Simplify(middle), to) {
		return nil
	}
	return p.viaLanguage(from, middle, to, word)
}

// viaLanguage is [certify.Prover.Via] for a formula that says the same of a word as from does.
func (p *Prover) viaLanguage(from, middle, to, word *term.Term) *certify.Fact {
	step := Clause(p.Prover, word, p.Eq(from, middle))
	if step == nil {
		return nil
	}
	return p.Via(from, middle, to, step)
}

// rewriteCounted takes one step towards lengths in place of a large loop, whose rounds the checker would have to count.
func (p *Prover) rewriteCounted(from, to *term.Term, language *regex.Regex) *certify.Fact {
	word := from.Arg(0)
	rest, narrowed := p.rewriter.StripConstants(word, language)
	if word.Op() == term.OpRev {
		rest, narrowed = word.Arg(0), p.regexes.Reverse(language)
	}
	if plain := p.member(rest, p.spell(narrowed)); !p.Same(plain, from) {
		return p.viaLanguage(from, plain, to, rest)
	}
	factors := language.Factors()
	at := slices.IndexFunc(factors, func(f *regex.Regex) bool { return f.LargestCount() > rewrite.MaxCountedRepeats })
	if factors[at].Kind() != regex.Loop {
		return p.RewriteByTable(from, to)
	}
	before, after := p.regexes.Concat(factors[:at]...), p.regexes.Concat(factors[at+1:]...)
	body := factors[at].Parts()[0]
	others, _ := p.regexes.Concat(before, after).Bounds()
	width, _ := body.Bounds()
	counted := p.spell(factors[at])
	args := []*term.Term{word, p.spell(before), p.spell(body), p.spell(after), p.Store.Int(others), p.Store.Int(width)}
	if counted.Op() != term.OpReLoop {
		return nil
	}
	middle := p.member(word, p.App(term.OpReConcat, args[1], counted, args[3]))
	step := p.RewriteBy(middle, to, "rounds"+p.asLoop(counted).entries, append(args, counted.Args()[1:]...)...)
	if step == nil {
		return nil
	}
	return p.Chain([]*term.Term{from, middle, to}, p.Step("regular", word, p.Eq(from, middle)), step)
}

// withCore returns an atom, or its subject, with a variable in place of the core, which may be a run of parts.
func (p *Prover) withCore(t, core *term.Term) *term.Term {
	if t == core {
		return p.anyWord
	}
	args := slices.Clone(t.Args())
	first := slices.IndexFunc(args, func(arg *term.Term) bool { return !arg.IsConst() })
	if t.Op() != term.OpConcat {
		args[first] = p.withCore(args[first], core)
		return p.App(t.Op(), args...)
	}
	end := len(args)
	for args[end-1].IsConst() {
		end--
	}
	inner := args[first]
	if end > first+1 {
		inner = p.App(term.OpConcat, args[first:end]...)
	}
	inner = p.withCore(inner, core)
	return p.App(t.Op(), slices.Replace(args, first, end, inner)...)
}

func (p *Prover) rewriteShort(from, to *term.Term, short *regex.Regex) *certify.Fact {
	word := from.Arg(0)
	middle := p.member(word, p.spell(short))
	isShort := p.App(term.OpLe, p.App(term.OpLen, word), p.Store.Int(1))
	step := Clause(p.Prover, word, p.Not(isShort), p.Eq(from, middle))
	bound := p.Holds(isShort)
	if step == nil || bound == nil {
		return nil
	}
	return p.Via(from, middle, to, p.Resolve([]*term.Term{p.Eq(from, middle)}, bound, step))
}

// rewriteField decides a membership of a word that ends where a search finds the delimiter, or returns nil.
func (p *Prover) rewriteField(from, to, delimiter *term.Term) *certify.Fact {
	word := from.Arg(0)
	step := Clause(p.Prover, word, p.App(term.OpContains, word, delimiter), p.Eq(from, to))
	if step == nil {
		return nil
	}
	return p.Resolve([]*term.Term{p.Eq(from, to)}, p.Step("field-lacks-delimiter", word.Arg(0), delimiter, word.Arg(1)), step)
}

// liftConditional moves the conditional that is one of the arguments outwards.
func (p *Prover) liftConditional(from, to *term.Term, at int) *certify.Fact {
	choice := from.Arg(at)
	with := func(branch *term.Term) *term.Term {
		return p.Store.With(from, slices.Replace(slices.Clone(from.Args()), at, at+1, branch))
	}
	lifted := p.App(term.OpIte, choice.Arg(0), with(choice.Arg(1)), with(choice.Arg(2)))
	g := p.Goal(p.Eq(from, lifted))
	for i, entry := range []string{"ite-then", "ite-else"} {
		g.Use(p.Step(entry, choice.Args()...), p.Step(entry, lifted.Args()...), p.Step("congruence", from, lifted.Arg(1+i)))
	}
	step := g.Prove()
	if step == nil {
		return nil
	}
	return p.Via(from, lifted, to, step)
}
