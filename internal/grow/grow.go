// Package grow appends to long slices of large elements with less copying than append does.
package grow

import "slices"

const firstCapacity = 8

// Append doubles a full slice. The built-in append adds only a quarter once a
// slice is long, which allocates five times the final size in all.
func Append[T any](s []T, x T) []T {
	if len(s) == cap(s) {
		s = slices.Grow(s, max(len(s), firstCapacity))
	}
	return append(s, x)
}
