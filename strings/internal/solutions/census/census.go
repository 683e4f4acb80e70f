// Package census counts and numbers the words of a deterministic automaton, up to a length.
package census

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxDigits bounds the machine words of one count: some 600,000 decimal digits, which take a second to print.
	maxDigits = 1 << 15
	// maxTable bounds the machine words of a list, to 512 MiB.
	maxTable = 1 << 26
	// wordsPerNumber is what a number takes beside its digits.
	wordsPerNumber = 6
)

// A row gives, by state, the number of words up to some length that it accepts.
type row []big.Int

// rows visits the row of each length up to maxLen, but stops once they no longer change.
func rows(meter *budget.Meter, dfa *nfa.Graph, maxLen int64, visit func(row)) {
	last := make(row, dfa.Size())
	for length := int64(0); length <= maxLen; length++ {
		next := longer(meter, dfa, last)
		if length > 0 && slices.EqualFunc(last, next, func(a, b big.Int) bool { return a.Cmp(&b) == 0 }) {
			return
		}
		hasCycle := length > int64(dfa.Size())
		if hasCycle && maxLen > term.MaxWordLen || len(next[0].Bits()) > maxDigits {
			meter.Abandon()
		}
		visit(next)
		last = next
	}
}

// longer returns the row for one letter more.
func longer(meter *budget.Meter, dfa *nfa.Graph, last row) row {
	next := make(row, len(last))
	var words big.Int
	for q := range nfa.State(dfa.Size()) {
		meter.Tick(2)
		if dfa.Final(q) {
			next[q].SetInt64(1)
		}
		for _, e := range dfa.Edges(q) {
			meter.Tick(2 + len(last[e.To].Bits())/8)
			next[q].Add(&next[q], through(&words, e, last))
		}
	}
	return next
}

// through sets n to the number of words that begin with an edge and go on with one of a row.
func through(n *big.Int, e nfa.Edge, rest row) *big.Int {
	return n.Mul(&rest[e.To], big.NewInt(int64(e.Label.Hi-e.Label.Lo+1)))
}

// Count returns the number of words of at most maxLen letters.
func Count(meter *budget.Meter, dfa *nfa.Graph, maxLen int64) *big.Int {
	count := new(big.Int)
	rows(meter, dfa, maxLen, func(r row) { count.Set(&r[0]) })
	return count
}

// A List holds the words up to a length, in lexicographic order.
type List struct {
	dfa  *nfa.Graph
	rows []row // by length
}

// NewList returns the list of the words of at most maxLen letters, which must not be negative.
func NewList(meter *budget.Meter, dfa *nfa.Graph, maxLen int64) *List {
	l := &List{dfa: dfa}
	size := 0
	rows(meter, dfa, maxLen, func(r row) {
		for i := range r {
			size += wordsPerNumber + len(r[i].Bits())
		}
		if size > maxTable {
			meter.Abandon()
		}
		l.rows = append(l.rows, r)
	})
	return l
}

// Len returns the number of words. The caller must not change it.
func (l *List) Len() *big.Int { return &l.rows[len(l.rows)-1][0] }

// At returns the word with an index, from 0 and below [List.Len].
func (l *List) At(index *big.Int) []rune {
	var word []rune
	var words, letter big.Int
	index = new(big.Int).Set(index)
	one := big.NewInt(1)
	for q := nfa.State(0); !l.dfa.Final(q) || index.Sign() > 0; {
		if l.dfa.Final(q) {
			index.Sub(index, one)
		}
		rest := l.rows[len(l.rows)-2-len(word)]
		edges := l.dfa.Edges(q)
		for index.Cmp(through(&words, edges[0], rest)) >= 0 {
			index.Sub(index, &words)
			edges = edges[1:]
		}
		q = edges[0].To
		letter.QuoRem(words.Set(index), &rest[q], index)
		word = append(word, edges[0].Label.Lo+rune(letter.Int64()))
	}
	return word
}
