// Package marked implements regular relations between a word and positions in it, as in Büchi's
// decision procedure for the monadic logic of words.
//
// A [Mark] names a position. An automaton reads the word with a gap before and after each letter, and the code
// of a gap has a bit for each mark that lies there. A relation without marks is a plain language, with no gaps.
package marked

import (
	"iter"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A Mark is a position: the number of letters before it.
type Mark int

// The two ends of the word. They take no bit.
const (
	Start Mark = -1
	End   Mark = -2
)

// maxMarks is the number of bits that a code point has room for.
const maxMarks = 17

// A Relation is a set of words with a position for each of some marks. It leaves all other marks free.
type Relation struct {
	marks []Mark // sorted; their indices are their bits
	words *nfa.NFA
}

// IsEmpty reports whether r holds of no word.
func (r Relation) IsEmpty() bool { return r.words.IsEmpty() }

func (r Relation) isAll() bool { return len(r.marks) == 0 && r.words.IsAll() }

// bit returns 0 for an end of the word, and for a mark that r leaves free.
func (r Relation) bit(m Mark) rune {
	if i, isFound := slices.BinarySearch(r.marks, m); isFound {
		return 1 << i
	}
	return 0
}

// bits translates the code of a gap of another relation.
func (r Relation) bits(from Relation, gap rune) (code rune) {
	for i, m := range from.marks {
		if gap>>i&1 != 0 {
			code |= r.bit(m)
		}
	}
	return code
}

// A Pool makes relations. It belongs to one goroutine.
type Pool struct {
	automata *nfa.Pool
	meter    *budget.Meter
	borders  Mark
}

// NewPool returns a pool in whose relations the marks from 0 to borders-1 lie in that order.
func NewPool(automata *nfa.Pool, borders int) *Pool {
	return &Pool{automata: automata, meter: automata.Meter(), borders: Mark(borders)}
}

// Constant returns the relation that holds always or never.
func (p *Pool) Constant(holds bool) Relation {
	if holds {
		return Relation{words: p.automata.All()}
	}
	return Relation{words: p.automata.Empty()}
}

// over returns a relation on some marks that has no automaton yet.
func (p *Pool) over(marks []Mark) Relation {
	marks = slices.DeleteFunc(marks, func(m Mark) bool { return m == Start || m == End })
	slices.Sort(marks)
	marks = slices.Compact(marks)
	if len(marks) > maxMarks {
		p.meter.Abandon()
	}
	return Relation{marks: marks}
}

// isGap reports whether a state of an automaton with gaps reads one next. Its words start and end with a gap.
func isGap(a *nfa.NFA, q nfa.State) bool { return a.Distance(q)%2 == 1 }

func gap(code rune) charset.Range { return charset.Range{Lo: code, Hi: code} }

// gaps yields the code and the target of each edge of a state that reads a gap.
func gaps(a *nfa.NFA, q nfa.State) iter.Seq2[rune, nfa.State] {
	return func(yield func(rune, nfa.State) bool) {
		for _, e := range a.Edges(q) {
			for code := e.Label.Lo; code <= e.Label.Hi; code++ {
				if !yield(code, e.To) {
					return
				}
			}
		}
	}
}

// withGaps returns the automaton of r, with gaps even if it has no marks.
func (p *Pool) withGaps(r Relation) *nfa.NFA {
	if len(r.marks) > 0 {
		return r.words
	}
	return p.automata.Reduce(p.row(r, []Piece{{From: Start, To: End}}, r.words))
}

// finish gives r an automaton with gaps.
func (p *Pool) finish(r Relation, g *nfa.Graph) Relation {
	r.words = p.automata.Reduce(g)
	if r.IsEmpty() {
		return p.Constant(false)
	}
	if len(r.marks) == 0 {
		return p.recode(r, r)
	}
	return r
}

// Keep returns what r says of some marks, wherever the others lie.
func (p *Pool) Keep(r Relation, isKept func(Mark) bool) Relation {
	kept := Relation{marks: slices.DeleteFunc(slices.Clone(r.marks), func(m Mark) bool { return !isKept(m) })}
	if len(kept.marks) == len(r.marks) {
		return r
	}
	return p.recode(r, kept)
}

// recode gives the gaps of r the codes of a relation on some of its marks.
func (p *Pool) recode(r, fewer Relation) Relation {
	var b nfa.Builder
	for q := range nfa.State(r.words.Size()) {
		b.State(r.words.Final(q))
		if !isGap(r.words, q) {
			for _, e := range r.words.Edges(q) {
				b.Builder.Edge(q, e.Label, e.To)
			}
			continue
		}
		for code, to := range gaps(r.words, q) {
			if len(fewer.marks) == 0 {
				b.EmptyMove(q, to)
			} else {
				b.Builder.Edge(q, gap(fewer.bits(r, code)), to)
			}
		}
	}
	fewer.words = p.automata.Finish(&b)
	return fewer
}

// A pair is a state of a product.
type pair struct {
	left, right nfa.State
	borders     rune // the bits of those that have been passed
}

// And returns the relation that both hold.
func (p *Pool) And(r, s Relation) Relation {
	switch {
	case r.IsEmpty() || s.isAll():
		return r
	case s.IsEmpty() || r.isAll():
		return s
	case slices.Equal(r.marks, s.marks):
		return Relation{r.marks, p.automata.Intersect(r.words, s.words)}
	}
	both := p.over(slices.Concat(r.marks, s.marks))
	shared := both.bits(r, -1) & both.bits(s, -1)
	borderCount, _ := slices.BinarySearch(both.marks, p.borders)
	left, right := p.withGaps(r), p.withGaps(s)
	product, _ := automaton.Explore(p.meter, pair{}, func(x *automaton.Explorer[pair, charset.Range], at pair) bool {
		p.meter.Tick(len(left.Edges(at.left)) * len(right.Edges(at.right)))
		if !isGap(left, at.left) {
			meetLetters(x, left, right, at)
			return left.Final(at.left) && right.Final(at.right)
		}
		for leftGap, leftTo := range gaps(left, at.left) {
			for rightGap, rightTo := range gaps(right, at.right) {
				p.meter.Tick(1)
				a, b := both.bits(r, leftGap), both.bits(s, rightGap)
				passed := (at.borders | a | b) & (1<<borderCount - 1)
				isInOrder := passed&(passed+1) == 0
				if isInOrder && a&shared == b&shared {
					x.Edge(gap(a|b), pair{leftTo, rightTo, passed})
				}
			}
		}
		return false
	})
	return p.finish(both, product)
}

func meetLetters(x *automaton.Explorer[pair, charset.Range], left, right *nfa.NFA, at pair) {
	for _, e := range left.Edges(at.left) {
		for _, f := range right.Edges(at.right) {
			if letters, meet := e.Label.Meet(f.Label); meet {
				x.Edge(letters, pair{e.To, f.To, at.borders})
			}
		}
	}
}

// Or returns the relation that one of the two holds.
func (p *Pool) Or(r, s Relation) Relation {
	switch {
	case r.IsEmpty() || s.isAll():
		return s
	case s.IsEmpty() || r.isAll():
		return r
	}
	r = p.naming(r, s.marks)
	s = p.naming(s, r.marks)
	return Relation{r.marks, p.automata.Union(r.words, s.words)}
}

// naming returns r with a bit for each of the marks.
func (p *Pool) naming(r Relation, marks []Mark) Relation {
	for _, m := range marks {
		if m != Start && m != End && r.bit(m) == 0 {
			r = p.And(r, p.InOrder(Start, m))
		}
	}
	return r
}
