package scanner

// This file states sets of bytes, and functions of them, in the library's terms.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/bridge"
)

func allBytes() []byte {
	all := make([]byte, math.MaxUint8+1)
	for i := range all {
		all[i] = byte(i)
	}
	return all
}

// classes parts some bytes by a key, and keeps their order.
func classes[K comparable](bytes []byte, key func(byte) K) (all [][]byte) {
	var keys []K
	for _, b := range bytes {
		at := slices.Index(keys, key(b))
		if at < 0 {
			at = len(keys)
			keys = append(keys, key(b))
			all = append(all, nil)
		}
		all[at] = append(all[at], b)
	}
	return all
}

const (
	// mostShifts admits changes of case and rotations, with some bytes that are replaced.
	mostShifts = 8
	// mostShiftedToOne is a letter and its capital. What is written for more bytes counts as a constant.
	mostShiftedToOne = 2
)

// byShifts parts bytes for each of which one byte is written, by how far that one is from them, if few parts do.
// A certificate takes a shift in one step, and a table entry by entry.
func byShifts(bytes []byte, written func(byte) string) [][]byte {
	if len(written(bytes[0])) != 1 {
		return [][]byte{bytes}
	}
	type rule struct {
		constant string
		shift    int
	}
	uses := map[string]int{}
	for _, b := range bytes {
		uses[written(b)]++
	}
	parts := classes(bytes, func(b byte) rule {
		if uses[written(b)] > mostShiftedToOne {
			return rule{constant: written(b)}
		}
		return rule{shift: int(written(b)[0]) - int(b)}
	})
	if len(parts) > mostShifts {
		return [][]byte{bytes}
	}
	return parts
}

// spelled returns what is written for a byte c, which is one of some for which equally much is.
func spelled(c bridge.Int, bytes []byte, written func(byte) string) []bridge.Int {
	all := make([]bridge.Int, len(written(bytes[0])))
	for at := range all {
		all[at] = tabulated(c, bytes, func(b byte) byte { return written(b)[at] })
	}
	return all
}

// tabulated returns a function of a byte c, which is one of some.
func tabulated(c bridge.Int, bytes []byte, f func(byte) byte) bridge.Int {
	shiftOf := func(b byte) int64 { return int64(f(b)) - int64(b) }
	switch shift := shiftOf(bytes[0]); {
	case len(classes(bytes, f)) == 1:
		return bridge.IntOf(int64(f(bytes[0])))
	case len(classes(bytes, shiftOf)) == 1:
		return c.Add(bridge.IntOf(shift))
	}
	var table [math.MaxUint8 + 1]byte
	for _, b := range bytes {
		table[b] = f(b)
	}
	return bridge.BytesOf(string(table[:])).At(c)
}

func isAmong(c bridge.Int, bytes []byte) bridge.Bool {
	var runs []bridge.Bool
	for len(bytes) > 0 {
		n := 1
		for n < len(bytes) && bytes[n] == bytes[n-1]+1 {
			n++
		}
		runs = append(runs, bridge.And(c.Ge(bridge.IntOf(int64(bytes[0]))), c.Le(bridge.IntOf(int64(bytes[n-1])))))
		bytes = bytes[n:]
	}
	return bridge.Or(runs...)
}

func codes(text string) (all []bridge.Int) {
	for _, b := range []byte(text) {
		all = append(all, bridge.IntOf(int64(b)))
	}
	return all
}
