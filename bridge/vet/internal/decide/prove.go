package decide

import (
	"context"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/invariant"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
)

// A summary says what a proof of a function has shown, for all arguments.
type summary struct {
	// open is the first check that is not proved, if there is one.
	open *execute.Check
	// needs must be safe too.
	needs []facts.Use
	// So must what the indirect calls may reach, among the values that the entered functions make.
	entered    []*ssa.Function
	indirect   []ssa.CallInstruction
	proved     []token.Pos
	invariants []outcome.Invariant
}

// mostNeeds bounds the functions on which one proof rests.
const mostNeeds = 300

// These bound the calls that a proof follows: by itself, and in the attempt that follows more.
const (
	smallFunction, shallowCall = 60, 3
	largeFunction, deepCall    = 600, 6
)

func followsSmall(_ *ssa.Function, depth, size int) bool {
	return depth <= shallowCall && size <= smallFunction
}

func followsLarge(_ *ssa.Function, depth, size int) bool {
	return depth <= deepCall && size <= largeFunction
}

func (p *Program) summary(ctx context.Context, fn *ssa.Function) summary {
	return p.summaries.Get(fn, func(fn *ssa.Function) summary {
		if body := p.facts.Body(fn); !body.HasChecks && !slices.ContainsFunc(body.Uses, p.mayNeedContext) {
			return summary{needs: body.Uses, entered: []*ssa.Function{fn}, indirect: body.Indirect}
		}
		return summarise(p.proofAlone(ctx, fn), fn)
	})
}

func (p *Program) proofAlone(ctx context.Context, fn *ssa.Function) *invariant.Proof {
	subject := execute.Subject{Property: facts.Property{Function: fn}}
	return p.prove(subject, execute.Options{Follows: followsSmall}, query.NewBudget(ctx, p.summarySteps))
}

// mayNeedContext reports whether a function is better followed than taken for all its arguments.
func (p *Program) mayNeedContext(use facts.Use) bool {
	return facts.HasSource(use.Function) && p.facts.Graph(use.Function).Size <= smallFunction
}

func (p *Program) prove(subject execute.Subject, options execute.Options, budget *query.Budget) *invariant.Proof {
	proof := invariant.NewProof(p.run(subject, options, budget))
	proof.ByBounds(budget, false)
	if len(proof.Loops) > 0 {
		proof.ByBounds(budget, true)
	}
	return proof
}

func summarise(proof *invariant.Proof, fn *ssa.Function) summary {
	s := summary{needs: proof.Needs, entered: proof.Entered, indirect: proof.Indirect, invariants: proof.Invariants()}
	if len(proof.Open) > 0 {
		open := proof.Open[0]
		if proof.IsOutOfFuel {
			open = proof.Open[len(proof.Open)-1]
		}
		open.Fails = nil // which would keep all terms of the run alive
		s.open = &open
	}
	if proof.IsOutOfFuel {
		return s
	}
	isOpen := map[token.Pos]bool{}
	for _, c := range proof.Open {
		isOpen[c.Pos] = true
	}
	for _, c := range proof.Checks {
		if c.Function == fn && c.Kind != "" && !isOpen[c.Pos] {
			s.proved = append(s.proved, c.Pos)
		}
	}
	return s
}

// unsafeAmong returns the first function that a proof needs and that is not proved for all arguments, with all that it needs.
// The given function counts as safe, which is an induction on the depth of calls.
func (p *Program) unsafeAmong(ctx context.Context, proof summary, given *ssa.Function) (facts.Use, bool) {
	entered, indirect := slices.Clone(proof.entered), slices.Clone(proof.indirect)
	isSeen := map[*ssa.Function]bool{given: true}
	var isUnsafe func(facts.Use) bool
	isUnsafe = func(use facts.Use) bool {
		if isSeen[use.Function] {
			return false
		}
		isSeen[use.Function] = true
		s := p.summary(ctx, use.Function)
		entered = append(entered, s.entered...)
		indirect = append(indirect, s.indirect...)
		return len(isSeen) > mostNeeds || s.open != nil || slices.ContainsFunc(s.needs, isUnsafe)
	}
	for needs := proof.needs; ; {
		if at := slices.IndexFunc(needs, isUnsafe); at >= 0 {
			return needs[at], true
		}
		needs = slices.DeleteFunc(p.facts.Targets(indirect, entered), func(use facts.Use) bool { return isSeen[use.Function] })
		if len(needs) == 0 {
			return facts.Use{}, false
		}
	}
}

// conclude takes in what a proof has shown.
func (d *decision) conclude(s summary) {
	for _, pos := range s.proved {
		d.proved[pos] = true
	}
	if s.open != nil {
		d.outcome.Reason, d.outcome.Place = describe(*s.open), s.open.Pos
		return
	}
	if use, found := d.unsafeAmong(d.ctx, s, d.subject.Function); found {
		d.outcome.Reason, d.outcome.Place = use.Function.String()+" is not proved for the arguments that it may get", use.Pos
		return
	}
	d.outcome = outcome.Outcome{Verdict: outcome.Proved, Reason: "no input fails", Invariants: s.invariants}
}

func (d *decision) proveAlone(*query.Budget) {
	if d.subject.IsProperty {
		return
	}
	d.conclude(d.summary(d.ctx, d.subject.Function))
	if d.ShortensInvariants && len(d.outcome.Invariants) > 0 { // a summary does not keep its terms
		d.proof = d.proofAlone(d.ctx, d.subject.Function)
		d.concludeProof()
	}
}

// followsInContext passes over a large function that is safe by itself, unless what it returns may be what a proof lacks.
func (d *decision) followsInContext(fn *ssa.Function, depth, size int) bool {
	switch {
	case !followsLarge(fn, depth, size):
		return false
	case isIterator(fn):
		return true
	case d.subject.IsProperty || size <= smallFunction || depth == 1 && d.summary(d.ctx, d.subject.Function).open != nil:
		return true
	}
	return d.isUnsafe(fn)
}

// isIterator reports whether a function has the form of one. The body of a loop over it may rely on what it yields.
func isIterator(fn *ssa.Function) bool {
	if fn.Signature.Params().Len() != 1 || fn.Signature.Results().Len() != 0 {
		return false
	}
	_, takesFunction := fn.Signature.Params().At(0).Type().Underlying().(*types.Signature)
	return takesFunction
}

// isUnsafe reports whether a function, or one that it needs, is not proved for all arguments.
func (d *decision) isUnsafe(fn *ssa.Function) bool {
	_, isUnsafe := d.unsafeAmong(d.ctx, summary{needs: []facts.Use{{Function: fn}}}, d.subject.Function)
	return isUnsafe
}

// proveInContext follows what cannot be proved by itself, and what returns something that may matter.
func (d *decision) proveInContext(budget *query.Budget) {
	options := execute.Options{Follows: d.followsInContext, UnrollsShortLoops: true, BoundsElements: true}
	if !d.subject.IsProperty && d.summary(d.ctx, d.subject.Function).open == nil { // only the callees are in doubt
		options.IsHopeless = d.isUnsafe
	}
	d.proof = d.prove(d.subject, options, budget)
	if !d.proof.IsOutOfFuel || d.subject.IsProperty { // or else the earlier reason says more
		d.concludeProof()
	}
}

func (d *decision) proveByContents(budget *query.Budget) {
	if len(d.proof.Open) > 0 && !d.proof.IsOutOfFuel {
		d.proof.ByContents(budget)
		d.concludeProof()
	}
}

// richShare divides the budget for scanners, most of whose open checks no bounds can close.
const richShare = 10

// byScanners takes loops for transducers, in a proof and then in a search. It is for properties, which are about contents.
func (d *decision) byScanners(budget *query.Budget) {
	if !d.subject.IsProperty || len(d.proof.Loops) == 0 {
		return
	}
	options := execute.Options{Follows: followsLarge, UnrollsShortLoops: true, SumsUpScanners: true}
	proof := invariant.NewProof(d.run(d.subject, options, budget))
	if !proof.HasScanners {
		return
	}
	proof.ByBounds(budget, false)
	proof.ByBounds(budget.Part(budget.Left()/richShare), true)
	proof.ByContents(budget.Most())
	if len(proof.Open) == 0 {
		d.conclude(summarise(proof, d.subject.Function))
		return
	}
	d.search(execute.Options{Rounds: otherStartRounds, SumsUpScanners: true}, budget)
}

func (d *decision) proveByRules(budget *query.Budget) {
	if len(d.proof.Open) > 0 && !slices.ContainsFunc(d.proof.Open, func(c execute.Check) bool { return c.Kind == "" }) {
		d.proof.ByRules(budget)
		d.concludeProof()
	}
}

func (d *decision) concludeProof() {
	if d.ShortensInvariants && len(d.proof.Open) == 0 {
		d.proof.Shorten(d.budget.Part(d.summarySteps))
	}
	d.conclude(summarise(d.proof, d.subject.Function))
}
