// Package functions holds the plugins for uninterpreted sorts and functions.
//
// The equality engine does the deducing. What is left is the model: other theories
// may give two arguments one value by chance, and the results must then agree.
package functions

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/nesting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type functions struct {
	hosting.Passive
	host       *hosting.Host
	sorts      nesting.Table
	isUsed     bool
	hasArrays  bool
	hasStrings bool
	numbers    int                // the numeric arguments of functions and of "distinct"
	clashes    map[*term.Term]int // how many models have broken each "distinct"; nil if there is none
}

// New returns the plugin for the operators whose results a model chooses. It
// must be asked after the plugin for strings.
func New(host theory.Host) theory.Plugin { return &functions{host: hosting.Of(host)} }

var _ theory.Reviewer = (*functions)(nil)

func (f *functions) Register(t *term.Term, _ sat.Lit) bool {
	f.hasArrays = f.hasArrays || t.Sort().IsArray()
	f.hasStrings = f.hasStrings || t.Sort() == term.String
	if t.Op() == term.OpDistinct && f.clashes == nil {
		f.isUsed = true
		f.clashes = map[*term.Term]int{}
	}
	if t.Op() == term.OpApply || t.Op() == term.OpDistinct {
		for _, arg := range t.Args() {
			if arg.Sort().IsNumeric() && !arg.IsConst() {
				f.numbers++
			}
		}
	}
	if t.IsOpen() {
		f.isUsed = true
		f.host.Equalities().Add(t)
	}
	return false
}

func (f *functions) FinalCheck() theory.Outcome {
	if f.isUsed || f.hasArrays {
		f.separateFreeWords()
		f.separateFreeNumbers()
	}
	return theory.Accepted
}

// Review has the search decide the equalities at which a function would get two results.
// It also checks each long "distinct".
func (f *functions) Review() theory.Outcome {
	if !f.isUsed {
		return theory.Accepted
	}
	outcome := theory.Accepted
	numbers := hosting.NewValueNumbers(f.host)
	if f.clashes != nil && f.reviewDistinct(numbers) {
		outcome = theory.Refined
	}
	for _, calls := range numbers.SamePoints(f.host.Relevant(), (*term.Term).IsOpen) {
		var crowd []*term.Term
		// Set against the first call, all others could move to one new point.
		for i, t := range calls[1:] {
			if previous := calls[i]; numbers.Of(t) != numbers.Of(previous) {
				f.shareAll(t, previous)
				crowd = append(crowd, t.Arg(len(t.Args())-1))
				outcome = theory.Refined
			}
		}
		f.host.PreferApart(crowd)
	}
	return outcome
}

// shareAll rules the clash out: either some arguments are made to differ, or congruence joins the results.
func (f *functions) shareAll(s, t *term.Term) {
	equalities := f.host.Equalities()
	for i, arg := range s.Args() {
		equalities.Share(arg, t.Arg(i))
	}
	if equalities.Root(s) == equalities.Root(t) {
		equalities.Share(s, t)
	}
}
