package term

import (
	"slices"
	"strings"
)

// mostZeros is the longest run of zeros that is spelled out.
const mostZeros = 1 << 10

func (s *Store) text(op Op, length Range, args ...*Term) *Term {
	return s.share(Term{Op: op, Sort: Text, Args: args, Range: length})
}

// Len returns the length of t.
func (t *Term) Len() *Term {
	s := t.Store
	if t.Range.IsPoint() {
		return s.Big(t.Range.Lo)
	}
	return s.remembered(t, nil, func() *Term {
		switch t.Op {
		case OpConcat:
			total := s.Int(0)
			for _, part := range t.Args {
				total = total.Add(part.Len())
			}
			return total
		case OpSlice:
			return t.Args[2].Sub(t.Args[1])
		case OpSplice:
			return t.Args[0].Len()
		case OpZeros:
			return t.Args[0]
		case OpIte:
			return t.Args[0].Ite(t.Args[1].Len(), t.Args[2].Len())
		case OpApply:
			if t.Function.Length != nil {
				return t.Function.Length(t.Args)
			}
		}
		return s.share(Term{Op: OpLen, Sort: Int, Args: []*Term{t}, Range: t.Range})
	})
}

// At returns t[i].
func (t *Term) At(i *Term) *Term {
	return t.Store.remembered(t, i, func() *Term {
		switch t.Op {
		case OpConst:
			return i.Lookup(t.byteTerms(), nil)
		case OpConcat:
			first, rest := t.Args[0], t.Store.Concat(t.Args[1:]...)
			return i.Lt(first.Len()).Choose(func() *Term { return first.At(i) }, func() *Term { return rest.At(i.Sub(first.Len())) })
		case OpSlice:
			return t.Args[0].At(i.Add(t.Args[1]))
		case OpSplice:
			inPatch, patch := i.Sub(t.Args[1]), t.Args[2]
			return inPatch.IsIndexOf(patch.Len()).Choose(func() *Term { return patch.At(inPatch) }, func() *Term { return t.Args[0].At(i) })
		case OpByte:
			return t.Args[0]
		case OpZeros:
			return t.Store.Int(0)
		case OpIte:
			return t.Args[0].Ite(t.Args[1].At(i), t.Args[2].At(i))
		}
		return t.Store.share(Term{Op: OpAt, Sort: Int, Args: []*Term{t, i}, Range: Bytes})
	})
}

// remembered keeps the work on a text that shares its parts linear.
func (s *Store) remembered(t, i *Term, compute func() *Term) *Term {
	result, ok := s.bytes[[2]*Term{t, i}]
	if !ok {
		result = compute()
		s.bytes[[2]*Term{t, i}] = result
	}
	return result
}

func (t *Term) byteTerms() []*Term {
	terms := make([]*Term, max(len(t.Text), 1))
	terms[0] = t.Store.Int(0)
	for i := range len(t.Text) {
		terms[i] = t.Store.Int(int64(t.Text[i]))
	}
	return terms
}

// IsIndexOf returns 0 <= i < length.
func (i *Term) IsIndexOf(length *Term) *Term {
	if n, _ := length.Int64(); n == 1 {
		return i.Equals(0)
	}
	return i.AtLeast(0).And(i.Lt(length))
}

// Choose is like [Term.Ite], but makes only the terms that f can choose.
func (f *Term) Choose(then, otherwise func() *Term) *Term {
	switch {
	case f.Is(true):
		return then()
	case f.Is(false):
		return otherwise()
	}
	return f.Ite(then(), otherwise())
}

// Byte returns the text of the one byte c.
func (c *Term) Byte() *Term {
	if n, ok := c.Int64(); ok {
		return c.Store.Text(string([]byte{byte(n)}))
	}
	return c.Store.text(OpByte, Between(1, 1), c)
}

// Zeros returns n zero bytes.
func (n *Term) Zeros() *Term {
	if count, ok := n.Int64(); ok && count <= mostZeros {
		return n.Store.Text(strings.Repeat("\x00", int(max(count, 0))))
	}
	return n.Store.text(OpZeros, n.Range, n)
}

func (t *Term) parts() []*Term {
	switch {
	case t.Op == OpConcat:
		return t.Args
	case t.IsConst() && t.Text == "":
		return nil
	}
	return []*Term{t}
}

// Concat returns the texts one after the other.
func (s *Store) Concat(texts ...*Term) *Term {
	var parts []*Term
	length := Between(0, 0)
	for _, text := range texts {
		length = length.Add(text.Range)
		for _, part := range text.parts() {
			if last := len(parts) - 1; last >= 0 && parts[last].IsConst() && part.IsConst() {
				parts[last] = s.Text(parts[last].Text + part.Text)
			} else {
				parts = append(parts, part)
			}
		}
	}
	switch len(parts) {
	case 0:
		return s.Text("")
	case 1:
		return parts[0]
	}
	return s.text(OpConcat, length, parts...)
}

// From returns t[lo:].
func (t *Term) From(lo *Term) *Term { return t.Slice(lo, t.Len()) }

// Slice returns t[lo:hi].
func (t *Term) Slice(lo, hi *Term) *Term {
	s := t.Store
	switch {
	case lo == hi:
		return s.Text("")
	case lo == s.Int(0) && hi == t.Len():
		return t
	case t.IsConst() && lo.IsConst() && hi.IsConst():
		return s.Text(sliced(t.Text, lo.Number, hi.Number))
	case t.Op == OpSlice:
		return t.Args[0].Slice(lo.Add(t.Args[1]), hi.Add(t.Args[1]))
	case t.Op == OpZeros:
		return hi.Sub(lo).Zeros()
	case t.Op == OpConcat:
		return t.sliceOfParts(lo, hi)
	case t.Op == OpSplice:
		return t.sliceOfSplice(lo, hi)
	}
	return t.plainSlice(lo, hi)
}

func (t *Term) plainSlice(lo, hi *Term) *Term {
	return t.Store.text(OpSlice, hi.Sub(lo).Range, t, lo, hi)
}

func (t *Term) sliceOfParts(lo, hi *Term) *Term {
	first, last := t.Args[0], len(t.Args)-1
	switch {
	case first.Len().Le(lo).Is(true):
		return t.Store.Concat(t.Args[1:]...).Slice(lo.Sub(first.Len()), hi.Sub(first.Len()))
	case hi.Le(t.Len().Sub(t.Args[last].Len())).Is(true):
		return t.Store.Concat(t.Args[:last]...).Slice(lo, hi)
	}
	return t.plainSlice(lo, hi)
}

func (t *Term) sliceOfSplice(lo, hi *Term) *Term {
	old, start, patch := t.Args[0], t.Args[1], t.Args[2]
	end := start.Add(patch.Len())
	switch {
	case hi.Le(start).Is(true) || end.Le(lo).Is(true):
		return old.Slice(lo, hi)
	case start.Le(lo).Is(true) && hi.Le(end).Is(true):
		return patch.Slice(lo.Sub(start), hi.Sub(start))
	case lo.Le(start).Is(true) && end.Le(hi).Is(true):
		return t.Store.Concat(old.Slice(lo, start), patch, old.Slice(end, hi))
	}
	return t.plainSlice(lo, hi)
}

// Splice returns t with its bytes from start on replaced by those of patch, which must fit.
func (t *Term) Splice(start, patch *Term) *Term {
	switch {
	case len(patch.parts()) == 0:
		return t
	case start == t.Store.Int(0) && patch.Len() == t.Len():
		return patch
	case t.IsConst() && start.IsConst() && patch.IsConst():
		return t.Store.Text(spliced(t.Text, start.Number, patch.Text))
	}
	return t.Store.text(OpSplice, t.Range, t, start, patch)
}

func (t *Term) same(other *Term) *Term {
	if t.IsConst() || !other.IsConst() && t.ID > other.ID {
		t, other = other, t
	}
	sameLength := t.Len().Eq(other.Len())
	switch {
	case t.IsConst():
		return t.Store.Bool(false)
	case sameLength.Is(false) || len(other.parts()) == 0:
		return sameLength
	}
	return t.Store.formula(OpSame, t, other)
}

// SameByBytes returns t == other by lengths and single bytes. The length of other must be constant.
func (t *Term) SameByBytes(other *Term) *Term {
	all := []*Term{t.Len().Eq(other.Len())}
	for i := range other.Len().Number.Int64() {
		all = append(all, t.At(t.Store.Int(i)).Eq(other.At(t.Store.Int(i))))
	}
	return t.Store.All(all)
}

// asSlice returns the text of which t is a slice, and the bounds. Any other text is a slice of itself.
func (t *Term) asSlice() (whole, lo, hi *Term) {
	if t.Op == OpSlice {
		return t.Args[0], t.Args[1], t.Args[2]
	}
	return t, t.Store.Int(0), t.Len()
}

// chooseText keeps what both texts share outside the choice: the text of which they are slices, or their start.
func (f *Term) chooseText(then, otherwise *Term) *Term {
	whole, thenLo, thenHi := then.asSlice()
	otherWhole, otherLo, otherHi := otherwise.asSlice()
	if whole == otherWhole {
		return whole.Slice(f.Ite(thenLo, otherLo), f.Ite(thenHi, otherHi))
	}
	a, b := then.parts(), otherwise.parts()
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	if n == 0 {
		return f.choice(then, otherwise)
	}
	s := f.Store
	return s.Concat(append(slices.Clone(a[:n]), f.Ite(s.Concat(a[n:]...), s.Concat(b[n:]...)))...)
}
