package transduce

// Over few letters, a term is a table, whatever it computes. The evaluator fills the table
// in, and each run of entries that are equal, or that rise with the letter, becomes one piece.

import (
	"iter"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/theory/term"
)

// maxPieces bounds the pieces of one term on one label, each of which may become a state.
const maxPieces = 1 << 12

// A formula is a term that the evaluator can compute from its heads.
type formula struct {
	term     *term.Term
	heads    []*term.Term
	divisors []*term.Term   // where one is zero, the value is up to the model
	entries  map[rune]int64 // the values so far, if there is only one head
}

// formulaOf returns nil if the value of t may depend on anything but the given heads.
func (c *Compiler) formulaOf(t *term.Term, heads []*term.Term) *formula {
	f := &formula{term: t, entries: map[rune]int64{}}
	closed := true
	term.Walk(func(part *term.Term) {
		c.meter.Tick(4)
		switch op := part.Op(); {
		case slices.Contains(heads, part):
			f.heads = append(f.heads, part)
		case op == term.OpDiv, op == term.OpMod, op == term.OpRealDiv:
			f.divisors = append(f.divisors, part.Arg(1))
		case part.IsOpen(), op == term.OpApply, !part.IsGround() && len(part.Args()) == 0:
			closed = false
		case op == term.OpStore && !part.Sort().Index().HasKnownSize(): // the writes may cover all indices
			closed = false
		}
	}, t)
	if !closed {
		return nil
	}
	return f
}

// stepsPerModel pays for the maps of a model.
const stepsPerModel = 32

// evaluate returns the value of f with a letter for each of its heads, if all models agree on it.
func (c *Compiler) evaluate(f *formula, letters ...rune) (term.Value, bool) {
	c.meter.Tick(stepsPerModel)
	model := term.NewModel()
	model.Tick = c.meter.Tick
	for i, head := range f.heads {
		model.Set(head, term.IntValue(int64(letters[i])))
	}
	for _, t := range f.divisors {
		divisor, err := model.Eval(t)
		if err != nil || divisor.Rat().Sign() == 0 {
			return term.Value{}, false
		}
	}
	value, err := model.Eval(f.term)
	return value, err == nil
}

// constant returns the value of a term that has the same one in every model.
func (c *Compiler) constant(t *term.Term) (term.Value, bool) {
	if t.IsConst() {
		return t.Value(), true
	}
	if !t.IsGround() {
		return term.Value{}, false
	}
	value, known := c.constants[t]
	if known {
		return value, true
	}
	if f := c.formulaOf(t, nil); f != nil {
		value, known = c.evaluate(f)
	}
	if known {
		c.constants[t] = value
	}
	return value, known
}

// tabulate returns the pieces of any term, if its heads have few enough letters in l.
func (g *guards) tabulate(t *term.Term, l *fst.Label) []piece {
	f, known := g.formulas[t]
	if !known {
		f = g.formulaOf(t, g.heads)
		g.formulas[t] = f
	}
	if f == nil || len(f.heads) == 0 || g.width == 0 {
		g.failed = true
		return nil
	}
	slices.SortStableFunc(f.heads, g.byLetters(l))
	return g.rows(f, l, nil)
}

// rows tabulates f, given the letters of its first heads.
func (g *guards) rows(f *formula, l *fst.Label, letters []rune) (pieces []piece) {
	if len(letters) == len(f.heads)-1 {
		return g.row(f, l, letters)
	}
	for letter, part := range g.eachLetter(f.heads[len(letters)], l) {
		pieces = append(pieces, g.rows(f, part, append(letters, letter))...)
	}
	return pieces
}

// A run is a stretch of a row, in which each value exceeds the one before by the slope, 0 or 1.
type run struct {
	lo, hi rune
	first  int64
	slope  int64
}

// extend adds the next value to r, if it fits.
func (r *run) extend(value int64, mayRise bool) bool {
	if r.lo == r.hi && mayRise && value == r.first+1 {
		r.slope = 1
	}
	if value != r.first+r.slope*int64(r.hi+1-r.lo) {
		return false
	}
	r.hi++
	return true
}

// row tabulates f, given the letters of all heads but the last.
func (g *guards) row(f *formula, l *fst.Label, letters []rune) (pieces []piece) {
	head := f.heads[len(letters)]
	lo, hi := l.Range(g.tape(head))
	last := max(lo, min(hi, g.alikeFrom(f.term, head)))
	g.failed = g.failed || last-lo >= g.width
	var runs []run
	for c := lo; c <= last && !g.failed; c++ {
		value := g.entry(f, append(letters, c))
		isAlike := c == last && last < hi
		if len(runs) == 0 || isAlike || !runs[len(runs)-1].extend(value, f.term.Sort() != term.Bool) {
			runs = append(runs, run{lo: c, hi: c, first: value})
		}
		g.failed = g.failed || len(runs) > maxPieces
	}
	if g.failed {
		return nil
	}
	runs[len(runs)-1].hi = hi
	for _, r := range runs {
		g.meter.Tick(24)
		value := linear.Int(r.first)
		if r.slope == 1 {
			value = linear.Leaf(head).Plus(r.first - int64(r.lo))
		}
		pieces = append(pieces, piece{l.Within(g.tape(head), r.lo, r.hi), value})
	}
	return pieces
}

func (g *guards) entry(f *formula, letters []rune) int64 {
	g.meter.Tick(2)
	number, known := f.entries[letters[0]]
	if known {
		return number
	}
	value, fixed := g.evaluate(f, letters...)
	number, fits := asNumber(value)
	if !fixed || !fits {
		g.failed = true
	} else if len(letters) == 1 {
		f.entries[letters[0]] = number
	}
	return number
}

// alikeFrom returns a letter from which on t does not change with the head. A search
// for the head in a constant has one, and so is a table over the whole alphabet.
func (g *guards) alikeFrom(t, head *term.Term) rune {
	if t.Op() != term.OpContains && t.Op() != term.OpIndexOf && t.Op() != term.OpLastIndexOf {
		return beyondLetters
	}
	text, isConstant := g.constant(t.Arg(0))
	needle := t.Arg(1)
	isHead := needle.Op() == term.OpFromCode && needle.Arg(0) == head
	hasOpenStart := t.Op() == term.OpIndexOf && !t.Arg(2).IsGround()
	if !isConstant || !isHead || hasOpenStart || text.Len() == 0 {
		return beyondLetters
	}
	return slices.Max(text.Runes()) + 1
}

func (g *guards) tape(head *term.Term) int { return slices.Index(g.heads, head) }

// byLetters orders heads by how many letters l allows them.
func (g *guards) byLetters(l *fst.Label) func(a, b *term.Term) int {
	letters := func(head *term.Term) int {
		lo, hi := l.Range(g.tape(head))
		return int(hi - lo)
	}
	return func(a, b *term.Term) int { return letters(a) - letters(b) }
}

// eachLetter yields the letters of a head, with the part of l that has each. It fails if they are too many.
func (g *guards) eachLetter(head *term.Term, l *fst.Label) iter.Seq2[rune, *fst.Label] {
	return func(yield func(rune, *fst.Label) bool) {
		lo, hi := l.Range(g.tape(head))
		g.failed = g.failed || hi-lo >= min(g.width, maxPieces)
		for c := lo; c <= hi && !g.failed; c++ {
			g.meter.Tick(24)
			if !yield(c, l.Within(g.tape(head), c, c)) {
				return
			}
		}
	}
}
