package numerals

// This file objects to a value that one numeral cannot have, or not at its length.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// maxZeros bounds the leading zeros under which a value is shown to outgrow its length.
const maxZeros = 64

func (p *Prover) constant(n num.Rat) *term.Term { return p.rewriter.Integer(linear.Expr{Const: n}) }

func (q *inquiry) correct(n *numeral) []*certify.Fact {
	pool := q.regexes
	text := word.Numeral(n.number)
	digits := int64(len(text))
	if n.number.Sign() < 0 {
		return nil
	}
	var facts []*certify.Fact
	switch {
	case 0 <= n.length && n.length < digits:
		isLong := q.App(term.OpLe, q.Store.Int(digits), q.App(term.OpLen, n.Word))
		isSmall := q.App(term.OpLt, n.value, q.constant(word.PowerOfTen(len(text)-1)))
		facts = append(facts, q.Step("regular", n.Word, isLong, isSmall))
	case n.length > digits:
		facts = q.outgrow(n, digits)
	}
	spelled := pool.Concat(pool.Star(pool.Letter('0')), pool.Word(text))
	if pool.IsEmpty(pool.Inter(n.language, spelled)) {
		return append(facts, q.skipGap(n)...)
	}
	hasOtherLength := n.length >= 0 && pool.IsEmpty(pool.Inter(n.language, spelled, pool.Loop(pool.Any, n.length, n.length)))
	equation := q.Normal.Of(q.Eq(n.value, q.constant(n.number)))
	if facts == nil && !q.isRelevant[equation] && (hasOtherLength || q.isShifted(n)) {
		// With that atom, the language of the word follows its value.
		return []*certify.Fact{q.Step("regular", n.Word, q.Eq(equation, q.member(n.Word, spelled)))}
	}
	return facts
}

// isShifted reports that a numeral stands inside another, where a sheet cannot read its value.
func (q *inquiry) isShifted(n *numeral) bool {
	return slices.ContainsFunc(q.numerals, func(whole *numeral) bool {
		parts := rewrite.Parts(whole.Word)
		return slices.Contains(parts[:len(parts)-1], n.Word)
	})
}

// outgrow shows that a word with few leading zeros is too long for a value with that many digits.
func (q *inquiry) outgrow(n *numeral, digits int64) []*certify.Fact {
	pool := q.regexes
	positive := pool.Inter(n.language, q.rewriter.NumeralsFrom(num.Int(1)))
	var zeros int64
	for positive = pool.After(positive, []rune{'0'}); !pool.IsEmpty(positive); positive = pool.After(positive, []rune{'0'}) {
		zeros++
		if zeros > maxZeros || n.length-zeros <= digits {
			return nil
		}
	}
	if n.number.IsZero() {
		return nil
	}
	line := q.Step("value-outgrows-length", n.Word, q.Store.Int(zeros), q.Store.Int(digits))
	isZero := q.App(term.OpLe, n.value, q.Store.Int(0))
	return append(q.refinement.Conclude(n.Bound, isZero, q.Not(line.Written[0])), line)
}

// skipGap rules out all values between the two of the language that lie around the proposed one.
func (q *inquiry) skipGap(n *numeral) []*certify.Fact {
	pool := q.regexes
	from := q.rewriter.NumeralsFrom
	hasNone := func(least, most num.Rat) bool {
		return pool.IsEmpty(pool.Inter(n.language, from(least), pool.Comp(from(most.Add(num.Int(1))))))
	}
	down := furthest(n.number, func(distance num.Rat) bool { return hasNone(n.number.Sub(distance), n.number) })
	escapes := []*term.Term{q.App(term.OpLt, n.value, q.constant(n.number.Sub(down)))}
	if text, isFound := pool.Witness(pool.Inter(n.language, from(n.number))); isFound {
		larger, _ := word.Number(slices.Clip(text))
		up := furthest(larger.Sub(n.number), func(distance num.Rat) bool { return hasNone(n.number, n.number.Add(distance)) })
		escapes = append(escapes, q.App(term.OpLt, q.constant(n.number.Add(up)), n.value))
	}
	return q.refinement.Conclude(n.Bound, escapes...)
}

// furthest returns the largest distance, up to most, at which a test still holds that holds at 0.
func furthest(most num.Rat, holds func(distance num.Rat) bool) (known num.Rat) {
	// Many gaps reach all the way, or up to a short word that was found.
	for _, distance := range []num.Rat{most, most.Sub(num.Int(1))} {
		if distance.Sign() <= 0 || holds(distance) {
			return distance
		}
	}
	for known.Cmp(most) < 0 {
		middle := known.Add(most).Quo(num.Int(2)).Ceil()
		if holds(middle) {
			known = middle
		} else {
			most = middle.Sub(num.Int(1))
		}
	}
	return known
}
