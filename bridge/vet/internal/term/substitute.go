package term

// A Substitution maps terms to those that take their place. It grows as it is applied.
type Substitution map[*Term]*Term

// Apply returns t with the replacements made, all at once.
func (s Substitution) Apply(t *Term) *Term {
	if result, ok := s[t]; ok {
		return result
	}
	if len(t.Args) == 0 {
		return t
	}
	s[t] = s.rebuilt(t)
	return s[t]
}

func (s Substitution) rebuilt(t *Term) *Term {
	if t.Op == OpIte {
		return s.Apply(t.Args[0]).Choose(func() *Term { return s.Apply(t.Args[1]) }, func() *Term { return s.Apply(t.Args[2]) })
	}
	args := make([]*Term, len(t.Args))
	isChanged := false
	for i, arg := range t.Args {
		args[i] = s.Apply(arg)
		isChanged = isChanged || args[i] != arg
		if t.Op == OpAnd && args[i].Is(false) {
			return args[i]
		}
	}
	if !isChanged {
		return t
	}
	return t.With(args)
}

// With returns the term with the operator of t and other arguments.
func (t *Term) With(args []*Term) *Term {
	switch {
	case t.Op == OpApply:
		return t.Function.Of(args...)
	case t.Op == OpIte:
		return args[0].Ite(args[1], args[2])
	case t.Sort == Bool:
		return t.formulaWith(args)
	case t.Sort == Int:
		return t.numberWith(args)
	}
	return t.textWith(args)
}

func (t *Term) formulaWith(args []*Term) *Term {
	switch t.Op {
	case OpAtMost0:
		return args[0].AtMost(0)
	case OpIs0:
		return args[0].isZero()
	case OpSame:
		return args[0].Eq(args[1])
	case OpNot:
		return args[0].Not()
	case OpHint:
		return args[0].Hint()
	}
	return t.Store.All(args)
}

func (t *Term) numberWith(args []*Term) *Term {
	switch t.Op {
	case OpDiv:
		return args[0].Div(t.Number)
	case OpMod:
		return args[0].Mod(t.Number)
	case OpWrap:
		return args[0].Wrap(t.Range)
	case OpLen:
		return args[0].Len()
	case OpAt:
		return args[0].At(args[1])
	}
	total := Linear{Constant: t.Number}
	for i, arg := range args {
		total = total.plus(t.Weights[i], arg.Linear())
	}
	return t.Store.Sum(total)
}

func (t *Term) textWith(args []*Term) *Term {
	switch t.Op {
	case OpSlice:
		return args[0].Slice(args[1], args[2])
	case OpSplice:
		return args[0].Splice(args[1], args[2])
	case OpByte:
		return args[0].Byte()
	case OpZeros:
		return args[0].Zeros()
	}
	return t.Store.Concat(args...)
}
