package word

// A Cycle holds the remainders of 1, 10, 100 and so on, up to where they repeat.
type Cycle struct {
	Modulus    int64
	Remainders []int64 // by exponent
	Start      int64   // the exponent that the one after the last comes back to
}

// CycleOfTen returns the cycle for a small positive modulus.
func CycleOfTen(modulus int64) Cycle {
	c := Cycle{Modulus: modulus}
	exponents := map[int64]int64{}
	for remainder := 1 % modulus; ; remainder = remainder * 10 % modulus {
		if exponent, isRepeated := exponents[remainder]; isRepeated {
			c.Start = exponent
			return c
		}
		exponents[remainder] = int64(len(c.Remainders))
		c.Remainders = append(c.Remainders, remainder)
	}
}

// Period returns the distance at which the remainders repeat, from Start on.
func (c Cycle) Period() int64 { return int64(len(c.Remainders)) - c.Start }

// First returns the least exponent with the same remainder as the given one.
func (c Cycle) First(exponent int64) int64 {
	if exponent < c.Start {
		return exponent
	}
	return c.Start + (exponent-c.Start)%c.Period()
}
