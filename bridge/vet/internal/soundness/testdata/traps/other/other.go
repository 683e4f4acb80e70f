// Package other is what the traps import.
package other

var (
	// Limit is changed only by another package.
	Limit = 1
	// Table and Hook are changed only by a witness.
	Table = []int{0, 0}
	Hook  = func() int { return 0 }
	count = 0
)

func Next() int { count++; return count }

func Rewind() { count = 0 }

func Head(s string) byte { return s[0] }

type Counter struct{ n int }

func (c *Counter) Add()       { c.n++ }
func (c *Counter) Value() int { return c.n }
