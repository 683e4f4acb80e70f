package term

import "slices"

func (s *Store) formula(op Op, args ...*Term) *Term {
	return s.share(Term{Op: op, Sort: Bool, Args: args, Range: Truths})
}

// Not returns the negation of f.
func (f *Term) Not() *Term {
	switch f.Op {
	case OpConst:
		return f.Store.Bool(!f.IsTrue())
	case OpNot:
		return f.Args[0]
	}
	return f.Store.formula(OpNot, f)
}

// And returns the formula that f and the others hold.
func (f *Term) And(others ...*Term) *Term { return f.Store.All(append([]*Term{f}, others...)) }

// Or returns the formula that f or one of the others holds.
func (f *Term) Or(others ...*Term) *Term { return f.Store.Any(append([]*Term{f}, others...)) }

// Implies returns the formula that g holds if f does.
func (f *Term) Implies(g *Term) *Term { return f.Not().Or(g) }

// All returns the conjunction of formulas.
func (s *Store) All(formulas []*Term) *Term {
	open := slices.DeleteFunc(slices.Clone(formulas), func(f *Term) bool { return f.Is(true) })
	byID := func(f, g *Term) int { return f.ID - g.ID }
	slices.SortFunc(open, byID)
	open = slices.Compact(open)
	for _, f := range open {
		if f.Is(false) {
			return f
		}
		if f.Op != OpNot {
			continue
		}
		if _, clashes := slices.BinarySearchFunc(open, f.Args[0], byID); clashes {
			return s.Bool(false)
		}
	}
	switch len(open) {
	case 0:
		return s.Bool(true)
	case 1:
		return open[0]
	}
	return s.formula(OpAnd, open...)
}

// Conjuncts returns formulas whose conjunction is f, and of which none is a conjunction.
func (f *Term) Conjuncts() (conjuncts []*Term) {
	isSeen := map[*Term]bool{}
	for todo := []*Term{f}; len(todo) > 0; todo = todo[1:] {
		switch next := todo[0]; {
		case isSeen[next]:
		case next.Op == OpAnd:
			todo = append(todo, next.Args...)
		default:
			conjuncts = append(conjuncts, next)
		}
		isSeen[todo[0]] = true
	}
	return conjuncts
}

// Any returns the disjunction of formulas.
func (s *Store) Any(formulas []*Term) *Term {
	negated := make([]*Term, len(formulas))
	for i, f := range formulas {
		negated[i] = f.Not()
	}
	return s.All(negated).Not()
}

// Hint marks a formula that follows from the exact meaning of its functions.
func (f *Term) Hint() *Term {
	if f.IsConst() {
		return f
	}
	return f.Store.formula(OpHint, f)
}

// Eq returns x == y, for terms of any one sort.
func (x *Term) Eq(y *Term) *Term {
	switch {
	case x == y:
		return x.Store.Bool(true)
	case x.Sort == Bool:
		return x.Ite(y, y.Not())
	case x.Sort == Int:
		return x.Sub(y).isZero()
	}
	return x.same(y)
}

// Ite returns then where f holds, and otherwise elsewhere.
func (f *Term) Ite(then, otherwise *Term) *Term {
	switch {
	case then == otherwise || f.Is(true):
		return then
	case f.Is(false):
		return otherwise
	case f.Op == OpNot:
		return f.Args[0].Ite(otherwise, then)
	case then.Op == OpIte && then.Args[0] == f:
		return f.Ite(then.Args[1], otherwise)
	case otherwise.Op == OpIte && otherwise.Args[0] == f:
		return f.Ite(then, otherwise.Args[2])
	case then.Sort == Bool:
		return f.chooseFormula(then, otherwise)
	case then.Sort == Text:
		return f.chooseText(then, otherwise)
	}
	return f.chooseNumber(then, otherwise)
}

func (f *Term) choice(then, otherwise *Term) *Term {
	return f.Store.share(Term{Op: OpIte, Sort: then.Sort, Args: []*Term{f, then, otherwise}, Range: then.Range.Join(otherwise.Range)})
}

func (f *Term) chooseFormula(then, otherwise *Term) *Term {
	switch {
	case then.Is(true):
		return f.Or(otherwise)
	case then.Is(false):
		return f.Not().And(otherwise)
	case otherwise.Is(true):
		return f.Implies(then)
	case otherwise.Is(false):
		return f.And(then)
	}
	return f.choice(then, otherwise)
}

// chooseNumber keeps what both numbers share outside the choice, so that a counter stays a sum.
func (f *Term) chooseNumber(then, otherwise *Term) *Term {
	a, b := then.Linear(), otherwise.Linear()
	shared := Linear{Constant: zero}
	for i, atom := range a.Atoms {
		if j := slices.Index(b.Atoms, atom); j >= 0 && a.Weights[i].Cmp(b.Weights[j]) == 0 {
			shared.Weights = append(shared.Weights, a.Weights[i])
			shared.Atoms = append(shared.Atoms, atom)
		}
	}
	if len(shared.Atoms) == 0 {
		return f.choice(then, otherwise)
	}
	common := f.Store.Sum(shared)
	return common.Add(f.Ite(then.Sub(common), otherwise.Sub(common)))
}

// Cases returns the terms among which t chooses, each once.
func (t *Term) Cases() (cases []*Term) {
	seen := map[*Term]bool{}
	var visit func(*Term)
	visit = func(t *Term) {
		switch {
		case seen[t]:
		case t.Op == OpIte:
			visit(t.Args[1])
			visit(t.Args[2])
		default:
			cases = append(cases, t)
		}
		seen[t] = true
	}
	visit(t)
	return cases
}
