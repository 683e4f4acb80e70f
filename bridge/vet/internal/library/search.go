package library

// This file models the functions that compare texts and search them.

import (
	"strings"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

var (
	index     = exact2(binary("strings.Index", strings.Index), bridge.Bytes.Index)
	lastIndex = exact2(binary("strings.LastIndex", strings.LastIndex), bridge.Bytes.LastIndex)
	contains  = exact2(binary("strings.Contains", strings.Contains), bridge.Bytes.Contains)
	count     = exact2(binary("strings.Count", strings.Count), bridge.Bytes.Count)
	equalFold = exact2(binary("strings.EqualFold", strings.EqualFold), bridge.Bytes.EqualFold)
	less      = exact2(binary("less", func(s, t string) bool { return s < t }), bridge.Bytes.Lt)
	hasPrefix = defined(exact2(binary("strings.HasPrefix", strings.HasPrefix), bridge.Bytes.HasPrefix),
		func(args []*term.Term) *term.Term { return spelledAt(args[0], args[0].Store.Int(0), args[1]) })
	hasSuffix = defined(exact2(binary("strings.HasSuffix", strings.HasSuffix), bridge.Bytes.HasSuffix),
		func(args []*term.Term) *term.Term {
			return spelledAt(args[0], args[0].Len().Sub(args[1].Len()), args[1])
		})
)

// Less returns s < t, for texts.
func Less(s, t *term.Term) *term.Term { return less.Of(s, t) }

// longestSpelled bounds the texts that are compared byte by byte.
const longestSpelled = 64

// spelledAt returns the formula that sub stands in s at a position, or nil unless sub has a short, constant length.
func spelledAt(s, at, sub *term.Term) *term.Term {
	n, ok := sub.Len().Int64()
	if !ok || n > longestSpelled {
		return nil
	}
	all := []*term.Term{at.AtLeast(0), at.Plus(n).Le(s.Len())}
	for i := range n {
		all = append(all, s.At(at.Plus(i)).Eq(sub.At(s.Store.Int(i))))
	}
	return s.Store.All(all)
}

// standsAt returns what lengths and single bytes can say if sub stands in s at a position.
func standsAt(s, at, sub *term.Term) *term.Term {
	if spelled := spelledAt(s, at, sub); spelled != nil {
		return spelled
	}
	return at.AtLeast(0).And(at.Add(sub.Len()).Le(s.Len()))
}

// position returns where f finds sub in s.
func (c *Call) position(f *term.Function, s, sub *term.Term) *term.Term {
	at := f.Of(s, sub)
	found := at.AtLeast(0)
	c.hint(at, at.AtLeast(-1), at.Le(s.Len()), found.Implies(standsAt(s, at, sub)), sub.Len().Equals(0).Implies(found))
	if atStart := spelledAt(s, c.Store.Int(0), sub); atStart != nil && f == index {
		c.hint(at, atStart.Implies(at.Equals(0)))
	}
	return at
}

func findText(f *term.Function) Model {
	return func(c *Call) []Result { return results(c.position(f, c.arg(0), c.arg(1))) }
}

func findByte(f *term.Function) Model {
	return func(c *Call) []Result { return results(c.position(f, c.arg(0), c.arg(1).Byte())) }
}

func (c *Call) contains(s, sub *term.Term) *term.Term {
	found := contains.Of(s, sub)
	c.hint(found, found.Eq(c.position(index, s, sub).AtLeast(0)))
	return found
}

func containsText(c *Call) []Result { return results(c.contains(c.arg(0), c.arg(1))) }

var indexRune = binary("strings.IndexRune", strings.IndexRune)

func findRune(c *Call) []Result {
	if r, ok := c.arg(1).Int64(); ok && r != utf8.RuneError && utf8.ValidRune(rune(r)) {
		return results(c.position(index, c.arg(0), c.Store.Text(string(rune(r)))))
	}
	return results(c.before(indexRune.Of(c.arg(0), c.arg(1)), c.arg(0)))
}

// before notes that a position is that of a byte of s, or -1.
func (c *Call) before(at, s *term.Term) *term.Term {
	c.hint(at, at.AtLeast(-1), at.Lt(s.Len()))
	return at
}

func containsRune(c *Call) []Result {
	s, r := c.arg(0), c.arg(1)
	if s.IsConst() && isASCII(s.Text) {
		return results(isAmong(r, s.Text))
	}
	return results(findRune(c)[0].Term.AtLeast(0))
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}

// isAmong returns the formula that x is one of some bytes.
func isAmong(x *term.Term, set string) *term.Term {
	var cases []*term.Term
	for _, b := range []byte(set) {
		cases = append(cases, x.Equals(int64(b)))
	}
	return x.Store.Any(cases)
}

// withSet returns a function of a text and a set of runes, which is exact if the set is a constant.
func withSet[R output, T bridge.Term](c *Call, name string, f func(s, set string) R, exact func(bridge.Bytes, string) T) *term.Term {
	set, ok := c.constantText(1)
	if !ok {
		return binary(name, f).Of(c.arg(0), c.arg(1))
	}
	fixed := unary(name+"#"+set, func(s string) R { return f(s, set) })
	return exact1(fixed, func(s bridge.Bytes) T { return exact(s, set) }).Of(c.arg(0))
}

func findAny(c *Call) []Result {
	at := c.before(withSet(c, "strings.IndexAny", strings.IndexAny, bridge.Bytes.IndexAny), c.arg(0))
	if set, ok := c.constantText(1); ok && isASCII(set) {
		c.hint(at, at.AtLeast(0).Implies(isAmong(c.arg(0).At(at), set)))
	}
	return results(at)
}

var lastIndexAny = binary("strings.LastIndexAny", strings.LastIndexAny)

func findLastAny(c *Call) []Result {
	return results(c.before(lastIndexAny.Of(c.arg(0), c.arg(1)), c.arg(0)))
}

func containsAny(c *Call) []Result {
	found := withSet(c, "strings.ContainsAny", strings.ContainsAny, bridge.Bytes.ContainsAny)
	c.hint(found, found.Eq(findAny(c)[0].Term.AtLeast(0)))
	return results(found)
}

func (c *Call) count(s, sub *term.Term) *term.Term {
	n := count.Of(s, sub)
	most := sub.Len().Equals(0).Ite(s.Len().Plus(1), s.Len())
	c.hint(n, n.AtLeast(0), n.Le(most), n.AtLeast(1).Eq(c.position(index, s, sub).AtLeast(0)))
	return n
}

func countText(c *Call) []Result { return results(c.count(c.arg(0), c.arg(1))) }
func countByte(c *Call) []Result { return results(c.count(c.arg(0), c.arg(1).Byte())) }

func hasAffix(f *term.Function) Model {
	return func(c *Call) []Result {
		has := f.Of(c.arg(0), c.arg(1))
		if spelled := f.Define([]*term.Term{c.arg(0), c.arg(1)}); spelled != nil {
			c.hint(has, has.Eq(spelled))
		} else {
			c.hint(has, has.Implies(c.arg(1).Len().Le(c.arg(0).Len())), c.arg(1).Len().Equals(0).Implies(has))
		}
		return results(has)
	}
}

func equal(c *Call) []Result { return results(c.arg(0).Eq(c.arg(1))) }

func compare(c *Call) []Result {
	s, t := c.arg(0), c.arg(1)
	return results(s.Eq(t).Ite(c.Store.Int(0), Less(s, t).Ite(c.Store.Int(-1), c.Store.Int(1))))
}
