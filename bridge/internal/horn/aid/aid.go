// Package aid states facts about the words in a check of a loop, which the solver would be slow to find:
// how the stretch before a cursor grows, and which letters a table holds. They are meant to be valid, but are not trusted.
package aid

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxStride is the most letters by which a cursor is taken to move in one round.
	maxStride = 4
	// maxWindows keeps the pairs of them few, and maxBranches the values of a position that holds conditions.
	maxWindows  = 12
	maxBranches = 32
	// maxTable is the size of a table for all bytes.
	maxTable = 256
)

// Aids help to decide some formulas.
type Aids struct {
	Facts []*term.Term
	// Cut may be nil.
	Cut *Cut
}

// A Cut takes a word apart at a cursor. With variables for the parts, the solver needs no arithmetic to lay windows over each other.
type Cut struct {
	// IsInside implies the Fact, which says that the Parts make up the word.
	IsInside, Fact *term.Term
	Parts          []*term.Term
}

type finder struct {
	formula.Builder
	Aids
}

// For returns the aids for some formulas.
func For(build formula.Builder, formulas ...*term.Term) Aids {
	f := &finder{Builder: build}
	var windows, reads, suffixes []*term.Term
	term.Walk(func(t *term.Term) {
		switch op := t.Op(); {
		case t.IsGround() || len(t.Loose()) > 0:
		case op == term.OpFromInt:
			f.digit(t)
		case op == term.OpAt, op == term.OpSubstr && t.Arg(2) == f.Int(1):
			f.tableLetter(t)
			reads = append(reads, t)
		case op == term.OpSuffixOf:
			suffixes = append(suffixes, t)
		case op == term.OpSubstr && !t.Arg(2).IsConst() && len(windows) < maxWindows:
			windows = append(windows, t)
		}
	}, formulas...)
	for _, short := range windows {
		for _, long := range windows {
			if short != long && short.Arg(0) == long.Arg(0) {
				f.seams(short, long)
			}
		}
	}
	for _, window := range windows {
		if window.Arg(1) == f.Int(0) {
			f.cutAfter(window, reads, suffixes)
		}
	}
	return f.Aids
}

func (f *finder) add(conclusion *term.Term, premises ...*term.Term) {
	if fact := f.Implies(f.And(premises...), conclusion); !fact.IsConst() {
		f.Facts = append(f.Facts, fact)
	}
}

func (f *finder) digit(numeral *term.Term) {
	digits := f.App(term.OpReRange, f.Str([]rune{'0'}), f.Str([]rune{'9'}))
	f.add(f.App(term.OpInRe, numeral, digits), f.Between(linear.Int(0), linear.Of(numeral.Arg(0)), linear.Int('9'-'0')))
}

func (f *finder) tableLetter(read *term.Term) {
	table := read.Arg(0)
	if !table.IsConst() || table.Sort() != term.String || len(table.Runes()) < 2 || len(table.Runes()) > maxTable {
		return
	}
	letters := f.App(term.OpReNone)
	for _, letter := range slices.Compact(slices.Sorted(slices.Values(table.Runes()))) {
		letters = f.App(term.OpReUnion, letters, f.App(term.OpToRe, f.Str([]rune{letter})))
	}
	f.add(f.App(term.OpInRe, read, letters), f.Between(linear.Int(0), linear.Of(read.Arg(1)), linear.Int(int64(len(table.Runes())-1))))
}

// seams says that one window is another with a few letters more at one end, wherever their positions may be so.
func (f *finder) seams(short, long *term.Term) {
	word, zero := short.Arg(0), linear.Int(0)
	start, count := linear.Of(short.Arg(1)), linear.Of(short.Arg(2))
	longStart, longCount := linear.Of(long.Arg(1)), linear.Of(long.Arg(2))
	isProper := f.And(f.Le(zero, longStart), f.Le(zero, count))
	leads, gains := constantsOf(start.Sub(longStart)), constantsOf(longCount.Sub(count))
	for k := int64(1); k <= maxStride; k++ {
		isLonger := f.Equal(longCount, count.Plus(k))
		if slices.Contains(leads, 0) && slices.Contains(gains, k) {
			joined := f.App(term.OpConcat, append([]*term.Term{short}, f.letters(word, start.Add(count), k)...)...)
			f.add(f.Eq(long, joined), isProper, f.Equal(longStart, start), isLonger)
			if start.Is(0) {
				f.cutAt(word, count)
			}
		}
		if slices.Contains(leads, k) && (slices.Contains(gains, k) || slices.Contains(gains, 0)) {
			joined := f.App(term.OpConcat, append(f.letters(word, longStart, k), short)...)
			reachesEnd := f.And(f.Equal(longCount, count), f.Le(f.length(word), longStart.Add(count)))
			f.add(f.Eq(long, joined), isProper, f.Equal(longStart.Plus(k), start), f.Or(isLonger, reachesEnd))
			f.cutAt(word, longStart)
		}
	}
}

// cutAfter cuts a word where a prefix ends, if a letter is read there or a suffix starts there.
func (f *finder) cutAfter(prefix *term.Term, reads, suffixes []*term.Term) {
	word, end := prefix.Arg(0), linear.Of(prefix.Arg(2))
	if slices.ContainsFunc(reads, func(read *term.Term) bool { return read.Arg(0) == word && end.Sub(linear.Of(read.Arg(1))).Is(0) }) {
		f.cutAt(word, end)
	}
	for _, isSuffix := range suffixes {
		rest := isSuffix.Arg(0)
		if f.Cut == nil && isSuffix.Arg(1) == word && rest.Op() == term.OpVar && end.Add(f.length(rest)).Sub(f.length(word)).Is(0) {
			f.Cut = &Cut{IsInside: isSuffix, Fact: f.Eq(word, f.App(term.OpConcat, prefix, rest)), Parts: []*term.Term{prefix}}
		}
	}
}

func (f *finder) length(word *term.Term) linear.Expr { return linear.Leaf(f.App(term.OpLen, word)) }

// cutAt keeps the first cut of a variable.
func (f *finder) cutAt(word *term.Term, at linear.Expr) {
	if f.Cut != nil || word.Op() != term.OpVar {
		return
	}
	before := f.App(term.OpSubstr, word, f.Int(0), f.Integer(at))
	letter := f.letters(word, at, 1)[0]
	after := f.App(term.OpSubstr, word, f.Integer(at.Plus(1)), f.Integer(f.length(word)))
	isInside := f.Between(linear.Int(0), at, f.length(word).Plus(-1))
	areJoined := f.Eq(word, f.App(term.OpConcat, before, letter, after))
	fact := f.And(areJoined, f.Equal(f.length(before), at), f.Equal(f.length(letter), linear.Int(1)))
	f.Cut = &Cut{IsInside: isInside, Fact: fact, Parts: []*term.Term{before, letter, after}}
}

func (f *finder) letters(word *term.Term, from linear.Expr, count int64) (letters []*term.Term) {
	for i := range count {
		letters = append(letters, f.App(term.OpSubstr, word, f.Integer(from.Plus(i)), f.Int(1)))
	}
	return letters
}

// constantsOf returns those that a sum becomes for some choice among the branches of its conditions.
func constantsOf(sum linear.Expr) (constants []int64) {
	todo := []linear.Expr{sum}
	for i := 0; i < min(len(todo), maxBranches); i++ {
		if n, isConstant := todo[i].Int64(); isConstant {
			constants = append(constants, n)
		}
		at := slices.IndexFunc(todo[i].Monomials, func(m linear.Monomial) bool { return m.Leaf.Op() == term.OpIte })
		if at < 0 {
			continue
		}
		m := todo[i].Monomials[at]
		rest := todo[i].AddScaled(m.Coef.Neg(), linear.Leaf(m.Leaf))
		todo = append(todo, rest.AddScaled(m.Coef, linear.Of(m.Leaf.Arg(1))), rest.AddScaled(m.Coef, linear.Of(m.Leaf.Arg(2))))
	}
	return constants
}
