package term

import "slices"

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

// ApplyAll applies s to each of some terms.
func (s Substitution) ApplyAll(terms []*Term) []*Term {
	results := make([]*Term, len(terms))
	for i, t := range terms {
		results[i] = s.Apply(t)
	}
	return results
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

// Without returns f with a new variable for each atom that holds an unwanted term, or f itself if none does.
// The result can be true wherever f is.
func (f *Term) Without(isUnwanted func(*Term) bool) *Term {
	holdsUnwanted := map[*Term]bool{}
	substitution := Substitution{}
	Walk(func(t *Term) {
		switch {
		case !isUnwanted(t) && !slices.ContainsFunc(t.Args, func(arg *Term) bool { return holdsUnwanted[arg] }):
		case t.Sort == Bool:
			substitution[t] = t.Store.Var("", Bool, Truths, t.Epoch)
		default:
			holdsUnwanted[t] = true
		}
	}, f)
	return substitution.Apply(f)
}

// WithoutHints returns f with true for each hint.
func (f *Term) WithoutHints() *Term {
	substitution := Substitution{}
	Walk(func(t *Term) {
		if t.Op == OpHint {
			substitution[t] = t.Store.Bool(true)
		}
	}, f)
	return substitution.Apply(f)
}
