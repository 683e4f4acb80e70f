package machine

// This file recognises the spellings of calls, heads, tails and tests for emptiness.

import "github.com/weftsolver/weft/theory/term"

func isCall(t *term.Term) bool { return t.Op() == term.OpApply && t.Func().Body != nil }

// A callFinder remembers which terms hold a recursive call.
type callFinder map[*term.Term]bool

func (c callFinder) in(t *term.Term) bool {
	if t.IsGround() {
		return false
	}
	found, ok := c[t]
	if !ok {
		found = isCall(t)
		for _, arg := range t.Args() {
			found = found || c.in(arg)
		}
		c[t] = found
	}
	return found
}

// A view is what a term shows of a track.
type view uint8

const (
	isEmpty view = iota
	isNotEmpty
	headWord    // the prefix of length one, or the empty word
	headElement // the first element of a sequence
	startsWith  // a prefix test for a word of length one
)

type observation struct {
	track *term.Term
	view  view
}

// observe recognises a term that depends on a word only through its head.
func observe(t *term.Term) (observation, bool) {
	args := t.Args()
	switch t.Op() {
	case term.OpAt:
		return observation{args[0], headWord}, isNumber(args[1], 0)
	case term.OpSubstr:
		return observation{args[0], headWord}, isNumber(args[1], 0) && isNumber(args[2], 1)
	case term.OpNth:
		return observation{args[0], headElement}, isNumber(args[1], 0)
	case term.OpPrefixOf:
		return observation{args[1], startsWith}, args[0].IsConst() && args[0].Value().Len() == 1
	case term.OpEq:
		track := comparedWithEmpty(args)
		return observation{track, isEmpty}, track != nil
	case term.OpDistinct:
		track := comparedWithEmpty(args)
		return observation{track, isNotEmpty}, track != nil
	case term.OpLe:
		return observeLength(args[0], args[1], 0)
	case term.OpLt:
		return observeLength(args[0], args[1], 1)
	}
	return observation{}, false
}

// comparedWithEmpty returns x for the pairs (x, "") and (len x, 0), in either order.
func comparedWithEmpty(args []*term.Term) *term.Term {
	if len(args) != 2 {
		return nil
	}
	for i, x := range args {
		switch other := args[1-i]; {
		case other.IsConst() && other.Sort().IsWord() && other.Value().Len() == 0:
			return x
		case x.Op() == term.OpLen && isNumber(other, 0):
			return x.Arg(0)
		}
	}
	return nil
}

// observeLength reads low + gap <= high.
func observeLength(low, high *term.Term, gap int64) (observation, bool) {
	switch {
	case low.Op() == term.OpLen:
		return observation{low.Arg(0), isEmpty}, isNumber(high, gap)
	case high.Op() == term.OpLen:
		return observation{high.Arg(0), isNotEmpty}, isNumber(low, 1-gap)
	}
	return observation{}, false
}

func isNumber(t *term.Term, want int64) bool {
	if t.Op() == term.OpNeg {
		t, want = t.Arg(0), -want
	}
	n, ok := t.Int64()
	return ok && n == want
}

func isTail(t, track *term.Term) bool {
	if t.Op() != term.OpSubstr || t.Arg(0) != track || !isNumber(t.Arg(1), 1) {
		return false
	}
	isLength := func(n *term.Term) bool { return n.Op() == term.OpLen && n.Arg(0) == track }
	n := t.Arg(2)
	if len(n.Args()) != 2 {
		return isLength(n)
	}
	a, b := n.Arg(0), n.Arg(1)
	switch n.Op() {
	case term.OpSub:
		return isLength(a) && isNumber(b, 1)
	case term.OpAdd:
		return isLength(a) && isNumber(b, -1) || isNumber(a, -1) && isLength(b)
	}
	return false
}
