// Package regex implements hash-consed regular expressions with intersection,
// complement and counted loops, explored lazily by partial derivatives.
//
// The constructors normalise enough for an expression to have finitely many
// derivatives. No automaton is built to find one word, so (_ re.loop 1000 2000)
// costs only the states that a search visits.
package regex

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A Kind is the operator at the root of an expression.
type Kind uint8

// The kinds.
const (
	None Kind = iota
	Epsilon
	Class   // one letter of a set
	Literal // a long word; short ones are concatenations of classes
	Concat  // two parts, of which the first is no concatenation
	Union
	Inter
	Comp
	Loop
)

// Infinite stands for no upper bound on a loop or a length.
const Infinite = math.MaxInt64 / 4

// A Regex is an immutable expression of one [Pool].
type Regex struct {
	kind     Kind
	nullable bool
	plain    bool // without intersection and complement, so not empty, with exact length bounds
	life     life
	factors  int32 // of a concatenation, less one
	id       int32
	set      charset.Set
	word     []rune
	parts    []*Regex
	lo, hi   int64 // of a loop
	count    int64 // the largest finite bound of any loop in it
	min, max int64 // bounds on the lengths of its words

	stride    int64
	next, det []Edge
	automaton *nfa.NFA
	spelling  *term.Term
	alone     charset.Set
}

// Kind returns the operator at the root.
func (r *Regex) Kind() Kind { return r.kind }

// ID returns a number that is unique in the pool.
func (r *Regex) ID() int { return int(r.id) }

// Parts returns the operands.
func (r *Regex) Parts() []*Regex { return r.parts }

// Set returns the letters of a class.
func (r *Regex) Set() charset.Set { return r.set }

// Nullable reports whether the empty word matches.
func (r *Regex) Nullable() bool { return r.nullable }

// Bounds returns numbers between which the length of every word lies. Both saturate:
// if least is [Infinite] the shortest word may be longer, and if most is, there is no bound.
func (r *Regex) Bounds() (least, most int64) { return r.min, r.max }

// Counts returns how often a loop repeats its part, at least and at most.
func (r *Regex) Counts() (least, most int64) { return r.lo, r.hi }

// LargestCount returns the largest finite bound of any loop in r.
func (r *Regex) LargestCount() int64 { return r.count }

// Stride returns a number that divides the length of every word less the lower
// of its Bounds. It is 0 if all words have that length.
func (r *Regex) Stride() int64 {
	switch {
	case r.min == r.max && r.max < Infinite:
		return 0
	case r.stride == 0:
		r.stride = r.strideOfParts()
	}
	return r.stride
}

// hasExactMin reports that min is the length of some word, and no mere bound.
func (r *Regex) hasExactMin() bool { return r.plain && r.min < Infinite }

func (r *Regex) strideOfParts() int64 {
	if !r.hasExactMin() {
		return 1
	}
	stride := int64(0)
	for _, part := range r.parts {
		if !part.hasExactMin() {
			return 1
		}
		stride = num.GCD64(stride, part.Stride())
		if r.kind == Union {
			stride = num.GCD64(stride, part.min-r.min)
		} else if r.kind == Loop && r.lo < r.hi {
			stride = num.GCD64(stride, part.min)
		}
	}
	return stride
}

// Repeats returns the letters and the bounds of an expression that only
// restricts which letters occur, and how many.
func (r *Regex) Repeats() (letters charset.Set, ok bool) {
	switch {
	case r.kind == Class:
		return r.set, true
	case r.kind == Loop && r.parts[0].kind == Class:
		return r.parts[0].set, true
	}
	return nil, r.kind == Epsilon
}

// IsStar reports whether r is a loop without bounds.
func (r *Regex) IsStar() bool { return r.kind == Loop && r.lo == 0 && r.hi == Infinite }

// OnlyWord returns the word of an expression that spells just one.
func (r *Regex) OnlyWord() ([]rune, bool) {
	if r.min != r.max {
		return nil, false
	}
	word := []rune{}
	for _, f := range r.Factors() {
		if c, ok := f.set.Only(); ok {
			word = append(word, c)
		} else if f.kind == Literal {
			word = append(word, f.word...)
		} else {
			return nil, false
		}
	}
	return word, true
}

// Factors returns the parts of a concatenation, r itself, or nothing for the empty word.
func (r *Regex) Factors() []*Regex {
	var factors []*Regex
	for ; r.kind == Concat; r = r.parts[1] {
		factors = append(factors, r.parts[0])
	}
	if r.kind == Epsilon {
		return factors
	}
	return append(factors, r)
}

// A Pool interns expressions. It belongs to one goroutine.
type Pool struct {
	// None, Epsilon, Any and All match nothing, the empty word, one letter and everything.
	None, Epsilon, Any, All *Regex

	meter    *budget.Meter
	automata *nfa.Pool
	interned map[string]*Regex
	concats  map[[2]int32]*Regex
	terms    map[*term.Term]*Regex
	letters  [128]*Regex
	count    int32
	key      []byte
}

// NewPool returns a pool whose operations tick meter.
func NewPool(meter *budget.Meter) *Pool {
	p := &Pool{meter: meter, interned: map[string]*Regex{}, concats: map[[2]int32]*Regex{}, terms: map[*term.Term]*Regex{}}
	p.None = p.add(Regex{kind: None, min: Infinite, life: dead})
	p.Epsilon = p.add(Regex{kind: Epsilon, nullable: true, plain: true})
	p.Any = p.Class(charset.All())
	p.All = p.Star(p.Any)
	return p
}

// Size returns the number of expressions made so far.
func (p *Pool) Size() int { return int(p.count) }

// Automata returns the pool that holds the results of [Pool.Automaton].
func (p *Pool) Automata() *nfa.Pool {
	if p.automata == nil {
		p.automata = nfa.NewPool(p.meter)
	}
	return p.automata
}

func (p *Pool) add(r Regex) *Regex {
	r.id = p.count
	p.count++
	r.count = r.lo
	if r.hi < Infinite {
		r.count = r.hi
	}
	for _, part := range r.parts {
		r.count = max(r.count, part.count)
	}
	if r.plain || r.nullable {
		r.life = alive
	}
	return &r
}

func (p *Pool) intern(r Regex) *Regex {
	key := binary.AppendUvarint(binary.AppendUvarint(append(p.key[:0], byte(r.kind)), uint64(r.lo)), uint64(r.hi))
	for _, part := range r.parts {
		key = binary.AppendUvarint(key, uint64(part.id))
	}
	for _, s := range r.set {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(s.Lo)), uint64(s.Hi))
	}
	for _, c := range r.word {
		key = binary.AppendUvarint(key, uint64(c))
	}
	p.key = key
	known := p.interned[string(key)]
	if known == nil {
		known = p.add(Regex{
			kind: r.kind, nullable: r.nullable, plain: r.plain, lo: r.lo, hi: r.hi, min: r.min, max: r.max,
			set: slices.Clone(r.set), word: slices.Clone(r.word), parts: slices.Clone(r.parts),
		})
		p.interned[string(key)] = known
	}
	return known
}
