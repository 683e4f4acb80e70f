// Package rewrites proves the steps of package rewrite, but for those on memberships and numerals.
//
// The rewriter leaves no trace. So for each operator, the entries of the table are tried in the order of the
// rewriter's rules, until the conditions of one hold and its right side simplifies to the same result.
package rewrites

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// goalSteps bounds the proof that a right side is the result, which is false if the entry was the wrong one.
const goalSteps = 1_000_000

// A Prover belongs to one refutation.
type Prover struct {
	*certify.Prover
	rules *rewrite.Rewriter
	known map[*term.Term]*certify.Fact // the inequalities that are proved
}

// New returns a prover for the steps of a rewriter.
func New(p *certify.Prover, rules *rewrite.Rewriter) *Prover {
	return &Prover{Prover: p, rules: rules, known: map[*term.Term]*certify.Fact{}}
}

// A step is one rewrite to be proved. Its methods try a way, and report whether that gave a proof without holes.
type step struct {
	*Prover
	from, to *term.Term
	proof    *certify.Fact // the best so far
}

// Prove is [certify.RewriteProver.ProveRewrite].
func (p *Prover) Prove(from, to *term.Term) *certify.Fact {
	s := step{Prover: p, from: from, to: to}
	s.try(from.Args())
	return s.proof
}

func (s *step) try(args []*term.Term) bool {
	switch s.from.Op() {
	case term.OpEq, term.OpLe:
		if args[0].Sort().IsWord() {
			return s.equation(args[0], args[1])
		}
		return s.comparison(args[0])
	case term.OpConcat:
		return s.splice()
	case term.OpLen:
		return s.length(args[0])
	case term.OpAt:
		return s.byOneOf("at")
	case term.OpSubstr:
		return s.substr(args[0], args[1], args[2])
	case term.OpNth:
		return s.nth(args[0], args[1])
	case term.OpUpdate:
		return s.update(args[0], args[1], args[2])
	case term.OpPrefixOf:
		return s.affix(prefixes, "long-prefix", "prefix-window")
	case term.OpSuffixOf:
		return s.affix(suffixes, "long-suffix", "suffix-window")
	case term.OpLexLt:
		return s.cancel(lexical)
	case term.OpLexLe:
		return s.byOneOf("no-later")
	case term.OpContains:
		return s.contains(args[0], args[1])
	case term.OpIndexOf:
		return s.indexOf(args[0], args[1], args[2])
	case term.OpLastIndexOf:
		return s.by("last-indexof-end", s.empty(), args[1]) || s.by("last-indexof-end", args[0], s.empty())
	case term.OpIndexOfRe:
		return s.byOnlyWord("indexof-re-word") || s.byCases(args[1]) || s.byOneOf("indexof-re-empty", "indexof-re-none")
	case term.OpReplace:
		return s.replace(args[0], args[1], args[2])
	case term.OpReplaceAll:
		return s.replaceAll(args[0], args[1], args[2])
	case term.OpReplaceRe, term.OpReplaceReAll:
		return s.replaceRegex(args[0], args[1], args[2])
	case term.OpRev:
		return s.reverse(args[0])
	case term.OpToLower, term.OpToUpper:
		return s.changeCase(args[0])
	case term.OpFromCode, term.OpFromInt:
		return s.byCases(args[0])
	case term.OpToCode:
		return s.code(args[0])
	}
	return false
}

// empty returns the empty word of the first argument's sort.
func (s *step) empty() *term.Term { return s.Store.Empty(s.from.Arg(0).Sort()) }

// keep takes a proof of the step, which may be nil.
func (s *step) keep(f *certify.Fact) bool {
	if f == nil {
		return false
	}
	if s.proof == nil || !f.HasHole {
		s.proof = f
	}
	return !f.HasHole
}

// byOneOf tries entries whose parameters are the arguments of the term.
func (s *step) byOneOf(entries ...string) bool {
	return slices.ContainsFunc(entries, func(entry string) bool { return s.by(entry, s.from.Args()...) })
}

// by tries an entry that concludes an equation with the term on the left.
func (s *step) by(entry string, args ...*term.Term) bool {
	conditions, equation := table.Split(table.Named(entry).Instance(s.Context, args))
	if !s.Same(equation.Arg(0), s.from) || s.Same(equation.Arg(1), s.from) {
		return false
	}
	f := s.discharged(entry, args, conditions, equation)
	return f != nil && s.via(equation.Arg(1), f)
}

// instance returns the conclusion of an entry and its proof, which is nil unless the conditions hold for all values.
func (p *Prover) instance(entry string, args ...*term.Term) (*term.Term, *certify.Fact) {
	conditions, conclusion := table.Split(table.Named(entry).Instance(p.Context, args))
	return conclusion, p.discharged(entry, args, conditions, conclusion)
}

// fact is [Prover.instance] for the proof alone.
func (p *Prover) fact(entry string, args ...*term.Term) *certify.Fact {
	_, f := p.instance(entry, args...)
	return f
}

func (p *Prover) discharged(entry string, args, conditions []*term.Term, conclusion *term.Term) *certify.Fact {
	var facts []*certify.Fact
	for _, condition := range conditions {
		holds := p.always(condition)
		if holds == nil {
			return nil
		}
		facts = append(facts, holds)
	}
	f := p.Step(entry, args...)
	if len(conditions) == 0 {
		return f
	}
	return p.Derive([]*term.Term{conclusion}, append(facts, f)...)
}

// via goes on from a term that the first one is known to equal.
func (s *step) via(middle *term.Term, why *certify.Fact) bool {
	if s.keep(s.Via(s.from, middle, s.to, why)) {
		return true
	}
	// The rewriter may have put its result together from parts that it did not simplify again.
	g := s.goal(why, s.Step("transitivity", s.from, middle, s.to))
	g.RelateParts(middle, s.to)
	g.RelateParts(s.to.Args()...)
	return s.finish(g)
}

// goal starts a proof of the step from facts.
func (s *step) goal(facts ...*certify.Fact) *certify.Goal {
	g := s.Goal(s.Eq(s.from, s.to))
	g.Use(facts...)
	return g
}

func (s *step) finish(g *certify.Goal) bool { return s.keep(s.Attempt(goalSteps, g.Prove)) }

// byCases takes the branches of a conditional argument in turn.
func (s *step) byCases(choice *term.Term) bool {
	if choice.Op() != term.OpIte {
		return false
	}
	var facts []*certify.Fact
	var results []*term.Term
	for _, branch := range choice.Args()[1:] {
		facts = append(facts, s.Step("replace", s.from, choice, branch))
		results = append(results, s.Substitute(s.from, map[*term.Term]*term.Term{choice: branch}))
	}
	lifted := s.App(term.OpIte, choice.Arg(0), results[0], results[1])
	why := s.Derive([]*term.Term{s.Eq(s.from, lifted)}, slices.Concat(facts, s.FactsOn(choice))...)
	return why != nil && s.via(lifted, why)
}

// bySpreading applies an entry on two parts of the first argument, until all its parts stand alone.
func (s *step) bySpreading(entry string) bool {
	if s.from.Arg(0).Op() != term.OpConcat {
		return false
	}
	spread, why := s.spread(entry, s.from.Arg(0).Args())
	return why != nil && s.via(spread, why)
}

func (s *step) spread(entry string, parts []*term.Term) (*term.Term, *certify.Fact) {
	others := s.from.Args()[1:]
	applied := func(parts []*term.Term) *term.Term {
		return s.App(s.from.Op(), append([]*term.Term{s.joined(parts)}, others...)...)
	}
	if len(parts) == 1 {
		return applied(parts), s.Step("transitivity", applied(parts))
	}
	front, back := parts[:len(parts)/2], parts[len(parts)/2:]
	equation, halving := s.instance(entry, append([]*term.Term{s.joined(front), s.joined(back)}, others...)...)
	if halving == nil {
		return nil, nil
	}
	left, whyLeft := s.spread(entry, front)
	right, whyRight := s.spread(entry, back)
	halves := equation.Arg(1)
	result := s.Substitute(halves, map[*term.Term]*term.Term{applied(front): left, applied(back): right})
	return result, s.Derive([]*term.Term{s.Eq(applied(parts), result)}, halving, whyLeft, whyRight,
		s.Step("replace", halves, applied(front), left, applied(back), right), s.Step("transitivity", applied(parts), halves, result))
}

// joined returns the concatenation of some words of the first argument's sort.
func (s *step) joined(parts []*term.Term) *term.Term {
	if len(parts) == 0 {
		return s.empty()
	}
	return s.App(term.OpConcat, parts...)
}
