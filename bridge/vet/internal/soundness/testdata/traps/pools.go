package traps

// Each of these seems to store only valid offsets in a slice of its own.

func PoolHoldsZero(s string) byte {
	at := make([]int, 2)
	for i := range len(s) {
		at[i%2] = i
	}
	return s[at[1]]
}

func setLast(at []int, n int) { at[len(at)-1] = n }

func PoolIsPassedOn(s string) string {
	at := []int{0}
	for i := range len(s) {
		at = append(at, i)
		setLast(at, i+2)
	}
	return s[at[len(at)-1]:]
}

func PoolIsWrittenByPointer(s string) string {
	at := []int{0}
	for range len(s) {
		last := &at[0]
		if len(at) > 1 {
			last = &at[1]
		}
		*last += 2
	}
	return s[at[0]:]
}

func PoolGetsOthers(s string, others []int) string {
	at := append([]int{0}, others...)
	return s[at[len(at)-1]:]
}

func PoolIsCopiedTo(s string, others []int) string {
	at := make([]int, 1)
	copy(at, others)
	return s[at[0]:]
}

var farOffsets = [1]int{9}

func PoolStartsAsAVariable(s string) string {
	at := farOffsets[:]
	if s == "a" {
		at = make([]int, 1)
	}
	return s[at[0]:]
}

func PoolIsAssignedWhole(s string) string {
	var at [1]int
	for range len(s) {
		at = farOffsets
	}
	return s[at[len(s)%1]:]
}

func PoolOutlivesItsText(s string) string {
	at := []int{0}
	for s != "" {
		at = append(at, len(s))
		s = s[1:]
	}
	return s[at[len(at)-1]:]
}

type extent struct{ lo, hi int }

func PoolHoldsAReversedSpan(s string) string {
	spans := []extent{{0, 0}}
	for i := range len(s) {
		spans = append(spans, extent{i, i / 2})
	}
	last := spans[len(spans)-1]
	return s[last.lo:last.hi]
}

func PoolHasAFieldWritten(s string) string {
	spans := []extent{{0, 0}}
	for range len(s) {
		spans[0].lo++
	}
	return s[spans[0].lo:spans[0].hi]
}
