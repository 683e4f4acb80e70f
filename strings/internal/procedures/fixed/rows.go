package fixed

// This file holds the rows that work with the lengths that arithmetic has chosen:
// one looks for words of those lengths, and the others lead away from them.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// An attempt is how the search for one component ended. Its zero value says that it has not.
type attempt struct {
	layout  *Layout
	outcome Outcome
}

// Solve is the row that looks for words. It takes transductions and calls for variables, and so may find only a draft.
func (s *Solver) Solve(p *row.Problem, out *row.Reply) {
	a := s.attempts.Of(p)
	var words row.Words
	fits := s.Meter.Fits(func() {
		a.layout, a.outcome = s.Attempt(&p.Set, out)
		if a.outcome == Solved {
			words = a.layout.Words()
		}
	})
	defer s.Meter.Resume(s.Meter.Suspend()) // a result must not be lost to the end of the turn
	switch {
	case !fits || a.outcome == TooLong:
		out.Finding = row.TooLong
	case a.outcome == Learned:
		out.Finding = row.Nudged
	case a.outcome == Solved:
		out.Draft(p, words)
		if s.callsHold(&p.Relevant) && (!p.Shape().Relations || s.TransductionsHold(&p.Relevant)) {
			out.Accept(p)
		} else {
			out.Finding = row.Drafted
		}
	}
}

// LayoutOf returns the layout that has given a word its value, or nil.
func (s *Solver) LayoutOf(check *row.Check, w *term.Term) *Layout {
	s.Meter.Tick(len(check.Components) / 4)
	for _, p := range check.Components {
		if a := s.attempts.Of(p); a.outcome == Solved {
			if _, ok := a.layout.index[w]; ok {
				return a.layout
			}
		}
	}
	return nil
}

// shortLengths are the bounds that are tried on long words: cheap, affordable, and possible at all.
var shortLengths = [...]int64{1 << 10, 1 << 20, term.MaxWordLen}

// shortChecks is how many final checks such a bound lasts: enough for most whole searches.
const shortChecks = 200

// HasLongWords reports whether [Shorten] applies.
func HasLongWords(p *row.Problem) bool { return p.Longest() > shortLengths[0] }

// Shorten is the row that asks arithmetic for shorter words, since it may have chosen long ones for no reason.
func Shorten(p *row.Problem, out *row.Reply) {
	longest := p.Longest()
	for _, most := range shortLengths {
		if longest <= most || out.Prefer(atMost(p, p.Words, most), shortChecks) {
			return
		}
	}
}

func atMost(p *row.Problem, words []*term.Term, length int64) *term.Term {
	bounds := make([]*term.Term, len(words))
	for i, w := range words {
		bounds[i] = p.Le(p.Length(w), linear.Int(length))
	}
	return p.And(bounds...)
}

// checksPerLetter sets how fast the bound of [Deepen] grows. Most queries
// end in fewer than twice as many final checks, and so never meet it.
const checksPerLetter = 16

// IsDeepeningDue reports whether the number of final checks has doubled.
func IsDeepeningDue(p *row.Problem) bool {
	isPowerOfTwo := p.Count&(p.Count-1) == 0
	return p.Count > checksPerLetter && isPowerOfTwo
}

// Deepen is the row that bounds all words, each time more loosely. Lemmas
// lead towards ever longer words, and may so run past a small model.
func Deepen(p *row.Problem, out *row.Reply) {
	var words []*term.Term
	for _, t := range p.State.Relevant() {
		if t.Op() == term.OpVar && t.Sort().IsWord() && !t.IsAuxiliary() {
			words = append(words, t)
		}
	}
	out.Prefer(atMost(p, words, int64(p.Count/checksPerLetter)), p.Count/2)
}
