package term

// A quantifier is decided by a search for a case: values that falsify the body of a
// forall, or satisfy that of an exists. The search looks at a box of values at a time
// (eval_rough.go). Where the body has the other truth value throughout, the box is done.
// Otherwise it is split at the values that the body compares a variable with, and failing
// that, gone through value by value. So ranges, guards and tables all cut an infinite
// sort down to finitely many cases. A case only counts once it was evaluated exactly.

import (
	"math/big"
	"slices"
)

// A cell is a set of values, for a variable or for an unknown term. It never changes.
type cell struct {
	sort   Sort
	value  *Value  // if there is just one
	span   span    // of numbers, and of bit-vectors as unsigned numbers
	except []Value // for other sorts, what is left out; sorted
}

// isOrdered picks the sorts whose cells are spans.
func isOrdered(sort Sort) bool { return sort.IsNumeric() || sort.IsBitVec() }

func wholeSort(sort Sort) *cell {
	c := &cell{sort: sort}
	if sort.IsBitVec() {
		c.span = between(whole(0), add(new(big.Rat).SetInt(powerOfTwo(sort.Width())), whole(-1)))
	}
	return c
}

func only(v Value) *cell { return &cell{sort: v.sort, value: &v} }

func orderedValue(sort Sort, r *big.Rat) Value {
	if sort.IsBitVec() {
		return wrap(sort, r.Num())
	}
	return NumberValue(sort, r)
}

func (c *cell) contains(v Value) bool {
	if isOrdered(c.sort) {
		return c.span.contains(v.Rat())
	}
	_, isLeftOut := slices.BinarySearchFunc(c.except, v, Value.Compare)
	return !isLeftOut
}

// splitAt returns a cell for each of some values of c, and then cells for the rest.
func (c *cell) splitAt(values []Value) []*cell {
	slices.SortFunc(values, Value.Compare)
	values = slices.CompactFunc(values, Value.Equal)
	var parts []*cell
	for _, v := range values {
		parts = append(parts, only(v))
	}
	if !isOrdered(c.sort) {
		except := slices.Concat(c.except, values)
		slices.SortFunc(except, Value.Compare)
		return append(parts, &cell{sort: c.sort, except: except})
	}
	addSpan := func(s span) {
		switch {
		case s.isEmpty():
		case s.isPoint():
			parts = append(parts, only(orderedValue(c.sort, s.low.at)))
		default:
			parts = append(parts, &cell{sort: c.sort, span: s})
		}
	}
	rest := c.span
	for _, v := range values {
		below, above := rest.around(v.Rat(), c.sort != Real)
		addSpan(below)
		rest = above
	}
	addSpan(rest)
	return parts
}

// tooMany is the size of a cell that cannot be gone through.
const tooMany = maxFuel + 1

// candidates returns how many numbers [cell.nth] takes to give all values of c, or tooMany.
func (m *Model) candidates(c *cell) int {
	if size, isConfined := m.universes[c.sort]; isConfined {
		return size
	}
	if !isOrdered(c.sort) {
		size, _ := c.sort.Size()
		return min(size, tooMany)
	}
	if c.sort == Real || !c.span.isBounded() {
		return tooMany
	}
	width := new(big.Rat).Sub(c.span.high.at, c.span.low.at)
	return min(clamp(NumberValue(Int, width))+1, tooMany)
}

// nth returns a value of c's sort, which c may leave out. A span must have a closed lower end.
func (c *cell) nth(i int) Value {
	if isOrdered(c.sort) {
		return orderedValue(c.sort, add(c.span.low.at, whole(i)))
	}
	return c.sort.Nth(i)
}

// sample returns a value of a cell that has too many.
func (c *cell) sample() Value {
	if isOrdered(c.sort) {
		return orderedValue(c.sort, c.span.sample())
	}
	for i := 0; ; i++ {
		if v := c.nth(i); c.contains(v) {
			return v
		}
	}
}

// A box has a cell for each variable.
type box []*cell

func (b box) with(i int, c *cell) box {
	changed := slices.Clone(b)
	changed[i] = c
	return changed
}

// A caseSearch serves one quantifier, with those of its kind right inside it.
type caseSearch struct {
	*frame
	variables  []*Term
	body       *Term
	want       bool
	report     func(values []Value, isSample bool) (goOn bool)
	stopped    bool
	incomplete bool // some box was left undecided
}

// An allowance is what one line of the search has left.
type allowance struct {
	splits, guesses int
	hasGuessed      bool
}

const (
	// maxSplits ends the chase of two variables that keep pushing each other's bounds.
	maxSplits = 64
	// maxGuesses is the number of values tried where there are too many, and no hint of which matter.
	maxGuesses = 4
)

// Cases calls report with values for the variables of a closed quantifier that falsify the
// body of a forall, or satisfy that of an exists, until it returns false. A case may come twice.
// A sample is one that was guessed among too many values to try. The error is nil if
// the search was stopped or has reported all, and else is as for [Model.Eval].
func (m *Model) Cases(quantifier *Term, report func(values []Value, isSample bool) bool) error {
	own := len(quantifier.Bound())
	return m.evaluate(quantifier, func(top *frame) {
		top.findCases(quantifier, func(values []Value, isSample bool) bool { return report(values[:own], isSample) })
	})
}

func (f *frame) findCases(quantifier *Term, report func([]Value, bool) bool) {
	f.noteChoice() // of the size of each uninterpreted sort
	s := caseSearch{frame: f, variables: quantifier.Bound(), body: quantifier.Body(), want: quantifier.op == OpExists, report: report}
	isTaken := func(v *Term) bool { return slices.Contains(s.variables, v) }
	for s.body.op == quantifier.op && !slices.ContainsFunc(s.body.Bound(), isTaken) {
		s.variables = slices.Concat(s.variables, s.body.Bound())
		s.body = s.body.Body()
	}
	s.tryWholeHints()
	if s.stopped {
		return
	}
	all := make(box, len(s.variables))
	for i, v := range s.variables {
		all[i] = wholeSort(v.sort)
		if !s.body.hasLoose(v) {
			all[i] = only(Zero(v.sort))
		}
	}
	full := allowance{splits: maxSplits, guesses: maxGuesses + len(s.variables)}
	for _, h := range f.hints {
		if narrowed := s.narrow(all, h); narrowed != nil {
			s.explore(narrowed, full)
		}
	}
	s.incomplete = false
	s.explore(all, full)
	if s.incomplete && !s.stopped {
		panic(refusal{ErrQuantifier})
	}
}

// tryWholeHints reports the hints that are cases as they stand. That takes one evaluation, however many variables there are.
func (s *caseSearch) tryWholeHints() {
	for _, h := range s.hints {
		values := s.valuesIn(h)
		if values == nil {
			continue
		}
		truth, err := s.bindAll(s.variables, values).try(s.body)
		if err == nil && truth.Bool() == s.want && !s.report(values, false) {
			s.stopped = true
			return
		}
	}
}

// valuesIn returns the value that a hint has for each variable, or nil if it lacks one.
func (s *caseSearch) valuesIn(h hint) []Value {
	var values []Value
	for _, variable := range s.variables {
		s.tick(1)
		v, ok := h[variable.Name()]
		if !ok || v.sort != variable.sort || !s.holdsValue(v) {
			return nil
		}
		values = append(values, v)
	}
	return values
}

// narrow returns the box with the values of a hint, or nil if that has none for it.
func (s *caseSearch) narrow(all box, h hint) box {
	s.tick(len(all))
	narrowed := all
	for i, variable := range s.variables {
		v, ok := h[variable.Name()]
		if ok && v.sort == variable.sort {
			narrowed = narrowed.with(i, only(v))
		}
	}
	if slices.Equal(narrowed, all) {
		return nil
	}
	return narrowed
}

func (s *caseSearch) explore(b box, left allowance) {
	if s.stopped {
		return
	}
	s.spend(ErrQuantifier)
	if slices.ContainsFunc(b, func(c *cell) bool { return c.value != nil && !s.holdsValue(*c.value) }) {
		return
	}
	look := newLook(s.frame, s.variables, b)
	truth := look.at(s.body).value
	if truth != nil && truth.Bool() != s.want {
		return
	}
	smallest := s.smallestOpenCell(b)
	switch {
	case smallest < 0 && truth != nil:
		s.found(b, left.hasGuessed)
	case smallest < 0:
		s.incomplete = true
	case truth == nil && look.advice.values != nil && left.splits > 0:
		left.splits--
		s.split(b, look.advice.place, look.advice.values, left)
	case s.candidates(b[smallest]) < tooMany:
		s.goThrough(b, smallest, left)
	case left.guesses > 0:
		left.guesses--
		left.hasGuessed = true
		s.split(b, smallest, []Value{b[smallest].sample()}, left)
	default:
		s.incomplete = true
	}
}

// smallestOpenCell returns the place of a cell with several values, or -1.
func (s *caseSearch) smallestOpenCell(b box) int {
	smallest := -1
	for i, c := range b {
		if c.value == nil && (smallest < 0 || s.candidates(c) < s.candidates(b[smallest])) {
			smallest = i
		}
	}
	return smallest
}

func (s *caseSearch) split(b box, place int, values []Value, left allowance) {
	s.tick(8 * (len(values) + len(b[place].except)))
	for _, part := range b[place].splitAt(values) {
		s.explore(b.with(place, part), left)
	}
}

func (s *caseSearch) goThrough(b box, place int, left allowance) {
	c := b[place]
	for i := range s.candidates(c) {
		if s.stopped {
			return
		}
		if v := c.nth(i); c.contains(v) {
			s.explore(b.with(place, only(v)), left)
		}
	}
}

func (s *caseSearch) found(b box, isSample bool) {
	values := make([]Value, len(b))
	for i, c := range b {
		values[i] = *c.value
	}
	s.stopped = !s.report(values, isSample)
}
