package languages

// This file is about memberships whose expressions hold variables, and about cutting a match into pieces.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// rewritePattern is for a concatenation of expressions: a test for a substring, which the rewriter cites, or a peeled factor.
func (p *Prover) rewritePattern(from, to *term.Term) *certify.Fact {
	facts := p.Hinted(from)
	if facts == nil {
		facts = p.peeled(from)
	}
	if facts == nil {
		return nil
	}
	last := len(facts[0].Written) - 1
	conditions, equation := facts[0].Written[:last], facts[0].Written[last]
	g := p.Goal(equation)
	g.Use(facts...)
	g.RelateAtoms(conditions...)
	step := g.ProveBoolean()
	if step == nil {
		return nil
	}
	return p.Via(from, equation.Arg(1), to, step)
}

// peeled returns, first, what a membership means if a factor at one end has a known length.
func (p *Prover) peeled(membership *term.Term) []*certify.Fact {
	word, factors := membership.Arg(0), membership.Arg(1).Args()
	last := len(factors) - 1
	for _, end := range []struct {
		entry   string
		at, cut int
	}{{"peel-front", 0, 1}, {"peel-back", last, last}} {
		factor := factors[end.at]
		n, isKnown := p.rewriter.MatchLength(factor)
		if !isKnown {
			continue
		}
		args := []*term.Term{word, p.App(term.OpReConcat, factors[:end.cut]...), p.App(term.OpReConcat, factors[end.cut:]...)}
		if factor.Op() == term.OpToRe {
			args[slices.Index(args, factor)] = factor.Arg(0)
			return []*certify.Fact{p.Step(end.entry+"-word", args...)}
		}
		facts := []*certify.Fact{p.Step(end.entry, append(args, p.rewriter.Integer(n))...)}
		if factor.Op() == term.OpReRange {
			facts = append(facts, p.Step("range-length", factor.Args()...))
		}
		return facts
	}
	return nil
}

// proveUnfolding proves what the solver says a membership means.
func (p *Prover) proveUnfolding(clause theory.Clause) *certify.Fact {
	facts := p.Hinted(clause.Conclusion)
	for i, f := range facts {
		if denial := f.Written[0]; denial.Op() == term.OpNot && denial.Arg(0).Op() == term.OpExists {
			exist := p.piecesExist(denial.Arg(0))
			if exist == nil {
				return nil
			}
			facts[i] = p.Resolve(f.Written[1:], exist, f)
		}
	}
	var powers []*term.Term
	for _, atom := range p.atoms(clause.Literals...) {
		switch {
		case atom.Op() != term.OpInRe || p.subject(atom) != nil:
		case atom.Arg(1).Op() == term.OpReConcat:
			facts = append(facts, p.peeled(atom)...)
		case clause.Rule.Name == "unfold":
			facts = append(facts, p.emptyRounds(atom)...)
		default:
			facts = append(facts, p.power(atom)...)
			powers = append(powers, atom)
		}
	}
	if len(powers) == 2 {
		facts = append(facts, p.Step("powers-commute", powers[0].Arg(0), powers[1].Arg(0), powers[0].Arg(1).Arg(0).Arg(0)))
	}
	return p.DeriveSimplified(clause.Literals, slices.DeleteFunc(facts, func(f *certify.Fact) bool { return f == nil })...)
}

// A loop is a star, a plus or a counted loop.
type loop struct {
	body    *term.Term
	bounds  []*term.Term
	entries string        // how the names of the entries for such bounds end
	spelled *certify.Fact // why it equals a counted loop, unless it is one
}

func (p *Prover) asLoop(language *term.Term) loop {
	l := loop{body: language.Arg(0), bounds: language.Args()[1:], entries: "-from"}
	switch {
	case language.Op() == term.OpReStar:
		l.bounds = []*term.Term{p.Store.Int(0)}
		l.spelled = p.Step("star-is-loop", l.body)
	case language.Op() == term.OpRePlus:
		l.bounds = []*term.Term{p.Store.Int(1)}
		l.spelled = p.Step("plus-is-loop", l.body)
	case len(l.bounds) == 2:
		l.entries = "-between"
	}
	return l
}

func (p *Prover) power(membership *term.Term) []*certify.Fact {
	word := membership.Arg(0)
	l := p.asLoop(membership.Arg(1))
	base := l.body.Arg(0)
	facts := []*certify.Fact{l.spelled, p.Step("power"+l.entries, append([]*term.Term{word, base}, l.bounds...)...)}
	multiples := func(count linear.Expr) {
		args := []*term.Term{p.App(term.OpLen, base), p.App(term.OpLen, word), p.rewriter.Integer(count)}
		facts = append(facts, p.Step("multiple", args...), p.Step("next-multiple", args...))
	}
	multiples(linear.Int(0))
	for more := range int64(reduce.ListedCounts) {
		multiples(linear.Of(l.bounds[0]).Plus(more))
	}
	return facts
}

// emptyRounds says when a loop matches the empty word, and when nothing else.
func (p *Prover) emptyRounds(membership *term.Term) []*certify.Fact {
	if op := membership.Arg(1).Op(); op != term.OpReStar && op != term.OpRePlus && op != term.OpReLoop {
		return nil
	}
	word := membership.Arg(0)
	l := p.asLoop(membership.Arg(1))
	args := append([]*term.Term{word, l.body}, l.bounds...)
	counted := p.App(term.OpReLoop, args[1:]...)
	facts := []*certify.Fact{
		l.spelled, p.Step("empty-rounds"+l.entries, args[1:]...), p.Step("length-zero", word),
		p.Step("congruence", membership, p.member(p.Store.Empty(term.String), counted)),
	}
	if len(l.bounds) == 2 {
		facts = append(facts, p.Step("some-round", args...))
	}
	return facts
}

// piecesExist proves the formula whose witnesses the solver's pieces are.
func (p *Prover) piecesExist(claim *term.Term) *certify.Fact {
	membership := claim.Body().Arg(0)
	g := p.Goal(claim)
	cut := p.cutLoop
	if membership.Arg(1).Op() == term.OpReConcat {
		cut = p.cutConcatenation
	}
	instance := p.Step("instance", append([]*term.Term{claim}, cut(g, membership.Arg(0), membership.Arg(1))...)...)
	g.Use(instance)
	g.Relate(p.App(term.OpLe, p.App(term.OpLen, membership.Arg(0)), p.Store.Int(0)))
	return g.Prove()
}

// cutInTwo takes a step whose last literal says that two pieces exist, and returns such pieces.
func (p *Prover) cutInTwo(g *certify.Goal, entry string, args ...*term.Term) (first, rest *term.Term) {
	step := p.Step(entry, append(args, p.Store.BoundVar("first", term.String), p.Store.BoundVar("rest", term.String))...)
	first, rest = p.Store.Fresh("first", term.String), p.Store.Fresh("rest", term.String)
	g.Use(step, p.Witness(step.Written[len(step.Written)-1], first, rest))
	return first, rest
}

func (p *Prover) cutLoop(g *certify.Goal, word, language *term.Term) []*term.Term {
	l := p.asLoop(language)
	first, rest := p.cutInTwo(g, "first-round"+l.entries, append([]*term.Term{word, l.body}, l.bounds...)...)
	g.Use(l.spelled, p.Step("star-is-loop", l.body))
	return []*term.Term{first, rest}
}

// cutConcatenation returns a piece for each factor that is no word.
func (p *Prover) cutConcatenation(g *certify.Goal, word, language *term.Term) (pieces []*term.Term) {
	factors := language.Args()
	parts := []*term.Term{word}
	replace := func(at int, by ...*term.Term) {
		g.Use(p.Step("replace", p.App(term.OpConcat, parts...), parts[at], p.App(term.OpConcat, by...)))
		parts = slices.Replace(parts, at, at+1, by...)
	}
	for i, factor := range factors[:len(factors)-1] {
		first, rest := p.cutInTwo(g, "concatenation-pieces", parts[i], factor, p.App(term.OpReConcat, factors[i+1:]...))
		replace(i, first, rest)
	}
	for i, factor := range factors {
		if factor.Op() != term.OpToRe {
			pieces = append(pieces, parts[i])
			continue
		}
		text := factor.Arg(0)
		g.Use(p.Step("in-word", parts[i], text), p.Step("in-word", text, text))
		replace(i, text)
	}
	return pieces
}
