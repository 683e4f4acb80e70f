// Package regular is the checker's kernel for regular languages. It has expressions of its own, with
// derivatives (Brzozowski 1964, Antimirov 1996), and reads formulas about one word as such expressions.
package regular

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// A Kind is the operator at the root of an expression.
type Kind uint8

// The kinds.
const (
	None Kind = iota
	Epsilon
	Class  // one of some letters
	Concat // two parts, of which the first is no concatenation
	Union
	Inter
	Comp
	Loop // from Lo to Hi words of its part
)

// Unbounded stands for no upper bound on a loop or a length. Twice as much still fits an int64.
const Unbounded = math.MaxInt64 / 4

// An Expr belongs to one [Pool], and may not be changed. If two are the same pointer, they have the same words.
type Expr struct {
	Kind     Kind
	Nullable bool // it has the empty word
	Parts    []*Expr
	Letters  Letters
	Lo, Hi   int64
	// No word is shorter than Least or, unless that is Unbounded, longer than Most.
	Least, Most int64
	// ID depends on the order in which expressions were made, so the clause of a step may not depend on it.
	ID int

	depth   int
	isHuge  bool // it holds a loop with a huge bound
	borders []rune
}

// A Pool makes expressions, and keeps one copy of each.
type Pool struct {
	*kernel.Context
	// None, Epsilon, Any and All match nothing, the empty word, one letter and everything.
	None, Epsilon, Any, All *Expr

	interned    map[string]*Expr
	terms       map[*term.Term]*Expr
	derivatives map[step][]*Expr
	reversed    map[*Expr]*Expr
}

// NewPool returns a pool that tells the context of its work.
func NewPool(c *kernel.Context) *Pool {
	p := &Pool{
		Context: c, interned: map[string]*Expr{}, terms: map[*term.Term]*Expr{},
		derivatives: map[step][]*Expr{}, reversed: map[*Expr]*Expr{},
	}
	p.None = p.intern(Expr{Kind: None, Least: Unbounded})
	p.Epsilon = p.intern(Expr{Kind: Epsilon, Nullable: true})
	p.Any = p.Class(Between(0, term.MaxChar))
	p.All = p.Loop(p.Any, 0, Unbounded)
	return p
}

func (p *Pool) intern(e Expr) *Expr {
	p.Tick(8 + len(e.Parts) + len(e.Letters))
	key := append(make([]byte, 0, 64), byte(e.Kind))
	key = binary.AppendVarint(key, e.Lo)
	key = binary.AppendVarint(key, e.Hi)
	key = appendIDs(key, e.Parts)
	for _, border := range e.Letters {
		key = binary.AppendVarint(key, int64(border))
	}
	if known := p.interned[string(key)]; known != nil {
		return known
	}
	made := e
	made.ID = len(p.interned)
	made.isHuge = isHuge(e.Lo) || isHuge(e.Hi)
	for i, part := range e.Parts {
		made.isHuge = made.isHuge || part.isHuge
		if e.Kind == Concat && i == 1 { // tails are walked by loops
			made.depth = max(made.depth, part.depth)
		} else {
			made.depth = max(made.depth, part.depth+1)
		}
	}
	kernel.Require(made.depth <= kernel.MaxDepth, "a regular expression is nested too deeply")
	p.interned[string(key)] = &made
	return &made
}

func appendIDs(key []byte, list []*Expr) []byte {
	for _, e := range list {
		key = binary.AppendVarint(key, int64(e.ID))
	}
	return key
}

func byID(a, b *Expr) int { return a.ID - b.ID }

// asSet sorts a list in place, and drops repetitions.
func asSet(list []*Expr) []*Expr {
	slices.SortFunc(list, byID)
	return slices.Compact(list)
}

func has(set []*Expr, e *Expr) bool {
	_, found := slices.BinarySearchFunc(set, e, byID)
	return found
}

// Operands returns the set of parts of a union or an intersection, if e is of that kind, and else just e.
func (e *Expr) Operands(kind Kind) []*Expr {
	if e.Kind == kind {
		return e.Parts
	}
	return []*Expr{e}
}

// Split returns the first factor of e, and the rest.
func (p *Pool) Split(e *Expr) (head, tail *Expr) {
	if e.Kind == Concat {
		return e.Parts[0], e.Parts[1]
	}
	return e, p.Epsilon
}

// Factors returns what e is the concatenation of.
func (p *Pool) Factors(e *Expr) (factors []*Expr) {
	for e != p.Epsilon {
		p.Tick(1)
		head, tail := p.Split(e)
		factors = append(factors, head)
		e = tail
	}
	return factors
}

// Letters is a set, given by the rising letters at which it begins and ends in turn.
type Letters []rune

// Between returns the letters from lo to hi, as far as there are such.
func Between(lo, hi rune) Letters {
	lo, hi = max(lo, 0), min(hi, term.MaxChar)
	if lo > hi {
		return nil
	}
	return Letters{lo, hi + 1}
}

// Has reports whether c is in the set.
func (s Letters) Has(c rune) bool {
	passed, _ := slices.BinarySearch(s, c+1)
	return passed%2 == 1
}

// Where returns the letters for which keep holds, given whether they are in s and in other.
func (s Letters) Where(other Letters, keep func(inS, inOther bool) bool) (result Letters) {
	borders := slices.Concat(s, other, Letters{0, term.MaxChar + 1})
	slices.Sort(borders)
	for _, c := range borders {
		isKept := c <= term.MaxChar && keep(s.Has(c), other.Has(c))
		if isOpen := len(result)%2 == 1; isKept != isOpen {
			result = append(result, c)
		}
	}
	return result
}

// Complement returns all other letters.
func (s Letters) Complement() Letters { return s.Where(nil, func(in, _ bool) bool { return !in }) }
