package fixed

// The rows refuse a word that is too long to build. This file bounds the words of a model together.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// lettersPerElement weighs the element of a sequence, so that the largest model of those takes 1.5 GiB.
const lettersPerElement = 4

// CheckSize is the row that accepts the lengths that arithmetic has chosen, unless the words would not fit in memory.
// It leaves out those that are too long by themselves: they are never built, and may yet be refuted.
func CheckSize(p *row.Problem, out *row.Reply) {
	var total int64
	var words []*term.Term
	for _, t := range p.State.Relevant() {
		if t.Op() == term.OpVar && t.Sort().IsWord() && !t.IsFresh() {
			words = append(words, t)
			total += lettersPerItem(t) * int64(max(0, p.Position(p.Length(t))))
		}
	}
	if total <= term.MaxWordLen {
		return
	}
	sizes := make([]linear.Expr, len(words))
	for i, w := range words {
		sizes[i] = p.Length(w).Scale(num.Int(lettersPerItem(w)))
	}
	if !out.Prefer(p.Le(linear.Sum(sizes), linear.Int(term.MaxWordLen)), shortChecks) {
		out.GiveUp("a model would have more than 2^26 characters")
	}
}

func lettersPerItem(word *term.Term) int64 {
	if word.Sort().IsSeq() {
		return lettersPerElement
	}
	return 1
}
