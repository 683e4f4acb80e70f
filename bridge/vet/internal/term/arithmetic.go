package term

import "math/big"

// A Linear is an integer as Constant + Weights[0]*Atoms[0] + ..., with the atoms in the order of their IDs.
type Linear struct {
	Constant *big.Int
	Weights  []*big.Int
	Atoms    []*Term
}

// Linear returns the parts of the sum x.
func (x *Term) Linear() Linear {
	switch x.Op {
	case OpConst:
		return Linear{Constant: x.Number}
	case OpSum:
		return Linear{x.Number, x.Weights, x.Args}
	}
	return Linear{zero, []*big.Int{one}, []*Term{x}}
}

// Sum returns the term for l.
func (s *Store) Sum(l Linear) *Term {
	if len(l.Atoms) == 1 && l.Constant.Sign() == 0 && l.Weights[0].Cmp(one) == 0 {
		return l.Atoms[0]
	}
	within := Range{l.Constant, l.Constant}
	for i, atom := range l.Atoms {
		within = within.Add(atom.Range.Scale(l.Weights[i]))
	}
	if within.IsPoint() {
		return s.Big(within.Lo)
	}
	return s.share(Term{Op: OpSum, Sort: Int, Value: Value{Number: l.Constant}, Weights: l.Weights, Args: l.Atoms, Range: within})
}

// plus returns l + k*other.
func (l Linear) plus(k *big.Int, other Linear) Linear {
	result := Linear{Constant: add(l.Constant, mul(k, other.Constant))}
	keep := func(weight *big.Int, atom *Term) {
		if weight.Sign() != 0 {
			result.Weights = append(result.Weights, weight)
			result.Atoms = append(result.Atoms, atom)
		}
	}
	i := 0
	for j, atom := range other.Atoms {
		for ; i < len(l.Atoms) && l.Atoms[i].ID < atom.ID; i++ {
			keep(l.Weights[i], l.Atoms[i])
		}
		weight := mul(k, other.Weights[j])
		if i < len(l.Atoms) && l.Atoms[i] == atom {
			weight = add(weight, l.Weights[i])
			i++
		}
		keep(weight, atom)
	}
	for ; i < len(l.Atoms); i++ {
		keep(l.Weights[i], l.Atoms[i])
	}
	return result
}

// Add returns x + y, which does not wrap.
func (x *Term) Add(y *Term) *Term { return x.Store.Sum(x.Linear().plus(one, y.Linear())) }

// Sub returns x - y.
func (x *Term) Sub(y *Term) *Term { return x.Store.Sum(x.Linear().plus(minusOne, y.Linear())) }

// Plus returns x + n.
func (x *Term) Plus(n int64) *Term { return x.Add(x.Store.Int(n)) }

// Neg returns -x.
func (x *Term) Neg() *Term { return x.Scale(minusOne) }

// Times returns x * n.
func (x *Term) Times(n int64) *Term { return x.Scale(big.NewInt(n)) }

// Scale returns x * k.
func (x *Term) Scale(k *big.Int) *Term {
	return x.Store.Sum(Linear{Constant: zero}.plus(k, x.Linear()))
}

// Div returns x divided by the positive k, rounded down.
func (x *Term) Div(k *big.Int) *Term {
	within := x.Range.Div(k)
	if within.IsPoint() {
		return x.Store.Big(within.Lo)
	}
	if l := x.Linear(); l.hasWeightsDivisibleBy(k) {
		quotient := Linear{Constant: div(l.Constant, k), Atoms: l.Atoms}
		for _, weight := range l.Weights {
			quotient.Weights = append(quotient.Weights, div(weight, k))
		}
		return x.Store.Sum(quotient)
	}
	return x.Store.share(Term{Op: OpDiv, Sort: Int, Value: Value{Number: k}, Args: []*Term{x}, Range: within})
}

// Mod returns the remainder of Div, which is not negative.
func (x *Term) Mod(k *big.Int) *Term {
	if x.Range.Div(k).IsPoint() || x.Linear().hasWeightsDivisibleBy(k) {
		return x.Sub(x.Div(k).Scale(k))
	}
	if x.Op == OpWrap && mod(x.Range.Size(), k).Sign() == 0 {
		return x.Args[0].Mod(k)
	}
	return x.Store.share(Term{Op: OpMod, Sort: Int, Value: Value{Number: k}, Args: []*Term{x}, Range: Range{zero, sub(k, one)}})
}

func (l Linear) hasWeightsDivisibleBy(k *big.Int) bool {
	for _, weight := range l.Weights {
		if mod(weight, k).Sign() != 0 {
			return false
		}
	}
	return true
}

// Wrap returns x converted to the integer type with the given range.
func (x *Term) Wrap(into Range) *Term {
	if x.Range.Within(into) {
		return x
	}
	if !x.Range.IsNear(into) {
		x = x.withoutWraps(into.Size())
	}
	periods := Range{sub(x.Range.Lo, into.Lo), sub(x.Range.Hi, into.Lo)}.Div(into.Size())
	if periods.IsPoint() {
		return x.Sub(x.Store.Big(mul(periods.Lo, into.Size())))
	}
	return x.Store.share(Term{Op: OpWrap, Sort: Int, Args: []*Term{x}, Range: into})
}

// IsNear reports whether the numbers of r wrap into another range by adding or subtracting its size at most once.
func (r Range) IsNear(into Range) bool {
	return r.Within(Range{sub(into.Lo, into.Size()), add(into.Hi, into.Size())})
}

// withoutWraps returns a sum that is congruent to x, so that a chain of products wraps only once.
func (x *Term) withoutWraps(modulus *big.Int) *Term {
	l := x.Linear()
	result := Linear{Constant: l.Constant}
	for i, atom := range l.Atoms {
		if atom.Op == OpWrap && mod(atom.Range.Size(), modulus).Sign() == 0 {
			atom = atom.Args[0]
		}
		result = result.plus(new(big.Int).Rem(l.Weights[i], modulus), atom.Linear())
	}
	return x.Store.Sum(result)
}

// Le returns x <= y.
func (x *Term) Le(y *Term) *Term {
	difference := x.Sub(y)
	switch {
	case difference.Range.Hi.Sign() <= 0:
		return x.Store.Bool(true)
	case difference.Range.Lo.Sign() > 0:
		return x.Store.Bool(false)
	case difference.Linear().Weights[0].Sign() < 0: // so that an atom and its negation meet
		return y.Lt(x).Not()
	}
	return difference.compared(OpAtMost0, func(d *Term) *Term { return d.Le(x.Store.Int(0)) })
}

// Lt returns x < y.
func (x *Term) Lt(y *Term) *Term { return x.Plus(1).Le(y) }

// AtLeast returns x >= n.
func (x *Term) AtLeast(n int64) *Term { return x.Store.Int(n).Le(x) }

// AtMost returns x <= n.
func (x *Term) AtMost(n int64) *Term { return x.Le(x.Store.Int(n)) }

// In returns lo <= x <= hi.
func (x *Term) In(lo, hi int64) *Term { return x.AtLeast(lo).And(x.AtMost(hi)) }

// Equals returns x == n.
func (x *Term) Equals(n int64) *Term { return x.Eq(x.Store.Int(n)) }

func (x *Term) isZero() *Term {
	switch {
	case x.IsConst() || x.Range.Lo.Sign() > 0 || x.Range.Hi.Sign() < 0:
		return x.Store.Bool(x.IsConst() && x.Number.Sign() == 0)
	case x.Linear().Weights[0].Sign() < 0:
		return x.Neg().isZero()
	}
	return x.compared(OpIs0, (*Term).isZero)
}

// compared compares x with 0. A choice with a constant, such as an error or nil, is compared case by case.
func (x *Term) compared(op Op, compare func(*Term) *Term) *Term {
	if l := x.Linear(); len(l.Atoms) == 1 && l.Atoms[0].isShortChoice(longestChoice) {
		choice := l.Atoms[0]
		inCase := func(value *Term) *Term { return compare(value.Scale(l.Weights[0]).Add(x.Store.Big(l.Constant))) }
		return choice.Args[0].Ite(inCase(choice.Args[1]), inCase(choice.Args[2]))
	}
	return x.Store.formula(op, x)
}

// longestChoice keeps the comparison of a table's entry from copying the table.
const longestChoice = 8

// isShortChoice reports whether x is a chain of at most n choices, each between a constant and the rest.
func (x *Term) isShortChoice(n int) bool {
	if x.Op != OpIte || n == 0 {
		return false
	}
	rest := x.Args[1]
	if rest.IsConst() {
		rest = x.Args[2]
	} else if !x.Args[2].IsConst() {
		return false
	}
	return rest.Op != OpIte || rest.isShortChoice(n-1)
}

// Min returns the lesser of x and y.
func (x *Term) Min(y *Term) *Term { return x.Le(y).Ite(x, y) }

// Abs returns the magnitude of x.
func (x *Term) Abs() *Term { return x.AtLeast(0).Ite(x, x.Neg()) }

// Stride returns a positive number that divides all weights of the sum x, and is the greatest one if that is small.
func (x *Term) Stride() int64 {
	stride := new(big.Int)
	for _, weight := range x.Linear().Weights {
		stride.GCD(nil, nil, stride, weight)
	}
	if stride.Sign() == 0 || !stride.IsInt64() {
		return 1
	}
	return stride.Int64()
}

// Unwrapped returns a sum as if nothing in it wrapped. It serves guesses.
func (x *Term) Unwrapped() *Term {
	l := x.Linear()
	total := x.Store.Big(l.Constant)
	for i, atom := range l.Atoms {
		if atom.Op == OpWrap && atom.Args[0].Range.IsNear(atom.Range) {
			atom = atom.Args[0].Unwrapped()
		}
		total = total.Add(atom.Scale(l.Weights[i]))
	}
	return total
}
