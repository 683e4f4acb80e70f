package numerals

// This file asks the checker whether several numerals, written under each other, can meet the conditions on their values.

import (
	"fmt"
	"slices"
	"sort"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// sheetSteps, about a second, bounds one question.
	sheetSteps = 30_000_000
	// maxDifference bounds the differences of lengths that are asked about. The checker counts up to them.
	maxDifference = 32
)

// A sheet holds numerals that links tie together.
type sheet struct {
	*inquiry
	rows        []*numeral
	endings     []link
	pure, mixed []*condition
}

func (q *inquiry) sheets() (sheets []*sheet) {
	q.solveEquations()
	links := slices.Concat(q.endings(), q.comparisons(), q.remainders())
	for _, linked := range graph.Linked(links, func(l link) []*numeral { return l.numerals }) {
		s := &sheet{inquiry: q}
		for _, n := range q.numerals {
			if slices.ContainsFunc(linked, func(l link) bool { return slices.Contains(l.numerals, n) }) {
				s.rows = append(s.rows, n)
			}
		}
		for _, l := range linked {
			switch {
			case l.condition == nil:
				s.endings = append(s.endings, l)
			case l.isMixed:
				s.mixed = append(s.mixed, l.condition)
			default:
				s.pure = append(s.pure, l.condition)
			}
		}
		sheets = append(sheets, s)
	}
	return sheets
}

func (q *inquiry) endings() (links []link) {
	for i, whole := range q.numerals {
		q.Tick(i)
		parts := rewrite.Parts(whole.Word)
		for _, end := range q.numerals[:i] {
			cut := len(parts) - len(rewrite.Parts(end.Word))
			switch {
			case q.assignment.Root(whole.Word) == q.assignment.Root(end.Word):
				links = append(links, link{numerals: []*numeral{end, whole}, front: q.refinement.Of(q.Store.Empty(term.String))})
			case cut > 0 && slices.Equal(parts[cut:], rewrite.Parts(end.Word)):
				links = append(links, link{numerals: []*numeral{end, whole}, front: q.refinement.Of(q.App(term.OpConcat, parts[:cut]...))})
			}
		}
	}
	return links
}

// ask returns the checker's step against the conditions, or nil.
func (s *sheet) ask(conditions []*condition) *certify.Fact {
	var rows []kernel.Arg
	for _, n := range s.rows {
		row := []*term.Term{n.Word, n.Language}
		for _, l := range s.endings {
			if l.numerals[1] == n {
				row = append(row, l.front.Word, l.front.Language, s.Store.Int(int64(slices.Index(s.rows, l.numerals[0]))))
			}
		}
		rows = append(rows, kernel.Arg{List: kernel.Terms(row...)})
	}
	args := []kernel.Arg{{List: rows}}
	for _, c := range conditions {
		list := []*term.Term{s.Store.Str([]rune(c.measure))}
		for _, n := range s.rows {
			list = append(list, s.constant(c.weights[n]))
		}
		list = append(list, s.constant(c.constant), s.constant(c.modulus), s.Store.Str([]rune(c.relation)), s.constant(c.bound))
		args = append(args, kernel.Arg{List: kernel.Terms(list...)})
	}
	key := string(appendKey(nil, args))
	if len(conditions) == 0 || s.isVain[key] {
		return nil
	}
	step := s.Attempt(sheetSteps, func() *certify.Fact { return s.Apply("numerals", args) })
	s.isVain[key] = step == nil
	return step
}

func appendKey(key []byte, args []kernel.Arg) []byte {
	for _, arg := range args {
		if arg.Term != nil {
			key = fmt.Append(key, arg.Term.ID(), " ")
		} else {
			key = append(appendKey(append(key, '('), arg.List), ')')
		}
	}
	return key
}

// refute proves that the assignment or one of the conditions is false, or returns nil. It drops proposed ones that it does not need.
func (s *sheet) refute(conditions []*condition) *certify.Fact {
	step := s.ask(conditions)
	if step == nil {
		return nil
	}
	for i := len(conditions) - 1; i >= 0; i-- {
		if !conditions[i].isProposed {
			continue
		}
		fewer := slices.Delete(slices.Clone(conditions), i, i+1)
		if stronger := s.ask(fewer); stronger != nil {
			conditions = fewer
			step = stronger
		}
	}
	var steps []*certify.Fact
	for _, n := range s.rows {
		steps = append(steps, s.refinement.Steps(n.Bound)...)
	}
	for _, l := range s.endings {
		steps = append(steps, s.refinement.Steps(l.front)...)
		if end, whole := l.numerals[0].Word, l.numerals[1].Word; s.assignment.Root(end) == s.assignment.Root(whole) {
			steps = append(steps, s.assignment.Connect(end, whole))
		}
	}
	if slices.Contains(steps, nil) {
		return nil
	}
	return s.assignment.Conclude(step.Written[len(step.Written)-len(conditions):], append(steps, step)...)
}

func (s *sheet) refuteAsProposed() []*certify.Fact {
	if f := s.refute(slices.Concat(s.pure, s.mixed)); f != nil {
		return []*certify.Fact{f}
	}
	return nil
}

// boundDifferences shows that the conditions keep one word from being as much longer than another as is proposed.
func (s *sheet) boundDifferences() (facts []*certify.Fact) {
	for _, long := range s.rows {
		for _, short := range s.rows {
			if long == short || min(long.length, short.length) < 0 || len(s.pure) == 0 {
				continue
			}
			exceedsBy := func(difference int64) []*condition {
				weights := map[*numeral]num.Rat{short: num.Int(1), long: num.Int(-1)}
				isLonger := &condition{measure: "length", relation: "<=", weights: weights, bound: num.Int(-difference)}
				return append(slices.Clip(s.pure), isLonger)
			}
			most := min(long.length-short.length, maxDifference)
			if most < -maxDifference || s.ask(exceedsBy(most)) == nil {
				continue
			}
			spare := sort.Search(int(most+maxDifference), func(less int) bool { return s.ask(exceedsBy(most-1-int64(less))) == nil })
			if f := s.refute(exceedsBy(most - int64(spare))); f != nil {
				facts = append(facts, f)
			}
		}
	}
	return facts
}

// ranges puts the bounds that one condition sets to a value into the language of its word, for the sake of longer words that hold it.
func (s *sheet) ranges() (facts []*certify.Fact) {
	for _, c := range s.pure {
		isFalling := func(n *numeral) bool { return c.weights[n].Sign() < 0 }
		if c.relation == "distinct" || !c.modulus.IsZero() || len(c.weights) > 1 && slices.ContainsFunc(s.rows, isFalling) {
			continue
		}
		for _, n := range s.rows {
			if c.weights[n].IsZero() || !s.isPart[n.Word] {
				continue
			}
			scaled := s.App(term.OpMul, s.constant(c.weights[n]), n.value)
			bound, _ := formula.Atom(s.Normal.Of(s.App(term.OpLe, scaled, s.constant(c.bound))))
			if !s.isRelevant[bound] {
				facts = append(facts, s.Step("regular", n.Word, s.Eq(bound, s.asLanguage(n, bound))))
			}
		}
	}
	return facts
}

// asLanguage returns the membership that says what "value <= constant" does.
func (s *sheet) asLanguage(n *numeral, bound *term.Term) *term.Term {
	beyond := linear.Number(bound.Arg(1).Value()).Add(num.Int(1))
	if beyond.Sign() < 0 {
		return s.Store.Bool(false)
	}
	return s.Not(s.member(n.Word, s.rewriter.NumeralsFrom(beyond)))
}
