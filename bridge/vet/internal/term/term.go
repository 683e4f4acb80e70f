// Package term holds the symbolic values of Go code: formulas, integers and texts.
//
// Unlike the library's terms they are hash-consed, fold constants, and know their range. That keeps most of
// Go's wrapping, aliasing and slicing out of the queries. Package query turns them into the library's terms.
//
// Indexing and slicing are partial: out of range, the result is unspecified.
package term

import (
	"encoding/binary"
	"math"
	"math/big"
)

// Sort is the type of a term.
type Sort uint8

// The sorts. A text is a sequence of bytes.
const (
	Bool Sort = iota
	Int
	Text
)

// Op is the operator at the root of a term.
type Op uint8

// The operators.
const (
	OpConst   Op = iota
	OpVar        // Text is its name, which need not be unique
	OpSum        // Number + Weights[0]*Args[0] + ...
	OpDiv        // by the positive Number, rounding down
	OpMod        // the remainder of OpDiv
	OpWrap       // the number in Range that is congruent to Args[0] modulo its size
	OpIte        // if Args[0], then Args[1], else Args[2]
	OpAtMost0    // Args[0] <= 0
	OpIs0        // Args[0] == 0
	OpSame       // two texts are equal
	OpNot
	OpAnd
	OpHint // a valid formula that an exact query does not need
	OpConcat
	OpSlice  // Args[0][Args[1]:Args[2]]
	OpSplice // Args[0], overwritten from position Args[1] with Args[2]
	OpByte   // the text of one byte
	OpZeros  // so many zero bytes
	OpLen
	OpAt    // Args[0][Args[1]]
	OpApply // Function of Args
)

// A Value is a constant. A Boolean is the Number 0 or 1.
type Value struct {
	Number *big.Int
	Text   string
}

// A Term never changes. Terms of one store are equal if their pointers are.
type Term struct {
	Store *Store
	// ID numbers the terms of a store in the order of their making.
	ID   int
	Op   Op
	Sort Sort
	Value
	Args     []*Term
	Weights  []*big.Int
	Function *Function
	// Range holds the term's value, or a text's length, whatever the variables are.
	Range Range
	// Epoch is the latest one among the term's variables. A term does not change in a loop of a later epoch.
	Epoch int
}

// A Store makes terms. It belongs to one goroutine.
type Store struct {
	count       int
	work, limit int
	shared      map[string]*Term
	bytes       map[[2]*Term]*Term // the results of At
	key         []byte
}

// NewStore returns a store without terms.
func NewStore() *Store {
	return &Store{limit: math.MaxInt, shared: map[string]*Term{}, bytes: map[[2]*Term]*Term{}}
}

// Work returns how often a term has been asked for.
func (s *Store) Work() int { return s.work }

type overLimit struct{}

// Charge counts work that is like asking for so many terms.
func (s *Store) Charge(terms int) {
	s.work += terms
	if s.work > s.limit {
		s.CutOff()
	}
}

// CutOff ends the function that [Store.Within] runs.
func (s *Store) CutOff() { panic(overLimit{}) }

// Within runs a function, and reports whether it ended before it had asked for so many terms. Otherwise it is
// cut off, since a single read or substitution can make any number.
func (s *Store) Within(work int, run func()) (hasEnded bool) {
	outer := s.limit
	s.limit = s.work + work
	defer func() {
		s.limit = outer
		if cause := recover(); cause != nil && cause != (overLimit{}) {
			panic(cause)
		}
	}()
	run()
	return true
}

// Count returns the number of terms made so far.
func (s *Store) Count() int { return s.count }

// Var returns a new variable.
func (s *Store) Var(name string, sort Sort, within Range, epoch int) *Term {
	return s.add(Term{Op: OpVar, Sort: sort, Value: Value{Text: name}, Range: within, Epoch: epoch})
}

// Int returns a constant.
func (s *Store) Int(n int64) *Term { return s.Big(big.NewInt(n)) }

// Big returns a constant, which keeps n.
func (s *Store) Big(n *big.Int) *Term {
	return s.share(Term{Op: OpConst, Sort: Int, Value: Value{Number: n}, Range: Range{n, n}})
}

// Bool returns a constant.
func (s *Store) Bool(b bool) *Term {
	v := BoolValue(b)
	return s.share(Term{Op: OpConst, Sort: Bool, Value: v, Range: Range{v.Number, v.Number}})
}

// Text returns a constant.
func (s *Store) Text(text string) *Term {
	n := int64(len(text))
	return s.share(Term{Op: OpConst, Sort: Text, Value: Value{Text: text}, Range: Between(n, n)})
}

// Const returns the constant of a sort with a value.
func (s *Store) Const(sort Sort, v Value) *Term {
	switch sort {
	case Bool:
		return s.Bool(v.IsTrue())
	case Int:
		return s.Big(v.Number)
	}
	return s.Text(v.Text)
}

// BoolValue returns b as a value.
func BoolValue(b bool) Value {
	if b {
		return Value{Number: one}
	}
	return Value{Number: zero}
}

// IntValue returns n as a value.
func IntValue(n int) Value { return Value{Number: big.NewInt(int64(n))} }

// IsTrue reports whether a Boolean value is true.
func (v Value) IsTrue() bool { return v.Number.Sign() != 0 }

// IsConst reports whether t is a constant.
func (t *Term) IsConst() bool { return t.Op == OpConst }

// Is reports whether t is the Boolean constant b.
func (t *Term) Is(b bool) bool { return t.IsConst() && t.Sort == Bool && t.IsTrue() == b }

// Int64 returns the value of an integer constant, if it fits.
func (t *Term) Int64() (int64, bool) {
	if !t.IsConst() || t.Sort != Int || !t.Number.IsInt64() {
		return 0, false
	}
	return t.Number.Int64(), true
}

func (s *Store) add(t Term) *Term {
	t.Store = s
	t.ID = s.count
	s.count++
	for _, arg := range t.Args {
		t.Epoch = max(t.Epoch, arg.Epoch)
	}
	return &t
}

// argumentsPerTerm is how many arguments cost as much as a small term.
const argumentsPerTerm = 2

// share returns the one term that is like t.
func (s *Store) share(t Term) *Term {
	s.Charge(1 + len(t.Args)/argumentsPerTerm)
	key := append(s.key[:0], byte(t.Op), byte(t.Sort))
	key = binary.AppendUvarint(key, uint64(len(t.Args)))
	for _, arg := range t.Args {
		key = binary.AppendUvarint(key, uint64(arg.ID))
	}
	for _, weight := range t.Weights {
		key = appendNumber(key, weight)
	}
	switch {
	case t.Number != nil:
		key = appendNumber(key, t.Number)
	case t.Op == OpWrap:
		key = appendNumber(appendNumber(key, t.Range.Lo), t.Range.Hi)
	case t.Op == OpApply:
		key = append(key, t.Function.Name...)
	default:
		key = append(key, t.Text...)
	}
	s.key = key
	known, ok := s.shared[string(key)]
	if !ok {
		known = s.add(t)
		s.shared[string(key)] = known
	}
	return known
}

func appendNumber(key []byte, n *big.Int) []byte {
	key = binary.AppendVarint(key, int64(n.Sign()*len(n.Bits())))
	for _, word := range n.Bits() {
		key = binary.AppendUvarint(key, uint64(word))
	}
	return key
}

// Walk visits each term below the roots once, after its arguments.
func Walk(visit func(*Term), roots ...*Term) {
	seen := map[*Term]bool{}
	var walk func(*Term)
	walk = func(t *Term) {
		if seen[t] {
			return
		}
		seen[t] = true
		for _, arg := range t.Args {
			walk(arg)
		}
		visit(t)
	}
	for _, root := range roots {
		walk(root)
	}
}

// Mentions reports whether a term occurs in one of some roots.
func Mentions(part *Term, roots ...*Term) (occurs bool) {
	Walk(func(t *Term) { occurs = occurs || t == part }, roots...)
	return occurs
}
