package rewrite

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// Digit returns the language of one decimal digit.
func (r *Rewriter) Digit() *regex.Regex { return r.digitsFrom('0') }

func (r *Rewriter) digitsFrom(lo rune) *regex.Regex {
	if lo > '9' {
		return r.Regexes.None
	}
	return r.Regexes.Class(charset.Set{{Lo: lo, Hi: '9'}})
}

// Numerals returns the words that spell a number.
func (r *Rewriter) Numerals() *regex.Regex { return r.Regexes.Loop(r.Digit(), 1, regex.Infinite) }

// CodesUpTo returns the words whose code is at most n. That of all words but letters is -1.
func (r *Rewriter) CodesUpTo(n num.Rat) *regex.Regex {
	p := r.Regexes
	switch {
	case n.Cmp(num.Int(-1)) < 0:
		return p.None
	case n.Cmp(num.Int(charset.Max)) >= 0:
		return p.All
	}
	code, _ := n.Int64()
	return p.Comp(p.Class(charset.Set{{Lo: rune(code) + 1, Hi: charset.Max}}))
}

// NumeralsFrom returns the words that spell a number of at least n, which must not be negative.
func (r *Rewriter) NumeralsFrom(n num.Rat) *regex.Regex {
	if n.IsZero() {
		return r.Numerals()
	}
	p, text := r.Regexes, word.Numeral(n)
	sameLength := p.Epsilon
	for i, c := range slices.Backward(text) {
		anyRest := p.Loop(r.Digit(), int64(len(text)-1-i), int64(len(text)-1-i))
		if sameLength == anyRest {
			sameLength = p.Concat(r.digitsFrom(c), anyRest)
		} else {
			sameLength = p.Union(p.Concat(r.digitsFrom(c+1), anyRest), p.Concat(p.Letter(c), sameLength))
		}
		if c == '0' && !slices.ContainsFunc(text[i:], func(d rune) bool { return d != '0' }) {
			sameLength = p.Loop(r.Digit(), int64(len(text)-i), int64(len(text)-i))
		}
	}
	longer := p.Concat(r.digitsFrom('1'), p.Loop(r.Digit(), int64(len(text)), regex.Infinite))
	return p.Concat(p.Star(p.Letter('0')), p.Union(sameLength, longer))
}

func (r *Rewriter) conversion(op term.Op, arg *term.Term) *term.Term {
	missing, start := r.Int(-1), linear.Int(0)
	if arg.IsConst() {
		return r.convertConstant(op, arg)
	}
	switch {
	case arg.Op() == term.OpIte && arg.Arg(1).IsConst() && arg.Arg(2).IsConst():
		return r.Ite(arg.Arg(0), r.Make(op, arg.Arg(1)), r.Make(op, arg.Arg(2)))
	case op == term.OpToCode && arg.Op() == term.OpFromCode:
		return r.Ite(r.Between(start, linear.Of(arg.Arg(0)), linear.Int(term.MaxChar)), arg.Arg(0), missing)
	case op == term.OpToCode && r.atLeast(r.Length(arg), linear.Int(2)):
		return missing
	case op == term.OpToInt && arg.Op() == term.OpFromInt:
		return r.Ite(r.Le(start, linear.Of(arg.Arg(0))), arg.Arg(0), missing)
	case op == term.OpToInt && r.IsShort(arg):
		digit := linear.Of(r.Make(term.OpToCode, arg)).Plus(-'0')
		return r.Ite(r.Between(start, digit, linear.Int(9)), r.Integer(digit), missing)
	case op == term.OpToInt && arg.Op() == term.OpConcat:
		return r.valueOfParts(arg.Args())
	case op == term.OpToInt && arg.Op() == term.OpIte && IsPrinted(arg):
		return r.Ite(arg.Arg(0), r.Make(op, arg.Arg(1)), r.Make(op, arg.Arg(2)))
	}
	return nil
}

// maxPrintedCases bounds the conditionals that IsPrinted looks through. Padding has one for each width.
const maxPrintedCases = 20

// IsPrinted reports that s is a constant or a printed number, perhaps padded, or a choice among such.
// The value of such a word needs no conversion.
func IsPrinted(s *term.Term) bool {
	pending := []*term.Term{s}
	for cases := 0; len(pending) > 0; pending = pending[1:] {
		switch t := pending[0]; {
		case t.IsConst() || t.Op() == term.OpFromInt:
		case t.Op() == term.OpConcat && len(t.Args()) == 2 && isZeros(t.Arg(0)):
			pending = append(pending, t.Arg(1))
		case t.Op() == term.OpIte && cases < maxPrintedCases:
			cases++
			pending = append(pending, t.Arg(1), t.Arg(2))
		default:
			return false
		}
	}
	return true
}

// isZeros reports that s is a run of zeros, or a choice of two.
func isZeros(s *term.Term) bool {
	if s.Op() == term.OpIte {
		return s.Arg(1).IsConst() && s.Arg(2).IsConst() && isZeros(s.Arg(1)) && isZeros(s.Arg(2))
	}
	return s.IsConst() && !slices.ContainsFunc(s.Runes(), func(c rune) bool { return c != '0' })
}

// maxShiftedText bounds the constant at the end of a numeral that becomes a coefficient.
const maxShiftedText = 8

// valueOfParts takes the constants out of the value of a concatenation: other letters, leading zeros and last digits.
func (r *Rewriter) valueOfParts(parts []*term.Term) *term.Term {
	missing := r.Int(-1)
	if slices.ContainsFunc(parts, func(part *term.Term) bool { return part.IsConst() && !word.IsNumeral(part.Runes()) }) {
		return missing
	}
	first, last := parts[0], parts[len(parts)-1]
	if isZeros(first) {
		rest := r.Concat(term.String, parts[1:]...)
		return r.Ite(r.IsEmpty(rest), r.Make(term.OpToInt, first), r.Make(term.OpToInt, rest))
	}
	if !last.IsConst() || len(last.Runes()) > maxShiftedText {
		return nil
	}
	rest := r.Concat(term.String, parts[:len(parts)-1]...)
	high, low := linear.Of(r.Make(term.OpToInt, rest)), r.Make(term.OpToInt, last)
	joined := r.Integer(linear.Of(low).AddScaled(word.PowerOfTen(len(last.Runes())), high))
	return r.Ite(r.Le(linear.Int(0), high), joined, r.Ite(r.IsEmpty(rest), low, missing))
}

func (r *Rewriter) convertConstant(op term.Op, arg *term.Term) *term.Term {
	switch op {
	case term.OpToCode:
		if text := arg.Runes(); len(text) == 1 {
			return r.Int(int64(text[0]))
		}
		return r.Int(-1)
	case term.OpFromCode:
		if code, ok := arg.Int64(); ok && 0 <= code && code <= term.MaxChar {
			return r.Str([]rune{rune(code)})
		}
		return r.Empty(term.String)
	case term.OpFromInt:
		return r.Str(word.Numeral(linear.Number(arg.Value())))
	}
	r.Meter.Tick(len(arg.Runes()))
	n, ok := word.Number(arg.Runes())
	if !ok {
		r.Meter.Stop(term.ErrTooLarge)
	}
	return r.Integer(linear.Expr{Const: n})
}

// maxComparedWords bounds, in machine words, the constants whose numerals become a language.
const maxComparedWords = 32

// comparison rewrites an arithmetic atom, in normal form, about one string function.
func (r *Rewriter) comparison(atom *term.Term) *term.Term {
	x, c, isEq := atom.Arg(0), linear.Number(atom.Arg(1).Value()), atom.Op() == term.OpEq
	if len(lowerBounds(x)) > 0 && c.Cmp(num.Int(-1)) < 0 {
		return r.Bool(false)
	}
	switch x.Op() {
	case term.OpIndexOf:
		if c.Is(-1) && x.Arg(2) == r.Int(0) {
			return r.Not(r.Make(term.OpContains, x.Arg(0), x.Arg(1)))
		}
	case term.OpToInt:
		p := r.Regexes
		switch {
		case c.Words() > maxComparedWords:
		case isEq && c.Sign() >= 0:
			return r.Member(x.Arg(0), p.Concat(p.Star(p.Letter('0')), p.Word(word.Numeral(c))))
		default:
			return r.Not(r.Member(x.Arg(0), r.NumeralsFrom(c.Add(num.Int(1)))))
		}
	case term.OpAdd:
		if c.IsZero() && !isEq {
			if split := r.allEmpty(linear.Of(x)); split != nil {
				return split
			}
		}
	}
	return atom
}

// allEmpty splits the claim that a sum of lengths is zero.
func (r *Rewriter) allEmpty(sum linear.Expr) *term.Term {
	var claims []*term.Term
	for _, m := range sum.Monomials {
		if m.Leaf.Op() != term.OpLen || m.Coef.Sign() < 0 {
			return nil
		}
		claims = append(claims, r.Le(linear.Leaf(m.Leaf), linear.Int(0)))
	}
	return r.And(claims...)
}
